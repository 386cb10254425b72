# The adjacency matrix, ordered by community. Row i is drawn at y = -i.

# The most of each side that the background may take when there are communities.
max_background_side <- 0.25

plot_matrix <- function(fit, pairs) {
  n <- fit$graph$n_vertices
  is_shared <- n_memberships(fit) > 1
  held <- memberships(fit)
  is_main <- held$community == fit$membership[held$vertex]
  is_likely <- seq_len(n) %in% held$vertex[is_main & likely_memberships(fit)]
  order <- order(fit$membership, is_likely, fit$side %||% logical(n), is_shared, -fit$degree)
  community <- unname(fit$membership[order])
  side <- matrix_bins(n, sum(is.na(community)))
  bin <- integer(n)
  bin[order] <- side$bin
  n_bins <- max(bin)
  blocks <- community_blocks(community, is_likely[order], side$bin)
  palette <- matrix_palette(blocks, unname(fit$membership), pairs)
  has_cores <- !is.null(fit[["core"]])
  cells <- if (is.null(pairs$rank)) density_layers(pairs, bin) else strength_layer(pairs, bin)

  ggplot2::ggplot() +
    cells +
    block_layers(blocks, n_bins, palette) +
    likely_layer(blocks, n_bins) +
    block_numbers(blocks, n_bins, palette) +
    overlap_layer(tapply(is_shared, bin, mean)) +
    scale_fill_community(palette, anyNA(community)) +
    ggplot2::coord_equal(expand = FALSE, clip = "off") +
    theme_no_axes() +
    caption(
      paste0(
        "Vertices are ordered by main community, ", if (!is.null(fit$side)) "then by side, ",
        "then by degree."
      ),
      if (!is.null(pairs$rank)) "Darker is stronger.",
      if (has_cores) "Core members come first; the strips are hollow along likely members.",
      if (any(is_shared)) "The outer strip marks those in several communities.",
      if (side$squeezed) {
        paste0("The background (", percent(mean(is.na(community))), " of all) is compressed.")
      },
      if (any(blocks$is_rest)) "A black strip is communities too small to show one by one."
    )
}

# The bin of each place in the order.
matrix_bins <- function(n, n_background) {
  if (n <= 800) {
    return(list(bin = seq_len(n), squeezed = FALSE))
  }
  n_members <- n - n_background
  squeezed <- n_members > 0 && n_background / n > max_background_side
  share <- if (squeezed) max_background_side else n_background / n
  member_bins <- min(ceiling(300 * (1 - share)), n_members)
  background_bins <- ceiling(share * if (squeezed) member_bins / (1 - share) else 300)
  spread <- \(count, bins) ceiling(seq_len(count) * min(bins, count) / count)
  list(
    bin = c(spread(n_members, member_bins), member_bins + spread(n_background, background_bins)),
    squeezed = squeezed
  )
}

# For each cell, the mean over its pairs of `value`, which is 0 for those that are not joined.
cell_means <- function(pairs, bin, value) {
  n_bins <- max(bin)
  sums <- as.matrix(Matrix::sparseMatrix(
    bin[pairs$from], bin[pairs$to],
    x = rep_len(value, length(pairs$from)), dims = c(n_bins, n_bins)
  ))
  sizes <- as.double(tabulate(bin))
  (sums + t(sums)) / pmax(outer(sizes, sizes) - diag(sizes, n_bins), 1)
}

# Shades go by rank again, since cells of many pairs have means of any scale.
strength_layer <- function(pairs, bin) {
  means <- cell_means(pairs, bin, pairs$rank)
  darkness <- stats::ecdf(means[means > 0])(means)^2
  image <- matrix(ifelse(means > 0, grDevices::grey(0.93 * (1 - darkness)), "white"), max(bin))
  ggplot2::annotation_raster(image, 0, max(bin), -max(bin), 0)
}

density_layers <- function(pairs, bin) {
  n_bins <- max(bin)
  is_binned <- n_bins < length(bin)
  density <- cell_means(pairs, bin, 1)
  filled <- density[density > 0]
  limits <- if (is_binned && length(filled) > 0) stats::quantile(filled, c(0.1, 0.995)) else 1
  limits <- log10(c(min(limits, max(limits) / 10), max(limits)))
  darkness <- \(d) pmin(pmax((log10(d) - limits[1]) / diff(limits), 0), 1)
  shade <- \(d) grDevices::grey(0.96 * (1 - darkness(d)))
  image <- matrix(ifelse(density > 0, shade(density), "white"), n_bins)
  steps <- signif(10^seq(limits[2], limits[1], length.out = 4), 1)
  list(
    ggplot2::annotation_raster(image, 0, n_bins, -n_bins, 0),
    if (is_binned && length(filled) > 0) density_legend(steps, shade(steps))
  )
}

# The raster has no scale of its own, so invisible points carry its legend.
density_legend <- function(steps, shades) {
  labels <- format(steps, scientific = FALSE, drop0trailing = TRUE)
  if (steps[1] < 1) labels[1] <- paste0(labels[1], "+")
  list(
    ggplot2::geom_point(
      ggplot2::aes(0, 0, colour = .data$label), data.frame(label = labels),
      shape = 15, alpha = 0
    ),
    ggplot2::scale_colour_manual(
      "Share of\npairs joined",
      values = rlang::set_names(shades, labels), breaks = labels,
      guide = ggplot2::guide_legend(order = 2, override.aes = list(alpha = 1, size = 4.5))
    )
  )
}

# Where each community starts and ends along a side, and where its core members end.
community_blocks <- function(community, is_likely, bin) {
  end <- bin - 1 + sequence(tabulate(bin)) / tabulate(bin)[bin]
  last <- which(!duplicated(community, fromLast = TRUE))
  blocks <- data.frame(community = community[last], start = c(0, end[last])[seq_along(last)])
  blocks$end <- end[last]
  n_likely <- diff(c(0, cumsum(is_likely)[last]))
  blocks$core_end <- c(0, end)[last - n_likely + 1]
  blocks$is_rest <- !is.na(blocks$community) & blocks$end - blocks$start < max(bin) / 300 &
    blocks$community > length(community_colours)
  blocks
}

# Colours differ first between blocks that are close along the side, then along edges.
matrix_palette <- function(blocks, community, pairs) {
  ids <- blocks$community[!blocks$is_rest & !is.na(blocks$community)]
  apart <- \(lag, weight) new_ties(utils::head(ids, -lag), utils::tail(ids, -lag), weight)
  choose_colours(ids, rbind(apart(1, 10), apart(2, 2), edge_ties(community, pairs, ids)))
}

block_layers <- function(blocks, n_bins, palette) {
  width <- 0.02 * n_bins
  shown <- blocks[!blocks$is_rest, ]
  shown$key <- colour_key(shown$community, palette)
  outlined <- shown[!is.na(shown$community), ]
  near <- 0.3 * width
  far <- 1.3 * width
  along <- ggplot2::aes(
    xmin = .data$start, xmax = .data$end, ymin = near, ymax = far, fill = .data$key
  )
  down <- ggplot2::aes(
    ymin = -.data$start, ymax = -.data$end, xmin = -far, xmax = -near, fill = .data$key
  )
  square <- ggplot2::aes(
    xmin = .data$start, xmax = .data$end, ymin = -.data$start, ymax = -.data$end
  )
  whole <- data.frame(start = 0, end = n_bins)
  strip <- function(mapping) {
    list(ggplot2::geom_rect(mapping, whole, fill = "black"), ggplot2::geom_rect(mapping, shown))
  }
  list(
    strip(along), strip(down),
    ggplot2::geom_rect(square, whole, fill = NA, colour = "grey60", linewidth = 0.2),
    ggplot2::geom_rect(square, outlined,
      fill = NA, colour = community_colours[outlined$key], linewidth = 0.4
    )
  )
}

# Hollows out both strips along the likely members.
likely_layer <- function(blocks, n_bins) {
  likely <- blocks[!blocks$is_rest & blocks$core_end < blocks$end, ]
  if (nrow(likely) == 0) {
    return(NULL)
  }
  near <- 0.01 * n_bins
  far <- 0.022 * n_bins
  hollows <- rbind(
    data.frame(xmin = likely$core_end, xmax = likely$end, ymin = near, ymax = far),
    data.frame(xmin = -far, xmax = -near, ymin = -likely$end, ymax = -likely$core_end)
  )
  ggplot2::geom_rect(
    ggplot2::aes(xmin = .data$xmin, xmax = .data$xmax, ymin = .data$ymin, ymax = .data$ymax),
    hollows,
    fill = "white"
  )
}

# Once colours repeat, numbers tell apart the blocks that have room for one.
block_numbers <- function(blocks, n_bins, palette) {
  roomy <- blocks[!is.na(blocks$community) & blocks$end - blocks$start >= 0.025 * n_bins, ]
  if (!anyDuplicated(palette$colour) || nrow(roomy) == 0) {
    return(NULL)
  }
  list(
    ggplot2::geom_text(
      ggplot2::aes(-0.034 * n_bins, -(.data$start + .data$end) / 2, label = .data$community), roomy,
      hjust = 1, size = 2.6
    ),
    ggplot2::expand_limits(x = -0.08 * n_bins)
  )
}

overlap_layer <- function(share) {
  width <- 0.02 * length(share)
  marks <- data.frame(bin = which(share > 0), share = as.vector(share[share > 0]))
  ggplot2::geom_rect(
    ggplot2::aes(
      xmin = .data$bin - 1, xmax = .data$bin,
      ymin = 1.6 * width, ymax = (1.6 + .data$share) * width
    ),
    marks,
    fill = "grey20"
  )
}
