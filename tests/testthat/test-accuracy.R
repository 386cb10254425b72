# Floors of accuracy on generated networks. Each is the twin of one that needs ESSC_DATA,
# and lies a little under the worst of five seeds or more.
skip_on_cran()

# The mean over `networks` of `score(g)`, which may give several numbers.
mean_of <- function(networks, score) {
  colMeans(do.call(rbind, lapply(networks, score)))
}

# The designs of the networks from the original LFR generator.
planted_networks <- function() {
  lfr <- \(...) essc_sample_lfr(2000, ...)
  c(
    lapply(c(0.3, 0.6, 0.7), \(mu) lfr(30, mu, sizes = c(10, 50), max_degree = 50)),
    lapply(c(0.3, 0.6, 0.7), \(mu) lfr(40, mu, max_degree = 90)),
    lapply(c(0.1, 0.5), \(share) lfr(40, 0.3, overlap_share = share, max_degree = 90)),
    lapply(c(0.1, 0.5), \(mu) lfr(40, mu, background_share = 0.5, max_degree = 50)),
    lapply(c(0.04, 0.2), \(share) essc_sample_embedded(2000, 40, share))
  )
}

recovery <- function(found, g) {
  essc_compare(found, g$truth, if (length(g$truth) == 1) "jaccard" else "nmi")
}

# Like real labelled networks, these are sparse, and uneven in their degrees and sizes.
uneven_networks <- function() {
  lfr <- \(degree, mu, ...) {
    essc_sample_lfr(1500, degree, mu, sizes = c(10, 200), max_degree = 60, ...)
  }
  list(lfr(5, 0.15), lfr(6, 0.3), lfr(8, 0.4), lfr(12, 0.5), lfr(10, 0.2, overlap_share = 0.2))
}

# A college: eight houses, and some students who live in none.
college <- function() {
  essc_sample_lfr(800, 40, 0.4, sizes = c(80, 120), background_share = 0.1)
}

weighted_networks <- function() {
  lfr <- \(mu, mu_weights, ...) essc_sample_lfr(1000, 30, mu, mu_weights = mu_weights, ...)
  list(
    lfr(0.5, 0.1), lfr(0.5, 0.5), lfr(0.6, 0.6), lfr(0.8, 0.2), lfr(0.8, 0.5),
    lfr(0.8, 0.3, overlap_share = 0.2)
  )
}

# Counts of contacts in classes of uneven size. Many pairs meet, and some vertices meet everyone.
# In real schools, classmates meet about 30 times as often as others.
contact_networks <- function() {
  lapply(c(6, 12, 30), function(contrast) {
    class <- rep(1:8, seq(12, 40, 4))
    activity <- rlnorm(length(class), sdlog = 0.6)
    rate <- outer(activity, activity) * ifelse(outer(class, class, "=="), contrast, 1)
    a <- array(rnbinom(length(rate), size = 0.5, mu = rate), dim(rate)) * upper.tri(rate)
    g <- igraph::graph_from_adjacency_matrix(a + t(a), "undirected", weighted = TRUE)
    igraph::set_graph_attr(g, "truth", unname(split(seq_along(class), class)))
  })
}

# Six `coarse` communities, each of five in the `truth`. A share `far` of a vertex's edges is
# drawn from the whole network, and `near` from its coarse community.
two_level_network <- function(far, near) {
  fine <- sample(rep(1:30, sample(30:70, 30, replace = TRUE)))
  coarse <- (fine - 1) %/% 5
  among <- \(group) proportions(outer(group, group, "=="), 1)
  chance <- 30 * (far / length(fine) + near * among(coarse) + (1 - far - near) * among(fine))
  ends <- which(upper.tri(chance) & runif(length(chance)) < chance, arr.ind = TRUE)
  g <- igraph::make_graph(c(t(ends)), n = length(fine), directed = FALSE)
  igraph::graph_attr(g) <- lapply(list(truth = fine, coarse = coarse), function(group) {
    unname(split(seq_along(group), group))
  })
  g
}

test_that("the default and likely members recover the planted designs", {
  withr::local_seed(1)
  means <- mean_of(planted_networks(), function(g) {
    c(default = recovery(essc(g), g), likely = recovery(essc(g, evidence = "likely"), g))
  })
  expect_gte(means[["default"]], 0.96)
  expect_gte(means[["likely"]], 0.965)
})

test_that("on uneven networks likely members place most vertices, close to Louvain and Leiden", {
  withr::local_seed(1)
  means <- mean_of(uneven_networks(), function(g) {
    found <- list(
      essc = essc(g, evidence = "likely"),
      louvain = igraph::cluster_louvain(g, weights = NA),
      leiden = igraph::cluster_leiden(g, "modularity", weights = NA)
    )
    c(vapply(found, essc_compare, 0, g$truth, "f1"), placed = mean(!is.na(found$essc$membership)))
  })
  expect_gte(means[["essc"]], 0.82)
  # On real networks they lead. On these they trail, by 0.01 to 0.04.
  expect_gt(means[["essc"]], max(means[c("louvain", "leiden")]) - 0.05)
  expect_gte(means[["placed"]], 0.94)
})

test_that("Louvain's groups in a college are significant", {
  withr::local_seed(1)
  g <- college()
  expect_gte(mean(essc_test(g, igraph::cluster_louvain(g, weights = NA))$significant), 0.85)
})

test_that("the paper's schedule finds a college's houses, and predicts them", {
  skip_if_not_installed("rpart")
  withr::local_seed(1)
  g <- college()
  fit <- essc(g, 0.01, seeds = "paper")
  expect_gte(essc_compare(fit, g$truth, "f1"), 0.96)
  house <- rep(seq_along(g$truth), lengths(g$truth))[match(igraph::V(g)$name, unlist(g$truth))]
  expect_lte(essc_classify(fit, house)$error[1], 0.02)
})

test_that("likely members find two parties, and their bills, in a two-mode network", {
  withr::local_seed(1)
  senators <- rep(1:2, c(55, 45))
  bills <- rep(1:2, c(600, 400))
  chance <- outer(rlnorm(100, sdlog = 0.4), rlnorm(1000, sdlog = 0.7)) *
    ifelse(outer(senators, bills, "=="), 0.12, 0.03)
  fit <- essc(essc_two_mode(matrix(runif(1e5), 100) < chance), evidence = "likely")
  expect_gte(essc_compare(fit, c(senators, bills), "f1"), 0.92)
})

test_that("strengths, by rank and adaptive, recover weighted networks", {
  withr::local_seed(1)
  scores <- \(method) function(g) {
    found <- list(
      rank = essc(g, strengths = TRUE, evidence = "likely"),
      adaptive = essc(g, strengths = TRUE, evidence = "likely", scoring = "adaptive"),
      louvain = igraph::cluster_louvain(g, weights = igraph::E(g)$weight)
    )
    vapply(found, essc_compare, 0, g$truth, method)
  }
  planted <- mean_of(weighted_networks(), scores("nmi"))
  expect_gte(planted[["rank"]], 0.9)
  expect_gte(planted[["adaptive"]], 0.89)
  expect_gt(planted[["rank"]], planted[["louvain"]])
  contacts <- mean_of(contact_networks(), scores("f1"))
  expect_gte(contacts[["rank"]], 0.93)
  expect_gte(contacts[["adaptive"]], 0.95)
  expect_gt(contacts[["rank"]], contacts[["louvain"]] - 0.06)
})

test_that("points are clustered well from both kinds of graph, and one cloud stays whole", {
  withr::local_seed(1)
  scores <- function(case) {
    score <- \(g) essc_compare(cluster_essc(g, evidence = "separated"), case$truth, "f1")
    c(score(knn_matrix(case$points)), score(snn_matrix(case$points)))
  }
  cases <- list(
    gaussians(rep(300, 4), 2, 5), gaussians(c(800, 200, 60), 10, 5), gaussians(rep(150, 6), 30, 6)
  )
  expect_gte(min(mean_of(cases, scores)), 0.98)
  expect_equal(scores(gaussians(1500, 20, 0)), c(1, 1))
})

test_that("sparse layers with lasting ties are followed better than by Louvain, apart or pooled", {
  withr::local_seed(1)
  stacks <- lapply(c("steady", "reshuffled", "events", "drift"), function(design) {
    essc_sample_layers(400, 5, design, persistence = 0.3)
  })
  means <- mean_of(stacks, function(g) {
    louvain <- \(layers) {
      part <- igraph::delete_edges(g, which(!igraph::E(g)$layer %in% layers))
      as.integer(igraph::cluster_louvain(part, weights = NA)$membership)
    }
    result <- essc_layers(g, "layer")
    found <- list(
      essc = unname(result$membership), apart = sapply(1:12, louvain),
      pooled = array(louvain(1:12), dim(g$truth))
    )
    f1 <- function(at, labels) {
      present <- result$degree[, at] > 0
      essc_compare(labels[present, at], unname(g$truth[present, at]), "f1")
    }
    vapply(found, \(labels) mean(vapply(1:12, f1, 0, labels)), 0)
  })
  expect_gte(means[["essc"]], 0.91)
  expect_gt(means[["essc"]], max(means[c("apart", "pooled")]))
})

test_that("the tree has both levels of nested networks", {
  withr::local_seed(1)
  networks <- Map(two_level_network, far = c(0.1, 0.1, 0.3, 0.5), near = c(0.3, 0.6, 0.35, 0.25))
  means <- mean_of(networks, function(g) {
    sets <- essc_tree(g)$communities
    c(fine = best_match(sets, g$truth), coarse = best_match(sets, g$coarse))
  })
  expect_gte(means[["fine"]], 0.95)
  expect_gte(means[["coarse"]], 0.98)
})

test_that("on uneven networks the tree and its cuts keep up with Louvain", {
  withr::local_seed(1)
  means <- mean_of(uneven_networks(), function(g) {
    tree <- essc_tree(g)
    truth <- lapply(g$truth, as.integer)
    levels <- igraph::cluster_louvain(g, weights = NA)$memberships
    groups <- unlist(lapply(asplit(levels, 1), \(x) split(seq_along(x), x)), recursive = FALSE)
    f1 <- \(found) essc_compare(found, g$truth, "f1")
    cuts <- vapply(2^(-1:2), \(at) f1(essc_cut(tree, resolution = at)), 0)
    louvain <- vapply(2^(-1:2), \(at) f1(igraph::cluster_louvain(g, NA, at)), 0)
    c(
      tree = best_match(tree$communities, truth), levels = best_match(groups, truth),
      best_cut = max(cuts), lead = cuts - louvain
    )
  })
  expect_gte(means[["tree"]], 0.83)
  expect_gt(means[["tree"]], means[["levels"]] - 0.05)
  expect_gte(means[["best_cut"]], 0.84)
  expect_gte(min(means[startsWith(names(means), "lead")]), -0.01)
})

test_that("methods score on our LFR networks about as they do on the original generator's", {
  withr::local_seed(1)
  lfr <- \(...) \() essc_sample_lfr(2000, ...)
  designs <- list(
    lfr(30, 0.5, sizes = c(10, 50), max_degree = 50), lfr(40, 0.6, max_degree = 90),
    lfr(40, 0.3, overlap_share = 0.3, max_degree = 90),
    lfr(40, 0.3, background_share = 0.5, max_degree = 50)
  )
  # Measured on the networks that test-sample-lfr.R reads.
  original <- cbind(essc = c(0.99, 1, 1, 0.98), louvain = c(0.68, 0.96, 0.49, 0.48))
  methods <- essc_methods(colnames(original))
  ours <- t(vapply(designs, function(draw) {
    mean_of(replicate(3, draw(), simplify = FALSE), function(g) {
      vapply(methods, \(method) essc_compare(method(g), g$truth), 0)
    })
  }, numeric(2)))
  expect_lt(max(abs(ours - original)), 0.1)
})
