# Modules in plain R, for tables with no missing values. A state is a matrix of columns by modules,
# with each member's sign.

oracle_normal <- function(x) {
  z <- scale(apply(x, 2, \(values) qnorm((rank(values) - 0.5) / length(values))))
  z / sqrt(nrow(x) - 1)
}

oracle_mean_r <- function(z, signs) {
  r <- cor(sweep(z, 2, signs, "*")[, signs != 0])
  mean(r[upper.tri(r)])
}

oracle_module_ln_e <- function(z, signs) {
  k <- sum(signs != 0)
  length <- sum((z %*% signs)^2)
  rate <- (k - 1) * log((1 - length / k^2) / (1 - 1 / k)) + log(length / k)
  lchoose(ncol(z), k) + (k - 1) * log(2) + (nrow(z) - 1) / 2 * rate * (length > k)
}

# Each column's `module`, or NA, and its `r` and `p` there.
oracle_placing <- function(z, state, alpha) {
  mean_r <- pmax(apply(state, 2, oracle_mean_r, z = z), 1 / sqrt(nrow(z)))
  rows <- lapply(seq_len(ncol(z)), function(j) {
    others <- state
    others[j, ] <- 0
    k <- colSums(others != 0)
    r <- cor(z[, j], z %*% others)[1, ]
    best <- which.max(abs(r) / sqrt(k * mean_r / (1 + (k - 1) * mean_r)))
    data.frame(module = best, r = r[best], p = cor.test(z[, j], z %*% others[, best])$p.value)
  })
  placing <- do.call(rbind, rows)
  placing$module[p.adjust(placing$p * ncol(state), "BH") > alpha] <- NA
  placing
}

oracle_differ <- function(z, a, b, alpha) {
  members <- sweep(z, 2, a + b, "*")[, a + b != 0]
  rest <- scale(residuals(lm(members ~ rowSums(members)))) / sqrt(nrow(z) - 1)
  contrast <- (abs(a) / sum(a != 0) - abs(b) / sum(b != 0))[a + b != 0]
  k <- ncol(members)
  spread <- sum((rest %*% contrast)^2) / sum(contrast^2) * (k - 1) / k
  ln_e <- lchoose(k, sum(a != 0)) - (nrow(z) - 2) / 2 * (spread - 1 - log(spread))
  spread > 1 && ln_e <= log(alpha)
}

oracle_module_mergers <- function(z, state, alpha) {
  scale <- colSums(state != 0) * sqrt(apply(state, 2, oracle_mean_r, z = z))
  ratio <- crossprod(z %*% state) / outer(scale, scale)
  diag(ratio) <- 0
  is_free <- rep(TRUE, ncol(state))
  for (a in order(-apply(abs(ratio), 1, max))) {
    b <- which.max(abs(ratio[a, ]))
    other <- sign(ratio[a, b]) * state[, b]
    is_like <- abs(ratio[a, b]) > c(0.3, 0.9)
    if (!all(is_free[c(a, b)], is_like[1])) next
    if (is_like[2] || !oracle_differ(z, state[, a], other, alpha)) {
      state[, c(a, b)] <- c(state[, a] + other, 0 * other)
      is_free[c(a, b)] <- FALSE
    }
  }
  state[, colSums(state != 0) > 0, drop = FALSE]
}

# The seeds come from igraph's Louvain.
oracle_modules <- function(x, alpha = 0.05) {
  z <- oracle_normal(unname(x))
  r2 <- `diag<-`(cor(z)^2, 0)
  is_near <- apply(-r2, 2, rank) <= min(max(floor(sqrt(ncol(z))) - 1, 3), 15)
  g <- igraph::graph_from_adjacency_matrix(r2 * (is_near | t(is_near)), "upper", weighted = TRUE)
  cells <- Filter(\(cell) length(cell) >= 3, igraph::groups(igraph::cluster_louvain(g, NULL, 2)))
  signed <- \(cell) replace(numeric(ncol(z)), cell, sign(eigen(cor(z[, cell]))$vectors[, 1]))
  state <- sapply(cells, signed)
  for (round in 1:12) {
    placing <- oracle_placing(z, state, alpha)
    state <- sapply(seq_len(ncol(state)), \(k) sign(placing$r) * (placing$module %in% k))
    state <- state[, colSums(state != 0) >= 3, drop = FALSE]
    is_kept <- round < 3 | apply(state, 2, oracle_module_ln_e, z = z) <= log(alpha)
    state <- oracle_module_mergers(z, state[, is_kept, drop = FALSE], alpha)
  }
  sets <- apply(state != 0, 2, which, simplify = FALSE)
  unname(sets[order(-lengths(sets), sapply(sets, min))])
}
