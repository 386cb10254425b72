# Where the network picture puts its vertices: within the unit square around 0.

max_spread_vertices <- 1000

# A user's layout function, as one of the vertices `shown`.
as_layout <- function(layout, g, pairs, network) {
  if (!is.function(layout)) {
    return(layout)
  }
  bare <- named_igraph(pairs, network)
  function(shown) {
    on <- \(h) layout(if (length(shown) < network$n) igraph::induced_subgraph(h, shown) else h)
    # igraph's own layouts stop on a weight of 0, and turn to three dimensions on an attribute `z`.
    xy <- if (igraph::is_igraph(g)) tryCatch(on(g), error = identity)
    if (NCOL(xy) == 2) {
      return(xy)
    }
    tryCatch(on(bare), error = \(error) stop(if (inherits(xy, "error")) xy else error))
  }
}

place_vertices <- function(layout, edges, community, shown, n) {
  if (is.null(layout)) {
    graph <- pairs_to_igraph(edges, length(shown))
    xy <- seeded(1, spread_out(to_unit_square(layout_by_community(graph, edges, community))))
  } else {
    xy <- if (is.function(layout)) layout(shown) else layout
    rows <- if (is.function(layout)) length(shown) else n
    if (!is.numeric(xy) || !identical(dim(xy), c(rows, 2L)) || !all(is.finite(xy))) {
      refuse("argument", "{.arg layout} must give a matrix of finite numbers with 2 columns and
                          {count_of(rows, 'row')}, one for each vertex.")
    }
    if (!is.function(layout)) xy <- xy[shown, , drop = FALSE]
  }
  as.data.frame(to_unit_square(xy))
}

to_unit_square <- function(xy) {
  bounds <- apply(xy, 2, range)
  sweep(xy, 2, colMeans(bounds)) / max(diff(bounds), 1e-9)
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

vertex_radius <- function(n) {
  min(0.022, 0.2 / sqrt(n))
}

# Pushes vertices apart until there is room between them for pies and, if they are few, labels.
spread_out <- function(xy) {
  n <- nrow(xy)
  if (n > max_spread_vertices) {
    return(xy)
  }
  gap <- min(0.14, if (n <= max_labelled_by_default) 0.75 / sqrt(n) else 0.56 / sqrt(n))
  # Vertices in one place, or on one line, would have no direction to part in.
  xy <- xy + stats::runif(2 * n, -gap, gap) / 100
  for (step in 1:500) {
    close <- close_pairs(xy, 1.05 * gap)
    if (all(close$distance >= gap)) break
    push <- close$offset * 0.5 * (1.05 * gap / pmax(close$distance, 1e-9) - 1)
    xy <- pmin(pmax(pushed(xy, close, push), -0.5), 0.5) + stats::runif(2 * n, -gap, gap) / 1000
  }
  xy
}

# Moves the two of each `close` pair by its row of `push`, in opposite directions.
pushed <- function(xy, close, push) {
  ends <- c(close$a, close$b)
  moved <- sort(unique(ends))
  xy[moved, ] <- xy[moved, ] + rowsum(rbind(push, -push), ends)
  xy
}

# The pairs within `reach`, found among those that are within it along x.
close_pairs <- function(xy, reach) {
  order <- order(xy[, 1])
  x <- xy[order, 1]
  n_ahead <- findInterval(x + reach, x) - seq_along(x)
  a <- rep(order, n_ahead)
  b <- order[sequence(n_ahead, from = seq_along(x) + 1)]
  offset <- xy[a, , drop = FALSE] - xy[b, , drop = FALSE]
  distance <- sqrt(rowSums(offset^2))
  kept <- which(distance < reach)
  list(a = a[kept], b = b[kept], offset = offset[kept, , drop = FALSE], distance = distance[kept])
}
