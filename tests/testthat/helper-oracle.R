# The method in slow, plain R, on a dense matrix `a` of edge counts.

oracle_p <- function(a, set, null = "binomial") {
  degree <- rowSums(a)
  count <- rowSums(a[, set, drop = FALSE])
  share <- sum(degree[set]) / max(sum(degree), 1)
  if (null == "binomial") {
    pbinom(count - 1, degree, share, lower.tail = FALSE)
  } else {
    ppois(count - 1, degree * share, lower.tail = FALSE)
  }
}

# A p-value that equals its bar passes, however it was rounded.
oracle_update <- function(a, set, alpha, null = "binomial") {
  which(p.adjust(oracle_p(a, set, null), "BH") <= alpha * (1 + 1e-12))
}

oracle_search <- function(a, seed, alpha, null = "binomial") {
  sets <- list(sort(seed))
  repeat {
    set <- oracle_update(a, sets[[length(sets)]], alpha, null)
    since <- Position(\(old) identical(old, set), sets)
    if (length(set) == 0 || !is.na(since)) break
    sets <- c(sets, list(set))
  }
  cycle <- if (length(set) > 0) sets[since:length(sets)]
  list(
    first = set,
    common = as.integer(Reduce(intersect, cycle)),
    largest_volume = max(vapply(sets, \(set) sum(a[set, ]), 0)),
    sizes = c(lengths(sets), length(set)),
    status = c("empty", "fixed point", "cycle")[min(length(cycle), 2) + 1]
  )
}

oracle_neighbourhood <- function(a, u) {
  sort(c(u, which(a[u, ] > 0)))
}

oracle_paper <- function(a, alpha, null = "binomial", max_overlap = 0.5) {
  kept <- list()
  for (u in order(-rowSums(a))) {
    if (u %in% unlist(kept)) next
    set <- oracle_search(a, oracle_neighbourhood(a, u), alpha, null)$first
    if (length(set) == 0) break
    repeats <- \(old) identical(old, set) || sum(set %in% old) > max_overlap * length(set)
    if (!any(vapply(kept, repeats, logical(1)))) kept <- c(kept, list(set))
  }
  kept
}

oracle_ln_e <- function(a, set) {
  m <- sum(a) / 2
  v <- sum(a[set, ])
  i <- (sum(a[set, set]) / 2):(v %/% 2)
  cut <- v - 2 * i
  terms <- cut * log(2) + lfactorial(m) - lfactorial(i) - lfactorial(cut) -
    lfactorial(m - i - cut) - lchoose(2 * m, v)
  lchoose(nrow(a), length(set)) + max(terms) + log(sum(exp(terms - max(terms))))
}

oracle_from_seeds <- function(a, seeds, alpha, max_overlap = 0.5) {
  sets <- unique(lapply(seeds, \(seed) oracle_search(a, seed, alpha)$common))
  sets <- Filter(length, sets)
  remainders <- oracle_remainders(a, alpha, sets, seeds)
  sets <- Filter(\(set) oracle_accepts(a, set, alpha, remainders), sets)
  kept <- list()
  for (set in sets[order(vapply(sets, \(set) oracle_ln_e(a, set) / sum(a[set, ]), 0))]) {
    is_rival <- \(old) sum(set %in% old) > max_overlap * min(length(set), length(old))
    if (mean(set %in% unlist(Filter(is_rival, kept))) <= 0.5) kept <- c(kept, list(set))
  }
  kept[order(-lengths(kept), vapply(kept, min, 0))]
}

oracle_nmi <- function(x, y, n) {
  cover <- \(sets) Filter(length, c(sets, list(setdiff(seq_len(n), unlist(sets)))))
  h <- \(p) ifelse(p > 0, -p * log2(p), 0)
  entropy <- \(a) h(mean(a)) + h(mean(!a))
  unexplained <- function(x, y) {
    mean(vapply(x, function(set) {
      a <- seq_len(n) %in% set
      given <- vapply(y, function(other) {
        b <- seq_len(n) %in% other
        parts <- h(c(mean(a & b), mean(!a & !b), mean(a & !b), mean(!a & b)))
        if (sum(parts[1:2]) > sum(parts[3:4])) sum(parts) - entropy(b) else entropy(a)
      }, 0)
      min(given) / entropy(a)
    }, 0))
  }
  1 - (unexplained(cover(x), cover(y)) + unexplained(cover(y), cover(x))) / 2
}
