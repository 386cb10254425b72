# Graph objects: igraph (which a tbl_graph is) and statnet's network.

read_igraph <- function(g) {
  # igraph's C code trusts the object, so one that only has the class would crash it.
  if (typeof(g) != "list" || length(unclass(g)) < 9) {
    refuse("input", "{.arg g} has the class {.cls igraph} but is not a graph. Build it again.")
  }
  n <- igraph::vcount(g)
  check_size(n, igraph::ecount(g))
  attributes <- igraph::vertex_attr(g)
  if (is.null(attributes[["name"]])) note_other_names(attributes, "V(g)$name <- V(g)$%s")
  ends <- igraph::as_edgelist(g, names = FALSE)
  storage.mode(ends) <- "double"
  free_copies(nrow(ends))
  graph_edges(
    n, attributes[["name"]], ends, igraph::is_directed(g), igraph::edge_attr(g),
    attributes[["type"]]
  )
}

read_statnet <- function(g) {
  need_packages("network")
  if (network::is.hyper(g)) {
    refuse("input", "{.arg g} is a hypergraph. Turn each hyperedge into pairs of vertices first.")
  }
  n_missing <- network::network.naedgecount(g)
  if (n_missing > 0) {
    refuse("input", c(
      "{.arg g} has {count_of(n_missing, 'edge')} marked as missing.",
      i = "Say whether they exist: delete them, or set their {.field na} attribute to FALSE."
    ))
  }
  n <- network::network.size(g)
  check_size(n, network::network.edgecount(g))
  column <- function(name) {
    unlist(network::get.edge.attribute(g, name, null.na = TRUE, deleted.edges.omit = TRUE))
  }
  graph_edges(
    n, statnet_names(g, n),
    ends = matrix(as.double(network::as.matrix.network.edgelist(g)), ncol = 2),
    is_directed = network::is.directed(g),
    columns = lapply(rlang::set_names(setdiff(network::list.edge.attributes(g), "na")), column),
    type = if (network::is.bipartite(g)) seq_len(n) > network::get.network.attribute(g, "bipartite")
  )
}

statnet_names <- function(g, n) {
  names <- network::network.vertex.names(g)
  # statnet numbers the vertices of a network that has no names.
  if (!is.numeric(names) || !isTRUE(all(names == seq_len(n)))) {
    return(names)
  }
  known <- rlang::set_names(as.character(network::list.vertex.attributes(g)))
  attributes <- lapply(known, \(name) network::get.vertex.attribute(g, name))
  note_other_names(attributes, "network.vertex.names(g) <- g %%v%% \"%s\"")
  NULL
}

graph_edges <- function(n, names, ends, is_directed, columns, type) {
  if (!is.numeric(names)) check_lookalikes(as_vertex_names(names))
  edges <- new_edges(
    "graph", n, as_vertex_names(names),
    source = list(ends = ends),
    reading = if (is_directed) "directed" else "undirected",
    columns = columns,
    place = edge_place
  )
  edges$side <- as_side(type, ends)
  edges
}

# Made in `graph_edges()`, it would keep the edge list alive.
edge_place <- function(k) {
  paste("edge", k)
}

# Whether each vertex is on the second side, if `type` makes the graph bipartite, or nearly.
as_side <- function(type, ends) {
  if (!(is.logical(type) || is.numeric(type)) || !setequal(type, 0:1)) {
    return(NULL)
  }
  side <- as.vector(type == 1)
  if (are_strays(sum(side[ends[, 1]] == side[ends[, 2]]), nrow(ends))) side
}

as_vertex_names <- function(x) {
  if (is.null(x)) {
    return(NULL)
  }
  if (is.double(x) && !is.object(x) && all(is_whole(x))) spell_whole(x) else as.character(x)
}

# GraphML, GML and other formats keep names in attributes that are not read as names.
note_other_names <- function(attributes, mend) {
  if (length(attributes) == 0) {
    return(invisible())
  }
  usual <- c("name", "names", "label", "labels", "shared name", "node", "node_key", "title", "id")
  candidates <- names(attributes)[order(match(tolower(names(attributes)), usual), na.last = NA)]
  found <- Find(\(name) could_be_names(attributes[[name]]), candidates)
  if (!is.null(found)) {
    mend <- sprintf(input_code(mend), deparse(as.name(found), backtick = TRUE))
    notify("names", c(
      "The vertices of {.arg g} have no names, so results show their positions.",
      i = "To use {.field {found}}, run {.code {mend}} first."
    ))
  }
}

# Not a class shared by many, nor the numbering that a file format adds.
could_be_names <- function(x) {
  if (!is.atomic(x) || is.logical(x) || length(x) < 2) {
    return(FALSE)
  }
  first <- as.character(utils::head(x, 1000))
  is_numbering <- \(from) identical(sub("^n", "", first), as.character(seq_along(first) - from))
  length(unique(first)) > 0.8 * length(first) && !is_numbering(0L) && !is_numbering(1L)
}
