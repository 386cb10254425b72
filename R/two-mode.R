#' Make a network from a table of rows by columns
#'
#' Turns a two-mode table, such as plants by pollinators, senators by bills or
#' documents by words, into a bipartite graph for [essc()]. Each row and each
#' column is a vertex, and each cell other than 0 joins its row to its column. A
#' sparse matrix is never made dense.
#'
#' @section Data frames:
#' One column of text or a factor gives the row names. So does a first column of
#' distinct whole numbers named `id`, `X` or like `site_id`, with a message. The
#' other columns hold numbers, logicals, or the marks `"x"`, `"yes"`, `"true"` and
#' `"1"` against `""`, `"no"`, `"false"` and `"0"`.
#'
#' @section Names:
#' Vertex names are unique, so that seeds and labels can be matched by name. A
#' column that has the name of a row becomes `"name (column)"`, and names that
#' repeat within a side are numbered by [make.unique()]. A message then says so,
#' and the vertex attribute `label` keeps the names as given. A row or column with
#' no name gets its number, unless the table has no names at all.
#'
#' @param x A matrix, base or of any Matrix class, a two-way [table()] or
#'   [xtabs()], or a data frame. Values must be finite and not negative.
#' @return An undirected igraph, with the rows first and then the columns. The
#'   vertex attribute `type` is `FALSE` for rows and `TRUE` for columns. If any
#'   value is other than 0 and 1, the values are the edge attribute `weight`; see
#'   [essc_input] on when to use them.
#' @export
#' @examples
#' set.seed(1)
#' same_season <- outer(rep(1:3, each = 20), rep(1:3, each = 15), "==")
#' visits <- matrix(rbinom(60 * 45, 1, ifelse(same_season, 0.7, 0.02)), nrow = 60)
#' dimnames(visits) <- list(paste0("plant", 1:60), paste0("bee", 1:45))
#' essc(essc_two_mode(visits))
essc_two_mode <- function(x) {
  check_given("x")
  table <- if (is.data.frame(x)) frame_cells(x) else matrix_cells(x)
  cells <- table$cells
  check_size(sum(as.double(table$dim)), length(cells$value), "x")
  check_cells(cells)
  ends <- rbind(cells$row, table$dim[1] + cells$column)
  g <- igraph::make_graph(as.double(ends), n = sum(table$dim), directed = FALSE)
  g <- igraph::set_vertex_attr(g, "type", value = rep(c(FALSE, TRUE), table$dim))
  if (any(cells$value != 1)) g <- igraph::set_edge_attr(g, "weight", value = cells$value)
  name_sides(g, table$names, table$dim)
}

matrix_cells <- function(x) {
  if (inherits(x, "ftable")) x <- as.matrix(x)
  if (!is.matrix(x) && !is_matrix_class(x)) {
    refuse("input", c(
      "{.arg x} must be a matrix, a two-way table or a data frame, not {describe(x)}.",
      i = if (length(dim(x)) > 2) "To sum over the others, use {.code marginSums(x, 1:2)}.",
      i = if (inherits(x, c("igraph", "network"))) "Give a graph to {.fn essc} as it is.",
      i = if (rlang::is_string(x)) "Read a file first, with {.fn read.csv} for example."
    ))
  }
  if (isS4(x)) {
    x <- check_slots(x, "x")
  } else if (!is_values(x)) {
    refuse("input", c(
      "{.arg x} is a {typeof(x)} matrix, but its cells must be numbers or logicals.",
      i = "If a column has the row names, give the table as a data frame."
    ))
  }
  check_size(sum(as.double(dim(x))), 0, "x")
  list(cells = listed_cells(x), dim = dim(x), names = list(rownames(x), colnames(x)))
}

# Column by column, so that no second copy of the table is made.
frame_cells <- function(x) {
  columns <- rlang::set_names(as.list(x), rlang::names2(x))
  if (any(vapply(columns, \(column) length(dim(column)) > 1, logical(1)))) {
    refuse("input", c(
      "A column of {.arg x} is itself a table.",
      i = "Give that column alone, or spread it with {.code do.call(data.frame, x)}."
    ))
  }
  entries <- lapply(columns, \(column) {
    values <- as_cell_values(column)
    rows <- which(values != 0 | is.na(values))
    if (!is.null(values)) list(row = rows, value = values[rows])
  })
  at <- name_column(columns, vapply(entries, is.null, logical(1)))
  kept <- setdiff(seq_along(columns), at)
  rows <- lapply(entries[kept], `[[`, "row")
  list(
    cells = list(
      row = unlist(rows, use.names = FALSE),
      column = rep.int(seq_along(rows), lengths(rows)),
      value = unlist(lapply(entries[kept], `[[`, "value"), use.names = FALSE),
      column_in_x = kept
    ),
    dim = c(nrow(x), length(kept)),
    names = list(
      if (length(at) > 0) as_vertex_names(columns[[at]]) else rownames(x), names(columns)[kept]
    )
  )
}

# The position of the column of row names, if there is one.
name_column <- function(columns, is_other) {
  at <- which(is_other)
  # Names such as "0" and "1" could pass for marks.
  if (length(at) == 0 && length(columns) > 0 && is_distinct_text(columns[[1]])) at <- 1
  if (length(at) > 1 || any(vapply(columns[at], is.list, logical(1)))) {
    refuse("input", c(
      "{.arg x} can have one column of row names, and the others must be numbers or logicals.",
      x = "These are neither: {.field {names(columns)[at]}}.",
      i = "Drop the columns that describe the rows, and convert numbers that were read as text.",
      i = "If each row is a pair, give {.arg x} to {.fn essc} as an edge list, or tabulate it with
           {.fn xtabs}."
    ))
  }
  if (length(at) == 0 && length(columns) > 1) numeric_name_column(columns) else at
}

is_distinct_text <- function(x) {
  !is_values(x) && !anyDuplicated(x)
}

numeric_name_column <- function(columns) {
  if (!first_is_ids(columns)) {
    return(integer())
  }
  if (names_an_id(names(columns)[1])) {
    notify("row_names", "Column {.field {names(columns)[1]}} of {.arg x} is read as the row names.")
    return(1)
  }
  caution("columns", c(
    "Column {.field {names(columns)[1]}} of {.arg x} looks like ids, but is read as values.",
    i = "If it names the rows, use {.code data.frame(x, row.names = 1, check.names = FALSE)}.",
    i = "If it holds values, use {.code as.matrix(x)}."
  ))
  integer()
}

check_cells <- function(cells) {
  place <- \(k) {
    column <- cells$column_in_x[cells$column[k]] %||% cells$column[k]
    paste0("row ", cells$row[k], ", column ", column)
  }
  if (anyNA(cells$value)) {
    refuse("input", c(
      "{.arg x} has a missing value at {place(which.max(is.na(cells$value)))}.",
      i = "If that means no tie, use {.code replace(x, is.na(x), FALSE)}."
    ))
  }
  check_values(cells$value, "x", "input", place, allow_negative = FALSE)
}

name_sides <- function(g, given, dim) {
  if (all(lengths(given) == 0)) {
    return(g)
  }
  sides <- Map(fill_names, given, dim)
  labels <- unlist(sides)
  is_shared <- sides[[2]] %in% sides[[1]]
  sides[[2]][is_shared] <- paste(sides[[2]][is_shared], "(column)")
  names <- make.unique(unlist(sides))
  changed <- which(names != labels)
  if (length(changed) > 0) {
    notify("renamed", c(
      "Renamed {count_of(length(changed), 'vertex', 'vertices')} whose name was taken, such as
       {describe(labels[changed[1]])} to {describe(names[changed[1]])}.",
      i = "The vertex attribute {.field label} has the names as given."
    ))
    g <- igraph::set_vertex_attr(g, "label", value = labels)
  }
  igraph::set_vertex_attr(g, "name", value = names)
}

fill_names <- function(names, n) {
  names <- as.character(names %||% character(n))
  blank <- which(is.na(names) | !nzchar(names))
  replace(names, blank, blank)
}
