sparse_graph <- function(seed = 1) {
  withr::with_seed(seed, essc_sample_lfr(300, 10, 0.4, sizes = c(15, 50), overlap_share = 0.1))
}

stable <- function(..., seed = 1) {
  withr::with_seed(seed, quietly(essc_stability(...)))
}

test_that("the figures are those of plain R, on the refits that a method saw", {
  g <- sparse_graph()
  seen <- list()
  method <- function(h) {
    found <- essc(h, evidence = "likely")
    seen[[length(seen) + 1]] <<- lapply(found$communities, names)
    found
  }
  result <- stable(method, g, times = 12, drop = 0.2)
  sets <- seen[[1]]
  refits <- seen[-1]
  jaccard <- \(a, b) length(intersect(a, b)) / length(union(a, b))
  host <- function(set, refit) {
    shares <- vapply(refit, \(other) mean(set %in% other), 0)
    if (max(shares) > 0.5) order(-shares, lengths(refit))[1] else NA
  }
  hosts <- sapply(refits, \(refit) sapply(sets, host, refit))
  for (k in seq_along(sets)) {
    matches <- lapply(refits, \(refit) refit[[which.max(sapply(refit, jaccard, sets[[k]]))]])
    scores <- sapply(matches, jaccard, sets[[k]])
    expect_equal(c(result$stability[k], result$dissolved[k]), c(mean(scores), mean(scores < 0.5)))
    held <- rowMeans(sapply(matches, \(match) sets[[k]] %in% match))
    expect_equal(result$frequency[[k]], setNames(held, sets[[k]]))
    together <- replace(colSums(t(hosts) == hosts[k, ], na.rm = TRUE), k, 0)
    expect_equal(result$merged[k], max(together) / 12)
    expect_identical(result$merged_with[k], which(together == max(together, 1))[1])
  }
  expect_identical(result$n_found, lengths(refits))
  expect_gt(max(result$merged), 0)
})

test_that("a refit has the same network in another order, less about `drop` of its edges", {
  g <- withr::with_seed(1, igraph::sample_gnm(200, 4000))
  g <- igraph::set_vertex_attr(g, "name", value = paste0("v", 1:200))
  igraph::E(g)$id <- 1:4000
  seen <- list()
  spy <- function(h, label) {
    seen[[length(seen) + 1]] <<- h
    rep(label, 200)
  }
  stable(spy, g, times = 5, drop = 0.25, label = "all")
  ends <- \(h, at = igraph::E(h)) apply(igraph::ends(h, at), 1, \(pair) toString(sort(pair)))
  for (h in seen[-1]) {
    expect_gt(binom.test(igraph::ecount(h), 4000, 0.75)$p.value, 0.001)
    expect_identical(ends(h), ends(g, igraph::E(h)$id))
    expect_lt(mean(igraph::V(h)$name == igraph::V(g)$name), 0.05)
  }
  expect_length(unique(lapply(seen, \(h) igraph::E(h)$id)), 6)
})

test_that("each kind of fit is made again as its own call would make it", {
  skip_on_cran()
  g <- sparse_graph(2)
  igraph::E(g)$count <- withr::with_seed(1, 1 + rbinom(igraph::ecount(g), 1, 0.1))
  seeds <- as.list(igraph::V(g)$name[1:40])
  calls <- list(
    \(h) essc(h, 0.2, null = "poisson"), \(h) essc(h, 0.2, seeds = "paper"),
    \(h) essc(h, seeds = seeds, evidence = "group"), \(h) essc(h, evidence = "separated"),
    \(h) essc(h, evidence = "likely", resolution = 0.3), \(h) essc(h, weights = "count"),
    essc_posterior, \(h) essc_cut(essc_tree(h), k = 3)
  )
  figures <- \(x) x[c("stability", "frequency", "n_found")]
  for (call in calls) {
    fit <- silently(call(g))
    expect_equal(figures(stable(fit, g, 4)), figures(suppressWarnings(stable(call, g, 4))))
  }
  nested <- nested_graph()
  for (ask in list(list(depth = 2), list(resolution = 3), list(k = 5, min_size = 40))) {
    call <- \(h) silently(do.call(essc_cut, c(list(essc_tree(h)), ask)))
    expect_equal(figures(stable(call(nested), nested, 3)), figures(stable(call, nested, 3)))
  }
  given <- quietly(essc_posterior(g, c(g$truth, list(1:5))))
  again <- \(h) essc_posterior(h, lapply(given$communities, \(set) as.character(names(set))))
  result <- stable(given, g, 3)
  expect_identical(result$n_found, stable(again, g, 3)$n_found)
  expect_identical(is.na(result$stability), lengths(given$communities) == 0)
})

test_that("strengths go with their pairs", {
  g <- similarity_graph()
  for (scoring in c("rank", "adaptive")) {
    fit <- essc(g, strengths = TRUE, scoring = scoring, evidence = "likely")
    expect_equal(stable(fit, g, 3)$stability, rep(1, 3))
  }
  fit <- essc(g, strengths = igraph::E(g)$weight)
  expect_refusal(essc_stability(fit, g), "weights", "Give the same `strengths` again")
  expect_refusal(essc_stability(fit, g, strengths = 1:1770), "mismatch", "same strengths")
})

test_that("the result follows the seed, for any threads and any form of the network", {
  g <- sparse_graph()
  fit <- essc(g, evidence = "likely")
  result <- stable(fit, g, 6, threads = 1)
  for (threads in thread_counts()) expect_identical(stable(fit, g, 6, threads = threads), result)
  expect_false(identical(stable(fit, g, 6, seed = 2)$stability, result$stability))
  a <- igraph::as_adjacency_matrix(g)
  expect_identical(stable(fit, a, 6), result)
  expect_equal(stable(\(h) essc(h, evidence = "likely"), a, 6)$stability, result$stability)
})

test_that("refits that find nothing are counted", {
  result <- stable(essc(karate(), evidence = "likely"), karate(), 20)
  expect_gt(result$n_empty, 0)
  expect_true(all(result$stability <= 1 - result$n_empty / 20))
  expect_match(printed(result), paste("Empty:", result$n_empty, "of 20 refits"))
  none <- stable(essc(karate()), karate(), 3)
  expect_identical(c(nrow(tidy(none)), nrow(as.data.frame(none)), none$n_empty), c(0L, 0L, 3L))
  expect_identical(glance(none)$mean_stability, NA_real_)
  expect_match(printed(none), "0 communities")
  expect_match(layer_of(ggplot2::autoplot(none), "GeomText")$label, "No communities")
})

test_that("wrong members come back less often than right ones", {
  skip_on_cran()
  g <- withr::with_seed(1, essc_sample_lfr(1000, 10, 0.45))
  fit <- essc(g, evidence = "likely")
  frequency <- unlist(stable(fit, g)$frequency)
  is_right <- unlist(lapply(fit$communities, function(set) {
    held <- sapply(g$truth, \(truth) names(set) %in% truth)
    held[, which.max(colSums(held))]
  }))
  area <- wilcox.test(frequency[is_right], frequency[!is_right])$statistic / prod(table(is_right))
  expect_gt(area, 0.75)
})

test_that("the tables and the plot have the result's figures", {
  g <- sparse_graph()
  fit <- essc(g, evidence = "likely")
  result <- stable(fit, g, 5)
  expect_identical(lapply(result$frequency, names), lapply(fit$p_values, names))
  expect_identical(tidy(result)$stability, result$stability)
  expect_equal(glance(result)$mean_stability, weighted.mean(result$stability, tidy(fit)$size))
  vertices <- augment(result, g)
  expect_identical(vertices$community, unname(fit$membership))
  both <- merge(vertices, as.data.frame(result), by = c("vertex", "community"))
  expect_identical(both$frequency.x, both$frequency.y)
  expect_identical(nrow(both), sum(!is.na(fit$membership)))
  expect_equal(layer_of(ggplot2::autoplot(result), "GeomPoint", 2)$y, result$stability)
  many <- linked_cliques(rep(6, 50))
  plot <- ggplot2::autoplot(stable(essc(many), many, 2, drop = 0))
  expect_equal(layer_of(plot, "GeomPoint")$y, rep(1, 50))
})

test_that("bad input names its cause", {
  g <- two_cliques()
  fit <- essc(g)
  for (x in c(1, -0.1, NA)) expect_refusal(essc_stability(fit, g, drop = x), "argument", "`drop`")
  for (x in c(0, 1.5, 1e10)) expect_refusal(essc_stability(fit, g, x), "argument", "`times`")
  expect_refusal(essc_stability(fit, karate()), "mismatch", "another network")
  expect_refusal(essc_stability(fit), "input", "`g` is missing")
  expect_refusal(essc_stability(fit, g, tims = 3), "argument", "`times`")
  expect_refusal(essc_stability(essc_tree(g), g), "argument", "essc_cut()")
  expect_refusal(essc_stability(igraph::cluster_louvain(g), g), "argument", "Give the function")
  expect_refusal(essc_stability(essc, g, weights = NA), "argument", "reads its own weights")
  expect_refusal(essc_stability(\(h) 1:3, g), "mismatch", "`fit(g)` has 3 labels")
})
