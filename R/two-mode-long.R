# Two-mode tables in long form: a row for each pair that is joined.

# NULL if `ends` is not given and the table is not plainly of this form.
long_cells <- function(x, ends) {
  if (!is_table_form(x)) {
    refuse("argument", "{.arg ends} names two columns of a data frame, but {.arg x} is
                        {describe(x)}.")
  }
  columns <- table_columns(as_table(x))
  if (is.null(ends) && !is_long_form(columns)) {
    return(NULL)
  }
  at <- choose_ends(columns, ends %||% 1:2)
  if (is.null(ends)) {
    notify("long_form", "Each row of {.arg x} is read as a pair, with
      {.code {ends_code(names(columns), at)}}.")
  }
  # Each side is read alone, since equal ids on the two are different vertices.
  sides <- lapply(at, \(k) read_ids(columns[c(k, k)]))
  ids <- list(from = sides[[1]]$from, to = sides[[2]]$from)
  rows <- edge_rows(ids, columns[-at], names(columns)[at]) %||% rep(TRUE, nrow(x))
  names <- lapply(sides, `[[`, "names")
  others <- Filter(\(column) is.atomic(column) && is.null(dim(column)), columns[-at])
  new_cells(
    list(row = ids$from[rows], column = ids$to[rows], value = rep(1, sum(rows))),
    names, lapply(names, seq_along), lapply(others[nzchar(names(others))], `[`, rows)
  )
}

# Whether the first two columns are ids that recur, of two kinds of thing.
is_long_form <- function(columns) {
  if (!length(columns) %in% 2:many_columns) {
    return(FALSE)
  }
  sample <- sample_columns(columns[1:2], 1e5)
  kinds <- vapply(sample, id_kind, character(1))
  shares <- lapply(sample, \(x) tabulate(match(x, distinct_values(x))) / length(x))
  if (anyNA(kinds) || max(lengths(shares)) == length(sample[[1]])) {
    return(FALSE)
  }
  if (kinds[2] == "text" && is.null(as_cell_values(sample[[2]]))) {
    is_shared <- mostly(distinct_values(sample[[2]]) %in% sample[[1]], most_loops)
    return(kinds[1] == "whole" | !is_shared)
  }
  # Cells of a wide table would often give the same pair.
  same_by_chance <- choose(length(sample[[1]]), 2) * sum(shares[[1]]^2) * sum(shares[[2]]^2)
  is_pair <- !is.na(sample[[1]]) & !is.na(sample[[2]])
  all(vapply(names(columns)[1:2], names_an_id, NA)) ||
    (same_by_chance >= fewest_ids && !anyDuplicated(paste(sample[[1]], sample[[2]])[is_pair]))
}
