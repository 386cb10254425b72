test_that("the plot and its layers carry the names, or else the positions", {
  g <- igraph::set_vertex_attr(planted_graph(), "name", value = paste0("v", 1:300))
  fit <- essc(g)
  plot <- ggplot2::autoplot(fit, g)
  names <- lapply(plot$layers, \(layer) layer$data$name)
  is_shared <- n_memberships(fit) > 1
  expect_setequal(c(names[[1]], plot$layers[[1]]$data$name_end), igraph::V(g)$name)
  expect_setequal(names[[2]], igraph::V(g)$name[!is_shared])
  expect_setequal(names[[3]], igraph::V(g)$name[is_shared])

  plot <- ggplot2::autoplot(essc(karate()), karate(), layout = cbind(1:34, 0), labels = FALSE)
  own <- layer_of(plot + ggplot2::geom_text(ggplot2::aes(label = name)), "GeomText")
  expect_identical(own$label[order(own$x)], 1:34)
})

test_that("no vertex hides another in the default layout", {
  graphs <- list(
    karate(), planted_graph(), igraph::make_star(200, "undirected"), linked_cliques(c(150, 5, 5)),
    igraph::make_empty_graph(2, FALSE)
  )
  for (g in graphs) {
    xy <- ggplot2::autoplot(suppressWarnings(essc(g)), g)$data[c("x", "y")]
    pie_radius <- 1.25 * vertex_radius(nrow(xy))
    expect_gt(min(dist(xy)), 2 * pie_radius)
  }
})

test_that("likely members are hollow, as points and as slices", {
  fit <- essc(two_cliques())
  fit$communities[[2]] <- 15:30
  fit <- with_likely(fit, 1:2)
  fit$core[[2]][1] <- FALSE
  plot <- ggplot2::autoplot(fit, two_cliques(), layout = cbind(1:30, 0))
  expect_equal(layer_of(plot, "GeomPoint", 2)$x, plot$data$x[1:2])
  slices <- layer_of(plot, "GeomPolygon")
  hollow <- layer_of(plot, "GeomPolygon", 2)
  second <- slices[slices$fill == community_colours[2], ]
  expect_equal(hollow$x - plot$data$x[15], 0.58 * (second$x - plot$data$x[15]))
  expect_match(caption_of(plot), "likely members hollow")
  expect_null(ggplot2::autoplot(essc(two_cliques()), two_cliques())$labels$caption)
})

test_that("the hollow vertices of a real fit are its likely members", {
  g <- with_leaves(two_cliques(), 1:10)
  plot <- ggplot2::autoplot(essc(g, evidence = "likely"), g)
  expect_setequal(layer_of(plot, "GeomPoint", 2)$x, plot$data$x[31:40])
})
