# Which two columns of a table are the ends of its edges.

# Their positions: those that the user names, else `from` and `to`, else the first two.
choose_ends <- function(columns, ends = NULL) {
  check_separated(columns)
  if (!is.null(ends)) {
    return(match_ends(ends, names(columns)))
  }
  names <- plain_names(names(columns))
  at <- c(which(names == "from"), which(names == "to"))
  if (identical(names[at], c("from", "to"))) {
    return(at)
  }
  if (any(at > 2) || "weight" %in% names[1:2]) {
    refuse("input", c(
      "It is not clear which columns of {.arg g} are the ends: it has {.val {names(columns)}}.",
      i = "Name the two in {.arg ends}."
    ))
  }
  1:2
}

# Under Excel's "sep=" line, read.csv() takes the first column for row names.
check_separated <- function(columns) {
  if (length(columns) < 2 || names(columns)[1] == "sep.") {
    refuse("input", c(
      "{.arg g} needs two or more columns, but its header starts
       {.val {substr(plain_names(c(names(columns), '')[1]), 1, 24)}}.",
      i = "For a file, check the separator ({.code sep}, or {.fn read.csv2}), and skip any line
           above the header."
    ))
  }
}

match_ends <- function(ends, names) {
  if (!any(is.character(ends), is.numeric(ends)) || length(ends) != 2 || anyNA(ends)) {
    refuse("argument", "{.arg ends} must be two column names or positions, not {describe(ends)}.")
  }
  at <- match(ends, if (is.character(ends)) names else seq_along(names))
  # A byte-order mark or spaces may have become part of a name.
  if (is.character(ends)) {
    at[is.na(at)] <- match(plain_names(ends), plain_names(names), incomparables = "")[is.na(at)]
  }
  if (anyNA(at)) {
    refuse("argument", c(
      "{.arg ends} has {describe(ends[is.na(at)][1])}, which is not a column of {.arg g}.",
      i = "Its columns are {.val {names}}."
    ))
  }
  if (at[1] == at[2] || all(is.character(ends), sum(names %in% names[at]) > 2)) {
    refuse("argument", c(
      "{.arg ends} must pick out two different columns of {.arg g}.",
      i = "If columns share a name, give their positions."
    ))
  }
  at
}

# Lower case, without spaces or what read.csv() makes of a byte-order mark.
plain_names <- function(names) {
  ascii <- gsub("[^ -~]", "", names, useBytes = TRUE)
  tolower(gsub("^(X\\.U\\.FEFF\\.|X?\\.+)|^ +|[. ]+$", "", ascii))
}

# The `ends` that choose the columns `at`: by name, where that is clear.
as_ends <- function(names, at) {
  is_clear <- all(nzchar(names[at]), validEnc(names[at])) && sum(names %in% names[at]) == 2
  if (is_clear) names[at] else as.double(at)
}

ends_code <- function(names, at) {
  paste("ends =", deparse1(as_ends(names, at)))
}
