# The fit: a plain list that users store. A change to its fields needs a new
# `format_version` and a migration; see CONTRIBUTING.md.

# In the order of the core's `Status` and `End`.
community_statuses <- c("fixed point", "cycle", "group")
search_ends <- c("fixed point", "cycle", "empty", "abandoned")

new_fit <- function(result, network, settings) {
  sizes <- result$statistics$size
  is_shared <- tabulate(result$members, network$n)[result$members] > 1
  statistics <- c(
    list(community = seq_along(sizes)),
    result$statistics,
    list(
      n_shared = tabulate(rep.int(seq_along(sizes), sizes)[is_shared], length(sizes)),
      status = community_statuses[result$status]
    )
  )
  members <- name_positions(result$members, network)
  fit <- list(
    communities = unpack_sets(members, sizes),
    background = name_positions(which(is.na(result$membership)), network),
    membership = `names<-`(result$membership, network$names),
    p_values = unpack_sets(`names<-`(result$p_values, names(members)), sizes),
    statistics = list2DF(statistics),
    degree = network$degree,
    searches = `names<-`(result$ends, search_ends),
    settings = settings,
    graph = list(
      n_vertices = network$n, n_edges = network$n_edges, fingerprint = network$fingerprint
    ),
    alternative = if (result$groups_unreported > 0) {
      list(evidence = "group", n_communities = result$groups_unreported)
    },
    format_version = 1L
  )
  structure(fit, class = "essc")
}

name_positions <- function(positions, network) {
  if (length(positions) > 0) names(positions) <- network$names[positions]
  positions
}

check_fit <- function(fit, arg = rlang::caller_arg(fit)) {
  check_given("fit")
  if (!inherits(fit, "essc")) {
    refuse("argument", "{.arg {arg}} must be a result of {.fn essc}, not {describe(fit)}.")
  }
}

# Each membership's vertex and community, community by community.
memberships <- function(fit) {
  list(
    vertex = as.integer(unlist(fit$communities, use.names = FALSE)),
    community = rep.int(seq_along(fit$communities), lengths(fit$communities))
  )
}

n_memberships <- function(fit) {
  tabulate(memberships(fit)$vertex, length(fit$membership))
}

# The network behind a fit, without the messages that fitting has already given.
local_fitted_network <- function(fit, g, weights, arg, env = parent.frame()) {
  if (missing(g) || is.null(g)) {
    refuse("input", "{.arg g} is missing. A fit holds no copy of its network, so give it again.")
  }
  network <- suppressMessages(local_network(g, weights, env = env), "essc_message")
  check_same_graph(fit, network, arg)
  network
}

# The `weights` that a fit was made with, unless the user gives others.
fitted_weights <- function(fit, weights) {
  if (is.null(weights) && fit$settings$counts && is.na(fit$settings$weights)) {
    refuse("weights", c(
      "The fit was made with a vector of counts, which it does not keep.",
      i = "Give the same {.arg weights} again."
    ))
  }
  weights %||% fit$settings$weights
}

check_same_counts <- function(fit, network) {
  if (!identical(fit$degree, network$degree)) {
    refuse("mismatch", c(
      "The fit counted edges, and {.arg g} does not have the same counts.",
      i = "Use the network that was fitted, or give {.arg weights} to say what to count."
    ))
  }
}
