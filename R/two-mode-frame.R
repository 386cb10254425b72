# Data frames as two-mode tables of rows by columns.

# Column by column, so that no second copy of the table is made.
frame_cells <- function(x) {
  columns <- table_columns(x)
  if (any(vapply(columns, \(column) length(dim(column)) > 1, logical(1)))) {
    refuse("input", c(
      "A column of {.arg x} is itself a table.",
      i = "Give that column alone, or spread it with {.code do.call(data.frame, x)}."
    ))
  }
  if (length(columns) > 0 && (!is_values(columns[[1]]) || names(columns)[1] == "sep.")) {
    check_separated(columns)
  }
  in_x <- filled_lines(columns)
  if (length(in_x[[1]]) < nrow(x)) columns <- lapply(columns, `[`, in_x[[1]])
  columns <- columns[in_x[[2]]]
  entries <- lapply(columns, \(column) {
    values <- as_cell_values(column)
    rows <- which(values != 0 | is.na(values))
    if (!is.null(values)) list(row = rows, value = values[rows])
  })
  at <- name_column(columns, vapply(entries, is.null, logical(1)))
  kept <- setdiff(seq_along(columns), at)
  rows <- lapply(entries[kept], `[[`, "row")
  cells <- list(
    row = unlist(rows, use.names = FALSE),
    column = rep.int(seq_along(rows), lengths(rows)),
    value = unlist(lapply(entries[kept], `[[`, "value"), use.names = FALSE)
  )
  row_names <- if (length(at) > 0) as_vertex_names(columns[[at]]) else rownames(x)[in_x[[1]]]
  new_two_mode_table(cells, list(row_names, names(columns)[kept]), list(in_x[[1]], in_x[[2]][kept]))
}

is_blank <- function(x) {
  if (is_values(x) || !is.atomic(x)) is.na(x) else !grepl("[^ \t]", x, useBytes = TRUE)
}

# The rows and columns that hold anything. Among marks, a blank is a cell.
filled_lines <- function(columns) {
  rows <- seq_len(if (length(columns) > 0) length(columns[[1]]) else 0)
  has_numbers <- any(vapply(columns, is_values, logical(1)))
  has_names <- length(columns) > 0 && is.null(as_cell_values(columns[[1]]))
  empty <- if (has_numbers || has_names) Reduce(\(at, x) at[is_blank(x[at])], columns, rows)
  is_spare <- grepl("^(X|X\\.[0-9]+|\\.\\.\\.[0-9]+|)$", names(columns), useBytes = TRUE)
  is_spare[is_spare] <- vapply(columns[is_spare], \(x) length(x) > 0 && all(is_blank(x)), NA)
  skipped <- c(
    if (length(empty) > 0) count_of(length(empty), "empty row"),
    if (any(is_spare)) count_of(sum(is_spare), "empty column")
  )
  if (length(skipped) > 0) notify("empty_rows", "Skipped {skipped} of {.arg x}.")
  list(setdiff(rows, empty), which(!is_spare))
}

# The position of the column of row names, if there is one.
name_column <- function(columns, is_other) {
  at <- which(is_other)
  # Names such as "0" and "1" could pass for marks.
  if (length(at) == 0 && length(columns) > 0 && is_distinct_text(columns[[1]])) at <- 1
  if (length(at) > 1 || any(vapply(columns[at], is.list, logical(1)))) {
    refuse("input", c(
      "{.arg x} can have one column of row names, but {.field {names(columns)[utils::head(at, 2)]}}
       are text.",
      i = "Drop or convert one, {.code skip} a title, or read it as an edge list or with
           {.arg ends}."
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
    i = "If it names the rows, use {.code data.frame(x, row.names = 1, check.names = FALSE)}, and
         otherwise {.code as.matrix(x)}."
  ))
  integer()
}

# Whether a first column of numbers identifies the rows, and is not one more column of counts.
first_is_ids <- function(columns) {
  x <- columns[[1]]
  start <- utils::head(x, 2e4)
  if (!is.numeric(x) || anyDuplicated(start) || !all(is_whole(start))) {
    return(FALSE)
  }
  others <- unlist(Filter(is.numeric, sample_columns(utils::head(columns, 100))[-1]))
  stands_out <- length(x) >= 5 && (is_rising(x) || all(stats::median(start) > others, na.rm = TRUE))
  (names_an_id(names(columns)[1]) || stands_out) && !anyDuplicated(x)
}

names_an_id <- function(name) {
  name %in% c("X", "", "...1") || grepl("(^|[._ ])id$", plain_names(name)) ||
    grepl("[a-z]I[dD]$", name, useBytes = TRUE)
}

marks <- c("1" = 1, true = 1, yes = 1, x = 1, "0" = 0, false = 0, no = 0)

# A column of a two-mode table as numbers, or NULL if it holds something else.
as_cell_values <- function(x) {
  if (is_values(x)) {
    return(as.double(x))
  }
  if (!is.character(x) && !is.factor(x)) {
    return(NULL)
  }
  text <- distinct_values(as.character(x))
  if (length(text) > 20 || !all(validEnc(text))) {
    return(NULL)
  }
  values <- c(marks, 0)[match(tolower(trimws(text)), c(names(marks), ""))]
  if (!anyNA(values)) unname(values)[match(as.character(x), text)]
}

is_rising <- function(x) {
  isTRUE(all(diff(utils::head(x, 1000)) > 0)) && isTRUE(all(diff(x) > 0))
}
