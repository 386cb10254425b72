# The posterior's model in slow, plain R, on a dense symmetric matrix `a` of counts.

# Its parameters, for vertices that are sure of their `sets`.
oracle_model <- function(a, sets) {
  held <- as.matrix(indicator(sets, nrow(a)))
  shares <- held / pmax(rowSums(held), 1)
  volume <- colSums(rowSums(a) * shares)
  # Each edge is first shared out as if half of every community's ends stayed inside.
  loose <- 1 - rowSums(shares) / 2
  rate <- diag(sum(rowSums(a) * loose) / 2 / volume, length(sets))
  per_rate <- a / (outer(loose, loose) + shares %*% rate %*% t(shares))
  pairs <- t(shares) %*% per_rate %*% shares
  observed <- pairs * (rate + 1 / 4)
  ends <- c(t(shares) %*% per_rate %*% loose) / 2 + rowSums(pairs * rate)

  x <- rep(1, length(sets))
  for (step in 1:12) {
    expected <- outer(x * volume, x * volume) / (sum(a) - sum((1 - x) * volume))
    surprise <- observed * log(observed / expected) - observed + expected
    is_kept <- diag(length(sets)) == 1 | (observed >= 1.5 & surprise > log(20 * length(sets)^2))
    sent <- pmax(observed - expected, 0) * is_kept / (ends + 1)
    x <- 1 - rowSums(sent)
  }
  counts <- tabulate(1 + rowSums(held)[rowSums(a) > 0], 4) + 0.5
  s <- colSums(held) / sum(held)
  list(shares = shares, sent = sent, x = x, s = s, pi = counts / sum(counts))
}

# The states of a vertex that has these `choices`, as rows of its shares, with their priors. The
# last stands for any other community.
oracle_states <- function(model, choices) {
  sets <- expand.grid(lapply(seq_along(model$s), \(k) if (k %in% choices) 0:1 else 0))
  sets <- unname(as.matrix(sets[rowSums(sets) <= 3, ]))
  size <- rowSums(sets)
  prior <- model$pi[size + 1] * factorial(size) * apply(sets, 1, \(set) prod(model$s[set == 1]))
  list(
    shares = rbind(sets / pmax(size, 1), 0),
    prior = c(prior, model$pi[2] * max(1 - sum(model$s[choices]), 0))
  )
}

# One sweep over up to 128 vertices and four sets: each vertex's probability for each.
oracle_sweep <- function(a, sets) {
  model <- oracle_model(a, sets)
  shares <- probability <- model$shares
  degree <- rowSums(a)
  # messages[[v]][u, ] is what v tells u.
  messages <- lapply(seq_len(nrow(a)), \(v) shares[rep(v, nrow(a)), , drop = FALSE])
  for (u in which(degree > 0)) {
    near <- which(a[u, ] > 0)
    heard <- do.call(rbind, lapply(near, \(v) messages[[v]][u, ]))
    volume <- colSums(degree * shares)
    loose_volume <- sum(a) - sum((1 - model$x) * volume)
    others <- pmax(volume - degree[u] * shares[u, ], 1)
    beyond <- heard %*% (t(model$sent) / others) * loose_volume / c(1 - heard %*% (1 - model$x))
    g <- sweep(beyond, 2, model$x, "+")
    states <- oracle_states(model, which(colSums(heard) > 0))
    factors <- states$shares %*% t(g)
    factors[1, ] <- 1
    factors[nrow(factors), ] <- sum(model$s * model$x)
    factors <- sweep(factors, 2, a[u, near], "^")
    weights <- states$prior * apply(factors, 1, prod)
    probability[u, ] <- proportions(weights) %*% (states$shares > 0)
    # A state that no message would give a thousandth of the best one's weight sends nothing.
    without <- cbind(weights, weights / factors)
    beside_best <- sweep(without, 2, without[which.max(weights), ], "/")
    weights[apply(beside_best, 1, max) <= 1e-3] <- 0
    shares[u, ] <- proportions(weights) %*% states$shares
    messages[[u]][near, ] <- t(proportions(weights / factors, 2)) %*% states$shares
  }
  probability
}

# The probabilities of the `free` vertices, by a sum over all their states at once. The others stay
# in their `sets`, and the parameters are as those give them.
enumerated_posterior <- function(a, sets, free) {
  model <- oracle_model(a, sets)
  states <- oracle_states(model, seq_along(sets))
  states <- list(shares = states$shares[states$prior > 0, ], prior = states$prior[states$prior > 0])
  joint <- as.matrix(expand.grid(rep(list(seq_along(states$prior)), length(free))))
  volume <- colSums(rowSums(a) * model$shares)
  rate <- sweep(model$sent, 2, volume, "/") * (sum(a) - sum((1 - model$x) * volume))
  # Each edge once, from a free end.
  counted <- a[free, ]
  counted[, free] <- counted[, free] * upper.tri(counted[, free])
  weight <- function(state) {
    shares <- model$shares
    shares[free, ] <- states$shares[state, ]
    loose <- c(1 - shares %*% (1 - model$x))
    rates <- outer(loose[free], loose) + shares[free, ] %*% rate %*% t(shares)
    prod(states$prior[state]) * prod(rates^counted)
  }
  weights <- proportions(apply(joint, 1, weight))
  t(apply(joint, 2, \(state) weights %*% (states$shares[state, ] > 0)))
}

# The core's probabilities after some sweeps, as a matrix.
swept <- function(a, sets, n_sweeps, free = seq_len(nrow(a))) {
  network <- local_network(a, new_weighting(weights = TRUE))
  found <- run_rust(rs_sweeps, network$pointer, pack_sets(sets), free, n_sweeps)
  cells <- cbind(found$vertex, found$community)
  replace(matrix(0, nrow(a), length(sets)), cells, found$probability)[free, ]
}
