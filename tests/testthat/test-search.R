test_that("a search takes the same steps as plain R", {
  skip_on_cran()
  statuses <- character()
  for (seed in 1:200) {
    a <- random_multigraph(seed)
    start <- withr::with_seed(seed, sample(nrow(a), sample(2:8, 1)))
    null <- if (seed %% 2 == 0) "poisson" else "binomial"
    expected <- oracle_search(a, start, 0.1, null)
    actual <- quietly(counted(a, start, 0.1, null = null, find = essc_search))
    expect_identical(actual$community, expected$common)
    expect_identical(actual[c("sizes", "status")], expected[c("sizes", "status")])
    statuses <- c(statuses, actual$status)
  }
  expect_setequal(statuses, c("fixed point", "cycle", "empty"))
})

test_that("one vertex stands for itself and its neighbours", {
  steps <- \(x) x[setdiff(names(x), c("seed", "n_kept"))]
  expect_identical(steps(essc_search(two_cliques(), 15)), steps(essc_search(two_cliques(), 1:16)))
  expect_identical(essc_search(two_cliques(), 15)$community, 1:15)
  expect_refusal(essc_search(two_cliques(), integer()), "vertex", "`seed` is empty")
})

test_that("a search prints its steps", {
  expect_snapshot({
    essc_search(two_cliques(), 15)
    essc_search(karate(), 12)
  })
})
