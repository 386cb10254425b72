# The gap between two groups of like size, in plain R, for a graph with no weights.

oracle_order <- function(a, is_large) {
  degree <- rowSums(a)
  h <- as.double(is_large)
  for (step in 1:60) {
    h <- 0.25 * h + 0.75 * drop(a %*% h) / degree
    contrast <- weighted.mean(h, degree * is_large) - weighted.mean(h, degree * !is_large)
    if (contrast < 0.5) break
  }
  order(h)
}

oracle_gap <- function(adjacency, large, small) {
  both <- c(small, large)
  a <- as.matrix(adjacency[both, both])
  order <- oracle_order(a, both %in% large)
  cut <- vapply(seq_along(order), \(k) sum(a[order[1:k], -order[1:k]]), 0)
  cut <- cut / mean(Matrix::rowSums(adjacency)[both])
  at <- ceiling(length(small) / 2):floor(length(small) + length(large) / 2)
  smooth <- \(share) vapply(at, \(k) mean(cut[abs(seq_along(cut) - k) <= share * length(small)]), 0)
  wide <- smooth(0.2)
  corners <- sort(grDevices::chull(c(at, range(at)), c(wide, -1, -1)))
  corners <- corners[corners <= length(at)]
  peaks <- pmin(cummax(wide), rev(cummax(rev(wide))))
  height <- (peaks + approx(at[corners], wide[corners], at)$y) / 2
  depth <- sqrt(height) - sqrt(smooth(0.05))
  c(gap = max(depth), ratio = (smooth(0.05) / height)[which.max(depth)])
}
