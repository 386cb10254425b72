#' Find significant modules of correlated variables
#'
#' Finds sets of columns that are more correlated with each other than chance would give, such as
#' co-expressed genes or the items of one scale. Columns in no module are background, and unrelated
#' columns give no module at all. Use this in place of [essc()] for anything made of correlations.
#'
#' Each column is replaced by the normal scores of its ranks, so its unit, its skew and its outliers
#' do not matter. A module is a set of at least three columns with signs, and its *score* is their
#' signed sum. Each column joins the module whose score it correlates with most, if that correlation
#' is significant without the column itself. Modules that do not differ are merged, and each must be
#' significant as a whole. The result is the same on every run and for any number of threads.
#' `vignette("modules", package = "essc")` has an example, the formulas and comparisons.
#'
#' @section Limits:
#' The rows must be independent. Repeated measures, or a time series that is not differenced, make
#' unrelated columns look correlated. Whatever moves many columns at once, such as a batch or a
#' sequencing depth, gives modules of its own unless it is in `adjust`. Modules do not overlap, and
#' a continuum such as the cell cycle is cut into several.
#'
#' With under ten rows, or a column that is mostly one value, a module must also beat the best one
#' in 19 shuffled copies of the table. That takes twenty times as long.
#'
#' @param x A matrix or data frame of numbers, with a row for each sample and a column for each
#'   variable. It may have missing values, and logical or ordered columns. A constant column is
#'   background. With `n`, `x` is a correlation matrix.
#' @param alpha The false discovery rate at which columns are placed, and the largest E-value of a
#'   module.
#' @param adjust Covariates to regress out of every column first: a vector, or a matrix or data
#'   frame, with a value or a row for each sample. Make codes, such as batch numbers, into a factor.
#' @param n The number of samples, if `x` is a correlation matrix. The test then takes the variables
#'   to be normal, and the result has no `scores`.
#' @param resolution How finely the columns are divided at the start. A higher one can find smaller
#'   modules, but those that do not differ are merged again.
#' @inheritParams essc
#' @return A fit whose vertices are the columns, of the classes `essc_modules` and `essc`. It can be
#'   stored with [saveRDS()].
#' * `communities`, `background`, `membership` and `p_values`, as in [essc()].
#' * `correlation`: shaped like `p_values`, each member's correlation with the score of the rest of
#'   its module, which is WGCNA's kME. Its sign is the member's, and at least half are positive.
#' * `scores`: a matrix of samples by modules, each with mean 0 and standard deviation 1. They serve
#'   as WGCNA's eigengenes do.
#' * `statistics`, with a row for each module, and `settings`. The rest is for essc's own use.
#'
#' [tidy.essc_modules()] has the tables, [predict.essc_modules()] scores new samples, and
#' [plot.essc_modules()] draws the heat map. [essc_stability()], [essc_profile()] and
#' [essc_compare()] take the result as they take any fit.
#' @export
#' @examples
#' # Three hidden factors with ten columns each, and twenty unrelated columns.
#' set.seed(1)
#' factors <- matrix(rnorm(100 * 3), 100)
#' x <- cbind(factors[, rep(1:3, each = 10)], matrix(0, 100, 20)) + rnorm(100 * 50)
#' modules <- essc_modules(x)
#' modules
#' tidy(modules)
#' cor(modules$scores, factors)
#' plot(modules)
essc_modules <- function(x, alpha = 0.05, ..., adjust = NULL, n = NULL, resolution = 2,
                         threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  check_given("x")
  settings <- list(
    alpha = check_alpha(alpha), resolution = check_resolution(resolution), evidence = "modules"
  )
  runner <- new_runner(threads, progress)
  x <- as_numbers(x, "x")
  if (is.null(n)) {
    check_samples(x)
    covariates <- learn_covariates(adjust, x)
    design <- covariate_design(covariates, adjust, nrow(x))
  } else {
    n <- check_number(n, "one whole number of at least 5", \(n) n >= 5 && n == round(n), "n")
    x <- as_correlations(x, adjust)
    covariates <- design <- NULL
  }
  found <- run_rust(rs_modules, x, design, n, settings, runner = runner)
  settings[c("n", "adjust")] <- list(n %||% as.double(nrow(x)), as.character(names(covariates)))
  fit <- new_modules(found, x, settings)
  shown <- heat_map_columns(fit)
  if (is.null(n)) {
    fit$table <- list(outline = table_outline(x), covariates = covariates, design = design)
    fit$table$scales <- lapply(found$members, \(j) learn_scale(x[, j], design))
    scores <- signed_sums(fit, x, design)
    fit$table$spread <- sqrt(colSums(scores^2) / (nrow(x) - 1))
    fit$scores <- sweep(scores, 2, fit$table$spread, "/")
    scaled <- vapply(shown, \(j) on_scale(x[, j], learn_scale(x[, j], design), design), x[, 1])
  }
  correlation <- if (is.null(n)) crossprod(scaled) else x[shown, shown]
  fit$heat_map <- list(columns = shown, correlation = unname(round(correlation, 2)))
  fit
}

new_modules <- function(found, x, settings) {
  columns <- list(names = colnames(x))
  members <- name_positions(found$members, columns)
  by_module <- \(values) unpack_sets(`names<-`(values, names(members)), found$size)
  module <- rep(seq_along(found$size), found$size)
  membership <- replace(rep(NA_integer_, ncol(x)), members, module)
  structure(class = c("essc_modules", "essc"), list(
    communities = by_module(members),
    background = name_positions(which(is.na(membership)), columns),
    membership = `names<-`(membership, colnames(x)),
    p_values = by_module(exp(found$log_p)),
    correlation = by_module(found$correlation),
    scores = NULL,
    statistics = data.frame(
      community = seq_along(found$size), found[c("size", "mean_correlation", "log10_e_value")],
      n_negative = tabulate(module[found$correlation < 0], length(found$size))
    ),
    settings = settings,
    format_version = current_formats[["essc_modules"]]
  ))
}

# Enough to tell that a table is not the one that was fitted.
table_outline <- function(x) {
  list(dim = dim(x), names = colnames(x), means = colMeans(x, na.rm = TRUE), first = x[1, ])
}

module_stability <- function(fit, g, draws, drop, runner) {
  if (is.null(fit$table)) {
    refuse("argument", c(
      "{.arg fit} was made from correlations, so it has no rows to draw again.",
      i = "Fit the table of samples itself."
    ))
  }
  if (missing(g)) refuse("input", "{.arg g} is missing. Give the table that was fitted.")
  x <- silently(as_numbers(g, "g"))
  if (!isTRUE(all.equal(table_outline(x), fit$table$outline, check.names = FALSE))) {
    refuse("mismatch", c(
      "{.arg fit} was fitted to another table, or to its rows or columns in another order.",
      i = "Give the table that was fitted, or run {.fn essc_modules} on this one."
    ))
  }
  recipe <- list(
    sets = pack_sets(fit$communities), settings = fit$settings, covariates = fit$table$design
  )
  result <- run_rust(rs_module_stability, x, recipe, draws, drop, runner = runner)
  new_stability(result, fit, drop, "rows")
}

check_of_network <- function(fit) {
  if (inherits(fit, "essc_modules")) {
    refuse("argument", c(
      "This needs the fit of a network, and these are the modules of a table.",
      i = "To use them as sets of a network's vertices, give their {.code $communities}."
    ))
  }
}
