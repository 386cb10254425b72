# A table of `n` samples whose modules of these `sizes` each follow one hidden factor, and then
# `n_unrelated` more columns. Loadings are uniform, and a share of them is `negative`. Every two
# factors have the correlation `between`, and a `general` factor loads on every column. The modules
# are in the attribute `truth`.
sample_factors <- function(n, sizes, n_unrelated = 0, loadings = c(0.3, 0.8), negative = 0.2,
                           between = 0, general = 0) {
  normal <- \(columns) matrix(stats::rnorm(n * columns), n)
  module <- rep(seq_along(sizes), sizes)
  factors <- sqrt(1 - between) * normal(length(sizes)) + sqrt(between) * stats::rnorm(n)
  loading <- stats::runif(length(module), loadings[1], loadings[2]) *
    ifelse(stats::runif(length(module)) < negative, -1, 1)
  members <- sweep(factors[, module, drop = FALSE], 2, loading, "*") +
    sweep(normal(length(module)), 2, sqrt(1 - loading^2), "*")
  x <- sqrt(1 - general^2) * cbind(members, normal(n_unrelated)) + general * stats::rnorm(n)
  order <- sample.int(ncol(x))
  structure(x[, order], truth = unname(split(seq_along(order), module[order])))
}
