# Counts with planted blocks of any strength, uneven degrees and isolated vertices.
random_multigraph <- function(seed) {
  withr::local_seed(seed)
  n <- sample(10:60, 1)
  block <- sample(sample(2:5, 1), n, replace = TRUE)
  activity <- rexp(n) * (runif(n) > 0.1)
  rate <- outer(activity, activity) * ifelse(outer(block, block, "=="), runif(1, 0.3, 3), 0.2)
  a <- matrix(rpois(n^2, rate), n) * upper.tri(rate)
  a + t(a)
}

# Communities, overlap and background, with vertices named "1" to "300".
planted_graph <- function(seed = 1) {
  withr::with_seed(seed, {
    essc_sample_lfr(300, 24, 0.1, sizes = c(30, 60), overlap_share = 0.1, background_share = 0.2)
  })
}

# Cliques of 15 on vertices 1-15 and 16-30, joined by one edge.
two_cliques <- function() {
  clique <- igraph::make_full_graph(15)
  igraph::add_edges(igraph::disjoint_union(clique, clique), c(15, 16))
}

# Hangs a new vertex on each of `hosts`.
with_leaves <- function(g, hosts) {
  leaves <- igraph::vcount(g) + seq_along(hosts)
  igraph::add_edges(igraph::add_vertices(g, length(hosts)), rbind(hosts, leaves))
}

karate <- function() {
  igraph::make_graph("Zachary")
}

dense <- function(g) {
  unname(as.matrix(igraph::as_adjacency_matrix(g)))
}

quietly <- function(code) {
  suppressMessages(code, "essc_message")
}

# For tests of results alone. A few random multigraphs have dense groups too small to be found.
counted <- function(a, ..., find = essc) {
  found <- \() suppressWarnings(find(a, ..., weights = TRUE), classes = "essc_warning_counts")
  suppressMessages(found(), c("essc_message_resolution", "essc_message_lost_seeds"))
}

any_resolution <- function(code) {
  suppressMessages(code, "essc_message_resolution")
}

# The same result, whatever the settings that led to it.
expect_same_fit <- function(actual, expected) {
  fields <- setdiff(names(expected), "settings")
  expect_identical(actual[fields], expected[fields])
}

expect_refusal <- function(code, class, text) {
  error <- expect_error(code, class = paste0("essc_error_", class))
  expect_s3_class(error, "essc_error")
  expect_match(gsub("\\s+", " ", conditionMessage(error)), text, fixed = TRUE)
}

# Child processes load essc from a library, which a copy from load_all() is not in.
skip_unless_installed <- function() {
  skip_on_cran()
  skip_if_not_installed("callr")
  skip_if_not(dir.exists(file.path(getNamespaceInfo("essc", "path"), "Meta")))
}

# Sparse counts with blocks of uneven size, some overlap, a fringe and vertices wired at random.
fringed_multigraph <- function(seed) {
  withr::local_seed(seed)
  n <- sample(60:160, 1)
  k <- sample(3:10, 1)
  held <- outer(sample(k, n, TRUE, prob = rexp(k) + 0.1), 1:k, "==") | runif(n * k) < 0.15 / k
  held[runif(n) < runif(1, 0, 0.3), ] <- FALSE
  inside <- held %*% (runif(k, 2, 12) / pmax(colSums(held), 1) * t(held))
  activity <- rgamma(n, 2, 2)
  rate <- outer(activity, activity) * (inside + runif(1, 0.3, 2) / n)
  a <- matrix(rpois(n^2, rate), n) * upper.tri(rate)
  a + t(a)
}

# Three years of 90 vertices, each of three classes, named "v1" to "v270".
nested_graph <- function(seed = 1) {
  year <- rep(1:3, each = 3)
  chances <- 0.01 + 0.2 * outer(year, year, "==") + diag(0.45, 9)
  g <- withr::with_seed(seed, igraph::sample_sbm(270, chances, rep(30, 9)))
  igraph::set_vertex_attr(g, "name", value = paste0("v", 1:270))
}

# A complete graph in which only the `weight` shows three blocks of 20.
similarity_graph <- function(seed = 1) {
  g <- igraph::make_full_graph(60)
  block <- (igraph::as_edgelist(g) - 1) %/% 20
  weight <- withr::with_seed(seed, rlnorm(1770, 2.5 * (block[, 1] == block[, 2])))
  g <- igraph::set_vertex_attr(g, "name", value = sprintf("v%02d", 1:60))
  igraph::set_edge_attr(g, "weight", value = weight)
}

blocks_of <- function(n, size) {
  unname(split(seq_len(n), (seq_len(n) - 1) %/% size))
}

sets_of <- function(x) {
  lapply(x$communities, unname)
}

# CRAN allows two threads.
thread_counts <- function() {
  if (Sys.getenv("NOT_CRAN") == "true") c(2, 8) else 2
}

printed <- function(x) {
  gsub("\\s+", " ", capture_output(print(x)))
}

# Joins each row of `points` to its `k` nearest.
knn_graph <- function(points, k = 15) {
  nearest <- t(apply(as.matrix(dist(points)), 1, order))[, 1 + seq_len(k)]
  igraph::simplify(igraph::make_graph(c(rbind(c(row(nearest)), c(nearest))), directed = FALSE))
}

# A table of samples whose columns are named, with its modules in the attribute `truth`.
factor_table <- function(n = 100, sizes = c(20, 15, 10), n_unrelated = 25, ..., seed = 1) {
  x <- withr::with_seed(seed, sample_factors(n, sizes, n_unrelated, ...))
  `colnames<-`(x, paste0("gene", seq_len(ncol(x))))
}
