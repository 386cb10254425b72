# What `weights` and `strengths` ask for, and the values that they give the edges.

max_total_count <- 1e15

is_asked <- function(x) {
  !is.null(x) && !rlang::is_na(x) && !isFALSE(x)
}

# `kind` is the argument of essc() in use, or "none", and `arg` is what messages call it.
# `is_silent` is a request to use no values, and `advised` is the argument that would use those
# set aside. `takes_any_column` says that a lone column of numbers is among those, by any name.
new_weighting <- function(weights = NULL, strengths = NULL, scoring = "rank") {
  if (is_asked(weights) && is_asked(strengths)) {
    refuse("weights", c(
      "{.arg weights} and {.arg strengths} cannot both be given.",
      i = "Keep {.arg weights} for counts of independent edges, or {.arg strengths} for anything
           else, such as durations, flows and similarities."
    ))
  }
  given <- Filter(is_asked, list(weights = weights, strengths = strengths))
  kind <- c(names(given), "none")[1]
  scoring <- check_scoring(scoring)
  if (scoring != "rank" && kind != "strengths") {
    refuse("argument", c(
      "{.code {format_argument('scoring', scoring)}} applies only to {.arg strengths}.",
      i = "Give those, as in {.code strengths = TRUE}, or leave out {.arg scoring}."
    ))
  }
  list(
    scoring = scoring,
    kind = kind,
    arg = kind,
    value = if (length(given) > 0) given[[1]],
    is_silent = length(given) == 0 && !is.null(weights %||% strengths),
    advised = "strengths",
    takes_any_column = FALSE,
    is_directed = FALSE
  )
}

weight_column <- function(edges) {
  names <- names(edges$columns)
  if (length(names) == 0) {
    return(NA)
  }
  c(names[names == "weight"], names[plain_names(names) == "weight"], NA)[1]
}

# A value for each edge, or one for all.
read_values <- function(edges, weighting) {
  kind <- weighting$kind
  values <- weighting$value
  if (edges$form == "matrix") {
    return(matrix_values(edges, weighting))
  }
  if (isTRUE(values)) values <- weight_column(edges)
  if (kind == "none" || rlang::is_na(values)) {
    return(1)
  }
  if (rlang::is_string(values)) values <- find_column(edges, values, weighting)
  check_numeric(values, weighting)
  check_length(values, n_listed(edges), weighting)
  values <- as.double(values)
  if (!is.null(edges$rows)) values <- values[edges$rows]
  check_values(values, weighting$arg, "weights", edges$place, allow_negative = kind == "strengths")
  if (kind == "weights") check_counts(values, sum(values), edges$place)
  values
}

matrix_values <- function(edges, weighting) {
  kind <- weighting$kind
  values <- edges$source$x %||% 1
  check_values(values, input_arg(), "input", edges$place, allow_negative = kind == "strengths")
  if (kind != "none" && !isTRUE(weighting$value)) {
    refuse("weights", c(
      "{.arg {weighting$arg}} cannot be {describe(weighting$value)} when {.arg g} is a matrix.",
      i = "Put the {value_word(weighting)}s in the matrix and use {.code {weighting$arg} = TRUE}."
    ))
  }
  if (kind == "weights") check_counts(values, edges$total(), edges$place)
  values
}

value_word <- function(weighting) {
  if (weighting$kind == "weights") "count" else "strength"
}

find_column <- function(edges, name, weighting) {
  known <- names(edges$columns)
  if (!name %in% known) {
    refuse("weights", c(
      "{.arg {weighting$arg}} is {describe(name)}, but {.arg g} has no such edge attribute or
       column.",
      i = if (length(known) > 0) {
        "It has {.val {known}}."
      } else {
        "Give the {value_word(weighting)}s as a vector."
      }
    ))
  }
  edges$columns[[name]]
}

check_numeric <- function(values, weighting) {
  # An empty column of a file is read as logical.
  is_blank <- is.logical(values) && all(is.na(values))
  is_duration <- weighting$kind == "strengths" && inherits(values, "difftime")
  if (is.numeric(values) || is_blank || is_duration) {
    return(invisible())
  }
  text <- if (is.atomic(values)) as.character(values)
  bad <- c(grep("^ *-?[0-9.]+([eE][-+]?[0-9]+)? *$", text, invert = TRUE, useBytes = TRUE), 1)[1]
  refuse("weights", c(
    "The values for {.arg {weighting$arg}} must be numbers, not {.cls {class(values)[1]}}.",
    i = if (length(text) >= bad) {
      "Value {bad} is {describe(text[bad])}. Mend such values, then use {.fn as.numeric}."
    } else {
      "Use TRUE, NA, a numeric vector, or the name of a numeric edge attribute or column."
    }
  ))
}

check_length <- function(values, needed, weighting) {
  if (length(values) != needed) {
    refuse("weights", c(
      "{.arg {weighting$arg}} has {count_of(length(values), 'value')}, but {.arg g} needs
       {big(needed)}.",
      i = "Give one {value_word(weighting)} for each edge, or for each row of an edge list."
    ))
  }
}

# `place(k)` says where value k is, in the user's terms.
check_values <- function(values, arg, class, place, allow_negative) {
  # Unlike a test of each value, these two allocate nothing.
  bounds <- c(min(values, 0), max(values, 0))
  if (all(is.finite(bounds)) && (allow_negative || bounds[1] == 0)) {
    return(invisible())
  }
  bad <- which(!is.finite(values) | (values < 0 & !allow_negative))[1]
  refuse(class, c(
    "{.arg {arg}} has {describe(values[bad])} at {place(bad)}.",
    i = if (allow_negative) {
      "Values must be finite. Use 0 for no edge."
    } else if (is.finite(values[bad]) && arg != "x") {
      "Use 0 for no edge. For signed values, {.code strengths = TRUE} uses the positive ones."
    } else {
      "Values must be finite and not negative. Use 0 for no edge."
    }
  ))
}

# `results` are the core's, each with its doubts about the counts.
check_independence <- function(results) {
  if (any(vapply(results, `[[`, logical(1), "has_clumped_counts"))) {
    caution("counts", c(
      "The counts in {.arg weights} are not independent edges, so even noise gives communities.",
      i = "Give scores, durations, or rows that are listed twice as {.arg strengths} instead."
    ))
  }
}

check_counts <- function(counts, total, place) {
  bad <- which(counts != round(counts))[1]
  if (!is.na(bad)) {
    refuse("weights", c(
      "{.arg weights} needs whole counts, but {place(bad)} has {describe(counts[bad])}.",
      i = "Durations, flows and scores are not counts of independent edges, even when rounded.
           Give them as {.arg strengths} instead."
    ))
  }
  if (total > max_total_count) {
    refuse("limit", c(
      "The counts for {.arg weights} sum to {describe(total)}, past the limit of
       {max_total_count}.",
      i = "Use {.arg strengths} unless each unit is an independent edge."
    ))
  }
}
