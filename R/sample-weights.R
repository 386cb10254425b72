# Weights for an LFR network. They are drawn after it, so they do not change its edges.

with_lfr_weights <- function(g, mu_weights) {
  ends <- igraph::as_edgelist(g, names = FALSE)
  is_between <- leaves_community(ends, g$truth, igraph::vcount(g))
  between <- which(is_between)
  inside <- which(!is_between)
  check_weight_mixing(mu_weights, length(between), length(inside))

  degree <- as.double(igraph::degree(g))
  weight <- sqrt(degree[ends[, 1]] * degree[ends[, 2]]) * stats::rlnorm(nrow(ends), sdlog = 0.5)
  total <- sum(weight[c(between, inside)])
  weight[between] <- proportions(weight[between]) * total * mu_weights
  weight[inside] <- proportions(weight[inside]) * total * (1 - mu_weights)
  igraph::set_edge_attr(g, "weight", value = weight / mean(weight))
}

# For each edge, whether its ends share no community; NA if one is in the background.
leaves_community <- function(ends, truth, n) {
  vertex <- as.integer(unlist(truth))
  community <- rep.int(seq_along(truth), lengths(truth))
  # A vertex is in at most two.
  first <- community[match(seq_len(n), vertex)]
  last <- replace(first, vertex, community)
  is_home <- \(home) home == first[ends[, 2]] | home == last[ends[, 2]]
  !is_home(first[ends[, 1]]) & !is_home(last[ends[, 1]])
}

# Each kind of edge must have weight if, and only if, there is such an edge.
check_weight_mixing <- function(mu_weights, n_between, n_inside) {
  has_edges <- c(between = n_between, inside = n_inside) > 0
  has_weight <- c(mu_weights, 1 - mu_weights) > 0
  bare <- names(which(has_weight & !has_edges))
  if (length(bare) > 0) {
    refuse("parameters", c(
      "{.arg mu_weights} = {mu_weights} puts weight {bare[1]} communities, where there is no edge.",
      i = "Move {.arg mu} away from 0 and 1, or set {.arg mu_weights} to the same value."
    ))
  }
  weightless <- names(which(has_edges & !has_weight))
  if (length(weightless) > 0) {
    refuse("parameters", c(
      "{.arg mu_weights} = {mu_weights} leaves no weight for the edges {weightless} communities.",
      i = "Give a value above 0 and below 1, or set {.arg mu} to the same value."
    ))
  }
}
