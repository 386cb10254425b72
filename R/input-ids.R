# Edge lists: from two columns of ids to sorted vertex names and positions.

read_ids <- function(columns) {
  columns <- Map(plain_ids, columns, names(columns))
  # Rust goes through the rows, and leaves R only the distinct ids.
  coded <- run_rust(rs_distinct, columns[[1]], columns[[2]])
  distinct <- Map(distinct_ids, columns, coded, names(columns))
  if (all(vapply(distinct, is.numeric, logical(1)))) {
    labels <- distinct
    vertices <- sort(unique(unlist(labels, use.names = FALSE)), method = "radix")
    names <- spell_whole(vertices)
  } else {
    labels <- as_labels(distinct)
    names <- vertices <- after_check(sort_labels(unique(unlist(labels, use.names = FALSE))))
  }
  position <- \(k) after_check(match(labels[[k]], vertices))[coded[[k]]$codes]
  # The names of numeric ids are not spelt out until something reads them, so `text` spares that.
  text <- if (is.character(vertices)) names else character()
  list(names = names, text = text, from = position(1), to = position(2))
}

distinct_ids <- function(column, coded, name) {
  ids <- column[coded$firsts]
  if (is.double(ids)) check_exact(ids, coded$firsts, name)
  if (is.factor(ids)) as.character(ids) else ids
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

# A column as bare numbers, bare text or a factor.
plain_ids <- function(x, column) {
  if (is.factor(x)) {
    return(x)
  }
  if (inherits(x, "integer64")) {
    need_packages("bit64")
    x <- as.character(x)
  }
  if (is.logical(x) && all(is.na(x))) x <- as.integer(x)
  if (!(is.numeric(x) || is.character(x)) || NCOL(x) != 1) {
    refuse("input", c(
      "Column {.field {column}} of {.arg g} is {.cls {class(x)[1]}}, but ids must be whole
       numbers, text or factors.",
      i = "Make the ids text, or name other columns in {.arg ends}."
    ))
  }
  as.vector(unclass(x))
}

check_exact <- function(ids, rows, column) {
  bad <- which(ids != round(ids) | abs(ids) >= 2^53)[1]
  if (!is.na(bad)) {
    refuse("input", c(
      "Row {rows[bad]} of {.arg g} has the id {describe(ids[bad])} in column {.field {column}}.",
      i = "Numeric ids must be whole and below 2^53. Make them text, or name other {.arg ends}."
    ))
  }
}

# Each column's distinct ids as clean text, NA where blank.
as_labels <- function(distinct) {
  is_text <- vapply(distinct, is.character, logical(1))
  labels <- unlist(distinct[is_text], use.names = FALSE)
  labels <- clean_labels(labels)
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
  # One pass finds the few that cleaning could change.
  odd <- grep("[^ -~]|^ | $|^$|e\\+", text, perl = TRUE, useBytes = TRUE)
  replace(text, odd, clean_odd_labels(text[odd]))
}

clean_odd_labels <- function(text) {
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
  found <- labels[labels %in% c("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "N/A", "n/a")]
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
  are_whole <- \(x) all(grepl("^-?[0-9]+$", x, perl = TRUE, useBytes = TRUE))
  if (are_whole(utils::tail(labels, 1)) && are_whole(labels)) {
    return(labels[order(as.double(labels))])
  }
  labels
}
