# Graph objects: igraph (which a tbl_graph is) and statnet's network.

read_igraph <- function(g) {
  # igraph's C code trusts the object, so one that only has the class would crash it.
  if (typeof(g) != "list" || length(unclass(g)) < 9) {
    refuse("input", "{.arg g} has the class {.cls igraph} but is not a graph. Build it again.")
  }
  n <- igraph::vcount(g)
  check_size(n, igraph::ecount(g))
  new_edges(
    "graph", n,
    names = as_vertex_names(igraph::vertex_attr(g, "name")),
    ends = igraph::as_edgelist(g, names = FALSE),
    reading = if (igraph::is_directed(g)) "directed" else "undirected",
    columns = igraph::edge_attr(g)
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
  names <- network::network.vertex.names(g)
  # statnet numbers the vertices of a network that has no names.
  if (is.numeric(names) && isTRUE(all(names == seq_len(n)))) names <- NULL
  column <- function(name) {
    unlist(network::get.edge.attribute(g, name, null.na = TRUE, deleted.edges.omit = TRUE))
  }
  new_edges(
    "graph", n,
    names = as_vertex_names(names),
    ends = as.integer(network::as.matrix.network.edgelist(g)),
    reading = if (network::is.directed(g)) "directed" else "undirected",
    columns = lapply(rlang::set_names(setdiff(network::list.edge.attributes(g), "na")), column)
  )
}

as_vertex_names <- function(x) {
  if (is.null(x)) {
    return(NULL)
  }
  if (is.double(x) && !is.object(x) && all(is_whole(x))) spell_whole(x) else as.character(x)
}
