test_that("conditions name the user's call", {
  expect_identical(rlang::catch_cnd(essc(diag(2) - 1))$call, quote(essc(diag(2) - 1)))
  expect_identical(rlang::catch_cnd(essc_test(diag(3), 1:3))$call, quote(essc_test(diag(3), 1:3)))
  nested <- rlang::catch_cnd(essc(essc_sample_null(-1, 2)))
  expect_identical(nested$call, quote(essc_sample_null(-1, 2)))
})

test_that("a vertex name is text wherever it appears", {
  name <- "%s {x} %n"
  g <- igraph::set_vertex_attr(two_cliques(), "name", value = c(name, 2:30))
  expect_identical(augment(essc(g, seeds = list(name)))$vertex[1], name)
  expect_refusal(essc_search(planted_graph(), name), "vertex", name)
  expect_refusal(essc(g, weights = name), "weights", name)
  padded <- setNames(data.frame(paste0(name, " "), "b"), NULL)
  expect_match(capture_messages(essc(padded)), name, fixed = TRUE)
})
