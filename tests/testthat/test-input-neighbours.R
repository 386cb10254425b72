near_points <- function() {
  points <- withr::with_seed(1, gaussians(c(70, 50), 2, 6)$points)
  `rownames<-`(points, paste0("p", 120:1))
}

expect_same_fit <- function(g, adjacency, ...) {
  expect_identical(suppressMessages(essc(g, ...)), suppressMessages(essc(adjacency, ...)))
}

test_that("dbscan's neighbours are the graph of their distances", {
  skip_if_not_installed("dbscan")
  points <- near_points()
  distances <- as.matrix(dist(points))
  nearest <- dbscan::kNN(points, 10)
  expect_silent(essc(nearest))
  expect_same_fit(nearest, t(apply(distances, 1, rank)) <= 11)
  within <- dbscan::frNN(points, 0.7)
  expect_true(any(lengths(within$id) == 0))
  expect_same_fit(within, distances <= 0.7)
})

test_that("an sNN has its shared neighbours as weights", {
  skip_if_not_installed("dbscan")
  shared <- dbscan::sNN(near_points(), 10, kt = 4)
  at <- which(!is.na(shared$id))
  adjacency <- matrix(0, 120, 120, dimnames = list(rownames(shared$id), NULL))
  adjacency[cbind(row(shared$id)[at], shared$id[at])] <- shared$shared[at]
  expect_same_fit(shared, adjacency, strengths = TRUE)
})

test_that("spdep's neighbours are the matrix that spdep makes of them", {
  skip_on_cran()
  skip_if_not_installed("spdep")
  points <- near_points()
  as_matrix <- \(listw) `colnames<-`(spdep::listw2mat(listw), NULL)
  # Newer versions of spdep warn of a graph that is not connected.
  within <- suppressWarnings(spdep::dnearneigh(points, 0, 0.7, row.names = rownames(points)))
  expect_true(any(spdep::card(within) == 0))
  expect_silent(essc(within))
  expect_same_fit(within, as_matrix(spdep::nb2listw(within, style = "B", zero.policy = TRUE)))

  closeness <- lapply(spdep::nbdists(within, points), \(d) if (length(d) > 0) 1 / d)
  listw <- suppressWarnings(spdep::nb2listw(within, closeness, "B", zero.policy = TRUE))
  expect_same_fit(listw, as_matrix(listw), strengths = TRUE)
  expect_message(essc(listw), "edge weights", class = "essc_message_set_aside")

  nearest <- spdep::knearneigh(unname(points), 10)
  expect_same_fit(nearest, suppressWarnings(spdep::knn2nb(nearest)))
  expect_same_fit(nearest, unname(t(apply(as.matrix(dist(points)), 1, rank)) <= 11))
})

test_that("neighbours that are not among the points are refused", {
  skip_if_not_installed("dbscan")
  points <- near_points()
  expect_refusal(essc(dbscan::kNN(points, 5, query = points[1:20, ])), "input", "query")
  expect_refusal(essc(structure(list(2L, 3L), class = "nb")), "input", "Point 2")
  expect_refusal(essc(structure(list(), class = c("kNN", "NN"))), "input", "holds none")
  short <- list(neighbours = list(2L, 1L), weights = list(1))
  expect_refusal(essc(structure(short, class = "listw")), "input", "one weight for each")
})

test_that("a matrix of shared neighbours needs no preparation", {
  points <- near_points()
  for (k in c(10, 20, 50)) {
    g <- snn_matrix(points, k)
    expect_silent(fit <- separated(g, strengths = TRUE))
    Matrix::diag(g) <- 0
    expect_identical(fit$communities, separated(g, strengths = TRUE)$communities)
  }
  rounded <- round(abs(withr::with_seed(1, cor(gaussian_points(12, 40)))), 1)
  expect_warning(suppressMessages(essc(rounded, strengths = TRUE)),
    class = "essc_warning_correlation"
  )
})
