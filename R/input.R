#' Networks that essc reads
#'
#' Every function reads its network `g` in the same way, and the same vertices
#' in the same order give the same communities in every form.
#'
#' @section Forms:
#' * **An igraph, a tidygraph `tbl_graph` or a statnet `network`** is taken as
#'   it is. Isolated vertices stay, as background. They count among the vertices
#'   tested, so many of them make the test stricter.
#' * **A square matrix**, base or of any Matrix class, is an adjacency matrix.
#'   It is never made dense, stored zeros are not edges, and the diagonal
#'   is dropped whatever it holds. Row and column
#'   names that list the same vertices in different orders are lined up, in the
#'   order of the rows.
#' * **A data frame, or a matrix of two columns** that is not square, is an edge
#'   list. The ends are the two columns in `ends`; without it, the columns `from`
#'   and `to`, in any letter case, or else the first two.
#'   Ids are labels, never positions: whole numbers, text or
#'   factors. Vertices are sorted, as numbers when all ids are whole numbers and
#'   otherwise by their UTF-8 bytes, so row order and locale do not matter.
#'   Empty rows are skipped, spaces around ids are removed, and text that is not
#'   valid UTF-8 is read as Latin-1, each with a message.
#' * **A list of neighbours**: spdep's `nb`, `listw` and `knn`, or dbscan's `kNN`, `sNN` and
#'   `frNN`. So is a plain list with a matrix of neighbours and one of distances, as
#'   BiocNeighbors, RANN, FNN and uwot give. Two points are joined if either lists the other. The
#'   weights of a `listw` and the shared neighbours of an `sNN` are the `weight`; distances are not
#'   used. Neighbours that were found with `query =` lie in another set of points, and are no
#'   network.
#' * **A table of rows by columns**, such as plants by pollinators, goes through
#'   [essc_two_mode()] first.
#'
#' @section Which columns are the ends:
#' With `ends`, nothing is guessed. Without it, essc asks of each pair of columns
#' how much it looks like the ends of edges, and of the whole whether it is a table
#' of rows by columns. If another reading is clearly better, one warning gives the
#' call for it; the reading itself never changes. A fit remembers its `ends`.
#'
#' @section Weights, direction and loops:
#' The test takes each edge as an independent piece of evidence. So by default
#' two vertices are joined or not: direction, repeated edges, weights and matrix
#' values are set aside, with a message. `weights = NA` does the same without a
#' word on weights and repeats. Loops are always dropped. To use the direction, see `directed` in
#' [essc()].
#'
#' To use values, give one of `strengths` and `weights`. `TRUE` takes repeated
#' edges, matrix entries, or the `weight` attribute or column. A vector with one
#' value for each edge, or the name of an attribute or column, gives the values
#' directly. They must be finite, and 0 is no edge.
#'
#' **`strengths` suits most weights**: durations, flows, similarities, scores.
#' By default only their order is used, so the unit does not matter and an outlier
#' is just the strongest pair; see `scoring` in [essc()].
#' Repeated edges and the two directions of a pair add up, so
#' layers or days can be stacked in one edge list. Negative strengths are dropped,
#' with a message. Turn distances `d` into `max(d) - d` first.
#'
#' **`weights` counts independent events**, and must be whole. Counting anything
#' else turns noise into communities; merely doubling every edge of a random graph
#' does so, and gets a warning. A pair gets the larger of its two counts in a directed graph, an
#' asymmetric matrix, or an edge list that gives every pair in both directions.
#'
#' Correlation, nearest-neighbour and projected networks are not wired at random,
#' so they give communities even from data with no groups. For neighbours, use
#' `evidence = "separated"`; Seurat's shared-neighbour matrix can be given as it is. For
#' correlations, use [essc_modules()].
#'
#' @section Vertices and communities:
#' A set of vertices is a vector of positions, a vector of names or an igraph
#' vertex sequence. Numbers are always positions, so give an edge list's numeric
#' ids as text. Positions that carry the network's vertex names, as those in a
#' fit do, are matched by name. Names that the network lacks are left out of seeds and of
#' the sets to test or profile, with a message; having none in common is an error.
#'
#' Communities can be an [essc()] fit, an igraph `communities` object, a list of
#' vertex sets, a vector with one label for each vertex and `NA` for the background, a table with
#' the columns `vertex` and `community`, or a matrix like that of [essc_indicator()]. A fit with
#' vertex names also goes with its network in another vertex order.
#'
#' @section Limits:
#' A network may have up to 1e9 vertices and 2e9 edges, and its counts may sum
#' to 1e15. One past these limits, or for which the system will not promise the
#' memory, is refused before anything is built. Under a cap such as `ulimit -v`,
#' essc uses fewer threads, and running out of memory later is an error too. A
#' limit that the system enforces by ending the process, as containers do, cannot
#' be caught.
#'
#' @section Conditions:
#' Errors, warnings and messages have the classes `essc_error`, `essc_warning`
#' and `essc_message`, and a subclass for the cause: `essc_error_argument`,
#' `essc_error_input`, `essc_error_weights`, `essc_error_vertex`,
#' `essc_error_mismatch`, `essc_error_limit`, `essc_error_format` (a fit from a
#' newer essc), `essc_message_set_aside` and others.
#'
#' These warnings say that the network may not be the one you meant:
#'
#' | `essc_warning_` | The input has |
#' |:---|:---|
#' | `two_mode` | rows by columns, or two kinds of thing with the same numbers |
#' | `neighbour_list` | each vertex's neighbours in a row |
#' | `cross_table` | a row for every pair, joined or not |
#' | `tie_types` | kinds of tie where an end should be |
#' | `columns` | two other columns that look more like the ends |
#' | `header`, `placeholder` | a header or a missing value read as an id |
#' | `lookalikes` | ids that look the same and are not |
#' | `complete`, `not_positive` | values that carry the structure, and are set aside |
#' | `ties` | nearest neighbours among points that share their places |
#' | `correlation` | correlations |
#' | `order` | layers in an order that is not that of their dates |
#' | `symmetric` | no direction, though `directed = TRUE` |
#' | `counts` | `weights` that vary more than independent edges would |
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
#' essc(edges, strengths = TRUE)
#'
#' contacts <- data.frame(time = seq_len(nrow(edges)), i = edges$from, j = edges$to)
#' essc(contacts, ends = c("i", "j"))
NULL

max_vertices <- 1e9
max_edges <- 2e9

# The one conversion. The graph lives in Rust until the function in `env` exits.
local_network <- function(g, weighting = new_weighting(), runner = new_runner(), ends = NULL,
                          env = parent.frame()) {
  if (missing(g)) refuse("input", "{.arg g} is missing. Give the network as the first argument.")
  network <- local_built(read_input(g, ends), weighting, runner, env)
  if (network$form == "graph") free_copies(network$n_pairs)
  network
}

# igraph makes three copies of an edge list, which R would keep beside what Rust allocates.
free_copies <- function(n_edges) {
  if (n_edges > 4e6) gc()
}

local_built <- function(edges, weighting, runner, env = parent.frame()) {
  values <- read_values(edges, weighting)
  if (weighting$is_directed) {
    check_has_direction(edges)
    edges$reading <- "arcs"
    edges$side <- NULL
  }
  built <- run_rust(
    rs_network, edges$n, edges$source, weighting$kind, values, edges$reading,
    runner = runner
  )
  release_on_exit(built$pointer, env)
  network <- c(built$outline, built[c("census", "pointer")])
  if (weighting$is_directed) network <- with_roles(network, built$senders, edges)
  network$is_adaptive <- weighting$scoring == "adaptive"
  network$doubt <- report_reading(edges, network, weighting, values)
  c(network, edges[intersect(c("n", "names", "form", "side", "table", "ends"), names(edges))])
}

# withr::defer() would take a tenth of a small fit's time.
release_on_exit <- function(pointer, env) {
  do.call(on.exit, list(as.call(list(rs_release, pointer)), add = TRUE), envir = env)
}

read_input <- function(g, ends) {
  if (is.null(ends)) {
    return(read_edges(g))
  }
  if (!is_table_form(g)) {
    refuse("argument", c(
      "{.arg ends} names two columns of an edge list, but {.arg g} is {describe(g)}.",
      i = "Leave it out."
    ))
  }
  read_edge_list(as_table(g), ends)
}

is_table_form <- function(g) {
  is.data.frame(g) || (is.matrix(g) && !is.table(g))
}

as_table <- function(g) {
  if (is.data.frame(g)) g else as.data.frame(unclass(g), stringsAsFactors = FALSE)
}

# Each method returns `new_edges()`.
read_edges <- function(g) {
  UseMethod("read_edges")
}

#' @export
read_edges.igraph <- function(g) {
  read_igraph(g)
}

#' @export
read_edges.network <- function(g) {
  read_statnet(g)
}

#' @export
read_edges.data.frame <- function(g) {
  read_edge_list(g)
}

#' @export
read_edges.nb <- function(g) {
  # spdep writes 0 for a region with no neighbours.
  read_neighbours(unclass(g), attr(g, "region.id"), none = 0)
}

#' @export
read_edges.listw <- function(g) {
  read_neighbours(unclass(g$neighbours), attr(g$neighbours, "region.id"), g$weights, none = 0)
}

#' @export
read_edges.knn <- function(g) {
  edges <- read_neighbours(g$nn, rownames(g$x))
  if (is.matrix(g$x) && is.matrix(g$nn)) check_tied_points(neighbour_distances(g$x, g$nn))
  edges
}

#' @export
read_edges.NN <- function(g) {
  names <- if (is.list(g$id)) names(g$id) else rownames(g$id)
  edges <- read_neighbours(g$id, names, g[["shared"]])
  check_tied_points(g[["dist"]])
  edges
}

# Matrices come here, since a table or a Matrix does not dispatch as one.
#' @export
read_edges.default <- function(g) {
  if (is_edge_matrix(g)) {
    read_edge_list(as_table(g))
  } else if (is.matrix(g) || is_matrix_class(g)) {
    read_adjacency(g)
  } else if (!is.null(neighbour_matrices(g))) {
    read_nearest(neighbour_matrices(g))
  } else {
    refuse("input", c(
      "{.arg g} must be a network, not {describe(g)}.",
      i = if (rlang::is_string(g)) {
        "Read a file first, with {.fn read.csv} for example."
      } else if (is.list(g) && !is.object(g)) {
        "For a list of each vertex's neighbours, use {.fn igraph::graph_from_adj_list}."
      } else if (inherits(g, "dist")) {
        "With {.code strengths = TRUE}, give {.code as.matrix(max(g) - g)} if it holds distances,
         or {.code as.matrix(g)} if it holds similarities."
      } else if (length(dim(g)) == 3) {
        "For an array of layers, use {.fn essc_layers}."
      } else {
        "Give an igraph, a statnet network, an adjacency matrix or a data frame of edges."
      }
    ))
  }
}

# A network as a list of entries, each of which is an edge.
# - `source`: what Rust reads in place. It is `ends`, a double matrix of two columns of
#   positions; or the integer positions `from` and `to`; or a CsparseMatrix's `p`, `i` and `x`.
# - `reading`: whether (u, v) and (v, u) are "undirected", "directed" or "unknown".
# - `columns`: a named list of each entry's attributes.
# - `place(k)`: where entry k is, in the user's terms.
# - `rows`: for an edge list with empty rows, which rows are entries.
# - `doubt(uses_values)`: for an edge list, a better reading of it, or NULL.
new_edges <- function(form, n, names, source, reading, columns, place, ...) {
  list(
    form = form, n = as.integer(n), names = if (n > 0) names, source = source,
    n_entries = NROW(source[["ends"]] %||% source[["from"]] %||% source[["i"]]),
    reading = reading, columns = columns, place = place, ...
  )
}

# How many values a vector for the edges has: an edge list's empty rows count too.
n_listed <- function(edges) {
  if (is.null(edges$rows)) edges$n_entries else length(edges$rows)
}

# The `from` and `to` of the entries `at`.
entry_ends <- function(edges, at = seq_len(edges$n_entries)) {
  source <- edges$source
  switch(edges$form,
    graph = list(from = source$ends[at, 1], to = source$ends[at, 2]),
    matrix = list(from = source$i[at] + 1, to = findInterval(at - 1, source$p)),
    lapply(source, `[`, at)
  )
}

# A rough peak for a whole fit, in R and Rust together.
bytes_per_vertex <- 250
bytes_per_edge <- 24

check_size <- function(n_vertices, n_edges, arg = input_arg()) {
  if (n_vertices > max_vertices || n_edges > max_edges) {
    refuse("limit", c(
      "{.arg {arg}} makes a network of {big(n_vertices)} vertices and {big(n_edges)} edges.",
      i = "The limits are {big(max_vertices)} vertices and {big(max_edges)} edges.
           Use a smaller one."
    ))
  }
  check_memory(n_vertices * bytes_per_vertex + n_edges * bytes_per_edge)
}

check_memory <- function(bytes) {
  if (!rs_can_allocate(bytes)) {
    refuse("limit", c(
      "This network needs about {signif(bytes / 1e9, 2)} GB of memory, which this machine cannot
       give.",
      i = "Use a smaller network, or allow R more memory."
    ))
  }
}
