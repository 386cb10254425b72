# A user's table of the vertices, joined to a fit's.

# `data` keeps its rows in their order.
join_vertices <- function(data, table) {
  if (igraph::is_igraph(data)) data <- list2DF(igraph::vertex_attr(data), igraph::vcount(data))
  if (!is.data.frame(data)) {
    refuse("argument", "{.arg data} must be a data frame of the vertices, not {describe(data)}.")
  }
  if (nrow(data) != nrow(table)) {
    refuse("mismatch", c(
      "{.arg data} has {count_of(nrow(data), 'row')}, but the fit has
       {count_of(nrow(table), 'vertex', 'vertices')}.",
      i = "Give a row for each vertex, or {.fn merge} it with {.code augment(x)} by name."
    ))
  }
  table <- table[match_rows(data, table$vertex), ]
  if (identical(as.character(data[["vertex"]]), as.character(table$vertex))) table$vertex <- NULL
  names <- replace(names(data), !nzchar(names(data)), "X")
  is_taken <- names %in% names(table)
  names(data) <- make.unique(replace(names, is_taken, paste0(names[is_taken], "_data")))
  tibble::tibble(data, table)
}

# Each row's vertex: by a column or row names that hold the vertices' `ids`, or else by position.
match_rows <- function(data, ids) {
  matches <- lapply(candidate_keys(data, ids), `[[`, "rows")
  rows <- Find(\(rows) n_distinct(rows) > 0.9 * length(ids), matches) %||% seq_along(ids)
  bad <- which(is.na(rows) | duplicated(rows))[1]
  if (!is.na(bad)) {
    refuse("vertex", c(
      "{.arg data} names its rows' vertices, but row {bad} has an unknown or repeated one.",
      i = "Mend the name, so that each vertex has one row."
    ))
  }
  rows
}

# What could name the rows' vertices: its `column`, or 0 for the row names, whether it `is_named`
# as ids are, and each of the `rows`' vertex or NA.
candidate_keys <- function(data, ids) {
  is_named <- grepl("^(vertex|name|node|id)$", plain_names(names(data))) &
    (is.character(ids) | names(data) == "vertex")
  # Other numbers could match numeric ids by chance, as ranks do.
  is_text <- vapply(data, \(x) is.character(x) || is.factor(x), NA) & is.character(ids)
  columns <- unique(c(which(is_named), which(is_text), if (is.character(ids)) 0))
  values <- lapply(columns, \(k) if (k == 0) own_row_names(data) else data[[k]])
  tidied <- \(x) suppressMessages(clean_labels(as.character(as_vertex_names(x))))
  ids <- tidied(ids)
  as_key <- function(column, values) {
    list(column = column, is_named = column %in% which(is_named), rows = match(tidied(values), ids))
  }
  is_plain <- vapply(values, rlang::is_atomic, NA)
  Map(as_key, columns[is_plain], values[is_plain])
}
