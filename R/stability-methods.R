#' Tables of stability
#'
#' The result of [essc_stability()] as a table with a row for each community, for the whole, for
#' each vertex or for each membership.
#'
#' @param x A result of [essc_stability()].
#' @inheritParams tidy.essc
#' @param ... Not used.
#' @return
#' * `tidy()` has a row for each `community`: its `size`, and its `stability`, `dissolved`,
#'   `merged_with` and `merged`, as in [essc_stability()].
#' * `glance()` has one row: `n_communities`, the `mean_stability` of the communities, weighted by
#'   their sizes, `times`, `drop` and `n_empty`.
#' * `augment()` has a row for each `vertex`, with its main `community` and its `frequency` there.
#'   Both are `NA` for the background.
#' * `as.data.frame()` has the same columns, and a row for each membership.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(400, 12, mu = 0.4)
#' stability <- essc_stability(essc(g, evidence = "likely"), g, times = 10)
#' tidy(stability)
#' glance(stability)
#' augment(stability)
tidy.essc_stability <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  tibble::tibble(
    community = seq_along(x$communities), size = lengths(x$communities),
    !!!x[c("stability", "dissolved", "merged_with", "merged")]
  )
}

#' @rdname tidy.essc_stability
#' @export
glance.essc_stability <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  sizes <- community_sizes(x)
  mean <- stats::weighted.mean(x$stability[!is.na(x$stability)], sizes)
  tibble::tibble(
    n_communities = length(sizes), mean_stability = if (length(sizes) > 0) mean else NA_real_,
    !!!x[c("times", "drop", "n_empty")]
  )
}

#' @rdname tidy.essc_stability
#' @export
augment.essc_stability <- function(x, data = NULL, ...) {
  warn_unused(...)
  x <- as_current(x)
  table <- tibble::tibble(
    vertex = vertex_ids(x), community = unname(x$membership),
    frequency = member_frequencies(x)[main_memberships(x)]
  )
  if (is.null(data)) table else join_vertices(data, table)
}

#' @rdname tidy.essc_stability
#' @export
as.data.frame.essc_stability <- function(x, row.names = NULL, # nolint: object_name.
                                         optional = FALSE, ...) {
  warn_unused(...)
  x <- as_current(x)
  held <- memberships(x)
  data.frame(
    vertex = vertex_ids(x)[held$vertex], community = held$community,
    frequency = member_frequencies(x)
  )
}

member_frequencies <- function(x) {
  as.double(unlist(x$frequency, use.names = FALSE))
}

#' @export
print.essc_stability <- function(x, ...) {
  result <- as_current(x)
  stability <- result$stability[!is.na(result$stability)]
  frequency <- member_frequencies(result)
  listed <- if (length(stability) <= 10) {
    paste(sprintf("%.2f", stability), collapse = " ")
  } else {
    spread <- stats::quantile(stability, c(0, 1, 0.5))
    sprintf("%.2f to %.2f, median %.2f", spread[1], spread[2], spread[3])
  }
  writeLines(c(
    wrap_heading(paste("ESSC stability:", describe_refits(result))),
    paste0(
      count_of(length(stability), "community", "communities"), "; the refits found ",
      paste(big(unique(range(result$n_found))), collapse = " to ")
    ),
    if (length(stability) > 0) {
      c(
        paste0("  Stability:  ", listed),
        paste0("  Dissolved:  ", big(sum(result$dissolved > 0.5, na.rm = TRUE)), " in most refits"),
        paste0(
          "  Members:    ", big(sum(frequency < 0.5)), " of ", big(length(frequency)),
          " came back in under half of the refits"
        )
      )
    },
    paste0("  Empty:      ", big(result$n_empty), " of ", count_of(result$times, "refit"))
  ))
  invisible(x)
}

describe_refits <- function(x) {
  paste0(
    count_of(x$times, "refit"), " in random orders",
    if (x$drop > 0) paste0(", without ", format(100 * x$drop), "% of the ", x$dropped)
  )
}
