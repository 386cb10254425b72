#' Score new samples on modules
#'
#' Gives each new sample its score on each module, on the scale of the samples that were fitted. A
#' new value gets the normal score that it would have had among those, so one beyond their range
#' counts as their most extreme, and a missing one as their mean.
#'
#' @param object A result of [essc_modules()], from a table of samples.
#' @param newdata A table with a row for each new sample. Its columns go by name if the fitted ones
#'   had names, and only the modules' members are needed. By default, the table that was fitted.
#' @param ... Must be empty.
#' @param adjust The new samples' covariates, if the fit had any.
#' @return A matrix of samples by modules, like the fit's `scores`.
#' @export
#' @examples
#' set.seed(1)
#' x <- matrix(rnorm(200), 100)[, rep(1:2, each = 8)] + rnorm(1600)
#' modules <- essc_modules(x[1:97, ])
#' predict(modules, x[98:100, ])
predict.essc_modules <- function(object, newdata = NULL, ..., adjust = NULL) {
  check_no_dots(...)
  fit <- as_current(object)
  if (is.null(fit$table)) {
    refuse("argument", c(
      "These modules were found in correlations, which do not say how to scale a sample.",
      i = "Fit the table of samples itself."
    ))
  }
  if (is.null(newdata)) {
    return(fit$scores)
  }
  x <- in_fitted_columns(newdata, fit)
  design <- covariate_design(fit$table$covariates, adjust, nrow(x))
  sweep(signed_sums(fit, x, design), 2, fit$table$spread, "/")
}

in_fitted_columns <- function(newdata, fit) {
  names <- names(fit$membership)
  members <- memberships(fit)$vertex
  if (!is.null(names) && !is.null(colnames(newdata)) && !identical(colnames(newdata), names)) {
    at <- match(names[members], colnames(newdata))
    is_bad <- is.na(at) | names[members] %in% names[duplicated(names)]
    if (any(is_bad)) {
      refuse("mismatch", c(
        "{.arg newdata} lacks one column of its own for {first_few(names[members][is_bad], 5)}.",
        i = "Give every member of a module, as {.code NA} if it was not measured."
      ))
    }
    x <- as_numbers(newdata[, at, drop = FALSE], "newdata")
    return(x[, match(seq_along(names), members), drop = FALSE])
  }
  x <- as_numbers(newdata, "newdata")
  if (ncol(x) != length(fit$membership)) {
    refuse("mismatch", c(
      "{.arg newdata} has {big(ncol(x))} columns, and the fitted table had
       {big(length(fit$membership))}.",
      i = "Give the same columns, in the same order."
    ))
  }
  x
}

signed_sums <- function(fit, x, design) {
  held <- memberships(fit)
  signs <- sign(member_correlations(fit))
  n_modules <- length(fit$communities)
  sums <- matrix(0, nrow(x), n_modules, dimnames = list(rownames(x), seq_len(n_modules)))
  for (at in seq_along(signs)) {
    term <- signs[at] * on_scale(x[, held$vertex[at]], fit$table$scales[[at]], design)
    sums[, held$community[at]] <- sums[, held$community[at]] + term
  }
  sums
}

normal_scores <- function(x, sorted) {
  halves <- findInterval(x, sorted) + findInterval(x, sorted, left.open = TRUE)
  stats::qnorm(pmin(pmax(halves, 1), 2 * length(sorted) - 1) / (2 * length(sorted)))
}

# What takes a column's values to their normal scores, less the covariates and of length 1.
learn_scale <- function(x, design) {
  is_known <- !is.na(x)
  sorted <- sort.int(unname(x[is_known]), method = "quick")
  design <- cbind(rep(1, length(x)), design)[is_known, , drop = FALSE]
  fit <- stats::.lm.fit(design, normal_scores(x[is_known], sorted))
  used <- seq_len(fit$rank)
  slopes <- replace(numeric(ncol(design)), fit$pivot[used], fit$coefficients[used])
  list(sorted = sorted, slopes = slopes, length = sqrt(sum(fit$residuals^2)))
}

on_scale <- function(x, scale, design) {
  expected <- scale$slopes[1] + if (is.null(design)) 0 else drop(design %*% scale$slopes[-1])
  rest <- (normal_scores(x, scale$sorted) - expected) / scale$length
  replace(rest, is.na(rest) | scale$length < 1e-7, 0)
}

as_covariates <- function(adjust, n) {
  if (is.null(adjust)) {
    return(list())
  }
  columns <- if (is.matrix(adjust)) as_table(adjust) else adjust
  if (!is.list(columns)) columns <- list(adjust = columns)
  is_plain <- vapply(columns, \(x) is.atomic(x) && length(x) == n, NA)
  if (!all(is_plain)) {
    refuse("mismatch", c(
      "{.arg adjust} must have a value or a row for each of the {count_of(n, 'sample')}.",
      i = "Give the covariates themselves, as a vector or a data frame, and not their names."
    ))
  }
  is_category <- vapply(columns, \(x) is.character(x) || is.factor(x) || is.logical(x), NA)
  columns <- Map(\(x, is) if (is) as.character(x) else as.double(x), columns, is_category)
  if (any(vapply(columns, \(x) anyNA(x) || any(is.infinite(x)), NA))) {
    refuse("argument", c(
      "{.arg adjust} has missing or infinite values.",
      i = "Leave out those samples, or fill the values in."
    ))
  }
  rlang::set_names(columns, make.names(rlang::names2(columns), unique = TRUE))
}

# The sorted levels or values of each covariate.
learn_covariates <- function(adjust, x) {
  learn <- \(x) sort(if (is.character(x)) unique(x) else x, method = "radix")
  covariates <- lapply(as_covariates(adjust, nrow(x)), learn)
  count <- \(x) if (is.character(x)) length(x) - 1 else min(1 + n_powers(x), n_distinct(x) - 1)
  n_terms <- sum(vapply(covariates, count, 0))
  if (n_terms > nrow(x) - 5) {
    refuse("argument", c(
      "{.arg adjust} takes {big(n_terms)} terms, which leave too few of {big(nrow(x))} samples.",
      i = "Give fewer covariates, and no column that names the samples."
    ))
  }
  covariates
}

# A column's normal scores are not linear in a covariate, and more samples can tell. So a number
# enters as it is, and by this many powers of its own normal scores.
n_powers <- function(values) {
  max(round(length(values)^(1 / 3) / 2), 1)
}

covariate_design <- function(covariates, adjust, n) {
  given <- as_covariates(adjust, n)
  if (setequal(names(given), names(covariates))) given <- given[names(covariates)]
  terms <- function(known, x) {
    if (typeof(known) != typeof(x) || (is.character(x) && !all(x %in% known))) {
      return(NULL)
    }
    if (is.character(x)) {
      return(1 * outer(x, known[-1], "=="))
    }
    cbind(x - mean(known), outer(normal_scores(x, known), seq_len(n_powers(known)), "^"))
  }
  columns <- if (length(given) == length(covariates)) Map(terms, covariates, given) else list(NULL)
  if (any(vapply(columns, is.null, NA))) {
    refuse("mismatch", c(
      "{.arg adjust} must have the fit's covariates, with no new level.",
      i = "The fit was adjusted for {if (length(covariates) > 0) names(covariates) else 'nothing'}."
    ))
  }
  unname(do.call(cbind, unname(columns)))
}
