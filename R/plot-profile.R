#' Draw what communities are made of
#'
#' A table of tiles, with a column for each community and a row for each level. A tile has the
#' number of members at that level, its colour compares that with the expected number, and it is
#' framed if `p_adjusted` is at most 0.05. For a variable of numbers it has the members' mean.
#'
#' It shows the first 25 communities and at most 25 levels, taking first the level that is most
#' significant in each community. To choose others, plot a subset of the rows.
#'
#' @param x,object A result of [essc_profile()], or some of its rows.
#' @param ... Must be empty.
#' @return A ggplot, which `plot()` returns invisibly.
#' @export
#' @examples
#' set.seed(1)
#' g <- igraph::sample_sbm(120, diag(0.4, 3) + 0.02, rep(40, 3))
#' plot(essc_profile(essc(g), data.frame(year = factor(rep(9:11, c(45, 40, 35))))))
plot.essc_profile <- function(x, ...) {
  draw(autoplot.essc_profile(x, ...))
}

#' @rdname plot.essc_profile
#' @exportS3Method ggplot2::autoplot
autoplot.essc_profile <- function(object, ...) { # nolint: object_name.
  check_no_dots(...)
  check_columns(object, c("community", "variable", "level", "n", "expected", "p_adjusted"))
  tiles <- if (nrow(object) > 0) profile_tiles(object)
  if (NROW(tiles) == 0) {
    return(plot_note("No community has a member at any level."))
  }
  has_numbers <- anyNA(tiles$level)
  ggplot2::ggplot(tiles, ggplot2::aes(.data$community, .data$row)) +
    ggplot2::geom_tile(ggplot2::aes(fill = .data$log2_ratio), colour = "grey90", linewidth = 0.3) +
    ggplot2::geom_tile(
      data = tiles[which(tiles$p_adjusted <= 0.05), ],
      fill = NA, colour = "black", linewidth = 0.5
    ) +
    ggplot2::geom_text(
      ggplot2::aes(label = .data$text),
      size = if (nlevels(tiles$community) > 15) 2.3 else 3
    ) +
    ggplot2::facet_grid(variable ~ ., scales = "free_y", space = "free_y", switch = "y") +
    ggplot2::scale_y_discrete(labels = \(row) cli::ansi_strtrim(sub("^\\d+ ", "", row), 32)) +
    ggplot2::scale_fill_gradient2("Times the\nexpected\n",
      low = "#88CCEE", mid = "grey96", high = "#CC6677", na.value = "white", limits = c(-3, 3),
      breaks = c(-3, -1.5, 0, 1.5, 3), labels = c("1/8 or less", "", "1", "", "8 or more")
    ) +
    ggplot2::labs(x = "Community", y = NULL) +
    theme_essc() +
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(), strip.placement = "outside",
      strip.text.y.left = ggplot2::element_text(angle = 0, face = "bold")
    ) +
    caption(
      "Tiles count members, and are framed where the adjusted p-value is at most 0.05.",
      if (has_numbers) "A mean is coloured by the odds that a member is above a vertex outside.",
      if (nrow(tiles) < nrow(object)) "Only some communities and levels are shown."
    )
}

max_profile_tiles <- 25

profile_tiles <- function(profile) {
  communities <- utils::head(sort(unique(profile$community)), max_profile_tiles)
  tiles <- as.data.frame(profile)[profile$community %in% communities, ]
  tiles <- tiles[order(tiles$p_adjusted), ]
  key <- paste(tiles$variable, tiles$level)
  leading <- order(replace(tiles$community, duplicated(tiles$community), NA))
  chosen <- unique(key[leading])
  is_cut <- length(chosen) > max_profile_tiles
  if (is_cut) chosen <- utils::head(intersect(chosen, key[tiles$n > 0]), max_profile_tiles)
  # Levels keep their own order if all are shown.
  variables <- attr(profile, "variables")
  own <- unlist(Map(\(name, levels) paste(name, levels %||% NA), names(variables), variables))
  if (!is_cut) chosen <- chosen[order(match(chosen, own))]
  tiles <- tiles[key %in% chosen, ]
  if (nrow(tiles) == 0) {
    return(NULL)
  }
  place <- match(key[key %in% chosen], chosen)

  is_number <- is.na(tiles$level)
  odds <- (tiles$above %||% NA) / (1 - (tiles$above %||% NA))
  ratio <- ifelse(is_number, odds, replace(tiles$n, tiles$n == 0, NA) / tiles$expected)
  tiles$log2_ratio <- pmin(pmax(log2(ratio), -3), 3)
  means <- formatC(signif(tiles$mean %||% NA_real_, 3), format = "g")
  tiles$text <- ifelse(is_number, trimws(means), ifelse(tiles$n > 0, tiles$n, ""))
  tiles$row <- stats::reorder(paste(place, ifelse(is_number, "mean", tiles$level)), -place)
  tiles$variable <- factor(tiles$variable, union(names(variables), tiles$variable))
  tiles$community <- factor(tiles$community)
  tiles
}
