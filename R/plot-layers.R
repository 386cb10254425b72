# Communities over layers as an alluvial picture: a stack for each layer, and ribbons between.

# The most communities that are drawn one by one. In the stacks, two more follow them.
max_streams <- 30
# Shares of the tallest stack: the room between blocks, and the least for a label.
stream_heights <- c(gap = 0.008, label = 0.035)
block_width <- 0.4

#' @rdname essc_layers
#' @export
plot.essc_layers <- function(x, ...) {
  check_no_dots(...)
  draw(ggplot2::autoplot(x))
}

#' @rdname essc_layers
#' @exportS3Method ggplot2::autoplot
autoplot.essc_layers <- function(object, ...) { # nolint: object_name.
  check_no_dots(...)
  x <- as_current(object)
  if (all(is.na(x$membership))) {
    return(plot_note("No communities: every vertex is background."))
  }
  # Unordered layers are drawn phase by phase.
  shown <- order(x$phase)
  streams <- layer_streams(x$membership[, shown, drop = FALSE], x$degree[, shown, drop = FALSE])
  blocks <- stream_blocks(streams)
  is_tall <- blocks$size >= stream_heights[["label"]] * max(blocks$start + blocks$size)
  labelled <- blocks[is_tall & !is.na(blocks$community) & is_labelled(blocks, x$phase[shown]), ]
  breaks <- seq(1, length(shown), ceiling(length(shown) / 25))

  ggplot2::ggplot(blocks) +
    ggplot2::geom_polygon(
      ggplot2::aes(.data$x, .data$y, group = .data$ribbon, fill = .data$fill),
      stream_ribbons(streams, blocks),
      alpha = 0.55
    ) +
    ggplot2::geom_rect(ggplot2::aes(
      xmin = .data$at - block_width / 2, xmax = .data$at + block_width / 2,
      ymin = .data$start, ymax = .data$start + .data$size, fill = .data$fill
    )) +
    ggplot2::geom_text(
      ggplot2::aes(.data$at, .data$start + .data$size / 2, label = .data$community), labelled,
      colour = ink_for(labelled$fill), size = 2.5
    ) +
    ggplot2::geom_vline(
      xintercept = which(diff(x$phase[shown]) != 0) + 0.5, linetype = "dotted", colour = "grey20"
    ) +
    ggplot2::scale_fill_identity() +
    ggplot2::scale_x_continuous("Layer",
      breaks = breaks, labels = names(x$phase)[shown][breaks], expand = c(0.01, 0),
      guide = ggplot2::guide_axis(angle = if (sum(nchar(names(x$phase)[breaks])) > 60) 45)
    ) +
    ggplot2::scale_y_reverse(NULL, breaks = NULL, expand = c(0.01, 0)) +
    theme_essc() +
    ggplot2::theme(panel.grid = ggplot2::element_blank()) +
    caption(
      "Height is the number of vertices with an edge. Grey ones are in no active community.",
      if (length(x$fits) > 1) "Dotted lines divide the phases.",
      if (streams$has_rest) paste("Dark grey pools all but the", max_streams, "largest.")
    )
}

# Each vertex's `stream` in each layer, and each stream's `community` and `fill`. A community
# lies next to the one that most of its first members came from, so that ribbons seldom cross.
layer_streams <- function(membership, degree) {
  totals <- tabulate(membership)
  drawn <- sort(utils::head(order(-totals)[seq_len(sum(totals > 0))], max_streams))
  ids <- integer()
  for (id in drawn) {
    first <- which(colSums(membership == id, na.rm = TRUE) > 0)[1]
    before <- membership[which(membership[, first] == id), max(first - 1, 1)]
    sources <- tabulate(match(before, ids), length(ids))
    has_source <- 2 * sum(sources) > length(before)
    ids <- append(ids, id, if (has_source) which.max(sources) else length(ids))
  }
  stream <- match(membership, ids, length(ids) + 1L)
  stream[is.na(membership)] <- length(ids) + 2L
  stream[degree == 0] <- NA
  # Past nine, the colours come round again in lighter shades.
  turn <- (match(ids, drawn) - 1) %/% length(community_colours)
  colours <- community_colours[(match(ids, drawn) - 1) %% length(community_colours) + 1]
  list(
    stream = matrix(stream, nrow(membership)), community = c(ids, NA, NA),
    fill = c(tint(colours, c(0, 0.5, 0.25, 0.7)[turn + 1]), "grey40", background_colour),
    has_rest = sum(totals > 0) > length(ids)
  )
}

stream_blocks <- function(streams) {
  sizes <- apply(streams$stream, 2, tabulate, length(streams$fill))
  used <- which(sizes > 0, arr.ind = TRUE)
  blocks <- data.frame(at = used[, 2], stream = used[, 1], size = sizes[used])
  room <- blocks$size + stream_heights[["gap"]] * max(colSums(sizes))
  blocks$start <- stats::ave(room, blocks$at, FUN = cumsum) - room
  blocks$community <- streams$community[blocks$stream]
  blocks$fill <- streams$fill[blocks$stream]
  blocks
}

# Where a phase begins, or the community was not there just before.
is_labelled <- function(blocks, phase) {
  key <- paste(blocks$stream, phase[blocks$at])
  !paste(key, blocks$at - 1) %in% paste(key, blocks$at)
}

# The outline of a ribbon for each two blocks of neighbouring layers that share vertices.
stream_ribbons <- function(streams, blocks) {
  stream <- streams$stream
  block <- matrix(NA_integer_, length(streams$fill), ncol(stream))
  block[cbind(blocks$stream, blocks$at)] <- seq_len(nrow(blocks))
  block <- matrix(block[cbind(c(stream), c(col(stream)))], nrow(stream))
  runs <- rle(sort((block[, -ncol(block)] - 1) * as.double(nrow(blocks)) + block[, -1] - 1))
  from <- runs$values %/% nrow(blocks) + 1
  to <- runs$values %% nrow(blocks) + 1
  size <- runs$lengths
  top <- \(end) blocks$start[end] + stats::ave(size, end, FUN = cumsum) - size
  along <- seq(0, 1, length.out = 12)
  along <- c(along, rev(along))
  eased <- (1 - cos(pi * along)) / 2
  data.frame(
    ribbon = rep(seq_along(size), each = length(along)),
    x = c(outer(block_width / 2 + along * (1 - block_width), blocks$at[from], "+")),
    y = c(outer(1 - eased, top(from)) + outer(eased, top(to)) + outer(seq_along(along) > 12, size)),
    fill = rep(blocks$fill[ifelse(is.na(blocks$community[from]), to, from)], each = length(along))
  )
}
