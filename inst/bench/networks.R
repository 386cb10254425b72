# The networks that the benchmark makes, and the other forms of a graph.

# `network` is made only if it is not in its file yet. Either way the caller's random numbers
# are the same.
kept <- function(name, network) {
  path <- file.path(".cache/bench", paste0(name, ".rds"))
  if (!file.exists(path)) {
    dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
    saveRDS(withr::with_seed(1, network), paste0(path, ".part"), compress = FALSE)
    file.rename(paste0(path, ".part"), path)
  }
  readRDS(path)
}

lfr <- function(n) {
  kept(paste0("lfr-", n), {
    g <- essc::essc_sample_lfr(n, 20, mu = 0.3, sizes = c(20, 100))
    igraph::delete_graph_attr(igraph::delete_vertex_attr(g, "name"), "truth")
  })
}

# Ten more vertices, each joined to a twentieth of the others.
with_hubs <- function(g) {
  n <- igraph::vcount(g)
  ends <- rbind(rep(n + 1:10, each = n / 20), c(replicate(10, sample.int(n, n / 20))))
  igraph::add_edges(igraph::add_vertices(g, 10), ends)
}

noise <- function(n) {
  igraph::sample_gnm(n, 10 * n)
}

with_random_weights <- function(g) {
  igraph::set_edge_attr(g, "weight", value = stats::rlnorm(igraph::ecount(g)))
}

with_sizes <- function(g) {
  ends <- igraph::as_edgelist(g, names = FALSE)
  size <- stats::rlnorm(igraph::vcount(g))
  weight <- igraph::E(g)$weight * size[ends[, 1]] * size[ends[, 2]]
  igraph::set_edge_attr(g, "weight", value = weight)
}

# Thirty groups, whose weights are e times the others' on average.
complete <- function(n) {
  g <- with_random_weights(igraph::make_full_graph(n))
  group <- igraph::as_edgelist(g) %% 30
  igraph::set_edge_attr(g, "weight", value = igraph::E(g)$weight * exp(group[, 1] == group[, 2]))
}

# Groups of 100 in shuffled order, mean degree 20, and three edges in ten at random. It is
# made without igraph, which would need more memory than the fit.
planted_matrix <- function(n) {
  from <- sample.int(n, 10.5 * n, TRUE)
  to <- (from - 1L) %/% 100L * 100L + sample.int(100, length(from), TRUE)
  outside <- seq_len(3 * n)
  to[outside] <- sample.int(n, length(outside), TRUE)
  shuffled <- sample.int(n)
  is_pair <- from != to
  symmetric_matrix(shuffled[from[is_pair]], shuffled[to[is_pair]], n)
}

# Ten Gaussians, of which the nearest two are five standard deviations apart.
mixture <- function(n, dimensions) {
  centres <- withr::with_seed(1, matrix(stats::rnorm(10 * dimensions), 10))
  centres <- 5 * centres / min(stats::dist(centres))
  centres[sample.int(10, n, TRUE), ] + stats::rnorm(n * dimensions)
}

point_sets <- list(
  cloud_2d = \(n) matrix(stats::rnorm(2 * n), n),
  mixture_2d = \(n) mixture(n, 2),
  mixture_6d = \(n) mixture(n, 6)
)

neighbour_graph <- function(points) {
  ids <- dbscan::kNN(points, 15, sort = FALSE)$id
  igraph::simplify(igraph::make_graph(c(rbind(c(row(ids)), c(ids))), directed = FALSE))
}

points <- function(kind, n) {
  kept(paste0(kind, "-", n), neighbour_graph(point_sets[[kind]](n)))
}

symmetric_matrix <- function(from, to, n) {
  pattern <- Matrix::sparseMatrix(pmin(from, to), pmax(from, to), dims = c(n, n), symmetric = TRUE)
  methods::as(pattern, "dMatrix")
}

numeric_edges <- function(g) {
  ends <- igraph::as_edgelist(g, names = FALSE)
  data.frame(from = as.integer(ends[, 1]), to = as.integer(ends[, 2]))
}

text_edges <- function(g) {
  ids <- sprintf("user%07d", seq_len(igraph::vcount(g)))
  list2DF(lapply(numeric_edges(g), \(end) ids[end]))
}

# Each edge gets a direction at random, and a third get both.
with_arcs <- function(g) {
  ends <- igraph::as_edgelist(g, names = FALSE)
  draw <- runif(nrow(ends))
  igraph::make_graph(t(rbind(ends[draw < 2 / 3, ], ends[draw > 1 / 3, 2:1])), n = igraph::vcount(g))
}

# What the method of this name is given.
as_input <- function(method, g) {
  as_matrix <- \() do.call(symmetric_matrix, c(numeric_edges(g), n = igraph::vcount(g)))
  switch(method,
    strengths = if (igraph::is_weighted(g)) g else with_random_weights(g),
    symmetric_matrix = ,
    matrix_likely = as_matrix(),
    matrix_strengths = {
      a <- as_matrix()
      a@x <- stats::rlnorm(length(a@x))
      a
    },
    pattern_matrix = {
      ends <- rbind(numeric_edges(g), list(from = 1:5, to = 1:5))
      methods::as(symmetric_matrix(ends$from, ends$to, igraph::vcount(g)), "nMatrix")
    },
    general_matrix = methods::as(as_matrix(), "generalMatrix"),
    numeric_ids = numeric_edges(g),
    text_ids = text_edges(g),
    g
  )
}
