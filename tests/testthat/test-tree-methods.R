test_that("a tree prints its top in a few lines, however large it is", {
  expect_snapshot({
    essc_tree(nested_graph())
    essc_tree(linked_cliques(rep(8:17, 120)))
    essc_tree(igraph::make_star(30, "undirected"))
  })
  many <- list(communities = c(list(1:99), as.list(1:20)), parent = c(NA, rep(1, 20)))
  many$depth <- rep(1:2, c(1, 20))
  expect_identical(outline(many), "  1: 99 vertices, holding 1, 1, 1, 1, 1, 15 more")
})

test_that("the tables have a row for each community and for each membership", {
  g <- nested_graph()
  tree <- essc_tree(g)
  table <- tidy(tree)
  expect_equal(as.list(table[1:5]), list(
    community = 1:12, parent = c(NA, NA, NA, rep(1:3, each = 3)), depth = rep(1:2, c(3, 9)),
    n_children = rep(c(3, 0), c(3, 9)), size = rep(c(90, 30), c(3, 9))
  ))
  expect_equal(table$edges, vapply(tree$communities, \(set) sum(dense(g)[set, set]) / 2, 0))

  members <- as.data.frame(tree)
  expect_named(members, c(
    "vertex", "community", "p_value", "core", "parent", "depth", "significant"
  ))
  expect_identical(members$vertex, rep(paste0("v", 1:270), 2))
  expect_identical(members$parent, rep(c(NA, 1:3), c(270, 90, 90, 90)))
  expect_equal(members$p_value[members$depth == 2], as.data.frame(essc_cut(tree, 2))$p_value)
})

test_that("an empty tree has empty tables and cuts", {
  tree <- essc_tree(igraph::make_ring(9))
  full <- essc_tree(two_cliques())
  expect_identical(tidy(tree), tidy(full)[0, ])
  expect_identical(as.data.frame(tree), as.data.frame(full)[0, ])
  expect_identical(essc_cut(tree, 3)$background, 1:9)
})

test_that("a tree's tables agree with its communities, and with its cuts", {
  withr::local_seed(1)
  year <- rep(1:3, each = 3)
  g <- igraph::sample_sbm(270, 0.01 + 0.2 * outer(year, year, "==") + diag(0.45, 9), rep(30, 9))
  g <- igraph::set_vertex_attr(igraph::add_vertices(g, 30), "name", value = paste0("v", 1:300))
  tree <- essc_tree(g)
  expect_equal(
    unlist(glance(tree)),
    c(n_communities = 12, n_top = 3, n_leaves = 9, max_depth = 2, background_share = 0.1)
  )
  expect_equal(summary(tree), data.frame(
    depth = 1:2, n_communities = c(3L, 9L), mean_size = c(90, 30), sd_size = 0, vertex_share = 0.9
  ))
  table <- augment(tree)
  expect_equal(table$top, rep(c(1:3, NA), c(90, 90, 90, 30)))
  expect_equal(table$community, rep(c(4:12, NA), each = 30))
  same <- c("vertex", "degree", "p_value", "core", "significant")
  expect_equal(table[same], augment(essc_cut(tree, depth = 2))[same])
  people <- data.frame(name = paste0("v", 300:1))
  expect_equal(augment(tree, people)$community, rev(table$community))
})

test_that("empty trees, and those of every format, have all the tables", {
  empty <- essc_tree(igraph::make_ring(5))
  expect_equal(nrow(summary(empty)), 0)
  expect_equal(augment(empty)$community, rep(NA_integer_, 5))
  expect_equal(unname(unlist(glance(empty))), c(0, 0, 0, 0, 1))
  for (file in c("tree-1.rds", "tree-2.rds")) {
    tree <- readRDS(test_path("fixtures", file))$tree
    expect_equal(sum(summary(tree)$n_communities), glance(tree)$n_communities)
    expect_equal(mean(is.na(augment(tree)$top)), glance(tree)$background_share)
  }
})
