skip_if_not_installed("future.apply")
skip_if_not_installed("progressr")

grid <- data.frame(n = 300, mean_degree = 20, mu = c(0.1, 0.4), min_size = 30, max_size = 60)

test_that("each row can be made again from its seed", {
  skip_on_cran()
  results <- essc_benchmark(grid, c("essc", "louvain"), reps = 2, seed = 1)
  expect_identical(results$method, rep(c("essc", "louvain"), 4))
  g <- withr::with_seed(results$seed[7], essc_sample_lfr(300, 20, 0.4, sizes = c(30, 60)))
  expect_equal(results$score[7], essc_compare(essc(g), g$truth))
  alone <- essc_benchmark(grid, "louvain", reps = 2, seed = 1)
  expect_identical(alone$score, results$score[results$method == "louvain"])

  quartiles <- summary(results)
  expect_equal(quartiles$median[4], mean(results$score[c(6, 8)]))
  expect_equal(quartiles$q1[4], quantile(results$score[c(6, 8)], 0.25, names = FALSE))
  drawn <- layer_of(ggplot2::autoplot(results), "GeomPoint")
  expect_setequal(drawn$y, quartiles$median)
})

test_that("every built-in method finds clear communities", {
  skip_on_cran()
  skip_if_not_installed("RSpectra")
  results <- essc_benchmark(grid[1, ], essc_methods(), reps = 3, seed = 1)
  expect_length(unique(results$method), 18)
  expect_true(all(summary(results)$median > 0.6))
})

test_that("the studies have their grids and scores", {
  skip_on_cran()
  rows <- c(null = 20, embedded = 36, background = 24, disjoint = 48, overlap = 48, weighted = 18)
  metrics <- c("background_share", "jaccard", "nmi", "nmi", "nmi", "nmi")
  for (k in seq_along(rows)) {
    settings <- essc_study(names(rows)[k])
    expect_equal(nrow(settings), rows[[k]])
    result <- essc_benchmark(settings[9, ], list(truth = \(g) g$truth), reps = 1)
    expect_equal(as.list(result[c("metric", "score")]), list(metric = metrics[k], score = 1))
  }
})

test_that("a failure leaves a row that says so, and the rest goes on", {
  methods <- c(essc_methods("essc"), broken = \(g) stop("no {luck}"), odd = \(g) 1:3)
  impossible <- rbind(grid[1, ], transform(grid[1, ], mean_degree = 200))
  expect_warning(
    results <- essc_benchmark(impossible, methods, reps = 1), "5 of 6",
    class = "essc_warning_failed_runs"
  )
  expect_identical(is.na(results$score), c(FALSE, rep(TRUE, 5)))
  expect_identical(results$error[1:2], c(NA, "no {luck}"))
  expect_match(results$error[4:6], "could not be built")
})

test_that("bad studies and methods are refused at once", {
  expect_refusal(essc_benchmark("nul"), "argument", '"null", "embedded"')
  expect_refusal(essc_benchmark(data.frame(n = 9, degree = 2)), "argument", "needs mean_degree")
  expect_refusal(essc_benchmark(grid, list(\(g) g)), "argument", "a name of its own")
  expect_refusal(essc_benchmark(grid, "walktrap"), "argument", 'not "walktrap"')
})

test_that("progress is reported for each network", {
  steps <- 0
  withr::local_options(progressr.enable = TRUE)
  withCallingHandlers(
    essc_benchmark(grid, "essc", reps = 2),
    progression = \(update) steps <<- steps + (update$type == "update")
  )
  expect_equal(steps, 4)
})

test_that("a two-worker cluster gives the same scores, with the user's own globals", {
  skip_unless_installed()
  withr::local_package("igraph")
  rlang::local_bindings(walk_length = 3, .env = globalenv())
  own <- rlang::set_env(\(g) cluster_walktrap(g, steps = walk_length), globalenv())
  methods <- c(essc_methods(c("essc", "louvain", "infomap")), own = own)
  run <- \() essc_benchmark(grid, methods, reps = 3, seed = 1)$score
  sequential <- run()
  expect_false(anyNA(sequential))

  cluster <- parallel::makeCluster(2)
  withr::defer(parallel::stopCluster(cluster))
  previous <- future::plan("cluster", workers = cluster)
  withr::defer(future::plan(previous))
  expect_identical(run(), sequential)
})

test_that("methods may share a global, or each have their own of the same name", {
  skip_unless_installed()
  rlang::local_bindings(n_groups = 2, .env = globalenv())
  in_workspace <- \(f) rlang::set_env(f, globalenv())
  deal <- in_workspace(\(g) rep_len(seq_len(n_groups), 300))
  with_own <- \(count) rlang::set_env(deal, rlang::env(globalenv(), n_groups = count))
  methods <- list(a = with_own(3), b = deal, c = deal, d = with_own(5))
  run <- \() expect_silent(essc_benchmark(grid[1, ], methods, reps = 2, seed = 1))$n_communities
  expect_equal(run(), rep(c(3, 2, 2, 5), 2))
  expect_identical(globalenv()$n_groups, 2)

  cluster <- parallel::makeCluster(1)
  withr::defer(parallel::stopCluster(cluster))
  previous <- future::plan("cluster", workers = cluster)
  withr::defer(future::plan(previous))
  expect_equal(run(), rep(c(3, 2, 2, 5), 2))
})

test_that("a shared global is sent once, since future warns of a repeat", {
  rlang::local_bindings(n_groups = 2, .env = globalenv())
  deal <- rlang::set_env(\(g) rep_len(seq_len(n_groups), 300), globalenv())
  expect_identical(method_needs(list(a = deal, b = deal))$globals, list(n_groups = 2))
})

test_that("Infomap ignores weights, and does without igraph's arguments for them", {
  infomap <- \(g) igraph::membership(withr::with_seed(1, essc_methods("infomap")$infomap(g)))
  weighted <- karate()
  igraph::E(weighted)$weight <- rep_len(c(1, 1, 1000), 78)
  igraph::V(weighted)$weight <- rep_len(c(1, 1000), 34)
  expect_identical(infomap(weighted), infomap(karate()))
  expect_false(any(grepl("[ev]\\.weights", deparse(run_infomap))))
})

test_that("released methods and studies keep their places", {
  released <- c("essc", "essc_paper", "louvain", "infomap", "leiden", "spectral", "kmeans")
  expect_identical(names(essc_methods())[1:7], released)
  expect_identical(essc_benchmark(grid[1, ], reps = 1, seed = 1)$method, released[1:4])
  expect_identical(essc_study(), essc_study("null"))
  spelt_out <- c("null", "embedded", "background", "disjoint", "overlap")
  expect_identical(essc_study(spelt_out), essc_study("null"))
  expect_identical(essc_methods()$essc(planted_graph()), essc(planted_graph()))
})

test_that("without weights, each weighted method is its namesake", {
  g <- withr::with_seed(1, essc_sample_lfr(300, 8, 0.3, sizes = c(30, 60)))
  igraph::V(g)$weight <- rep_len(c(1, 1000), 300)
  found <- \(name) igraph::membership(withr::with_seed(1, essc_methods(name)[[1]](g)))
  weighted <- grep("_(strengths|weighted)$", names(essc_methods()), value = TRUE)
  expect_length(weighted, 5)
  for (name in weighted) expect_identical(found(name), found(sub("_[a-z]+$", "", name)))
  expect_lt(sum(is.na(found("essc_likely"))), sum(is.na(found("essc"))))
})

test_that("a weighted study runs the methods that use weights, and they gain by them", {
  study <- data.frame(
    n = 400, mean_degree = 30, mu = 0.75, mu_weights = 0.15, min_size = 20, max_size = 40
  )
  results <- expect_silent(essc_benchmark(study, reps = 1, seed = 1))
  expect_identical(results$method, c(
    "essc", "essc_strengths", "essc_likely_strengths",
    "louvain_weighted", "infomap_weighted", "leiden_weighted"
  ))
  expect_lt(results$score[1], 0.5)
  expect_gt(min(results$score[-1]), 0.9)
})

test_that("the unweighted methods ignore a graph's weights", {
  plain <- withr::with_seed(1, essc_sample_lfr(300, 12, 0.2, sizes = c(30, 60)))
  weighted <- igraph::set_edge_attr(plain, "weight", value = seq_len(igraph::ecount(plain)))
  for (method in essc_methods(c("essc", "essc_likely", "louvain", "leiden", "infomap"))) {
    found <- \(g) igraph::membership(withr::with_seed(1, method(g)))
    expect_identical(expect_silent(found(weighted)), found(plain))
  }
})

test_that("another score can be asked for, and F1 does not mind where the background goes", {
  study <- cbind(grid[1, ], background_share = 0.3)
  lumped <- function(g) {
    sets <- g$truth
    sets[[1]] <- c(sets[[1]], setdiff(igraph::V(g)$name, unlist(sets)))
    sets
  }
  run <- \(...) essc_benchmark(study, list(lumped = lumped), reps = 1, seed = 1, ...)
  expect_lt(run()$score, 0.9)
  expect_identical(run(metric = "f1")$score, 1)
  expect_identical(ggplot2::autoplot(run(metric = "f1"))$labels$y, "Agreement (F1)")
  expect_refusal(run(metric = "ari"), "argument", '`metric` must be "nmi", "jaccard" or "f1"')
})
