# Data frames that hold a matrix: of adjacency, or of rows by columns.

# The columns from which a table is wide, whatever is in them.
many_columns <- 10

doubt_square <- function(columns) {
  n <- NROW(columns[[1]])
  cells <- utils::tail(columns, n)
  is_square <- n >= 3 && (length(columns) - n) %in% 0:1 && all(vapply(cells, is.numeric, NA))
  if (is_square && (n > many_columns || all(unlist(cells) %in% 0:1) ||
                      isSymmetric(unname(do.call(cbind, cells))))) {
    doubt_matrix(columns, is_fatal = TRUE)
  }
}

doubt_matrix <- function(columns, is_fatal) {
  has_ids <- first_is_ids(columns)
  is_named <- has_ids || !is_values(columns[[1]])
  named <- "data.frame(g, row.names = 1, check.names = FALSE)"
  codes <- input_code(paste0(
    c("essc_two_mode(", "as.matrix("), ifelse(c(has_ids, is_named), named, "g"), ")"
  ))
  new_doubt(c("two_mode", "columns"),
    "{.arg g} looks like a table of rows by columns, but is read as an edge list.",
    if (length(columns) - is_named == NROW(columns[[1]])) {
      "Use {.code {codes[2]}} if they are the same vertices, and {.code {codes[1]}} if not."
    } else {
      "Use {.code {codes[1]}}, or {.code ends = 1:2} to keep this reading."
    },
    codes = codes, is_fatal = is_fatal
  )
}

# Whether the columns that are read as ends are cells like the others.
doubt_wide <- function(columns, sample) {
  values <- lapply(sample, as_cell_values)
  is_cell <- lengths(values) > 0
  if (!is_cell[2] || sum(!is_cell) > max(1, length(values) / 5)) {
    return(NULL)
  }
  is_cell[1] <- is_cell[1] && !first_is_ids(columns)
  if (sum(is_cell) < 2 || mostly(names_an_attribute(names(values)[is_cell][-1]), least_shared)) {
    return(NULL)
  }
  cells <- do.call(cbind, unname(values[is_cell]))
  cells <- cells[rowSums(!is.na(cells)) > 0, , drop = FALSE]
  cells[is.na(cells)] <- 0
  verdict <- if (nrow(cells) >= 3 && all(is.finite(cells) & cells >= 0)) {
    judge_cells(cells[, seq_len(1 + is_cell[1]), drop = FALSE], cells)
  }
  if (any(verdict)) doubt_matrix(columns, is_fatal = verdict[["certain"]])
}

# "certain" if no edge list looks like this, and "likely" if few do.
judge_cells <- function(ends, cells) {
  rest <- cells[, -seq_len(ncol(ends)), drop = FALSE]
  n_loops <- if (ncol(ends) == 2) sum(ends[, 1] == ends[, 2]) else 0
  if (ncol(ends) == 1 && all(ends == ends[1])) {
    # A hub with attributes, or a table whose first column is all one value.
    c(certain = FALSE, likely = all(ncol(cells) >= 2 * many_columns, mostly(rest == 0, 0.25)))
  } else if (all(cells %in% 0:1)) {
    signs <- c(ncol(rest) > 0, n_loops >= 2)
    is_wide <- ncol(cells) >= many_columns / 2
    c(certain = is_wide | all(signs), likely = nrow(cells) >= 5 & any(signs))
  } else if (all(ncol(cells) >= 3, n_loops + anyDuplicated(ends) > 0, !all(rest %in% 0:1))) {
    # Counts, read as ids, make loops and repeated edges. Flags beside ids are not counts.
    judge_counts(ends, rest, cells)
  }
}

judge_counts <- function(ends, rest, cells) {
  # Vertex 0 can be a hub, but not one with loop after loop.
  zeros <- min(colMeans(ends == 0), mean(rest == 0)) * (sum(rowSums(ends) == 0) >= 2)
  scale <- stats::quantile(colMeans(rest), c(0.1, 0.9)) * c(1 / clearly_better, clearly_better)
  is_alike <- ncol(cells) >= many_columns / 2 && all(findInterval(colMeans(ends), scale) == 1) &&
    min(colMeans(rest)) * many_columns^2 > scale[2] && !lists_ids(cells)
  c(certain = ncol(cells) >= many_columns && zeros >= 0.25, likely = zeros >= 0.1 || is_alike)
}

# A neighbour list has numbers on one scale too, but they span the rows and differ in each.
lists_ids <- function(cells) {
  max(cells) >= nrow(cells) / 2 && !any(repeats_in_rows(replace(cells, cells == 0, NA)))
}

repeats_in_rows <- function(cells) {
  apply(cells, 1, anyDuplicated, incomparables = NA) > 0
}
