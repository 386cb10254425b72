test_that("group_essc() works in a tidygraph pipeline", {
  skip_if_not_installed("tidygraph")
  g <- igraph::set_edge_attr(planted_graph(), "times", value = 2)
  # dplyr wraps a warning that reaches it in one of its own, so this one is caught inside the verb.
  caught <- list()
  catching <- \(code) {
    withCallingHandlers(code, warning = function(warning) {
      caught <<- c(caught, list(warning))
      invokeRestart("muffleWarning")
    })
  }
  nodes <- tidygraph::as_tbl_graph(g) |>
    tidygraph::mutate(plain = group_essc(0.01), counted = catching(group_essc(weights = times))) |>
    tibble::as_tibble()
  expect_identical(vapply(caught, inherits, NA, "essc_warning_counts"), TRUE)
  expect_identical(nodes$plain, unname(essc(g, 0.01)$membership))
  expect_identical(nodes$counted, unname(silently(essc(g, weights = "times"))$membership))
  expect_refusal(group_essc(), "argument", "inside a tidygraph verb")
})

test_that("group_essc() takes strengths and likely members", {
  skip_if_not_installed("tidygraph")
  nodes <- \(g, ...) tibble::as_tibble(tidygraph::mutate(tidygraph::as_tbl_graph(g), ...))
  found <- nodes(similarity_graph(),
    bare = group_essc(strengths = weight), flag = group_essc(strengths = TRUE),
    logged = group_essc(strengths = log1p(weight), evidence = "likely")
  )
  for (labels in found[-1]) expect_identical(labels, rep(1:3, each = 20))
  found <- nodes(with_leaves(two_cliques(), 1:10),
    strict = group_essc(), likely = group_essc(evidence = "likely")
  )
  expect_identical(found$strict[31:40], rep(NA_integer_, 10))
  expect_identical(found$likely[31:40], found$likely[1:10])
})

test_that("group_essc() works wherever tidygraph's own functions do", {
  skip_if_not_installed("tidygraph")
  g <- tidygraph::as_tbl_graph(two_cliques())
  edges_active <- tidygraph::activate(g, "edges")
  expected <- rep(1:2, each = 15)
  expect_identical(tidygraph::with_graph(edges_active, group_essc()), expected)
  expect_identical(tidygraph::with_graph(g, group_essc(strengths = 1 + 0 * from)), expected)
  expect_equal(igraph::vcount(tidygraph::filter(g, group_essc() == 2)), 15)
  morphed <- tidygraph::mutate(tidygraph::morph(g, tidygraph::to_simple), k = group_essc())
  expect_identical(igraph::V(tidygraph::unmorph(morphed))$k, expected)
  expect_refusal(tidygraph::with_graph(g, group_essc(k = 2)), "argument", "no argument `k`")
  expect_error(tidygraph::mutate(edges_active, k = group_essc()), "with the nodes active")
})
