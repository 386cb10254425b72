test_that("a fit with strengths is refused with other strengths, but not in another unit", {
  g <- similarity_graph()
  fit <- essc(g, strengths = TRUE)
  weight <- igraph::E(g)$weight
  in_hours <- igraph::set_edge_attr(g, "weight", value = weight / 3600)
  expect_identical(essc_test(in_hours, fit), essc_test(g, fit))
  other <- igraph::set_edge_attr(g, "weight", value = rev(weight))
  expect_refusal(essc_test(other, fit), "mismatch", "same strengths")
  expect_refusal(as_communities(fit, other), "mismatch", "same strengths")
})

test_that("a vector of strengths is not kept, and only the plots do without it", {
  g <- similarity_graph()
  weight <- replace(igraph::E(g)$weight, 1:5, 0)
  fit <- essc(g, strengths = weight)
  expect_refusal(essc_pvalues(g, fit), "weights", "Give the same `strengths` again")
  expect_equal(essc_test(g, fit, strengths = weight)[2:5], tidy(fit)[2:5])
  expect_identical(ggplot2::autoplot(fit, g)$data$community, unname(fit$membership))
})

test_that("a fit knows its network with or without the pairs of value 0", {
  for (weight in list(c(0, 1:210 / 7), c(0, rep(1, 210)))) {
    g <- igraph::set_edge_attr(two_cliques(), "weight", value = weight)
    forms <- list(g, strength_matrix(g, weight), igraph::delete_edges(g, 1))
    for (fitted in forms) {
      fit <- essc(fitted, strengths = TRUE)
      for (given in forms) expect_equal(essc_test(given, fit)[2:5], tidy(fit)[2:5])
    }
    expect_refusal(essc_test(igraph::delete_edges(g, 2), fit), "mismatch", "other edges")
  }
})

test_that("sums of stacked strengths tie in any unit, and stored fits with other ties match", {
  stacked <- do.call(rbind, rep(list(block_edges()), 3))
  seconds <- withr::with_seed(1, 20 * sample(6, nrow(stacked), TRUE))
  fit <- essc(stacked, strengths = seconds)
  for (unit in c(60, 3600, 0.007)) expect_identical(essc(stacked, strengths = seconds / unit), fit)

  # Summed beforehand, as the core would, the strengths keep what rounding did to them.
  stacked$weight <- seconds / 60
  sums <- apply(matrix(stacked$weight, ncol = 3), 1, \(x) Reduce(`+`, sort(x)))
  untied <- essc(cbind(block_edges(), weight = sums), strengths = TRUE)
  expect_false(identical(untied$graph$scores, fit$graph$scores))
  expect_equal(essc_test(stacked, untied)$size, tidy(untied)$size)
})
