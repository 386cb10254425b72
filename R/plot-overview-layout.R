# Where the overview puts its discs: in a frame that is 1 high and suits a wide page.

overview_width <- 1.6

# The `x`, `y` and `radius` of each disc. The largest linked part is laid out by its distances
# along the links. The other groups stand in rows under it, part by part.
place_groups <- function(size, ends) {
  radius <- (size / max(size))^0.4
  radius <- radius * min(0.1, sqrt(0.18 * overview_width / (pi * sum(radius^2))))
  radius <- pmax(radius, 0.014)
  graph <- pairs_to_igraph(ends, length(size))
  part <- igraph::components(graph)$membership
  steps <- igraph::distances(graph)
  in_order <- order(part, unsplit(lapply(split(seq_along(part), part), along_part, steps), part))
  is_main <- part == which.max(tabulate(part)) & max(tabulate(part)) > 2
  xy <- matrix(0, length(size), 2)
  # A long ring or chain would leave the frame empty, and its discs no room.
  if (max(steps[is_main, is_main], 0) > max(sum(is_main) / 4, 12)) {
    xy[in_order, ] <- around_the_frame(length(size))
    return(data.frame(x = xy[, 1], y = xy[, 2], radius = fitting_radius(xy, size)))
  }
  rest <- in_order[!is_main[in_order]]
  xy[rest, ] <- in_rows(radius[rest])
  if (any(is_main)) {
    height <- max(1 + min(xy[rest, 2] - radius[rest], 0), 0.4)
    main <- seeded(1, place_linked(igraph::induced_subgraph(graph, which(is_main)), height))
    xy[is_main, ] <- seeded(1, push_apart(main, radius[is_main], height))
  }
  data.frame(x = xy[, 1], y = xy[, 2], radius = radius)
}

# How far along its part each of these groups is: around a ring, or else from one end.
along_part <- function(groups, steps) {
  steps <- steps[groups, groups, drop = FALSE]
  farthest <- apply(steps, 1, max)
  if (min(farthest) <= max(0.75 * max(farthest), 3)) {
    return(steps[which.max(farthest), ])
  }
  xy <- stats::cmdscale(steps)
  atan2(xy[, 1], xy[, 2])
}

# At equal steps along an ellipse, and in a zigzag if they are many.
around_the_frame <- function(n) {
  turn <- seq(0, 2, length.out = 1001)
  length <- cumsum(sqrt((overview_width * cospi(turn))^2 + sinpi(turn)^2))
  turn <- stats::approx(length / max(length), turn, (seq_len(n) - 0.5) / n)$y
  inset <- if (n > 70) 0.1 * (seq_len(n) %% 2) else 0
  cbind((overview_width - inset) * sinpi(turn), (1 - inset) * cospi(turn)) / 2
}

fitting_radius <- function(xy, size) {
  gap <- min(stats::dist(xy))
  gap / 2 * pmin(0.9 * (size / stats::median(size))^0.4, 1.3)
}

# From 0 downward, and to and fro.
in_rows <- function(radius) {
  step <- 2 * radius + 0.016
  row <- (cumsum(step) - step / 2) %/% overview_width
  depth <- tapply(step, row, max)
  x <- stats::ave(step, row, FUN = cumsum) - step / 2
  middle <- (cumsum(depth) - depth / 2)[as.character(row)]
  cbind(ifelse(row %% 2 == 0, x, overview_width - x), -0.01 - middle)
}

place_linked <- function(graph, height) {
  start <- igraph::layout_with_mds(graph) + stats::runif(2 * igraph::vcount(graph), 0, 0.01)
  xy <- stats::prcomp(igraph::layout_with_kk(graph, coords = start, weights = NA))$x
  unit <- apply(xy, 2, \(x) (x - min(x)) / max(diff(range(x)), diff(range(xy)) / 4))
  sweep(unit, 2, c(overview_width, height), "*")
}

push_apart <- function(xy, radius, height) {
  for (step in 1:300) {
    close <- close_pairs(xy, 3 * max(radius))
    wanted <- (radius[close$a] + radius[close$b]) * 1.3
    lack <- pmax(wanted / pmax(close$distance, 1e-6) - 1, 0)
    if (all(lack < 0.15)) break
    xy <- pushed(xy, close, close$offset * 0.3 * lack) + stats::runif(length(xy), -1e-4, 1e-4)
    xy <- cbind(pmin(pmax(xy[, 1], 0), overview_width), pmin(pmax(xy[, 2], 0), height))
  }
  # Clear of the rows below.
  cbind(xy[, 1], xy[, 2] - min(xy[, 2] - radius) + 0.01)
}
