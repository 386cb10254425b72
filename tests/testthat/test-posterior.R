# Sparse enough that many members are in doubt.
doubtful_graph <- function(seed = 1) {
  withr::with_seed(seed, essc_sample_lfr(400, 10, 0.3, overlap_share = 0.1, background_share = 0.1))
}

# Counts on up to 90 vertices: `k` overlapping groups, of which the first two are linked.
small_case <- function(seed, k, most) {
  withr::local_seed(seed)
  sets <- lapply(seq_len(k), \(at) 18 * (at - 1) + 1:21)
  held <- as.matrix(indicator(sets, 90))
  chances <- 0.02 + 0.3 * (tcrossprod(held) > 0)
  if (seed %% 2 == 1) {
    chances[1:18, 22:36] <- 0.2
    # Unless the others hold most of the loose ends, random wiring would explain that link.
    chances[, 61:90] <- chances[, 61:90] + 0.2 * (row(chances)[, 61:90] > 39)
  }
  half <- (runif(90^2) < chances) * upper.tri(chances) * sample(most, 90^2, TRUE)
  list(a = half + t(half), sets = sets)
}

test_that("one sweep agrees with plain R", {
  n_links <- 0
  for (seed in 1:12) {
    case <- small_case(seed, k = 2 + seed %% 3, most = 1 + seed %/% 9)
    expected <- oracle_sweep(case$a, case$sets)
    expect_lt(max(abs(swept(case$a, case$sets, 1) - expected)), 0.002)
    expect_gt(sum(expected > 0.1 & expected < 0.9), 0)
    n_links <- n_links + (oracle_model(case$a, case$sets)$sent[1, 2] > 0)
  }
  expect_gt(n_links, 2)
})

test_that("the probabilities of a few linked vertices are nearly those of exact enumeration", {
  for (seed in 2 * 1:4) {
    case <- small_case(seed, k = 2, most = 1)
    free <- 86:90
    a <- case$a
    a[free, ] <- a[, free] <- 0
    ends <- withr::with_seed(seed, cbind(rep(free, 3), sample(45, 15)))
    a[rbind(ends, cbind(free[-1], free[-5]), c(86, 90))] <- 1
    a <- pmax(a, t(a))
    exact <- enumerated_posterior(a, case$sets, free)
    expect_gt(sum(exact > 0.1 & exact < 0.9), 1)
    # The core also fits its parameters again, and lets the volumes follow the vertices.
    expect_lt(max(abs(swept(a, case$sets, 8, free) - exact)), 0.15)
  }
})

test_that("it recovers what likely members merge or miss", {
  skip_on_cran()
  withr::local_seed(1)
  chances <- diag(0.5, 80) + 0.02 * (abs(outer(1:80, 1:80, "-")) %in% c(1, 79))
  ring <- igraph::sample_sbm(2000, chances, rep(25, 80))
  expect_gt(essc_compare(essc_posterior(ring), blocks_of(2000, 25)), 0.99)
  recovered <- function(draw, metric = "nmi") {
    mean(replicate(3, (\(g) essc_compare(essc_posterior(g), g$truth, metric))(draw())))
  }
  small <- \() essc_sample_lfr(2000, 30, 0.3, sizes = c(10, 50), overlap_share = 0.4)
  expect_gt(recovered(small), 0.99)
  expect_gt(recovered(\() essc_sample_lfr(2000, 8, 0.5)), 0.85)
  expect_gt(recovered(\() essc_sample_embedded(2000, 40, 0.025), "jaccard"), 0.8)
  expect_gt(recovered(\() essc_sample_embedded(2000, 40, 0.4), "jaccard"), 0.95)
})

test_that("it recovers the networks of the LFR authors' generator", {
  skip_on_cran()
  expect_gte(mean_over("planted", 23, \(g, name) planted_score(essc_posterior(g), g, name)), 0.965)
})

test_that("on networks of its own model, members are right as often as it says", {
  skip_on_cran()
  withr::local_seed(1)
  group <- rep(1:10, each = 150)
  judged <- do.call(rbind, lapply(1:3, function(draw) {
    fit <- essc_posterior(igraph::sample_sbm(1500, 0.003 + diag(0.03, 10), rep(150, 10)))
    cells <- Matrix::summary(essc_indicator(fit, probability = TRUE))
    planted <- vapply(fit$communities, \(set) which.max(tabulate(group[set])), 0)
    cbind(cells$x, group[cells$i] == planted[cells$j])
  }))
  band <- cut(judged[, 1], c(0.1, 0.3, 0.5, 0.7, 0.9, 1))
  expect_gt(min(table(band)), 100)
  expect_lt(max(abs(tapply(judged[, 1] - judged[, 2], band, mean))), 0.1)
})

test_that("noise gives nothing, alone or beside a dense group", {
  skip_on_cran()
  withr::local_seed(1)
  noise <- list(
    igraph::sample_gnm(1000, 1500), igraph::sample_gnm(500, 8000), igraph::sample_tree(1000),
    essc_sample_null(1000, 10, "configuration"), igraph::sample_pa(1000, directed = FALSE),
    igraph::make_star(200, "undirected"), igraph::make_full_graph(40),
    essc_two_mode(matrix(runif(3e4) < 0.05, 100))
  )
  for (g in noise) {
    expect_length(essc_posterior(g)$communities, 0)
    expect_length(essc_posterior(g, strengths = runif(igraph::ecount(g)))$communities, 0)
    expect_length(silently(essc_posterior(g, igraph::cluster_louvain(g)))$communities, 0)
  }
  for (share in c(0.1, 0.3)) {
    expect_length(essc_posterior(essc_sample_embedded(1000, 30, share))$communities, 1)
  }
})

test_that("a posterior is an ordinary fit, with probabilities in its tables", {
  g <- doubtful_graph()
  fit <- essc_posterior(g)
  expect_methods_work(fit, expect_silent(use_every_method(fit, g)))
  expect_identical(lapply(fit$probability, names), lapply(fit$p_values, names))
  expect_equal(tidy(fit)[2:5], essc_test(g, fit)[2:5])
  expect_true(all(essc_test(g, fit)$significant))

  all <- as.matrix(essc_indicator(fit, probability = TRUE))
  expect_identical(all > 0.5, as.matrix(essc_indicator(fit)) == 1)
  expect_gt(sum(all > 0.1 & all < 0.5), 10)
  best <- apply(all, 1, max)
  expect_identical(fit$membership, ifelse(best > 0.5, max.col(all, "first"), NA))
  expect_equal(augment(fit)$probability, unname(ifelse(best > 0.5, best, NA)))
  expect_equal(as.data.frame(fit)$probability, all[all > 0.5])
  expect_equal(tidy(fit)$expected_wrong, unname(colSums((1 - all) * (all > 0.5))))
  expect_match(printed(fit), paste("Doubtful:", sum(all > 0.5 & all < 0.9), "of"))
  expect_refusal(essc_indicator(essc(g), probability = TRUE), "argument", "essc_posterior(g, fit)")
})

test_that("plots show doubtful members paler", {
  g <- doubtful_graph()
  fit <- essc_posterior(g)
  pale <- layer_of(ggplot2::autoplot(fit, g), "GeomPoint", 2)
  table <- augment(fit)
  doubtful <- table$probability[which(table$probability < 0.9 & table$n_memberships == 1)]
  expect_equal(sort(pale$alpha), sort(1.5 * (1 - doubtful)))
  expect_match(caption_of(ggplot2::autoplot(fit, g, "matrix")), "doubtful members")
  expect_match(caption_of(ggplot2::autoplot(fit)), "sure, [0-9]+ doubtful")
})

test_that("given groups keep their numbers and their scale, and one that is dropped is named", {
  g <- nested_graph()
  years <- blocks_of(270, 90)[c(3, 1, 2)]
  expect_identical(sets_of(expect_silent(essc_posterior(g, years))), years)
  expect_identical(sets_of(essc_posterior(g)), blocks_of(270, 30))
  expect_identical(sets_of(essc_posterior(g, essc_cut(essc_tree(g), k = 3))), blocks_of(270, 90))

  given <- c(years[1], list(seq(1, 270, 20)), years[2:3])
  names(given) <- c("third", "chance", "first", "second")
  expect_message(fit <- essc_posterior(g, given), "1 of 4.*chance", class = "essc_message_dropped")
  expect_identical(unname(fit$membership), rep(c(3L, 4L, 1L), each = 90))
  expect_identical(tidy(fit)$label, names(given))
  expect_equal(glance(fit)$n_communities, 3)
  expect_equal(expect_silent(use_every_method(fit, g))$memberships, 270)
  expect_identical(predict(fit, g), fit$membership)
})

test_that("given groups keep their match to the labels", {
  skip_on_cran()
  change <- mean_over("labelled", 27, function(g, name) {
    given <- essc(g, evidence = "likely")
    diff(vapply(list(given, silently(essc_posterior(g, given))), essc_compare, 0, g$truth, "f1"))
  })
  expect_gt(change, -0.02)
})

test_that("it works with strengths, adaptive scoring, counts and two modes", {
  g <- similarity_graph()
  for (scoring in c("rank", "adaptive")) {
    fit <- essc_posterior(g, strengths = TRUE, scoring = scoring)
    expect_identical(sets_of(fit), blocks_of(60, 20))
    expect_equal(tidy(fit)[2:5], essc_test(g, fit)[2:5])
    again <- essc_posterior(g, fit)
    expect_identical(again[c("communities", "scoring")], fit[c("communities", "scoring")])
  }
  huge <- silently(essc_posterior(1e9 * dense(two_cliques()), weights = TRUE))
  expect_identical(sets_of(huge), sets_of(essc(two_cliques())))
  two_mode <- essc_two_mode(visits())
  expect_equal(essc_compare(essc_posterior(two_mode), essc(two_mode, evidence = "likely")), 1)
})

test_that("predict() gives new vertices their probabilities, and leaves the old as they were", {
  g <- doubtful_graph()
  fit <- essc_posterior(igraph::delete_vertices(g, 1:20))
  table <- augment(fit, newdata = g)
  kept <- c("community", "probability")
  expect_equal(table[-(1:20), kept], augment(fit)[kept])
  sure <- which(table$new & table$probability > 0.9)
  expect_gt(length(sure), 8)
  whole <- essc_posterior(g)$membership
  usual <- apply(table(table$community, whole), 1, which.max)
  expect_equal(unname(usual[table$community[sure]]), unname(whole[sure]))
})

test_that("the result is the same for any threads, and tiny networks give an empty fit", {
  g <- withr::with_seed(1, essc_sample_lfr(12000, 8, 0.4))
  expect_identical(essc_posterior(g, threads = 1), essc_posterior(g, threads = 2))
  for (n in 0:3) {
    fit <- essc_posterior(igraph::make_full_graph(n))
    expect_match(printed(fit), "No communities")
    expect_equal(dim(essc_indicator(fit, probability = TRUE)), c(n, 0))
  }
  expect_refusal(essc_posterior(karate(), 0.05), "mismatch", "1 label")
  expect_refusal(essc_posterior(karate(), essc(two_cliques())), "mismatch", "another network")
})
