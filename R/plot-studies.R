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
    ggplot2::labs(x = "Significance level (alpha)", y = NULL) +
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
  nmi = "Agreement (cover NMI)", jaccard = "Jaccard match", f1 = "Agreement (F1)",
  background_share = "Share in background"
)

setting_labels <- c(
  n = "Vertices", mean_degree = "Mean degree", max_degree = "Greatest degree",
  mu = "Share of edges between communities (mu)",
  mu_weights = "Share of weight between communities",
  share = "Share of vertices in the community", kappa = "Density ratio",
  overlap_share = "Share of members in two communities", background_share = "Share in background",
  sizes = "Sizes", min_size = "Least size", max_size = "Greatest size",
  degree_exponent = "Degree exponent", size_exponent = "Size exponent", model = "Model"
)

# A strip has less room than an axis.
strip_labels <- c(
  mu = "Edge mixing", mu_weights = "Weight mixing", share = "Community's share",
  overlap_share = "Overlap", background_share = "Background", setting_labels
)

model_labels <- c(lfr = "LFR", embedded = "one community", `erdos-renyi` = "Erdos-Renyi")

in_words <- function(names, labels) {
  ifelse(names %in% names(labels), labels[names], gsub("_", " ", names))
}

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
  styles <- method_styles(unique(as.character(table$method)))
  # ggplot2 draws lines in the order of the levels, and points in that of the rows.
  table$method <- factor(table$method, styles$method[order(styles$layer)])
  table <- table[order(table$method), ]
  steps <- sort(unique(table[[along]]))
  is_log <- is_geometric(steps)
  is_line <- length(steps) > 1

  ggplot2::ggplot(table, ggplot2::aes(.data[[along]], .data$median, colour = .data$method)) +
    score_layers(is_line) +
    method_scales(styles) +
    setting_scale(steps, is_log) +
    ggplot2::facet_wrap("panel") +
    ggplot2::expand_limits(y = 0:1) +
    ggplot2::labs(
      x = paste0(in_words(along, setting_labels), if (is_log) " (log scale)"),
      y = toString(in_words(unique(as.character(table$metric)), metric_labels))
    ) +
    caption(if (is_line) "Medians, with the quartiles shaded." else "Medians, with quartiles.") +
    theme_essc() +
    ggplot2::theme(
      legend.position = "top", legend.key.width = ggplot2::unit(2, "lines"),
      panel.spacing = ggplot2::unit(1, "lines")
    )
}

# Whether the steps are far more even on a log scale.
is_geometric <- function(steps) {
  unevenness <- \(x) max(diff(x)) / min(diff(x))
  length(steps) > 2 && steps[1] > 0 && steps[length(steps)] > 10 * steps[1] &&
    unevenness(steps) > 3 && unevenness(log(steps)) < unevenness(steps)
}

setting_scale <- function(steps, is_log) {
  labels <- \(x) format(x, scientific = FALSE, drop0trailing = TRUE, trim = TRUE, big.mark = ",")
  if (is_log) {
    ggplot2::scale_x_log10(labels = labels)
  } else if (length(steps) <= 5) {
    ggplot2::scale_x_continuous(breaks = steps, labels = labels)
  } else {
    ggplot2::scale_x_continuous(labels = labels)
  }
}

score_layers <- function(is_line) {
  points <- ggplot2::aes(shape = .data$method, size = .data$method)
  if (!is_line) {
    aside <- ggplot2::position_dodge(0.5)
    bars <- ggplot2::aes(ymin = .data$q1, ymax = .data$q3)
    return(list(
      ggplot2::geom_linerange(bars, position = aside, na.rm = TRUE),
      ggplot2::geom_point(points, position = aside, size = 2.2, na.rm = TRUE)
    ))
  }
  band <- ggplot2::aes(ymin = .data$q1, ymax = .data$q3, fill = .data$method)
  lines <- ggplot2::aes(linetype = .data$method, linewidth = .data$method)
  list(
    ggplot2::geom_ribbon(band, colour = NA, alpha = 0.1, na.rm = TRUE, show.legend = FALSE),
    ggplot2::geom_line(lines, na.rm = TRUE),
    ggplot2::geom_point(points, na.rm = TRUE)
  )
}

# Our methods are thicker, and drawn over the others. The first of them is solid,
# and shows through the gaps in the rest. The others' points are open, and show around ours.
method_styles <- function(methods) {
  is_ours <- startsWith(methods, "essc")
  styles <- data.frame(method = c(methods[is_ours], methods[!is_ours]))
  pick <- \(own, other) c(rep_len(own, sum(is_ours)), rep_len(other, sum(!is_ours)))
  own <- c(1, 7, 9, 3, 4)
  other <- setdiff(c(2, 8, 6, 4, 5, 3, 9, 7, 1), utils::head(own, sum(is_ours)))
  styles$colour <- community_colours[pick(own, other)]
  styles$shape <- pick(c(16, 17, 18, 15, 20), c(1, 2, 0, 5, 6, 3, 4))
  styles$size <- pick(c(2, 1.5, 1.5, 0.9, 0.9), 2.3)
  styles$linetype <- pick(c("solid", "44", "12", "2612", "17"), "solid")
  styles$linewidth <- pick(c(0.9, 0.65, 0.65, 0.65, 0.65), 0.4)
  styles$layer <- pick(2, 1)
  styles
}

method_scales <- function(styles) {
  scale <- function(aesthetic, values = styles[[aesthetic]]) {
    ggplot2::scale_discrete_manual(aesthetic,
      name = NULL, values = rlang::set_names(values, styles$method), limits = styles$method,
      guide = ggplot2::guide_legend(nrow = ceiling(nrow(styles) / 4), byrow = TRUE)
    )
  }
  list(
    scale("colour"), scale("fill", styles$colour), scale("shape"), scale("linetype"),
    scale("linewidth"), scale("size")
  )
}

panel_labels <- function(settings) {
  if (all(c("min_size", "max_size") %in% names(settings))) {
    sizes <- paste(settings$min_size, "to", settings$max_size)
    settings$sizes <- ifelse(is.na(settings$min_size), NA, sizes)
    settings[c("min_size", "max_size")] <- NULL
  }
  if (ncol(settings) == 0) {
    return("")
  }
  line <- function(name, values) {
    if (name == "model") values <- in_words(as.character(values), model_labels)
    paste0(in_words(name, strip_labels), ": ", ifelse(is.na(values), "default", paste(values)))
  }
  labels <- do.call(paste, c(unname(Map(line, names(settings), settings)), sep = "\n"))
  factor(labels, unique(labels))
}
