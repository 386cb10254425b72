#' Random LFR networks, with overlap, background and weights
#'
#' Makes a network with power-law degrees and community sizes, and without loops
#' or repeated edges. It follows [set.seed()].
#'
#' The communities' part of the network has a mean degree within 3% of the one
#' asked for, mixing within 0.02 of `mu`, and every size in range. If that cannot
#' be met, an error says what to change.
#'
#' A community must be larger than its members' degrees inside it. Where the
#' power law gives too few large communities for that, larger ones are drawn in
#' place of the smallest. So with `mean_degree = 50`, `mu = 0.1` and
#' `sizes = c(10, 50)`, every community has over 40 vertices and is nearly a
#' clique.
#'
#' With background, the communities' part has mean degree
#' `mean_degree * (1 - background_share)`, to which `mu` and `max_degree` apply.
#' Each pair with a background end is then joined with chance `mean_degree / n`,
#' which brings both parts to `mean_degree`.
#'
#' @section Weights:
#' With `mu_weights`, the same network gets an edge attribute `weight`, of mean 1.
#' An edge starts at the geometric mean of its ends' degrees, times lognormal
#' noise with `sdlog = 0.5`, so a vertex's total weight grows about as its degree
#' to the power 1.5. The edges inside communities, and those between them, are
#' then each scaled by one factor, so that the latter hold exactly `mu_weights` of
#' the two's weight. Unlike in Lancichinetti and Fortunato's generator, that share
#' is not fitted vertex by vertex.
#'
#' So inside edges are the heavier ones if `mu_weights` is below `mu`, and if the
#' two are equal the weights say nothing. An edge is inside if its ends share any
#' community. Edges with a background end are scaled by neither factor.
#'
#' @inheritParams essc_sample_embedded
#' @param mean_degree The mean degree.
#' @param mu The share of a vertex's edges that leave its communities.
#' @param ... Must be empty.
#' @param sizes The least and greatest size of a community.
#' @param overlap_share The share of the communities' vertices that are in two.
#' @param background_share The share of all vertices that are in none.
#' @param max_degree By default the greatest size, kept between 1.5 and 3 times
#'   the mean degree, and lowered if such a vertex would fit in no community.
#' @param degree_exponent,size_exponent The exponents of the two power laws.
#' @param mu_weights The share of the weight that is on edges between communities.
#'   `NULL` gives no weights.
#' @inherit essc_sample_embedded return
#' @references Lancichinetti, A. and Fortunato, S. (2009). Benchmarks for testing
#'   community detection algorithms on directed and weighted graphs with
#'   overlapping communities. *Physical Review E* 80, 016118.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(1000, 30, mu = 0.3, overlap_share = 0.2)
#' lengths(g$truth)
#' essc_compare(essc(g), g$truth)
#' essc_compare(igraph::cluster_louvain(g), g$truth)
#'
#' # Most edges leave their community, but most of the weight stays.
#' g <- essc_sample_lfr(1000, 30, mu = 0.7, mu_weights = 0.3)
#' essc_compare(essc(g, weights = NA), g$truth)
#' essc_compare(essc(g, strengths = TRUE), g$truth)
essc_sample_lfr <- function(n, mean_degree, mu, ..., sizes = c(20, 100), overlap_share = 0,
                            background_share = 0, max_degree = NULL, degree_exponent = 2,
                            size_exponent = 1, mu_weights = NULL) {
  check_no_dots(...)
  check_given("mu")
  check_sample_size(n, mean_degree)
  if (!is.null(mu_weights)) mu_weights <- check_share(mu_weights)
  n_inside <- round(n * (1 - check_share(background_share)))
  lfr <- list(
    n = n_inside,
    mean_degree = mean_degree * n_inside / n,
    mu = check_share(mu),
    n_overlapping = round(n_inside * check_share(overlap_share)),
    degree_exponent = check_exponent(degree_exponent),
    size_exponent = check_exponent(size_exponent),
    background = mean_degree / n
  )
  lfr <- c(lfr, lfr_sizes(sizes, lfr))
  lfr$max_degree <- lfr_max_degree(max_degree, lfr)
  g <- sample_model("lfr", n, lfr)
  if (is.null(mu_weights)) g else with_lfr_weights(g, mu_weights)
}

check_exponent <- function(x, arg = rlang::caller_arg(x)) {
  check_number(x, "one number from 0 to 10", \(x) x >= 0 && x <= 10, arg)
}

lfr_sizes <- function(sizes, lfr) {
  if (!is.numeric(sizes) || length(sizes) != 2) {
    refuse("argument", "{.arg sizes} must be two numbers such as c(20, 100), not
                        {describe(sizes)}.")
  }
  least <- check_whole(sizes[[1]], min = 2, "sizes[1]")
  greatest <- min(check_whole(sizes[[2]], min = least, "sizes[2]"), lfr$n)
  seats <- lfr$n + lfr$n_overlapping
  if (least > greatest || ceiling(seats / greatest) * least > seats) {
    refuse("parameters", c(
      "Communities of {big(least)} to {big(sizes[2])} vertices cannot add up to {big(seats)}.",
      i = "Widen {.arg sizes}, or change {.arg n} or {.arg background_share}."
    ))
  }
  list(min_size = least, max_size = greatest)
}

lfr_max_degree <- function(max_degree, lfr) {
  mean <- lfr$mean_degree
  inside <- (1 - lfr$mu) / if (lfr$n_overlapping == lfr$n) 2 else 1
  most <- min(floor((lfr$max_size - 1) / inside + 1e-9), lfr$n - 1)
  if (mean > most) {
    refuse("parameters", c(
      "The average vertex needs {signif(mean * inside, 3)} neighbours in its community, but the
       largest has {big(lfr$max_size)} vertices.",
      i = "Lower {.arg mean_degree}, or raise {.arg sizes} or {.arg mu}."
    ))
  }
  if (is.null(max_degree)) {
    return(min(ceiling(min(max(lfr$max_size, 1.5 * mean), 3 * mean)), most))
  }
  if (check_whole(max_degree) < mean || max_degree > most) {
    refuse("parameters", c(
      "{.arg max_degree} is {big(max_degree)}, but these settings allow only
       {big(ceiling(mean))} to {big(most)}.",
      i = "Change it, or change {.arg mean_degree}, {.arg sizes} or {.arg mu}."
    ))
  }
  max_degree
}
