#' Networks that essc reads
#'
#' Every function reads its network `g` in the same way, and the same vertices
#' in the same order give the same communities in every form.
#'
#' @section Forms:
#' * **An igraph, a tidygraph `tbl_graph` or a statnet `network`** is taken as
#'   it is. Isolated vertices stay, as background.
#' * **A square matrix**, base or of any Matrix class, is an adjacency matrix.
#'   It is never made dense, and stored zeros are not edges. Row and column
#'   names that list the same vertices in different orders are lined up, in the
#'   order of the rows.
#' * **A data frame, or a matrix of two columns** that is not square, is an edge
#'   list. The ends are the columns `from` and `to`, in any letter case, or else
#'   the first two. Ids are labels, never positions: whole numbers, text or
#'   factors. Vertices are sorted, as numbers when all ids are whole numbers and
#'   otherwise by their UTF-8 bytes, so row order and locale do not matter.
#'   Empty rows are skipped, spaces around ids are removed, and text that is not
#'   valid UTF-8 is read as Latin-1, each with a message.
#'
#' @section Weights, direction and loops:
#' The test takes each edge as an independent piece of evidence. So by default
#' two vertices are joined or not: direction, repeated edges, weights and matrix
#' values are set aside, with a message. `weights = NA` does the same without a
#' word on weights and repeats. Loops are always dropped.
#'
#' `weights = TRUE` counts edges: repeated edges, matrix entries, or the
#' `weight` attribute or column. A vector with one value for each edge, or the
#' name of an attribute or column, gives the counts directly. Counts must be
#' whole numbers, and 0 is no edge. A pair gets the larger of its two counts in
#' a directed graph, an asymmetric matrix, or an edge list that gives every pair
#' in both directions.
#'
#' **Count edges only when each unit is an independent event.** Strengths,
#' scores and correlations are not, and counting them turns noise into
#' communities. Merely doubling every edge of a random graph does so.
#'
#' @section Vertices and communities:
#' A set of vertices is a vector of positions, a vector of names or an igraph
#' vertex sequence. Numbers are always positions, so give an edge list's numeric
#' ids as text. Positions that carry the network's vertex names, as those in a
#' fit do, are matched by name.
#'
#' Communities can be an [essc()] fit, an igraph `communities` object, a list of
#' vertex sets, or a vector with one label for each vertex and `NA` for the
#' background.
#'
#' @section Limits:
#' A network may have up to 1e9 vertices and 2e9 edges, and its counts may sum
#' to 1e15. One past these limits, or for which the system will not promise the
#' memory, is refused before anything is built.
#'
#' @section Conditions:
#' Errors, warnings and messages have the classes `essc_error`, `essc_warning`
#' and `essc_message`, and a subclass for the cause: `essc_error_argument`,
#' `essc_error_input`, `essc_error_weights`, `essc_error_vertex`,
#' `essc_error_mismatch`, `essc_error_limit`, `essc_message_set_aside` and
#' others.
#'
#' @name essc_input
#' @examples
#' set.seed(1)
#' g <- igraph::sample_islands(3, 30, 0.5, 5)
#' g <- igraph::simplify(g)
#' essc(igraph::as_adjacency_matrix(g))
#'
#' edges <- igraph::as_data_frame(g)
#' edges$weight <- runif(nrow(edges))
#' essc(edges)
NULL

max_vertices <- 1e9
max_edges <- 2e9

# The one conversion. The graph lives in Rust until the function in `env` exits.
local_network <- function(g, weights = NULL, runner = new_runner(), env = parent.frame()) {
  if (missing(g)) refuse("input", "{.arg g} is missing. Give the network as the first argument.")
  edges <- read_edges(g)
  counts <- read_counts(edges, weights)
  build <- function(ends, counts) {
    network <- run_rust(rs_network, as.integer(edges$n), ends, counts, edges$reading,
      runner = runner
    )
    release_on_exit(network$pointer, env)
    network
  }

  if (any(counts == 0)) {
    # Rows with a count of 0 still tell whether each pair is listed both ways, and a
    # fit must recognise its graph without being told the counts again.
    listed <- build(edges$ends, NULL)
    edges$reading <- if (listed$census$directed) "directed" else "undirected"
    network <- build(edges$ends[rep(counts > 0, 2)], counts[counts > 0])
    network$fingerprint <- listed$fingerprint
  } else {
    network <- build(edges$ends, counts)
  }
  report_set_aside(edges, network$census, weights)
  if (isTRUE(weights)) note_nothing_counted(edges, network$census)
  network <- c(network, list(n = as.integer(edges$n), names = edges$names, form = edges$form))
  # R's copies of a large edge list would otherwise stay beside the search's memory.
  if (length(edges$ends) > 8e6) {
    edges <- counts <- NULL
    gc()
  }
  network
}

release_on_exit <- function(pointer, env) {
  do.call(on.exit, list(as.call(list(rs_release, pointer)), add = TRUE), envir = env)
}

read_edges <- function(g) {
  if (inherits(g, "igraph")) {
    read_igraph(g)
  } else if (inherits(g, "network")) {
    read_statnet(g)
  } else if (is.data.frame(g)) {
    read_edge_list(g)
  } else if (is_edge_matrix(g)) {
    read_edge_list(as.data.frame(unclass(g), stringsAsFactors = FALSE))
  } else if (is.matrix(g) || is_matrix_class(g)) {
    read_adjacency(g)
  } else {
    refuse("input", c(
      "{.arg g} must be a network, not {describe(g)}.",
      i = "Give an igraph, a statnet network, an adjacency matrix or a data frame of edges.",
      i = if (rlang::is_string(g)) "Read a file first, with {.fn read.csv} for example."
    ))
  }
}

# What every reader returns.
# - `ends`: the first end of every edge, then the second, as positions.
# - `reading`: whether (u, v) and (v, u) are "undirected", "directed" or "unknown".
# - `columns`: a named list of each edge's attributes.
# - `rows`: for an edge list, which rows of the table are edges.
new_edges <- function(form, n, names, ends, reading, columns, rows = NULL) {
  list(
    form = form, n = n, names = if (n > 0) names, ends = ends, reading = reading,
    columns = columns, rows = rows
  )
}

check_size <- function(n_vertices, n_edges, arg = "g") {
  if (n_vertices > max_vertices || n_edges > max_edges) {
    refuse("limit", c(
      "{.arg {arg}} makes a network of {big(n_vertices)} vertices and {big(n_edges)} edges.",
      i = "The limits are {big(max_vertices)} vertices and {big(max_edges)} edges.",
      i = "Use a smaller network."
    ))
  }
  run_rust(rs_reserve, as.double(n_vertices), as.double(n_edges))
}
