# The network picture.

max_drawn_vertices <- 3000
max_drawn_edges <- 50000

# `labelled` is positions, or TRUE for every vertex that is drawn. `text` replaces their names.
# `links` are the overview's. `colour` has the `values` that replace the communities' colours.
plot_network <- function(fit, pairs, links, layout, labelled, text = NULL, colour = NULL) {
  n <- fit$graph$n_vertices
  chosen <- if (!isTRUE(labelled)) labelled
  in_view <- shown <- sort(union(vertices_in_view(fit), chosen))
  if (length(shown) > max_drawn_vertices) {
    shown <- intersect(vertices_worth_drawing(fit, pairs, chosen), shown)
  }
  is_whole <- length(shown) == length(in_view)
  edges <- data.frame(from = match(pairs$from, shown), to = match(pairs$to, shown))
  edges$rank <- pairs$rank
  edges <- edges[!is.na(edges$from) & !is.na(edges$to), ]
  is_thinned <- nrow(edges) > max_drawn_edges
  if (is_thinned) edges <- edges[seeded(1, sample.int(nrow(edges), max_drawn_edges)), ]

  vertices <- data.frame(name = vertex_ids(fit)[shown], community = unname(fit$membership[shown]))
  vertices[c("x", "y")] <- place_vertices(layout, edges, vertices$community, shown, n)
  radius <- vertex_radius(length(shown))
  held <- drawn_memberships(fit, shown, is_whole)
  is_shared <- tabulate(held$vertex, length(shown)) > 1 & is.null(colour)
  palette <- fit_palette(fit, held$community, near_in_network(vertices, links, radius))
  held$key <- colour_key(held$community, palette)
  points <- cbind(vertices,
    key = colour$values[shown] %||% colour_key(vertices$community, palette),
    is_likely = seq_along(shown) %in% held$vertex[held$is_likely],
    paleness = held$paleness[match(seq_along(shown), held$vertex)],
    is_column = fit$side[shown] %||% FALSE
  )
  if (is.factor(colour$values)) points$key <- droplevels(points$key)
  numbers <- community_numbers(vertices, if (is.null(colour)) palette, radius, is_whole)
  labelled <- if (isTRUE(labelled)) seq_along(shown) else match(labelled, shown)

  ggplot2::ggplot(vertices, ggplot2::aes(.data$x, .data$y)) +
    edge_layer(edges, vertices) +
    point_layers(points[!is_shared, ], radius) +
    pie_layers(held[is_shared[held$vertex], ], vertices, 1.25 * radius) +
    number_layer(numbers) +
    label_layers(vertices, labelled, text[shown] %||% vertices$name, radius, numbers[-1]) +
    (if (is.null(colour)) {
      scale_fill_community(palette, anyNA(vertices$community))
    } else {
      scale_fill_values(points$key, colour$title)
    }) +
    ggplot2::coord_equal(
      xlim = c(-0.5, 0.5) * if (length(labelled) > 0) 1.08 else 1, ylim = c(-0.5, 0.5), clip = "off"
    ) +
    theme_no_axes() +
    caption(
      network_key(held, fit$side, pairs$rank, is_shared),
      if (is_directed(fit)) "The \"matrix\" shows direction.",
      if (!is.null(numbers)) "Boxed numbers are communities.",
      if (!is_whole) {
        paste0(
          "Shown: ", big(length(shown)), " well-connected vertices of ", big(length(in_view)),
          if (nrow(palette) > 0) ", in and around the largest communities",
          if (length(chosen) > 0) ", counting the labelled ones and some of their neighbours", "."
        )
      },
      if (is_thinned) paste("A sample of", big(max_drawn_edges), "edges is drawn.")
    )
}

network_key <- function(held, side, ranks, is_shared) {
  c(
    if (any(held$is_likely)) "Core members are solid, and likely members hollow.",
    if (any(held$paleness > 0)) "Paler members are less probable.",
    if (!is.null(side)) "Squares are the second side: a table's columns.",
    if (!is.null(ranks)) "Darker edges are stronger.",
    if (any(is_shared)) "Pies are vertices in several communities."
  )
}

# The part of a large network to draw, with the `chosen` vertices among their neighbours.
vertices_worth_drawing <- function(fit, pairs, chosen) {
  best <- \(vertices, count) utils::head(vertices[order(-fit$degree[vertices])], count)
  around <- \(set) unique(c(pairs$to[pairs$from %in% set], pairs$from[pairs$to %in% set]))
  n_largest <- min(length(community_sizes(fit)), length(community_colours))
  largest <- order(-lengths(fit$communities))[seq_len(n_largest)]
  company <- unique(c(chosen, best(around(chosen), min(10 * length(chosen), 300))))
  # An equal share for each community and the background, of as many as can be kept apart.
  room <- max((max_spread_vertices - length(company)) %/% (length(largest) + 1), 30)
  members <- unlist(lapply(largest, \(k) best(which(fit$membership == k), room)))
  near <- if (length(members) > 0) around(members) else seq_along(fit$membership)
  sort(unique(c(members, best(near[is.na(fit$membership[near])], min(room, 300)), company)))
}

# The communities that touch, overlap, lie close or are strongly linked.
near_in_network <- function(vertices, links, radius) {
  members <- vertices[!is.na(vertices$community), ]
  if (n_distinct(members$community) <= length(community_colours)) {
    return(NULL)
  }
  centres <- lapply(members[c("x", "y")], tapply, members$community, stats::median)
  close <- close_pairs(cbind(members$x, members$y), 5 * radius)
  touching <- data.frame(from = members$community[close$a], to = members$community[close$b])
  linked <- rbind(strongest_links(links), links[links$n_shared > 0, ])[c("from", "to")]
  near <- rbind(touching[touching$from != touching$to, ], linked)
  near$weight <- rep(1, nrow(near))
  rbind(near, near_in_a_plane(as.integer(names(centres$x)), centres$x, centres$y))
}

# The memberships of the vertices `shown`, which are numbered by their place there.
drawn_memberships <- function(fit, shown, is_whole) {
  held <- data.frame(memberships(fit), is_likely = likely_memberships(fit))
  held$paleness <- numeric(nrow(held))
  if (has_probabilities(fit)) {
    # A member at 0.5 keeps a quarter of its colour.
    held$paleness <- held$is_likely * 1.5 * (1 - member_probabilities(fit))
    held$is_likely[] <- FALSE
  }
  held$vertex <- match(held$vertex, shown)
  # A part of a network shows the overlap among its own communities only.
  held[!is.na(held$vertex) & (is_whole | held$community %in% fit$membership[shown]), ]
}

edge_layer <- function(edges, vertices) {
  segments <- data.frame(
    name = vertices$name[edges$from], name_end = vertices$name[edges$to],
    x = vertices$x[edges$from], y = vertices$y[edges$from],
    xend = vertices$x[edges$to], yend = vertices$y[edges$to]
  )
  # The factor has a mean of 1, so strengths move the ink and add none.
  emphasis <- if (length(edges$rank) > 0) 0.2 + 3.2 * edges$rank^3 else 1
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend), segments,
    colour = "grey55", linewidth = if (nrow(edges) < 500) 0.3 else 0.15,
    alpha = pmin(min(0.5, 7 / sqrt(nrow(edges))) * emphasis, 1)
  )
}

point_layers <- function(points, radius) {
  points <- points[order(!is.na(points$community)), ]
  size <- 290 * radius
  pale <- points[which(points$paleness > 0), ]
  list(
    # Left to itself, ggplot2 draws no swatch for a community that is only in pies.
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$key), points,
      shape = 21 + points$is_column, stroke = 0.2,
      colour = ifelse(is.na(points$community) | is.na(points$key), "grey25", "white"),
      size = size * ifelse(is.na(points$community), 0.75, 1), show.legend = c(fill = TRUE)
    ),
    if (nrow(pale) > 0) {
      ggplot2::geom_point(
        data = pale,
        shape = 21 + pale$is_column, fill = "white", colour = "white", stroke = 0, size = size,
        alpha = pale$paleness
      )
    },
    if (any(points$is_likely)) {
      ggplot2::geom_point(
        data = points[points$is_likely, ],
        shape = 16, colour = "white", stroke = 0, size = 0.58 * size
      )
    }
  )
}

pie_layers <- function(held, vertices, radius) {
  if (nrow(held) == 0) {
    return(NULL)
  }
  held <- held[order(held$vertex), ]
  slices <- tabulate(held$vertex)[held$vertex]
  arc <- seq(0, 1, length.out = 17)
  slice <- rep(seq_len(nrow(held)), each = length(arc) + 1)
  angle <- 2 * pi * (sequence(rle(held$vertex)$lengths)[slice] - c(0, arc)) / slices[slice]
  outline <- function(radius) {
    reach <- radius * c(0, rep(1, length(arc)))
    data.frame(
      name = vertices$name[held$vertex[slice]],
      slice = slice,
      key = held$key[slice],
      x = vertices$x[held$vertex[slice]] + reach * sin(angle),
      y = vertices$y[held$vertex[slice]] + reach * cos(angle)
    )
  }
  list(
    ggplot2::geom_polygon(
      ggplot2::aes(group = .data$slice, fill = .data$key), outline(radius),
      # On a small pie, lines would hide the colours.
      colour = if (radius > 0.012) "black" else NA, linewidth = 0.15, show.legend = FALSE
    ),
    if (any(held$paleness > 0)) {
      pale <- cbind(outline(radius), paleness = held$paleness[slice])[held$paleness[slice] > 0, ]
      ggplot2::geom_polygon(
        ggplot2::aes(group = .data$slice), pale,
        fill = "white", alpha = pale$paleness
      )
    },
    if (any(held$is_likely)) {
      hollow <- outline(0.58 * radius)[held$is_likely[slice], ]
      ggplot2::geom_polygon(ggplot2::aes(group = .data$slice), hollow, fill = "white")
    }
  )
}
