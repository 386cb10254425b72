planted_stack <- function(design, mean_degree, seed = 1, n = 600, ...) {
  withr::with_seed(seed, essc_sample_layers(n, mean_degree, design, ...))
}

# On the vertices that have an edge in each layer.
layer_scores <- function(result, truth, method = "nmi") {
  vapply(seq_along(result$layers), function(at) {
    present <- result$degree[, at] > 0
    essc_compare(unname(result$membership[present, at]), unname(truth[present, at]), method)
  }, numeric(1))
}

# The gain less the cost of ordered phases, in plain R. `homes` has each phase's membership.
oracle_objective <- function(adjacencies, runs, homes) {
  before <- rep(0, length(homes[[1]]))
  total <- 0
  for (k in seq_along(runs)) {
    sets <- split(seq_along(before), homes[[k]])
    ln_p <- \(set, a) oracle_ln_e(a, set) - lchoose(nrow(a), length(set))
    gain <- sum(vapply(adjacencies[runs[[k]]], \(a) sum(-vapply(sets, ln_p, 0, a) - 1), 0))
    now <- replace(homes[[k]], is.na(homes[[k]]), 0)
    flows <- table(before, now)
    cost <- sum(lfactorial(rowSums(flows))) - sum(lfactorial(flows)) +
      sum(flows > 0) * log(length(sets) + 1) + log(length(adjacencies))
    total <- total + gain - cost
    before <- now
  }
  total
}

test_that("the phases are the best of all divisions into runs, by plain R", {
  skip_on_cran()
  for (design in c("reshuffled", "events", "steady")) {
    g <- planted_stack(design, 14, n = 200, n_layers = 5, size = 40, mu = 0.3)
    in_layer <- \(at) igraph::delete_edges(g, which(igraph::E(g)$layer != at))
    adjacencies <- lapply(1:5, \(at) unname(dense(in_layer(at))))
    homes <- function(run) {
      essc(Reduce(`+`, adjacencies[run]), strengths = TRUE, evidence = "likely")$membership
    }
    divisions <- asplit(cbind(1, expand.grid(rep(list(0:1), 4))), 1)
    scores <- vapply(divisions, function(starts) {
      runs <- split(1:5, cumsum(starts))
      oracle_objective(adjacencies, runs, lapply(runs, homes))
    }, 0)
    best <- cumsum(divisions[[which.max(scores)]])
    expect_equal(unname(essc_layers(g, "layer")$phase), unname(best))
  }
})

test_that("the planted designs are recovered", {
  skip_on_cran()
  designs <- c("steady", "reshuffled", "events", "drift", "kinds")
  scores <- outer(rlang::set_names(designs), c(4, 8, 16), Vectorize(function(design, degree) {
    g <- planted_stack(design, degree)
    result <- essc_layers(g, "layer", ordered = design != "kinds")
    if (design == "reshuffled") expect_equal(unname(result$phase), rep(1:3, 3:5))
    if (design == "kinds" && degree > 4) {
      kind <- apply(g$truth, 2, toString)
      expect_equal(unname(result$phase), match(kind, unique(kind)))
    }
    mean(layer_scores(result, g$truth))
  }))
  expect_gte(mean(scores), 0.95)
  expect_gte(mean(scores["drift", ]), 0.92)
})

test_that("the planted events are listed, and other communities keep their numbers", {
  skip_on_cran()
  for (seed in 1:3) {
    g <- planted_stack("events", 16, seed)
    result <- essc_layers(g, "layer")
    number <- \(group, at) which.max(tabulate(result$membership[g$truth[, at] %in% group, at]))
    expect_identical(result$events, data.frame(
      layer = c(4L, 4L, 8L, 8L), event = c("birth", "merger", "end", "split"),
      community = c(number(5, 4), number(1, 4), number(4, 7), number(3, 7)),
      parts = c(
        "", toString(sort(c(number(1, 3), number(2, 3)))),
        "", toString(sort(c(number(3, 8), number(13, 8))))
      )
    ))
    for (group in 6:12) expect_length(unique(vapply(1:12, number, 0, group = group)), 1)
  }
})

test_that("a community takes up its number again, and a quiet layer ends nothing", {
  usual <- planted_stack("steady", 16, n = 300, n_layers = 6)
  other <- planted_stack("steady", 16, 2, n = 300, n_layers = 6)
  layer <- \(g, at) igraph::as_data_frame(g)[igraph::E(g)$layer == at, 1:2]
  away <- essc_layers(c(lapply(1:2, layer, g = usual), lapply(3:4, layer, g = other),
    lapply(5:6, layer, g = usual)
  ))
  expect_equal(unname(away$phase), rep(1:3, each = 2))
  expect_gt(mean(away$membership[, 1] == away$membership[, 6], na.rm = TRUE), 0.98)

  noise <- layer(planted_stack("none", 16, 3, n = 300, n_layers = 1), 1)
  quiet <- essc_layers(list(layer(usual, 1), layer(usual, 2), noise, NULL, layer(usual, 3)))
  expect_true(all(is.na(quiet$membership[, 3:4])))
  expect_gt(mean(quiet$membership[, 1] == quiet$membership[, 5], na.rm = TRUE), 0.98)
  expect_identical(nrow(quiet$events), 0L)
})

test_that("noise gives nothing, however its ties persist, and stays out beside communities", {
  skip_on_cran()
  found <- vapply(1:120, function(seed) {
    g <- planted_stack("none", 2 + seed %% 9, seed, 200, n_layers = 6, persistence = seed %% 6 / 5)
    !all(is.na(essc_layers(g, "layer", ordered = seed %% 4 > 0)$membership))
  }, NA)
  expect_lte(mean(found), 0.01)

  g <- planted_stack("events", 16)
  found <- essc_layers(g, "layer")$membership
  expect_lte(mean(is.na(g$truth[!is.na(found)])), 0.005)
})

test_that("one layer gives the communities of likely members", {
  for (g in list(karate(), igraph::add_vertices(planted_graph(), 3), nested_graph())) {
    fit <- essc(g, evidence = "likely")
    result <- essc_layers(g, rep(1, igraph::ecount(g)))
    expect_identical(result$fits[[1]]$communities, fit$communities)
    expect_identical(unname(result$membership[, 1]), unname(fit$membership))
  }
  result <- essc_layers(list(similarity_graph()), strengths = TRUE)
  expect_identical(sets_of(result$fits[[1]]), blocks_of(60, 20))
})

test_that("threads and the order of the edges do not matter", {
  skip_on_cran()
  edges <- igraph::as_data_frame(planted_stack("drift", 8))
  edges$weight <- withr::with_seed(1, rexp(nrow(edges)))
  shuffled <- edges[withr::with_seed(1, sample(nrow(edges))), ]
  shuffled[1:500, 1:2] <- shuffled[1:500, 2:1]
  for (ordered in c(TRUE, FALSE)) {
    find <- \(x, n) essc_layers(x, "layer", strengths = TRUE, ordered = ordered, threads = n)
    expected <- find(edges, 1)
    for (threads in thread_counts()) expect_identical(find(shuffled, threads), expected)
  }
})

test_that("each phase is an ordinary fit, and each layer's test is that of plain R", {
  g <- planted_stack("reshuffled", 12, n = 200, n_layers = 5)
  edges <- igraph::as_data_frame(g)
  result <- essc_layers(edges, "layer")
  for (k in seq_along(result$fits)) {
    own <- edges[result$phase[edges$layer] == k, 1:2]
    expect_identical(result$fits[[k]], essc(own, strengths = TRUE, evidence = "likely"))
    last <- result$membership[names(result$fits[[k]]$membership), max(which(result$phase == k))]
    expect_gt(mean(result$numbers[[k]][result$fits[[k]]$membership] == last, na.rm = TRUE), 0.95)
  }
  a <- dense(igraph::delete_edges(g, which(edges$layer != 2)))
  rows <- subset(tidy(result), layer == 2)
  sets <- lapply(rows$community, \(k) which(result$membership[, 2] == k))
  expect_equal(rows$size, lengths(sets))
  expect_equal(rows$edges, vapply(sets, \(set) sum(a[set, set]) / 2, 0))
  ln_p <- vapply(sets, oracle_ln_e, 0, a = a) - lchoose(200, lengths(sets))
  expect_equal(rows$log10_p_value, ln_p / log(10))
})

test_that("changes that only the strengths show are found, with sizes divided out on request", {
  withr::local_seed(1)
  truth <- cbind(rep(1:3, 15), rep(1:3, each = 15))[, c(1, 1, 1, 2, 2)]
  size <- rlnorm(45, sdlog = 2)
  flows <- function(at, size) {
    x <- outer(size, size) * (1 + 4 * outer(truth[, at], truth[, at], "==")) * rlnorm(45^2, 0, 0.3)
    `dimnames<-`(x * (1 - diag(45)), list(1:45, 1:45))
  }
  find <- \(size, ...) silently(essc_layers(lapply(1:5, flows, size), strengths = TRUE, ...))
  for (result in list(find(rep(1, 45)), find(size, scoring = "adaptive"))) {
    expect_equal(unname(result$phase), c(1, 1, 1, 2, 2))
    expect_equal(layer_scores(result, truth), rep(1, 5))
  }
  expect_match(printed(find(size)), "No communities.*adaptive")
})

test_that("the print, tables and plot show the result, stored or not", {
  skip_on_cran()
  stored <- readRDS(test_path("fixtures", "layers-1.rds"))
  result <- essc_layers(stored$edges, "layer")
  expect_equal(stored$result, result)
  expect_true(all(rapply(unclass(result), is.atomic)))
  expect_match(printed(result), "5 ordered layers.*3 phases.*1 birth, 1 end, 1 split, 1 merger")
  vertices <- augment(result)
  expect_identical(vertices$community, result$membership[cbind(vertices$vertex, vertices$layer)])
  expect_identical(sum(vertices$degree), 2L * nrow(stored$edges))
  expect_identical(glance(result)$n_communities, length(unique(na.omit(vertices$community))))

  drawn <- subset(ggplot2::autoplot(result)$data, !is.na(community))
  expect_equal(drawn$size, subset(tidy(result), active)$size[match(
    paste(drawn$at, drawn$community), with(subset(tidy(result), active), paste(layer, community))
  )])
  expect_true(all(tapply(drawn$fill, drawn$community, \(x) length(unique(x))) == 1))
  withr::local_pdf(NULL)
  many <- essc_layers(planted_stack("steady", 12, n = 800, n_layers = 2, size = 20), "layer")
  for (x in list(result, many, essc_layers(list(two_cliques())), essc_layers(list(NULL)))) {
    expect_silent(plot(x))
  }
  for (use in list(print, tidy, augment, glance, plot)) {
    expect_refusal(use(replace(result, "format_version", 99)), "format", "Update essc")
  }
})

test_that("real sequences are followed as well as temporal Leiden follows them", {
  skip_on_cran()
  folders <- list.dirs(data_path("layered"), recursive = FALSE)
  scores <- vapply(folders, function(folder) {
    edges <- read.delim(file.path(folder, "edges.tsv.gz"))
    labels <- read.delim(file.path(folder, "truth.tsv"))
    result <- essc_layers(edges, "layer", ordered = basename(folder) != "aucs", weights = NA)
    truth <- labels$community[match(rownames(result$membership), labels$vertex)]
    mean(layer_scores(result, array(truth, dim(result$membership)), "f1"))
  }, 0)
  peers <- read.csv(system.file("replication", "results", "layers-labelled.csv", package = "essc"))
  expect_gte(mean(scores), mean(peers$leiden_1))
})

test_that("the tables of layers agree with the fields", {
  withr::local_seed(1)
  result <- essc_layers(essc_sample_layers(300, 12, "events", n_layers = 8, size = 50), "layer")
  members <- as.data.frame(result)
  expect_named(members, c("vertex", "layer", "phase", "community"))
  expect_equal(members$community, result$membership[!is.na(result$membership)])
  expect_equal(members$layer, col(result$membership)[!is.na(result$membership)])

  phases <- summary(result)
  expect_equal(rep(phases$phase, phases$n_layers), unname(result$phase))
  expect_equal(phases$last_layer, cumsum(phases$n_layers))
  expect_equal(phases$n_communities, lengths(lapply(result$fits, `[[`, "communities")))

  events <- tidy(result, type = "events")
  expect_true(all(lengths(events$parts)[events$event %in% c("split", "merger")] >= 2))
  expect_type(unlist(events$parts), "integer")
  expect_equal(vapply(events$parts, toString, ""), result$events$parts)
})
