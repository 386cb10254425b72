# Directed networks. The core has two vertices for each of the network's, a sender and a receiver.
# Vertex u has the places 2u - 1 and 2u there, and `network$senders` is 1 if the second sends.

is_directed <- function(x) {
  isTRUE(x$settings[["directed"]])
}

with_direction <- function(weighting, directed) {
  weighting$is_directed <- check_flag(directed)
  weighting
}

refuse_directed <- function(fit, what) {
  if (is_directed(fit)) {
    refuse("argument", c(
      "{.fn {what}} has no model of direction, and this fit has {.code directed = TRUE}.",
      i = "Use a fit with the direction set aside."
    ))
  }
}

check_has_direction <- function(edges) {
  if (edges$reading == "undirected") {
    refuse("input", c(
      "{.code directed = TRUE} needs arcs, and {.arg g} is undirected.",
      i = "Leave it out, or give a directed graph, a general matrix or a table of arcs."
    ))
  }
}

# From the outline of the roles to that of the network.
with_roles <- function(network, senders, edges) {
  by_role <- matrix(network$degree, 2)
  network[c("senders", "out_degree", "degree")] <- list(senders, by_role[1, ], colSums(by_role))
  if (edges$form != "graph" && network$n_pairs > 0 && all(by_role[1, ] == by_role[2, ])) {
    arcs <- network_pairs(c(network, n = edges$n))
    sorted <- \(from, to) cbind(from, to, arcs$count)[order(from, to), ]
    if (identical(sorted(arcs$from, arcs$to), sorted(arcs$to, arcs$from))) {
      caution("symmetric", c(
        "{.arg g} is the same in both directions, so it may be an undirected network.",
        i = "Direction adds nothing here: leave out {.code directed = TRUE}."
      ))
    }
  }
  network
}

role_vertex <- function(places) {
  (places + 1L) %/% 2L
}

role_sends <- function(places, network) {
  (places + 1L) %% 2L == network$senders
}

# Each joined pair's `from`, `to` and `count` or score.
network_pairs <- function(network) {
  pairs <- run_rust(rs_pairs, network$pointer)
  if (is.null(network[["senders"]])) {
    return(pairs)
  }
  from <- ifelse(role_sends(pairs$from, network), pairs$from, pairs$to)
  to <- pairs$to - from + pairs$from
  list(from = role_vertex(from), to = role_vertex(to), count = pairs$count)
}

# Sets as the core takes them. `x` has a list of `senders` and one of `receivers`, or else of `sets`
# whose members have both roles.
core_sets <- function(x, network) {
  if (is.null(network[["senders"]])) {
    return(pack_sets(x$sets))
  }
  roles <- lapply(list(x[["senders"]] %||% x$sets, x[["receivers"]] %||% x$sets), pack_sets)
  shift <- network$senders
  places <- c(2L * roles[[1]]$members - 1L + shift, 2L * roles[[2]]$members - shift)
  owner <- unlist(lapply(roles, \(role) rep.int(seq_along(role$sizes), role$sizes)))
  list(members = places[order(owner, places)], sizes = roles[[1]]$sizes + roles[[2]]$sizes)
}

fitted_sets <- function(fit) {
  list(sets = fit$communities, senders = fit[["senders"]], receivers = fit[["receivers"]])
}

# How the core's members, end to end, become the network's: whether each `sends`, and which of the
# network's `members` it is `of`.
fold_roles <- function(places, sizes, network) {
  vertex <- role_vertex(places)
  owner <- rep.int(seq_along(sizes), sizes)
  is_new <- diff(c(0L, vertex)) != 0 | diff(c(0L, owner)) != 0
  list(
    members = vertex[is_new], sizes = tabulate(owner[is_new], length(sizes)), of = cumsum(is_new),
    vertex = vertex, owner = owner, sends = role_sends(places, network)
  )
}

# For each member, the least of its roles' `values`.
least_of_roles <- function(values, folded) {
  falling <- order(values, decreasing = TRUE)
  replace(values[seq_along(folded$members)], folded$of[falling], values[falling])
}

# The core's communities with each vertex once, and the `senders`, `receivers` and their
# `role_p_values`.
fold_communities <- function(packed, network) {
  folded <- fold_roles(packed$members, packed$statistics$size, network)
  by_role <- function(values) {
    names(values) <- network[["names"]][folded$vertex]
    part <- \(is_in) unpack_sets(values[is_in], tabulate(folded$owner[is_in], length(folded$sizes)))
    list(senders = part(folded$sends), receivers = part(!folded$sends))
  }
  packed$roles <- c(by_role(folded$vertex), list(role_p_values = by_role(exp(packed$log_p))))
  packed$members <- folded$members
  packed$statistics$size <- folded$sizes
  packed$log_p <- least_of_roles(packed$log_p, folded)
  if (length(packed$in_core) > 0) packed$in_core <- -least_of_roles(-packed$in_core, folded)
  packed
}

as_directed_fit <- function(result, network, alpha, settings) {
  packed <- fold_communities(result$communities, network)
  found <- unpack_communities(packed, network, settings)
  ranking <- order(-packed$statistics$size * (settings$seeds != "paper"))
  ranked <- \(x) if (is.data.frame(x)) x[ranking, ] else x[ranking]
  found <- lapply(found, ranked)
  log_p <- as.double(unlist(found$log_p_values, use.names = FALSE))
  homes <- run_rust(rs_homes, network$n, pack_sets(found$communities), log_p)
  fit <- new_fit(found, homes, describe_run(network, alpha, settings, result))
  fit[c("senders", "receivers")] <- lapply(packed$roles[c("senders", "receivers")], ranked)
  fit$role_p_values <- lapply(packed$roles$role_p_values, ranked)
  fit$out_degree <- network$out_degree
  fit
}

# Communities for a directed network: as `as_cover()` gives them, with any roles.
as_directed_cover <- function(x, network, arg) {
  roles <- c("senders", "receivers")
  if (is_membership_table(x) && "role" %in% names(x)) {
    x$community <- factor(x$community)
    not <- \(role) split(x$vertex[x$role != role], x$community[x$role != role])
    x <- list(senders = not("receiver"), receivers = not("sender"))
  }
  if (is_set_list(x) && setequal(names(x), roles)) {
    covers <- lapply(x[roles], \(sets) if (is.list(sets)) sets else list(sets))
    covers <- lapply(covers, as_cover, network, arg, skips_unknown = TRUE)
    if (length(covers$senders$sets) != length(covers$receivers$sets)) {
      refuse("mismatch", "{.arg {arg}} must have one set of receivers for each set of senders.")
    }
    return(c(covers$senders, lapply(covers, `[[`, "sets")))
  }
  c(as_cover(x, network, arg, skips_unknown = TRUE), if (inherits(x, "essc")) x[roles])
}
