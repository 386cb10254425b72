# Messages and warnings on what a network held, and how it was read.

# Returns whether `edges` came from a table that does not look like an edge list. Then
# nothing else is said.
report_reading <- function(edges, network, weighting, values) {
  doubt <- if (edges$form == "edge list") edges$doubt(uses_values = length(values) > 1)
  if (!is.null(doubt)) {
    raise_doubt(doubt)
    return(TRUE)
  }
  report_set_aside(edges, network$census, weighting)
  if (isTRUE(weighting$value)) note_no_values(edges, network$census, weighting)
  if (weighting$kind == "strengths") {
    note_negatives(edges, values)
    check_correlations(edges, values)
  } else if (weighting$kind == "none" && !weighting$is_silent) {
    check_unused_values(edges, network)
  }
  FALSE
}

report_set_aside <- function(edges, census, weighting) {
  is_directed <- switch(edges$form,
    graph = edges$reading == "directed",
    neighbours = FALSE,
    census$unequal > 0
  )
  is_unused <- weighting$kind == "none" && !weighting$is_silent
  column <- if (is_unused) unused_column(edges, weighting$takes_any_column)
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
        "{.code {weighting$advised} = {describe(column %||% TRUE)}} uses them as strengths;
         {.code weights = NA} silences this."
      }
    ))
  }
}

# Numbers that seem meant as weights, where there is no `weight`.
unused_column <- function(edges, takes_any) {
  if (length(edges$columns) > 0 && is.na(weight_column(edges))) {
    numeric <- names(Filter(\(x) is.numeric(x) && differ_from_one(x, FALSE), edges$columns))
    Find(names_values, numeric) %||% if (takes_any && length(numeric) == 1) numeric
  }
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
      i = "If {.field {numeric[1]}} holds the {value_word(weighting)}s, use
           {.code {weighting$arg} = {describe(numeric[1])}}."
    ))
  }
}

note_negatives <- function(edges, values) {
  if (min(values, 0) == 0) {
    return(invisible())
  }
  notify("negative", c(
    "Dropped {count_of(n_edges_at(edges, which(values < 0)), 'edge')} with a negative strength.",
    i = "If only the size of a value matters, not its sign, use {.fn abs} first."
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

# Networks in which the values that are set aside carry the structure.
check_unused_values <- function(edges, network) {
  has_warned <- (edges$form != "matrix" && warn_not_positive(own_weights(edges))) ||
    warn_nearly_complete(edges, network)
  if (!has_warned) check_correlations(edges, own_weights(edges))
}

# Each `warn_*()` returns whether it spoke.
warn_not_positive <- function(weights) {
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
  n_joined <- sum(network$degree > 0)
  share <- share_joined(network$n_pairs, network$degree, edges$side, edges$reading == "arcs")
  if (n_joined <= 10 || share < nearly_all) {
    return(FALSE)
  }
  varies <- \(x) is.numeric(x) && any(x != x[x != 0][1] & x != 0, na.rm = TRUE)
  varying <- names(Filter(varies, edges$columns))
  is_own <- weight_column(edges) %in% varying || network$census$repeats > 0
  if (!is_own && length(varying) == 0) {
    return(FALSE)
  }
  caution("complete", c(
    "Nearly all pairs in {.arg g} are joined ({percent(share)}), and its values are set aside.",
    i = "Use {.code strengths = {describe(if (is_own) TRUE else varying[1])}} or a threshold. For
         distances, use {.code max(d) - d}."
  ))
  TRUE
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
