#' Use a fit with igraph's tools
#'
#' igraph's `compare()`, `modularity()`, `crossing()` and `plot()` need every
#' vertex in exactly one group. `as_communities()` makes such a partition: a
#' vertex in several communities goes to the one in `fit$membership`, and the
#' background is treated as you choose. Where `evidence = "separated"` found one
#' population, that is one group.
#'
#' `igraph::compare()` stops on a fit that has background, whose membership is `NA`.
#' Give it `as_communities(fit, g)`, or use [essc_compare()], which also allows
#' for the overlap.
#'
#' `igraph::groups()` and `igraph::membership()` work on the fit itself.
#' igraph's `sizes()` and `communities()` run on it too, but they are not
#' generic and see only `membership`, without the overlap. Use `groups(fit)` and
#' [tidy(fit)][tidy.essc()] instead.
#'
#' @param fit,x A result of [essc()].
#' @param g The network that was fitted.
#' @param background What becomes of background vertices.
#'   * `"singletons"`: each is a group of its own.
#'   * `"one"`: together they are one group.
#'   * `"nearest"`: round by round, each joins the adjacent community against
#'     which its p-value is smallest. Those that none reaches stay alone.
#' @param ... Must be empty.
#' @param weights,strengths The edges' counts or strengths, as in [essc()]. They are needed only if
#'   the fit was made with a vector of them.
#' @param ends The two columns of an edge list that hold its ends. By default, those of the fit.
#' @return `as_communities()` returns an igraph `communities` object. The fit's
#'   communities come first and in order, leaving out any that is no vertex's
#'   main one. Its modularity is that of the network as [essc()] read it, with
#'   any strengths as weights.
#'
#'   `groups()` returns the overlapping communities as igraph lists groups: by
#'   vertex name, or by position if there are no names.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(400, 30, mu = 0.2, background_share = 0.2)
#' fit <- essc(g)
#' lengths(igraph::groups(fit))
#'
#' partition <- as_communities(fit, g, background = "nearest")
#' igraph::modularity(partition)
#' louvain <- igraph::cluster_louvain(g)
#' igraph::compare(partition, louvain, method = "nmi")
#' essc_compare(fit, louvain)
as_communities <- function(fit, g, background = c("singletons", "one", "nearest"), ...,
                           weights = NULL, strengths = NULL, ends = NULL) {
  check_no_dots(...)
  fit <- check_fit(fit)
  refuse_directed(fit, "as_communities")
  background <- check_background(background)
  weighting <- fitted_weighting(fit, weights, strengths)
  network <- local_fitted_network(fit, g, weighting, "fit", ends)
  fit <- network$fit
  if (is.null(weights %||% strengths)) check_same_values(fit, network)
  edges <- if (weighting$kind == "strengths") silently(read_input(g, ends %||% fitted_ends(fit, g)))
  labels <- partition_labels(fit, network, background)
  new_partition(labels, read_modularity(labels, network, edges, weighting), network)
}

check_background <- function(background) {
  check_choice(background, c("singletons", "one", "nearest"))
}

partition_labels <- function(fit, network, background) {
  labels <- unname(fit$membership)
  if (is_one_population(fit)) background <- "one"
  if (background == "nearest") {
    use_scoring(network, fit$scoring)
    nearest <- run_rust(rs_nearest, network$pointer, pack_sets(fit$communities), fit$settings$null)
    labels[is.na(labels)] <- nearest[is.na(labels)]
  }
  left <- which(is.na(labels))
  labels[left] <- length(fit$communities) + if (background == "one") 1L else seq_along(left)
  match(labels, sort(unique(labels)))
}

# The modularity of the network as it was read. The core holds only the scores of strengths,
# so those come from `edges`, a block at a time to spare memory.
read_modularity <- function(labels, network, edges, weighting, resolution = 1) {
  if (weighting$kind != "strengths") {
    sums <- run_rust(rs_cell_sums, network$pointer, labels)
    return(modularity_of(sums$inside, sums$volumes, resolution))
  }
  values <- read_values(edges, weighting)
  inside <- 0
  volumes <- numeric(max(labels, 0))
  for (block in seq_len(ceiling(edges$n_entries / entries_in_block))) {
    at <- ((block - 1) * entries_in_block + 1):min(block * entries_in_block, edges$n_entries)
    ends <- entry_ends(edges, at)
    weight <- pmax(if (length(values) == 1) values else values[at], 0) * (ends$from != ends$to)
    cells <- c(labels[ends$from], labels[ends$to])
    inside <- inside + 2 * sum(weight[labels[ends$from] == labels[ends$to]])
    met <- unique(cells)
    volumes[met] <- volumes[met] + rowsum(c(weight, weight), cells, reorder = FALSE)
    if (block > 1) gc(full = FALSE)
  }
  modularity_of(inside, volumes, resolution)
}

entries_in_block <- 2^18

# `inside` counts each edge within a group from both ends.
modularity_of <- function(inside, volumes, resolution) {
  inside / sum(volumes) - resolution * sum((volumes / sum(volumes))^2)
}

new_partition <- function(labels, modularity, network) {
  vertices <- igraph::make_empty_graph(network$n, directed = FALSE)
  partition <- igraph::make_clusters(vertices, labels, algorithm = "ESSC", modularity = FALSE)
  partition$modularity <- modularity
  partition$names <- network[["names"]]
  partition
}

pairs_to_igraph <- function(pairs, n, directed = FALSE) {
  igraph::make_graph(as.double(rbind(pairs$from, pairs$to)), n = n, directed = directed)
}

named_igraph <- function(pairs, network) {
  graph <- pairs_to_igraph(pairs, network$n)
  if (is.null(network$names)) {
    return(graph)
  }
  igraph::set_vertex_attr(graph, "name", value = network$names)
}

#' @rdname as_communities
#' @exportS3Method igraph::groups
groups.essc <- function(x) { # nolint: object_name.
  sets <- lapply(as_current(x)$communities, \(set) names(set) %||% set)
  rlang::set_names(sets, seq_along(sets))
}
