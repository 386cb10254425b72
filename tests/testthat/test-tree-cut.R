# Average linkage in plain R: joins the pair of `sets` with the highest r while that is above
# `resolution`.
oracle_join <- function(a, sets, resolution) {
  repeat {
    r <- Vectorize(function(i, j) {
      (i < j) * sum(a[sets[[i]], sets[[j]]]) * sum(a) / sum(a[sets[[i]], ]) / sum(a[sets[[j]], ])
    })
    rs <- outer(seq_along(sets), seq_along(sets), r)
    if (max(rs) <= resolution) {
      return(sets)
    }
    pair <- which(rs == max(rs), arr.ind = TRUE)[1, ]
    sets <- c(sets[-pair], list(sort(unlist(sets[pair]))))
  }
}

# The steps of a cut by a small `k`, in plain R.
oracle_coarsen <- function(a, sets, k) {
  while (length(sets) > k) {
    between <- Matrix::crossprod(indicator(sets, nrow(a)), a %*% indicator(sets, nrow(a)))
    between <- as.matrix(between) * (1 - diag(length(sets)))
    volumes <- vapply(sets, \(set) sum(a[set, ]), 0)
    gains <- ifelse(between > 0, between - outer(volumes, volumes) / sum(a), -Inf)
    diag(gains) <- ifelse(rowSums(between) == 0, -volumes / 2, -Inf)
    pair <- which(gains == max(gains), arr.ind = TRUE)[1, ]
    sets <- c(sets[-pair], if (pair[1] != pair[2]) list(sort(unlist(sets[pair]))))
  }
  sets
}

# Groups of unequal sizes on three levels, with some overlap and background.
ragged_graph <- function(seed) {
  withr::local_seed(seed)
  region <- sample(3, 12, TRUE)
  chances <- 0.004 + outer(region, region, "==") * runif(12, 0.03, 0.15)
  chances <- rbind(cbind((chances + t(chances)) / 2 + diag(0.5, 12), 0.004), 0.004)
  sizes <- c(sample(10:35, 12), 20)
  g <- igraph::sample_sbm(sum(sizes), chances, sizes)
  torn <- rep(sample(sum(sizes), 6), each = 12)
  igraph::simplify(igraph::add_edges(g, rbind(torn, sample(sizes[1], 72, TRUE))))
}

expect_nested <- function(fine, coarse) {
  expect_identical(is.na(fine$membership), is.na(coarse$membership))
  expect_true(all(rowSums(table(fine$membership, coarse$membership) > 0) == 1))
}

test_that("years and classes are the cuts at their numbers and resolutions", {
  skip_on_cran()
  tree <- essc_tree(nested_graph())
  expect_identical(sets_of(essc_cut(tree, k = 3)), blocks_of(270, 90))
  expect_identical(sets_of(essc_cut(tree, k = 9)), blocks_of(270, 30))
  expect_identical(sets_of(essc_cut(tree, resolution = 4)), blocks_of(270, 30))
  expect_identical(sets_of(essc_cut(tree, resolution = 0.01)), list(1:270))
  five <- essc_cut(tree, k = 5)
  expect_identical(tidy(five)$status == "joined", lengths(five$communities) == 60)
  expect_identical(names(five$membership), paste0("v", 1:270))
  expect_identical(names(five), names(essc(nested_graph())))
  expect_match(printed(five), "a tree cut at k = 5")
  expect_methods_work(five, expect_silent(use_every_method(five, nested_graph())))
})

test_that("siblings are joined as average linkage in plain R joins them", {
  for (seed in 1:4) {
    g <- ragged_graph(seed)
    tree <- essc_tree(g)
    top <- essc_cut(tree, resolution = 1)
    homes <- unname(split(seq_along(top$membership), essc(g, evidence = "likely")$membership))
    expect_setequal(top$communities, homes)
    for (resolution in c(0.05, 0.1, 0.3, 0.9)) {
      expected <- oracle_join(dense(g), homes, resolution)
      expect_setequal(essc_cut(tree, resolution = resolution)$communities, expected)
    }
  }
  tree <- essc_tree(nested_graph())
  for (resolution in seq(1.6, 2, 0.05)) {
    classes <- split(blocks_of(270, 30), rep(1:3, each = 3))
    expected <- do.call(c, lapply(classes, oracle_join, a = dense(nested_graph()), resolution))
    expect_setequal(sets_of(essc_cut(tree, resolution = resolution)), unname(expected))
  }
})

test_that("cuts are nested, and their number never falls as the resolution rises", {
  skip_on_cran()
  for (seed in 1:8) {
    tree <- essc_tree(ragged_graph(seed))
    min_size <- c(1, 25)[seed %% 2 + 1]
    resolutions <- c(2^seq(-6, 4, 0.5), Inf)
    cuts <- lapply(resolutions, \(at) essc_cut(tree, resolution = at, min_size = min_size))
    counts <- vapply(cuts, \(cut) length(cut$communities), 0L)
    expect_false(is.unsorted(counts))
    expect_gt(max(counts), counts[resolutions == 1])
    for (at in seq_along(cuts)[-1]) expect_nested(cuts[[at]], cuts[[at - 1]])
    by_k <- lapply(seq_len(max(counts)), \(k) essc_cut(tree, k = k, min_size = min_size))
    expect_identical(lengths(lapply(by_k, `[[`, "communities")), seq_along(by_k))
    for (k in seq_along(by_k)[-1]) expect_nested(by_k[[k]], by_k[[k - 1]])
    is_fine <- resolutions >= 1
    expect_identical(lapply(by_k[counts[is_fine]], sets_of), lapply(cuts[is_fine], sets_of))
    expect_gte(min(lengths(cuts[[length(cuts)]]$communities)), min_size)
  }
})

test_that("a cut's figures are those of its sets in the whole network", {
  g <- ragged_graph(1)
  counts <- withr::with_seed(1, 1 + rpois(igraph::ecount(g), 0.1))
  for (how in list(list(), list(weights = counts), list(strengths = counts + seq_along(counts)))) {
    tree <- silently(do.call(essc_tree, c(list(g), how)))
    for (k in c(2, 5, 8)) {
      cut <- essc_cut(tree, k = k)
      tested <- do.call(essc_test, c(list(g, cut), how))
      # With strengths, the tree has no unit for a join by modularity, and takes that of its parts.
      is_rough <- !is.null(how$strengths) & tidy(cut)$status == "joined" & k < sum(tree$depth == 1)
      expect_equal(tidy(cut)[2:4], tested[2:4])
      expect_equal(tidy(cut)$log10_e_value[!is_rough], tested$log10_e_value[!is_rough])
      expect_equal(tidy(cut)$log10_e_value, tested$log10_e_value, tolerance = 0.01)
      p <- do.call(essc_pvalues, c(list(g, cut), how))
      for (at in which(tidy(cut)$status != "joined")) {
        expect_equal(log(cut$p_values[[at]]), log(p[cut$communities[[at]], at]), ignore_attr = TRUE)
      }
    }
  }
})

test_that("a small community joins its nearest sibling, or else the background", {
  chances <- diag(0.6, 4)
  chances[1, 2:3] <- chances[2:3, 1] <- c(0.01, 0.01)
  chances[2, 3] <- chances[3, 2] <- 0.05
  g <- withr::with_seed(1, igraph::sample_sbm(130, chances, c(50, 45, 20, 15)))
  tree <- essc_tree(g)
  cut <- essc_cut(tree, resolution = 1, min_size = 21)
  expect_identical(cut$communities, list(51:115, 1:50))
  expect_identical(cut$background, 116:130)
  expect_identical(tidy(cut)$status == "joined", c(TRUE, FALSE))
  expect_equal(tidy(cut)[2:5], essc_test(g, cut)[2:5])
  expect_identical(essc_cut(tree, 1, min_size = 21)$communities, cut$communities)
  expect_match(printed(essc_cut(tree, 1, min_size = 200)), "No communities.*add up to min_size")
  expect_message(one <- essc_cut(tree, k = 1), "1 part", class = "essc_message_count")
  expect_identical(one$background, 116:130)
})

test_that("a small k loses the least modularity at each step, as in plain R", {
  for (seed in 1:4) {
    islands <- lapply(c(7, 9, 30), igraph::make_full_graph)
    g <- igraph::disjoint_union(c(list(ragged_graph(seed)), islands))
    tree <- essc_tree(g)
    top <- essc_cut(tree, resolution = 1)$communities
    leaves <- essc_cut(tree, resolution = Inf)$membership
    for (k in seq_along(top)) {
      cut <- silently(essc_cut(tree, k = k))
      expect_setequal(cut$communities, oracle_coarsen(dense(g), top, k))
      by_leaf <- replace(cutree(as.hclust(tree), k)[leaves], cut$background, NA)
      expect_setequal(unname(split(seq_along(by_leaf), by_leaf)), cut$communities)
    }
  }
})

test_that("a small k does not peel off dust", {
  withr::local_seed(1)
  camps <- igraph::sample_sbm(400, matrix(c(0.1, 0.01, 0.01, 0.1), 2), c(200, 200))
  g <- igraph::disjoint_union(camps, igraph::make_full_graph(8), igraph::make_full_graph(7))
  two <- silently(essc_cut(essc_tree(igraph::add_edges(g, c(1, 401))), k = 2))
  expect_identical(two$communities, list(c(1:200, 401:408), 201:400))
  skip_on_cran()
  for (name in c("polblogs", "enron", paste0("labelled/", c("amazon_photo", "cora", "pubmed")))) {
    g <- read_network(name)
    cut <- silently(essc_cut(essc_tree(g), k = if (name == "polblogs") 2 else 10))
    louvain <- igraph::modularity(igraph::cluster_louvain(g))
    expect_gt(igraph::modularity(as_communities(cut, g)), 0.75 * louvain)
  }
})

test_that("a joined community does not say which members are significant", {
  five <- essc_cut(essc_tree(nested_graph()), k = 5)
  is_joined <- tidy(five)$status == "joined"
  expect_identical(is.na(tidy(five)$n_significant), is_joined)
  expect_identical(is.na(augment(five)$significant), is_joined[five$membership])
  expect_false(grepl("significant on their own", printed(five)))
})

test_that("cutree() agrees with the cuts, and both kinds of dendrogram are drawn", {
  withr::local_pdf(NULL)
  tree <- essc_tree(ragged_graph(2))
  finest <- essc_cut(tree, resolution = Inf)
  joins <- as.hclust(tree)
  expect_length(joins$labels, length(finest$communities))
  for (k in seq_along(joins$labels)) {
    by_leaf <- cutree(joins, k)[finest$membership]
    expect_setequal(unname(split(seq_along(by_leaf), by_leaf)), essc_cut(tree, k = k)$communities)
  }
  expect_equal(max(cutree(joins, h = 1 / 4)), length(essc_cut(tree, resolution = 3)$communities))
  expect_identical(order.dendrogram(as.dendrogram(tree)), joins$order)
  expect_silent(plot(joins))
  expect_silent(plot(as.dendrogram(tree)))
  expect_refusal(as.hclust(essc_tree(igraph::make_ring(5))), "argument", "needs two communities")
})

test_that("the plot of scales shows the number in each cut", {
  skip_on_cran()
  tree <- essc_tree(ragged_graph(3))
  steps <- ggplot2::autoplot(tree, type = "scales")$data
  count <- \(at) length(essc_cut(tree, resolution = at)$communities)
  expect_equal(steps$n_communities, vapply(sqrt(steps$resolution * steps$end), count, 0))
  withr::local_pdf(NULL)
  for (g in list(two_cliques(), igraph::make_ring(5), karate())) {
    expect_silent(plot(essc_tree(g), type = "scales"))
  }
  expect_refusal(plot(tree, type = "sizes"), "argument", "\"scales\"")
})

test_that("cuts work with adaptive strengths and on two-mode networks", {
  tree <- essc_tree(similarity_graph(), strengths = TRUE, scoring = "adaptive")
  expect_identical(sets_of(essc_cut(tree, k = 3)), blocks_of(60, 20))
  two <- essc_cut(tree, k = 2)
  expect_equal(tidy(two)[2:5], essc_test(similarity_graph(), two)[2:5])
  g <- essc_two_mode(visits())
  two <- essc_cut(essc_tree(g), k = 2)
  expect_true(all(table(augment(two)[c("community", "side")]) > 0))
  expect_equal(tidy(two)[2:5], essc_test(g, two)[2:5])
})

test_that("an impossible cut gives the possible range, or says what to give", {
  skip_on_cran()
  tree <- essc_tree(nested_graph())
  expect_warning(cut <- essc_cut(tree, k = 20), "from 1 to 9", class = "essc_warning_count")
  expect_length(cut$communities, 9)
  expect_warning(essc_cut(tree, k = 4, min_size = 60), "from 1 to 3")
  expect_warning(essc_cut(essc_tree(igraph::make_ring(5)), k = 2), "no community")
  expect_refusal(essc_cut(tree), "argument", "just one of")
  expect_refusal(essc_cut(tree, 2, k = 3), "argument", "just one of")
  expect_refusal(essc_cut(tree, k = 0), "argument", "`k` must be")
  expect_refusal(essc_cut(tree, resolution = -1), "argument", "`resolution` must be")
  expect_refusal(essc_cut(tree, k = 2, min_size = NA), "argument", "`min_size` must be")
  expect_refusal(essc_cut(tree, n_groups = 2), "argument", "Use `k`")
})

test_that("cluster_essc() gives k groups", {
  g <- ragged_graph(1)
  for (k in c(2, 7)) {
    expected <- as_communities(essc_cut(essc_tree(g), k = k), g, "nearest")
    expect_identical(cluster_essc(g, k = k)$membership, expected$membership)
    expect_equal(max(expected$membership[igraph::degree(g) > 2]), k)
  }
  expect_refusal(cluster_essc(g, k = 2, resolution = 2), "argument", "`resolution` cannot be set")
  expect_warning(cluster_essc(igraph::make_ring(5), k = 2), class = "essc_warning_no_communities")
})

test_that("a resolution that changed nothing says so", {
  g <- two_cliques()
  year <- rep(1:3, each = 3)
  chances <- 0.002 + 0.04 * outer(year, year, "==") + diag(0.6, 9)
  close_classes <- withr::with_seed(1, igraph::sample_sbm(270, chances, rep(30, 9)))
  for (find in list(cluster_essc, essc_tree, \(...) essc(..., evidence = "likely"))) {
    expect_message(find(g, resolution = 3), "essc_cut", class = "essc_message_resolution")
    expect_silent(find(g))
    expect_silent(find(close_classes, resolution = 0.25))
  }
})

test_that("on labelled networks the cut is level with Louvain at each resolution", {
  skip_on_cran()
  withr::local_seed(1)
  means <- mean_over("labelled", 27, function(g, name) {
    tree <- essc_tree(g, weights = NA)
    f1 <- \(found) essc_compare(found, g$truth, "f1")
    own <- vapply(2^(-1:2), \(at) f1(essc_cut(tree, resolution = at)), 0)
    louvain <- vapply(2^(-1:2), \(at) f1(igraph::cluster_louvain(g, NA, at)), 0)
    c(best = max(own), own - louvain)
  })
  expect_gte(means[["best"]], 0.68)
  expect_gte(min(means[-1]), -0.01)
})

test_that("the dendrogram is the one that stats makes", {
  tree <- essc_tree(linked_cliques(c(9:30, 6), cbind(c(1, 2, 4, 7), c(2, 3, 5, 9))))
  expect_identical(as.dendrogram(tree), as.dendrogram(as.hclust(tree)))
  expect_identical(as.dendrogram(tree, hang = 0.1), as.dendrogram(as.hclust(tree), hang = 0.1))
})
