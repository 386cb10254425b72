# Signs that a table is not the edge list that the user takes it for. Each kind of table has
# a `warn_*()` that returns whether it spoke, so that a table gets one diagnosis. They judge a
# sample of the rows, and pass over a whole column only once that sample looks suspect.

# The tables whose first two columns may not even be ids. Returns whether it warned.
check_before_ids <- function(columns) {
  names <- plain_names(names(columns))
  if (has_from_and_to(names)) {
    return(FALSE)
  }
  check_adjacency(columns)
  check_list_column(columns)
  !names_the_ends(names) && warn_wide_table(columns)
}

warn_layout <- function(columns, ids, row_names) {
  names <- plain_names(names(columns))
  if (!names_the_ends(names) && warn_other_ends(columns, ids, row_names)) {
    return(TRUE)
  }
  if (length(columns) > 2 && !has_from_and_to(names)) check_first_two(columns, names)
  FALSE
}

warn_other_ends <- function(columns, ids, row_names) {
  warn_tie_types(columns) || warn_neighbours(columns, ids, row_names) || warn_joined(columns)
}

has_from_and_to <- function(names) {
  sum(names == "from") == 1 && sum(names == "to") == 1
}

names_the_ends <- function(names) {
  usual <- c("source target", "src dst", "sender receiver", "ego alter", "origin destination")
  has_from_and_to(names) || paste(names[1], names[2]) %in% usual
}

names_an_attribute <- function(names) {
  words <- "weights?|strength|score|rating|value|count|freq|n|year|date|day|time|timestamp|age|
    duration|distance|length|cost|amount|sign|flag|directed|type|kind|label|note|is|has"
  grepl(paste0("(?x)(^|[._\\ ])(", words, ")[0-9]*($|[._\\ ])"), plain_names(names), perl = TRUE)
}

name_the_ends <- "If it is an edge list, name its ends {.field from} and {.field to}."

# Steps of the golden ratio cover a table evenly, and never keep time with a grid's period.
spread_rows <- function(n, size = 1000) {
  if (n <= size) seq_len(n) else unique(floor((seq_len(size) * 0.6180339887498949) %% 1 * n) + 1)
}

# Some rows of each column as bare numbers, logicals or text, NA where blank. A column of any
# other kind is NULL.
sample_columns <- function(columns, size = 1000) {
  rows <- spread_rows(NROW(columns[[1]]), size)
  lapply(columns, \(x) {
    if (!is.null(dim(x)) || !is.atomic(x)) {
      NULL
    } else if (is.character(x) || is.factor(x) || inherits(x, "integer64")) {
      text <- as.character(x[rows])
      replace(text, !nzchar(text), NA)
    } else if (is.numeric(x) || is.logical(x)) {
      as.vector(unclass(x[rows]))
    }
  })
}

distinct_values <- function(x) {
  unique(x[!is.na(x)])
}

n_distinct <- function(x) {
  length(distinct_values(x))
}

# FALSE also when there is nothing to judge.
mostly <- function(x, share) {
  isTRUE(mean(x, na.rm = TRUE) >= share)
}

check_first_two <- function(columns, names) {
  if (numbers_the_rows(columns, names) || any(c("source", "target") %in% names[-(1:2)])) {
    caution("columns", c(
      "The first two columns of {.arg g}, {.val {names(columns)[1:2]}}, are read as the ends.",
      i = "If others are meant, name them {.field from} and {.field to}."
    ))
  }
}

# Whether the first column is what write.csv() adds, or an edge's own id.
numbers_the_rows <- function(columns, names) {
  if (!is.numeric(columns[[1]]) || !is_rising(columns[[1]])) {
    return(FALSE)
  }
  if (names[1] %in% c("x", "", "1", "id")) {
    return(TRUE)
  }
  # Under any other name, it takes two more columns that look like the ends.
  names[3] != "weight" && look_like_ends(columns[2:3])
}

# A star's hub, or a tree's parents, are not two ends with a flag or a small count.
look_like_ends <- function(columns) {
  counts <- vapply(sample_columns(columns), n_distinct, numeric(1))
  min(counts) > max(1, counts / 3) && anyDuplicated(columns[[1]]) > 0 &&
    isTRUE(mean(columns[[2]] %in% columns[[1]]) > 0.5)
}

is_rising <- function(x) {
  isTRUE(all(diff(utils::head(x, 1000)) > 0)) && isTRUE(all(diff(x) > 0))
}

spellings <- function(word) {
  letters <- lapply(strsplit(word, "")[[1]], \(x) c(x, toupper(x)))
  do.call(paste0, expand.grid(letters))
}

header_words <- unlist(lapply(c("from", "to", "source", "target"), spellings))

# Catches a header that was read as an edge, and an edge that was read as the header.
check_header <- function(ids, header, has_text) {
  # The names of numeric ids are not spelt out until something reads them.
  text <- if (has_text) ids$names else character()
  words <- find_sorted(header_words, text)
  if (length(words) > 1) check_header_row(ids, words)
  if (header_is_edge(header, text)) {
    caution("header", c(
      "The column names of {.arg g}, {.val {header}}, look like an edge, which is left out.",
      i = "If the file has no header, read it with {.code header = FALSE}."
    ))
  }
}

# The positions of `words` among ids sorted by their bytes, reading only the blocks they fall in.
find_sorted <- function(words, ids, block = 256) {
  starts <- (seq_len(ceiling(length(ids) / block)) - 1) * block + 1
  is_start <- order(c(ids[starts], words), method = "radix") <= length(starts)
  at <- outer(seq_len(block) - 1, starts[unique(cumsum(is_start)[!is_start])], "+")
  at[ids[at] %in% words]
}

check_header_row <- function(ids, words) {
  rows <- which(replace(logical(length(ids$names)), words, TRUE)[ids$from])
  pairs <- tolower(paste(ids$names[ids$from[rows]], ids$names[ids$to[rows]]))
  row <- rows[pairs %in% c("from to", "source target")][1]
  # In a network of words, these two have other edges as well.
  if (!is.na(row) && all(ids$to[rows] %in% words)) {
    refuse("input", c(
      "Row {row} of {.arg g} is a header, not an edge.",
      i = "Remove it, or read the file with {.code header = TRUE} and {.code skip} any title."
    ))
  }
}

header_is_edge <- function(header, ids) {
  is_default <- identical(sub("^[VX]", "", header), c("1", "2")) || all(nchar(header, "bytes") < 2)
  if (is_default || identical(plain_names(header), c("from", "to"))) {
    return(FALSE)
  }
  all(grepl("^X?[0-9]+$", header, useBytes = TRUE)) ||
    (is_an_id(header[1], ids) && is_an_id(header[2], ids))
}

# read.csv() turns the spaces and hyphens of a header into dots.
is_an_id <- function(name, ids) {
  if (!grepl(".", name, fixed = TRUE, useBytes = TRUE)) {
    return(length(find_sorted(enc2utf8(name), ids)) > 0)
  }
  ids <- ids[nchar(ids, "bytes") == nchar(enc2utf8(name), "bytes")]
  if (validEnc(name)) ids <- ids[startsWith(ids, sub("[.].*", "", name))]
  name %in% chartr(" -", "..", ids)
}
