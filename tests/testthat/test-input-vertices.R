test_that("positions, names and vertex sequences are the same sets", {
  g <- igraph::set_vertex_attr(two_cliques(), "name", value = paste0("v", 1:30))
  expected <- essc_test(g, list(1:15))
  names <- paste0("v", 15:1)
  for (set in list(c(15:1, 3), names, factor(names), igraph::V(g)[1:15], setNames(16:30, names))) {
    expect_identical(essc_test(g, list(set)), expected)
    expect_identical(unname(essc(g, seeds = list(set))$communities[[1]]), 1:15)
  }
})

test_that("communities may be a fit, igraph's, sets or labels", {
  g <- igraph::set_vertex_attr(two_cliques(), "name", value = paste0("v", 1:30))
  labels <- rep(1:2, each = 15)
  expected <- essc_test(g, list(1:15, 16:30))
  shuffled <- setNames(labels, igraph::V(g)$name)[c(11:30, 1:10)]
  for (form in list(essc(g), labels, shuffled, igraph::make_clusters(g, labels))) {
    expect_equal(essc_test(g, form), expected)
  }
  named <- essc_test(g, rep(c("b", NA, "a"), c(5, 15, 10)))
  expect_identical(as.list(named[1:2]), list(community = c("a", "b"), size = c(10L, 5L)))
})

test_that("named positions go by name, whatever else is in the list", {
  g <- igraph::set_vertex_attr(two_cliques(), "name", value = paste0("v", 1:30))
  sets <- essc(g)$communities
  permuted <- igraph::permute(g, c(6:30, 1:5))
  expect_equal(essc_test(permuted, c(sets, list(6:7)))$edges, c(105, 105, 1))
  expect_refusal(essc_test(igraph::delete_vertices(g, "v1"), sets), "vertex", 'has "v1"')
  renamed <- igraph::set_vertex_attr(g, "name", value = paste0("v", c(2:30, 1)))
  expect_refusal(as_communities(essc(g), renamed), "mismatch", "same names on other vertices")
})

test_that("names are looked up as the network's own were read", {
  g <- igraph::set_vertex_attr(two_cliques(), "name", value = 99990 + 1:30)
  expect_equal(essc_test(g, igraph::cluster_louvain(g))$size, c(15, 15))
  expect_equal(essc_compare(igraph::cluster_louvain(g), essc(g)), 1)
  expect_identical(essc_search(g, " 99991 "), essc_search(g, 1))
})

test_that("lists that are not lists of sets are refused", {
  g <- two_cliques()
  expect_refusal(essc_test(g, igraph::components(g)), "argument", "$membership")
  expect_refusal(essc_test(g, essc_search(g, 1)), "argument", "<essc_search>")
})

test_that("unknown and ambiguous vertices are refused", {
  skip_on_cran()
  g <- igraph::set_vertex_attr(igraph::make_ring(3), "name", value = c("a", "a", "b"))
  expect_refusal(essc(g, seeds = list(3, "c")), "vertex", '`seeds[[2]]` has "c"')
  expect_refusal(essc(g, seeds = list("a")), "vertex", "several vertices")
  for (bad in c(0, 4, 1.5, NA)) {
    expect_refusal(essc(g, seeds = list(1, c(1, bad))), "vertex", paste("`seeds[[2]]` has", bad))
  }
  expect_refusal(essc(g, seeds = list(TRUE)), "vertex", "which()")
  expect_refusal(essc_search(karate(), "a"), "vertex", "no vertex names")
  expect_refusal(essc_test(g, 1:2), "mismatch", "2 labels")
})

test_that("a number that is also another vertex's id is pointed out", {
  edges <- data.frame(from = 0:2, to = 1:3)
  expect_message(essc_search(edges, 2), 'id "1"', class = "essc_message_positions")
  expect_silent(essc_search(edges + 1, 2))
  expect_message(essc_compare(essc(edges), list(1:2)), class = "essc_message_positions")
})

test_that("a fit is refused with another graph, but not with another form of its own", {
  g <- two_cliques()
  fit <- essc(g)
  expect_refusal(essc_test(karate(), fit), "mismatch", "That had 30 vertices")
  expect_refusal(as_communities(fit, igraph::permute(g, c(2:30, 1))), "mismatch", "another order")
  expect_refusal(plot(fit, igraph::delete_edges(g, 1)), "mismatch", "other edges")
  expect_identical(essc_test(dense(g), fit), essc_test(g, fit))
})
