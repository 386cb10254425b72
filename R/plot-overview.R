# The overview: a disc for each community, and its strongest links.

max_overview_groups <- 200

plot_overview <- function(fit, tables) {
  groups <- cbind(id = seq_len(nrow(tables$groups)), tables$groups)[tables$groups$size > 0, ]
  n_groups <- nrow(groups)
  if (n_groups == 0) {
    return(plot_note("No communities: every vertex is background."))
  }
  groups <- utils::head(groups[order(-groups$size), ], max_overview_groups)
  groups$is_star <- (groups$hub_share > 0.5 & groups$size > 4) %in% TRUE
  links <- tables$links[tables$links$from %in% groups$id & tables$links$to %in% groups$id, ]
  drawn <- strongest_links(links)
  drawn <- drawn[drawn$edges > 0 | !is_directed(fit), ]
  ends <- lapply(drawn[c("from", "to")], match, groups$id)
  groups[c("x", "y", "radius")] <- place_groups(groups$size, ends)
  near <- near_in_a_plane(groups$id, groups$x, groups$y)
  near <- rbind(near, data.frame(drawn[c("from", "to")], weight = rep(1, nrow(drawn))))
  palette <- fit_palette(fit, groups$id, near)
  groups$fill <- community_colours[palette$colour[match(groups$id, palette$id)]]

  sizes <- paste(big(unique(range(groups$size))), collapse = " to ")
  listed <- function(what, is_listed) {
    if (any(is_listed)) paste0(what, ": ", first_few(groups$id[is_listed], 12), ".")
  }
  ggplot2::ggplot(groups, ggplot2::aes(.data$x, .data$y)) +
    link_layer(drawn, groups[ends$from, ], groups[ends$to, ], is_directed(fit)) +
    disc_layers(groups) +
    ggplot2::coord_equal(clip = "off") +
    theme_no_axes() +
    ggplot2::theme(legend.position = "none") +
    caption(
      width = 105,
      if (nrow(groups) < n_groups) {
        paste0("The ", nrow(groups), " largest of ", big(n_groups), " communities.")
      },
      paste0("Discs grow with the size: ", sizes, " members."),
      if (nrow(drawn) > 0) "Lines are the strongest links, wider for more edges.",
      listed("Stars have most of their edges at one member", groups$is_star),
      listed("Dashed rings are in several parts", groups$n_parts > 1)
    )
}

# By the edges over the root of the number expected: each community's two strongest `links`, and
# the strongest that keep all connected.
strongest_links <- function(links) {
  if (nrow(links) == 0) {
    return(links)
  }
  links <- links[order(-(links$edges + links$n_shared) / sqrt(links$expected_edges)), ]
  ends <- c(rbind(links$from, links$to))
  place <- replace(ends, order(ends), sequence(tabulate(ends)))
  rank <- seq_len(nrow(links))
  graph <- igraph::set_edge_attr(pairs_to_igraph(links, max(ends)), "rank", value = rank)
  spanning <- igraph::edge_attr(igraph::mst(graph, weights = rank), "rank")
  links[union(rep(rank, each = 2)[place <= 2], spanning), ]
}

link_layer <- function(links, from, to, has_arrows) {
  # An arrow stops at the rim, and keeps to its right so that the one back has room.
  length <- pmax(sqrt((to$x - from$x)^2 + (to$y - from$y)^2), 1e-9)
  step <- has_arrows * cbind(to$x - from$x, to$y - from$y) / length
  aside <- 0.009 * cbind(step[, 2], -step[, 1])
  end <- cbind(to$x, to$y) + aside - step * pmin(to$radius + 0.008, 0.9 * length)
  segments <- data.frame(x = from$x + aside[, 1], y = from$y + aside[, 2])
  segments[c("xend", "yend")] <- list(end[, 1], end[, 2])
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend), segments,
    arrow = if (has_arrows) ggplot2::arrow(20, ggplot2::unit(2.5, "mm"), type = "closed"),
    colour = "grey60", linewidth = 0.15 + 1.3 * sqrt(links$edges / max(links$edges, 1))
  )
}

disc_layers <- function(groups) {
  outline <- function(groups, reach) {
    at <- rep(seq_len(nrow(groups)), each = 41)
    reach <- reach(groups[at, ], 0:40)
    data.frame(
      id = groups$id[at], fill = groups$fill[at],
      x = groups$x[at] + reach * sinpi(0:40 / 20), y = groups$y[at] + reach * cospi(0:40 / 20)
    )
  }
  shape <- \(it, step) it$radius * ifelse(it$is_star, 0.65 + 0.6 * abs(step %% 4 - 2) / 2, 1)
  shapes <- outline(groups, shape)
  broken <- groups[groups$n_parts > 1, ]
  # A digit is about 0.6 as wide as the text is high, and the frame about 100 mm high.
  digits <- nchar(groups$id)
  size <- pmin(170 * groups$radius * (1 - 0.25 * groups$is_star) / pmax(0.6 * digits, 1), 4)
  is_numbered <- size >= 1.6
  list(
    ggplot2::geom_polygon(ggplot2::aes(group = .data$id, fill = .data$fill), shapes),
    ggplot2::scale_fill_identity(),
    if (nrow(broken) > 0) {
      ggplot2::geom_path(
        ggplot2::aes(group = .data$id), outline(broken, \(it, step) it$radius + 0.005),
        linetype = "22", linewidth = 0.45
      )
    },
    ggplot2::geom_text(
      ggplot2::aes(label = .data$id), groups[is_numbered, ],
      size = size[is_numbered], colour = ink_for(groups$fill[is_numbered])
    )
  )
}
