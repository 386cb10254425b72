# The network picture.

max_drawn_vertices <- 3000
max_drawn_edges <- 50000

plot_network <- function(fit, pairs, layout) {
  n <- fit$graph$n_vertices
  shown <- if (n <= max_drawn_vertices) seq_len(n) else core_vertices(fit, pairs)
  edges <- data.frame(from = match(pairs$from, shown), to = match(pairs$to, shown))
  edges <- edges[!is.na(edges$from) & !is.na(edges$to), ]
  is_thinned <- nrow(edges) > max_drawn_edges
  if (is_thinned) edges <- edges[seeded(1, sample.int(nrow(edges), max_drawn_edges)), ]

  vertices <- data.frame(community = unname(fit$membership[shown]))
  vertices[c("x", "y")] <- place_vertices(layout, edges, vertices$community, shown, n)
  radius <- min(0.022, 0.2 / sqrt(length(shown)))
  held <- memberships(fit)
  # A part of a network shows the overlap among its own communities only.
  is_drawn <- length(shown) == n | (held$vertex %in% shown & held$community %in% vertices$community)
  held <- lapply(held, `[`, is_drawn)
  held$vertex <- match(held$vertex, shown)
  is_shared <- tabulate(held$vertex, length(shown)) > 1
  communities <- sort(unique(held$community))

  ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y)) +
    edge_layer(edges, vertices) +
    point_layer(vertices[!is_shared, ], radius) +
    pie_layers(lapply(held, `[`, is_shared[held$vertex]), vertices, 1.25 * radius) +
    number_layer(vertices) +
    scale_fill_community(communities, anyNA(vertices$community)) +
    ggplot2::coord_equal(xlim = c(-0.5, 0.5), ylim = c(-0.5, 0.5)) +
    theme_no_axes() +
    caption(
      if (any(is_shared)) "Pies are vertices in several communities.",
      if (length(shown) < n) {
        paste0(
          "Shown: ", big(length(shown)), " well-connected vertices of ", big(n),
          if (length(communities) > 0) ", in and around the largest communities", "."
        )
      },
      if (is_thinned) paste("A sample of", big(max_drawn_edges), "edges is drawn.")
    )
}

# The part of a large network that is worth drawing.
core_vertices <- function(fit, pairs) {
  best <- \(vertices, count) utils::head(vertices[order(-fit$degree[vertices])], count)
  largest <- utils::head(order(-lengths(fit$communities)), length(community_colours))
  members <- unlist(lapply(largest, \(k) best(which(fit$membership == k), 200)))
  near <- unique(c(pairs$to[pairs$from %in% members], pairs$from[pairs$to %in% members]))
  if (length(members) == 0) near <- seq_along(fit$membership)
  sort(c(members, best(near[is.na(fit$membership[near])], 300)))
}

# Coordinates within the unit square around 0.
place_vertices <- function(layout, edges, community, shown, n) {
  graph <- pairs_to_igraph(edges, length(shown))
  if (is.null(layout)) {
    xy <- seeded(1, layout_by_community(graph, edges, community))
  } else {
    xy <- if (is.function(layout)) layout(graph) else layout
    rows <- if (is.function(layout)) length(shown) else n
    if (!is.numeric(xy) || !identical(dim(xy), c(rows, 2L)) || !all(is.finite(xy))) {
      refuse("argument", "{.arg layout} must give a matrix of finite numbers with 2 columns and
                          {count_of(rows, 'row')}, one for each vertex.")
    }
    if (!is.function(layout)) xy <- xy[shown, , drop = FALSE]
  }
  bounds <- apply(xy, 2, range)
  as.data.frame(sweep(xy, 2, colMeans(bounds)) / max(diff(bounds), 1e-9))
}

layout_by_community <- function(graph, edges, community) {
  degree <- igraph::degree(graph)
  is_inside <- (community[edges$from] == community[edges$to]) %in% TRUE
  # Scaling by degree keeps hubs from collapsing into a knot.
  pull <- ifelse(is_inside, 8, 0.5) / sqrt(degree[edges$from] * degree[edges$to])
  xy <- igraph::layout_with_fr(graph, weights = pull, niter = 300, grid = "nogrid")
  # Loosely tied vertices drift far out and would leave the rest no room.
  xy <- sweep(xy, 2, apply(xy, 2, stats::median))
  distance <- pmax(sqrt(rowSums(xy^2)), 1e-9)
  rim <- stats::quantile(if (all(is.na(community))) distance else distance[!is.na(community)], 0.95)
  beyond <- rim * (1 + 0.25 * tanh(4 * (distance / rim - 1)))
  xy * ifelse(distance > rim, beyond / distance, 1)
}

edge_layer <- function(edges, vertices) {
  segments <- data.frame(
    x = vertices$x[edges$from], y = vertices$y[edges$from],
    xend = vertices$x[edges$to], yend = vertices$y[edges$to]
  )
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend), segments,
    colour = "grey55", linewidth = if (nrow(edges) < 500) 0.3 else 0.15,
    alpha = min(0.5, 7 / sqrt(nrow(edges)))
  )
}

point_layer <- function(vertices, radius) {
  vertices <- vertices[order(!is.na(vertices$community)), ]
  ggplot2::geom_point(
    ggplot2::aes(fill = colour_key(.data$community)), vertices,
    shape = 21, colour = ifelse(is.na(vertices$community), "grey45", "white"), stroke = 0.2,
    size = 290 * radius * ifelse(is.na(vertices$community), 0.75, 1)
  )
}

pie_layers <- function(held, vertices, radius) {
  if (length(held$vertex) == 0) {
    return(NULL)
  }
  held <- as.data.frame(held)[order(held$vertex), ]
  slices <- tabulate(held$vertex)[held$vertex]
  arc <- seq(0, 1, length.out = 17)
  slice <- rep(seq_len(nrow(held)), each = length(arc) + 1)
  angle <- 2 * pi * (sequence(rle(held$vertex)$lengths)[slice] - c(0, arc)) / slices[slice]
  reach <- radius * c(0, rep(1, length(arc)))
  outline <- data.frame(
    slice = slice,
    key = colour_key(held$community[slice]),
    x = vertices$x[held$vertex[slice]] + reach * sin(angle),
    y = vertices$y[held$vertex[slice]] + reach * cos(angle)
  )
  ggplot2::geom_polygon(
    ggplot2::aes(group = .data$slice, fill = .data$key), outline,
    colour = "black", linewidth = 0.15, show.legend = FALSE
  )
}

# Once colours repeat, numbers tell the first communities apart.
number_layer <- function(vertices) {
  ids <- sort(unique(vertices$community))
  if (!anyDuplicated(colour_key(ids))) {
    return(NULL)
  }
  ids <- utils::head(ids, 50)
  centre <- \(axis) as.vector(tapply(axis, factor(vertices$community, ids), stats::median))
  # A label would hide a small community, so it goes above.
  lift <- 0.035 * (tabulate(vertices$community)[ids] < 20)
  ggplot2::geom_label(
    ggplot2::aes(label = .data$id),
    data.frame(id = ids, x = centre(vertices$x), y = centre(vertices$y) + lift),
    size = 2.6, alpha = 0.8, label.padding = ggplot2::unit(0.12, "lines")
  )
}
