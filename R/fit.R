# The fit: a plain list that users store. A change to its fields needs a new format;
# see formats.R.

# From the core's `result` for a network.
as_fit <- function(result, network, alpha, settings) {
  if (isTRUE(settings$directed)) {
    return(as_directed_fit(result, network, alpha, settings))
  }
  found <- unpack_communities(result$communities, network, settings)
  new_fit(found, result$membership, describe_run(network, alpha, settings, result))
}

# From the core's communities, end to end, to a list for each field.
unpack_communities <- function(packed, network, settings) {
  sizes <- packed$statistics$size
  members <- name_positions(packed$members, network)
  unpack_named <- \(values) unpack_sets(`names<-`(values, names(members)), sizes)
  list(
    communities = unpack_sets(members, sizes),
    log_p_values = unpack_named(packed$log_p),
    core = if (places_likely(settings)) unpack_named(packed$in_core == 1L),
    statistics = list2DF(c(packed$statistics, list(status = packed$statuses[packed$status])))
  )
}

# The fingerprint of the scores of a network that has none, or only equal ones.
no_scores <- strrep("0", 16)

# What a fit or a tree keeps of the network and the call.
describe_run <- function(network, alpha, settings, result) {
  graph <- list(
    n_vertices = network$n, n_edges = network$n_edges, fingerprint = network$fingerprint,
    n_pairs = network$n_pairs, scores = network$scores
  )
  # Kept only when it is odd, so that every form of a network gives the same fit.
  is_misread <- identical(network[["doubt"]], "columns")
  if (is_misread || is_handful(network$n, network[["table"]])) graph$table <- network$table
  if (identical(network[["doubt"]], "correlation")) graph$is_correlation <- TRUE
  if (network$joined != network$fingerprint) graph$joined <- network$joined
  is_separated <- settings$evidence == "separated"
  if (result$is_geometric && !is_separated) graph$is_geometric <- TRUE
  settings$ends <- network[["ends"]]
  list(
    names = network[["names"]],
    degree = network$degree,
    side = network[["side"]],
    searches = unlist(result$searches),
    settings = c(list(alpha = alpha), settings),
    graph = graph,
    scoring = result$scoring,
    gaps = if (is_separated) list2DF(result$gaps),
    alternative = result$alternative
  )
}

# Whether a table of this shape gave too few vertices to be an edge list.
is_handful <- function(n, shape) {
  !is.null(shape) && n > 0 && n <= 12 && (shape[2] > 4 || shape[1] > 2 * n^2)
}

new_fit <- function(found, membership, about) {
  held <- memberships(found)
  count <- \(is_counted) tabulate(held$community[is_counted], length(found$communities))
  statistics <- c(
    list(community = seq_along(found$communities)),
    unclass(found$statistics)[c("size", "edges", "expected_edges", "log10_e_value")],
    list(
      n_shared = count(tabulate(held$vertex, length(membership))[held$vertex] > 1),
      status = found$statistics$status
    ),
    if (!is.null(found$core)) list(n_core = count(unlist(found$core, use.names = FALSE)))
  )
  fit <- list(
    communities = found$communities,
    background = name_positions(which(is.na(membership)), about),
    membership = `names<-`(membership, about$names),
    p_values = lapply(found$log_p_values, exp),
    statistics = list2DF(statistics),
    degree = about$degree,
    searches = about$searches,
    settings = about$settings,
    graph = about$graph,
    alternative = about$alternative,
    format_version = current_formats[["essc"]],
    core = found$core,
    side = about$side,
    scoring = about$scoring,
    gaps = about$gaps
  )
  structure(fit, class = "essc")
}

name_positions <- function(positions, network) {
  if (length(positions) > 0) names(positions) <- network[["names"]][positions]
  positions
}

# The fit in the current format.
check_fit <- function(fit, arg = rlang::caller_arg(fit)) {
  check_given("fit")
  if (!inherits(fit, "essc")) {
    refuse("argument", c(
      "{.arg {arg}} must be a result of {.fn essc}, not {describe(fit)}.",
      i = if (inherits(fit, "essc_tree")) "{.fn essc_cut} gives a cut of a tree as a fit."
    ))
  }
  as_current(fit)
}

# Given groups that were dropped are empty, and do not count.
community_sizes <- function(fit) {
  sizes <- lengths(fit$communities)
  sizes[sizes > 0]
}

has_probabilities <- function(fit) {
  fit$settings$evidence == "posterior"
}

is_one_population <- function(fit) {
  fit$settings$evidence == "separated" && length(fit$communities) == 0 && fit$graph$n_edges > 0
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

# For each vertex, which of those is the membership of its main community.
main_memberships <- function(fit) {
  held <- memberships(fit)
  is_main <- held$community == fit$membership[held$vertex]
  replace(rep(NA_integer_, length(fit$membership)), held$vertex[is_main], which(is_main))
}
