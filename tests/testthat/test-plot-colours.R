test_that("a community has the same colour in every picture", {
  skip_on_cran()
  # The tenth clique shares two vertices with the first, whose colour would be its turn.
  g <- igraph::add_edges(linked_cliques(seq(53, 20, -3)), rbind(rep(1:2, each = 26), 370:395))
  fit <- essc(g, evidence = "likely")
  expect_identical(intersect(fit$communities[[1]], fit$communities[[10]]), 1:2)
  network <- ggplot2::autoplot(fit, g, layout = cbind(fit$membership, 0))
  first <- match(seq_along(fit$communities), network$layers[[2]]$data$community)
  colours <- layer_of(network, "GeomPoint")$fill[first]
  expect_identical(colours[1:9], community_colours)
  expect_true(all(colours[-1] != colours[-12]))
  expect_length(unique(layer_of(network, "GeomPolygon")$fill), 2)
  expect_identical(layer_of(ggplot2::autoplot(fit, g, "matrix"), "GeomRect", 2)$fill, colours)
  expect_identical(layer_of(ggplot2::autoplot(fit), "GeomTile")$fill, colours)
  expect_identical(layer_of(ggplot2::autoplot(essc_tree(g)), "GeomRect")$fill, colours)
})

test_that("past nine communities, neighbours differ and numbers replace the legend", {
  skip_on_cran()
  # Each is linked to the one whose colour would be its own.
  g <- linked_cliques(seq(26, 9), cbind(1:9, 10:18))
  fit <- essc(g)
  plot <- ggplot2::autoplot(fit, g)
  first <- match(1:18, plot$layers[[2]]$data$community)
  colours <- layer_of(plot, "GeomPoint")$fill[first]
  expect_true(all(colours[1:9] != colours[10:18]))
  for (type in c("network", "matrix")) {
    expect_false(any(grepl(",", legend_of(ggplot2::autoplot(fit, g, type))$labels)))
  }
  numbers <- layer_of(plot, "GeomLabel")
  expect_equal(numbers$label, 1:18)
  apart <- \(axis) abs(outer(plot$data[[axis]], numbers[[axis]], "-"))
  is_hidden <- rowSums(apart("x") < 0.03 & apart("y") < 0.025) > 0
  expect_lte(max(tapply(is_hidden, plot$data$community, mean)), 1 / 3)
})

test_that("a picture can show some communities, and be coloured by values", {
  g <- linked_cliques(seq(20, 9), cbind(1:11, 2:12))
  fit <- essc(g)
  plot <- ggplot2::autoplot(fit, g, communities = c(3, 12))
  expect_identical(plot$data$name, unlist(fit$communities[c(3, 12)]))
  expect_identical(legend_of(plot)$labels, c("3", "12"))
  expect_length(unique(layer_of(plot, "GeomPoint")$fill), 2)
  expect_identical(legend_of(ggplot2::autoplot(fit, g, "matrix", communities = 2))$labels, "2")
  expect_equal(layer_of(ggplot2::autoplot(fit, communities = 2:3), "GeomCol")$y, 19:18)

  igraph::V(g)$sex <- rep_len(c("f", "m"), 174)
  plot <- ggplot2::autoplot(fit, g, colour = "sex")
  expect_identical(legend_of(plot)$labels, c("f", "m"))
  expect_identical(layer_of(plot, "GeomPoint")$fill, rep_len(community_colours[1:2], 174))
  fills <- \(colour) layer_of(ggplot2::autoplot(fit, g, colour = colour), "GeomPoint")$fill
  expect_identical(fills(rep(c("red", "#0000FF"), 87)), rep(c("red", "#0000FF"), 87))
  expect_gt(length(unique(fills(1:174))), 100)
  expect_refusal(plot(fit, g, colour = 1:3), "argument", "each of the 174 vertices")
  expect_refusal(plot(fit, g, "matrix", colour = "sex"), "argument", "`colour` applies only")
  expect_refusal(plot(fit, g, communities = 13), "argument", "there are 12")
})
