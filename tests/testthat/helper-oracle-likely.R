# Likely members in slow, plain R, on a dense matrix `a` of edge counts.

# Units with their `links`, `volume`, and neighbours in the order that breaks ties.
oracle_units <- function(a) {
  list(links = a, volume = rowSums(a), near = lapply(seq_len(nrow(a)), \(u) which(a[u, ] > 0)))
}

oracle_contract <- function(units, cell) {
  links <- unname(rowsum(t(rowsum(units$links, cell)), cell))
  diag(links) <- 0
  near <- lapply(seq_len(max(cell)), function(k) {
    met <- lapply(which(cell == k), \(u) Filter(\(v) units$links[u, v] > 0, units$near[[u]]))
    setdiff(cell[unlist(met)], k)
  })
  list(links = links, volume = as.vector(rowsum(units$volume, cell)), near = near)
}

oracle_move <- function(units, cell, is_free, resolution, max_visits, allows = \(...) TRUE) {
  volume <- units$volume
  waiting <- Filter(\(u) is_free[u], order(volume))
  visits_left <- max_visits * length(waiting)
  while (length(waiting) > 0 && visits_left > 0) {
    visits_left <- visits_left - length(waiting)
    for (u in waiting) {
      waiting <- waiting[-1]
      near <- units$near[[u]]
      choices <- Filter(\(k) k == cell[u] || allows(u, k, cell), unique(c(cell[u], cell[near])))
      gain <- vapply(choices, function(k) {
        others <- setdiff(which(cell == k), u)
        sum(units$links[u, others]) * sum(volume) - resolution * volume[u] * sum(volume[others])
      }, 0)
      if (which.max(gain) == 1) next
      cell[u] <- choices[which.max(gain)]
      waiting <- union(waiting, near[is_free[near] & cell[near] != cell[u]])
    }
  }
  match(cell, unique(cell))
}

# The cells of local moving at every scale.
oracle_seeds <- function(a) {
  move <- \(units, resolution, visits) {
    n <- length(units$volume)
    oracle_move(units, seq_len(n), rep(TRUE, n), resolution, visits)
  }
  cell <- move(oracle_units(a), 1, 50)
  levels <- list(move(oracle_units(a), 3, 50), cell)
  units <- oracle_contract(oracle_units(a), cell)
  while (max(level <- move(units, 1, 4)) < max(cell)) {
    cell <- level[cell]
    levels <- c(levels, list(cell))
    units <- oracle_contract(units, level)
  }
  levels <- c(levels, list(move(units, 0.5, 4)[cell]))
  cells <- unlist(lapply(levels, \(cell) unname(split(seq_along(cell), cell))), recursive = FALSE)
  unique(cells[lengths(cells) >= 3])
}

# Where searches end that never pass four times their seed's volume.
oracle_bounded_results <- function(a, seeds, alpha) {
  results <- lapply(seeds, function(seed) {
    search <- oracle_search(a, seed, alpha)
    if (search$largest_volume <= 4 * sum(a[seed, ])) search$common
  })
  Filter(length, results)
}

# Whether unit `u` may join the units `target`. `unshared` leaves out the edges whose
# ends share a core.
oracle_veto <- function(u, target, all, unshared, volume, alpha, resolution) {
  is_significant <- function(links) {
    q <- sum(links[target, ]) / sum(links[-u, ])
    pbinom(sum(links[u, target]) - 1, sum(links[u, ]), q, lower.tail = FALSE) <= q * alpha / 5
  }
  is_far_smaller <- sum(volume[target]) >= 10 * volume[u]
  gains <- sum(unshared[u, target]) > resolution * volume[u] * sum(volume[target]) / sum(volume)
  (is_far_smaller && is_significant(all)) || (gains && is_significant(unshared))
}

oracle_merge <- function(a, cell, is_link, shares_core, is_anchor, alpha, resolution) {
  vertices <- oracle_units(a)
  units <- oracle_contract(replace(vertices, "links", list(a * is_link)), cell)
  repeat {
    unshared <- oracle_contract(replace(vertices, "links", list(a * is_link * !shares_core)), cell)
    is_solid <- vapply(split(seq_along(cell), cell), function(set) {
      length(set) >= 3 && (any(is_anchor[set]) || oracle_ln_e(a, set) <= log(alpha))
    }, NA)
    allows <- function(u, k, level) {
      !is_solid[u] || !any(is_solid[level == k]) ||
        oracle_veto(u, level == k, units$links, unshared$links, units$volume, alpha, resolution)
    }
    level <- oracle_move(units, seq_along(is_solid), rep(TRUE, max(cell)), resolution, 4, allows)
    if (max(level) == max(cell)) break
    cell <- level[cell]
    units <- oracle_contract(units, level)
  }
  list(cell = cell, is_solid = unname(is_solid[cell]))
}

oracle_trim <- function(a, cell, in_core, kept) {
  d <- rowSums(a)
  for (round in 1:5) {
    k <- drop((a * outer(cell, cell, "==")) %*% kept)
    ratio <- vapply(seq_along(d), function(u) {
      own <- kept & cell == cell[u]
      typical <- if (any(own & in_core)) own & in_core else own
      rho <- min(max(sum(k[typical]) / sum(d[typical]), 0.001), 0.99)
      q <- min(sum(d[own]) / sum(d), 0.99)
      odds <- exp(k[u] * log(rho / q) + (d[u] - k[u]) * log((1 - rho) / (1 - q)))
      if (any(own)) sum(own) / sum(kept) * odds else 0
    }, 0)
    b <- 0.5
    for (step in 1:200) b <- (sum(b / (b + (1 - b) * ratio[d > 0])) + 0.5) / (sum(d > 0) + 1)
    kept <- in_core | (d > 0 & (1 - b) * ratio > b)
  }
  kept
}

# The sorted sets that grow from `cores`, which are given strongest first.
oracle_likely <- function(a, cores, alpha, resolution, remainders) {
  n <- nrow(a)
  held <- vapply(cores, \(core) seq_len(n) %in% core, logical(n))
  in_core <- rowSums(held) > 0
  p <- vapply(cores, oracle_p, numeric(n), a = a) + 2 * !held
  home <- vapply(seq_len(n), \(u) if (in_core[u]) which.min(p[u, ]) else NA, 0L)
  merge <- \(cell, is_link, is_anchor, resolution) {
    oracle_merge(a, cell, is_link, tcrossprod(held) > 0, is_anchor, alpha, resolution)
  }
  with_cores <- \(own) sort(union(own, unlist(cores[unique(home[own[in_core[own]]])])))
  passes <- \(own) oracle_accepts(a, with_cores(own), alpha, remainders)

  cell <- oracle_move(oracle_units(a), ifelse(in_core, -home, seq_len(n)), !in_core, 1, 50)
  merged <- merge(cell, TRUE, in_core, max(resolution, 1))
  cell <- merged$cell
  kept <- oracle_trim(a, cell, in_core, merged$is_solid | cell %in% cell[in_core])
  parts <- lapply(split(which(kept), cell[kept]), function(own) {
    if (passes(own)) list(own) else split(own, home[own])
  })
  parts <- unlist(parts, recursive = FALSE)
  if (resolution < 1) {
    placed <- seq_len(n) %in% unlist(parts)
    cell <- replace(seq_len(n), unlist(parts), -rep(seq_along(parts), lengths(parts)))
    cell <- merge(match(cell, unique(cell)), outer(placed, placed), placed, resolution)$cell
    families <- split(as.list(parts), cell[vapply(parts, min, 0)])
    join <- \(family) if (passes(unlist(family))) list(unlist(family)) else family
    parts <- unlist(lapply(families, join), recursive = FALSE)
  }
  unique(lapply(unname(parts), with_cores))
}
