# Two-mode tables in long form: a row for each pair that is joined.

# NULL if `ends` is not given and the table is not plainly of this form.
long_cells <- function(x, ends) {
  if (!is_table_form(x)) {
    refuse("argument", "{.arg ends} names two columns of a data frame, but {.arg x} is
                        {describe(x)}.")
  }
  columns <- table_columns(as_table(x))
  at <- if (is.null(ends)) guess_long_ends(columns) else choose_ends(columns, ends)
  if (is.null(at)) {
    return(NULL)
  }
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
  # A cross-table lists every pair, and marks the absent ones with 0.
  values <- Filter(\(column) is_values(column) && anyNA(match(column, c(0, NA))), others)
  counts <- Find(\(column) any(column[rows] %in% c(0, NA)), values)
  if (!is.null(counts) && sum(rows) %% prod(lengths(names)) == 0) {
    notify("zeros", "{.arg x} lists every pair, so those with 0 or no value are not joined.")
    rows <- rows & !counts %in% c(0, NA)
  }
  new_two_mode_table(
    list(row = ids$from[rows], column = ids$to[rows], value = rep(1, sum(rows))),
    names, lapply(names, seq_along),
    lapply(others[nzchar(names(others))], `[`, rows)
  )
}

# The two columns that are named as ids, or else the first two, if they are plainly a long form's.
guess_long_ends <- function(columns) {
  named <- grep("([._ ]id|[._ ]ID|[a-z]I[dD])$", names(columns), useBytes = TRUE)
  at <- if (length(named) == 2) named else 1:2
  # More columns of numbers than a value and a time are cells.
  is_narrow <- length(columns) >= 2 && sum(vapply(columns[-at], is_values, NA)) <= 2
  if ((is_narrow || length(named) == 2) && are_long_ends(sample_columns(columns[at], 1e5))) at
}

# Whether two columns are ids that recur, of two kinds of thing.
are_long_ends <- function(sample) {
  kinds <- vapply(sample, id_kind, character(1))
  shares <- lapply(sample, \(x) tabulate(match(x, distinct_values(x))) / length(x))
  if (anyNA(kinds) || max(lengths(shares)) == length(sample[[1]])) {
    return(FALSE)
  }
  if (kinds[2] == "text" && is.null(as_cell_values(sample[[2]]))) {
    is_shared <- mostly(distinct_values(sample[[2]]) %in% sample[[1]], few_rows)
    return(kinds[1] == "whole" | !is_shared)
  }
  # Cells of a wide table would give the same pair as often as chance does.
  same_by_chance <- choose(length(sample[[1]]), 2) * sum(shares[[1]]^2) * sum(shares[[2]]^2)
  n_same <- sum(choose(table(paste(sample[[1]], sample[[2]])[!is.na(sample[[2]])]), 2))
  names_two_kinds(names(sample)) || same_by_chance >= fewest_ids + n_same * kinds_per_id
}
