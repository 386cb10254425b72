# Edge lists: from a table's rows to edges. input-columns.R chooses the ends.

is_edge_matrix <- function(g) {
  is.matrix(g) && !is.table(g) && ncol(g) == 2 && (nrow(g) != 2 || is.character(g))
}

table_columns <- function(g) {
  rlang::set_names(as.list(g), rlang::names2(g))
}

own_row_names <- function(g) {
  if (.row_names_info(g) > 0) attr(g, "row.names")
}

read_edge_list <- function(g, ends = NULL) {
  check_size(0, nrow(g))
  columns <- table_columns(g)
  at <- choose_ends(columns, ends)
  is_guess <- is.null(ends) && !identical(plain_names(names(columns)[at]), c("from", "to"))
  doubt <- if (is_guess) doubt_columns(columns, own_row_names(g))
  ids <- if (is.null(doubt)) read_ends(columns, at) else read_doubted_ends(columns, at, doubt)
  if (is_guess && is.null(doubt)) warn_header(names(columns)[at], ids)
  rows <- ids$rows
  new_edges(
    "edge list", length(ids$names), ids$names,
    source = lapply(ids[c("from", "to")], \(end) if (is.null(rows)) end else end[rows]),
    reading = "unknown",
    columns = columns[-at],
    place = \(k) paste("row", if (is.null(rows)) k else which(rows)[k]),
    rows = rows,
    table = if (is.null(ends)) dim(g),
    ends = if (!is.null(ends)) as_ends(names(columns), at),
    doubt = \(uses_values) doubt %||% if (is.null(ends)) doubt_rows(columns, at, ids, uses_values)
  )
}

# The ids in the columns `at` and, if some rows are empty, the other `rows`.
read_ends <- function(columns, at) {
  ids <- read_ids(columns[at])
  check_header_row(ids)
  check_lookalikes(ids$text)
  ids$rows <- after_check(edge_rows(ids, columns[-at], names(columns)[at]))
  ids
}

# Whatever else is odd about such ends is explained by the doubt.
read_doubted_ends <- function(columns, at, doubt) {
  if (doubt$is_fatal) raise_doubt(doubt)
  tryCatch(silently(read_ends(columns, at)), essc_error_input = \(error) raise_doubt(doubt, TRUE))
}

edge_rows <- function(ids, others, header) {
  if (!anyNA(ids$from) && !anyNA(ids$to)) {
    return(NULL)
  }
  rows <- !is.na(ids$from) & !is.na(ids$to)
  gaps <- which(!rows)
  empty <- is.na(ids$from[gaps]) & is.na(ids$to[gaps])
  for (column in Filter(\(x) is.atomic(x) && is.null(dim(x)), others)) {
    empty <- empty & (is.na(column[gaps]) | !grepl("[^ \t]", column[gaps], useBytes = TRUE))
  }
  row <- gaps[!empty][1]
  if (!is.na(row)) {
    refuse("input", c(
      "Row {row} of {.arg g} has no id in column {.field {header[2 - is.na(ids$from[row])]}}.",
      i = "Fill it in or remove the row. If the id is NA, read with {.code na.strings = \"\"}."
    ))
  }
  notify("empty_rows", "Skipped {count_of(length(gaps), 'empty row')} of {.arg g}.")
  rows
}
