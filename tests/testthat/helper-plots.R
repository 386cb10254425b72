# What is drawn by the `which`th layer with this geom.
layer_of <- function(plot, geom, which = 1) {
  has_geom <- vapply(plot$layers, \(layer) inherits(layer$geom, geom), logical(1))
  ggplot2::layer_data(plot, unname(which(has_geom))[which])
}

caption_of <- function(plot) {
  gsub("\n", " ", plot$labels$caption)
}

# The text of each legend entry, and the number of entries with something drawn beside them.
legend_of <- function(plot) {
  withr::local_pdf(NULL)
  leaves <- function(grob) {
    parts <- if (inherits(grob, "gtable")) grob$grobs else grob$children
    if (is.null(parts)) list(grob) else do.call(c, lapply(unname(parts), leaves))
  }
  inside <- \(table, name) table$grobs[startsWith(table$layout$name, name)]
  boxes <- Filter(\(box) inherits(box, "gtable"), inside(ggplot2::ggplotGrob(plot), "guide-box"))
  found <- list(labels = character(), n_swatches = 0L)
  for (legend in do.call(c, lapply(boxes, inside, "guides"))) {
    texts <- do.call(c, lapply(inside(legend, "label"), leaves))
    found$labels <- c(found$labels, unlist(lapply(texts, `[[`, "label"), use.names = FALSE))
    is_drawn <- vapply(legend$grobs, function(key) {
      !all(vapply(leaves(key), inherits, logical(1), c("zeroGrob", "null")))
    }, logical(1))
    cells <- legend$layout[is_drawn & startsWith(legend$layout$name, "key"), c("t", "l")]
    found$n_swatches <- found$n_swatches + nrow(unique(cells))
  }
  found
}

# Cliques of these sizes, in order, with one edge between each pair in the rows of `links`.
linked_cliques <- function(sizes, links = NULL) {
  g <- do.call(igraph::disjoint_union, lapply(sizes, igraph::make_full_graph))
  igraph::add_edges(g, cumsum(sizes)[t(rbind(matrix(0, 0, 2), links))])
}

# A fit in which the vertices `likely` are not in a core.
with_likely <- function(fit, likely) {
  fit$core <- lapply(fit$communities, \(set) !set %in% likely)
  fit
}
