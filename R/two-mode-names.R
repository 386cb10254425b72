# In a two-mode network a vertex is known by its side and its id. Its name does not say that much,
# since a column gets a suffix only while some row has the same id.

column_suffix <- " (column)"

# From the ids of both sides, with TRUE in `side` for a column.
side_vertex_names <- function(ids, side) {
  is_shared <- side & ids %in% ids[!side]
  replace(ids, is_shared, paste0(ids[is_shared], column_suffix))
}

side_ids <- function(names, side) {
  bare <- substr(names, 1, nchar(names) - nchar(column_suffix))
  has_suffix <- which(side & endsWith(names, column_suffix) & bare %in% names[!side])
  replace(names, has_suffix, bare[has_suffix])
}

# Text that is equal for the same vertex in two networks. A network that has vertices in common
# with the `known` keys only when it is turned round, as a transposed table does, is turned round.
side_keys <- function(names, side, known = NULL) {
  ids <- side_ids(names, side)
  keys <- lapply(list(side, !side), \(side) ifelse(is.na(ids), NA, paste0(as.integer(side), ids)))
  is_known <- vapply(keys, \(keys) any(keys %in% known), NA)
  keys[[1 + (is_known[2] && !is_known[1])]]
}

from_side_keys <- function(keys) {
  side <- startsWith(keys, "1")
  list(names = side_vertex_names(substring(keys, 2), side), side = side)
}

# Whether so few edges inside the sides leave a network one of two modes.
are_strays <- function(n_inside, n_edges) {
  n_inside <= 0.01 * n_edges
}
