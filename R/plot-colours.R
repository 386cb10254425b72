# Which community gets which colour. A key is a colour's number, or "background".

community_colours <- c(
  "#332288", "#CC6677", "#117733", "#88CCEE", "#DDCC77", "#882255", "#44AA99", "#999933", "#AA4499"
)
background_colour <- "#BBBBBB"

# The colour of each of `ids`. The first nine take the colours in turn. Each later one takes
# the colour to which it is least tied, where `ties` has communities `a` and `b` and a `weight`.
choose_colours <- function(ids, ties) {
  n_colours <- length(community_colours)
  colour <- rep_len(seq_len(n_colours), length(ids))
  if (length(ids) > n_colours) {
    a <- match(ties$a, ids)
    b <- match(ties$b, ids)
    earlier <- pmin(a, b)
    rows <- split(seq_along(a), factor(ifelse(a == b, NA, pmax(a, b)), seq_along(ids)))
    for (k in seq(n_colours + 1, length(ids))) {
      choices <- (colour[k] + seq_len(n_colours) - 2L) %% n_colours + 1L
      taken <- colour[earlier[rows[[k]]]]
      weight <- ties$weight[rows[[k]]]
      colour[k] <- choices[which.min(vapply(choices, \(x) sum(weight[taken == x]), 0))]
    }
  }
  data.frame(id = ids, colour = colour)
}

new_ties <- function(a, b, weight) {
  data.frame(a = a, b = b, weight = rep_len(weight, length(a)))
}

# Edges between main communities. They weigh at most 1 in all, so a picture's own ties come first.
edge_ties <- function(community, edges, ids) {
  community[!community %in% ids] <- NA
  a <- community[edges$from]
  b <- community[edges$to]
  between <- which(a != b)
  new_ties(a[between], b[between], 1 / length(between))
}

# Each community's key in the legend; NA is the background.
colour_key <- function(community, palette) {
  key <- palette$colour[match(community, palette$id)]
  factor(ifelse(is.na(key), "background", key), c(seq_along(community_colours), "background"))
}

scale_fill_community <- function(palette, has_background) {
  key <- colour_key(palette$id, palette)
  label <- function(ids) {
    toString(if (length(ids) > 3) c(ids[1:2], "...") else ids)
  }
  labels <- vapply(split(palette$id, key, drop = TRUE), label, character(1))
  if (has_background) labels["background"] <- "Background"
  ggplot2::scale_fill_manual(
    "Community",
    values = rlang::set_names(c(community_colours, background_colour), levels(key)),
    limits = names(labels), labels = unname(labels),
    guide = ggplot2::guide_legend(order = 1, override.aes = list(size = 3.5, shape = 21))
  )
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
