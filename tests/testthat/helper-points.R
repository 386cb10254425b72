# Points, and their graphs of neighbours.

gaussian_points <- function(n, d) matrix(rnorm(n * d), n)

# Gaussians of these sizes in a row.
gaussians <- function(sizes, d, distance) {
  truth <- rep(seq_along(sizes), sizes)
  points <- gaussian_points(sum(sizes), d)
  points[, 1] <- points[, 1] + distance * truth
  list(points = points, truth = truth)
}

listed_neighbours <- function(points, k) {
  skip_if_not_installed("dbscan")
  ids <- dbscan::kNN(points, k)$id
  Matrix::sparseMatrix(c(row(ids)), c(ids), x = 1, dims = rep(nrow(ids), 2))
}

knn_matrix <- function(points, k = 15) {
  listed <- listed_neighbours(points, k)
  sign(listed + Matrix::t(listed))
}

# As Seurat makes it, with 1 on the diagonal.
snn_matrix <- function(points, k = 20) {
  listed <- listed_neighbours(points, k - 1) + Matrix::Diagonal(nrow(points))
  shared <- methods::as(Matrix::tcrossprod(listed), "generalMatrix")
  shared@x <- shared@x / (2 * k - shared@x)
  shared@x[shared@x < 1 / 15] <- 0
  Matrix::drop0(shared)
}

separated <- function(g, ...) essc(g, evidence = "separated", ...)
