# Communities in any form, as `sets` and their `labels`.
as_cover <- function(x, network, arg, skips_unknown = FALSE) {
  if (inherits(x, "essc")) {
    x <- as_current(x)
    check_same_graph(x, network, arg)
    return(list(sets = lapply(x$communities, unname), labels = seq_along(x$communities)))
  }
  if (inherits(x, "communities")) x <- `storage.mode<-`(igraph::membership(x), "integer")
  if (is_set_list(x)) {
    labels <- if (rlang::is_named(x)) names(x) else seq_along(x)
    sets <- as_vertex_sets(x, network, arg, skips_unknown = skips_unknown)
    return(list(sets = sets, labels = labels))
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
    refuse("argument", c(
      "{.arg {arg}} cannot be {describe(x)}.",
      i = "Communities are a fit, igraph's communities, a list of vertex sets, or a vector with
           one label for each vertex.",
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
