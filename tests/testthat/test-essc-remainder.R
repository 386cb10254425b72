every_level <- c("vertex", "group", "likely")

# The communities that are mostly from outside the first `size` vertices.
n_false <- function(fit, size) {
  sum(vapply(fit$communities, \(set) mean(set > size) > 0.5, NA))
}

# Blocks of these `sizes`, then noise. Pairs inside are `kappa` times as likely to be joined.
beside_noise <- function(sizes, n, chance, kappa, spread = 0) {
  block <- c(rep(seq_along(sizes), sizes), -seq_len(n - sum(sizes)))
  activity <- rlnorm(n, -spread^2 / 2, spread)
  chances <- chance * outer(activity, activity) * ifelse(outer(block, block, "=="), kappa, 1)
  half <- (runif(n^2) < chances) * upper.tri(chances)
  half + t(half)
}

test_that("the rest beside a dense block is not reported, and the block still is", {
  skip_on_cran()
  withr::local_seed(1)
  for (k in 1:4) {
    a <- beside_noise(300, 1000, 0.01, 30)
    weighted <- a * rlnorm(length(a))
    for (level in every_level) {
      expect_equal(n_false(essc(a, evidence = level), 300), 0)
      expect_equal(n_false(quietly(essc(weighted, evidence = level, strengths = TRUE)), 300), 0)
    }
    expect_gt(essc_compare(essc(a, evidence = "likely"), list(1:300), "jaccard"), 0.85)
    expect_equal(n_false(essc_tree(a), 300), 0)
  }
})

test_that("nor are chance clumps, hubs, or noise joined to one of several blocks", {
  skip_on_cran()
  withr::local_seed(1)
  designs <- list(
    list(500, 1000, 0.005, 30), list(rep(100, 5), 1500, 0.0125, 40),
    list(400, 1400, 0.0065, 30, 1), list(200, 1000, 0.02, 10)
  )
  for (design in rep(designs, 2)) {
    a <- do.call(beside_noise, design)
    for (level in every_level) expect_equal(n_false(essc(a, evidence = level), sum(design[[1]])), 0)
  }
})

test_that("nor is a small community padded with background", {
  withr::local_seed(1)
  for (k in 1:8) {
    g <- essc_sample_lfr(2000, 50, 0.1, background_share = 0.5)
    is_background <- !igraph::V(g)$name %in% unlist(g$truth)
    shares <- vapply(essc(g, evidence = "group")$communities, \(set) mean(is_background[set]), 0)
    expect_lt(max(shares), 0.5)
  }
})

test_that("in a two-mode network the rest is refused, and a sparser true group is not", {
  withr::local_seed(1)
  draw <- function(inside, rest, between) {
    chances <- matrix(between, 120, 3000)
    chances[1:40, 1:1000] <- inside
    chances[-(1:40), -(1:1000)] <- rest
    essc_two_mode(matrix(runif(length(chances)), 120) < chances)
  }
  halves <- list(c(1:40, 121:1120), c(41:120, 1121:3120))
  expect_identical(essc_test(draw(0.3, 0.05, 0.05), halves)$reason, c(NA, "remainder"))
  g <- draw(0.19, 0.06, 0.03)
  expect_identical(essc_test(g, halves)$significant, c(TRUE, TRUE))
  expect_identical(essc_test(igraph::as_adjacency_matrix(g), halves), essc_test(g, halves))
})

test_that("a sparse true group stays beside a dense one", {
  chances <- matrix(0.01, 3, 3) + diag(c(0.29, 0.3, 0))
  g <- withr::with_seed(1, igraph::sample_sbm(1000, chances, c(300, 50, 650)))
  fit <- essc(g, evidence = "group")
  expect_length(fit$communities, 2)
  expect_gt(essc_compare(fit, list(1:300, 301:350), "jaccard"), 0.8)
})

test_that("essc_test() and essc_search() say why a set is not significant", {
  a <- withr::with_seed(1, beside_noise(300, 1000, 0.01, 30))
  tested <- essc_test(a, list(1:300, 301:1000, seq(1, 1000, 2)))
  expect_identical(tested$significant, c(TRUE, FALSE, FALSE))
  expect_identical(tested$reason, c(NA, "remainder", "chance"))
  expect_equal(tested$log10_e_value[2], oracle_ln_e(a, 1:300) / log(10))
  search <- essc_search(a, 301:1000)
  expect_identical(search$reason, "remainder")
  expect_match(printed(search), "no denser inside than outward")
})

test_that("verdicts agree with plain R, with isolated vertices and on two sides", {
  skip_on_cran()
  reasons <- character()
  for (seed in 1:80) {
    a <- random_multigraph(seed)
    if (seed %% 4 == 0) a <- a * outer(seq_len(nrow(a)), seq_len(nrow(a)), \(u, v) (u + v) %% 2)
    sets <- oracle_seeds(a)
    sets <- Filter(length, c(sets, lapply(sets, setdiff, x = seq_len(nrow(a)))))
    remainders <- oracle_remainders(a, 0.05, sets)
    tested <- counted(a, sets, find = essc_test)
    expected <- vapply(sets, oracle_accepts, NA, a = a, alpha = 0.05, remainders = remainders)
    expect_identical(tested$significant, expected, info = seed)
    reasons <- c(reasons, tested$reason)
  }
  expect_gt(min(table(reasons, useNA = "always")), 40)
})

test_that("the default fits of the paper's networks and DBLP keep their sizes", {
  skip_on_cran()
  expected <- list(
    caltech = c(12, 214), polblogs = c(3, 558), facebook = c(9, 51), enron = c(886, 22671),
    dblp = c(12638, 111277)
  )
  for (name in names(expected)) {
    fit <- essc(read_network(name))
    expect_equal(unname(lengths(fit[c("communities", "background")])), expected[[name]])
  }
  g <- read_labelled("labelled", "senate115_bills")
  expect_gt(essc_compare(essc(g, evidence = "likely"), g$truth, "f1"), 0.87)
})

test_that("a group that holds most of the edges is found by its degrees", {
  withr::local_seed(1)
  for (share in c(0.4, 0.5)) {
    g <- essc_sample_embedded(2000, 40, share)
    for (level in c("group", "likely")) {
      fit <- essc(g, evidence = level)
      expect_length(fit$communities, 1)
      expect_gt(essc_compare(fit, g$truth, "jaccard"), 0.9)
    }
  }
})

test_that("a few edges inside a side change no verdict", {
  withr::local_seed(1)
  chances <- matrix(0.03, 120, 3000)
  chances[1:40, 1:1000] <- 0.19
  chances[-(1:40), -(1:1000)] <- 0.06
  g <- essc_two_mode(matrix(runif(length(chances)), 120) < chances)
  halves <- list(c(1:40, 121:1120), c(41:120, 1121:3120))
  strays <- list(1:2, c(1, 50), c(121, 3000), c(sample(120, 20), sample(121:3120, 20)))
  for (ends in strays) {
    expect_identical(essc_test(igraph::add_edges(g, ends), halves)$significant, c(TRUE, TRUE))
  }
  fit <- essc(igraph::add_edges(g, 1:2), evidence = "likely")
  expect_identical(fit$side, igraph::V(g)$type)
  withr::local_pdf(NULL)
  expect_silent(plot(fit, igraph::add_edges(g, 1:2)))
})
