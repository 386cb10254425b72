# Adaptive scoring in slow, plain R, on a dense symmetric matrix `a` of strengths.

# Strengths in the order of the residuals of log strengths on the vertices' effects.
oracle_adjusted <- function(a) {
  joined <- a > 0
  x <- ifelse(joined, log(a) - mean(log(a[joined])), 0)
  effect <- numeric(nrow(a))
  for (step in 1:30) {
    effect <- (effect + drop(rowSums(x) - joined %*% effect) / (rowSums(joined) + 2)) / 2
  }
  exp(x - outer(effect, effect, "+")) * joined
}

oracle_strongest <- function(a, share) {
  scores <- oracle_scores(a)
  of_pairs <- sort(scores[upper.tri(a) & a > 0], decreasing = TRUE)
  scores * (scores >= of_pairs[ceiling(share * length(of_pairs))])
}

# Flows among 45 places of very different sizes, in three regions of 15.
gravity_flows <- function(seed = 1, pull = 4) {
  withr::local_seed(seed)
  size <- rlnorm(45, 0, 1.5)
  region <- rep(1:3, each = 15)
  mean <- outer(size, size) * ifelse(outer(region, region, "=="), pull, 1)
  half <- mean * rlnorm(45^2, 0, 0.3) * upper.tri(mean)
  half + t(half)
}

# Nine edges in ten are noise, and light.
drowned_graph <- function(seed = 1) {
  withr::with_seed(seed, essc_sample_lfr(600, 30, 0.9, mu_weights = 0.3, sizes = c(20, 50)))
}
