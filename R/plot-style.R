# What the plots share: theme, notes and captions.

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

caption <- function(..., width = 85) {
  text <- c(...)
  ggplot2::labs(caption = if (length(text) > 0) {
    paste(strwrap(paste(text, collapse = " "), width), collapse = "\n")
  })
}
