# Each point's neighbours, as spdep, dbscan and others list them, and graphs of shared neighbours.

# `ids` is a list with each point's neighbours, or a matrix with a row of them, and `weights`
# has the same shape. `none` stands for no neighbour.
read_neighbours <- function(ids, names, weights = NULL, none = NA) {
  n <- NROW(ids)
  to <- unlist(ids, use.names = FALSE) %||% integer()
  if (!(is.list(ids) || is.matrix(ids)) || !is.numeric(to)) {
    refuse("input", "{.arg g} is classed as a list of neighbours but holds none. Build it again.")
  }
  check_size(n, length(to))
  from <- if (is.matrix(ids)) c(row(ids)) else rep.int(seq_len(n), lengths(ids))
  is_listed <- !to %in% none
  pairs <- list(from = from[is_listed], to = to[is_listed])
  check_neighbours(pairs, n)
  weights <- if (is.matrix(weights)) weights[is_listed] else unlist(weights, use.names = FALSE)
  if (!is.null(weights) && length(weights) != length(pairs$to)) {
    refuse("input", "{.arg g} does not have one weight for each neighbour. Build it again.")
  }
  new_edges(
    "neighbours", n, point_names(names, n),
    source = lapply(pairs, as.integer),
    reading = "directed",
    columns = if (is.null(weights)) list() else list(weight = weights),
    place = \(k) paste("neighbour", pairs$to[k], "of point", pairs$from[k])
  )
}

# From a plain list, or a list of one: its matrix of whole numbers, and then any of distances.
neighbour_matrices <- function(g) {
  if (rlang::is_bare_list(g, 1) && is.list(g[[1]])) g <- g[[1]]
  found <- if (rlang::is_bare_list(g)) Filter(\(x) is.matrix(x) && is.numeric(x), g)
  is_ids <- vapply(found, \(x) ncol(x) < nrow(x) && all(is_whole(x) | is.na(x)), NA)
  is_named <- grepl("dist", rlang::names2(as.list(found)))
  if (length(found) %in% 1:2 && any(is_ids & !is_named)) found[order(!is_ids | is_named)]
}

# Some packages list each point as its own first neighbour, and write 0 for none.
read_nearest <- function(found) {
  edges <- read_neighbours(found[[1]], rownames(found[[1]]), none = c(0, NA))
  if (length(found) == 2 && identical(dim(found[[1]]), dim(found[[2]]))) {
    check_tied_points(cbind(found[[2]][found[[1]] != row(found[[1]])]))
  }
  edges
}

# spdep numbers the regions that have no names.
point_names <- function(names, n) {
  names <- as_vertex_names(names)
  if (length(names) == n && !identical(names, as.character(seq_len(n)))) names
}

check_neighbours <- function(pairs, n) {
  bad <- which(!is_whole(pairs$to) | pairs$to < 1 | pairs$to > n)[1]
  if (!is.na(bad)) {
    refuse("input", c(
      "Point {pairs$from[bad]} of {.arg g} has the neighbour {describe(pairs$to[bad])}, but the
       last point is {big(n)}.",
      i = "Find the neighbours within one set of points, with no {.arg query}."
    ))
  }
}

# Points in one place are each other's neighbours, and all pick the same few from the next place.
# So a list of the k nearest has gaps that the points do not, and lacks what would close them. One
# cloud is cut from about one distance of 0 in a hundred. A list by radius has all that tie.
check_tied_points <- function(distances) {
  share <- if (is.matrix(distances) && is.numeric(distances)) mean(distances == 0, na.rm = TRUE)
  if (isTRUE(share >= 0.01)) {
    caution("ties", c(
      "The points of {.arg g} have ties: {percent(share)} of the neighbours are at distance 0.
       Rounded or repeated points can then give false communities.",
      i = "Add noise of half the rounding step, as in {.code jitter(x, amount = 0.5)}, or drop the
           repeats. Then find the neighbours again."
    ))
  }
}

# For some of the points `x`. Only whether a distance is 0 matters.
neighbour_distances <- function(x, ids) {
  rows <- spread_rows(nrow(ids))
  ids <- ids[rows, , drop = FALSE]
  if (nrow(x) >= max(rows, 0) && all(ids %in% seq_len(nrow(x)))) {
    array(rowSums(abs(x[rows[row(ids)], , drop = FALSE] - x[c(ids), , drop = FALSE])), dim(ids))
  }
}

# Whether these are Jaccard indices s / (2k - s) of sets of k neighbours. Then v / (1 + v) is
# s / 2k, which lies on a grid.
are_shared_shares <- function(values) {
  sample <- values[spread_rows(length(values))]
  sample <- sample[which(sample > 0)]
  shares <- sort(unique(round(sample / (1 + sample), 6)))
  if (length(shares) < 4 || min(diff(shares)) < 1e-3) {
    return(FALSE)
  }
  counts <- shares * round(1 / min(diff(shares)))
  all(abs(counts - round(counts)) < 0.01)
}

# Whether its loops only say that each point is among its own neighbours.
lists_itself <- function(edges) {
  edges$form == "neighbours" || (edges$form == "matrix" && are_shared_shares(edges$source$x))
}
