# The even test and the remainders in slow, plain R, on a dense matrix `a` of edge counts.

# Whether each two vertices could be joined, and each vertex's side.
oracle_pairs <- function(a) {
  sides <- igraph::bipartite_mapping(igraph::graph_from_adjacency_matrix(a > 0, "undirected"))
  side <- if (sides$res) sides$type else logical(nrow(a))
  is_wired <- rowSums(a) > 0
  possible <- outer(is_wired, is_wired) & if (sides$res) outer(side, side, "!=") else !diag(nrow(a))
  list(possible = possible, side = side, is_two_mode = sides$res)
}

# The even `evidence`, its `bar`, and the evidence `by_degrees`.
oracle_even <- function(a, set) {
  pairs <- oracle_pairs(a)
  share_inside <- \(x) sum(x[set, set]) / (2 * sum(x[set, ]) - sum(x[set, set]))
  q <- share_inside(pairs$possible)
  rho <- share_inside(a)
  per_edge <- rho * log(rho / q) + if (rho < 1) (1 - rho) * log((1 - rho) / (1 - q)) else 0
  evidence <- if (isTRUE(rho > q)) (sum(a[set, ]) - sum(a[set, set]) / 2) * per_edge else 0
  by_degrees <- lchoose(nrow(a), length(set)) - oracle_ln_e(a, set)
  is_wired <- rowSums(a) > 0
  bar <- lchoose(sum(is_wired), sum(is_wired[set]))
  list(evidence = evidence, bar = bar, by_degrees = by_degrees)
}

oracle_is_refused <- function(a, set) {
  even <- oracle_even(a, set)
  even$evidence <= even$bar &&
    even$evidence < even$by_degrees * if (oracle_pairs(a)$is_two_mode) 0.1 else 0.5
}

# The core samples these edges: a vertex, and then one of its neighbours.
oracle_is_random <- function(a, set) {
  joined <- a > 0
  d <- rowSums(joined)
  chance <- (joined / pmax(d, 1))[set, set]
  found <- weighted.mean(crossprod(joined)[set, set], chance)
  expected <- weighted.mean(outer(d - 1, d - 1)[set, set], chance) * sum(d * (d - 1)) / sum(d)^2
  found < 2 * expected + 0.5
}

oracle_remainders <- function(a, alpha, groups, seeds = list()) {
  d <- rowSums(a)
  ln_e <- \(sets) vapply(sets, oracle_ln_e, 0, a = a)
  is_significant <- \(set) length(set) > 0 && oracle_ln_e(a, set) <= log(alpha)
  is_candidate <- \(set) is_significant(set) && oracle_is_refused(a, set)
  best <- \(sets) sets[which.min(ln_e(sets))]

  band <- floor(4 * log2(d / ave(d, oracle_pairs(a)$side, FUN = \(x) mean(x[x > 0]))))
  low <- lapply(sort(unique(band[d > 0])), \(last) which(d > 0 & band <= last))
  groups <- c(groups, best(Filter(\(set) sum(a[set, set]) > sum(a) / 2, seeds)))
  dense <- Filter(\(set) is_significant(set) && mean(d[set]) > mean(d[d > 0]), groups)
  beside <- list(setdiff(which(d > 0), unlist(dense)))
  found <- c(best(Filter(is_candidate, low)), Filter(is_candidate, beside))
  Filter(\(set) oracle_is_random(a, set), found)
}

oracle_accepts <- function(a, set, alpha, remainders) {
  holds_up <- function(rest) {
    part <- which(rest %in% set)
    if (length(part) <= sum(rowSums(a)[set] > 0) / 2) {
      return(TRUE)
    }
    even <- oracle_even(a, rest[part])
    oracle_ln_e(a[rest, rest], part) <= log(alpha) ||
      even$evidence > max(even$bar, min(0.6 * even$by_degrees, 2 * even$bar))
  }
  oracle_ln_e(a, set) <= log(alpha) && !oracle_is_refused(a, set) &&
    all(vapply(remainders, holds_up, NA))
}
