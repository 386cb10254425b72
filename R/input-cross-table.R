# Cross-tables in long form, which list every pair and mark the absent ones with 0.

warn_cross_table <- function(columns, at, ids) {
  names <- plain_names(names(columns))
  # A column named `weight` has its own checks.
  others <- setdiff(which(names != "weight" & vapply(columns, is_values, logical(1))), at)
  is_count <- grepl("^(freq(uency)?|nn?|values?|counts?|total)$", names[others])
  # Under another name it may be a flag, so it takes more rows and no rival column.
  is_sole <- length(others) == 1 && !"weight" %in% names && length(ids$from) >= 100
  k <- Find(\(k) has_absences(columns[k]), others[is_count | is_sole])
  if (is.null(k) || !lists_every_pair(ids)) {
    return(FALSE)
  }
  caution("cross_table", c(
    "{.arg g} lists every pair, and each is read as an edge, although {.field {names(columns)[k]}}
     is 0 or missing in {count_of(sum(columns[[k]] %in% c(0, NA)), 'row')}.",
    i = "To keep the other rows, use {.code g[which(g[[{k}]] != 0), ]}.",
    i = if (!setequal(ids$from, ids$to)) {
      "If the ends are two kinds of thing that share ids, use
       {.code essc_two_mode(xtabs(g[[{k}]] ~ g[[{at[1]}]] + g[[{at[2]}]]))}."
    }
  ))
  TRUE
}

has_absences <- function(column) {
  values <- sample_columns(column)[[1]]
  any(values %in% c(0, NA)) && any(values != 0, na.rm = TRUE)
}

# Whether the rows are a whole grid or its triangle, perhaps once for each level of a third factor.
lists_every_pair <- function(ids) {
  m <- length(ids$from)
  rows <- spread_rows(m, 1000 + 4 * sqrt(m))
  if (as.double(n_distinct(ids$from[rows])) * n_distinct(ids$to[rows]) > 2.5 * m) {
    return(FALSE)
  }
  n <- length(ids$names)
  sides <- as.double(c(sum(tabulate(ids$from, n) > 0), sum(tabulate(ids$to, n) > 0)))
  pairs <- min(prod(sides), n * (n - 1) / 2)
  if (min(sides) < 2 || m < 0.95 * pairs) {
    return(FALSE)
  }
  times <- rle(sort(as.double(ids$from) * n + ids$to, method = "radix"))$lengths
  is_grid <- length(times) >= 0.95 * prod(sides)
  mostly(times == times[1], 0.95) && (is_grid || joins_all(ids, n))
}

joins_all <- function(ids, n) {
  pairs <- as.double(pmin(ids$from, ids$to)) * n + pmax(ids$from, ids$to)
  n_distinct(pairs[ids$from != ids$to]) >= 0.95 * n * (n - 1) / 2
}
