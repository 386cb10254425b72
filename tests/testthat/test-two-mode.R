cells_of <- function(g) {
  is_column <- igraph::V(g)$type
  weight <- if (igraph::is_weighted(g)) "weight"
  as.matrix(igraph::as_adjacency_matrix(g, attr = weight))[!is_column, is_column]
}

test_that("every form of a table gives the same graph", {
  for (m in list(visits(), visits() * 1:60 / 4)) {
    sparse <- Matrix::Matrix(m, sparse = TRUE)
    forms <- list(
      m, sparse, methods::as(sparse, "TsparseMatrix"), Matrix::Matrix(m, sparse = FALSE),
      as.table(m), xtabs(Freq ~ ., as.data.frame(as.table(m))), as.data.frame(m),
      tibble::as_tibble(m, rownames = "plant"), data.frame(m, plant = factor(rownames(m)))
    )
    for (x in forms) {
      g <- expect_silent(essc_two_mode(x))
      expect_equal(cells_of(g), m)
      expect_identical(igraph::V(g)$type, rep(c(FALSE, TRUE), c(60, 45)))
      expect_identical(igraph::is_weighted(g), any(m > 1))
    }
  }
  expect_equal(cells_of(essc_two_mode(visits() > 0)), visits())
  expect_equal(unname(lengths(essc(essc_two_mode(visits()))$communities)), rep(35, 3))
})

test_that("sparse and empty tables work", {
  g <- essc_two_mode(Matrix::sparseMatrix(c(1, 2e5), c(3e5, 1), x = c(2, 0), dims = c(2e5, 3e5)))
  expect_equal(igraph::as_edgelist(g), cbind(1, 5e5))
  symmetric <- Matrix::forceSymmetric(Matrix::Matrix(c(1, 2, 2, 0), 2, sparse = TRUE))
  expect_equal(unname(cells_of(essc_two_mode(symmetric))), matrix(c(1, 2, 2, 0), 2))
  for (x in list(matrix(0, 0, 0), matrix(0, 2, 3), matrix(0, 0, 3), data.frame())) {
    expect_equal(essc(essc_two_mode(x))$graph$n_vertices, sum(dim(x)))
  }
})

test_that("shared, repeated and missing names become unique", {
  x <- matrix(1, 3, 3, dimnames = list(c("a", "b", "b"), c("a", "c", NA)))
  expect_message(g <- essc_two_mode(x), "2 vertices", class = "essc_message_renamed")
  expect_identical(igraph::V(g)$name, c("a", "b", "b.1", "a (column)", "c", "3"))
  expect_identical(igraph::V(g)$label, c("a", "b", "b", "a", "c", "3"))
  expect_equal(essc_test(g, list(c("a", "a (column)")))$edges, 1)
})

test_that("a first column of numbers gives names only if it says so", {
  x <- data.frame(site_id = 1e5 * 1:6, a = 1, b = 0:1)
  expect_message(g <- essc_two_mode(x), class = "essc_message_row_names")
  expect_identical(igraph::V(g)$name, c(paste0(1:6, "00000"), "a", "b"))
  names(x)[1] <- "site"
  warning <- expect_warning(essc_two_mode(x), class = "essc_warning_columns")
  expect_equal(igraph::vcount(essc_two_mode(follow(warning, "row.names", x = x))), 8)
})

test_that("bad tables are refused, with the cause and the mend", {
  expect_refusal(essc_two_mode(1:3), "input", "must be a matrix")
  expect_refusal(essc_two_mode(karate()), "input", "as it is")
  expect_refusal(essc_two_mode(Titanic), "input", "marginSums(x, 1:2)")
  expect_refusal(essc_two_mode(matrix("a", 2, 2)), "input", "character matrix")
  expect_refusal(essc_two_mode(block_edges()), "input", "as an edge list")
  expect_refusal(essc_two_mode(data.frame(a = I(diag(2)))), "input", "itself a table")
  expect_refusal(essc_two_mode(matrix(c(0, -1), 1)), "input", "-1 at row 1, column 2")
  x <- tibble::tibble(name = c("p", "q"), a = c(TRUE, NA), b = c(NA, 2))
  error <- expect_error(essc_two_mode(x), "row 2, column 2", class = "essc_error_input")
  expect_equal(igraph::E(essc_two_mode(follow(error, "replace", x = x)))$weight, c(1, 2))
})

test_that("random two-mode networks give nothing", {
  withr::local_seed(1)
  for (dim in list(c(60, 45), c(300, 300), c(1000, 30))) {
    for (spread in c(0, 1)) {
      rate <- outer(rlnorm(dim[1], 0, spread), rlnorm(dim[2], 0, spread))
      x <- matrix(rpois(prod(dim), 0.1 * rate / mean(rate)) > 0, dim[1])
      expect_length(essc(essc_two_mode(x))$communities, 0)
    }
  }
})
