# Tables with the kind of tie in one of the first two columns, and an end in the third.

type_names <- c(
  "type", "kind", "interaction", "relation", "relationship", "rel", "predicate", "verb", "edgetype",
  "interactiontype", "relationtype", "tie", "tietype", "property", "action"
)

# Codes for kinds of tie that are customary in Cytoscape's SIF files.
sif_codes <- c("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp")

warn_tie_types <- function(columns) {
  if (length(columns) < 3 || names_an_attribute(names(columns)[3])) {
    return(FALSE)
  }
  sample <- sample_columns(utils::head(columns, 1000))
  type <- Find(\(k) holds_types(columns, sample, k), 2:1)
  if (is.null(type)) {
    return(FALSE)
  }
  caution(c("tie_types", "columns"), c(
    "Column {.field {names(columns)[type]}} of {.arg g} seems to hold kinds of tie, such as
     {describe(distinct_values(sample[[type]])[1])}, but is read as an end.",
    i = "If the ends are {.field {names(columns)[c(3 - type, 3)]}}, use
         {.code {without_types_code(sample, type)}}.",
    i = "To choose the ends, name them {.field from} and {.field to}."
  ))
  TRUE
}

# A row of a SIF file may list several targets.
without_types_code <- function(sample, type) {
  ends <- unlist(sample[c(3 - type, 3)])
  at <- which(vapply(sample, \(x) is.character(x) && is_among(x, ends), logical(1)))
  if (any(at > 3)) {
    stack_code(paste0("g[[", 3 - type, "]]"), c(3, at[at > 3]))
  } else {
    paste0("g[-", type, "]")
  }
}

holds_types <- function(columns, sample, k) {
  types <- sample[[k]]
  end <- sample[[3 - k]]
  third <- sample[[3]]
  if (n_distinct(types) == 0 || n_distinct(end) == 0 || !is_same_kind(third, end)) {
    return(FALSE)
  }
  if (declares_types(types, names(columns)[k])) {
    return(TRUE)
  }
  is_few_and_apart(types, end, third) &&
    (shares_ids(columns[[3 - k]], end, third) || (k == 2 && tells_rows_apart(end, types, third)))
}

declares_types <- function(types, name) {
  is_named <- gsub("[._ ]", "", plain_names(name)) %in% type_names
  is.character(types) && (is_named || all(distinct_values(types) %in% sif_codes))
}

is_few_and_apart <- function(types, end, third) {
  if (is.numeric(types) && is.numeric(end)) {
    return(n_distinct(types) <= min(n_distinct(end), n_distinct(third)) / 5)
  }
  n_distinct(types) <= n_distinct(third) / 2 && !any(distinct_values(types) %in% c(end, third))
}

# Whether the third column names the same vertices as `column`, of which `end` is a sample.
shares_ids <- function(column, end, third) {
  if (is.numeric(third)) {
    # Numbers of any meaning can coincide with ids, so they must also be spread like them.
    is_alike <- anyDuplicated(end) > 0 || length(column) > length(end)
    ratio <- diff(range(third, na.rm = TRUE)) / diff(range(end, na.rm = TRUE))
    if (!is_alike || !isTRUE(ratio > 0.7 && ratio < 1.4)) {
      return(FALSE)
    }
  }
  ends <- column[seq.int(1, length(column), by = ceiling(length(column) / 3e5))]
  is_among(distinct_values(third), ends, 0.2)
}

# Ties between two kinds of thing, as in drug, "binds", protein: the first two columns keep
# repeating, and the third has recurring names that are not dates.
tells_rows_apart <- function(end, types, third) {
  is.character(third) && is.character(types) && all(
    n_distinct(types) <= min(10, n_distinct(third) / 4),
    mostly(duplicated(paste(end, types)), 0.3),
    mostly(duplicated(third), 0.2),
    !mostly(grepl("^[0-9]+[-/.:][0-9]", third, useBytes = TRUE), 0.5)
  )
}
