# Groups of `size`, each of which sends to the next, in a cycle or else a chain.
flow_graph <- function(k = 4, size = 30, is_cycle = TRUE, seed = 1) {
  links <- diag(k)[, c(k, seq_len(k - 1))] * (is_cycle | seq_len(k) < k)
  withr::local_seed(seed)
  g <- igraph::sample_sbm(k * size, (12 * links + 0.6) / size, rep(size, k), TRUE)
  igraph::set_vertex_attr(g, "name", value = sprintf("v%03d", seq_len(k * size)))
}

directed <- function(g, ...) {
  essc(g, ..., directed = TRUE)
}

both_ways <- function(g) {
  igraph::graph_from_adjacency_matrix(dense(g))
}

by_first <- function(sets) {
  lapply(sets, unname)[order(vapply(sets, median, 0))]
}

test_that("planted flows are found at every level, and with strengths", {
  g <- flow_graph(6, 100)
  strengths <- withr::with_seed(1, rlnorm(igraph::ecount(g)))
  fits <- c(
    lapply(c("vertex", "group", "likely"), \(evidence) directed(g, evidence = evidence)),
    lapply(c("rank", "adaptive"), function(scoring) {
      directed(g, strengths = strengths, scoring = scoring, evidence = "likely")
    })
  )
  for (fit in fits) {
    expect_gt(essc_compare(fit$senders, blocks_of(600, 100), "f1"), 0.95)
    expect_gt(essc_compare(fit$receivers, blocks_of(600, 100), "f1"), 0.95)
    group <- \(sets) (vapply(sets, median, 0) - 1) %/% 100
    expect_equal((group(fit$senders) + 1) %% 6, group(fit$receivers))
    expect_identical(sets_of(fit), Map(\(a, b) sort(union(a, b)), fit$senders, fit$receivers))
  }
  chain <- directed(flow_graph(6, 100, FALSE), evidence = "likely")
  for (role in c("senders", "receivers")) {
    expect_gt(essc_compare(chain[[role]], blocks_of(600, 100), "f1"), 0.85)
  }
})

test_that("a flow shows in the strengths of a complete table", {
  block <- rep(1:3, each = 15)
  flows <- withr::with_seed(1, rlnorm(45^2, 2.5 * (outer(block, block, "-") %% 3 == 2)))
  fit <- quietly(directed(matrix(flows, 45), strengths = TRUE, evidence = "likely"))
  expect_identical(by_first(fit$senders), blocks_of(45, 15))
  expect_identical(block[sapply(fit$receivers, min)], block[sapply(fit$senders, min)] %% 3L + 1L)
})

test_that("p-values are binomial by sides, and the E-value's tail is hypergeometric", {
  for (seed in 1:5) {
    a <- random_multigraph(seed)
    a <- a * withr::with_seed(seed, runif(length(a)) < 0.6)
    flow <- withr::with_seed(seed, lapply(c(senders = 7, receivers = 3), sample, x = nrow(a)))
    volumes <- c(sum(a[flow$senders, ]), sum(a[, flow$receivers]))
    tail <- \(k, degree, volume) pbinom(k - 1, degree, volume / sum(a), lower.tail = FALSE)
    p <- counted(a, flow, directed = TRUE, find = essc_pvalues)
    expect_equal(c(p$senders), tail(rowSums(a[, flow$receivers]), rowSums(a), volumes[2]))
    expect_equal(c(p$receivers), tail(colSums(a[flow$senders, ]), colSums(a), volumes[1]))
    test <- counted(a, flow, directed = TRUE, find = essc_test)
    inside <- sum(a[flow$senders, flow$receivers])
    ln_tail <- phyper(inside - 1, volumes[1], sum(a) - volumes[1], volumes[2], FALSE, TRUE)
    expect_equal(test$log10_e_value * log(10), lchoose(2 * nrow(a), 10) + ln_tail)
    expect_equal(unlist(test[2:4]), c(
      size = length(unique(unlist(flow))), edges = inside, expected_edges = prod(volumes) / sum(a)
    ))
  }
})

test_that("that tail is the one of random wiring", {
  skip_on_cran()
  g <- flow_graph()
  flow <- list(senders = c(1:9, 61:85), receivers = 31:60)
  arcs <- igraph::as_edgelist(g, names = FALSE)
  count <- \(to) sum(arcs[, 1] %in% flow$senders & to %in% flow$receivers)
  rewired <- withr::with_seed(1, replicate(5000, count(sample(arcs[, 2]))))
  chance <- 10^essc_test(g, flow, directed = TRUE, chosen = "before")$log10_e_value
  expect_true(chance > 0.002 && chance < 0.9)
  expect_gt(binom.test(sum(rewired >= count(arcs[, 2])), 5000, chance)$p.value, 0.001)
})

test_that("a fit's members are a fixed point of the update in plain R", {
  a <- dense(flow_graph(is_cycle = FALSE))
  fit <- directed(a)
  for (k in which(fit$statistics$status == "fixed point")) {
    p <- essc_pvalues(a, fit)
    passes <- p.adjust(c(p$senders[, k], p$receivers[, k]), "BH") <= 0.05
    expect_identical(which(passes), c(fit$senders[[k]], 120L + fit$receivers[[k]]))
    expect_equal(fit$role_p_values$senders[[k]], p$senders[fit$senders[[k]], k])
  }
  expect_gt(k, 1)
  expect_equal(essc_test(a, fit)[2:5], tidy(fit)[2:5])
})

test_that("turning every arc round swaps the roles, in any form and for any threads", {
  for (seed in 1:6) {
    a <- fringed_multigraph(seed)
    a <- a * withr::with_seed(seed, rlnorm(length(a)) * (runif(length(a)) < 0.7))
    fit_of <- function(a, ...) {
      silently(directed(a, 0.2, evidence = "likely", strengths = seed > 3 || NA, ...))
    }
    fit <- fit_of(a, threads = 1)
    back <- fit_of(t(a))
    expect_identical(list(back$receivers, back$senders), list(fit$senders, fit$receivers))
    expect_equal(back$statistics, fit$statistics)
    expect_identical(fit_of(igraph::graph_from_adjacency_matrix(a, weighted = TRUE)), fit)
  }
  g <- flow_graph()
  expect_identical(directed(igraph::as_data_frame(g))$senders, directed(g)$senders)
})

test_that("random digraphs give nothing, however many arcs are returned", {
  skip_on_cran()
  withr::local_seed(1)
  for (mutual in c(0, 0.5, 1)) {
    for (run in 1:5) {
      ends <- \() sample(300, 9000, TRUE, rlnorm(300) * (runif(300) < 0.7))
      arcs <- cbind(ends(), ends())
      g <- igraph::simplify(igraph::make_graph(t(rbind(arcs, arcs[runif(9000) < mutual, 2:1]))))
      expect_length(directed(g, evidence = "likely")$communities, 0)
    }
  }
  g <- both_ways(igraph::make_full_bipartite_graph(20, 20))
  test <- essc_test(g, list(senders = 1:20, receivers = 21:40), directed = TRUE)
  expect_identical(test$reason, "mutual")
})

test_that("the tables say who has which role", {
  # The first clique has a fan whom nobody names, and an idol who names nobody.
  g <- igraph::add_vertices(both_ways(linked_cliques(c(15, 14, 13))), 2)
  g <- igraph::add_edges(g, c(rbind(43, 1:15), rbind(1:15, 44)))
  fit <- directed(g, evidence = "likely")
  expect_identical(augment(fit)$role, c(rep("both", 42), "sender", "receiver"))
  expect_identical(as.data.frame(fit)$role[16:18], c("sender", "receiver", "both"))
  expect_equal(tidy(fit)$share_both, c(15 / 17, 1, 1))
  expect_equal(tidy(fit)$n_significant, c(17, 14, 13))
  expect_equal(fit$degree, igraph::degree(g))
  expect_match(printed(fit), "578 arcs.*directed.*Roles: 1 only send, 1 only receive, 42 do both")
  found <- essc_search(g, 3, directed = TRUE)
  expect_identical(list(found$senders, found$receivers), list(c(1:15, 43L), c(1:15, 44L)))
  expect_identical(tidy(found)$role, c(rep("both", 15), "sender", "receiver"))
  expect_identical(directed(g, seeds = list(3))$senders, list(found$senders))
  expect_identical(essc_sweep(g, 0.05, directed = TRUE)$n_communities, 3L)
  none <- directed(igraph::make_ring(9, directed = TRUE), evidence = "likely")
  expect_equal(c(nrow(tidy(none)), nrow(as.data.frame(none)), nrow(augment(none))), c(0, 0, 9))
})

test_that("stability, the overview and the pictures follow the direction", {
  g <- flow_graph()
  fit <- directed(g, evidence = "likely")
  stability <- withr::with_seed(1, essc_stability(fit, g, 5))
  expect_gt(min(stability$stability), 0.9)
  expect_identical(lengths(stability$frequency), lengths(fit$communities))

  overview <- essc_overview(fit, g)
  links <- igraph::as_data_frame(overview)
  from <- fit$communities[as.integer(links$from)]
  to <- fit$communities[as.integer(links$to)]
  a <- dense(g)
  expect_equal(links$edges, mapply(\(x, y) sum(a[x, y]), from, to))
  expect_equal(links$expected_edges, mapply(\(x, y) sum(a[x, ]) * sum(a[, y]) / sum(a), from, to))
  expect_equal(igraph::V(overview)$edges, sapply(fit$communities, \(x) sum(a[x, x])))
  expect_false(is.null(ggplot2::autoplot(fit, g, "overview")$layers[[1]]$geom_params$arrow))

  # Each community is a dense box on the diagonal, though no vertex sends to its own group.
  plot <- ggplot2::autoplot(fit, g)
  is_dark <- as.matrix(plot$layers[[1]]$geom_params$raster) != "white"
  expect_gt(mean(is_dark[1:25, 1:25]), 5 * mean(is_dark[1:25, 35:120]))
  for (type in c("network", "matrix", "sizes")) {
    expect_silent(ggplot2::ggplot_build(ggplot2::autoplot(fit, g, type, communities = 1:2)))
  }
})

test_that("what has no direction, or no model of it, refuses", {
  g <- flow_graph()
  fit <- directed(g)
  expect_refusal(directed(karate()), "input", "`g` is undirected")
  symmetric <- Matrix::forceSymmetric(igraph::as_adjacency_matrix(karate()))
  expect_refusal(directed(symmetric), "input", "`g` is undirected")
  expect_warning(directed(dense(karate())), class = "essc_warning_symmetric")
  expect_refusal(essc(g, directed = "yes"), "argument", "TRUE or FALSE")
  expect_refusal(directed(g, evidence = "separated"), "argument", "does not apply")
  for (use in list(predict, as_communities, \(fit, g) essc_posterior(g, fit))) {
    expect_refusal(use(fit, g), "argument", "no model of direction")
  }
  for (find in list(essc_tree, essc_posterior, cluster_essc)) {
    expect_refusal(find(g, directed = TRUE), "argument", "no model of direction")
  }
  expect_refusal(essc_test(g, fit, directed = FALSE) |> quietly(), "mismatch", "directed = TRUE")
  expect_refusal(plot(fit, t(dense(g))), "mismatch", "another network")
  expect_message(essc(g), "directed = TRUE")
})

test_that("direction costs little on labelled networks", {
  scores <- mean_over("directed", 7, function(g, name) {
    arcs <- read.delim(data_path("directed", name, "edges.tsv.gz"))
    arcs <- igraph::make_graph(t(arcs[1:2]), n = igraph::vcount(g))
    f1 <- \(...) essc_compare(quietly(essc(arcs, evidence = "likely", ...)), g$truth, "f1")
    c(f1(), f1(directed = TRUE))
  })
  expect_gt(scores[2], scores[1] - 0.02)
})
