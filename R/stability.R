#' How stable are the communities and their members?
#'
#' A small E-value says that a community is there, and not that these are its borders.
#' `essc_stability()` fits the network again many times, with small changes, and reports how much
#' of each community comes back and how often each member does.
#'
#' Each refit has the fit's own settings, takes the vertices in a random order, and leaves out
#' each joined pair with chance `drop`. Each community is then matched to the community of the
#' refit with the largest Jaccard index: the vertices in both over the vertices in either.
#'
#' In a directed fit, senders are matched to senders and receivers to receivers. A member in both
#' roles has the higher of its two frequencies.
#'
#' For modules, each refit leaves out each row with chance `drop`. Rows are not drawn with
#' replacement, because repeated rows would look like correlation.
#'
#' The draws follow [set.seed()], and give the same result for any number of threads.
#'
#' @section Limits:
#' Stability is no test. A method can return the same wrong group every time, and a true but
#' faint community dissolves when it loses edges. A network at the edge of significance, such as
#' the karate club, gives nothing in many refits. Those count as a match of 0, and `n_empty` says
#' how many they were.
#'
#' The pairs that stay keep the scores that their strengths had in the whole network. A cut by `k`
#' or `resolution` is made again from a tree with no `max_depth`. A fit that does not hold the seeds
#' that it was given, such as the posterior of given groups, starts from its own communities.
#'
#' @param fit A fit of any kind: from [essc()], [essc_posterior()], [essc_cut()] or
#'   [essc_modules()]. To assess another method, give a function such as
#'   [igraph::cluster_louvain()]. It gets an igraph, with any attributes that `g` has, and returns
#'   communities in any form that [essc_test()] takes.
#' @param g The network that was fitted, or for modules the table.
#' @param times The number of refits.
#' @param drop The chance that a joined pair is left out of a refit, from 0 to below 1. At 0, only
#'   the order of the vertices changes.
#' @param ... Further arguments to a function in `fit`. Otherwise it must be empty.
#' @inheritParams as_communities
#' @inheritParams essc
#' @return A list of class `essc_stability`, which can be stored with [saveRDS()].
#' * `stability`: for each community, the mean Jaccard index of its matches, from 0 to 1.
#' * `frequency`: for each community, the share of the refits in which its match holds each of
#'   its members. It is shaped like a fit's `p_values`.
#' * `dissolved`: for each community, the share of the refits with a Jaccard index under 0.5.
#' * `merged_with` and `merged`: the other community with which it most often merged, or `NA`, and
#'   the share of the refits in which it did. Two have merged if one community of the refit holds
#'   most of each.
#' * `n_found`: the number of communities in each refit, and `n_empty`: how many refits had none.
#' * `communities` and `membership`, as in a fit, `times`, `drop`, and what was `dropped`.
#'
#' [tidy.essc_stability()] gives these as tables, and [plot.essc_stability()] draws them.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(400, 12, mu = 0.4)
#' fit <- essc(g, evidence = "likely")
#' stability <- essc_stability(fit, g, times = 20)
#' stability
#' tidy(stability)
#' subset(augment(stability), frequency < 0.5)
#' plot(stability)
#'
#' essc_stability(igraph::cluster_louvain, g, times = 20)
essc_stability <- function(fit, g, times = 50, drop = 0.1, ..., weights = NULL, strengths = NULL,
                           ends = NULL, threads = getOption("essc.threads", 2L),
                           progress = interactive()) {
  check_given("fit")
  is_count <- \(x) x >= 1 && x <= 1e6 && x == round(x)
  times <- check_number(times, "one whole number from 1 to 1,000,000", is_count, "times")
  drop <- check_number(drop, "one number from 0 to below 1", \(x) x >= 0 && x < 1, "drop")
  runner <- c(new_runner(threads, progress), doing = "Refitting")
  draws <- sample.int(.Machine$integer.max, times)
  if (is.function(fit)) {
    check_own_weights(weights %||% strengths)
    graph <- as_method_input(g, ends, runner)
    return(method_stability(\(graph) fit(graph, ...), graph, draws, drop, runner))
  }
  check_no_dots(...)
  if (inherits(fit, "communities")) {
    refuse("argument", c(
      "{.arg fit} is igraph's communities, which do not say how to fit them again.",
      i = "Give the function that made them, as in {.code essc_stability(cluster_louvain, g)}."
    ))
  }
  fit <- check_fit(fit)
  if (inherits(fit, "essc_modules")) {
    return(module_stability(fit, g, draws, drop, runner))
  }
  network <- local_fitted_network(fit, g, fitted_weighting(fit, weights, strengths), "fit", ends)
  given <- fit
  fit <- network$fit
  check_same_values(fit, network)
  seeds <- fit$settings$seeds
  if (seeds == "given") {
    seeds <- core_sets(list(sets = fit[["seeds"]] %||% fit$communities), network)
    if (has_probabilities(fit)) use_scoring(network, fit$scoring, runner)
  }
  sets <- core_sets(fitted_sets(fit), network)
  recipe <- list(sets = sets, settings = fit$settings, seeds = seeds)
  result <- run_rust(rs_stability, network$pointer, recipe, draws, drop, runner = runner)
  if (is_directed(fit)) {
    folded <- fold_roles(sets$members, sets$sizes, network)
    result$frequency <- -least_of_roles(-result$frequency, folded)
  }
  held <- memberships(fit)
  was <- match(network$names, names(given$membership))
  if (!identical(fit$membership, given$membership)) {
    result$frequency <- result$frequency[order(held$community, was[held$vertex])]
  }
  new_stability(result, given, drop)
}

# `found` has the `communities` and the `membership`.
new_stability <- function(result, found, drop, dropped = "edges") {
  sizes <- lengths(found$communities)
  of_members <- \(values) replace(values, sizes == 0, NA)
  names <- names(found$membership)[memberships(found)$vertex]
  structure(class = "essc_stability", list(
    stability = of_members(result$stability),
    frequency = unpack_sets(`names<-`(result$frequency, names), sizes),
    dissolved = of_members(result$dissolved),
    merged_with = result$merged_with,
    merged = of_members(result$merged),
    n_found = result$counts,
    n_empty = sum(result$counts == 0),
    communities = found$communities,
    membership = found$membership,
    times = length(result$counts),
    drop = drop,
    dropped = dropped,
    format_version = current_formats[["essc_stability"]]
  ))
}

check_own_weights <- function(values) {
  if (!is.null(values)) {
    refuse("argument", c(
      "A function in {.arg fit} reads its own weights, since each refit has other edges.",
      i = "Put them in an igraph's {.field weight} attribute, or give a function such as
           {.code function(h) cluster_louvain(h, weights = NA)}."
    ))
  }
}

as_method_input <- function(g, ends, runner) {
  if (!missing(g) && igraph::is_igraph(g) && is.null(ends)) {
    return(g)
  }
  network <- local_network(g, runner = runner, ends = ends)
  named_igraph(run_rust(rs_pairs, network$pointer), network)
}

# The same draws as for a fit, with a `method` that runs in R.
method_stability <- function(method, graph, draws, drop, runner) {
  n <- as.integer(igraph::vcount(graph))
  names <- as_vertex_names(igraph::vertex_attr(graph, "name"))
  sets_from <- function(graph, order) {
    found <- method(graph)
    sets_among(found, list(n = n, names = names[order], form = "graph"), "fit(g)")
  }
  sets <- sets_from(graph, seq_len(n))
  ends <- `storage.mode<-`(igraph::as_edgelist(graph, names = FALSE), "integer")
  refits <- vector("list", length(draws))
  if (runner$progress) cli::cli_progress_bar(runner$doing, total = length(draws))
  for (k in seq_along(draws)) {
    draw <- run_rust(rs_redraw, n, ends[, 1], ends[, 2], draws[k], drop)
    changed <- igraph::delete_edges(graph, which(draw$kept == 0))
    changed <- igraph::permute(changed, order(draw$order))
    refits[[k]] <- pack_sets(silently(sets_from(changed, draw$order)))
    refits[[k]]$members <- draw$order[refits[[k]]$members]
    if (runner$progress) cli::cli_progress_update()
  }
  held <- memberships(list(communities = sets))
  found <- list(
    communities = lapply(sets, name_positions, list(names = names)),
    membership = `names<-`(held$community[match(seq_len(n), held$vertex)], names)
  )
  new_stability(run_rust(rs_survey, n, pack_sets(sets), refits, runner = runner), found, drop)
}
