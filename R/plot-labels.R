# The labels of vertices and the numbers of communities in the network picture: which, and where.

max_labelled_by_default <- 60

# The positions that the user chose, or TRUE for every vertex that is drawn.
as_labelled <- function(labels, network, n_shown) {
  labels <- labels %||% (n_shown <= max_labelled_by_default)
  if (rlang::is_bool(labels)) {
    return(if (labels) TRUE else integer())
  }
  chosen <- as_vertex_sets(list(labels), network, "labels", is_list = FALSE)[[1]]
  if (length(chosen) > max_drawn_vertices) {
    refuse("argument", c(
      "{.arg labels} has {big(length(chosen))} vertices, and at most {big(max_drawn_vertices)}
       can be chosen.",
      i = "Use {.code labels = TRUE} for all that are drawn."
    ))
  }
  chosen
}

# The text of each vertex's label, if `labels` has one value for each and does not choose them all.
label_text <- function(labels, network) {
  is_plain <- all(is.atomic(labels), !is.logical(labels), !inherits(labels, "igraph.vs"))
  if (!is_plain || length(labels) != network$n) {
    return(NULL)
  }
  vertices <- if (is.numeric(labels)) seq_len(network$n) else network$names
  if (!anyDuplicated(labels) && all(labels %in% vertices)) {
    return(NULL)
  }
  text <- if (is.double(labels) && !is.object(labels)) shorten_fractions(labels) else labels
  names <- if (mostly(names(labels) %in% network$names)) names(labels)
  in_vertex_order(as_vertex_names(text), names, network, "labels")
}

shorten_fractions <- function(x) {
  ifelse(is_whole(x), x, signif(x, 7))
}

# `boxes` are the community numbers, which labels keep clear of.
label_layers <- function(vertices, labelled, text, radius, boxes) {
  if (length(labelled) == 0) {
    return(NULL)
  }
  size <- if (length(labelled) <= max_labelled_by_default) 2.9 else 2.3
  labels <- vertices[labelled, ]
  labels$text <- ifelse(is.na(text[labelled]), "", text[labelled])
  spots <- place_labels(labels, labelled, size, vertices, radius, boxes)
  rings <- if (length(labelled) < nrow(vertices)) {
    ggplot2::geom_point(data = labels, shape = 1, size = 290 * radius + 0.8, stroke = 0.6)
  }
  # A label that is not plainly beside its own vertex gets a line to it.
  leaders <- cbind(labels, spots[c("xend", "yend")])[spots$cost > 1e-6, ]
  labels[c("x", "y")] <- spots[c("x", "y")]
  # White copies around the text make it stand out from edges and vertices.
  halo <- labels[rep(seq_along(labelled), each = 8), ]
  halo$x <- halo$x + 0.003 * cospi(1:8 / 4)
  halo$y <- halo$y + 0.003 * sinpi(1:8 / 4)
  written <- \(data, colour) {
    ggplot2::geom_text(ggplot2::aes(label = .data$text), data, size = size, colour = colour)
  }
  list(
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend), leaders,
      linewidth = 0.25
    ),
    rings, written(halo, "white"), written(labels, "black")
  )
}

# Gives each label in turn the spot around its vertex that covers least. The extent of text is
# not known before it is drawn, so it is reckoned for a picture 100 mm across.
place_labels <- function(labels, labelled, size, vertices, radius, boxes) {
  characters <- nchar(labels$text, "width", allowNA = TRUE)
  half_width <- size / 100 * (0.29 * ifelse(is.na(characters), 10, characters) + 0.1)
  half_height <- size / 100 * 0.52
  angle <- c(2, 0, 4, 6, 1, 3, 7, 5) / 4
  # A few labels can be led far out of a crowd.
  n_rings <- if (nrow(labels) <= max_labelled_by_default) 12 else 4
  ring <- rep(seq_len(n_rings) - 1, each = 8)
  angle <- angle + ifelse(ring > 3, ring %% 3 / 12, 0)
  reach <- max(radius, 0.012) + 0.004 + 0.03 * ring
  dx <- reach * cospi(angle)
  dy <- reach * sinpi(angle)
  # The overlap of intervals, with a row for each spot and a column for each thing in the way.
  overlap <- function(at, half, other_at, other_half) {
    ends <- outer(at + half, other_at + other_half, pmin)
    pmax(ends - outer(at - half, other_at - other_half, pmax), 0)
  }
  discs <- data.frame(vertices[c("x", "y")], half_width = radius, half_height = radius)
  taken <- as.list(rbind(discs, boxes))
  spots <- matrix(0, nrow(labels), 5, dimnames = list(NULL, c("x", "y", "xend", "yend", "cost")))
  for (k in seq_len(nrow(labels))) {
    x <- labels$x[k] + dx + half_width[k] * sign(cospi(angle))
    y <- labels$y[k] + dy + half_height * sign(sinpi(angle))
    near <- which(
      abs(taken$y - labels$y[k]) < max(dy) + 2 * half_height + taken$half_height &
        abs(taken$x - labels$x[k]) < max(dx) + 2 * half_width[k] + taken$half_width
    )
    covered <- overlap(x, half_width[k], taken$x[near], taken$half_width[near]) *
      overlap(y, half_height, taken$y[near], taken$half_height[near])
    outside <- pmax(abs(x) + half_width[k] - 0.58, 0) + pmax(abs(y) + half_height - 0.56, 0)
    # Covering text costs far more than covering a vertex.
    cost <- covered %*% ifelse(near > nrow(vertices), 30, 1) / (4 * half_width[k] * half_height)
    # Other vertices close by could be taken for the label's own.
    others <- near[near <= nrow(vertices) & near != labelled[k]]
    beside <- overlap(x, half_width[k] + 0.015, taken$x[others], rep(radius, length(others))) *
      overlap(y, half_height + 0.015, taken$y[others], rep(radius, length(others)))
    cost <- cost + 0.05 * (rowSums(beside) > 0) + 0.12 * pmin(ring, 2 + ring / 4) + 50 * outside
    best <- which.min(cost)
    spots[k, ] <- c(x[best], y[best], labels$x[k] + dx[best], labels$y[k] + dy[best], cost[best])
    taken <- Map(c, taken, list(x[best], y[best], half_width[k], half_height))
  }
  as.data.frame(spots)
}

# Numbers tell apart the first communities, unless each has a colour of its own in the `palette`.
# In a part of a network, those with only a few vertices drawn get none.
community_numbers <- function(vertices, palette, radius, is_whole) {
  sizes <- tabulate(vertices$community)
  ids <- utils::head(which(sizes >= if (is_whole) 1 else 20), 50)
  if (length(ids) == 0 || (!is.null(palette) && !anyDuplicated(palette$colour))) {
    return(NULL)
  }
  members <- vertices[!is.na(vertices$community), ]
  numbers <- data.frame(
    id = ids, x = NA, y = NA, half_width = 0.008 * (nchar(ids) + 1), half_height = 0.018
  )
  angle <- rep(1:12 / 6, 9)
  reach <- rep(0:8, each = 12) * (radius + 0.018) / 2
  # Each takes the spot near its centre that hides least of any community, or is left out.
  for (k in seq_along(ids)) {
    is_own <- members$community == ids[k]
    x <- stats::median(members$x[is_own]) + reach * sinpi(angle)
    y <- stats::median(members$y[is_own]) + reach * cospi(angle)
    covers <- function(others, half_width, half_height) {
      abs(outer(others$x, x, "-")) < numbers$half_width[k] + half_width &
        abs(outer(others$y, y, "-")) < numbers$half_height[k] + half_height
    }
    shares <- covers(members, radius, radius) / sizes[members$community]
    hidden <- apply(rowsum(shares, members$community), 2, max)
    distance <- outer(x, members$x, "-")^2 + outer(y, members$y, "-")^2
    is_astray <- !is_own[max.col(-distance, "first")]
    is_over <- colSums(covers(numbers, numbers$half_width, 0.018), na.rm = TRUE) > 0
    cost <- replace(hidden + is_astray + 4 * reach, is_over | hidden > 1 / 3, NA)
    best <- which.min(cost)[1]
    numbers[k, c("x", "y")] <- c(x[best], y[best])
  }
  numbers[!is.na(numbers$x), ]
}

number_layer <- function(numbers) {
  if (!is.null(numbers)) {
    ggplot2::geom_label(
      ggplot2::aes(label = .data$id), numbers,
      size = 2.6, alpha = 0.9, label.padding = ggplot2::unit(0.12, "lines")
    )
  }
}
