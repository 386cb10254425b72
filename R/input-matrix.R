# Adjacency matrices, base or of any Matrix class.

is_matrix_class <- function(g) {
  # A matrix from readRDS() can arrive before its package is loaded.
  isS4(g) && requireNamespace("Matrix", quietly = TRUE) && methods::is(g, "Matrix")
}

read_adjacency <- function(g) {
  if (isS4(g)) g <- check_slots(g)
  n <- nrow(g)
  if (n != ncol(g)) {
    refuse("input", c(
      "{.arg g} has {count_of(n, 'row')} and {count_of(ncol(g), 'column')}, so it is no adjacency
       matrix.",
      i = "For rows by columns use {.code essc_two_mode(g)}, for an edge list {.arg ends}, and for
           neighbours {.code data.frame(c(row(g)), c(g))}."
    ))
  }
  check_size(n, 0)
  names <- line_up(rownames(g), colnames(g))
  check_lookalikes(names$vertices)
  column <- if (is.null(names$order)) seq_len(n) else order(names$order)
  g <- without_odd_loops(g, column)
  cells <- if (isS4(g)) stored_cells(g) else nonzero_cells(g)
  check_size(n, length(cells$i) / if (cells$is_half) 1 else 2)
  if (!is.null(names$order)) cells <- reorder_columns(cells, column)
  new_edges(
    "matrix", n, names$vertices,
    source = cells[c("p", "i", "x")],
    reading = if (cells$is_half) "undirected" else "directed",
    columns = list(weight = cells$x),
    place = \(k) paste0("row ", cells$i[k] + 1L, ", column ", column[findInterval(k - 1, cells$p)]),
    total = \() sum(g),
    is_correlation = \() is_correlation_matrix(g, cells$x)
  )
}

# Loops are dropped, so what no edge may hold is harmless there. Vertex k is in `column[k]`.
without_odd_loops <- function(g, column) {
  if (!isS4(g) && !is_values(g)) {
    return(g)
  }
  cells <- \(rows) cbind(rows, column[rows])
  loops <- if (is.unsorted(column)) g[cells(seq_along(column))] else Matrix::diag(g, names = FALSE)
  if (!anyNA(loops) && min(loops, 0) == max(loops, 0)) {
    return(g)
  }
  is_odd <- !is_whole(loops) | loops < 0
  # Correlations are known by their diagonal, which rounding may have moved.
  is_odd <- is_odd & !(abs(loops - 1) < 1e-8) %in% TRUE
  if (any(is_odd) && isS4(g)) g <- methods::as(methods::as(g, "CsparseMatrix"), "dMatrix")
  if (any(is_odd)) g[cells(which(is_odd))] <- 0
  g
}

# Slots can be assigned freely, and Matrix's C code trusts them.
check_slots <- function(g) {
  problem <- tryCatch(methods::validObject(g, test = TRUE), error = conditionMessage)
  if (is.character(problem)) {
    refuse("input", c(
      "{.arg g} is a corrupt {.cls {class(g)[1]}}: {problem[1]}.",
      i = "Build it again, with {.fn Matrix::sparseMatrix} for example."
    ))
  }
  without_spare_room(g)
}

# A compressed matrix may hold anything after its last entry.
without_spare_room <- function(g) {
  if (methods::is(g, "CsparseMatrix") || methods::is(g, "RsparseMatrix")) {
    used <- g@p[length(g@p)]
    for (name in intersect(c("i", "j", "x"), methods::slotNames(g))) {
      entries <- methods::slot(g, name)
      if (length(entries) > used) methods::slot(g, name) <- entries[seq_len(used)]
    }
  }
  g
}

# Compressed columns. The usual classes' slots are passed on without a copy, and
# `is_half` says that they hold one triangle of a symmetric matrix.
stored_cells <- function(g, may_halve = TRUE) {
  g <- methods::as(g, "CsparseMatrix")
  is_half <- may_halve && methods::is(g, "symmetricMatrix")
  if (!is_half) g <- methods::as(g, "generalMatrix")
  x <- if (methods::.hasSlot(g, "x")) as.double(g@x)
  list(p = g@p, i = g@i, x = x, is_half = is_half)
}

# The `row`, `column` and `value` of every cell other than 0, in a matrix of any shape.
listed_cells <- function(x) {
  cells <- if (isS4(x)) stored_cells(x, may_halve = FALSE) else nonzero_cells(x)
  value <- cells$x %||% rep(1, length(cells$i))
  column <- rep.int(seq_len(ncol(x)), diff(cells$p))
  lapply(list(row = cells$i + 1L, column = column, value = value), `[`, value != 0 | is.na(value))
}

reorder_columns <- function(cells, order) {
  sizes <- diff(cells$p)[order]
  at <- sequence(sizes, cells$p[order] + 1L)
  list(p = c(0L, cumsum(sizes)), i = cells$i[at], x = cells$x[at], is_half = FALSE)
}

nonzero_cells <- function(g) {
  if (!is.numeric(g) && !is.logical(g)) {
    refuse("input", c(
      "{.arg g} is a {typeof(g)} matrix, but an adjacency matrix holds numbers.",
      i = "If its first column has the vertex names, read the file with {.code row.names = 1}. If
           it has decimal commas, use {.fn read.csv2}."
    ))
  }
  at <- which(if (anyNA(g)) g != 0 | is.na(g) else g != 0)
  check_size(nrow(g), length(at) / 2)
  list(
    p = findInterval(0:ncol(g) * as.double(nrow(g)), at),
    i = as.integer((at - 1L) %% nrow(g)),
    x = as.double(g[at]),
    is_half = FALSE
  )
}

# The vertices' names and, if the columns are in another order, the row of each column.
line_up <- function(rows, columns) {
  if (is.null(rows) || is.null(columns) || identical(unname(rows), unname(columns))) {
    return(list(vertices = unname(rows %||% columns)))
  }
  order <- match(columns, rows)
  bad <- which(is.na(order) | duplicated(order))[1]
  if (!is.na(bad)) {
    refuse("input", c(
      "Column {bad}, {describe(columns[bad])}, of {.arg g} matches no row of its own.",
      i = if (identical(make.names(rows), columns)) {
        "Read the file with {.code check.names = FALSE}."
      } else {
        "For two kinds of thing use {.code essc_two_mode(g)}, or else set
         {.code colnames(g) <- rownames(g)}."
      }
    ))
  }
  list(vertices = unname(rows), order = order)
}
