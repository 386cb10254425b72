#' The built-in methods for a benchmark
#'
#' A method is a function of an igraph that returns communities in any form
#' that essc reads. Add your own to this list with [c()].
#'
#' * `essc` and `essc_paper`: [essc()] on one thread, with the default seeds and
#'   with the paper's.
#' * `louvain`, `infomap` (one trial) and `leiden` (for modularity), from igraph.
#' * `spectral`: k-means on the leading eigenvectors of the normalised adjacency
#'   matrix, with rows scaled to unit length. Needs the RSpectra package.
#' * `kmeans`: k-means on the rows of the adjacency matrix.
#' * `essc_likely`: [essc()] with `evidence = "likely"`.
#' * `essc_posterior`: [essc_posterior()] on one thread.
#' * `essc_strengths`, `essc_likely_strengths`, `louvain_weighted`,
#'   `infomap_weighted` and `leiden_weighted` use the edge attribute `weight`. On
#'   a graph without it, they are their unweighted namesakes.
#' * `essc_adaptive` and `essc_likely_adaptive`: the same with `scoring = "adaptive"`.
#' * `essc_separated`: `evidence = "separated"`, with any `weight` as strengths.
#' * `zlz`: the extraction of Zhao, Levina and Zhu (2011), which takes out one
#'   community at a time and leaves the rest as background. Each is the best of
#'   ten tabu searches, which stop after 1,000 moves without a gain.
#'
#' `spectral`, `kmeans` and `zlz` are told the true number of groups. They take it
#' from `g$truth`, or from their second argument, `k`. The first two count any
#' background as a group; `zlz` does not, and cannot tell that there is none.
#'
#' @param names The methods wanted. By default, all.
#' @return A named list of functions.
#' @export
#' @examples
#' methods <- c(essc_methods("essc"), walktrap = igraph::cluster_walktrap)
#' set.seed(1)
#' g <- essc_sample_lfr(400, 30, mu = 0.3, overlap_share = 0.2)
#' sapply(methods, \(method) essc_compare(method(g), g$truth))
essc_methods <- function(names = NULL) {
  methods <- list(
    essc = \(g) run_essc(g),
    essc_paper = \(g) run_essc(g, seeds = "paper"),
    louvain = \(g) igraph::cluster_louvain(g, weights = NA),
    infomap = \(g) run_infomap(without_weights(g)),
    # Given `weights = NA`, igraph 1.3's Leiden still takes the degrees from the weights.
    leiden = \(g) igraph::cluster_leiden(without_weights(g), "modularity"),
    spectral = cluster_spectral,
    kmeans = cluster_kmeans,
    essc_likely = \(g) run_essc(g, evidence = "likely"),
    essc_strengths = \(g) run_essc(g, strengths = edge_weights(g)),
    essc_likely_strengths = \(g) run_essc(g, evidence = "likely", strengths = edge_weights(g)),
    louvain_weighted = \(g) igraph::cluster_louvain(g, weights = edge_weights(g)),
    infomap_weighted = \(g) run_infomap(without_vertex_weights(g)),
    leiden_weighted = \(g) igraph::cluster_leiden(g, "modularity", weights = edge_weights(g)),
    essc_adaptive = \(g) run_adaptive(g),
    essc_likely_adaptive = \(g) run_adaptive(g, evidence = "likely"),
    essc_separated = \(g) run_essc(g, evidence = "separated", strengths = edge_weights(g)),
    zlz = cluster_zlz,
    essc_posterior = \(g) essc_posterior(g, weights = NA, threads = 1, progress = FALSE)
  )
  known <- names(methods)
  methods[vapply(names %||% known, check_choice, character(1), known, "methods")]
}

# Those that use the edge attribute `weight`.
weighted_methods <- function() {
  grep("_(strengths|adaptive|weighted)$", names(essc_methods()), value = TRUE)
}

# `weights = NA` spares a study the message that weights were set aside.
run_essc <- function(g, ...) {
  essc(g, ..., weights = NA, threads = 1, progress = FALSE)
}

run_adaptive <- function(g, ...) {
  scoring <- if (igraph::is_weighted(g)) "adaptive" else "rank"
  run_essc(g, ..., strengths = edge_weights(g), scoring = scoring)
}

edge_weights <- function(g) {
  if (igraph::is_weighted(g)) igraph::edge_attr(g, "weight")
}

# Infomap's arguments for weights are not named alike in all versions of igraph,
# so it is left to read the attributes.
run_infomap <- function(g) {
  igraph::cluster_infomap(g, nb.trials = 1, modularity = FALSE)
}

without_weights <- function(g) {
  without_vertex_weights(if (igraph::is_weighted(g)) igraph::delete_edge_attr(g, "weight") else g)
}

without_vertex_weights <- function(g) {
  if ("weight" %in% igraph::vertex_attr_names(g)) igraph::delete_vertex_attr(g, "weight") else g
}

true_groups <- function(g) {
  length(g$truth) + (length(unique(unlist(g$truth))) < igraph::vcount(g))
}

cluster_zlz <- function(g, k = length(g$truth)) {
  runner <- new_runner(threads = 1)
  network <- local_network(g, new_weighting(weights = NA), runner)
  if (missing(k) && (!igraph::is_igraph(g) || is.null(g$truth))) {
    refuse("argument", c(
      "ZLZ must be told how many communities to extract, and {.arg g} has no {.field truth}.",
      i = "Give the number as {.arg k}."
    ))
  }
  k <- as.double(check_whole(k, min = 0))
  labels <- run_rust(rs_zlz, network$pointer, k, draw_seed(), runner = runner)
  rlang::set_names(labels, network$names)
}

cluster_spectral <- function(g, k = true_groups(g)) {
  need_packages("RSpectra")
  adjacency <- igraph::as_adjacency_matrix(g, sparse = TRUE)
  scale <- Matrix::Diagonal(x = 1 / sqrt(pmax(Matrix::rowSums(adjacency), 1)))
  vectors <- RSpectra::eigs_sym(scale %*% adjacency %*% scale, k, which = "LA")$vectors
  lloyd(vectors / pmax(sqrt(rowSums(vectors^2)), 1e-12), k)
}

cluster_kmeans <- function(g, k = true_groups(g)) {
  lloyd(igraph::as_adjacency_matrix(g, sparse = TRUE), k)
}

# k-means from a k-means++ start. stats::kmeans() would make sparse rows dense.
lloyd <- function(x, k, max_iterations = 500) {
  norms <- Matrix::rowSums(x^2)
  distances <- function(centres) {
    cross <- as.matrix(Matrix::tcrossprod(x, centres))
    pmax(outer(norms, Matrix::rowSums(centres^2), "+") - 2 * cross, 0)
  }
  start <- integer(k)
  nearest <- rep(max(4 * norms), nrow(x))
  for (i in seq_len(k)) {
    start[i] <- sample.int(nrow(x), 1, prob = nearest + 1e-12)
    nearest <- pmin(nearest, distances(x[start[i], , drop = FALSE])[, 1])
  }
  centres <- x[start, , drop = FALSE]
  labels <- NULL
  for (iteration in seq_len(max_iterations)) {
    previous <- labels
    labels <- max.col(-distances(centres), ties.method = "first")
    if (identical(labels, previous)) break
    groups <- Matrix::fac2sparse(factor(labels))
    centres <- as.matrix(groups %*% x) / Matrix::rowSums(groups)
  }
  labels
}
