# Strengths in slow, plain R, on a dense symmetric matrix `a`.

# Each pair's score, in steps of 1 / 2048.
oracle_scores <- function(a) {
  at <- which(a > 0 & upper.tri(a))
  m <- length(at)
  by_rank <- -log(1 - (rank(a[at], ties.method = "first") - 0.5) / m)
  scores <- ave(by_rank, match(a[at], a[at])) + 0.5 * (1 - m / choose(nrow(a), 2))
  half <- replace(0 * a, at, pmax(floor(2048 * scores + 0.5), 1))
  half + t(half)
}

oracle_unit <- function(w, x, q) {
  rho <- x / sum(w)
  if (rho == 1 || rho <= q) {
    return(mean(w))
  }
  bound <- \(t) t * (x - sum(w)) - sum(log(q + (1 - q) * exp(-t * w)))
  rate <- optimize(\(ln_t) bound(exp(ln_t)), c(-25, 5), maximum = TRUE, tol = 1e-9)$objective
  sum(w) * (rho * log(rho / q) + (1 - rho) * log((1 - rho) / (1 - q))) / rate
}

oracle_strength_p <- function(scores, u, set) {
  w <- scores[u, scores[u, ] > 0]
  x <- sum(scores[u, set])
  q <- sum(scores[set, ]) / sum(scores)
  unit <- oracle_unit(w, x, q)
  if (x == 0) 1 else max(pbeta(q, x / unit, (sum(w) - x) / unit + 1), q^sum(scores[u, set] > 0))
}

# The chance of at least this sum, over every choice of the edges that lead into the set.
enumerated_p <- function(scores, u, set) {
  q <- sum(scores[set, ]) / sum(scores)
  sums <- 0
  chances <- 1
  for (w in scores[u, scores[u, ] > 0]) {
    sums <- c(sums, sums + w)
    chances <- c(chances * (1 - q), chances * q)
  }
  sum(chances[sums >= sum(scores[u, set])])
}

# Strengths with no structure, for the edges of `g`.
idle_strengths <- list(
  lognormal = \(g) rlnorm(igraph::ecount(g), 0, 2),
  pareto = \(g) runif(igraph::ecount(g))^-1.5,
  geometric = \(g) 1 + rgeom(igraph::ecount(g), 0.5),
  vertex_effects = function(g) {
    ends <- igraph::as_edgelist(g, names = FALSE)
    effect <- rlnorm(igraph::vcount(g))
    effect[ends[, 1]] * effect[ends[, 2]]
  },
  nearly_equal = \(g) 1 + (runif(igraph::ecount(g)) < 0.02)
)

strength_matrix <- function(g, strengths) {
  n <- igraph::vcount(g)
  half <- replace(matrix(0, n, n), igraph::as_edgelist(g, names = FALSE), strengths)
  half + t(half)
}

# For `n_sets` vertices of up to 16 edges, each against a set with some of its neighbours.
vertex_p_values <- function(a, n_sets) {
  scores <- oracle_scores(a)
  pick <- \(x, size) x[sample.int(length(x), size, TRUE)]
  vertices <- pick(which(rowSums(a > 0) %in% 2:16), n_sets)
  sets <- lapply(vertices, function(u) {
    near <- which(a[u, ] > 0)
    chance <- runif(1) * rank(a[u, near])^sample(0:1, 1) / length(near)^runif(1)
    union(near[runif(length(near)) < chance], pick(seq_len(nrow(a)), round(nrow(a)^runif(1) / 2)))
  })
  data.frame(
    actual = essc_pvalues(a, sets, strengths = TRUE)[cbind(vertices, seq_along(sets))],
    formula = mapply(oracle_strength_p, list(scores), vertices, sets),
    exact = mapply(enumerated_p, list(scores), vertices, sets)
  )
}

# The set test's p-value, before it is multiplied by the number of sets, for random sets.
random_set_p_values <- function(g, strengths, size, n_sets) {
  n <- igraph::vcount(g)
  sets <- replicate(n_sets, sample.int(n, size), simplify = FALSE)
  10^essc_test(g, sets, strengths = strengths)$log10_e_value / choose(n, size)
}
