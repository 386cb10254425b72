# The colour of each community's points.
network_colours <- function(fit, g, ...) {
  plot <- ggplot2::autoplot(fit, g, ...)
  first <- match(seq_along(fit$communities), plot$layers[[2]]$data$community)
  layer_of(plot, "GeomPoint")$fill[first]
}

test_that("linked communities differ in colour, and the first nine keep theirs", {
  g <- linked_cliques(30:11, cbind(1:11, 10:20))
  fit <- essc(g)
  expect_equal(lengths(fit$communities), 30:11)
  in_matrix <- layer_of(ggplot2::autoplot(fit, g, "matrix"), "GeomRect", 2)$fill
  for (colours in list(network_colours(fit, g), in_matrix)) {
    expect_identical(colours[1:9], community_colours)
    expect_true(all(colours[1:11] != colours[10:20]))
  }
  expect_true(all(in_matrix[-1] != in_matrix[-20]))
})

test_that("communities drawn side by side differ in colour, even with no edge between", {
  g <- linked_cliques(30:13)
  fit <- essc(g)
  row <- as.vector(rbind(1:9, 10:18))
  colours <- network_colours(fit, g, layout = cbind(match(fit$membership, row), 0))[row]
  expect_true(all(colours[-1] != colours[-18]))
})

test_that("the slices of a pie differ in colour", {
  g <- linked_cliques(30:21)
  fit <- essc(g)
  fit$communities[[10]] <- c(1L, fit$communities[[10]])
  plot <- ggplot2::autoplot(fit, g, layout = cbind(fit$membership, 0))
  expect_length(unique(layer_of(plot, "GeomPolygon")$fill), 2)
})
