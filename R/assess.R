#' Test groups found by any method
#'
#' Asks of each group whether it holds more edges than chance would give to any
#' set of its size. The test allows for the group having been picked from the
#' data, so it is fair to use on the result of Louvain or any other method.
#'
#' The E-value of a group C is `choose(n, |C|)` times the chance that a set with
#' its total degree has at least as many edges inside under the configuration
#' model. The first factor is the price of the search. A set that was named before the network was
#' seen, such as a pathway, need not pay it: give `chosen = "before"`.
#'
#' A set and its complement have the same E-value, so beside one dense group the
#' randomly wired rest has a small one too. A group is therefore not significant
#' if it is hardly denser inside than outward. `vignette("method", package = "essc")`
#' has this *even test*.
#'
#' With `strengths`, the E-value and `share_passing` use the strengths, while
#' `edges` and `expected_edges` count joined pairs. Every group is measured against
#' the whole of `g`, so those of [essc_cut()] at a depth below the top get other
#' values here than in the cut, which measures each within its parent.
#'
#' @inheritParams essc
#' @param communities The groups to test: a fit, igraph's communities, a list of vertex sets, a
#'   label for each vertex with `NA` for the background, or another form of
#'   [essc_input]. Names in a set that the network lacks are left out, with a message.
#'   A fit also supplies the defaults for `null`, `weights`,
#'   `strengths`, `scoring` and `ends`. With adaptive scoring, groups are tested on
#'   the adjusted strengths and share of their fit, or else of the network's own fit
#'   with `evidence = "likely"`.
#' @param directed Whether to test the arcs from each group's senders to its receivers, as [essc()]
#'   does. A plain set has both roles. For flows, give a directed fit, which sets this itself, or
#'   `list(senders = , receivers = )` with a set, or a list of sets, for each.
#' @param chosen When the groups were chosen: `"after"` seeing the network, or `"before"`. With
#'   `"before"` the E-value is the chance alone, and so is a p-value. For many such sets, adjust it
#'   with `p.adjust(10^log10_e_value)`.
#' @param alpha The largest E-value that is significant, and the false discovery
#'   rate for `share_passing`.
#' @return A tibble with a row for each group: its label (`community`), `size`,
#'   `edges` inside, `expected_edges`, `log10_e_value`, whether it is
#'   `significant`, and `share_passing`, the share of its members that one
#'   update of [essc()] would keep. `reason` says why a group is not significant:
#'   `"chance"` if its E-value is above `alpha`, `"remainder"` if it fails the even
#'   test, `"mutual"` if it owes its E-value to arcs that are returned, and otherwise `NA`.
#' @export
#' @examples
#' set.seed(1)
#' # Louvain always finds groups, even in noise.
#' noise <- igraph::sample_gnm(300, 3000)
#' essc_test(noise, igraph::cluster_louvain(noise))
#'
#' g <- essc_sample_lfr(300, 20, mu = 0.3)
#' essc_test(g, igraph::cluster_louvain(g))
#'
#' # `significant` pools all of a group's edges, while `share_passing` tests each
#' # member on its own few. So a group can be significant though no member passes.
#' karate <- igraph::make_graph("Zachary")
#' essc_test(karate, cluster_essc(karate))
essc_test <- function(g, communities, alpha = 0.05, ..., chosen = c("after", "before"),
                      null = c("binomial", "poisson"), weights = NULL, strengths = NULL,
                      scoring = c("rank", "adaptive"), directed = FALSE, ends = NULL,
                      threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  check_given("communities")
  chosen <- check_chosen(chosen, communities)
  alpha <- check_alpha(alpha)
  runner <- new_runner(threads, progress)
  null <- if (!missing(null)) check_null(null)
  scoring <- if (!missing(scoring)) check_scoring(scoring)
  reading <- list(weights, strengths, scoring, if (!missing(directed)) directed)
  given <- local_groups(g, communities, alpha, null, reading, ends, runner)
  sets <- core_sets(given, given$network)
  result <- run_rust(rs_test, given$network$pointer, sets, alpha, given$null, chosen,
    runner = runner
  )
  size <- result$statistics$size
  if (given$weighting$is_directed) {
    result$statistics$size <- fold_roles(sets$members, size, given$network)$sizes
  }
  tibble::tibble(
    community = given$labels,
    !!!result$statistics,
    significant = result$verdict == 1L,
    share_passing = result$passing / replace(size, size == 0, NA),
    reason = reasons[result$verdict]
  )
}

check_chosen <- function(chosen, communities) {
  chosen <- check_choice(chosen, c("after", "before"))
  if (chosen == "before" && inherits(communities, c("essc", "communities"))) {
    refuse("argument", c(
      "{.code chosen = \"before\"} is for sets named in advance, not for those that were found.",
      i = "Leave it out. If they were found in another network, give them as a list of sets."
    ))
  }
  chosen
}

# Why a set is not significant.
reasons <- c(NA, "chance", "remainder", "mutual")

max_p_values <- 2.5e8

#' The p-value of every vertex against every community
#'
#' Shows how strongly each vertex, background included, is tied to each
#' community: the chance of having at least as many edges into it as it has.
#' With `strengths`, it is the chance of at least as large a sum of scores, and is
#' an approximation; see `vignette("method", package = "essc")`.
#'
#' @inheritParams essc_test
#' @return A matrix with a row for each vertex and a column for each community.
#'   The p-values are not adjusted. A matrix of more than 2.5e8 cells (2 GB) is
#'   refused. With `directed = TRUE`, it is a list of two such matrices: each vertex as one of the
#'   `senders` to a community's receivers, and as one of the `receivers` from its senders.
#' @export
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- essc(karate, evidence = "group")
#' round(head(essc_pvalues(karate, fit)), 4)
essc_pvalues <- function(g, communities, ..., null = c("binomial", "poisson"), weights = NULL,
                         strengths = NULL, scoring = c("rank", "adaptive"), directed = FALSE,
                         ends = NULL, threads = getOption("essc.threads", 2L),
                         progress = interactive()) {
  check_no_dots(...)
  check_given("communities")
  runner <- new_runner(threads, progress)
  null <- if (!missing(null)) check_null(null)
  scoring <- if (!missing(scoring)) check_scoring(scoring)
  reading <- list(weights, strengths, scoring, if (!missing(directed)) directed)
  given <- local_groups(g, communities, 0.05, null, reading, ends, runner)
  network <- given$network
  shape <- c(network$n * (1 + given$weighting$is_directed), length(given$sets))
  if (prod(shape) > max_p_values) {
    refuse("limit", c(
      "{.arg communities} has {big(shape[2])} groups, and a table of them by {big(shape[1])}
       vertices would take {signif(prod(shape) * 8e-9, 2)} GB.",
      i = "Ask for at most {big(floor(max_p_values / shape[1]))} at a time, as in
           {.code fit$communities[1:10]}.",
      i = "{.code as.data.frame(fit)} has the members' own p-values."
    ))
  }
  p <- run_rust(rs_pvalues, network$pointer, core_sets(given, network), given$null, runner = runner)
  dim(p) <- shape
  labelled <- \(p) `dimnames<-`(p, list(network$names, as.character(given$labels)))
  if (!given$weighting$is_directed) {
    return(labelled(p))
  }
  sends <- role_sends(seq_len(shape[1]), network)
  lapply(list(senders = sends, receivers = !sends), \(rows) labelled(p[rows, , drop = FALSE]))
}

# The network and the groups in it. `reading` has the `weights`, `strengths`, `scoring` and
# `directed` that were given, or NULL for each. A fit fills in the settings left unsaid.
local_groups <- function(g, communities, alpha, null, reading, ends, runner, doubts = TRUE,
                         env = parent.frame()) {
  names(reading) <- c("weights", "strengths", "scoring", "directed")
  fit <- if (inherits(communities, "essc")) as_current(communities)
  weighting <- if (is.null(fit)) {
    new_weighting(reading$weights, reading$strengths, reading$scoring %||% "rank")
  } else {
    fitted_weighting(fit, reading$weights, reading$strengths, reading$scoring)
  }
  weighting <- with_direction(weighting, reading$directed %||% weighting$is_directed)
  network <- local_network(g, weighting, runner, ends %||% fitted_ends(fit, g), env)
  if (!is.null(fit)) communities <- fit <- in_network_order(fit, network)
  if (!is.null(fit) && is_directed(fit) != weighting$is_directed) {
    refuse("mismatch", c(
      "{.arg communities} was fitted with {.code directed = {is_directed(fit)}}.",
      i = "To test its sets the other way, give its {.code $communities}."
    ))
  }
  cover <- if (weighting$is_directed) {
    as_directed_cover(communities, network, "communities")
  } else {
    as_cover(communities, network, "communities", skips_unknown = TRUE)
  }
  if (!is.null(fit) && is.null(reading$weights %||% reading$strengths)) {
    check_same_values(fit, network)
  }
  if (doubts && !identical(fit$settings$evidence, "separated")) {
    report_doubts(network, core_sets(cover, network), runner)
  }
  null <- null %||% fit$settings$null %||% "binomial"
  scoring <- choose_scoring(network, fit, alpha, null, runner)
  c(cover, list(network = network, null = null, weighting = weighting, scoring = scoring))
}
