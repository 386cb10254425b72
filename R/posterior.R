#' Find the finest communities, with a probability for each member
#'
#' Fits all communities together, as one block model with overlap and background. It recovers
#' small, overlapping and faint communities that [essc()] merges or misses, and says how probable
#' each membership is. Every community must still pass the test of [essc_test()], so noise gives
#' nothing.
#'
#' The search starts from the communities of `essc(g, evidence = "group")`. It splits them, adds
#' groups among the edges and vertices that they leave unexplained, and merges the halves of one
#' community. Between these steps, belief propagation works out each vertex's probabilities from
#' those of its neighbours. A community's members are the vertices with a probability above 0.5.
#' `vignette("method", package = "essc")` has the formulas.
#'
#' @section Limits:
#' **It finds the finest scale.** Real networks have structure at many scales, and this gives
#' protein complexes and not pathways, or circles of friends and not school years. For a coarser
#' scale, find the communities first, as with `essc(g, evidence = "likely")` or [essc_cut()], and
#' give them as `communities`.
#'
#' **The probabilities are the model's.** They hold on planted networks, which are much like the
#' model. On a real network they say how well a vertex's edges fit a community, given the
#' communities, and are no measure of whether those are the right ones. The model puts a vertex
#' in at most three communities.
#'
#' @inheritParams essc
#' @param communities Groups that you have already: a fit, a cut, igraph's communities, a list of
#'   vertex sets, or a label for each vertex. Their members can change, but they are not split or
#'   merged, and keep their numbers. One that dissolves or is not significant is left empty, with
#'   a message. By default the communities are searched for.
#' @param alpha The level of the test that each community must pass, above 0 and below 1.
#' @param null,weights,strengths,scoring The null distribution and the use of the edges' values, as
#'   in [essc()]. A fit in `communities` supplies its own.
#' @return A fit like that of [essc()], with these differences.
#' * `probability`: for each community, its members' probabilities, shaped like `p_values`.
#' * `outsiders`: for essc's own use.
#' * `membership`: each vertex's most probable community, and `NA` if it is a member of none.
#'
#' [augment()] and `as.data.frame()` have the column `probability`, and [tidy()] has
#' `expected_wrong`, the expected number of a community's members that do not belong.
#' `essc_indicator(fit, probability = TRUE)` has the probabilities of non-members too. Plots show
#' doubtful members paler.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(600, 12, mu = 0.4, overlap_share = 0.1, background_share = 0.1)
#' fit <- essc_posterior(g)
#' fit
#' tidy(fit)
#' subset(augment(fit), probability < 0.7)
#'
#' # Probabilities for Louvain's groups.
#' essc_posterior(g, igraph::cluster_louvain(g))
essc_posterior <- function(g, communities = NULL, alpha = 0.05, ...,
                           null = c("binomial", "poisson"), weights = NULL, strengths = NULL,
                           scoring = c("rank", "adaptive"), ends = NULL,
                           threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  alpha <- check_alpha(alpha)
  runner <- new_runner(threads, progress)
  null <- if (!missing(null)) check_null(null)
  scoring <- if (!missing(scoring)) check_scoring(scoring)
  given <- if (is.null(communities)) {
    weighting <- new_weighting(weights, strengths, scoring %||% "rank")
    list(network = local_network(g, weighting, runner, ends), weighting = weighting, null = null)
  } else {
    if (inherits(communities, "essc")) refuse_directed(communities, "essc_posterior")
    reading <- list(weights, strengths, scoring, NULL)
    local_groups(g, communities, alpha, null, reading, ends, runner, doubts = FALSE)
  }
  settings <- new_settings("auto", "group", 1, given$null %||% "binomial", given$weighting, 0.5)
  sets <- if (!is.null(communities)) pack_sets(given$sets)
  settings[c("seeds", "evidence")] <- list(if (is.null(sets)) "auto" else "given", "posterior")
  result <- run_rust(rs_posterior, given$network$pointer, sets, alpha, settings, runner = runner)
  report_results(list(result$fit), settings)
  if (!is.null(communities)) result$fit["scoring"] <- list(given$scoring)
  fit <- with_probabilities(as_fit(result$fit, given$network, alpha, settings), result$memberships)
  if (is.null(communities)) fit else with_given(fit, given)
}

# `all` has each probability that is not next to 0, by community and then by vertex.
with_probabilities <- function(fit, all) {
  is_member <- all$probability > 0.5
  of_members <- `names<-`(all$probability[is_member], names(fit$membership)[all$vertex[is_member]])
  fit$probability <- unpack_sets(of_members, lengths(fit$communities))
  fit$outsiders <- list2DF(lapply(all, `[`, !is_member))
  fit
}

# Keeps the labels of the `given` groups, and says which were dropped.
with_given <- function(fit, given) {
  is_kept <- seq_along(given$sets) %in% which(lengths(fit$communities) > 0)
  if (any(is_kept) && !identical(as.character(given$labels), as.character(seq_along(is_kept)))) {
    fit$statistics$label <- given$labels
  }
  dropped <- as.character(given$labels[!is_kept & lengths(given$sets) > 0])
  if (length(dropped) > 0) {
    notify("dropped", c(
      "{big(length(dropped))} of {count_of(length(is_kept), 'group')} dissolved or did not pass the
       test: {toString(dropped, width = 60)}.",
      i = if (any(is_kept)) "Each is left empty, so that the others keep their numbers."
    ))
  }
  fit
}

# A member with a lower probability is called doubtful in prints and plots.
sure_probability <- 0.9

# The `homes` of the `known` vertices, and for the new ones their most probable community.
predict_posterior <- function(fit, network, known, was) {
  new <- run_rust(rs_sweeps, network$pointer, known$sets, known$new, NULL)
  new <- lapply(new, `[`, new$probability > 0.5)
  best <- order(-new$probability)
  best <- best[!duplicated(new$vertex[best])]
  at <- new$vertex[best]
  list(
    homes = replace(known$homes, at, new$community[best]),
    probability = replace(vertex_table(fit)$probability[was], at, new$probability[best]),
    members = new$vertex
  )
}
