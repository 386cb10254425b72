# The adjacency matrix, or a two-mode table, ordered by community. Row i is drawn at y = -i.

# The most of each side that the background may take when there are communities.
max_background_side <- 0.25

plot_matrix <- function(fit, pairs) {
  words <- c("row", "column")
  if (is_directed(fit)) {
    words <- c("sender", "receiver")
    pairs$to <- pairs$to + fit$graph$n_vertices
    fit <- unfold(fit)
  }
  side <- fit$side
  shown <- vertices_in_view(fit)
  rows <- matrix_axis(fit, if (is.null(side)) shown else shown[!side[shown]])
  columns <- if (is.null(side)) rows else matrix_axis(fit, shown[side[shown]])
  blocks <- rbind(rows$blocks, columns$blocks)
  ids <- blocks$community[!blocks$is_rest]
  palette <- fit_palette(fit, ids, near_in_a_row(ids))
  means <- cell_means(pairs, rows, columns, pairs$rank %||% 1)
  is_binned <- rows$is_binned | columns$is_binned

  ggplot2::ggplot() +
    list(if (is.null(pairs$rank)) density_layers(means, is_binned) else strength_layer(means)) +
    block_layers(rows, columns, palette) +
    likely_layer(rows, columns) +
    block_numbers(rows, columns, palette) +
    overlap_layer(rows, columns, is_two_mode = !is.null(side)) +
    scale_fill_community(palette, anyNA(fit$membership[shown])) +
    matrix_frame(fit, rows, columns, words) +
    caption(
      paste(
        if (is.null(side)) "Vertices" else "Rows and columns",
        "are ordered by main community, then by degree."
      ),
      if (!is.null(pairs$rank)) "Darker is stronger.",
      if (any(blocks$core_end < blocks$end)) {
        words <- if (has_probabilities(fit)) c("Sure", "doubtful") else c("Core", "likely")
        paste(words[1], "members come first; the strips are hollow along", words[2], "members.")
      },
      if (any(c(rows$shared, columns$shared) > 0)) {
        "The outer strip marks those in several communities."
      },
      if (rows$squeezed || columns$squeezed) {
        paste0("The background (", percent(mean(is.na(fit$membership))), " of all) is compressed.")
      },
      if (any(blocks$is_rest)) "A black strip is communities too small to show one by one."
    )
}

# One side of the matrix: its `vertices` in order, each vertex's `bin` or NA, the number `n` of
# bins, and the share of each that is `shared` among communities.
matrix_axis <- function(fit, vertices) {
  is_shared <- n_memberships(fit) > 1
  held <- memberships(fit)
  is_main <- held$community == fit$membership[held$vertex]
  is_likely <- seq_along(is_shared) %in% held$vertex[is_main & likely_memberships(fit)]
  vertices <- intersect(order(fit$membership, is_likely, is_shared, -fit$degree), vertices)
  community <- unname(fit$membership[vertices])
  most <- if (is.null(fit$side)) 800 else 300
  bins <- matrix_bins(length(vertices), sum(is.na(community)), most)
  list(
    vertices = vertices, bin = bins$bin[match(seq_along(is_shared), vertices)], n = max(bins$bin),
    is_binned = anyDuplicated(bins$bin) > 0, squeezed = bins$squeezed,
    blocks = community_blocks(community, is_likely[vertices], bins$bin),
    shared = as.vector(tapply(is_shared[vertices], bins$bin, mean))
  )
}

# A square, or a table that fills the picture, with the names that there is room for.
matrix_frame <- function(fit, rows, columns, words) {
  if (is.null(fit$side)) {
    return(list(ggplot2::coord_equal(expand = FALSE, clip = "off"), theme_no_axes()))
  }
  named <- function(scale, axis, sign, what) {
    at <- if (axis$n <= 45) seq_len(axis$n)
    scale(count_of(length(axis$vertices), what),
      breaks = if (!is.null(at)) sign * (at - 0.5),
      labels = if (!is.null(at)) cli::ansi_strtrim(paste(vertex_ids(fit)[axis$vertices]), 18)
    )
  }
  list(
    named(ggplot2::scale_x_continuous, columns, 1, words[2]),
    named(ggplot2::scale_y_continuous, rows, -1, words[1]),
    ggplot2::coord_cartesian(expand = FALSE, clip = "off"),
    theme_essc(),
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(), axis.text = ggplot2::element_text(size = 6),
      axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5)
    )
  )
}

# The bin of each place in the order. Up to `most` places have one each.
matrix_bins <- function(n, n_background, most) {
  if (n <= most) {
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
cell_means <- function(pairs, rows, columns, value) {
  row <- rows$bin[c(pairs$from, pairs$to)]
  column <- columns$bin[c(pairs$to, pairs$from)]
  is_cell <- !is.na(row) & !is.na(column)
  sums <- as.matrix(Matrix::sparseMatrix(
    row[is_cell], column[is_cell],
    x = rep_len(value, length(row))[is_cell], dims = c(rows$n, columns$n)
  ))
  sizes <- as.double(tabulate(rows$bin))
  n_pairs <- outer(sizes, tabulate(columns$bin))
  if (identical(rows$vertices, columns$vertices)) diag(n_pairs) <- diag(n_pairs) - sizes
  sums / pmax(n_pairs, 1)
}

image_layer <- function(means, shades) {
  image <- matrix(ifelse(means > 0, shades, "white"), nrow(means))
  ggplot2::annotation_raster(image, 0, ncol(means), -nrow(means), 0)
}

# Shades go by rank again, since cells of many pairs have means of any scale.
strength_layer <- function(means) {
  darkness <- stats::ecdf(means[means > 0])(means)^2
  image_layer(means, grDevices::grey(0.93 * (1 - darkness)))
}

density_layers <- function(density, is_binned) {
  filled <- density[density > 0]
  limits <- if (is_binned && length(filled) > 0) stats::quantile(filled, c(0.1, 0.995)) else 1
  limits <- log10(c(min(limits, max(limits) / 10), max(limits)))
  darkness <- \(d) pmin(pmax((log10(d) - limits[1]) / diff(limits), 0), 1)
  shade <- \(d) grDevices::grey(0.96 * (1 - darkness(d)))
  steps <- signif(10^seq(limits[2], limits[1], length.out = 4), 1)
  list(
    image_layer(density, shade(density)),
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
