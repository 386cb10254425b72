# Edge lists: which columns and rows of a table are the edges.

is_edge_matrix <- function(g) {
  is.matrix(g) && !is.table(g) && ncol(g) == 2 && (nrow(g) != 2 || is.character(g))
}

read_edge_list <- function(g) {
  check_size(0, nrow(g))
  columns <- rlang::set_names(as.list(g), rlang::names2(g))
  at <- end_columns(columns)
  is_wide <- check_before_ids(columns)
  ids <- read_ids(columns[at])
  has_text <- !all(vapply(columns[at], is.numeric, logical(1)))
  check_header(ids, names(columns)[at], has_text)
  is_other <- is_wide || warn_layout(columns, ids, own_row_names(g))
  if (has_text) check_lookalikes(ids$names)
  rows <- after_check(edge_rows(ids, columns[-at], names(columns)[at]))
  new_edges(
    "edge list", length(ids$names), ids$names,
    source = lapply(ids[c("from", "to")], \(end) if (is.null(rows)) end else end[rows]),
    reading = "unknown",
    columns = columns[-at],
    place = \(k) paste("row", if (is.null(rows)) k else which(rows)[k]),
    rows = rows,
    table = dim(g),
    warn_cross_table = \() is_other || warn_cross_table(columns, at, ids)
  )
}

own_row_names <- function(g) {
  if (.row_names_info(g) > 0) attr(g, "row.names")
}

# Lower case, without spaces or what read.csv() makes of a byte-order mark.
plain_names <- function(names) {
  ascii <- gsub("[^ -~]", "", names, useBytes = TRUE)
  tolower(gsub("^(X\\.U\\.FEFF\\.|X?\\.+)|^ +|[. ]+$", "", ascii))
}

end_columns <- function(columns) {
  names <- plain_names(names(columns))
  # Under Excel's "sep=" line, read.csv() takes the first column for row names.
  if (length(columns) < 2 || names(columns)[1] == "sep.") {
    refuse("input", c(
      "An edge list needs two columns of ids.",
      x = if (length(columns) > 0) "The header of {.arg g} is {.val {names(columns)}}.",
      i = "If it came from a file, check the separator ({.code sep}), and skip any line
           above the header ({.code skip})."
    ))
  }
  at <- c(which(names == "from"), which(names == "to"))
  if (identical(names[at], c("from", "to"))) {
    return(at)
  }
  if (any(at > 2) || "weight" %in% names[1:2]) {
    refuse("input", c(
      "It is not clear which columns of {.arg g} are the ends: it has {.val {names(columns)}}.",
      i = "Name exactly one column {.field from} and one {.field to}."
    ))
  }
  1:2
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
      i = "Fill it in or remove the row.",
      i = "If an id is the text NA, read the file with {.code na.strings = \"\"}."
    ))
  }
  notify("empty_rows", "Skipped {count_of(length(gaps), 'empty row')} of {.arg g}.")
  rows
}
