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
