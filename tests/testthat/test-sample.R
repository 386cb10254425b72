test_that("the embedded community has its size and density", {
  withr::local_seed(1)
  g <- essc_sample_embedded(2000, 40, share = 0.1, kappa = 6)
  expect_equal(lengths(g$truth), 200)
  expect_equal(mean(igraph::degree(g)), 40, tolerance = 0.03)
  expect_true(igraph::is_simple(g))
  inside <- igraph::ecount(igraph::induced_subgraph(g, g$truth[[1]]))
  outside <- (igraph::ecount(g) - inside) / (choose(2000, 2) - choose(200, 2))
  expect_equal(inside / choose(200, 2) / outside, 6, tolerance = 0.1)
  expect_refusal(essc_sample_embedded(100, 40, 0.1), "parameters", "Lower `kappa`")
  expect_refusal(essc_sample_embedded(100, 4, 0.001), "parameters", "Raise `share`")
})

test_that("null networks have their mean degree, and no truth", {
  withr::local_seed(1)
  for (degree in c(10, 100)) {
    graphs <- lapply(null_models, essc_sample_null, n = 2000, mean_degree = degree)
    for (g in graphs) {
      expect_equal(mean(igraph::degree(g)), degree, tolerance = 0.03)
      expect_true(igraph::is_simple(g))
      expect_identical(g$truth, list())
    }
    expect_gt(max(igraph::degree(graphs[[2]])), 4 * degree)
  }
  expect_refusal(essc_sample_null(10, 10), "argument", "at most n - 1 = 9")
  expect_refusal(essc_sample_null(1e10, 10), "limit", "The limits are")
})

test_that("samplers follow set.seed(), and their truth survives permutation", {
  draw <- \(seed) igraph::as_edgelist(planted_graph(seed))
  expect_identical(draw(1), draw(1))
  expect_false(identical(draw(1), draw(2)))
  g <- planted_graph()
  permuted <- igraph::permute(g, withr::with_seed(1, sample(300)))
  expect_equal(essc_test(permuted, permuted$truth), essc_test(g, g$truth))
})
