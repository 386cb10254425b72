# Whether a network is the one that was fitted, perhaps with its vertices in another order.

# Of the pairs that were listed and, where some had a value of 0, of those that were joined.
fingerprints <- function(graph) {
  c(graph$fingerprint, graph[["joined"]])
}

# How a network differs from the one that was fitted, or NULL.
graph_difference <- function(fit, network) {
  check_of_network(fit)
  names <- names(fit$membership)
  if (fit$graph$n_vertices != network$n) {
    paste0("That had ", big(fit$graph$n_vertices), " vertices, and this has ", big(network$n), ".")
  } else if (!any(fingerprints(fit$graph) %in% fingerprints(network))) {
    "This has other edges, or its vertices in another order."
  } else if (any(names != network$names, na.rm = TRUE) && setequal(names, network$names)) {
    "This has the same names on other vertices."
  }
}

is_same_graph <- function(fit, network) {
  is.null(graph_difference(fit, network))
}

check_same_graph <- function(fit, network, arg) {
  if (!is_same_graph(fit, network)) {
    refuse("mismatch", c(
      "{.arg {arg}} was fitted to another network. {graph_difference(fit, network)}",
      i = "Use the network that was fitted, or run {.fn essc} on this one."
    ))
  }
}

# The fit with its vertices in the order of `network`, if by their names that is its network.
in_network_order <- function(fit, network) {
  names <- names(fit$membership)
  was <- match(network$names, names)
  is_shuffled <- identical(sort(was, na.last = TRUE), seq_along(names)) && is.unsorted(was)
  if (!is_shuffled || is.null(network$pointer) || !has_fitted_pairs(fit, network, was)) {
    return(fit)
  }
  places <- order(was)
  fields <- intersect(c("membership", "degree", "out_degree", "side"), names(fit))
  fit[fields] <- lapply(fit[fields], `[`, was)
  fit$background <- name_positions(which(is.na(unname(fit$membership))), network)
  moved <- \(sets) lapply(sets, \(set) name_positions(sort(places[set]), network))
  beside <- \(values, sets) Map(\(x, set) x[order(places[set])], values, sets)
  for (field in intersect(c("p_values", "core", "probability"), names(Filter(length, fit)))) {
    fit[[field]] <- beside(fit[[field]], fit$communities)
  }
  if (is_directed(fit)) {
    fit$role_p_values <- Map(beside, fit$role_p_values, fit[c("senders", "receivers")])
  }
  fields <- intersect(c("communities", "senders", "receivers", "seeds"), names(fit))
  fit[fields] <- lapply(fit[fields], moved)
  if (has_probabilities(fit)) fit$outsiders$vertex <- places[fit$outsiders$vertex]
  # The fingerprint of scores goes by position, so only their presence can be compared.
  if (!no_scores %in% c(fit$graph$scores, network$scores)) fit$graph$scores <- network$scores
  fit$graph$fingerprint <- network$fingerprint
  fit
}

has_fitted_pairs <- function(fit, network, was) {
  check_of_network(fit)
  pairs <- network_pairs(network)
  ends <- list(from = was[pairs$from], to = was[pairs$to])
  reading <- if (is.null(network[["senders"]])) "undirected" else "arcs"
  built <- run_rust(rs_network, network$n, ends, "none", 1, reading)
  rs_release(built$pointer)
  built$outline$fingerprint %in% fingerprints(fit$graph)
}
