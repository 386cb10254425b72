# A spreadsheet's totals, which would be vertices joined to everything.

without_totals <- function(table) {
  totals <- find_totals(table)
  for (side in which(!is.na(totals))) {
    notify("totals", "Dropped {c('row', 'column')[side]} {table$in_x[[side]][totals[side]]} of
      {.arg x}, which holds the sums of the others.")
    table <- drop_lines(table, side, totals[side])
  }
  table
}

# The row and the column, or NA, that are the sums of the others. The corner where they meet
# may be blank.
find_totals <- function(table) {
  cells <- table$cells
  value <- replace(cells$value, !is.finite(cells$value), 0)
  if (all(value %in% 0:1)) {
    return(c(NA, NA))
  }
  sums <- \(x, side) sum_by(as.double(x), cells[[side]], table$dim[side])
  # The last place shown, if the values were rounded after they were added up.
  places <- Find(\(k) all(abs(value - round(value, k)) < 1e-9), 0:4, nomatch = 0)
  rounding <- (places > 0) * 10^-places
  largest <- vapply(1:2, \(side) which.max(sums(value, side)), integer(1))
  # For each side, the places across it at which its largest line is not the sum of the others.
  misfits <- lapply(1:2, function(side) {
    is_own <- cells[[side]] == largest[side]
    others <- sums(value * !is_own, 3 - side)
    n_added <- sums(value != 0 & !is_own, 3 - side)
    is_off <- abs(sums(value * is_own, 3 - side) - others) >
      rounding * (n_added + 1) / 2 * (n_added > 0) + 1e-6 * others
    # One line can equal another, or two small ones, by chance.
    if (sum(n_added > 1) >= 2) which(is_off) else 0
  })
  are_both <- all(misfits[[1]] == largest[2], misfits[[2]] == largest[1])
  replace(largest, !are_both & lengths(misfits) > 0, NA)
}

sum_by <- function(x, group, n) {
  replace(numeric(n), sort(unique(group)), rowsum(x, group))
}
