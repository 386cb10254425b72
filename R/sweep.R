#' See how the result depends on alpha
#'
#' Runs [essc()] at several levels, as in the paper's sensitivity tables. The
#' network is converted, and its seeds are made, once.
#'
#' @inheritParams essc
#' @param alpha The levels to try.
#' @param reference The level whose background the others are compared with. By
#'   default, the one in `alpha` nearest to 0.05.
#' @return A tibble of class `essc_sweep` with a row for each level: `alpha`,
#'   the columns of [glance.essc()], and `background_jaccard`, the Jaccard match
#'   of its background with that at `reference`. `plot()` draws it, and
#'   [ggplot2::autoplot()] returns the plot undrawn.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(600, 30, mu = 0.3, background_share = 0.3)
#' sweep <- essc_sweep(g)
#' sweep
#' plot(sweep)
essc_sweep <- function(g, alpha = seq(0.01, 0.1, 0.01), ..., reference = NULL, seeds = "auto",
                       evidence = c("vertex", "group", "likely", "separated"), resolution = 1,
                       null = c("binomial", "poisson"), weights = NULL, strengths = NULL,
                       scoring = c("rank", "adaptive"), directed = FALSE, max_overlap = 0.5,
                       ends = NULL, threads = getOption("essc.threads", 2L),
                       progress = interactive()) {
  check_no_dots(...)
  if (!is.numeric(alpha) || length(alpha) == 0) {
    refuse("argument", "{.arg alpha} must be numbers above 0 and below 1, not {describe(alpha)}.")
  }
  alpha <- vapply(seq_along(alpha), \(k) check_alpha(alpha[k], sprintf("alpha[%d]", k)), 0)
  reference <- check_alpha(reference %||% alpha[which.min(abs(alpha - 0.05))], "reference")
  weighting <- with_direction(new_weighting(weights, strengths, scoring), directed)
  settings <- new_settings(seeds, evidence, resolution, null, weighting, max_overlap)
  runner <- new_runner(threads, progress)
  network <- local_network(g, weighting, runner, ends)

  at <- c(which(abs(alpha / reference - 1) < 1e-9), length(alpha) + 1)[1]
  levels <- c(alpha, if (at > length(alpha)) reference)
  fits <- extract(network, levels, seeds, settings, runner, may_search = FALSE)
  if (is.null(network$doubt)) note_near_points(lapply(fits, `[[`, "graph"))
  base <- is.na(fits[[at]]$membership)
  row <- function(fit) {
    own <- is.na(fit$membership)
    jaccard <- if (any(own | base)) sum(own & base) / sum(own | base) else 1
    data.frame(alpha = fit$settings$alpha, fit_summary(fit), background_jaccard = jaccard)
  }
  table <- do.call(rbind, lapply(fits[seq_along(alpha)], row))
  tibble::new_tibble(table, reference = reference, class = "essc_sweep")
}
