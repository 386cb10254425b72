# Tables with a row for each vertex, which lists its neighbours.

warn_neighbours <- function(columns, ids, row_names) {
  n <- length(ids$from)
  # With one row a vertex, the first two columns hold about as many ids as there are rows.
  if (length(columns) < 3 || n < 5 || length(ids$names) < n / 4) {
    return(FALSE)
  }
  sample <- sample_columns(columns)
  at <- which(vapply(sample, is_like_ids, logical(1), sample[[2]]))
  at <- at[at <= 2 | !names_an_attribute(names(columns)[at])]
  owner <- if (2 %in% at && any(at > 2)) find_owner(columns, at, sample, row_names)
  at <- if (!is.null(owner)) neighbour_columns(sample, setdiff(at, owner$column), owner)
  if (is.null(at)) {
    return(FALSE)
  }
  report_neighbours(
    "Each row of {.arg g} seems to list a vertex's neighbours, but only the first two columns
     are read, as the ends of one edge.",
    stack_code(owner$code, at),
    note = if (owner$code == "ids") "There, {.code ids} stands for the id of each row's vertex.",
    is_fatal = any(is.na(ids$from) != is.na(ids$to))
  )
}

report_neighbours <- function(problem, code, note = NULL, is_fatal = FALSE) {
  message <- c(problem, i = "To make an edge for each neighbour, use {.code {code}}.", i = note)
  if (is_fatal) refuse("input", message)
  caution(c("neighbour_list", "columns"), c(message, i = name_the_ends))
  TRUE
}

# Code for an edge from each row's vertex to each id in the columns `at`, without the blanks.
stack_code <- function(from, at) {
  at <- if (all(diff(at) == 1)) paste0(at[1], ":", max(at)) else paste0("c(", toString(at), ")")
  paste0("subset(data.frame(from = ", from, ", to = c(as.matrix(g[", at, "]))), to != \"\")")
}

# Whether `x` is of the same kind as the ids `model`, and about as varied.
is_like_ids <- function(x, model) {
  is_same_kind(x, model) && n_distinct(x) >= 0.3 * min(sum(!is.na(x)), n_distinct(model))
}

is_same_kind <- function(x, model) {
  x <- x[!is.na(x)]
  is_numbers <- is.numeric(x) && is.numeric(model) && all(is_whole(x))
  length(x) > 0 && (is_numbers || (is.character(x) && is.character(model)))
}

# Whose neighbours each row lists: the vertices' `ids`, the `code` that gives them, and the
# `share` of a column that must be among them. Numbers can be so by chance, and names cannot.
find_owner <- function(columns, at, sample, row_names) {
  listed <- sample[[2]]
  is_numbers <- is.numeric(listed)
  holds <- \(ids) is.numeric(ids) == is_numbers && is_among(listed, ids)
  if (is_numbers) row_names <- suppressWarnings(as.double(row_names))
  # Row names that only number the rows do not say whether the ids start at 0 or 1.
  if (identical(row_names, as.double(seq_along(columns[[1]])))) row_names <- NULL
  share <- if (is_numbers) 0.6 else 0.2
  if (!anyDuplicated(sample[[1]], incomparables = NA) && holds(columns[[1]])) {
    list(ids = columns[[1]], code = "g[[1]]", share = share, column = 1)
  } else if (holds(row_names)) {
    list(ids = row_names, code = "rownames(g)", share = if (is_numbers) 1 else share)
  } else if (is_numbers) {
    from_zero <- any(vapply(columns[at], min, numeric(1), na.rm = TRUE) == 0)
    code <- paste0("seq_len(nrow(g))", if (from_zero) " - 1")
    list(ids = seq_along(columns[[1]]) - from_zero, code = code, share = 1)
  } else if (is_among(listed, columns[[1]], 0.4)) {
    ids <- union(as.character(columns[[1]]), as.character(columns[[2]]))
    list(ids = ids, code = "ids", share = share)
  }
}

is_among <- function(x, ids, share = 0.6) {
  x <- x[!is.na(x)]
  mostly(x %in% ids[ids %in% x], share)
}

# Those of the columns `at` that hold the owners' ids, if together they make a neighbour list.
neighbour_columns <- function(sample, at, owner) {
  listed <- unlist(sample[at], use.names = FALSE)
  known <- owner$ids[owner$ids %in% listed]
  at <- at[vapply(sample[at], is_among, logical(1), known, owner$share)]
  if (!2 %in% at || length(c(owner$column, at)) < 3) {
    return(NULL)
  }
  cells <- first_neighbours(sample[utils::head(at, 5)], owner)
  reaches_most <- n_distinct(unlist(sample[at])) >= 0.6 * min(length(owner$ids), nrow(cells))
  allowed <- if (length(at) > 3) 0.02 else 0
  if (reaches_most && mean(repeats_in_rows(cells)) <= allowed && spans(cells, owner$ids)) at
}

# A matrix of each row's vertex, if it is known, and its first neighbours.
first_neighbours <- function(sample, owner) {
  cells <- do.call(cbind, unname(sample))
  own <- if (owner$code != "ids") sample_columns(list(owner$ids))[[1]]
  starts_with_itself <- ncol(cells) >= 3 && mostly(own == cells[, 1], 0.9)
  if (starts_with_itself) cells else cbind(own, cells)
}

repeats_in_rows <- function(cells) {
  apply(cells, 1, anyDuplicated, incomparables = NA) > 0
}

# Small counts are among the ids 1 to n as well, but stay at the low end.
spans <- function(cells, ids) {
  if (!is.numeric(cells)) {
    return(TRUE)
  }
  middle <- stats::median(ids[spread_rows(length(ids))], na.rm = TRUE)
  all(colSums(cells[, 1:3] >= middle, na.rm = TRUE) > 0)
}

# All the neighbours in one cell, as in "b, c, d".
warn_joined <- function(columns) {
  sample <- sample_columns(columns[1:2])
  text <- distinct_values(sample[[2]])
  if (!is.character(text) || length(text) < 3 || anyDuplicated(sample[[1]]) > 0) {
    return(FALSE)
  }
  separators <- c(" *; *", " *[|] *", " *, *", " +")
  split <- Find(\(x) mostly(grepl(x, text, useBytes = TRUE), 0.3), separators)
  if (is.null(split) || !is_among(unlist(strsplit(text[validEnc(text)], split)), columns[[1]])) {
    return(FALSE)
  }
  report_neighbours(
    "Each cell in the second column of {.arg g} seems to list several neighbours, but is read
     as one id.",
    unnest_code(paste0("strsplit(as.character(g[[2]]), \"", split, "\")"))
  )
}

check_list_column <- function(columns) {
  if (is.list(columns[[2]]) && is.null(dim(columns[[2]])) && !inherits(columns[[2]], "POSIXlt")) {
    report_neighbours(
      "The second column of {.arg g} is a list, but an edge list has one id in each cell.",
      unnest_code("g[[2]]"),
      is_fatal = TRUE
    )
  }
}

unnest_code <- function(lists) {
  paste0("na.omit(stack(setNames(", lists, ", g[[1]])))")
}
