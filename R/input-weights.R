# What `weights` asks for, and the message on what was set aside.

max_total_count <- 1e15

counts_edges <- function(weights) {
  !is.null(weights) && !rlang::is_na(weights) && !isFALSE(weights)
}

weight_column <- function(edges) {
  names <- names(edges$columns)
  if (length(names) == 0) {
    return(NA)
  }
  c(names[names == "weight"], names[plain_names(names) == "weight"], NA)[1]
}

# NULL for a simple graph; otherwise a count for each edge, or one for all.
read_counts <- function(edges, weights) {
  if (!counts_edges(weights)) {
    return(NULL)
  }
  if (edges$form == "matrix" && !isTRUE(weights)) {
    refuse("weights", c(
      "{.arg weights} cannot be {describe(weights)} when {.arg g} is a matrix.",
      i = "Put the counts in the matrix and use {.code weights = TRUE}."
    ))
  }
  if (isTRUE(weights)) {
    weights <- weight_column(edges)
    if (is.na(weights)) {
      return(1)
    }
  }
  if (rlang::is_string(weights)) weights <- find_column(edges, weights)
  check_counts(weights, edges)
}

find_column <- function(edges, name) {
  known <- names(edges$columns)
  if (!name %in% known) {
    refuse("weights", c(
      "{.arg weights} is {describe(name)}, but {.arg g} has no such edge attribute or column.",
      i = if (length(known) > 0) "It has {.val {known}}." else "Give the counts as a vector."
    ))
  }
  edges$columns[[name]]
}

check_counts <- function(counts, edges) {
  m <- length(edges$ends) / 2
  rows <- edges$rows %||% rep(TRUE, m)
  check_numeric_counts(counts)
  if (length(counts) != length(rows)) {
    refuse("weights", c(
      "{.arg weights} has {count_of(length(counts), 'value')}, but {.arg g} needs
       {big(length(rows))}.",
      i = "Give one count for each edge, or for each row of an edge list."
    ))
  }
  counts <- as.double(counts)[rows]
  place <- \(k) switch(edges$form,
    matrix = paste0("row ", edges$ends[k], ", column ", edges$ends[m + k]),
    graph = paste("edge", k),
    paste("row", which(rows)[k])
  )
  check_values(counts, "weights", "weights", place)
  bad <- which(counts != round(counts))[1]
  if (!is.na(bad)) {
    refuse("weights", c(
      "{.arg weights} needs whole counts, but {place(bad)} has {describe(counts[bad])}.",
      i = "Strengths and scores are not counts of independent edges, even when rounded.
           Keep the edges that matter, and use {.code weights = NA}."
    ))
  }
  if (sum(counts) > max_total_count) {
    refuse("limit", c(
      "The counts for {.arg weights} sum to {describe(sum(counts))}, past the limit of
       {max_total_count}.",
      i = "Use {.code weights = NA} unless each unit is an independent edge."
    ))
  }
  counts
}

check_numeric_counts <- function(counts) {
  # An empty column of a file is read as logical.
  if (is.numeric(counts) || (is.logical(counts) && all(is.na(counts)))) {
    return(invisible())
  }
  text <- if (is.atomic(counts)) as.character(counts)
  bad <- c(grep("^ *[0-9.]+ *$", text, invert = TRUE, useBytes = TRUE), 1)[1]
  refuse("weights", c(
    "The counts for {.arg weights} must be numbers, not {.cls {class(counts)[1]}}.",
    x = if (length(text) >= bad) "Value {bad} is {describe(text[bad])}.",
    i = "Use TRUE, NA, a numeric vector, or the name of a numeric edge attribute or column."
  ))
}

# `place(k)` says where value k is, in the user's terms.
check_values <- function(values, arg, class, place) {
  bad <- which(!is.finite(values) | values < 0)[1]
  if (!is.na(bad)) {
    refuse(class, c(
      "{.arg {arg}} has {describe(values[bad])} at {place(bad)}.",
      i = "Values must be finite and not negative. Use 0 for no edge."
    ))
  }
}

report_set_aside <- function(edges, census, weights) {
  is_directed <- if (edges$form == "graph") edges$reading == "directed" else census$unequal > 0
  unused <- if (is.null(weights)) unused_weights(edges, census)
  items <- c(
    if (is_directed && census$directed && length(edges$ends) > 0) "direction",
    unused,
    if (census$loops > 0) count_of(census$loops, "loop")
  )
  if (length(items) > 0) {
    notify("set_aside", c(
      "Set aside in {.arg g}: {items}.",
      i = if (length(unused) > 0) {
        "{.code weights = TRUE} counts edges, which is valid only if each unit is an independent
         edge, not a strength or score. {.code weights = NA} silences this."
      }
    ))
  }
}

# With no weights and no repeats, `weights = TRUE` was likely meant for another column.
note_nothing_counted <- function(edges, census) {
  numeric <- names(Filter(is.numeric, edges$columns))
  if (is.na(weight_column(edges)) && census$repeats == 0 && length(numeric) > 0) {
    notify("no_counts", c(
      "{.arg g} has no {.field weight} and no repeated edges, so every count is 1.",
      i = "If {.field {numeric[1]}} holds the counts, use {.code weights = {describe(numeric[1])}}."
    ))
  }
}

unused_weights <- function(edges, census) {
  column <- weight_column(edges)
  values <- if (!is.na(column)) edges$columns[[column]]
  c(
    if (census$repeats > 0) count_of(census$repeats, "repeated edge"),
    if (edges$form == "edge list" && census$directed) "the second listing of every pair",
    if (!is.atomic(values %||% 1) || any(values != 1, na.rm = TRUE)) {
      if (edges$form == "matrix") "values other than 0 and 1" else "edge weights"
    }
  )
}
