# The number of communities in a tree's cuts, against the resolution.

plot_scales <- function(tree) {
  steps <- scale_steps(check_scales(tree)$joins$resolution)
  width <- log(steps$end / steps$resolution)
  # The first and the last go on without end, so their widths say nothing.
  is_open <- seq_along(width) %in% c(1, length(width))
  longest <- utils::head(order(ifelse(is_open, Inf, -width)), 5)
  plateaus <- steps[union(longest[width[longest] > sum(width) / 25], length(width)), ]
  ends <- data.frame(resolution = max(steps$end), n_communities = max(steps$n_communities))

  ggplot2::ggplot(steps, ggplot2::aes(.data$resolution, .data$n_communities)) +
    ggplot2::geom_vline(xintercept = 1, linetype = "dashed", colour = "grey50") +
    ggplot2::geom_step(data = rbind(steps[names(ends)], ends), colour = community_colours[1]) +
    ggplot2::geom_text(
      ggplot2::aes(sqrt(.data$resolution * .data$end), label = big(.data$n_communities)), plateaus,
      vjust = -0.5, size = 3.2
    ) +
    ggplot2::scale_x_log10("Resolution", labels = plain_numbers) +
    ggplot2::scale_y_log10("Communities",
      breaks = \(limits) unique(pmax(round(grDevices::axisTicks(log10(limits), TRUE)), 1)),
      labels = plain_numbers, expand = ggplot2::expansion(c(0.05, 0.1))
    ) +
    theme_essc() +
    caption(
      "A long plateau is a scale at which the cut is stable. The dashed line marks the top of the",
      "tree. Get a cut with essc_cut(tree, k =) or essc_cut(tree, resolution =)."
    )
}

# A row for each stretch from a `resolution` to an `end`, over which the cut is the same.
scale_steps <- function(opens) {
  changes <- unique(opens[opens > 0])
  limits <- range(changes, 1) * c(0.5, 2)
  from <- c(limits[1], changes)
  data.frame(
    resolution = from, end = c(changes, limits[2]), n_communities = findInterval(from, opens) + 1
  )
}

plain_numbers <- function(x) {
  vapply(x, format, character(1), big.mark = ",", scientific = FALSE)
}
