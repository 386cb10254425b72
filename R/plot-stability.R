#' Draw the stability of communities
#'
#' For each community, a diamond marks its stability and circles mark its members' frequencies. A
#' community whose members come back but whose stability is low has merged with another. Of more
#' than 40 communities, the picture shows each one's stability against its size.
#'
#' @param x,object A result of [essc_stability()].
#' @param ... Must be empty.
#' @return A ggplot, which `plot()` returns invisibly.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(400, 12, mu = 0.4)
#' plot(essc_stability(essc(g, evidence = "likely"), g, times = 10))
plot.essc_stability <- function(x, ...) {
  draw(autoplot.essc_stability(x, ...))
}

#' @rdname plot.essc_stability
#' @exportS3Method ggplot2::autoplot
autoplot.essc_stability <- function(object, ...) { # nolint: object_name.
  check_no_dots(...)
  x <- as_current(object)
  table <- tidy(x)[lengths(x$communities) > 0, ]
  if (nrow(table) == 0) {
    return(plot_note("No communities: every vertex is background."))
  }
  is_few <- nrow(table) <= 40
  plot <- if (is_few) stability_by_community(x, table) else stability_by_size(table)
  plot +
    ggplot2::geom_hline(yintercept = 0.5, linetype = "dashed", colour = "grey40") +
    ggplot2::scale_y_continuous(limits = c(0, 1)) +
    theme_essc() +
    caption(
      if (is_few) "Diamonds are stability: the mean Jaccard index with the best match in a refit.",
      if (is_few) "Circles are members, by the share of the refits in which they came back.",
      if (!is_few) "Each point is a community: its mean Jaccard index with its match in a refit.",
      paste0("From ", describe_refits(x), "; ", big(x$n_empty), " found nothing.")
    )
}

stability_by_community <- function(x, table) {
  members <- as.data.frame(x)
  members$community <- factor(members$community, table$community)
  colours <- community_colours[fit_palette(x, table$community)$colour]
  table$community <- factor(table$community)
  # Members are counted in steps, so that the circles of a community do not pile up.
  ggplot2::ggplot(table, ggplot2::aes(.data$community, .data$stability)) +
    ggplot2::geom_count(
      ggplot2::aes(y = round(.data$frequency * 20) / 20, colour = .data$community), members,
      alpha = 0.75, stroke = 0, show.legend = c(colour = FALSE)
    ) +
    ggplot2::geom_point(shape = 23, fill = "white", size = 2.4, stroke = 0.9) +
    ggplot2::scale_colour_manual(values = colours) +
    ggplot2::scale_size("Members",
      range = c(1.3, min(9, 150 / nrow(table))), breaks = \(n) unique(pmax(round(pretty(n, 3)), 1))
    ) +
    ggplot2::scale_x_discrete(guide = ggplot2::guide_axis(n.dodge = 1 + (nrow(table) > 25))) +
    ggplot2::labs(x = "Community", y = "Stability, and members' frequencies")
}

stability_by_size <- function(table) {
  ggplot2::ggplot(table, ggplot2::aes(.data$size, .data$stability)) +
    ggplot2::geom_point(
      colour = community_colours[1], stroke = 0, size = 2, alpha = min(0.8, 15 / sqrt(nrow(table)))
    ) +
    ggplot2::scale_x_log10(labels = big) +
    ggplot2::labs(x = "Vertices in the community (log scale)", y = "Stability")
}
