# Community sizes: a bar each while they are few, then a histogram.

plot_sizes <- function(fit) {
  table <- fit$statistics[fit$statistics$size > 0, ]
  if (nrow(table) == 0) {
    return(plot_note("No communities: every vertex is background."))
  }
  held <- data.frame(memberships(fit), is_likely = likely_memberships(fit))
  # What the two kinds of member are called, if there are two.
  words <- if (!is.null(fit[["core"]])) c("core", "likely")
  if (has_probabilities(fit)) words <- c("sure", "doubtful")
  plot <- if (nrow(table) <= 30) {
    palette <- fit_palette(fit, table$community, near_in_a_row(table$community))
    size_bars(held, words, community_colours[palette$colour])
  } else if (!is.null(words)) {
    size_histogram(table$size, core_kinds(held, words), c(0, 0.35, 0.65, 0.88))
  } else {
    kinds <- c("Stands alone", "Overlaps another")
    size_histogram(table$size, factor(kinds[1 + (table$n_shared > 0)], kinds), c(0, 0.6))
  }
  plot + theme_essc() + ggplot2::theme(legend.position = "top") + caption(
    paste0(count_of(nrow(table), "community", "communities"), "."),
    if (!is.null(words)) {
      paste0("Memberships: ", toString(paste(big(tabulate(1 + held$is_likely, 2)), words)), ".")
    },
    paste0(
      "Background: ", big(length(fit$background)), " of ", big(fit$graph$n_vertices), " vertices."
    )
  )
}

# The shades say which kind of member, and a chip under each bar has the community's colour.
size_bars <- function(held, words, colours) {
  kinds <- c("Only in this community", "Also in another", "Likely member")
  if (!is.null(words)) {
    words <- paste0(toupper(substr(words, 1, 1)), substring(words, 2))
    kinds <- c(paste0(words[1], ", ", tolower(kinds[1:2])), paste(words[2], "member"))
  }
  kind <- ifelse(held$is_likely, 3, 1 + (tabulate(held$vertex)[held$vertex] > 1))
  counts <- table(community = held$community, kind = droplevels(factor(kinds[kind], rev(kinds))))
  bars <- as.data.frame(counts, responseName = "count")
  step <- 0.02 * max(rowSums(counts))
  chips <- data.frame(community = factor(rownames(counts), rownames(counts)), count = -1.5 * step)
  ggplot2::ggplot(bars[bars$count > 0, ], ggplot2::aes(.data$community, .data$count)) +
    ggplot2::geom_col(
      ggplot2::aes(fill = .data$kind),
      colour = "grey25", width = 0.8, linewidth = 0.3
    ) +
    ggplot2::geom_tile(data = chips, fill = colours, width = 0.8, height = 2 * step) +
    ggplot2::scale_fill_manual(NULL,
      values = rlang::set_names(c("grey35", "grey75", "white"), kinds),
      breaks = rev(levels(bars$kind))
    ) +
    ggplot2::labs(x = "Community", y = "Vertices")
}

# How much of each community is core.
core_kinds <- function(held, words) {
  share <- as.vector(tapply(!held$is_likely, held$community, mean))
  kinds <- paste(c("All", "Half or more", "Mostly", "All"), rep(words, each = 2))
  factor(kinds[1 + (share < 1) + (share < 0.5) + (share == 0)], kinds)
}

# `white` says how pale each level of `kind` is.
size_histogram <- function(size, kind, white) {
  fills <- rlang::set_names(tint(rep(community_colours[1], length(white)), white), levels(kind))
  table <- data.frame(size = size, kind = droplevels(kind))
  # Bins end between whole numbers, or small sizes would leave gaps.
  ends <- exp(seq(log(min(size)), log(max(size) + 1), length.out = 25))
  ggplot2::ggplot(table, ggplot2::aes(.data$size)) +
    ggplot2::geom_histogram(
      ggplot2::aes(fill = .data$kind),
      breaks = unique(round(ends)) - 0.5, colour = "white", linewidth = 0.2,
      position = ggplot2::position_stack(reverse = TRUE)
    ) +
    ggplot2::geom_rug(data = table[!duplicated(size), ], colour = "grey30", linewidth = 0.2) +
    ggplot2::scale_x_log10(labels = big) +
    ggplot2::scale_y_continuous(labels = big, breaks = \(limits) unique(floor(pretty(limits)))) +
    ggplot2::scale_fill_manual(NULL, values = fills, breaks = levels(table$kind)) +
    ggplot2::labs(x = "Vertices in the community (log scale)", y = "Communities")
}
