# Every function that reads a network has the same doubts, and takes back what the package gives.

three_blocks <- function(seed = 1) {
  withr::with_seed(seed, igraph::sample_sbm(90, 0.02 + diag(0.4, 3), rep(30, 3)))
}

# Everything that a call says or prints.
said <- function(code) {
  text <- character()
  note <- function(condition) {
    text <<- c(text, conditionMessage(condition))
    tryInvokeRestart("muffleMessage")
    tryInvokeRestart("muffleWarning")
  }
  output <- withCallingHandlers(printed(code), message = note, warning = note)
  gsub("\\s+", " ", paste(c(text, output), collapse = " "))
}

entry_points <- function(sets) {
  list(
    essc = \(g, ...) essc(g, evidence = "likely", ...),
    tree = essc_tree, posterior = essc_posterior,
    sweep = \(g, ...) essc_sweep(g, 0.05, evidence = "likely", ...),
    test = \(g, ...) essc_test(g, sets, ...), pvalues = \(g, ...) dim(essc_pvalues(g, sets, ...)),
    search = \(g, ...) essc_search(g, 1, ...), layers = \(g, ...) essc_layers(list(g), ...)
  )
}

test_that("correlations get one warning everywhere, and no other advice", {
  r <- withr::with_seed(1, cor(matrix(rnorm(15 * 120), 15)))
  for (call in entry_points(blocks_of(120, 40))) {
    for (text in c(said(call(r, strengths = TRUE)), said(call(abs(r))))) {
      expect_match(text, "essc_modules()", fixed = TRUE)
      expect_no_match(text, "adaptive|strengths =|abs\\(|Try ")
    }
  }
})

test_that("near points, clumped counts and signs are doubted everywhere", {
  skip_on_cran()
  points <- withr::with_seed(1, matrix(rnorm(900), 300))
  nearest <- list(index = t(apply(as.matrix(dist(points)), 1, order))[, 2:16])
  patches <- split(1:300, points[, 1] > 0)
  for (call in entry_points(patches)) expect_match(said(call(nearest)), "separated")
  expect_match(said(essc_test(knn_graph(points), patches)), "separated")
  expect_no_match(said(essc_test(linked_cliques(rep(20, 4)), rep(1:2, 40))), "separated")

  noise <- withr::with_seed(1, igraph::sample_gnm(300, 1500))
  igraph::E(noise)$weight <- 4
  for (call in entry_points(patches)[c("essc", "tree", "sweep", "test", "pvalues", "search")]) {
    expect_match(said(call(noise, weights = TRUE)), "not independent edges")
  }

  signed <- withr::with_seed(1, igraph::sample_gnp(90, 0.3))
  sides <- (igraph::as_edgelist(signed) - 1) %/% 30
  igraph::E(signed)$vote <- ifelse(sides[, 1] == sides[, 2], 1, -1)
  for (call in entry_points(blocks_of(90, 30))) {
    expect_match(said(call(signed)), '`strengths = "vote"`', fixed = TRUE)
  }
  found <- quietly(essc(signed, strengths = "vote", evidence = "likely"))
  expect_identical(found$communities, blocks_of(90, 30))
})

test_that("where a mend is not known, the choices are listed, and each runs", {
  scored <- igraph::as_data_frame(three_blocks())
  scored$fusion <- rep_len(c(400, rep(0, 30)), nrow(scored))
  scored$combined <- withr::with_seed(1, runif(nrow(scored), 400, 999))
  offered <- '`strengths = "fusion"` or `strengths = "combined"`'
  expect_match(said(essc(scored, strengths = TRUE)), offered, fixed = TRUE)
  expect_length(essc(scored, strengths = "combined")$communities, 3)
  similar <- as.dist(igraph::as_adjacency_matrix(similarity_graph(), attr = "weight"))
  expect_refusal(essc(similar), "input", "`as.matrix(g)` if it holds similarities")
  expect_refusal(essc(similar), "input", "`as.matrix(max(g) - g)` if it holds distances")
  for (g in list(as.matrix(similar), as.matrix(max(-similar) + similar))) {
    expect_length(quietly(essc(g - min(g), strengths = TRUE, evidence = "likely"))$communities, 3)
  }
  expect_refusal(essc(matrix("0,5", 3, 3)), "input", "read.csv2()")
})

test_that("the layer's column is no end, and the call that is offered keeps it", {
  links <- do.call(rbind, lapply(1:3, \(t) cbind(igraph::as_data_frame(three_blocks(t)), t)))
  g <- with(links, data.frame(in_layer = t, a = from, to_layer = t, b = to))
  expected <- essc_layers(links, "t")$membership
  expect_identical(expect_silent(essc_layers(g, "in_layer"))$membership, expected)
  g$to_layer <- "knows"
  code <- sub(".*`(essc_layers[^`]*)`.*", "\\1", said(essc_layers(g, "in_layer")))
  expect_identical(eval(str2lang(code))$membership, expected)
})

test_that("arrays, many daily layers and the columns of a two-mode table are read", {
  slices <- lapply(1:4, \(t) dense(three_blocks(t)))
  result <- essc_layers(simplify2array(slices))
  expect_identical(unname(result$membership), matrix(rep(1:3, each = 30), 90, 4))
  expect_identical(essc_layers(aperm(simplify2array(slices), c(3, 1, 2))), result)
  expect_refusal(essc(simplify2array(slices)), "input", "essc_layers()")

  pairs <- data.frame(plant = letters[1:3], bee = LETTERS[1:3], day = as.Date("2020-01-01") + 1:3)
  pairs$size <- ordered(c("small", "large", "small"), c("small", "large"))
  expect_identical(igraph::edge_attr(essc_two_mode(pairs, ends = 1:2)), as.list(pairs[3:4]))
  skip_on_cran()
  daily <- withr::with_seed(1, essc_sample_layers(400, 0.4, n_layers = 730, mu = 0.1))
  daily <- igraph::as_data_frame(daily)
  expect_length(essc_layers(daily[1:2], as.Date("2020-01-01") + daily$layer)$layers, 730)
})

test_that("neighbours are read by their shape", {
  points <- withr::with_seed(1, matrix(rnorm(400), 200))
  ranks <- unname(t(apply(as.matrix(dist(points)), 1, order))[, 1:11])
  lengths <- unname(t(apply(as.matrix(dist(points)), 1, sort))[, 1:11])
  forms <- list(
    list(index = ranks[, -1], distance = lengths[, -1]), list(nn.idx = ranks, nn.dists = lengths),
    list(euclidean = list(dist = lengths, idx = ranks)), list(nn.idx = cbind(ranks, 0))
  )
  for (form in forms) expect_identical(expect_silent(essc(form)), essc(knn_graph(points, 10)))
  expect_refusal(essc(list(index = ranks[1:50, ])), "input", "query")
})

test_that("a fit's tables and matrices serve wherever groups do", {
  g <- planted_graph()
  fit <- essc(g)
  saved <- read.csv(text = capture.output(write.csv(as.data.frame(fit))))
  forms <- list(as.data.frame(fit), saved, essc_indicator(fit), as.matrix(essc_indicator(fit)) > 0)
  for (form in forms) {
    expect_equal(c(essc_compare(fit, form), essc_compare(form, fit, "f1")), c(1, 1))
    expect_equal(essc_test(g, form)[-1], essc_test(g, fit)[-1])
    expect_identical(essc(g, seeds = form)$communities, essc(g, seeds = fit)$communities)
  }
  expect_equal(essc_compare(forms[[1]], forms[[3]]), 1)
  expect_equal(essc_test(g, augment(fit)), essc_test(g, fit$membership))
  posterior <- essc_posterior(g)
  expect_equal(essc_compare(posterior, essc_indicator(posterior, probability = TRUE)), 1)
})

test_that("a fit goes with its network in another vertex order", {
  g <- planted_graph()
  igraph::E(g)$weight <- withr::with_seed(1, rlnorm(igraph::ecount(g)))
  h <- igraph::permute(g, withr::with_seed(1, sample(300)))
  names <- igraph::V(g)$name
  fit <- essc(g, strengths = TRUE, evidence = "likely")
  expect_equal(essc_test(h, fit), essc_test(g, fit))
  expect_equal(essc_pvalues(h, fit)[names, ], essc_pvalues(g, fit))
  partition <- as_communities(fit, h, "one")
  expect_identical(partition$names, igraph::V(h)$name)
  expect_equal(essc_compare(partition, as_communities(fit, g, "one")), 1)
  links <- \(g) igraph::as_data_frame(essc_overview(fit, g))
  expect_equal(links(h), links(g))
  drawn <- ggplot2::autoplot(fit, h)$data
  expect_identical(drawn$community, unname(fit$membership[drawn$name]))
  stability <- withr::with_seed(1, essc_stability(fit, h, 3))
  moved <- in_network_order(fit, local_network(h, kept_weighting(fit)))
  moved <- withr::with_seed(1, essc_stability(moved, h, 3))
  expect_identical(stability$frequency[[1]], moved$frequency[[1]][names(fit$communities[[1]])])
  expect_refusal(plot(fit, igraph::delete_edges(h, 1)), "mismatch", "other edges")
})

test_that("an argument that does nothing gets a warning, and min_size alone cuts", {
  tree <- essc_tree(nested_graph())
  for (x in list(essc_cut(tree, 1), tree, essc_layers(list(two_cliques())))) {
    for (verb in list(tidy, glance, augment, summary, as.data.frame)) {
      expect_warning(verb(x, by = "grade"), "`by` is not used", class = "essc_warning_unused")
    }
    expect_silent(data.frame(x))
  }
  expect_identical(essc_cut(tree, min_size = 40), essc_cut(tree, resolution = Inf, min_size = 40))
})
