# Correlations, in any form of input: signed, in absolute value, or above a threshold.

are_correlations <- function(edges, values) {
  if (edges$form == "neighbours" || !is_correlation_like(values) || are_shared_shares(values)) {
    return(FALSE)
  }
  # A table's empty rows are not entries.
  if (length(values) > edges$n_entries) values <- values[edges$rows]
  (edges$form == "matrix" && edges$is_correlation()) || has_correlations(edges, values)
}

is_correlation_like <- function(values) {
  is.numeric(values) && length(values) >= 3 &&
    isTRUE(max(values) <= 1 + 1e-8 && min(values) >= -1 - 1e-8)
}

# Symmetric, and with 1 on the diagonal or else values of both signs.
is_correlation_matrix <- function(g, values) {
  # The first entry of a matrix with a full diagonal is on it.
  has_ones <- isTRUE(abs(values[1] - 1) < 1e-8) && all(abs(Matrix::diag(g) - 1) < 1e-8)
  nrow(g) >= 3 && (min(values) < 0 || has_ones) && any(values != round(values)) &&
    isTRUE(max(abs(g - Matrix::t(g))) < 1e-8)
}

# Correlations are the cosines of angles between variables, so two variables with a high one must
# have much the same with any third. Where none is high, their spread has to tell.
has_correlations <- function(edges, values) {
  sample <- abs(values[spread_rows(length(values))])
  sample <- sample[sample > 0 & sample < 1]
  share <- length(values) / edges$n^2 * if (edges$reading %in% c("directed", "arcs")) 1 else 2
  is_cut_off <- min(sample, 1) >= 0.1
  if (n_distinct(sample) <= 20 || edges$n < 10 || !any(share >= 0.4, is_cut_off)) {
    return(FALSE)
  }
  n_broken <- count_broken_triangles(edges, values)
  # With many pairs at 0 and no threshold, these are rather similarities of sparse counts.
  is_telling <- n_broken[["mixed"]] >= 10 && any(is_cut_off, share > 0.8, min(values) < 0)
  n_broken[["as_given"]] == 0 && (is_telling || has_normal_tail(sample))
}

# Around the strongest pairs: as they are given, and with the third variables mixed up.
count_broken_triangles <- function(edges, values) {
  ends <- entry_ends(edges)
  size <- pmin(abs(values), 1) * (ends$from != ends$to)
  floor <- min(size[size > 0])
  strongest <- utils::head(order(size, decreasing = TRUE), 5)
  row_of <- function(u) {
    at <- which(ends$from == u | ends$to == u)
    replace(rep(floor, edges$n), ends$from[at] + ends$to[at] - u, size[at])
  }
  n_broken <- vapply(strongest, function(k) {
    pair <- c(ends$from[k], ends$to[k])
    angles <- lapply(pair, \(u) acos(row_of(u)[-pair]))
    is_broken <- \(other) abs(angles[[1]] - other) > acos(size[k]) + rounding_slack
    c(as_given = sum(is_broken(angles[[2]])), mixed = sum(is_broken(rev(angles[[2]]))))
  }, numeric(2))
  rowSums(n_broken)
}

# The angle by which rounding to two places can move a correlation near 1.
rounding_slack <- 0.1

# Whether the values fall away from the least as the sizes of chance correlations do.
has_normal_tail <- function(sample) {
  floor <- min(sample)
  excess <- (sample - floor) / mean(sample - floor)
  reach <- stats::quantile(excess, 0.99)
  mean(sample) > 0.02 && mean(excess < 0.25) > 0.12 && reach > 2.5 &&
    reach < if (floor >= 0.1) 5.5 else 3.8
}
