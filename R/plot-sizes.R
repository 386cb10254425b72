# Community sizes: a bar each while they are few, then a histogram.

plot_sizes <- function(fit) {
  table <- fit$statistics
  if (nrow(table) == 0) {
    return(plot_note("No communities: every vertex is background."))
  }
  plot <- if (nrow(table) <= 30) size_bars(table) else size_histogram(table)
  plot + theme_essc() + ggplot2::theme(legend.position = "top") + caption(paste0(
    count_of(nrow(table), "community", "communities"), ". Background: ",
    big(length(fit$background)), " of ", big(fit$graph$n_vertices), " vertices."
  ))
}

size_bars <- function(table) {
  kinds <- c("Also in another", "Only in this community")
  bars <- data.frame(
    community = factor(table$community),
    key = colour_key(table$community),
    kind = factor(rep(kinds, each = nrow(table)), kinds),
    count = c(table$n_shared, table$size - table$n_shared)
  )
  ggplot2::ggplot(bars, ggplot2::aes(.data$community, .data$count)) +
    ggplot2::geom_col(ggplot2::aes(fill = .data$key, alpha = .data$kind), width = 0.8) +
    scale_fill_community(table$community, FALSE) +
    ggplot2::scale_alpha_manual(NULL, values = c(0.4, 1)) +
    ggplot2::guides(fill = "none", alpha = ggplot2::guide_legend(reverse = TRUE)) +
    ggplot2::labs(x = "Community", y = "Vertices")
}

size_histogram <- function(table) {
  kinds <- c("Overlaps another", "Stands alone")
  table$kind <- factor(kinds[1 + (table$n_shared == 0)], kinds)
  # Bins end between whole numbers, or small sizes would leave gaps.
  ends <- exp(seq(log(min(table$size)), log(max(table$size) + 1), length.out = 25))
  ggplot2::ggplot(table, ggplot2::aes(.data$size, fill = .data$kind)) +
    ggplot2::geom_histogram(breaks = unique(round(ends)) - 0.5, colour = "white", linewidth = 0.2) +
    ggplot2::geom_rug(data = table[!duplicated(table$size), ], colour = "grey30", linewidth = 0.2) +
    ggplot2::scale_x_log10(labels = big) +
    ggplot2::scale_y_continuous(labels = big) +
    ggplot2::scale_fill_manual(NULL, values = community_colours[c(4, 1)], drop = FALSE) +
    ggplot2::labs(x = "Vertices in the community (log scale)", y = "Communities")
}
