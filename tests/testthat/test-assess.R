test_that("tails agree with R's to 1e-7, from the mean down to 1e-300, at any size", {
  z <- c(-8, -3, -1, -0.01, 0, 0.001, 0.3, 1, 2, 5, 10, 20, 29, 31, 36)
  total <- 2^40
  for (n in c(1, 2, 7, 40, 300, 4095, 4096, 1e5, 9e5, 1e6, 1e7, 1e9, 1e12)) {
    for (volume in round(total * c(1e-7, 1e-3, 0.03, 0.3, 0.5, 0.9, 0.9999))) {
      p <- volume / total
      k <- unique(c(0:150, n, round(n * p + z %o% sqrt(n * p * c(1 - p, 1)))))
      k <- k[k >= 0 & k <= n]
      expected <- list(
        binomial = pbinom(k - 1, n, p, lower.tail = FALSE),
        poisson = ppois(k - 1, n * p, lower.tail = FALSE)
      )
      for (null in names(expected)) {
        actual <- exp(rs_ln_tail(rep(n, length(k)), k, volume, total, null))
        error <- abs(actual / expected[[null]] - 1)[expected[[null]] >= 1e-300]
        expect_lt(max(error), 1e-7, label = paste(null, n, p))
      }
    }
  }
})

test_that("essc_pvalues() equals pbinom() and ppois() cell by cell", {
  skip_on_cran()
  for (seed in 1:40) {
    a <- random_multigraph(seed)
    sets <- list(1:3, 2:9, seq_len(nrow(a)), integer())
    for (null in c("binomial", "poisson")) {
      actual <- counted(a, sets, null = null, find = essc_pvalues)
      expect_lt(max(abs(actual / sapply(sets, oracle_p, a = a, null = null) - 1)), 1e-9)
    }
  }
})

test_that("a table of p-values is labelled, and refused when too large", {
  g <- planted_graph()
  p <- essc_pvalues(g, list(a = 1:10, b = "7"))
  expect_identical(dimnames(p), list(igraph::V(g)$name, c("a", "b")))
  expect_identical(dim(essc_pvalues(g, list())), c(300L, 0L))
  expect_refusal(essc_pvalues(igraph::make_ring(2e4), 1:2e4), "limit", "at most 12,500 at a time")
})

test_that("essc_test() gives the worked E-value and plain R's statistics", {
  worked <- essc_test(karate(), list(c(1:8, 11:14, 17, 18, 20, 22)))
  expect_equal(worked$edges, 33)
  expect_equal(worked$expected_edges, 76 * 75 / (2 * 155))
  expect_equal(round(worked$log10_e_value, 4), -1.8404)
  for (seed in 1:40) {
    a <- random_multigraph(seed)
    set <- oracle_neighbourhood(a, which.max(rowSums(a)))
    row <- counted(a, list(set), 0.1, find = essc_test)
    expect_equal(row$log10_e_value, oracle_ln_e(a, set) / log(10))
    remainders <- oracle_remainders(a, 0.1, list(set))
    expect_identical(row$significant, oracle_accepts(a, set, 0.1, remainders))
    expect_equal(row$share_passing, mean(set %in% oracle_update(a, set, 0.1)))
  }
})

test_that("a fit supplies its own null and weights", {
  a <- random_multigraph(2)
  fit <- essc(a, null = "poisson", weights = TRUE)
  expect_equal(unname(essc_pvalues(a, fit)[, 1]), oracle_p(a, fit$communities[[1]], "poisson"))
  expect_equal(
    unname(essc_pvalues(a, fit, null = "binomial", weights = NA)[, 1]),
    oracle_p(a > 0, fit$communities[[1]])
  )
})

test_that("Louvain's groups are not significant in noise, but are in Caltech", {
  withr::local_seed(1)
  noise <- igraph::sample_gnm(1000, 5000)
  expect_false(any(essc_test(noise, igraph::cluster_louvain(noise))$significant))
  g <- read_network("caltech")
  expect_gt(mean(essc_test(g, igraph::cluster_louvain(g))$significant), 0.7)
})

test_that("a set named in advance does not pay for a search", {
  g <- withr::with_seed(1, igraph::sample_gnm(400, 2400))
  g <- igraph::simplify(igraph::add_edges(g, rbind(1:11, 2:12)))
  after <- essc_test(g, list(1:12))
  before <- essc_test(g, list(1:12), chosen = "before")
  expect_equal(before$log10_e_value, after$log10_e_value - lchoose(400, 12) / log(10))
  expect_identical(c(after$significant, before$significant), c(FALSE, TRUE))
  expect_refusal(essc_test(g, essc(g), chosen = "before"), "argument", "named in advance")
  expect_refusal(essc_test(g, list(1:12), chosen = "now"), "argument", "`chosen`")
})

test_that("sets named at random pass at about the rate alpha, also beside a dense group", {
  skip_on_cran()
  withr::local_seed(1)
  rate <- function(g, among, ...) {
    sets <- replicate(1000, sample(among, sample(20:150, 1)), simplify = FALSE)
    mean(essc_test(g, sets, chosen = "before", ...)$significant)
  }
  noise <- igraph::sample_gnm(1000, 10000)
  expect_true(findInterval(rate(noise, 1000), c(0.015, 0.07)) == 1)
  expect_lt(rate(noise, 1000, strengths = rlnorm(10000)), 0.07)
  expect_lt(rate(igraph::sample_tree(1000), 1000, strengths = rlnorm(999)), 0.07)
  expect_lt(rate(igraph::sample_sbm(1000, diag(c(0.3, 0)) + 0.02, c(200, 800)), 201:1000), 0.07)
})
