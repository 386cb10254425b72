weighted_lfr <- function(mu = 0.5, mu_weights = 0.2, ..., n = 1000) {
  withr::with_seed(1, essc_sample_lfr(n, 20, mu, mu_weights = mu_weights, ...))
}

# Each edge's kind, from a dense table of memberships.
edge_kinds <- function(g) {
  held <- sapply(g$truth, \(set) igraph::V(g)$name %in% set)
  ends <- igraph::as_edgelist(g, names = FALSE)
  kind <- ifelse(rowSums(held[ends[, 1], ] & held[ends[, 2], ]) > 0, "inside", "between")
  replace(kind, rowSums(held)[ends[, 1]] == 0 | rowSums(held)[ends[, 2]] == 0, "background")
}

test_that("weights have their own mixing, with overlap and background too", {
  for (mu_weights in c(0.1, 0.8)) {
    g <- weighted_lfr(0.5, mu_weights, overlap_share = 0.4, background_share = 0.2)
    weights <- split(igraph::E(g)$weight, edge_kinds(g))
    expect_equal(sum(weights$between) / sum(weights$between, weights$inside), mu_weights)
    expect_equal(mean(unlist(weights)), 1)
    expect_gt(min(unlist(weights)), 0)
    expect_equal(mean(weights$background), 1, tolerance = 0.2)
  }
})

test_that("weights follow the degrees, with the stated noise, and say nothing at mu", {
  g <- weighted_lfr(0.5, 0.5)
  ends <- igraph::as_edgelist(g, names = FALSE)
  log_degrees <- rowSums(matrix(log(igraph::degree(g))[ends], ncol = 2))
  model <- lm(log(igraph::E(g)$weight) ~ log_degrees + edge_kinds(g))
  expect_equal(coef(model)[[2]], 0.5, tolerance = 0.05)
  expect_lt(abs(coef(model)[[3]]), 0.05)
  expect_equal(sigma(model), 0.5, tolerance = 0.05)
})

test_that("weights leave the edges and the truth as they are", {
  plain <- weighted_lfr(mu_weights = NULL)
  expect_identical(igraph::edge_attr_names(plain), character())
  expect_identical(igraph::as_edgelist(weighted_lfr()), igraph::as_edgelist(plain))
  expect_identical(weighted_lfr()$truth, plain$truth)
})

test_that("a call without weights draws the graph, and the random numbers, of version 0.1.0", {
  withr::local_seed(1)
  g <- essc_sample_lfr(500, 20, 0.3, overlap_share = 0.1, background_share = 0.2)
  ends <- igraph::as_edgelist(g, names = FALSE)
  expect_equal(c(nrow(ends), sum(ends[, 1] * ends[, 2])), c(4991, 309666575), tolerance = 0)
  expect_identical(runif(1), withr::with_seed(1, runif(3)[3]))
})

test_that("a mixing of weights that the edges cannot carry is refused", {
  expect_refusal(weighted_lfr(0, 0.2), "parameters", "between communities, where there is no edge")
  expect_refusal(weighted_lfr(1, 0.2), "parameters", "inside communities, where there is no edge")
  expect_refusal(weighted_lfr(0.3, 0), "parameters", "no weight for the edges between")
  expect_refusal(weighted_lfr(0.3, 1), "parameters", "no weight for the edges inside")
  expect_refusal(weighted_lfr(0.3, NA), "argument", "`mu_weights` must be one number from 0 to 1")
  expect_equal(mean(igraph::E(weighted_lfr(0, 0))$weight), 1)
})
