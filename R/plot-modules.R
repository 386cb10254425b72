#' Draw modules as a heat map
#'
#' The correlations of the columns' normal scores, ordered by module with the background last.
#' Within a module the columns go from the most positive member to the most negative. Of more than
#' 200 columns it shows an even sample, in which the background takes at most a quarter.
#'
#' @param x,object A result of [essc_modules()].
#' @param data The table that was fitted. It may be left out, since the result holds what is drawn.
#' @param ... Must be empty.
#' @return A ggplot, which `plot()` returns invisibly.
#' @export
#' @examples
#' set.seed(1)
#' plot(essc_modules(matrix(rnorm(300), 100)[, rep(1:3, 10)] + rnorm(3000)))
plot.essc_modules <- function(x, data = NULL, ...) {
  draw(autoplot.essc_modules(x, data, ...))
}

#' @rdname plot.essc_modules
#' @exportS3Method ggplot2::autoplot
autoplot.essc_modules <- function(object, data = NULL, ...) { # nolint: object_name.
  check_no_dots(...)
  fit <- as_current(object)
  columns <- fit$heat_map$columns
  n <- length(columns)
  r <- `diag<-`(fit$heat_map$correlation, NA)
  cells <- data.frame(x = c(col(r)) - 0.5, y = 0.5 - c(row(r)), correlation = c(r))
  axis <- list(n = n, blocks = community_blocks(unname(fit$membership[columns]), logical(n), 1:n))
  ids <- stats::na.omit(axis$blocks$community)
  palette <- fit_palette(fit, ids, near_in_a_row(ids))
  blocks <- axis$blocks[!is.na(axis$blocks$community), ]
  colours <- community_colours[colour_key(blocks$community, palette)]
  boxes <- data.frame(xmin = blocks$start, xmax = blocks$end)
  boxes[c("ymin", "ymax")] <- -boxes[2:1]
  roomy <- blocks[blocks$end - blocks$start >= 0.02 * n * nchar(blocks$community), ]
  named <- if (n <= 50) seq_len(n)
  limit <- max(abs(r), 0.1, na.rm = TRUE)

  ggplot2::ggplot() +
    ggplot2::geom_raster(ggplot2::aes(.data$x, .data$y, fill = .data$correlation), cells) +
    rectangles(boxes, fill = NA, colour = "black", linewidth = 0.3) +
    rectangles(along_top(blocks$start, blocks$end, c(0.006, 0.026), axis), fill = colours) +
    ggplot2::scale_fill_gradient2("Correlation",
      low = "#2166AC", high = "#B2182B", limits = c(-limit, limit), na.value = "grey70"
    ) +
    ggplot2::scale_x_continuous("Module",
      breaks = (roomy$start + roomy$end) / 2, labels = roomy$community, position = "top"
    ) +
    ggplot2::scale_y_continuous(NULL,
      breaks = 0.5 - named, labels = strtrim(as.character(vertex_ids(fit))[columns[named]], 24)
    ) +
    ggplot2::coord_equal(expand = FALSE) +
    theme_essc() +
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(), axis.text.y = ggplot2::element_text(size = 6)
    ) +
    caption(
      if (nrow(blocks) == 0) "No modules: every variable is background.",
      if (nrow(blocks) > 0) "Boxes are modules; any background is last.",
      if (n < length(fit$membership)) paste0("Shown: ", n, " of ", big(length(fit$membership)), ".")
    )
}

max_heat_map_columns <- 200

heat_map_columns <- function(fit) {
  held <- memberships(fit)
  members <- held$vertex[order(held$community, -member_correlations(fit))]
  background <- unname(fit$background)
  evenly <- \(x, most) x[round(seq(1, length(x), length.out = min(length(x), most)))]
  if (length(fit$membership) > max_heat_map_columns && length(members) > 0) {
    most <- min(length(members) / 3, max_heat_map_columns * min(mean(is.na(fit$membership)), 0.25))
    background <- evenly(background, ceiling(most))
  }
  members <- evenly(members, max_heat_map_columns - min(length(background), 50))
  c(members, evenly(background, max_heat_map_columns - length(members)))
}
