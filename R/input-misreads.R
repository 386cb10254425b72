# Signs that a table is not the edge list that the user takes it for.

check_first_two <- function(columns, names) {
  if (looks_like_adjacency(columns)) {
    refuse("input", c(
      "{.arg g} looks like an adjacency matrix, but a data frame is read as an edge list.",
      i = "Use {.code as.matrix(g)}, with any vertex names as row names.",
      i = "If it is an edge list, name its ends {.field from} and {.field to}."
    ))
  }
  if (numbers_the_rows(columns, names) || any(c("source", "target") %in% names[-(1:2)])) {
    caution("columns", c(
      "The first two columns of {.arg g}, {.val {names(columns)[1:2]}}, are read as the ends.",
      i = "If others are meant, name them {.field from} and {.field to}."
    ))
  }
}

# Whether the first column is what write.csv() adds, or an edge's own id.
numbers_the_rows <- function(columns, names) {
  if (!is.numeric(columns[[1]]) || !isTRUE(all(diff(columns[[1]]) > 0))) {
    return(FALSE)
  }
  if (names[1] %in% c("x", "", "1", "id")) {
    return(TRUE)
  }
  # Under any other name, it takes two more columns that look like the ends.
  names[3] != "weight" && anyDuplicated(columns[[2]]) > 0 &&
    isTRUE(mean(columns[[3]] %in% columns[[2]]) > 0.5)
}

looks_like_adjacency <- function(columns) {
  n <- length(columns[[1]])
  cells <- utils::tail(columns, n)
  if (n < 3 || !(length(columns) - n) %in% 0:1 || !all(vapply(cells, is.numeric, logical(1)))) {
    return(FALSE)
  }
  cells <- unname(do.call(cbind, cells))
  n > 10 || all(cells %in% 0:1) || isSymmetric(cells)
}

# Catches a header that was read as an edge, and an edge that was read as the header.
check_header <- function(ids, header) {
  words <- grep("^(from|to|source|target)$", ids$names, ignore.case = TRUE)
  suspects <- if (length(words) > 1) which(ids$from %in% words & ids$to %in% words)
  pairs <- tolower(paste(ids$names[ids$from[suspects]], ids$names[ids$to[suspects]]))
  row <- suspects[pairs %in% c("from to", "source target")][1]
  # In a network of words, these two have other edges as well.
  if (length(suspects) > 0 && !is.na(row) && sum(ids$from %in% words) == length(suspects)) {
    refuse("input", c(
      "Row {row} of {.arg g} is a header, not an edge.",
      i = "Remove it, or read the file with {.code header = TRUE} and {.code skip} any title."
    ))
  }
  if (header_is_edge(header, ids$names)) {
    caution("header", c(
      "The column names of {.arg g}, {.val {header}}, look like an edge, which is left out.",
      i = "If the file has no header, read it with {.code header = FALSE}."
    ))
  }
}

header_is_edge <- function(header, ids) {
  is_default <- identical(sub("^[VX]", "", header), c("1", "2")) || all(nchar(header, "bytes") < 2)
  if (is_default || identical(plain_names(header), c("from", "to"))) {
    return(FALSE)
  }
  all(grepl("^X?[0-9]+$", header, useBytes = TRUE)) || all(header %in% chartr(" -", "..", ids))
}
