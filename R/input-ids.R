# Edge lists: from two columns of ids to sorted vertex names and positions.

read_ids <- function(columns) {
  columns <- Map(plain_ids, columns, names(columns))
  distinct <- lapply(columns, \(x) after_check(unique(x)))
  if (all(vapply(columns, is.numeric, logical(1)))) {
    labels <- distinct
    vertices <- sort(unique(unlist(labels, use.names = FALSE)))
    names <- spell_whole(vertices)
  } else {
    labels <- as_labels(distinct)
    names <- vertices <- after_check(sort_labels(unique(unlist(labels, use.names = FALSE))))
  }
  position <- function(k) {
    of_distinct <- after_check(match(labels[[k]], vertices))
    after_check(of_distinct[match(columns[[k]], distinct[[k]])])
  }
  list(names = names, from = position(1), to = position(2))
}

# R does not look for Ctrl-C inside or between a few long vectorised steps.
after_check <- function(step) {
  check_interrupt()
  step
}

is_whole <- function(x) {
  is.finite(x) & x == round(x)
}

spell_whole <- function(x) {
  # Adding 0 turns -0 into 0.
  if (all(abs(x) <= .Machine$integer.max)) as.character(as.integer(x)) else sprintf("%.0f", x + 0)
}

read_as_text <- "Make the ids text, or read the file with {.code colClasses = \"character\"}."

# A column as bare whole numbers or bare text.
plain_ids <- function(x, column) {
  if (inherits(x, "integer64")) need_packages("bit64")
  if (is.factor(x) || inherits(x, "integer64")) x <- as.character(x)
  if (is.logical(x) && all(is.na(x))) x <- as.integer(x)
  if (!(is.numeric(x) || is.character(x)) || NCOL(x) != 1) {
    refuse("input", c(
      "Column {.field {column}} of {.arg g} is {.cls {class(x)[1]}}, but ids must be whole
       numbers, text or factors.",
      i = read_as_text
    ))
  }
  x <- as.vector(unclass(x))
  if (is.double(x)) check_exact(x, column)
  x
}

check_exact <- function(x, column) {
  row <- which(x != round(x) | abs(x) >= 2^53)[1]
  if (!is.na(row)) {
    refuse("input", c(
      "Row {row} of {.arg g} has the id {describe(x[row])} in column {.field {column}}.",
      x = "Numeric ids must be whole and below 2^53, past which R loses digits.",
      i = read_as_text,
      i = "If that column is not an end, name the ends {.field from} and {.field to}."
    ))
  }
}

# Each column's distinct ids as clean text, NA where blank.
as_labels <- function(distinct) {
  is_text <- vapply(distinct, is.character, logical(1))
  labels <- clean_labels(unlist(distinct[is_text], use.names = FALSE))
  check_placeholders(labels)
  if (!all(is_text)) {
    numbers <- distinct[[which(!is_text)]]
    check_spelling(labels, numbers)
    distinct[[which(!is_text)]] <- replace(
      rep(NA_character_, length(numbers)), !is.na(numbers), spell_whole(numbers[!is.na(numbers)])
    )
  }
  distinct[is_text] <- unpack_sets(labels, lengths(distinct[is_text]))
  distinct
}

clean_labels <- function(text) {
  text <- as_utf8(text)
  labels <- gsub("(*UTF)^[\\h\\v\\x{feff}]+|[\\h\\v]+$", "", text, perl = TRUE)
  labels[!nzchar(labels)] <- NA
  padded <- unique(text[which(labels != text)])
  if (length(padded) > 0) {
    notify("padded_ids", "Removed the spaces around {count_of(length(padded), 'id')} in {.arg g},
                          such as {describe(padded[1])}.")
  }
  # factor() and as.character() spell 100000 as "1e+05".
  respelt <- grep("^-?[1-9](\\.[0-9]+)?e\\+(0[5-9]|1[0-4])$", labels)
  respelt <- respelt[as.character(as.double(labels[respelt])) == labels[respelt]]
  replace(labels, respelt, spell_whole(as.double(labels[respelt])))
}

as_utf8 <- function(x) {
  declared <- Encoding(x) == "latin1"
  x[declared] <- enc2utf8(x[declared])
  invalid <- which(!validUTF8(x))
  if (length(invalid) > 0) {
    decoded <- rep(NA_character_, length(invalid))
    # The session's own encoding, then Windows' superset of Latin-1.
    for (encoding in c("", "CP1252", "latin1")) {
      decoded[is.na(decoded)] <- iconv(x[invalid][is.na(decoded)], encoding, "UTF-8")
    }
    x[invalid] <- decoded
    notify("encoding", c(
      "Some ids in {.arg g} are not UTF-8 and were converted, such as {describe(decoded[1])}.",
      i = "If that looks wrong, read the file with its {.code fileEncoding}."
    ))
  }
  Encoding(x) <- "UTF-8"
  x
}

check_placeholders <- function(labels) {
  found <- intersect(c("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "N/A", "n/a"), labels)
  if (length(found) > 0) {
    caution("placeholder", c(
      "{.arg g} has the id {describe(found[1])}, which is read as one vertex.",
      i = "If it stands for a missing value, remove its rows."
    ))
  }
}

# read.csv() turns "007" into 7 in a column of digits, but not in one with other text.
check_spelling <- function(labels, numbers) {
  suspects <- grep("^([0+][0-9]+|[0-9]+(\\.0+|(,[0-9]{3})+))$", labels, value = TRUE)
  values <- as.double(gsub(",", "", suspects, fixed = TRUE))
  twin <- which(values %in% numbers)[1]
  if (!is.na(twin)) {
    refuse("input", c(
      "{.arg g} has the id {describe(suspects[twin])} in one column and the number
       {spell_whole(values[twin])} in the other, which may be one vertex or two.",
      i = read_as_text
    ))
  }
}

sort_labels <- function(labels) {
  labels <- sort(labels, method = "radix")
  if (all(grepl("^-?[0-9]+$", labels))) labels[order(as.double(labels))] else labels
}
