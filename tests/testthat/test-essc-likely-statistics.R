# Likely members against the model that planted them. Nothing here follows the order of the search.
skip_on_cran()

# A Poisson block model with uneven degrees, in random order. Group 1 is the background, which is
# wired at random, and a degree says nothing of a vertex's group. Of a member's edges to other
# members, the share `inside` is drawn from its own community.
planted_model <- function(sizes, n_background, degree, inside) {
  group <- sample(rep(seq_len(length(sizes) + 1), c(n_background, sizes)))
  n <- length(group)
  activity <- rgamma(n, 4)
  activity <- activity / ave(activity, group)
  rates <- matrix(1, length(sizes) + 1, length(sizes) + 1)
  rates[-1, -1] <- 1 - inside + diag(inside * sum(sizes) / sizes)
  rates <- rates * degree / n
  a <- matrix(rpois(n^2, outer(activity, activity) * rates[group, group]), n)
  a <- a * upper.tri(a)
  list(a = a + t(a), group = group, activity = activity, rates = rates)
}

# The log posterior of each vertex (row) in each group, up to a constant for the row, given the
# true rates and every other vertex's group.
true_log_posterior <- function(model) {
  in_group <- outer(model$group, seq_len(nrow(model$rates)), "==")
  exposure <- model$activity * t(colSums(model$activity * in_group) - t(model$activity * in_group))
  likelihood <- model$a %*% in_group %*% log(model$rates) - exposure %*% model$rates
  sweep(likelihood, 2, log(colSums(in_group)), "+")
}

# A row for each vertex with an edge, in three networks: its true `group`, the group in which the
# fit `placed` it, the model's `best` group, and the log `odds` of its best community against the
# background. A found community stands for the group that most of its members are in.
verdicts <- function(n_background) {
  do.call(rbind, lapply(1:3, function(draw) {
    model <- planted_model(c(100, 120, 140, 160, 180), n_background, degree = 14, inside = 0.8)
    fit <- counted(model$a, evidence = "likely")
    stands_for <- vapply(fit$communities, \(set) which.max(tabulate(model$group[set])), 0L)
    posterior <- true_log_posterior(model)
    data.frame(
      group = model$group,
      placed = ifelse(is.na(fit$membership), 1L, stands_for[fit$membership]),
      in_core = seq_along(model$group) %in% unlist(fit$communities)[unlist(fit$core)],
      best = max.col(posterior, "first"),
      odds = apply(posterior[, -1], 1, max) - posterior[, 1]
    )[fit$degree > 0, ]
  }))
}

expect_true_odds <- function(vertices, members_placed, strangers_left, even_odds_within) {
  fringe <- vertices[!vertices$in_core, ]
  members <- fringe[fringe$odds > log(10), ]
  strangers <- fringe[fringe$odds < -log(10), ]
  expect_gt(min(nrow(members), nrow(strangers)), 100)
  expect_gte(mean(members$placed == members$best), members_placed)
  expect_gte(mean(strangers$placed == 1), strangers_left)

  # The true log odds at which half of the vertices are placed. The ideal is 0.
  curve <- coef(glm(placed > 1 ~ odds, binomial, fringe[abs(fringe$odds) < 6, ]))
  expect_lt(abs(curve[[1]] / curve[[2]]), even_odds_within)
}

expect_few_errors <- function(vertices, above_model, share_of_cores) {
  error <- \(guess) mean(guess != vertices$group)
  cores_only <- ifelse(vertices$in_core, vertices$placed, 1)
  expect_lt(error(vertices$placed), error(vertices$best) + above_model)
  expect_lt(error(vertices$placed), error(cores_only) * share_of_cores)
}

test_that("with a tenth in the background, likely members follow the true odds", {
  withr::local_seed(1)
  vertices <- verdicts(n_background = 80)
  expect_true_odds(vertices, members_placed = 0.94, strangers_left = 0.97, even_odds_within = 0.6)
  expect_few_errors(vertices, above_model = 0.025, share_of_cores = 0.33)
})

# Here the method is cautious: it asks for odds of about 3 to 1.
test_that("with three tenths in the background, likely members stay near the true odds", {
  withr::local_seed(1)
  vertices <- verdicts(n_background = 300)
  expect_true_odds(vertices, members_placed = 0.83, strangers_left = 0.96, even_odds_within = 1.8)
  expect_few_errors(vertices, above_model = 0.11, share_of_cores = 0.6)
})
