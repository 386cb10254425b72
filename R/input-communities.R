# Communities in any form, as `sets` and their `labels`.
as_cover <- function(x, network, arg, skips_unknown = FALSE) {
  if (inherits(x, "essc")) {
    x <- in_network_order(as_current(x), network)
    check_same_graph(x, network, arg)
    return(list(sets = lapply(x$communities, unname), labels = seq_along(x$communities)))
  }
  if (inherits(x, "communities")) x <- `storage.mode<-`(igraph::membership(x), "integer")
  x <- as_set_list(x, network$names, network$n) %||% x
  if (is_set_list(x)) {
    labels <- attr(x, "labels") %||% if (rlang::is_named(x)) names(x) else seq_along(x)
    sets <- as_vertex_sets(x, network, arg, skips_unknown = skips_unknown)
    return(list(sets = sets, labels = labels))
  }
  x <- as_vertex_labels(x, network, arg)
  labels <- sort(unique(x), method = "radix")
  group <- match(x, labels)
  sets <- unpack_sets(order(group, na.last = NA), tabulate(group, length(labels)))
  list(sets = sets, labels = labels)
}

is_membership_table <- function(x) {
  is.data.frame(x) && all(c("vertex", "community") %in% names(x)) && n_distinct(x[["layer"]]) <= 1
}

is_indicator <- function(x) {
  (is_matrix_class(x) || (is.matrix(x) && is_values(x))) && isTRUE(min(x, 0) == 0 && max(x, 1) == 1)
}

# The sets in a table of memberships, or in a matrix of vertices by communities; else NULL.
as_set_list <- function(x, names = NULL, n = NULL) {
  if (is_membership_table(x)) {
    # A file does not keep apart numbers and names that are numbers.
    ids <- as_vertex_names(x$vertex)
    labels <- sort(unique(x$community), method = "radix")
    sets <- split(if (all(ids %in% names)) ids else x$vertex, factor(x$community, labels))
    structure(unname(sets), labels = labels)
  } else if (is_indicator(x) && nrow(x) == (n %||% nrow(x))) {
    cells <- listed_cells(x > 0.5)
    rows <- `names<-`(cells$row, rownames(x)[cells$row])
    structure(unpack_sets(rows, tabulate(cells$column, ncol(x))), labels = colnames(x))
  }
}

is_set_list <- function(x) {
  is_plain <- !is.object(x) || inherits(x, c("list", "AsIs", "by"))
  typeof(x) == "list" && is_plain && !"membership" %in% names(x)
}

# One label for each vertex, in the network's order.
as_vertex_labels <- function(x, network, arg) {
  if (!rlang::is_atomic(x) || length(dim(x)) > 1 || inherits(x, "igraph.vs")) {
    refuse("argument", c(
      "{.arg {arg}} cannot be {describe(x)}.",
      i = "Communities are a fit, igraph's communities, a list of vertex sets, one label for each
           vertex, a table of {.field vertex} and {.field community}, or a 0/1 matrix.",
      i = if (inherits(x, "essc_tree")) {
        "Give one depth of the tree with {.fn essc_cut}, or all with its {.code $communities}."
      },
      i = if (inherits(x, "essc_layers")) {
        "Give one layer, as in {.code x$membership[, 1]}."
      } else if ("membership" %in% names(x)) {
        "Give its {.code $membership}."
      }
    ))
  }
  if (length(x) != network$n) {
    refuse("mismatch", c(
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
