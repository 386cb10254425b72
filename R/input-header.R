# A header that was read as an edge, and an edge that was read as the header.

spellings <- function(word) {
  letters <- lapply(strsplit(word, "")[[1]], \(x) c(x, toupper(x)))
  do.call(paste0, expand.grid(letters))
}

header_words <- unlist(lapply(c("from", "to", "source", "target"), spellings))

check_header_row <- function(ids) {
  words <- which(ids$text %in% header_words)
  if (length(words) < 2) {
    return(invisible())
  }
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

warn_header <- function(header, ids) {
  if (header_is_edge(header, ids)) {
    caution("header", c(
      "The column names of {.arg g}, {.val {header}}, look like an edge, which is left out.",
      i = "If the file has no header, read it with {.code header = FALSE}."
    ))
  }
}

header_is_edge <- function(header, ids) {
  if (all(nchar(header, "bytes") < 2) || identical(plain_names(header), c("from", "to"))) {
    return(FALSE)
  }
  if (!all(grepl("^X?[0-9]+$", header, useBytes = TRUE))) {
    return(!all(grepl("^V[0-9]$", header)) && all(vapply(header, is_an_id, NA, ids$text)))
  }
  # data.frame() numbers a matrix's columns X1, X2 and so on. A sorted file's first two edges meet.
  numbers <- as.double(sub("X", "", header))
  meets_first_row <- any(numbers == ids$names[c(ids$from[1], ids$to[1])], na.rm = TRUE)
  !all(numbers %in% 1:9) || (diff(numbers) != 1 && meets_first_row)
}

# read.csv() turns the spaces and hyphens of a header into dots.
is_an_id <- function(name, ids) {
  if (!grepl(".", name, fixed = TRUE, useBytes = TRUE)) {
    return(any(ids == enc2utf8(name)))
  }
  ids <- ids[nchar(ids, "bytes") == nchar(enc2utf8(name), "bytes")]
  if (validEnc(name)) ids <- ids[startsWith(ids, sub("[.].*", "", name))]
  name %in% chartr(" -", "..", ids)
}
