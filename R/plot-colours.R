# Which community gets which colour. A key is a colour's number, or "background".

community_colours <- c(
  "#332288", "#CC6677", "#117733", "#88CCEE", "#DDCC77", "#882255", "#44AA99", "#999933", "#AA4499"
)
background_colour <- "#999999"

# The usual colour of each of `sets`, which depends on nothing else, so that pictures agree.
# The first nine take the colours in turn. Each later one takes the colour with which it shares
# fewest vertices, and then avoids those of the two before it.
choose_colours <- function(sets) {
  n_colours <- length(community_colours)
  colour <- rep_len(seq_len(n_colours), length(sets))
  if (length(sets) > n_colours) {
    held <- 1 * indicator(sets, max(unlist(sets)))
    shared <- Matrix::summary(Matrix::triu(Matrix::crossprod(held), 1))
    rows <- split(seq_along(shared$j), factor(shared$j, seq_along(sets)))
    for (k in seq(n_colours + 1, length(sets))) {
      choices <- (colour[k] + seq_len(n_colours) - 2L) %% n_colours + 1L
      taken <- colour[c(shared$i[rows[[k]]], k - 1:2)]
      weight <- c(shared$x[rows[[k]]], 0.5, 0.25)
      colour[k] <- choices[which.min(outer(choices, taken, "==") %*% weight)]
    }
  }
  colour
}

# The `colour` of each `id` that a picture shows. One leaves its usual colour if an earlier one
# that is `near` has it. That table has the ids `from` and `to`, and a `weight` for their clash.
fit_palette <- function(fit, ids, near = NULL) {
  ids <- sort(unique(ids))
  colour <- choose_colours((fit$all_communities %||% fit$communities)[seq_len(max(ids, 0))])[ids]
  n_colours <- length(community_colours)
  ends <- cbind(match(near$from, ids), match(near$to, ids))
  later <- factor(pmax(ends[, 1], ends[, 2]), seq_along(ids))
  rows <- split(seq_along(later), later)
  for (k in seq_along(ids)[-1]) {
    is_few <- length(ids) <= n_colours
    taken <- colour[if (is_few) seq_len(k - 1) else pmin(ends[rows[[k]], 1], ends[rows[[k]], 2])]
    weight <- if (is_few) rep(1, k - 1) else as.double(near$weight[rows[[k]]])
    choices <- (colour[k] + seq_len(n_colours) - 2L) %% n_colours + 1L
    colour[k] <- choices[which.min(outer(choices, taken, "==") %*% weight)]
  }
  data.frame(id = ids, colour = colour)
}

# For a picture that shows these communities in a row.
near_in_a_row <- function(ids) {
  ids <- sort(unique(ids))
  data.frame(from = ids[-length(ids)], to = ids[-1], weight = rep(1, length(ids[-1])))
}

# For one that shows each at a place: the nearest few to each, which count more the nearer they are.
near_in_a_plane <- function(ids, x, y) {
  nearest <- function(k) {
    distance <- replace((x - x[k])^2 + (y - y[k])^2, k, NA)
    utils::head(order(distance, na.last = NA), 4)
  }
  others <- lapply(seq_along(ids), nearest)
  counts <- lengths(others)
  data.frame(from = rep(ids, counts), to = ids[unlist(others)], weight = 1 / sequence(counts))
}

# Each community's key in the legend; NA is the background.
colour_key <- function(community, palette) {
  key <- palette$colour[match(community, palette$id)]
  factor(ifelse(is.na(key), "background", key), c(seq_along(community_colours), "background"))
}

# Once colours repeat, the picture has numbers, and the legend has only the background.
scale_fill_community <- function(palette, has_background) {
  is_listed <- !anyDuplicated(palette$colour)
  labels <- rlang::set_names(as.character(palette$id), palette$colour)[is_listed]
  if (has_background) labels["background"] <- "Background"
  keys <- levels(colour_key(NA, palette))
  ggplot2::scale_fill_manual(
    if (is_listed) "Community",
    values = rlang::set_names(c(community_colours, background_colour), keys),
    limits = keys, breaks = names(labels), labels = unname(labels),
    guide = if (length(labels) > 0) point_legend() else "none"
  )
}

point_legend <- function() {
  ggplot2::guide_legend(order = 1, override.aes = list(size = 3.5, shape = 21))
}

# For a user's `values`, which are numbers, a factor, or the names of colours.
scale_fill_values <- function(values, title) {
  if (is.character(values)) {
    ggplot2::scale_fill_identity(na.value = "white")
  } else if (is.factor(values)) {
    n <- nlevels(values)
    fills <- if (n <= 9) community_colours[seq_len(n)] else grDevices::hcl.colors(n, "Spectral")
    guide <- if (n <= 30) point_legend() else "none"
    ggplot2::scale_fill_manual(title, values = fills, na.value = "white", guide = guide)
  } else {
    ggplot2::scale_fill_viridis_c(title, na.value = "white")
  }
}

# `colour` mixed with a share of white.
tint <- function(colour, white) {
  channels <- t(grDevices::col2rgb(colour))
  grDevices::rgb(channels + (255 - channels) * white, maxColorValue = 255)
}

# Black or white, whichever can be read on `fill`.
ink_for <- function(fill) {
  ifelse(colSums(grDevices::col2rgb(fill) * c(0.299, 0.587, 0.114)) < 115, "white", "black")
}
