test_that("the NMI matches the worked value", {
  nmi <- essc_compare(list(1:5, 5:8, 9:12), list(1:4, 4:9, 10:12), n = 12)
  expect_equal(round(nmi, 6), 0.586233)
})

test_that("both scores match plain R on random covers", {
  withr::local_seed(1)
  for (k in 1:150) {
    n <- sample(c(7, 31, 101), 1)
    # Tiny sets beside huge ones can explain each other without meeting.
    sizes <- \() sample(c(1, 2, n %/% 3, round(0.6 * n), n - 2), sample(5, 1), TRUE)
    x <- lapply(sizes(), sample.int, n = n)
    y <- lapply(sizes(), sample.int, n = n)
    expect_equal(essc_compare(x, y, n = n), oracle_nmi(x, y, n))
    best <- \(b) max(vapply(x, \(a) length(intersect(a, b)) / length(union(a, b)), 0))
    expect_equal(essc_compare(x, y, "jaccard"), mean(vapply(y, best, 0)))
  }
})

test_that("empty and all-embracing sides have defined scores", {
  for (method in c("nmi", "jaccard")) {
    expect_equal(essc_compare(list(), list(1:3), method, 9), 0)
    expect_equal(essc_compare(list(1:3), list(), method, 9), 0)
    expect_equal(essc_compare(list(), list(), method, 9), 1)
    expect_equal(essc_compare(list(1:9), rep(1, 9), method), 1)
  }
  expect_equal(essc_compare(rep(1, 9), rep(1:3, 3)), 0)
})

test_that("sides are matched by name, in any form and order", {
  g <- planted_graph()
  fit <- essc(g)
  expected <- oracle_nmi(fit$communities, lapply(g$truth, as.integer), 300)
  expect_equal(essc_compare(fit, g$truth), expected)
  expect_equal(essc_compare(g$truth, fit), expected)
  expect_equal(essc_compare(fit$communities, g$truth, n = 300), expected)
  expect_equal(essc_compare(rev(fit$membership), fit$membership), 1)
  expect_equal(essc_compare(rev(fit$membership), fit), essc_compare(fit$membership, fit))
  moved <- essc(igraph::permute(g, 300:1))
  by_name <- lapply(moved$communities, \(set) as.integer(names(set)))
  expect_equal(expect_silent(essc_compare(moved, fit)), oracle_nmi(by_name, fit$communities, 300))
  expect_refusal(essc_compare(g$truth, g$truth), "argument", "`n` is needed")
  expect_refusal(essc_compare(fit, 1:5), "mismatch", "`x` is for 300 vertices")
  expect_refusal(essc_compare(list(1:3), g$truth, n = 300), "vertex", "mix vertex names")
})
