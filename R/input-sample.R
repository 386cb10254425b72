# A sample of a table's rows, from which its meaning is judged.

# Steps of the golden ratio cover a table evenly, and never keep time with a grid's period.
spread_rows <- function(n, size = 1000) {
  if (n <= size) seq_len(n) else unique(floor((seq_len(size) * 0.6180339887498949) %% 1 * n) + 1)
}

# Each column as bare numbers, logicals or text, NA where blank. One of any other kind is NULL.
sample_columns <- function(columns, size = 1000) {
  rows <- spread_rows(NROW(columns[[1]]), size)
  lapply(columns, \(x) {
    if (!is.null(dim(x)) || !is.atomic(x)) {
      NULL
    } else if (is.character(x) || is.factor(x) || inherits(x, "integer64")) {
      text <- as.character(x[rows])
      replace(text, !nzchar(text), NA)
    } else if (is_values(x)) {
      as.vector(unclass(x[rows]))
    }
  })
}

is_values <- function(x) {
  is.numeric(x) || is.logical(x)
}

distinct_values <- function(x) {
  unique(x[!is.na(x)])
}

n_distinct <- function(x) {
  length(distinct_values(x))
}

# FALSE also when there is nothing to judge.
mostly <- function(x, share = 0.5) {
  isTRUE(mean(x, na.rm = TRUE) > share)
}

# "text" or "whole" for a sample that could be ids, and otherwise NA. Dates are not ids.
id_kind <- function(x) {
  x <- x[!is.na(x)]
  if (is.character(x) && !mostly(grepl("^[0-9]+[-/.:][0-9]", x, useBytes = TRUE))) {
    "text"
  } else if (is.numeric(x) && length(x) > 0 && all(is_whole(x))) {
    "whole"
  } else {
    NA_character_
  }
}
