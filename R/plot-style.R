# What the plots share: colours, legend and theme.

community_colours <- c(
  "#332288", "#CC6677", "#117733", "#88CCEE", "#DDCC77", "#882255", "#44AA99", "#999933", "#AA4499"
)
background_colour <- "#BBBBBB"

# Each community's key in the legend; NA is the background.
colour_key <- function(community) {
  key <- (community - 1) %% length(community_colours) + 1
  factor(ifelse(is.na(key), "background", key), c(seq_along(community_colours), "background"))
}

scale_fill_community <- function(communities, has_background) {
  key <- colour_key(communities)
  label <- function(ids) {
    toString(if (length(ids) > 3) c(ids[1:2], "...") else ids)
  }
  labels <- vapply(split(communities, key, drop = TRUE), label, character(1))
  if (has_background) labels["background"] <- "Background"
  ggplot2::scale_fill_manual(
    "Community",
    values = rlang::set_names(c(community_colours, background_colour), levels(key)),
    breaks = names(labels), labels = unname(labels),
    guide = ggplot2::guide_legend(order = 1, override.aes = list(size = 3.5))
  )
}

theme_essc <- function() {
  ggplot2::theme_minimal() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      legend.key.size = ggplot2::unit(0.9, "lines"),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.caption = ggplot2::element_text(hjust = 0, colour = "grey30"),
      plot.caption.position = "plot"
    )
}

theme_no_axes <- function() {
  blank <- ggplot2::element_blank()
  theme_essc() + ggplot2::theme(panel.grid = blank, axis.text = blank, axis.title = blank)
}

plot_note <- function(text) {
  ggplot2::ggplot() +
    ggplot2::annotate("text", x = 0, y = 0, label = text) +
    theme_no_axes()
}

caption <- function(...) {
  text <- c(...)
  ggplot2::labs(caption = if (length(text) > 0) {
    paste(strwrap(paste(text, collapse = " "), 85), collapse = "\n")
  })
}
