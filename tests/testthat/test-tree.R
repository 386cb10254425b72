# Eighteen groups of four. Each has more edges than all the later ones, which prefer each other.
chained_counts <- function() {
  group <- rep(1:18, each = 4)
  a <- round(4e13 * outer(50^-group, 50^-group) * 625^outer(group, group, pmin))
  a - diag(diag(a))
}

test_that("years and classes are found, and random classes have no children", {
  tree <- essc_tree(nested_graph())
  expect_identical(sets_of(tree), c(blocks_of(270, 90), blocks_of(270, 30)))
  expect_identical(tree$parent, c(NA, NA, NA, rep(1:3, each = 3)))
  expect_identical(tree$depth, rep(1:2, c(3, 9)))
  expect_identical(names(tree$communities[[5]]), paste0("v", 31:60))
  expect_identical(sets_of(essc_tree(nested_graph(), max_depth = 1)), blocks_of(270, 90))
})

test_that("children are the fit of their parent alone, and pass the E-value there", {
  skip_on_cran()
  n_children <- 0
  graphs <- c(lapply(1:20, fringed_multigraph), list(dense(nested_graph(2))))
  for (a in graphs) {
    tree <- counted(a, resolution = 0.2, find = essc_tree)
    for (k in seq_along(tree$parent)) {
      members <- tree$communities[[k]]
      inside <- a[members, members]
      sets <- counted(inside, evidence = "likely")$communities
      sets <- sets[lengths(sets) <= 0.9 * length(members)]
      at <- which(tree$parent == k)
      expect_identical(tree$communities[at], lapply(sets, \(set) members[set]))
      ln_e <- vapply(sets, oracle_ln_e, 0, a = inside)
      expect_equal(tidy(tree)$log10_e_value[at], ln_e / log(10))
      expect_true(all(ln_e <= log(0.05), tree$depth[at] == tree$depth[k] + 1))
      n_children <- n_children + length(at)
    }
  }
  expect_gt(n_children, 20)
})

test_that("noise gives an empty tree, and at most 2% of random communities get children", {
  withr::local_seed(1)
  for (k in 1:20) {
    expect_length(essc_tree(essc_sample_null(500, k + 2, null_models[k %% 2 + 1]))$parent, 0)
  }
  tree <- essc_tree(igraph::sample_sbm(6000, diag(0.4, 200) + 2e-4, rep(30, 200)))
  expect_equal(sum(tree$depth == 1), 200)
  expect_lte(mean(tidy(tree)$n_children > 0), 0.02)
})

test_that("the top of the tree is the fit with likely members", {
  same <- function(g, ...) {
    expect_identical(essc_cut(essc_tree(g, ...), 1), essc(g, ..., evidence = "likely"))
  }
  same(planted_graph())
  same(nested_graph(), 0.01, null = "poisson", resolution = 0.5, max_overlap = 0.3)
  same(similarity_graph(), strengths = TRUE)
  same(essc_two_mode(visits()))
  same(igraph::make_empty_graph(3, directed = FALSE))
  for (seed in 1:20) silently(same(fringed_multigraph(seed), weights = TRUE))
})

test_that("a tree does not depend on threads", {
  year <- rep(1:12, each = 3)
  chances <- 0.002 + 0.2 * outer(year, year, "==") + diag(0.45, 36)
  g <- withr::with_seed(1, igraph::sample_sbm(1080, chances, rep(30, 36)))
  for (strengths in list(NULL, withr::with_seed(1, rexp(igraph::ecount(g))))) {
    tree <- essc_tree(g, strengths = strengths, threads = 1)
    expect_gt(sum(tree$depth == 2), 12)
    for (threads in thread_counts()) {
      expect_identical(essc_tree(g, strengths = strengths, threads = threads), tree)
    }
  }
})

test_that("levels that only the strengths show are found, with the scores of the whole", {
  g <- igraph::make_full_graph(160)
  ends <- igraph::as_edgelist(g) - 1
  shares <- \(size) ends[, 1] %/% size == ends[, 2] %/% size
  weight <- withr::with_seed(1, rlnorm(nrow(ends), 6 * shares(80) + 3 * shares(40)))
  tree <- essc_tree(g, strengths = weight)
  expect_identical(sets_of(tree), c(blocks_of(160, 80), blocks_of(160, 40)))
  scores <- oracle_scores(strength_matrix(g, weight))[1:80, 1:80]
  expected <- vapply(1:40, oracle_strength_p, 0, scores = scores, set = 1:40)
  expect_equal(log(essc_cut(tree, 2)$p_values[[1]]), log(expected), tolerance = 1e-4)
})

test_that("a long chain of nested sets is followed to its end", {
  tree <- counted(chained_counts(), find = essc_tree)
  holds_last <- vapply(tree$communities, is.element, NA, el = 72)
  expect_identical(tree$communities[holds_last], lapply(c(8 * 1:8 + 1, 69), seq, to = 72))
  expect_identical(tree$depth[holds_last], 1:9)
  expect_identical(max(counted(chained_counts(), max_depth = 5, find = essc_tree)$depth), 5L)
  expect_match(printed(tree), "3 at depth 3, 17 deeper")
})

test_that("no method recurses on the depth", {
  skip_on_cran()
  # No network that fits in memory is this deep, so one community is repeated.
  tree <- essc_tree(two_cliques())
  rows <- rep(1, 1500)
  fields <- c("communities", "log_p_values", "core")
  tree[fields] <- lapply(tree[fields], `[`, rows)
  tree$statistics <- tree$statistics[rows, ]
  tree$parent <- c(NA, 1:1499)
  tree$depth <- depths(tree$parent)
  withr::local_options(expressions = 1000)
  expect_identical(tidy(tree)$depth, 1:1500)
  expect_match(printed(tree), "1,497 deeper")
  expect_identical(essc_cut(tree, Inf)$communities, list(1:15))
  expect_equal(nrow(ggplot2::autoplot(tree)$data), 1500)
})

test_that("a cut has one depth and the shallower leaves, and is a full fit", {
  skip_on_cran()
  clique <- igraph::set_vertex_attr(igraph::make_full_graph(40), "name", value = paste0("c", 1:40))
  g <- igraph::disjoint_union(nested_graph(), clique)
  tree <- essc_tree(g)
  cut <- essc_cut(tree, 2)
  expect_identical(sets_of(cut), c(list(271:310), blocks_of(270, 30)))
  expect_identical(unname(cut$membership), rep(c(2:10, 1L), c(rep(30, 9), 40)))
  expect_identical(essc_cut(tree, Inf), cut)
  expect_identical(names(cut), names(essc(g)))
  expect_methods_work(cut, expect_silent(use_every_method(cut, g)))
  expect_match(printed(cut), "a tree cut at depth 2")
  expect_equal(essc_compare(cut, cut$membership), 1)
  expect_identical(essc(g, seeds = cut), essc(g, seeds = cut$communities))

  a <- dense(g)
  expect_equal(unname(cut$p_values[[2]]), oracle_p(a[1:90, 1:90], 1:30)[1:30])
  expect_equal(unname(essc_pvalues(g, cut)[, 2]), oracle_p(a, 1:30))
})

test_that("bad depths and other objects are refused", {
  skip_on_cran()
  tree <- essc_tree(two_cliques())
  for (depth in list(0, 1.5, NA, "1", 1:2, -Inf)) {
    expect_refusal(essc_cut(tree, depth), "argument", "`depth` must be one whole number")
    expect_refusal(essc_tree(karate(), max_depth = depth), "argument", "`max_depth` must be")
  }
  expect_refusal(essc_cut(essc(karate()), 1), "argument", "a result of `essc_tree()`")
  expect_refusal(essc_test(two_cliques(), tree), "argument", "essc_cut()")
  expect_refusal(as_communities(tree, two_cliques()), "argument", "essc_cut()")
  expect_refusal(plot(tree, two_cliques()), "argument", "Leave it out")
})

test_that("both levels of the planted networks score 0.90", {
  skip_on_cran()
  score <- function(g, name) {
    coarse <- read_truth("planted-nested", name, file = "truth-coarse.tsv")
    sets <- essc_tree(g)$communities
    mean(c(best_match(sets, g$truth), best_match(sets, coarse)))
  }
  expect_gte(mean_over("planted-nested", 5, score), 0.9)
})

test_that("on labelled networks the tree scores 0.68, above all of Louvain's levels", {
  skip_on_cran()
  withr::local_seed(1)
  means <- mean_over("labelled", 25, except = two_mode_networks, function(g, name) {
    levels <- igraph::cluster_louvain(g, weights = NA)$memberships
    louvain <- unlist(lapply(asplit(levels, 1), \(x) split(seq_along(x), x)), recursive = FALSE)
    vapply(list(essc = essc_tree(g)$communities, louvain = louvain), best_match, 0, g$truth)
  })
  expect_gte(means[["essc"]], 0.68)
  expect_gt(means[["essc"]], means[["louvain"]])
})
