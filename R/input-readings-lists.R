# Tables in which each row lists a vertex's neighbours.

doubt_neighbours <- function(columns, sample, row_names) {
  code <- joined_code(columns, sample) %||% neighbours_code(columns, sample, row_names)
  if (!is.null(code)) {
    new_doubt(c("neighbour_list", "columns"),
      "Each row of {.arg g} seems to list a vertex's neighbours, but is read as one edge.",
      paste0(
        "Use {.code {code}}",
        if (grepl("from = ids", code)) ", where {.code ids} has each row's vertex", "."
      )
    )
  }
}

# For the neighbours in one cell: a list, or text such as "b, c, d".
joined_code <- function(columns, sample) {
  unnest <- \(lists) input_code(paste0("na.omit(stack(setNames(", lists, ", g[[1]])))"))
  if (rlang::is_bare_list(unclass(columns[[2]])) && !inherits(columns[[2]], "POSIXlt")) {
    return(unnest("g[[2]]"))
  }
  text <- distinct_values(sample[[2]])
  if (!is.character(text) || length(text) < 3 || anyDuplicated(sample[[1]]) > 0) {
    return(NULL)
  }
  is_used <- \(separator) mostly(grepl(separator, text, useBytes = TRUE), least_shared)
  split <- Find(is_used, c(" *; *", " *[|] *", " *, *", " +"))
  if (!is.null(split) && mostly(unlist(strsplit(text[validEnc(text)], split)) %in% columns[[1]])) {
    unnest(paste0("strsplit(as.character(g[[2]]), \"", split, "\")"))
  }
}

# For three or more columns of the same ids, of which there are about as many as rows.
neighbours_code <- function(columns, sample, row_names) {
  kinds <- vapply(sample, id_kind, character(1))
  is_varied <- \(x) n_distinct(x) >= least_shared * min(sum(!is.na(x)), n_distinct(sample[[2]]))
  at <- which(kinds == kinds[2] & vapply(sample, is_varied, NA))
  at <- at[at <= 2 | !names_an_attribute(names(columns)[at])]
  if (length(at) < 3 || length(sample[[2]]) < fewest_ids / 2) {
    return(NULL)
  }
  owner <- find_owner(columns, sample, at, row_names)
  known <- owner$ids[owner$ids %in% unlist(sample[at])]
  is_listed <- \(x) mostly(x[!is.na(x)] %in% known, owner$share)
  at <- Filter(\(k) is_listed(sample[[k]]), setdiff(at, owner$column))
  cells <- do.call(cbind, unname(sample[utils::head(at, 5)]))
  is_list <- 2 %in% at && length(c(owner$column, at)) >= 3 &&
    !mostly(repeats_in_rows(cells), few_rows * (length(at) > 3)) &&
    n_distinct(unlist(sample[at])) > length(sample[[2]]) / 2
  if (is_list) stack_code(owner$code, at)
}

# Whose neighbours each row lists: the vertices' `ids`, the `code` that gives them, and the
# `share` of a column that must be among them. Numbers can be so by chance, and names cannot.
find_owner <- function(columns, sample, at, row_names) {
  holds <- \(ids) mostly(distinct_values(sample[[2]]) %in% ids)
  rows <- seq_along(columns[[1]])
  if (1 %in% at && !anyDuplicated(sample[[1]], incomparables = NA) && holds(columns[[1]])) {
    list(ids = columns[[1]], code = "g[[1]]", share = 0.5, column = 1)
  } else if (!identical(as.character(row_names), as.character(rows)) && holds(row_names)) {
    list(ids = row_names, code = "rownames(g)", share = 0.5)
  } else if (is.numeric(sample[[2]])) {
    from_zero <- any(vapply(columns[at], min, numeric(1), na.rm = TRUE) == 0)
    code <- paste0("seq_len(nrow(g))", if (from_zero) " - 1")
    list(ids = rows - from_zero, code = code, share = 1 - few_rows)
  } else {
    list(ids = as.character(columns[[1]]), code = "ids", share = least_shared)
  }
}

# Code for an edge from each row's vertex to each id in the columns `at`, without the blanks.
stack_code <- function(from, at) {
  at <- if (all(diff(at) == 1)) paste0(at[1], ":", max(at)) else paste0("c(", toString(at), ")")
  stacked <- paste0("data.frame(from = ", from, ", to = c(as.matrix(g[", at, "])))")
  input_code(paste0("subset(", stacked, ", to != \"\")"))
}
