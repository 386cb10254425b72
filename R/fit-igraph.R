#' Use a fit with igraph's tools
#'
#' igraph's `compare()`, `modularity()`, `crossing()` and `plot()` need every
#' vertex in exactly one group. `as_communities()` makes such a partition: a
#' vertex in several communities goes to the one in `fit$membership`, and the
#' background is treated as you choose.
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
#' @param weights Needed only if the fit was made with a vector of counts.
#' @return `as_communities()` returns an igraph `communities` object. The fit's
#'   communities come first and in order, leaving out any that is no vertex's
#'   main one. Its modularity is that of the network as [essc()] read it.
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
#' igraph::compare(partition, igraph::cluster_louvain(g), method = "nmi")
as_communities <- function(fit, g, background = c("singletons", "one", "nearest"), ...,
                           weights = NULL) {
  check_no_dots(...)
  check_fit(fit)
  background <- check_choice(background, c("singletons", "one", "nearest"))
  network <- local_fitted_network(fit, g, fitted_weights(fit, weights), "fit")
  if (is.null(weights)) check_same_counts(fit, network)

  labels <- unname(fit$membership)
  if (background == "nearest") {
    nearest <- run_rust(rs_nearest, network$pointer, pack_sets(fit$communities), fit$settings$null)
    labels[is.na(labels)] <- nearest[is.na(labels)]
  }
  left <- which(is.na(labels))
  labels[left] <- length(fit$communities) + if (background == "one") 1L else seq_along(left)
  labels <- match(labels, sort(unique(labels)))

  pairs <- run_rust(rs_pairs, network$pointer)
  graph <- pairs_to_igraph(pairs, network$n)
  partition <- igraph::make_clusters(graph, labels, algorithm = "ESSC", modularity = FALSE)
  partition$modularity <- igraph::modularity(graph, labels, weights = pairs$count)
  partition$names <- network$names
  partition
}

pairs_to_igraph <- function(pairs, n) {
  igraph::make_graph(as.double(rbind(pairs$from, pairs$to)), n = n, directed = FALSE)
}

#' @rdname as_communities
#' @exportS3Method igraph::groups
groups.essc <- function(x) { # nolint: object_name.
  sets <- lapply(x$communities, \(set) names(set) %||% set)
  rlang::set_names(sets, seq_along(sets))
}

#' Find communities inside a tidygraph pipeline
#'
#' Runs [essc()] on the graph in hand, like tidygraph's own `group_*()`
#' functions. Use it in `mutate()` with the nodes active.
#'
#' @inheritParams essc
#' @param weights As in [essc()], and may name an edge column without quotes.
#' @param ... Passed to [essc()].
#' @return Each node's community, and `NA` for the background.
#' @export
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' set.seed(1)
#' essc_sample_lfr(400, 30, mu = 0.2, background_share = 0.2) |>
#'   tidygraph::as_tbl_graph() |>
#'   tidygraph::mutate(community = group_essc())
group_essc <- function(alpha = 0.05, ..., weights = NULL) {
  need_packages("tidygraph")
  g <- tryCatch(tidygraph::.G(), error = \(error) NULL)
  if (is.null(g) || tidygraph::active(g) != "nodes") {
    refuse("argument", c(
      "{.fn group_essc} works only inside a tidygraph verb, with the nodes active.",
      i = "Use {.code activate(g, nodes) |> mutate(community = group_essc())}, or {.fn essc}."
    ))
  }
  weights <- rlang::eval_tidy(rlang::enquo(weights), igraph::edge_attr(g))
  membership <- unname(essc(g, alpha, ..., weights = weights)$membership)
  # tidygraph's focus() limits a verb to some of the nodes.
  if (inherits(g, "focused_tbl_graph")) {
    g <- igraph::set_vertex_attr(g, ".essc", value = membership)
    membership <- tibble::as_tibble(g, active = "nodes")$.essc
  }
  membership
}
