test_that("the overview agrees with igraph, with overlap and counted edges", {
  for (seed in 1:6) {
    a <- fringed_multigraph(seed)
    fit <- counted(a, 0.2, evidence = "likely")
    g <- igraph::graph_from_adjacency_matrix(a, "undirected")
    tables <- igraph::as_data_frame(essc_overview(fit, a), "both")
    for (k in seq_along(fit$communities)) {
      set <- fit$communities[[k]]
      part <- igraph::induced_subgraph(g, set)
      volume <- sum(igraph::degree(g, set))
      expect_equal(as.list(tables$vertices[k, -1]), list(
        size = length(set), edges = igraph::ecount(part),
        conductance = sum(a[set, -set]) / min(volume, sum(a) - volume),
        n_parts = igraph::count_components(part), hub = set[which.max(igraph::degree(part))],
        hub_share = max(igraph::degree(part)) / igraph::ecount(part)
      ))
    }
    pairs <- expand.grid(to = seq_along(fit$communities), from = seq_along(fit$communities))
    pairs <- pairs[pairs$from < pairs$to, ]
    over_pairs <- \(f) as.double(mapply(f, fit$communities[pairs$from], fit$communities[pairs$to]))
    edges <- over_pairs(\(x, y) length(igraph::E(g)[x %--% y]))
    n_shared <- over_pairs(\(x, y) length(intersect(x, y)))
    expect_equal(as.double(tables$edges$edges), edges[edges + n_shared > 0])
    expect_equal(as.double(tables$edges$n_shared), n_shared[edges + n_shared > 0])
    expect_equal(as.integer(tables$edges$to), pairs$to[edges + n_shared > 0])
  }
})

test_that("the expected edges are the mean over random wirings", {
  skip_on_cran()
  g <- igraph::add_edges(linked_cliques(c(20, 15, 15)), rbind(rep(1:4, each = 15), 21:35))
  fit <- essc(g, evidence = "likely")
  fit$communities[[2]] <- c(1:6, 21:35)
  ends <- rep(1:50, igraph::degree(g))
  between <- withr::with_seed(1, replicate(4000, {
    pairs <- matrix(sample(ends), 2)
    holds <- lapply(fit$communities, \(set) matrix(pairs %in% set, 2))
    sum(colSums(holds[[1]] & holds[[2]][2:1, ]) > 0)
  }))
  link <- igraph::as_data_frame(essc_overview(fit, g))[1, ]
  expect_gt(link$n_shared, 0)
  expect_gt(t.test(between, mu = link$expected_edges)$p.value, 0.001)
})

test_that("strengths count once, and the network must be the fit's", {
  g <- similarity_graph()
  fit <- essc(g, strengths = igraph::E(g)$weight)
  overview <- essc_overview(fit, g)
  expect_equal(igraph::E(overview)$edges, rep(400, 3))
  expect_identical(igraph::V(overview)$hub, c("v01", "v21", "v41"))
  expect_refusal(essc_overview(fit, karate()), "mismatch", "another network")
  doubled <- suppressWarnings(essc(two_cliques(), weights = rep(2, 211)))
  expect_refusal(essc_overview(doubled, two_cliques()), "weights", "does not keep")
  expect_equal(igraph::vcount(essc_overview(essc(karate()), karate())), 0)
})

test_that("the picture shows stars and parts", {
  g <- igraph::disjoint_union(linked_cliques(c(12, 11, 10)), igraph::make_star(25, "undirected"))
  g <- igraph::add_edges(g, c(1, 24, 24, 34))
  fit <- essc(g, evidence = "group")
  fit$communities <- list(34:58, 1:23, 24:33)
  plot <- ggplot2::autoplot(fit, g, "overview")
  expect_match(caption_of(plot), "at one member: 1\\..*in several parts: 2\\.")
  expect_length(unique(layer_of(plot, "GeomPath")$group), 1)
  expect_equal(nrow(layer_of(plot, "GeomSegment")), 2)
  expect_identical(ggplot2::autoplot(fit, g, "overview", communities = 2:3)$data$id, 2:3)
})

test_that("a long ring has short links, separate discs and no two neighbours alike", {
  skip_on_cran()
  order <- withr::with_seed(1, sample(150))
  g <- linked_cliques(rep(8, 150), cbind(order, c(order[-1], order[1])))
  plot <- ggplot2::autoplot(essc(g), g, "overview")
  groups <- plot$data[order, ]
  expect_true(all(groups$fill != c(groups$fill[-1], groups$fill[1])))
  expect_lt(max(sqrt(diff(groups$x)^2 + diff(groups$y)^2)), 0.08)
  expect_gt(min(dist(groups[c("x", "y")])), 2 * max(groups$radius))
  expect_equal(nrow(layer_of(plot, "GeomText")), 150)
})
