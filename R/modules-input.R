# A table of samples by variables, or their correlations.

# A double matrix.
as_numbers <- function(x, arg) {
  if (is_matrix_class(x)) {
    check_memory(24 * prod(dim(x)))
    x <- as.matrix(x)
  }
  if (is.data.frame(x)) x <- frame_as_numbers(x, arg)
  if (!is.matrix(x) || !(is.numeric(x) || is.logical(x))) {
    refuse("input", c(
      "{.arg {arg}} must be a matrix or a data frame of numbers, not
       {if (is.matrix(x)) paste('a matrix of type', typeof(x)) else describe(x)}.",
      i = if (igraph::is_igraph(x)) "For a network, use {.fn essc}.",
      i = if (is.matrix(x)) "Leave out any text column before {.fn as.matrix} or {.fn t}."
    ))
  }
  if (is.object(x)) x <- array(as.double(x), dim(x), dimnames(x))
  if (!is.double(x)) storage.mode(x) <- "double"
  x
}

frame_as_numbers <- function(x, arg) {
  is_number <- function(column) {
    is.numeric(column) || is.logical(column) || is.ordered(column) || all(is.na(column))
  }
  is_text <- !vapply(x, is_number, NA)
  if (any(is_text)) {
    refuse("input", c(
      "Every column of {.arg {arg}} must be numbers, and these are not:
       {first_few(names(x)[is_text], 5)}.",
      i = "{text_advice(x[[which.max(is_text)]], which.max(is_text), dim(x), arg)}"
    ))
  }
  numbers <- \(column) if (is.matrix(column)) column else as.double(column)
  `rownames<-`(do.call(cbind, c(list(matrix(0, nrow(x), 0)), lapply(x, numbers))), own_row_names(x))
}

text_advice <- function(column, at, dim, arg) {
  text <- if (is.atomic(column)) stats::na.omit(as_utf8(as.character(utils::head(column, 1000))))
  if (mostly(grepl("[;\t]", text)) || dim[2] == 1) {
    "The file has another separator: read it with read.csv2() or read.delim()."
  } else if (mostly(grepl("^ *-?[0-9.]*,[0-9]+(e.[0-9]+)? *$", text, ignore.case = TRUE))) {
    "If its commas are decimal marks, read the file with dec = \",\"."
  } else if (mostly(!is.na(suppressWarnings(as.double(text))))) {
    "Most of its values are numbers. Name the others in na.strings when you read the file."
  } else if (!anyDuplicated(text)) {
    rest <- sprintf("%s[-%d]", arg, at)
    sprintf("If it names the samples, give %s. If it names the variables, give t(%s).", rest, rest)
  } else {
    "Leave it out, give it in `adjust`, or make it an ordered factor."
  }
}

is_symmetric <- function(x) {
  are_alike <- \(a, b) isTRUE(all.equal(a, b, check.attributes = FALSE, tolerance = 1e-6))
  nrow(x) == ncol(x) && nrow(x) > 0 && are_alike(x[1, ], x[, 1]) && are_alike(x, t(x))
}

check_samples <- function(x) {
  is_triangle <- nrow(x) == ncol(x) && all(diag(x) %in% 1) && all(abs(x) <= 1, na.rm = TRUE) &&
    any(x != round(x), na.rm = TRUE)
  if (is_triangle || (is_symmetric(x) && any(x != x[1], na.rm = TRUE))) {
    refuse("input", c(
      "{.arg x} seems to hold correlations, and {.arg n} is missing.",
      i = "Give the number of samples as {.arg n}, or better, give the table of samples itself."
    ))
  }
  check_shape(x)
  if (seems_transposed(x)) {
    notify("transposed", c(
      "{.arg x} was read as {big(nrow(x))} samples of {big(ncol(x))} variables, but its rows look
       like the variables.",
      i = "If they are, give {.code t(x)}."
    ))
  }
  note_columns(x)
}

check_shape <- function(x) {
  if (nrow(x) < 5 || ncol(x) < 3) {
    refuse("input", c(
      "{.arg x} has {count_of(nrow(x), 'row')} and {count_of(ncol(x), 'column')}, and modules need
       at least 5 samples in rows and 3 variables in columns.",
      i = if (ncol(x) >= 5 && nrow(x) >= 3) "If the rows are the variables, give {.code t(x)}."
    ))
  }
}

# By the names, or because the rows differ so much in level that all columns are nearly alike.
seems_transposed <- function(x) {
  are <- function(names, words) {
    pattern <- paste0("^(", words, ")[-._ ]?[0-9]")
    mostly(grepl(pattern, names, ignore.case = TRUE, useBytes = TRUE))
  }
  rows <- rownames(x)
  if (are(rows, "gene|g|ens[a-z]+|probe|protein|feature|item|q|v|var|variable") ||
        are(colnames(x), "sample|subject|patient|respondent|person|gsm|srr|tcga")) {
    return(TRUE)
  }
  if (nrow(x) <= 2 * ncol(x)) {
    return(FALSE)
  }
  part <- x[spread_rows(nrow(x)), unique(round(seq(1, ncol(x), length.out = 20)))]
  alike <- suppressWarnings(stats::cor(part, use = "pairwise.complete.obs"))
  has_only_row_names <- is.null(colnames(x)) && mostly(grepl("^[^0-9]", rows, useBytes = TRUE))
  has_only_row_names || (nrow(x) > 10 * ncol(x) && mostly(alike > 0.8, 0.9))
}

note_columns <- function(x) {
  names <- colnames(x) %||% as.character(seq_len(ncol(x)))
  is_flat <- vapply(seq_len(ncol(x)), function(j) {
    values <- x[!is.na(x[, j]), j]
    length(values) < 5 || all(values == values[1])
  }, NA)
  if (any(is_flat)) {
    notify("constant", "{count_of(sum(is_flat), 'column')} of {.arg x} went to the background, for
      being constant or having under five values: {first_few(names[is_flat], 5)}.")
  }
  is_id <- function(j) {
    words <- "^(x|[0-9]?|index|row|no|sample|subject|(.*[._])?id|(sample|subject)id)$"
    is_named <- grepl(words, plain_names(names[j]))
    all(is_whole(x[, j])) && !anyDuplicated(x[, j]) &&
      ((is_named && !is.null(colnames(x))) || (nrow(x) >= 10 && !is.unsorted(x[, j])))
  }
  id <- Find(is_id, unique(c(seq_len(min(ncol(x), 200)), ncol(x))))
  if (!is.null(id)) {
    notify("id_column", c(
      "Column {.field {names[id]}} looks like the samples' ids, and was taken as a variable.",
      i = "To leave it out, give {.code x[, -{id}]}."
    ))
  }
  if (mostly(grepl("^X\\.?[0-9]+\\.[0-9]{2,}$", names), 0.8)) {
    caution("header", c(
      "The columns of {.arg x} are named like numbers, such as {.field {names[1]}}.",
      i = "If the file has no header, read it with {.code header = FALSE}."
    ))
  }
}

# With zeros for a variable that does not vary.
as_correlations <- function(x, adjust) {
  if (!is.null(adjust)) {
    refuse("argument", "{.arg adjust} needs the samples. Give their table, and leave out {.arg n}.")
  }
  if (!is_symmetric(x) || ncol(x) < 3) {
    refuse("input", c(
      "With {.arg n}, {.arg x} must be a whole correlation matrix of 3 or more variables.",
      i = "For a table of samples by variables, leave out {.arg n}."
    ))
  }
  is_flat <- colSums(!is.na(x)) <= 1
  spread <- sqrt(pmax(diag(x), 0))
  is_flat <- is_flat | (spread %in% 0 & colSums(x != 0, na.rm = TRUE) == 0)
  if (!all(spread %in% 1)) x <- x / outer(spread, spread)
  x[is_flat, ] <- x[, is_flat] <- 0
  if (anyNA(x) || max(abs(range(x))) > 1 + 1e-6) {
    refuse("input", c(
      "{.arg x} has values that are missing, or that no correlations or covariances could have.",
      i = "Give the table of samples, which may have missing values, or mend the diagonal."
    ))
  }
  if (any(is_flat)) {
    notify("constant", "{count_of(sum(is_flat), 'constant variable')} went to the background.")
  }
  `colnames<-`(x, colnames(x) %||% rownames(x))
}
