#' Cluster a whole network, in place of `cluster_louvain()`
#'
#' Runs [essc()] with `evidence = "likely"` and returns what igraph's `cluster_*()`
#' functions do, so `membership()`, `sizes()`, `modularity()`, `compare()`,
#' `crossing()` and `plot()` work as usual. Each group of several vertices comes from a community
#' that is significant as a whole.
#'
#' **The order of the vertices can matter as much as Louvain's random start does.** The same input
#' gives the same result on every run, but ties go by position. Where groups are clear, another
#' order changes little. In a school's friendship network, the number of groups and many of their
#' members change. Before you report groups, check them with [essc_stability()].
#'
#' A partition has no overlap: a vertex in several communities goes to the one
#' with its smallest p-value. Use [essc()] to see the overlap and the evidence.
#'
#' Where nothing is significant, as in a random or very small graph, there is a
#' warning, and every vertex is by default a group of its own. The
#' `compare()` of igraph 1.3 stops on such a partition,
#' whatever method made it; `background = "one"` avoids that.
#'
#' @inheritParams essc
#' @inheritParams as_communities
#' @param graph An igraph, or any other network that [essc()] reads. An edge list's
#'   vertices are sorted, so for igraph's tools give the graph that they will get.
#' @param weights Edge weights of any kind, as in igraph: `NULL` uses the `weight` attribute
#'   if there is one, `NA` uses none, and a vector gives a weight for each edge. They
#'   are used as the `strengths` of [essc()].
#' @param k The number of groups, which are then those of [essc_cut()] on [essc_tree()].
#'   The default `background` becomes `"nearest"`, so only vertices that no community reaches
#'   add to that number.
#' @param evidence What is asked of a group: `"likely"`, or `"separated"` for a nearest-neighbour
#'   graph; see [essc()]. A single population is then one group, with no warning.
#' @param strengths Another name for `weights`.
#' @return An igraph `communities` object. Its modularity is igraph's for `graph`,
#'   at this `resolution` and with these weights.
#' @export
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' clubs <- cluster_essc(karate)
#' igraph::sizes(clubs)
#' igraph::modularity(clubs)
#' plot(clubs, karate)
cluster_essc <- function(graph, weights = NULL, resolution = 1, alpha = 0.05, ..., k = NULL,
                         background = c("singletons", "one", "nearest"), seeds = "auto",
                         evidence = c("likely", "separated"),
                         null = c("binomial", "poisson"), strengths = NULL,
                         scoring = c("rank", "adaptive"), max_overlap = 0.5, ends = NULL,
                         threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  check_given("graph")
  alpha <- check_alpha(alpha)
  background <- if (missing(background) && !is.null(k)) "nearest" else check_background(background)
  runner <- new_runner(threads, progress)
  edges <- read_input(graph, ends)
  weighting <- igraph_weighting(weights, strengths, scoring, edges)
  evidence <- check_choice(evidence, c("likely", "separated"))
  settings <- new_settings(seeds, evidence, resolution, null, weighting, max_overlap)
  ask <- if (!is.null(k)) ask_for_k(k, settings)
  network <- local_built(edges, weighting, runner)
  if (igraph::is_igraph(graph)) {
    edges$source <- NULL
    free_copies(edges$n_entries)
  }
  fit <- if (is.null(ask)) {
    extract(network, alpha, seeds, settings, runner)[[1]]
  } else {
    tree <- grow_tree(network, alpha, settings, Inf, runner)
    if (length(tree$communities) > 0) cut_at_scale(tree, ask) else cut_at_depth(tree, 1)
  }
  if (is.null(network$doubt)) {
    note_sorted(edges)
    if (!is_one_population(fit)) warn_all_alone(fit, weighting)
    note_near_points(list(fit$graph))
  }
  labels <- partition_labels(fit, network, background)
  modularity <- if (igraph::is_igraph(graph)) {
    # As for igraph's own methods, loops, repeats and direction count.
    rs_release(network$pointer)
    weights <- pmax(rep_len(read_values(edges, weighting), edges$n_entries), 0)
    igraph::modularity(graph, labels, weights = weights, resolution = resolution)
  } else {
    read_modularity(labels, network, edges, weighting, resolution)
  }
  new_partition(labels, modularity, network)
}

ask_for_k <- function(k, settings) {
  usual <- list(resolution = 1, seeds = "auto", evidence = "likely")
  other <- names(usual)[!mapply(identical, usual, settings[names(usual)])]
  if (length(other) > 0) {
    refuse("argument", c(
      "{.arg k} cuts a tree of likely communities, so {.arg {other}} cannot be set with it.",
      i = "Leave out one of them."
    ))
  }
  new_ask(k = k)
}

# igraph uses a graph's weights unless it is told not to, and never as counts.
igraph_weighting <- function(weights, strengths, scoring, edges) {
  weighting <- new_weighting(weights, strengths)
  has_own <- !weighting$is_silent && !is.na(weight_column(edges))
  weighting <- if (weighting$kind != "none" || has_own) {
    new_weighting(strengths = weighting$value %||% TRUE, scoring = scoring)
  } else {
    new_weighting(weights, strengths, scoring)
  }
  weighting$arg <- if (is_asked(strengths)) "strengths" else "weights"
  weighting[c("advised", "takes_any_column")] <- list("weights", TRUE)
  weighting
}

# igraph's tools go by position, and graph_from_data_frame() lists vertices as it meets them.
note_sorted <- function(edges) {
  if (edges$form != "edge list") {
    return(invisible())
  }
  is_shuffled <- \(ends) is.unsorted(unique(ends))
  from <- edges$source$from
  # The first rows nearly always tell.
  if (is_shuffled(utils::head(from, 1e4)) || is_shuffled(c(from, edges$source$to))) {
    notify("sorted", c(
      "The result's vertices are sorted, unlike those of {.code graph_from_data_frame(g)}.",
      i = "To use it with that graph, as in {.fn crossing}, give the graph to {.fn cluster_essc}."
    ))
  }
}

# A partition cannot print why it is empty.
warn_all_alone <- function(fit, weighting) {
  is_known <- weighting$kind == "none" && !is.null(note_complete(fit))
  if (length(fit$communities) > 0 || fit$graph$n_edges == 0 || (is_known && weighting$is_silent)) {
    return(invisible())
  }
  caution("no_communities", c(
    "No group is significant, so every vertex is background.",
    i = if (!is.null(fit$alternative$scoring)) {
      "Try {.code scoring = \"adaptive\"}, which finds some."
    } else if (fit$graph$n_edges < 100) {
      "{count_of(fit$graph$n_edges, 'edge')} may be too few to tell any group from chance."
    } else {
      "None that was tried is denser than chance would explain at this {.arg alpha}."
    }
  ))
}
