#' Tables of modules
#'
#' The result of [essc_modules()] as a table with a row for each module, for the whole, for each
#' column or for each member. As in other fits, a module is a `community` and a column a `vertex`.
#'
#' @param x,object A result of [essc_modules()].
#' @param data For `augment()`: a data frame with a row for each column, such as annotations
#'   of the genes. It is matched as in [augment.essc()].
#' @param ... Not used.
#' @param row.names,optional Not used.
#' @return
#' * `tidy()` has a row for each module: its `size`, the `mean_correlation` of its members after
#'   their signs, `log10_e_value`, and `n_negative`, the members that run against the others.
#' * `glance()` and `summary()` have one row: `n_communities`, `mean_size`, `sd_size`,
#'   `background_share` and `n_samples`.
#' * `augment()` has a row for each column: its `community`, its `sign` there, its `correlation`
#'   with the score of the other members, and the `p_value` of that. These are `NA` for the
#'   background.
#' * `as.data.frame()` has the same for the members only, module by module.
#' @export
#' @examples
#' set.seed(1)
#' x <- matrix(rnorm(200), 100)[, rep(1:2, each = 8)] + rnorm(1600)
#' x[, 1] <- -x[, 1]
#' modules <- essc_modules(x)
#' tidy(modules)
#' augment(modules)
tidy.essc_modules <- function(x, ...) {
  warn_unused(...)
  tibble::as_tibble(as_current(x)$statistics)
}

#' @rdname tidy.essc_modules
#' @export
glance.essc_modules <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  sizes <- lengths(x$communities)
  tibble::tibble(
    n_communities = length(sizes), mean_size = if (length(sizes) > 0) mean(sizes) else NA_real_,
    sd_size = stats::sd(sizes), background_share = mean(is.na(x$membership)),
    n_samples = x$settings$n
  )
}

#' @rdname tidy.essc_modules
#' @export
summary.essc_modules <- function(object, ...) {
  warn_unused(...)
  as.data.frame(glance(object))
}

#' @rdname tidy.essc_modules
#' @export
augment.essc_modules <- function(x, data = NULL, ...) {
  warn_unused(...)
  x <- as_current(x)
  table <- tibble::tibble(vertex = vertex_ids(x), as.data.frame(x)[main_memberships(x), -1])
  if (is.null(data)) table else join_vertices(data, table)
}

#' @rdname tidy.essc_modules
#' @export
as.data.frame.essc_modules <- function(x, row.names = NULL, # nolint: object_name.
                                       optional = FALSE, ...) {
  warn_unused(...)
  x <- as_current(x)
  held <- memberships(x)
  data.frame(
    vertex = vertex_ids(x)[held$vertex], community = held$community,
    sign = as.integer(sign(member_correlations(x))), correlation = member_correlations(x),
    p_value = member_p_values(x)
  )
}

member_correlations <- function(fit) {
  as.double(unlist(fit$correlation, use.names = FALSE))
}

#' @export
print.essc_modules <- function(x, ...) {
  fit <- as_current(x)
  settings <- fit$settings
  n_columns <- length(fit$membership)
  share <- \(n) paste0(count_of(n, "variable"), " (", percent(n / n_columns), ")")
  writeLines(wrap_heading(toString(c(
    paste("ESSC modules:", count_of(n_columns, "variable")), count_of(settings$n, "sample"),
    paste("alpha =", format(settings$alpha)),
    if (settings$resolution != 2) paste("resolution =", format(settings$resolution)),
    if (length(settings$adjust) > 0) paste(count_of(length(settings$adjust), "covariate"), "out")
  ))))
  writeLines(if (length(fit$communities) == 0) {
    c(
      "No modules: every variable is background.",
      paragraphs("No set that was tried is more correlated than chance would explain.")
    )
  } else {
    means <- unique(sprintf("%.2f", range(fit$statistics$mean_correlation)))
    c(
      count_of(length(fit$communities), "module"),
      paste0("  Sizes:       ", format_sizes(lengths(fit$communities))),
      paste0("  Correlation: ", paste(means, collapse = " to "), " on average within one"),
      paste0("  Negative:    ", share(sum(fit$statistics$n_negative)), " against their module"),
      paste0("  Background:  ", share(length(fit$background)), " in none")
    )
  })
  invisible(x)
}
