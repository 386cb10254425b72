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
      "{.arg g} has {count_of(n, 'row')} and {count_of(ncol(g), 'column')}.",
      i = "An adjacency matrix must be square.",
      i = "If its rows and columns are different things, use {.code essc_two_mode(g)}.",
      i = "If each row lists a vertex's neighbours, use
           {.code data.frame(from = c(row(g)), to = c(g))}.",
      i = "For an edge list, give a data frame, or a base matrix of just two columns."
    ))
  }
  check_size(n, 0)
  cells <- if (isS4(g)) stored_cells(g) else nonzero_cells(g)
  check_size(n, length(cells$i) / if (cells$is_half) 1 else 2)
  names <- line_up(rownames(g), colnames(g))
  check_lookalikes(names$vertices)
  column <- seq_len(n)
  if (!is.null(names$order)) {
    column <- order(names$order)
    cells <- reorder_columns(cells, column)
  }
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

# Slots can be assigned freely, and Matrix's C code trusts them.
check_slots <- function(g, arg = "g") {
  problem <- tryCatch(methods::validObject(g, test = TRUE), error = conditionMessage)
  if (is.character(problem)) {
    refuse("input", c(
      "{.arg {arg}} is a corrupt {.cls {class(g)[1]}}: {problem[1]}.",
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
      i = "If its first column has the vertex names, read the file with {.code row.names = 1}."
    ))
  }
  at <- if (anyNA(g)) which.max(is.na(g)) else which(g != 0)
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
      "The row and column names of {.arg g} must list the same vertices.",
      x = "Column {bad}, {describe(columns[bad])}, matches no row of its own.",
      i = if (identical(make.names(rows), columns)) {
        "Read the file with {.code check.names = FALSE}."
      } else {
        "If its rows and columns are different things, use {.code essc_two_mode(g)}. If they are
         the same vertices in the same order, set {.code colnames(g) <- rownames(g)}."
      }
    ))
  }
  list(vertices = unname(rows), order = order)
}
