fixture <- function(name) {
  test_path("fixtures", paste0(name, ".rds"))
}

test_that("a fit of format 1 migrates to the fit that is made today", {
  stored <- readRDS(fixture("fit-1"))
  expect_identical(stored$fit$format_version, 1L)
  expect_equal(as_current(stored$fit), essc(stored$edges))
  expect_equal(tidy(stored$fit)[2:5], essc_test(stored$edges, stored$fit)[2:5])
})

test_that("a fit of format 2 keeps its cores, sides and strengths", {
  stored <- readRDS(fixture("fit-2"))
  expect_identical(stored$fit$format_version, 2L)
  expect_equal(tidy(stored$fit)[2:5], essc_test(stored$edges, stored$fit)[2:5])
  vertices <- augment(stored$fit)
  expect_setequal(na.omit(vertices$core), c(TRUE, FALSE))
  expect_identical(vertices$side == "column", startsWith(vertices$vertex, "bee"))
})

test_that("a fit of format 3 keeps its adaptive scoring", {
  stored <- readRDS(fixture("fit-3"))
  expect_identical(stored$fit$format_version, 3L)
  expect_equal(tidy(stored$fit)[2:5], essc_test(stored$edges, stored$fit)[2:5])
})

test_that("a tree of format 1 keeps its cuts by depth, and asks for a new fit for the rest", {
  stored <- readRDS(fixture("tree-1"))
  today <- essc_tree(stored$edges)
  expect_equal(as_current(stored$tree), replace(today, "scales", list(NULL)))
  for (depth in 1:2) expect_equal(essc_cut(stored$tree, depth), essc_cut(today, depth))
  needs_links <- list(
    \(x) essc_cut(x, k = 2), \(x) essc_cut(x, 1, min_size = 5), as.hclust, as.dendrogram,
    \(x) plot(x, type = "scales")
  )
  for (use in needs_links) expect_refusal(use(stored$tree), "format", "run `essc_tree()` again")
})

test_that("a stored tree of format 2 is cut at any scale", {
  stored <- readRDS(fixture("tree-2"))
  expect_identical(stored$tree$format_version, 2L)
  expect_equal(essc_cut(stored$tree, k = 5), essc_cut(essc_tree(stored$edges), k = 5))
})

test_that("stored fits work with every method in a new session", {
  for (name in c("fit-1", "fit-2", "fit-3")) {
    sizes <- in_new_session(fixture(name), \(stored, use) use(stored$fit, stored$edges))
    expect_methods_work(readRDS(fixture(name))$fit, sizes)
  }
})

test_that("a stored tree of format 1 works in a new session", {
  tree <- readRDS(fixture("tree-1"))$tree
  expect_identical(tree$format_version, 1L)
  expect_true(all(rapply(unclass(tree), is.atomic)))
  used <- in_new_session(fixture("tree-1"), function(stored, use) {
    tree <- stored$tree
    list(
      heading = utils::capture.output(print(tree))[2],
      rows = vapply(list(essc::tidy(tree), as.data.frame(tree), ggplot2::autoplot(tree)$data),
        nrow, 0
      ),
      cut = use(essc::essc_cut(tree, 2), stored$edges)
    )
  })
  expect_identical(used$heading, "12 communities: 3 at depth 1, 9 at depth 2")
  expect_equal(used$rows, c(12, 540, 12))
  expect_methods_work(essc_cut(tree, 2), used$cut)
})

test_that("the fixtures have every field of today's formats", {
  fields <- \(x) list(names(x), names(x$settings), names(x$graph), names(x$statistics))
  fit <- readRDS(fixture(paste0("fit-", current_formats[["essc"]])))$fit
  expect_identical(fields(fit), fields(essc(two_cliques(), evidence = "likely")))
  tree <- readRDS(fixture(paste0("tree-", current_formats[["essc_tree"]])))$tree
  expect_identical(fields(tree), fields(essc_tree(two_cliques())))
})

test_that("a newer or damaged format is refused by everything that takes it", {
  g <- two_cliques()
  of_both <- list(print, tidy, as.data.frame, plot, ggplot2::autoplot)
  of_fit <- list(
    summary, glance, augment, igraph::groups, essc_indicator, \(x) as_communities(x, g),
    \(x) essc_test(g, x), \(x) essc_pvalues(g, x), \(x) essc(g, seeds = x),
    \(x) essc_compare(x, 1:30), \(x) essc_compare(1:30, x)
  )
  fit <- replace(essc(g), "format_version", 99)
  for (use in c(of_both, of_fit)) expect_refusal(use(fit), "format", "Update essc")
  tree <- replace(essc_tree(g), "format_version", 99)
  for (use in c(of_both, \(x) essc_cut(x, 1))) expect_refusal(use(tree), "format", "Update essc")
  for (version in list(NULL, NA, 0, 1.5, "2", 1:2)) {
    fit$format_version <- version
    expect_refusal(tidy(fit), "format", "is damaged")
  }
})

test_that("a stored posterior keeps its probabilities in a new session", {
  stored <- readRDS(fixture("posterior-3"))
  expect_identical(stored$fit$format_version, 3L)
  expect_true(all(rapply(unclass(stored$fit), is.atomic)))
  expect_equal(as.matrix(essc_indicator(stored$fit, probability = TRUE)), stored$probabilities)
  used <- in_new_session(fixture("posterior-3"), \(stored, use) use(stored$fit, stored$edges))
  expect_methods_work(stored$fit, used)
})

test_that("stored stability of format 1 keeps its tables", {
  stored <- readRDS(fixture("stability-1"))
  expect_identical(stored$stability$format_version, 1L)
  expect_equal(tidy(stored$stability), stored$table)
  expect_match(printed(stored$stability), "5 refits")
  expect_equal(nrow(augment(stored$stability)), 120)
  expect_refusal(tidy(replace(stored$stability, "format_version", 2L)), "format", "a newer essc")
})

test_that("stored modules of format 1 keep their tables, scores and picture", {
  stored <- readRDS(fixture("modules-1"))
  expect_identical(stored$fit$format_version, 1L)
  expect_equal(stored$fit, essc_modules(stored$x, adjust = stored$batch))
  expect_equal(predict(stored$fit, stored$x, adjust = stored$batch), stored$fit$scores)
  expect_equal(nrow(layer_of(ggplot2::autoplot(stored$fit), "GeomRect")), 2)
})

test_that("a stored directed fit keeps its roles", {
  stored <- readRDS(fixture("directed-3"))
  expect_equal(stored$fit, essc(stored$arcs, evidence = "likely", directed = TRUE))
  expect_equal(tidy(stored$fit)[2:5], essc_test(stored$arcs, stored$fit)[2:5])
})
