# The tree as an icicle: a column for each depth, and each community beside its parent.

# Of more than `all` top communities, only the `largest` are drawn one by one.
top_limits <- c(all = 30, largest = 12)
# Shares of the picture's height: the least for a block and for its label, and the most for
# the band that pools the other top communities.
tree_heights <- c(block = 0.004, label = 0.032, band = 0.12)

#' @rdname essc_tree
#' @section Drawing a tree:
#' `plot()` draws a column for each depth, with each community beside its parent
#' and as tall as it is large. Children that overlap are shrunk to fit their
#' parent, and those too small to see are pooled in grey, with their descendants
#' beside them. Of more than 30 top communities, the 12 largest are drawn and the
#' others counted in a band. Depths with nothing large enough to see are left out.
#' [ggplot2::autoplot()] returns the plot undrawn.
#' @export
plot.essc_tree <- function(x, ..., type = c("tree", "scales")) {
  check_no_dots(...)
  draw(ggplot2::autoplot(x, type = type))
}

#' @rdname essc_tree
#' @param type `"tree"` for the nesting, or `"scales"` for the number of communities that
#'   [essc_cut()] gives at each resolution.
#' @exportS3Method ggplot2::autoplot
autoplot.essc_tree <- function(object, ..., type = c("tree", "scales")) { # nolint: object_name.
  check_no_dots(...)
  type <- check_choice(type, c("tree", "scales"))
  object <- as_current(object)
  if (length(object$communities) == 0) {
    return(plot_note("No communities: every vertex is background."))
  }
  if (type == "scales") {
    return(plot_scales(object))
  }
  nodes <- place_nodes(tree_nodes(object))
  # A column with nothing large enough to draw is left out.
  nodes$is_too_deep <- nodes$depth > max(nodes$depth[!nodes$in_band & is.na(nodes$pool)])
  shown <- nodes[!nodes$is_too_deep, ]
  colours <- community_colours[choose_colours(object$communities[object$depth == 1])]
  blocks <- rbind(community_cells(shown, colours), pooled_cells(shown, nodes), band_cells(shown))
  labelled <- blocks[blocks$height >= tree_heights[["label"]], ]

  ggplot2::ggplot(blocks) +
    ggplot2::geom_rect(
      ggplot2::aes(
        xmin = .data$depth - 0.49, xmax = .data$depth + 0.49,
        ymin = .data$start, ymax = .data$start + .data$height, fill = .data$fill
      ),
      colour = "white", linewidth = 0.2
    ) +
    ggplot2::geom_text(
      ggplot2::aes(.data$depth, .data$start + .data$height / 2, label = .data$label), labelled,
      colour = ink_for(labelled$fill), size = 2.7
    ) +
    ggplot2::scale_fill_identity() +
    ggplot2::scale_x_continuous(NULL,
      breaks = seq_len(max(shown$depth)), labels = \(depth) paste("Depth", depth),
      limits = c(0.5, max(blocks$depth) + 0.5), position = "top", expand = c(0, 0)
    ) +
    ggplot2::scale_y_reverse(NULL, breaks = NULL, expand = c(0.005, 0)) +
    theme_essc() +
    ggplot2::theme(panel.grid = ggplot2::element_blank()) +
    tree_caption(nodes, object)
}

# A row for each community. `top` is its ancestor at depth 1.
tree_nodes <- function(tree) {
  nodes <- data.frame(
    community = seq_along(tree$communities), size = unname(lengths(tree$communities)),
    parent = as.integer(tree$parent), depth = tree$depth
  )
  nodes$top <- nodes$community
  for (rows in split(nodes$community, nodes$depth)[-1]) {
    nodes$top[rows] <- nodes$top[nodes$parent[rows]]
  }
  tops <- which(nodes$depth == 1)
  if (length(tops) > top_limits[["all"]]) tops <- tops[seq_len(top_limits[["largest"]])]
  nodes$in_band <- !nodes$top %in% tops
  nodes
}

# Adds each community's `start` and `height`, as shares of the picture. They are NA for those in
# the band. One too small to see has a `pool`: the first of the siblings that it is among or under.
place_nodes <- function(nodes) {
  is_top <- nodes$depth == 1
  rows <- which(is_top & !nodes$in_band)
  band <- sum(nodes$size[is_top & nodes$in_band]) / sum(nodes$size[is_top])
  if (band > 0) band <- min(max(band, 2 * tree_heights[["label"]]), tree_heights[["band"]])
  nodes$start <- nodes$height <- NA_real_
  nodes$pool <- NA_integer_
  nodes$is_shrunk <- FALSE
  nodes$height[rows] <- (1 - band) * nodes$size[rows] / sum(nodes$size[rows])
  nodes$start[rows] <- cumsum(nodes$height[rows]) - nodes$height[rows]
  nodes$pool[rows] <- pools(nodes, rows)
  for (level in split(nodes$community, nodes$depth)[-1]) {
    rows <- level[!nodes$in_band[level]]
    if (length(rows) == 0) break
    parent <- nodes$parent[rows]
    total <- stats::ave(nodes$size[rows], parent, FUN = sum)
    height <- nodes$height[parent] * nodes$size[rows] / pmax(total, nodes$size[parent])
    nodes$height[rows] <- height
    nodes$start[rows] <- nodes$start[parent] + stats::ave(height, parent, FUN = cumsum) - height
    nodes$pool[rows] <- pools(nodes, rows)
    nodes$is_shrunk[rows] <- total > nodes$size[parent]
  }
  nodes
}

# Siblings come largest first, so those too small to see lie together.
pools <- function(nodes, rows) {
  parent <- nodes$parent[rows]
  is_small <- nodes$height[rows] < tree_heights[["block"]]
  own <- ifelse(is_small, rows[is_small][match(parent, parent[is_small])], NA)
  ifelse(is.na(nodes$pool[parent]), own, nodes$pool[parent])
}

new_cells <- function(community, depth, start, height, fill, label) {
  if (length(depth) > 0) data.frame(community, depth, start, height, fill, label)
}

community_cells <- function(nodes, colours) {
  drawn <- nodes[!nodes$in_band & is.na(nodes$pool), ]
  new_cells(
    drawn$community, drawn$depth, drawn$start, drawn$height,
    tint(colours[drawn$top], 0.6 * (1 - 1 / drawn$depth)),
    paste0(drawn$community, " (", big(drawn$size), ")")
  )
}

pooled_cells <- function(shown, nodes) {
  pooled <- shown[!is.na(shown$pool), ]
  key <- paste(pooled$pool, pooled$depth)
  cell <- match(key, unique(key))
  first <- pooled[!duplicated(cell), ]
  new_cells(
    NA, first$depth, nodes$start[first$pool], as.vector(rowsum(pooled$height, cell)),
    background_colour, paste(big(tabulate(cell)), "small")
  )
}

band_cells <- function(nodes) {
  depths <- nodes$depth[nodes$in_band]
  start <- sum(nodes$height[nodes$depth == 1], na.rm = TRUE) + 0.01
  new_cells(
    NA, sort(unique(depths)), start, 1 - start, "grey90", paste(big(tabulate(depths)), "more")
  )
}

tree_caption <- function(nodes, tree) {
  is_top <- nodes$depth == 1
  n <- tree$graph$n_vertices
  n_placed <- \(rows) length(unique(unlist(tree$communities[rows], use.names = FALSE)))
  n_pooled <- sum(!is.na(nodes$pool) & !nodes$is_too_deep)
  caption(
    paste0(
      count_of(nrow(nodes), "community", "communities"), ", on ", big(n_placed(is_top)), " of ",
      big(n), " vertices. Labels give the number and (size)."
    ),
    if (any(nodes$in_band)) {
      paste0(
        "Drawn: the ", top_limits[["largest"]], " largest of ", big(sum(is_top)), " at the top, ",
        "with ", percent(n_placed(is_top & !nodes$in_band) / n), " of the vertices. ",
        "The band counts the others and their descendants, and is not to scale."
      )
    },
    if (n_pooled > 0) paste("Dark grey pools", big(n_pooled), "too small to see."),
    if (any(nodes$is_too_deep)) {
      paste0("Left out: ", big(sum(nodes$is_too_deep)), " deeper, to depth ", max(nodes$depth), ".")
    },
    if (any(nodes$is_shrunk)) "Overlapping children are shrunk to fit their parent."
  )
}
