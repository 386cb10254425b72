# Vertex sets and communities, as sorted positions in a network. Of `network`,
# only `n` and `names` are needed, and `fingerprint` to recognise a fit.

as_vertex_sets <- function(sets, network, arg, is_list = TRUE) {
  sets <- lapply(sets, \(set) if (is.factor(set)) as.character(set) else unclass_vs(set))
  where <- \(k) if (is_list) paste0(arg, "[[", k, "]]") else arg
  is_text <- vapply(sets, is.character, logical(1))
  bad <- which(!is_text & !vapply(sets, \(x) is.numeric(x) || is.null(x), logical(1)))[1]
  if (!is.na(bad)) {
    abort("vertex", c(
      "{.arg {where(bad)}} must be vertex positions or names, not {.cls {class(sets[[bad]])[1]}}.",
      i = if (is.logical(sets[[bad]])) "Use {.fn which} to get the positions."
    ))
  }

  # All sets of a kind are matched at once: there may be many thousands.
  owner <- rep.int(seq_along(sets), lengths(sets))
  positions <- integer(length(owner))
  for (text in c(TRUE, FALSE)) {
    at <- which(is_text[owner] == text)
    if (length(at) == 0) next
    match_all <- if (text) match_names else match_positions
    values <- unlist(unname(sets[is_text == text]))
    positions[at] <- match_all(values, network, \(k) where(owner[at[k]]))
  }
  sorted <- order(owner, positions)
  sorted <- sorted[c(TRUE, diff(owner[sorted]) != 0 | diff(positions[sorted]) != 0)[
    seq_along(sorted)
  ]]
  unpack_sets(positions[sorted], tabulate(owner[sorted], length(sets)))
}

unclass_vs <- function(set) {
  if (inherits(set, "igraph.vs")) rlang::set_names(as.integer(set), names(set)) else set
}

match_names <- function(names, network, where) {
  positions <- match(names, network$names, incomparables = NA)
  if (anyNA(positions) && !is.null(network$names)) {
    tidied <- \(x) suppressMessages(clean_labels(x))
    again <- which(is.na(positions))
    positions[again] <- match(tidied(names[again]), tidied(network$names), incomparables = NA)
  }
  bad <- which(is.na(positions))[1]
  if (!is.na(bad)) {
    abort("vertex", c(
      "{.arg {where(bad)}} has {describe(names[bad])}, which is not the name of a vertex.",
      i = if (is.null(network$names)) {
        "The network has no vertex names, so use positions."
      } else {
        "The network's names look like {describe(network$names[1])}."
      }
    ))
  }
  bad <- which(network$names[positions] %in% network$names[duplicated(network$names)])[1]
  if (!is.na(bad)) {
    abort("vertex", c(
      "{.arg {where(bad)}} has {describe(names[bad])}, which is the name of several vertices.",
      i = "Use positions, or make the names unique."
    ))
  }
  positions
}

match_positions <- function(positions, network, where) {
  names <- rlang::names2(positions)
  by_name <- nzchar(names) & !anyDuplicated(network$names) & any(names %in% network$names)
  positions <- unname(positions)
  positions[by_name] <- match_names(names[by_name], network, \(k) where(which(by_name)[k]))
  bad <- which(!is_whole(positions) | positions < 1 | positions > network$n)[1]
  if (!is.na(bad)) {
    abort("vertex", c(
      "{.arg {where(bad)}} has {describe(positions[bad])}, which is not a vertex position.",
      i = "Positions are whole numbers from 1 to {big(network$n)}. Give names and ids as text."
    ))
  }
  # Users of graph objects and matrices are used to positions.
  if (!isTRUE(network$form %in% c("graph", "matrix"))) {
    note_ids_differ(positions[!by_name], network$names, \(k) where(which(!by_name)[k]))
  }
  as.integer(positions)
}

note_ids_differ <- function(positions, ids, where) {
  spelt <- spell_whole(positions)
  k <- which(spelt != ids[positions] & spelt %in% ids)[1]
  if (!is.na(k)) {
    inform("positions", c(
      "Numbers in {.arg {where(k)}} are positions: {spelt[k]} is the vertex with id
       {describe(ids[positions[k]])}.",
      i = "To mean the id, write {describe(spelt[k])}."
    ))
  }
}

# Communities in any form, as `sets` and their `labels`.
as_cover <- function(x, network, arg) {
  if (inherits(x, "essc")) {
    check_same_graph(x, network, arg)
    return(list(sets = lapply(x$communities, unname), labels = seq_along(x$communities)))
  }
  if (inherits(x, "communities")) x <- `storage.mode<-`(igraph::membership(x), "integer")
  if (is_set_list(x)) {
    labels <- if (rlang::is_named(x)) names(x) else seq_along(x)
    return(list(sets = as_vertex_sets(x, network, arg), labels = labels))
  }
  x <- as_vertex_labels(x, network, arg)
  labels <- sort(unique(x), method = "radix")
  group <- match(x, labels)
  sets <- unpack_sets(order(group, na.last = NA), tabulate(group, length(labels)))
  list(sets = sets, labels = labels)
}

is_set_list <- function(x) {
  is_plain <- !is.object(x) || inherits(x, c("list", "AsIs", "by"))
  typeof(x) == "list" && is_plain && !"membership" %in% names(x)
}

# One label for each vertex, in the network's order.
as_vertex_labels <- function(x, network, arg) {
  if (!rlang::is_atomic(x) || length(dim(x)) > 1 || inherits(x, "igraph.vs")) {
    abort("argument", c(
      "{.arg {arg}} cannot be {describe(x)}.",
      i = "Communities are a fit, igraph's communities, a list of vertex sets, or a vector with
           one label for each vertex.",
      i = if ("membership" %in% names(x)) "Give its {.code $membership}."
    ))
  }
  if (length(x) != network$n) {
    abort("mismatch", c(
      "{.arg {arg}} has {count_of(length(x), 'label')}, but the network has
       {count_of(network$n, 'vertex', 'vertices')}.",
      i = "Give one label for each vertex, or a list of vertex sets such as {.code list(1:10)}."
    ))
  }
  labels <- if (is.factor(x)) unname(x) else as.vector(unclass(x))
  in_vertex_order(labels, names(x), network, arg)
}

in_vertex_order <- function(labels, names, network, arg) {
  if (is.null(names) || is.null(network$names) || identical(names, network$names)) {
    return(labels)
  }
  positions <- match_names(names, network, \(k) paste0("names(", arg, ")"))
  labels[match(seq_len(network$n), positions)]
}

check_same_graph <- function(fit, network, arg) {
  names <- names(fit$membership)
  difference <- if (fit$graph$n_vertices != network$n) {
    "That had {big(fit$graph$n_vertices)} vertices, and this has {big(network$n)}."
  } else if (fit$graph$fingerprint != network$fingerprint) {
    "This has other edges, or its vertices in another order."
  } else if (any(names != network$names, na.rm = TRUE) && setequal(names, network$names)) {
    "This has the same names on other vertices."
  }
  if (!is.null(difference)) {
    abort("mismatch", c(
      "{.arg {arg}} was fitted to another network.",
      x = difference,
      i = "Use the network that was fitted, or run {.fn essc} on this one."
    ))
  }
}
