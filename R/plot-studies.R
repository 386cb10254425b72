# Pictures of sweeps and benchmarks.

#' @rdname essc_sweep
#' @param x,object A result of `essc_sweep()`.
#' @export
plot.essc_sweep <- function(x, ...) {
  draw(ggplot2::autoplot(x, ...))
}

#' @rdname essc_sweep
#' @exportS3Method ggplot2::autoplot
autoplot.essc_sweep <- function(object, ...) { # nolint: object_name.
  check_no_dots(...)
  panels <- c(
    summary_labels[c("n_communities", "mean_size", "background_share")],
    background_jaccard = paste("Background's match with alpha =", attr(object, "reference"))
  )
  check_columns(object, c("alpha", names(panels)))
  long <- data.frame(
    alpha = object$alpha,
    panel = factor(rep(unname(panels), each = nrow(object)), panels),
    value = unlist(object[names(panels)], use.names = FALSE)
  )
  ggplot2::ggplot(long, ggplot2::aes(.data$alpha, .data$value)) +
    list(if (nrow(object) > 1) ggplot2::geom_line(colour = community_colours[1], na.rm = TRUE)) +
    ggplot2::geom_point(colour = community_colours[1], na.rm = TRUE) +
    ggplot2::expand_limits(y = 0:1) +
    ggplot2::scale_x_continuous(breaks = pretty) +
    ggplot2::scale_y_continuous(breaks = pretty) +
    ggplot2::facet_wrap("panel", scales = "free_y") +
    ggplot2::labs(y = NULL) +
    theme_essc()
}

#' @rdname essc_benchmark
#' @export
plot.essc_benchmark <- function(x, ...) {
  draw(ggplot2::autoplot(x, ...))
}

#' @export
plot.essc_benchmark_summary <- plot.essc_benchmark

#' @rdname essc_benchmark
#' @exportS3Method ggplot2::autoplot
autoplot.essc_benchmark <- function(object, ...) { # nolint: object_name.
  check_columns(object, c("n", run_columns))
  ggplot2::autoplot(summary(object), ...)
}

metric_labels <- c(
  nmi = "Cover NMI", jaccard = "Jaccard match", background_share = "Share in background"
)

#' @exportS3Method ggplot2::autoplot
autoplot.essc_benchmark_summary <- function(object, ...) { # nolint: object_name.
  check_no_dots(...)
  check_columns(object, c("n", "method", "metric", "q1", "median", "q3"))
  table <- as.data.frame(object)
  settings <- table[setting_columns(table)]
  # The numeric setting with the most values runs along x; the others make panels.
  n_values <- vapply(settings, \(x) length(unique(x)), integer(1))
  is_axis <- vapply(settings, \(x) is.numeric(x) && !anyNA(x), logical(1))
  along <- names(which.max(n_values[is_axis]))
  table$panel <- panel_labels(settings[n_values > 1 & names(settings) != along])
  table$method <- factor(table$method, unique(table$method))
  n_methods <- nlevels(table$method)

  ggplot2::ggplot(table, ggplot2::aes(.data[[along]], .data$median, colour = .data$method)) +
    list(if (n_values[along] > 1) quartile_band()) +
    ggplot2::geom_linerange(ggplot2::aes(ymin = .data$q1, ymax = .data$q3), na.rm = TRUE) +
    ggplot2::geom_point(ggplot2::aes(shape = .data$method), na.rm = TRUE) +
    ggplot2::scale_colour_manual(
      values = rep_len(community_colours[c(1, 4, 2, 3, 5:9)], n_methods),
      aesthetics = c("colour", "fill")
    ) +
    ggplot2::scale_shape_manual(values = rep_len(c(16, 1, 17, 15, 3, 4, 5), n_methods)) +
    ggplot2::facet_wrap("panel") +
    ggplot2::expand_limits(y = 0:1) +
    ggplot2::labs(
      y = toString(metric_labels[unique(table$metric)]), caption = "Medians, with quartiles.",
      colour = NULL, fill = NULL, shape = NULL
    ) +
    theme_essc() +
    ggplot2::theme(legend.position = "top", panel.spacing = ggplot2::unit(1, "lines"))
}

quartile_band <- function() {
  band <- ggplot2::aes(ymin = .data$q1, ymax = .data$q3, fill = .data$method)
  list(
    ggplot2::geom_ribbon(band, colour = NA, alpha = 0.15, na.rm = TRUE),
    ggplot2::geom_line(na.rm = TRUE)
  )
}

panel_labels <- function(settings) {
  if (all(c("min_size", "max_size") %in% names(settings))) {
    settings$sizes <- paste0(settings$min_size, "-", settings$max_size)
    settings[c("min_size", "max_size")] <- NULL
  }
  if (ncol(settings) == 0) {
    return("")
  }
  labels <- do.call(paste, c(unname(Map(paste, names(settings), "=", settings)), sep = "\n"))
  factor(labels, unique(labels))
}
