# Adjacency matrices, base or of any Matrix class.

is_matrix_class <- function(g) {
  # A matrix from readRDS() can arrive before its package is loaded.
  isS4(g) && requireNamespace("Matrix", quietly = TRUE) && methods::is(g, "Matrix")
}

read_adjacency <- function(g) {
  if (isS4(g)) check_slots(g)
  n <- nrow(g)
  if (n != ncol(g)) {
    refuse("input", c(
      "{.arg g} has {count_of(n, 'row')} and {count_of(ncol(g), 'column')}.",
      i = "An adjacency matrix must be square.",
      i = "For an edge list, give a data frame, or a base matrix of just two columns."
    ))
  }
  check_size(n, 0)
  cells <- if (isS4(g)) stored_cells(g) else nonzero_cells(g)
  check_size(n, length(cells$value))
  check_values(cells$value, "g", "input", \(k) {
    paste0("row ", cells$row[k], ", column ", cells$column[k])
  })
  names <- line_up(rownames(g), colnames(g))
  if (!is.null(names$order)) cells$column <- names$order[cells$column]
  new_edges(
    "matrix", n, names$vertices,
    ends = c(cells$row, cells$column),
    reading = "directed",
    columns = list(weight = cells$value)
  )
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
}

stored_cells <- function(g) {
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) g <- methods::as(g, class)
  cells <- list(row = g@i + 1L, column = rep.int(seq_len(ncol(g)), diff(g@p)), value = g@x)
  zeros <- which(g@x == 0)
  if (length(zeros) > 0) lapply(cells, \(x) x[-zeros]) else cells
}

nonzero_cells <- function(g) {
  if (!is.numeric(g) && !is.logical(g)) {
    refuse("input", c(
      "{.arg g} is a {typeof(g)} matrix, but an adjacency matrix holds numbers.",
      i = "If its first column has the vertex names, read the file with {.code row.names = 1}."
    ))
  }
  at <- if (anyNA(g)) which.max(is.na(g)) else which(g != 0)
  list(
    row = as.integer((at - 1) %% nrow(g) + 1),
    column = as.integer((at - 1) %/% nrow(g) + 1),
    value = as.double(g[at])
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
      "The row and column names of {.arg g} must list the same vertices.",
      x = "Column {bad}, {describe(columns[bad])}, matches no row of its own.",
      i = if (identical(make.names(rows), columns)) {
        "Read the file with {.code check.names = FALSE}."
      } else {
        "If they are the same vertices in the same order, set {.code colnames(g) <- rownames(g)}."
      }
    ))
  }
  list(vertices = unname(rows), order = order)
}
