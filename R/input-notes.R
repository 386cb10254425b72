# Messages and warnings on what a network held, and how it was read.

# Returns the doubt about the input: "columns" for a table that does not look like an edge list,
# "correlation", or NULL. With a doubt, no other advice is given.
report_reading <- function(edges, network, weighting, values) {
  doubt <- if (edges$form == "edge list") edges$doubt(uses_values = length(values) > 1)
  if (!is.null(doubt)) {
    raise_doubt(doubt)
    return("columns")
  }
  is_unused <- weighting$kind == "none" && !weighting$is_silent
  own <- if (weighting$kind == "strengths") values else own_weights(edges)
  if (weighting$kind != "weights" && are_correlations(edges, own)) doubt <- "correlation"
  report_set_aside(edges, network$census, weighting, advises = is.null(doubt))
  if (weighting$kind == "strengths") note_negatives(edges, values, advises = is.null(doubt))
  if (is.null(doubt)) {
    check_values_used(edges, network, weighting, is_unused)
  } else if (!weighting$is_silent) {
    caution(c("correlation", if (is_unused) c("complete", "not_positive")), c(
      "{.arg g} seems to hold correlations, which are not independent edges: even unrelated
       variables give communities.",
      i = "Give the table of samples by variables to {.fn essc_modules}, which has the right test."
    ))
  }
  doubt
}

check_values_used <- function(edges, network, weighting, is_unused) {
  if (isTRUE(weighting$value)) note_no_values(edges, network$census, weighting)
  if (is_unused && !warn_not_positive(edges)) warn_nearly_complete(edges, network)
}

report_set_aside <- function(edges, census, weighting, advises) {
  is_directed <- switch(edges$form,
    graph = edges$reading == "directed",
    neighbours = FALSE,
    census$unequal > 0
  )
  is_unused <- weighting$kind == "none" && !weighting$is_silent
  column <- if (is_unused) unused_columns(edges, weighting$takes_any_column)
  unused <- if (is_unused) c(unused_weights(edges, census), sprintf("the values in %s", column))
  is_directed <- is_directed && census$directed && edges$n_entries > 0
  items <- c(
    if (is_directed) "direction",
    unused,
    if (census$loops > 0 && !lists_itself(edges)) count_of(census$loops, "loop")
  )
  if (length(items) > 0) {
    notify("set_aside", c(
      "Set aside in {.arg g}: {items}.",
      i = if (is_directed) "{.code essc(g, directed = TRUE)} finds who sends to whom.",
      i = if (length(unused) > 0) {
        "{choices(weighting$advised, column)} uses them as strengths; {.code weights = NA} silences
         this."
      }
    )[if (advises) TRUE else 1])
  }
}

# Where there is no `weight`: the numbers that seem meant as weights, or as signs.
unused_columns <- function(edges, takes_any) {
  if (length(edges$columns) > 0 && is.na(weight_column(edges))) {
    numeric <- Filter(\(x) is.numeric(x) && differ_from_one(x, FALSE), edges$columns)
    is_signed <- vapply(numeric, \(x) min(x, 0, na.rm = TRUE) < 0 && all(is_whole(x)), NA)
    names(numeric)[names_values(names(numeric)) | is_signed | (takes_any & length(numeric) == 1)]
  }
}

# Code that gives an argument each of some columns.
choices <- function(arg, columns) {
  values <- if (length(columns) > 0) encodeString(columns, quote = "\"") else "TRUE"
  paste0("`", arg, " = ", values, "`", collapse = " or ")
}

names_values <- function(names) {
  grepl("^(freq(uency)?|nn?|values?|counts?|total|weights|strengths?)$", plain_names(names))
}

own_weights <- function(edges) {
  column <- weight_column(edges)
  if (!is.na(column)) edges$columns[[column]]
}

unused_weights <- function(edges, census) {
  c(
    if (census$repeats > 0) count_of(census$repeats, "repeated edge"),
    if (edges$form == "edge list" && census$directed) "the second listing of every pair",
    if (differ_from_one(own_weights(edges), edges$form == "matrix")) {
      if (edges$form == "matrix") "values other than 0 and 1" else "edge weights"
    }
  )
}

differ_from_one <- function(values, zero_is_none) {
  if (is.null(values) || !is.atomic(values)) {
    return(!is.null(values))
  }
  if (is.numeric(values) && min(values, 1, na.rm = TRUE) == max(values, 1, na.rm = TRUE)) {
    return(FALSE)
  }
  differ <- \(x) any(x != 1 & (!zero_is_none | x != 0), na.rm = TRUE)
  differ(utils::head(values, 1000)) || differ(values)
}

# With no weights and no repeats, TRUE was likely meant for another column.
note_no_values <- function(edges, census, weighting) {
  numeric <- names(Filter(is.numeric, edges$columns))
  if (is.na(weight_column(edges)) && census$repeats == 0 && length(numeric) > 0) {
    notify("no_counts", c(
      "{.arg g} has no {.field weight} and no repeated edges, so every
       {value_word(weighting)} is 1.",
      i = "Name the column that holds them: {choices(weighting$arg, numeric)}."
    ))
  }
}

note_negatives <- function(edges, values, advises) {
  if (min(values, 0) == 0) {
    return(invisible())
  }
  notify("negative", c(
    "Dropped {count_of(n_edges_at(edges, which(values < 0)), 'edge')} with a negative strength.",
    i = if (advises) "If only the size of a value matters, not its sign, use {.fn abs} first."
  ))
}

# A matrix can hold a pair once or twice.
n_edges_at <- function(edges, at) {
  if (edges$form != "matrix") {
    return(length(at))
  }
  ends <- entry_ends(edges, at)
  sum(!duplicated(pmin(ends$from, ends$to) + edges$n * (pmax(ends$from, ends$to) - 1)))
}

# The next two are for values that are set aside, and carry the structure. This one returns
# whether it spoke.
warn_not_positive <- function(edges) {
  weights <- if (edges$form != "matrix") own_weights(edges)
  if (is.character(weights)) weights <- suppressWarnings(as.double(weights))
  if (!(is.numeric(weights) || is.logical(weights)) || min(weights, 1, na.rm = TRUE) > 0) {
    return(FALSE)
  }
  counts <- c(sum(weights == 0, na.rm = TRUE), sum(weights < 0, na.rm = TRUE))
  kinds <- paste(vapply(counts, count_of, "", "edge"), c("of weight 0", "of negative weight"))
  caution("not_positive", c(
    paste0(
      "{.arg g} has ", paste(kinds[counts > 0], collapse = " and "),
      ". They are read as edges."
    ),
    i = "{.code strengths = TRUE} drops them, and {.code weights = NA} silences this."
  ))
  TRUE
}

warn_nearly_complete <- function(edges, network) {
  share <- share_joined(network$n_pairs, network$degree, edges$side, edges$reading == "arcs")
  if (sum(network$degree > 0) <= 10 || share < nearly_all) {
    return(invisible())
  }
  varies <- \(x) is.numeric(x) && any(x != x[x != 0][1] & x != 0, na.rm = TRUE)
  varying <- names(Filter(varies, edges$columns))
  is_own <- weight_column(edges) %in% varying || network$census$repeats > 0
  if (is_own || length(varying) > 0) {
    caution("complete", c(
      "Nearly all pairs in {.arg g} are joined ({percent(share)}), and its values are set aside.",
      i = "Use {choices('strengths', varying[!is_own])} or a threshold. For distances, use
           {.code max(d) - d}."
    ))
  }
}

nearly_all <- 0.8

# Of the pairs that could be joined, among the vertices that have edges.
share_joined <- function(n_pairs, degree, side, are_arcs) {
  possible <- if (is.null(side)) {
    choose(sum(degree > 0), 2) * (1 + are_arcs)
  } else {
    prod(tabulate(1 + side[degree > 0], 2))
  }
  n_pairs / max(possible, 1)
}
