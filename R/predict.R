#' Carry a fit over to a changed network
#'
#' For when you have reported communities and then get more data. Vertices are matched by
#' name, and those of the fit keep their numbers, or stay background. Each new vertex is tested
#' against the communities' members as they are linked in `newdata`.
#'
#' The test is at the fit's level of evidence. With `"vertex"` or `"group"`, a new vertex must
#' be significant for a community at the fit's `alpha`. With `"likely"` or `"separated"`, it
#' joins the nearest one if it probably belongs there. With a result of [essc_posterior()], it
#' joins its most probable community, if that probability is above 0.5. To let the communities
#' themselves move, use `essc(newdata, seeds = fit)`; to follow them over many networks,
#' [essc_layers()].
#'
#' @param object A result of [essc()].
#' @param newdata A network in any form that [essc()] reads, with some of the fit's vertex names.
#'   By default, the network that was fitted.
#' @param ... Must be empty.
#' @param weights,strengths,ends The edges' counts or strengths and the columns of their ends, as in
#'   [essc()]. By default, those of the fit.
#' @return Each vertex's community, named, with `NA` for the background.
#'   `augment(fit, newdata = )` gives it as a table.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(400, 30, mu = 0.2, background_share = 0.2)
#' fit <- essc(igraph::delete_vertices(g, 1:8))
#' head(predict(fit, g), 8)
#' augment(fit, newdata = g)
predict.essc <- function(object, newdata = NULL, ..., weights = NULL, strengths = NULL,
                         ends = NULL) {
  check_no_dots(...)
  fit <- as_current(object)
  if (is.null(newdata)) {
    return(fit$membership)
  }
  table <- predicted_table(fit, newdata, weights = weights, strengths = strengths, ends = ends)
  rlang::set_names(table$community, if (is.character(table$vertex)) table$vertex)
}

predicted_table <- function(fit, newdata, ..., weights = NULL, strengths = NULL, ends = NULL) {
  check_no_dots(...)
  refuse_directed(fit, "predict")
  weighting <- fitted_weighting(fit, weights, strengths)
  network <- local_network(newdata, weighting, ends = ends %||% fitted_ends(fit, newdata))
  places <- fitted_places(fit, network, "The fit")
  sets <- carry_over(fit$communities, places)
  was <- match(seq_len(network$n), places)
  known <- list(sets = pack_sets(sets), homes = fit$membership[was], new = which(is.na(was)))
  if (fit$settings$evidence != "separated") report_doubts(network, known$sets)
  use_scoring(network, fit$scoring)
  posterior <- if (has_probabilities(fit)) predict_posterior(fit, network, known, was)
  # With no vertex left to place, the core only gives the p-values.
  if (!is.null(posterior)) known[c("homes", "new")] <- list(posterior$homes, integer())
  result <- run_rust(rs_predict, network$pointer, known, fit$settings)
  is_placed <- !is.na(result$homes)
  tibble::tibble(
    vertex = network[["names"]] %||% seq_len(network$n),
    degree = network$degree,
    community = result$homes,
    n_memberships = pmax(tabulate(c(known$sets$members, posterior$members), network$n), is_placed),
    p_value = ifelse(is_placed, exp(result$log_p), NA_real_),
    new = is.na(was),
    probability = posterior$probability
  )
}
