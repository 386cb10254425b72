# A user's attributes of the vertices, as a profile takes them.

# As igraph::vertex_attr() gives them. No list of sets has every vertex in each, and repeats too.
is_attribute_list <- function(data, n) {
  all(lengths(data) == n) && any(vapply(data, \(x) anyDuplicated(x) > 0, NA))
}

# A named list of factors and numbers, with a value or NA for each of `ids`.
vertex_attributes <- function(data, ids) {
  data <- as_attribute_table(data)
  key <- attribute_key(data, ids)
  rows <- match(seq_along(ids), key$rows)
  columns <- rlang::set_names(as.list(data), make.unique(rlang::names2(data)))
  columns <- lapply(columns[setdiff(seq_along(columns), key$column)], as_attribute)
  is_left <- vapply(columns, is.null, NA)
  if (all(is_left)) {
    refuse("argument", c(
      "{.arg data} has no attribute to compare.",
      i = "Give columns of categories or numbers, and not only the vertices' names."
    ))
  }
  if (any(is_left)) {
    notify("set_aside", "Left out {.field {names(which(is_left))}}: {?it is/they are} neither
                         numbers nor categories that vertices share.")
  }
  lapply(columns[!is_left], `[`, rows)
}

as_attribute_table <- function(data) {
  if (igraph::is_igraph(data)) {
    list2DF(igraph::vertex_attr(data), igraph::vcount(data))
  } else if (is.data.frame(data)) {
    data
  } else if (is_set_list(data)) {
    list2DF(data)
  } else if (is.matrix(data)) {
    as_table(data)
  } else if (rlang::is_atomic(data) && !inherits(data, "igraph.vs")) {
    list2DF(c(list(value = unname(data)), if (!is.null(names(data))) list(name = names(data))))
  } else {
    refuse("argument", c(
      "{.arg data} cannot be {describe(data)}.",
      i = "Give a data frame or an igraph of attributes, or a named list of vertex sets."
    ))
  }
}

# The vertex of each of the `rows`, and the `column` that names it, if any.
attribute_key <- function(data, ids) {
  keys <- candidate_keys(data, ids)
  n_matched <- vapply(keys, \(key) n_distinct(key$rows[!is.na(key$rows)]), 0)
  is_named <- vapply(keys, `[[`, NA, "is_named")
  least <- ifelse(is_named, 0, min(nrow(data), length(ids)) / 2)
  # Sorting or subsetting leaves the old row numbers, which numeric ids can match by chance.
  is_numbered <- vapply(keys, `[[`, 0, "column") == 0 & is.integer(own_row_names(data))
  least[is_numbered] <- if (any(is_named)) Inf else 0.9 * length(ids)
  is_key <- n_matched > least
  if (any(is_key)) {
    return(check_key(keys[[which.max(n_matched * is_key)]], length(ids)))
  }
  if (any(is_named)) {
    refuse("vertex", c(
      "{.arg data} matches no vertex: it has names such as
       {describe(format(data[[keys[[which.max(is_named)]]$column]][1]))}, and the network such as
       {describe(ids[1])}.",
      i = "Mend the names, or drop them if the rows are the vertices in order."
    ))
  }
  if (nrow(data) != length(ids)) {
    refuse("mismatch", c(
      "{.arg data} has {count_of(nrow(data), 'row')} for
       {count_of(length(ids), 'vertex', 'vertices')}, and no column that matches them by name.",
      i = "Give a row for each vertex in order, or add a column {.field vertex} with values such
           as {describe(ids[1])}.",
      i = "If it lists vertices, give it as a set: {.code list(mine = )}."
    ))
  }
  if (is.character(ids) && !identical(ids, as.character(seq_along(ids)))) {
    notify("positions", c(
      "{.arg data} names no vertex, so its rows are taken in the network's order.",
      i = "To match them by name, add a column {.field vertex}."
    ))
  }
  list(rows = seq_along(ids))
}

check_key <- function(key, n) {
  repeated <- anyDuplicated(key$rows, incomparables = NA)
  if (repeated > 0) {
    refuse("vertex", c(
      "Row {repeated} of {.arg data} names a vertex that an earlier row has.",
      i = "Give each vertex one row. For a table of vertices and the sets that they are in, give
           {.code split(vertices, sets)}."
    ))
  }
  n_matched <- sum(!is.na(key$rows))
  if (n_matched < max(n, length(key$rows))) {
    notify("unknown_names", "{big(n_matched)} of the {count_of(length(key$rows), 'row')} of
      {.arg data} name one of the {count_of(n, 'vertex', 'vertices')}. Only those are compared.")
  }
  key
}

# A factor, numbers, or NULL for a column that is neither or that only tells rows apart.
as_attribute <- function(x) {
  if (inherits(x, "POSIXlt")) x <- as.POSIXct(x)
  if (length(dim(x)) > 1 || !typeof(x) %in% c("logical", "integer", "double", "character")) {
    return(NULL)
  }
  if (is.character(x) || is.factor(x) || is.logical(x)) as_categories(x) else as.double(x)
}

as_categories <- function(x) {
  if (is.character(x)) x <- suppressMessages(clean_labels(x))
  x <- factor(x, if (is.factor(x)) levels(x) else sort(unique(x), method = "radix"), exclude = "")
  if (nlevels(x) < 3 || anyDuplicated(x, incomparables = NA) > 0) x
}
