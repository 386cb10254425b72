named_cliques <- function() {
  igraph::set_vertex_attr(linked_cliques(c(15, 14, 13)), "name", value = paste0("g", 1:42))
}

test_that("names that the network lacks are left out, with one message", {
  g <- named_cliques()
  genes <- c("g1", "G2", "g3", "g40", "oops")
  calls <- list(
    \(x) essc(g, seeds = as.list(x))$communities, \(x) essc_test(g, list(x)),
    \(x) essc_search(g, x), \(x) essc_profile(essc(g), list(mine = x))
  )
  for (call in calls) {
    said <- capture_messages(result <- call(genes))
    expect_match(said[1], 'Left out 2 of the 5 names.*"G2",\\s+"oops"')
    expect_length(grep("Left out", said), 1)
    expect_identical(result, quietly(call(genes[c(1, 3, 4)])))
    expect_refusal(call(c("G2", "oops")), "vertex", "None of its names matches")
  }
})

test_that("a fit from seeds says which communities hold them", {
  fit <- essc(named_cliques(), seeds = list("g1", "g2", "g40"))
  expect_identical(tidy(fit)$n_seeds, 2:1)
  expect_identical(subset(augment(fit), seed)$vertex, c("g1", "g2", "g40"))
  expect_identical(subset(as.data.frame(fit), seed)$community, c(1L, 1L, 2L))
  expect_match(printed(fit), "Seeds: 3 of 3 kept, in communities 1, 2")
  expect_null(essc(named_cliques())[["seeds"]])
})

test_that("a search that lost most of its seeds, or its only one, says so", {
  g <- igraph::add_vertices(with_leaves(linked_cliques(c(15, 14, 13)), 1), 20)
  g <- igraph::add_edges(g, rbind(43, c(2:8, 16:19, 30:33)))
  expect_message(found <- essc_search(g, c(1:9, 44:53)), "lost most of its seeds: 9 of 19")
  expect_identical(found$n_kept, 9L)
  table <- tidy(found)
  expect_identical(table$vertex, c(1:15, 44:53))
  expect_identical(cbind(table$member, table$seed), cbind(1:25 <= 15, !1:25 %in% 10:15))
  expect_equal(table$p_value, c(essc_pvalues(g, list(1:15))[1:15], rep(NA, 10)))
  # Half of this vertex's neighbours are in the first clique, and the others have no other edge.
  drifter <- igraph::add_edges(linked_cliques(c(20, 19, 18, 1)), rbind(58, 1:12))
  drifter <- with_leaves(drifter, rep(58, 12))
  expect_message(found <- essc_search(drifter, 58), "its only seed")
  expect_identical(found$community, 1:20)
  expect_match(printed(essc_search(g, 50)), "0 of 1 kept (1 lost)", fixed = TRUE)
  expect_message(essc(g, seeds = list(c(1:9, 44:53))), class = "essc_message_lost_seeds")
  expect_silent(essc_search(g, c(1:9, 44)))
})
