# Data frames that hold a matrix: an adjacency matrix, or a two-mode table of rows by columns.

check_adjacency <- function(columns) {
  if (length(columns) > 2 && looks_like_adjacency(columns)) {
    refuse_square(columns)
  }
}

looks_like_adjacency <- function(columns) {
  n <- length(columns[[1]])
  cells <- utils::tail(columns, n)
  if (n < 3 || !(length(columns) - n) %in% 0:1 || !all(vapply(cells, is.numeric, logical(1)))) {
    return(FALSE)
  }
  n > 10 || all(unlist(cells) %in% 0:1) || isSymmetric(unname(do.call(cbind, cells)))
}

refuse_square <- function(columns) {
  rows <- length(columns[[1]])
  is_named <- length(columns) > rows && (!is_values(columns[[1]]) || first_is_ids(columns))
  refuse("input", c(
    "{.arg g} looks like a matrix, but a data frame is read as an edge list.",
    i = if (length(columns) - is_named == rows) {
      "If its rows and columns are the same vertices, use {.code {as_adjacency_code(is_named)}}."
    },
    i = "If its rows and columns are two kinds of thing, such as plants and insects, use
         {.code {two_mode_code(columns)}}.",
    i = name_the_ends
  ))
}

as_adjacency_code <- function(is_named) {
  if (is_named) "as.matrix(data.frame(g, row.names = 1, check.names = FALSE))" else "as.matrix(g)"
}

two_mode_code <- function(columns) {
  if (first_is_ids(columns)) {
    "essc_two_mode(data.frame(g, row.names = 1, check.names = FALSE))"
  } else {
    "essc_two_mode(g)"
  }
}

is_values <- function(x) {
  is.numeric(x) || is.logical(x)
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
  name %in% c("X", "", "...1") || grepl("(^|[._ ])id$", plain_names(name))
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

warn_wide_table <- function(columns) {
  table <- sample_cells(columns)
  verdict <- if (!is.null(table)) judge_cells(table$cells, table$n_ends)
  if (is.null(verdict)) {
    return(FALSE)
  }
  if (verdict == "certain" || !ends_are_ids(columns)) {
    if (nrow(table$cells) == ncol(table$cells)) refuse_square(columns)
    refuse("input", c(
      "{.arg g} is a table of rows by columns, but a data frame is read as an edge list.",
      i = "To join each row to its columns, use {.code {two_mode_code(columns)}}.",
      i = name_the_ends
    ))
  }
  caution(c("two_mode", "columns"), c(
    "{.arg g} looks like a table of rows by columns, but its first two columns,
     {.val {names(columns)[1:2]}}, are read as the ends of edges.",
    i = "To join each row to its columns, use {.code {two_mode_code(columns)}}.",
    i = name_the_ends
  ))
  TRUE
}

# A sample of the would-be cells as a matrix, whose first `n_ends` columns are read as ends.
sample_cells <- function(columns) {
  values <- lapply(sample_columns(utils::head(columns, 1000)), as_cell_values)
  is_cell <- lengths(values) > 0
  if (!all(is_cell[2], sum(is_cell) >= 2, sum(!is_cell) <= max(1, length(values) / 5))) {
    return(NULL)
  }
  is_cell[1] <- is_cell[1] && !first_is_ids(columns)
  if (sum(is_cell) < 2 || mostly(names_an_attribute(names(values)[is_cell][-1]), 0.3)) {
    return(NULL)
  }
  cells <- do.call(cbind, unname(values[is_cell]))
  cells <- cells[rowSums(!is.na(cells)) > 0, , drop = FALSE]
  cells[is.na(cells)] <- 0
  if (nrow(cells) >= 3 && all(is.finite(cells) & cells >= 0)) {
    list(cells = cells, n_ends = 1 + is_cell[1])
  }
}

# "certain" if no edge list looks like this, "likely" if few do, and otherwise NULL.
judge_cells <- function(cells, n_ends) {
  ends <- cells[, seq_len(n_ends), drop = FALSE]
  rest <- cells[, -seq_len(n_ends), drop = FALSE]
  if (is_star(ends)) {
    # A hub with many attributes, or a table whose first column is all one value.
    if (ncol(cells) >= 20 && mostly(rest == 0, 0.25)) "likely"
  } else if (all(cells %in% 0:1)) {
    judge_marks(cells, ends)
  } else if (ncol(cells) >= 3 && rows_collide(ends) && !are_attributes(rest, ends)) {
    judge_counts(ends, rest)
  }
}

is_star <- function(ends) {
  ncol(ends) == 1 && all(ends == ends[1])
}

# Flags beside larger ids, or a few columns with one of years or times among them.
are_attributes <- function(rest, ends) {
  are_flags <- all(rest %in% 0:1) && mostly(ends > 1, 0.1)
  are_flags || (ncol(rest) < 8 && any(apply(rest, 2, min) > max(1000, 10 * ends)))
}

# Counts, read as ids, make loops and repeated edges. Beside a column of names, they repeat.
rows_collide <- function(ends) {
  anyDuplicated(ends) > 0 || (ncol(ends) == 2 && any(ends[, 1] == ends[, 2]))
}

judge_marks <- function(cells, ends) {
  has_loops <- ncol(ends) == 2 && sum(ends[, 1] == ends[, 2]) >= 2
  varies <- apply(cells, 2, \(x) any(x != x[1]))
  if (ncol(cells) >= 5 || (ncol(cells) >= 3 && has_loops)) {
    "certain"
  } else if (sum(varies) >= 2 && nrow(cells) >= 5 && (has_loops || ncol(cells) > ncol(ends))) {
    "likely"
  }
}

judge_counts <- function(ends, rest) {
  width <- ncol(ends) + ncol(rest)
  # Vertex 0 can be a hub, but not one with loop after loop.
  zeros <- min(colMeans(ends == 0), mean(rest == 0)) * (sum(rowSums(ends) == 0) >= 2)
  if (width >= 10 && zeros >= 0.25) {
    "certain"
  } else if (zeros >= 0.1 || (width >= 5 && on_one_scale(ends, rest))) {
    "likely"
  }
}

# Whether the ends are columns like the others. The wider the table, the less it takes.
on_one_scale <- function(ends, rest) {
  means <- colMeans(rest)
  is_alike <- \(x) mostly(abs(log((means + 0.5) / (x + 0.5))) < log(2), 0.75)
  is_within <- ncol(rest) >= 15 && max(ends) <= 2 * max(rest) &&
    min(colMeans(ends)) <= 2 * stats::quantile(means, 0.9)
  (all(vapply(colMeans(ends), is_alike, logical(1))) || is_within) && !lists_ids(cbind(ends, rest))
}

# A neighbour list has numbers on one scale too, but they span the rows and differ in each.
lists_ids <- function(cells) {
  max(cells) >= nrow(cells) / 2 && !any(repeats_in_rows(replace(cells, cells == 0, NA)))
}

# Whether the first two columns will pass as ids, as far as a sample shows.
ends_are_ids <- function(columns) {
  ends <- sample_columns(columns[1:2])
  is_id <- \(x) is.character(x) || all(is.na(x)) || (is.numeric(x) && all(is_whole(x[!is.na(x)])))
  all(vapply(ends, is_id, logical(1))) && all(is.na(ends[[1]]) == is.na(ends[[2]]))
}
