# Calls every method, and returns the sizes of what they give.
use_every_method <- function(fit, g) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (type in c("network", "matrix", "sizes")) plot(fit, g, type = type)
  partitions <- lapply(c("singletons", "one", "nearest"), essc::as_communities, fit = fit, g = g)
  list(
    lines = length(utils::capture.output(print(fit), print(summary(fit)))),
    communities = c(
      essc::glance(fit)$n_communities, nrow(essc::tidy(fit)), length(igraph::groups(fit)),
      ncol(essc::essc_indicator(fit)), nrow(essc::essc_test(g, fit))
    ),
    vertices = c(
      nrow(essc::augment(fit)), length(igraph::membership(fit)),
      lengths(lapply(partitions, igraph::membership))
    ),
    memberships = nrow(as.data.frame(fit))
  )
}

expect_methods_work <- function(fit, sizes) {
  expect_lte(sizes$lines, 20)
  expect_equal(sizes$communities, rep(length(fit$communities), 5))
  expect_equal(sizes$vertices, rep(length(fit$membership), 5))
  expect_equal(sizes$memberships, sum(lengths(fit$communities)))
}

test_that("every method works on empty fits", {
  graphs <- lapply(c(0, 1, 5, 4000), igraph::make_empty_graph, directed = FALSE)
  for (g in c(graphs, list(karate(), matrix(0, 0, 0), data.frame(from = "a", to = "b")[0, ]))) {
    fit <- essc(g)
    expect_length(fit$communities, 0)
    expect_methods_work(fit, expect_silent(use_every_method(fit, g)))
  }
})

test_that("a stored fit of format 1 works with every method in a new session", {
  stored <- readRDS(test_path("fixtures", "fit-1.rds"))
  expect_identical(stored$fit$format_version, 1L)
  expect_equal(tidy(stored$fit)[2:5], essc_test(stored$edges, stored$fit)[2:5])
  expect_identical(names(as_current(stored$fit)), names(essc(stored$edges)))
  skip_unless_installed()
  sizes <- callr::r(
    function(path, use) {
      loadNamespace("essc")
      stored <- readRDS(path)
      use(stored$fit, stored$edges)
    },
    list(test_path("fixtures", "fit-1.rds"), rlang::set_env(use_every_method, globalenv()))
  )
  expect_methods_work(stored$fit, sizes)
})

test_that("every method works on the fit of a million edges", {
  g <- read_network("dblp")
  fit <- essc(g)
  expect_gt(length(fit$communities), 10000)
  expect_methods_work(fit, use_every_method(fit, g))
})

test_that("a fit is plain data that igraph does not mistake for its own", {
  fit <- essc(planted_graph())
  expect_true(all(rapply(unclass(fit), is.atomic)))
  expect_null(fit$modularity)
  expect_identical(class(fit), "essc")
})
