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

# The result of `fun(stored, use)` in a new R process, for the object that `path` holds.
in_new_session <- function(path, fun) {
  skip_unless_installed()
  alone <- \(f) rlang::set_env(f, globalenv())
  run <- function(path, fun, use) {
    loadNamespace("essc")
    fun(readRDS(path), use)
  }
  callr::r(alone(run), list(path, alone(fun), alone(use_every_method)))
}
