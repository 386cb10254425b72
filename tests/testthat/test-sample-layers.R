test_that("layers have the degree, mixing and persistence that were asked for", {
  withr::local_seed(1)
  g <- essc_sample_layers(4000, 6, n_layers = 3, mu = 0.3, size = 400, persistence = 0.6)
  edges <- igraph::as_data_frame(g)
  expect_equal(c(table(edges$layer)), rep(12000, 3), tolerance = 0.02, ignore_attr = TRUE)
  is_inside <- g$truth[edges$from, 1] == g$truth[edges$to, 1]
  expect_equal(mean(is_inside), 0.7 + 0.3 / 10, tolerance = 0.02)
  pairs <- split(paste(edges$from, edges$to), edges$layer)
  expect_equal(mean(pairs[[3]] %in% pairs[[2]]), 0.6, tolerance = 0.03)
  expect_identical(anyDuplicated(edges), 0L)
})

test_that("each design changes its communities where it says", {
  withr::local_seed(1)
  truth <- \(design) essc_sample_layers(600, 2, design)$truth
  changes <- \(x) unname(which(colSums(matrix(paste(x[, -1]) != paste(x[, -12]), 600)) > 0) + 1)
  expect_length(changes(truth("steady")), 0)
  expect_equal(changes(truth("reshuffled")), c(4, 8))
  expect_equal(changes(truth("events")), c(4, 8))
  drift <- truth("drift")
  expect_equal(mean(drift[, -1] != drift[, -12]), 0.04 * 11 / 12, tolerance = 0.15)
  expect_equal(c(table(apply(truth("kinds"), 2, toString))), rep(4, 3), ignore_attr = TRUE)
  expect_true(all(is.na(truth("none"))))
  expect_refusal(essc_sample_layers(100, 5, "events"), "parameters", "too few")
})
