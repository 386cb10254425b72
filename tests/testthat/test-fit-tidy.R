test_that("the tables agree with igraph's counts and with each other", {
  g <- planted_graph()
  fit <- essc(g)
  held <- as.matrix(essc_indicator(fit))
  expect_equal(unname(held), sapply(fit$communities, \(set) 1:300 %in% set) + 0)
  inside <- vapply(fit$communities, \(set) igraph::ecount(igraph::induced_subgraph(g, set)), 0)

  table <- tidy(fit)
  expect_named(table, c(
    "community", "size", "edges", "expected_edges", "log10_e_value", "n_shared", "status"
  ))
  expect_equal(table$edges, inside)
  expect_equal(table$n_shared, unname(colSums(held[rowSums(held) > 1, ])))
  expect_gt(sum(table$n_shared), 0)

  p <- essc_pvalues(g, fit)
  expect_equal(as.list(augment(fit)), list(
    vertex = igraph::V(g)$name, degree = unname(igraph::degree(g)),
    community = unname(fit$membership), n_memberships = unname(rowSums(held)),
    p_value = p[cbind(1:300, fit$membership)]
  ))
  expect_equal(as.data.frame(fit), data.frame(
    vertex = rownames(p)[row(p)[held == 1]], community = col(p)[held == 1], p_value = p[held == 1]
  ))
  expect_equal(glance(fit)$mean_memberships, sum(held) / sum(rowSums(held) > 0))
  expect_equal(glance(fit)$mean_degree_background, mean(igraph::degree(g, fit$background)))
  expect_identical(as.list(summary(fit)), as.list(glance(fit)))
})

test_that("unnamed vertices are given by position", {
  expect_identical(augment(essc(two_cliques()))$vertex, 1:30)
  expect_refusal(essc_indicator(karate()), "argument", "must be a result of `essc()`")
})

test_that("the tables tell core members from likely ones", {
  fit <- essc(with_leaves(two_cliques(), 1:10), evidence = "likely")
  expect_equal(as.list(tidy(fit)[c("size", "n_core")]), list(size = c(25, 15), n_core = c(15, 15)))
  expect_identical(augment(fit)$core, 1:40 <= 30)
  members <- as.data.frame(fit)
  expect_identical(members$core, members$vertex <= 30)
  fit <- essc(planted_graph(), evidence = "likely")
  expect_identical(is.na(augment(fit)$core), is.na(unname(fit$membership)))
})

test_that("the tables of a bipartite graph give each vertex's side", {
  g <- essc_two_mode(visits())
  side_of <- \(vertex) ifelse(startsWith(vertex, "bee"), "column", "row")
  tables <- list(augment(essc(g)), as.data.frame(essc(g)), as.data.frame(essc_tree(g)))
  for (table in tables) expect_identical(table$side, side_of(table$vertex))
  # A `type` that edges do not respect is some other attribute.
  typed <- igraph::set_vertex_attr(two_cliques(), "type", value = 1:30 > 15)
  expect_false("side" %in% names(augment(essc(typed))))
})

test_that("the tables and the print say which members are significant on their own", {
  club <- essc(karate(), evidence = "likely")
  expect_identical(augment(club)$core, rep(TRUE, 34))
  expect_identical(augment(club)$significant, rep(FALSE, 34))
  expect_match(printed(club), "0 vertices \\(0.0%\\) significant on their own")

  g <- with_leaves(planted_graph(), 1:100)
  fit <- essc(g, evidence = "likely")
  passing <- lapply(fit$p_values, \(p) unname(p.adjust(p, "BH", n = 400) <= 0.05))
  expect_identical(as.data.frame(fit)$significant, unlist(passing))
  expect_identical(tidy(fit)$n_significant, vapply(passing, sum, 0L))
  expect_setequal(unlist(passing), c(TRUE, FALSE))
  expect_identical(tidy(essc_tree(g, max_depth = 1))$n_significant, tidy(fit)$n_significant)
})

test_that("augment() joins `data` on, by name where it has the names", {
  fit <- essc(block_edges())
  table <- augment(fit)
  joined <- augment(fit, data = data.frame(age = 21:80))
  expect_identical(joined, tibble::tibble(age = 21:80, table))
  order <- c(31:60, 1:30)
  ids <- table$vertex[order]
  for (data in list(data.frame(who = ids), data.frame(vertex = ids), data.frame(row.names = ids))) {
    expect_identical(augment(fit, data)[names(table)], table[order, ])
  }
  expect_identical(augment(fit, data.frame(degree = rep("BA", 60)))$degree_data, rep("BA", 60))
  expect_refusal(augment(fit, data.frame(age = 1:3)), "mismatch", "has 3 rows")
  expect_refusal(augment(fit, 1:60), "argument", "must be a data frame")
  expect_refusal(augment(fit, data.frame(who = replace(ids, 7, "V"))), "vertex", "row 7")
  graph <- igraph::graph_from_data_frame(block_edges(), vertices = data.frame(ids, age = order))
  expect_identical(augment(fit, graph)$vertex, ids)
  numbered <- essc(contacts()[2:3])
  expect_identical(augment(numbered, data.frame(rank = 60:1, id = order))$vertex, paste(order))
  expect_identical(augment(essc(two_cliques()), data.frame(vertex = 30:1))$community[1], 2L)
})
