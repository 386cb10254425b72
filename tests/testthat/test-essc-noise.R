# Noise that is not plain random wiring, alone and beside structure.

n_found <- function(...) length(silently(essc(...))$communities)

random_pairs <- function(vertices, m) {
  data.frame(from = sample(vertices, m, TRUE), to = sample(vertices, m, TRUE))
}

twelve_layers <- function(layer) do.call(rbind, lapply(1:12, \(t) cbind(layer(t), t = t)))

test_that("strengths on trees and stars give nothing, at every level and scoring", {
  withr::local_seed(1)
  forests <- list(
    igraph::sample_tree(2000), igraph::sample_pa(1000, directed = FALSE), igraph::make_ring(1000),
    silently(essc_two_mode(data.frame(1:2000, sample(40, 2000, TRUE)), ends = 1:2))
  )
  for (g in forests) {
    for (law in idle_strengths) {
      count <- \(level, how) n_found(g, strengths = law(g), evidence = level, scoring = how)
      expect_equal(c(count("vertex", "rank"), count("likely", "rank")), c(0, 0))
      expect_equal(count("likely", "adaptive"), 0)
    }
  }
})

test_that("a weak set has no more evidence than its wiring and the order of its edges give", {
  g <- igraph::make_ring(300)
  strengths <- c(1:30, 300:31)
  by_wiring <- essc_test(g, list(1:30))$log10_e_value
  with_strengths <- essc_test(g, list(1:30), strengths = strengths)$log10_e_value
  # Of the 31 edges that touch it, the 29 inside are weaker than the two that leave.
  expect_equal(with_strengths, by_wiring + log10(choose(29, 2) / choose(31, 2)))
})

test_that("a weak clique on a tree is still found", {
  withr::local_seed(1)
  g <- igraph::disjoint_union(igraph::make_full_graph(8), igraph::sample_tree(1000))
  g <- igraph::add_edges(g, c(1, 9))
  strengths <- c(runif(28) / 10, runif(999))
  found <- \(bridge) essc(g, strengths = c(strengths, bridge), evidence = "group")$communities
  expect_true(list(1:8) %in% found(0.5))
  expect_true(all(vapply(found(0.5), \(set) all(1:8 %in% set), NA)))
  # A bridge that outweighs all its other edges can take vertex 1 away, and no other.
  expect_identical(unique(lapply(found(1), intersect, x = 2:8)), list(2:8))
})

test_that("layers of noise give nothing when vertices come and go, or ties recur", {
  skip_on_cran()
  withr::local_seed(1)
  for (draw in 1:3) {
    dense <- random_pairs(1:600, 9000 * draw)
    sparse <- random_pairs(1:1000, 1000)
    rates <- runif(1000)
    twigs <- igraph::as_data_frame(igraph::sample_tree(1000))
    designs <- list(
      \(t) dense[dense$from %in% (30 * t + 1:200) & dense$to %in% (30 * t + 1:200), ],
      \(t) random_pairs(30 * t + 1:200, 800),
      \(t) sparse[runif(1000) < rates, ],
      \(t) twigs[runif(999) < 0.5, ]
    )
    for (edges in lapply(designs, twelve_layers)) {
      count <- \(ordered) sum(lengths(silently(essc_layers(edges, "t", ordered = ordered))$numbers))
      expect_equal(c(count(TRUE), count(FALSE)), c(0, 0))
    }
  }
})

test_that("groups whose members come and go are found, and the passing crowd is not", {
  withr::local_seed(1)
  edges <- twelve_layers(function(t) {
    present <- 30 * t + 1:300
    rbind(random_pairs(present, 900), random_pairs(present[present %% 10 == 0], 150))
  })
  for (ordered in c(TRUE, FALSE)) {
    members <- as.data.frame(silently(essc_layers(edges, "t", ordered = ordered)))
    is_true <- as.integer(members$vertex) %% 10 == 0
    expect_gt(min(tapply(is_true, members$community, mean)), 0.5)
    expect_gt(sum(is_true), 0.9 * 12 * 30)
  }
})

test_that("rounded points get a warning that names the ties, whose mend leaves one cloud whole", {
  skip_if_not_installed("dbscan")
  withr::local_seed(1)
  points <- round(matrix(rnorm(2000), 1000) * 4)
  as_spdep <- structure(list(nn = dbscan::kNN(points, 15)$id, x = points), class = "knn")
  for (g in list(dbscan::kNN(points, 15), dbscan::sNN(points, 15), as_spdep)) {
    expect_warning(
      essc(g, evidence = "separated", weights = NA), "ties.*jitter",
      class = "essc_warning_ties"
    )
  }
  mended <- dbscan::kNN(jitter(points, amount = 0.5), 15)
  expect_length(expect_silent(essc(mended, evidence = "separated"))$communities, 0)
})
