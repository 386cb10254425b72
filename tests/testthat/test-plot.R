layer_of <- function(plot, geom) {
  ggplot2::layer_data(plot, Position(\(layer) inherits(layer$geom, geom), plot$layers))
}

test_that("the network shows grey background, and a slice for each shared membership", {
  g <- planted_graph()
  fit <- essc(g)
  plot <- ggplot2::autoplot(fit, g)
  points <- layer_of(plot, "GeomPoint")
  expect_equal(sum(points$fill == background_colour), length(fit$background))
  expect_equal(nrow(points), sum(n_memberships(fit) < 2))
  expect_length(unique(layer_of(plot, "GeomPolygon")$group), sum(tidy(fit)$n_shared))
  expect_equal(nrow(layer_of(plot, "GeomSegment")), igraph::ecount(g))
})

test_that("a user's layout is used, or refused", {
  fit <- essc(two_cliques())
  points <- layer_of(ggplot2::autoplot(fit, two_cliques(), layout = cbind(1:30, 0)), "GeomPoint")
  expect_equal(points$x, seq(-0.5, 0.5, length.out = 30))
  expect_refusal(plot(fit, two_cliques(), layout = cbind(1:3, 0)), "argument", "30 rows")
  expect_refusal(plot(fit, type = "matrix"), "input", "`g` is missing")
})

test_that("the matrix is the adjacency matrix in community order", {
  g <- igraph::permute(two_cliques(), withr::with_seed(1, sample(30)))
  fit <- essc(g)
  image <- as.matrix(ggplot2::autoplot(fit, g, "matrix")$layers[[1]]$geom_params$raster)
  order <- order(fit$membership, -igraph::degree(g))
  expect_identical(image != "white", dense(g)[order, order] == 1)
})

test_that("the sizes add up, as bars and as a histogram", {
  fit <- essc(planted_graph())
  bars <- layer_of(ggplot2::autoplot(fit), "GeomCol")
  expect_equal(as.vector(tapply(bars$ymax, bars$x, max)), lengths(fit$communities))
  many <- essc(do.call(igraph::disjoint_union, lapply(10:49, igraph::make_full_graph)))
  expect_equal(sum(layer_of(ggplot2::autoplot(many), "GeomBar")$count), 40)
})

test_that("a sweep is drawn with its own values", {
  sweep <- essc_sweep(planted_graph(), c(0.01, 0.1))
  points <- layer_of(ggplot2::autoplot(sweep), "GeomPoint")
  expect_equal(points$y[points$PANEL == 3], sweep$background_share)
  withr::local_pdf(NULL)
  expect_silent(plot(essc_sweep(karate(), 0.05)))
})
