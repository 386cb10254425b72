expect_recovered <- function(case, least = 0.95) {
  fits <- list(
    separated(knn_matrix(case$points)), separated(snn_matrix(case$points), strengths = TRUE)
  )
  for (fit in fits) {
    expect_length(fit$communities, max(case$truth))
    expect_gte(essc_compare(fit, case$truth, "f1"), least)
  }
}

test_that("the gap is that of the method in plain R", {
  for (seed in 1:3) {
    withr::local_seed(seed)
    g <- knn_matrix(gaussians(c(260, 200), 4, 5)$points)
    fit <- separated(g)
    expected <- oracle_gap(g, fit$communities[[1]], fit$communities[[2]])
    # A few points change sides after the gap is measured.
    expect_equal(unlist(fit$gaps), c(from = 1, to = 2, expected), tolerance = 0.03)
  }
})

test_that("groups of several shapes and sizes are separated", {
  skip_on_cran()
  withr::local_seed(1)
  expect_recovered(gaussians(c(400, 400), 2, 5))
  expect_recovered(gaussians(c(1500, 80), 10, 7))
  truth <- rep(1:2, 600)
  turn <- runif(1200, 0, pi)
  flip <- c(1, -1)[truth]
  moons <- cbind(truth - 1 + flip * cos(turn), (truth - 1) / 2 + flip * sin(turn))
  expect_recovered(list(points = moons + rnorm(2400, sd = 0.08), truth = truth))
  rings <- truth * cbind(cos(2 * turn), sin(2 * turn))
  expect_recovered(list(points = rings + rnorm(2400, sd = 0.13), truth = truth))
})

test_that("a valley is seen however many points it has", {
  skip_on_cran()
  withr::local_seed(1)
  case <- gaussians(c(30000, 30000), 2, 4.5)
  g <- knn_matrix(case$points)
  fit <- separated(g)
  expect_length(fit$communities, 2)
  expect_gte(essc_compare(fit, case$truth, "f1"), 0.97)
  expect_identical(separated(g, threads = 1), fit)
  expect_equal(tidy(fit)[2:5], essc_test(g, fit)[2:5])
  expect_equal(fit$p_values[[1]], essc_pvalues(g, fit)[fit$communities[[1]], 1])
})

test_that("single clouds are rarely split", {
  skip_on_cran()
  withr::local_seed(1)
  shapes <- list(rnorm, runif, rexp, \(n) rt(n, 4))
  grid <- expand.grid(shape = 1:4, n = c(200, 500, 1500, 4000), d = c(2, 3, 5, 10, 30))
  n_found <- mapply(grid$shape, grid$n, grid$d, FUN = function(shape, n, d) {
    length(separated(knn_matrix(matrix(shapes[[shape]](n * d), n)))$communities)
  })
  expect_lte(mean(n_found > 0), 0.05)
})

test_that("a large cloud is not split at its arms, nor where its patches met", {
  skip_on_cran()
  withr::local_seed(1)
  expect_length(separated(knn_matrix(matrix(rlnorm(8 * 12000), ncol = 8), 10))$communities, 0)
  stretched <- gaussian_points(20000, 6) %*% diag(c(8, 1, 1, 1, 1, 1))
  expect_length(separated(knn_matrix(stretched, 10))$communities, 0)
})

test_that("noise gives nothing, alone or beside groups", {
  withr::local_seed(1)
  expect_length(separated(igraph::sample_gnm(500, 3000))$communities, 0)
  beside <- igraph::sample_sbm(1000, matrix(c(0.3, 0.01, 0.01, 0.01), 2), c(300, 700))
  fit <- separated(beside)
  expect_length(fit$communities, 1)
  expect_gte(essc_compare(fit, list(1:300), "jaccard"), 0.93)
})

test_that("one population is said to be one, and is one group of a partition", {
  withr::local_seed(1)
  g <- knn_matrix(gaussian_points(600, 3))
  fit <- separated(g)
  expect_match(printed(fit), "No communities.*one population")
  expect_identical(nrow(fit$gaps), 0L)
  expect_identical(nrow(tidy(fit)), 0L)
  expect_silent(partition <- cluster_essc(g, evidence = "separated"))
  expect_equal(partition$membership, rep(1, 600))
  expect_equal(as_communities(fit, g)$membership, rep(1, 600))
})

test_that("other levels name this one, and this one does not", {
  withr::local_seed(1)
  g <- knn_matrix(gaussians(c(400, 400), 2, 5)$points)
  expect_match(printed(essc(g)), "evidence = \"separated\"")
  expect_message(cluster_essc(g), "separated", class = "essc_message_geometric")
  expect_no_match(printed(separated(g)), "any patch")
})

test_that("the tables show each gap, and every caller and method works", {
  skip_on_cran()
  withr::local_seed(1)
  case <- gaussians(c(300, 250, 200), 3, 5)
  case$points[case$truth == 3, 1] <- case$points[case$truth == 3, 1] + 0.5
  g <- igraph::graph_from_adjacency_matrix(knn_matrix(case$points), "undirected")
  fit <- separated(g)
  expect_identical(fit$gaps[1:2], data.frame(from = 1:2, to = 2:3))
  smallest <- which.min(fit$gaps$gap)
  expect_identical(tidy(fit)$nearest, c(2L, c(1L, 3L)[smallest], 2L))
  expect_identical(tidy(fit)$gap, fit$gaps$gap[c(1, smallest, 2)])
  expect_match(printed(fit), "Gaps: .* 2 linked pairs")
  expect_equal(tidy(fit)[2:5], essc_test(g, fit)[2:5])
  expect_methods_work(fit, use_every_method(fit, g))

  expect_equal(cluster_essc(g, evidence = "separated")$membership, fit$membership)
  expect_identical(essc_methods("essc_separated")[[1]](g)$communities, fit$communities)
  expect_equal(essc_sweep(g, c(0.01, 0.05), evidence = "separated")$n_communities, c(3, 3))
  skip_if_not_installed("tidygraph")
  grouped <- tidygraph::with_graph(tidygraph::as_tbl_graph(g), group_essc(evidence = "separated"))
  expect_identical(grouped, fit$membership)
})

test_that("adaptive scoring makes no gaps by thinning", {
  withr::local_seed(1)
  g <- snn_matrix(gaussian_points(1500, 2))
  expect_length(separated(g, strengths = TRUE, scoring = "adaptive")$communities, 0)
})

test_that("settings that do not apply are refused", {
  g <- two_cliques()
  expect_refusal(separated(g, resolution = 2), "argument", "applies only to")
  expect_refusal(separated(g, seeds = "paper"), "argument", "does not apply")
  expect_refusal(cluster_essc(g, evidence = "vertex"), "argument", "separated")
})

test_that("labelled points are clustered well, and one cell line stays whole", {
  skip_on_cran()
  folders <- list.dirs(data_path("points"), recursive = FALSE)
  expect_length(folders, 14)
  scores <- vapply(rlang::set_names(folders, basename), function(folder) {
    points <- as.matrix(read.delim(file.path(folder, "points.tsv.gz"), header = FALSE))
    labels <- scan(file.path(folder, "labels.txt"), "", sep = "\n", quiet = TRUE)
    score <- \(g) essc_compare(cluster_essc(g, evidence = "separated"), labels, "f1")
    c(score(knn_matrix(points)), score(snn_matrix(points)))
  }, numeric(2))
  expect_gte(min(rowMeans(scores)), 0.8)
  expect_equal(scores[, "one_293t"], c(1, 1))
})

test_that("one hub over many small groups is background, and the groups stay apart", {
  pairs <- t(combn(8, 2))[rep(1:28, 300), ] + rep(8 * 0:299, each = 28)
  fit <- essc(rbind(pairs, cbind(2401, 1:2400)), evidence = "separated")
  expect_identical(sets_of(fit), blocks_of(2400, 8))
  expect_identical(unname(fit$background), 2401L)
})
