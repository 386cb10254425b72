# Nearest-neighbour graphs: how often one cloud is split, how far apart two must be, and
# labelled sets of points. Those are read from ESSC_DATA, as points/NAME/points.tsv.gz and
# labels.txt; without them, their table stays as it is.

# The graph of the `k` nearest points, or of the Jaccard indices of the `k` nearest with the
# point itself, from 1/15 up. `ids` has at least that many neighbours, the nearest first.
point_graph <- function(ids, k, is_shared) {
  ids <- if (is_shared) cbind(seq_len(nrow(ids)), ids)[, 1:k] else ids[, 1:k]
  listed <- Matrix::sparseMatrix(c(row(ids)), c(ids), x = 1, dims = rep(nrow(ids), 2))
  if (!is_shared) {
    return(igraph::graph_from_adjacency_matrix(listed, "max"))
  }
  pairs <- Matrix::summary(Matrix::triu(Matrix::tcrossprod(listed), 1))
  weight <- pairs$x / (2 * k - pairs$x)
  g <- igraph::make_graph(t(pairs[weight >= 1 / 15, 1:2]), n = nrow(ids), directed = FALSE)
  igraph::set_edge_attr(g, "weight", value = weight[weight >= 1 / 15])
}

graph_kinds <- c(knn = FALSE, snn = TRUE)

# Each gives a membership.
point_methods <- list(
  separated = \(g) cluster_essc(g, evidence = "separated")$membership,
  likely = \(g) suppressMessages(cluster_essc(g))$membership,
  louvain = \(g) igraph::cluster_louvain(g)$membership,
  louvain_0.2 = \(g) igraph::cluster_louvain(g, resolution = 0.2)$membership
)

gaussian <- function(n, d) matrix(rnorm(n * d), n)

cloud_shapes <- list(
  gaussian = gaussian,
  uniform = \(n, d) matrix(runif(n * d), n),
  skewed = \(n, d) matrix(rexp(n * d), n),
  heavy_tailed = \(n, d) gaussian(n, d) / sqrt(rchisq(n, 3) / 3),
  stretched = \(n, d) gaussian(n, d) * rep(c(runif(1, 3, 15), rep(1, d - 1)), each = n)
)

# A small piece with no edge to the rest is no split: every partition leaves it alone.
single_cloud <- function(seed) {
  shape <- in_turn(names(cloud_shapes), seed) # nolint: object_usage.
  drawn <- round(exp(runif(3, log(c(200, 2, 10)), log(c(20000, 30, 30)))))
  ids <- dbscan::kNN(cloud_shapes[[shape]](drawn[1], drawn[2]), drawn[3])$id
  count_groups <- function(is_shared) {
    g <- point_graph(ids, drawn[3], is_shared)
    methods <- point_methods[c("separated", "louvain", "louvain_0.2")]
    data.frame(lapply(methods, \(method) sum(table(method(g)) >= 10)))
  }
  data.frame(
    shape = shape, n = drawn[1], dimensions = drawn[2], k = drawn[3], graph = names(graph_kinds),
    do.call(rbind, lapply(graph_kinds, count_groups))
  )
}

# Separated means two groups, each with most of one Gaussian.
two_gaussians <- function(seed) {
  grid <- expand.grid(
    distance = seq(2, 7, 0.5), dimensions = c(2, 10), sizes = c("200+200", "2000+2000", "2000+100")
  )
  is_separated <- function(distance, dimensions, sizes) {
    truth <- rep(0:1, as.integer(strsplit(as.character(sizes), "+", fixed = TRUE)[[1]]))
    points <- gaussian(length(truth), dimensions)
    points[, 1] <- points[, 1] + distance * truth
    found <- point_methods$separated(dbscan::kNN(points, 15))
    shares <- prop.table(table(truth, found), 1)
    ncol(shares) == 2 && all(apply(shares, 2, max) > 0.5)
  }
  cbind(grid, separated = do.call(mapply, c(is_separated, grid)))
}

# Louvain is random, and is averaged over five seeds.
labelled_points <- function(folder) {
  points <- as.matrix(read.delim(file.path(folder, "points.tsv.gz"), header = FALSE))
  labels <- scan(file.path(folder, "labels.txt"), "", sep = "\n", quiet = TRUE)
  ids <- dbscan::kNN(points, 19)$id
  score <- function(is_shared) {
    g <- point_graph(ids, if (is_shared) 20 else 15, is_shared)
    f1 <- \(seed, method) essc_compare(withr::with_seed(seed, method(g)), labels, "f1")
    data.frame(lapply(point_methods, \(method) mean(vapply(1:5, f1, 0, method))))
  }
  data.frame(
    points = basename(folder), n = nrow(points), n_labels = length(table(labels)),
    graph = names(graph_kinds), do.call(rbind, lapply(graph_kinds, score))
  )
}

run_points <- function(saved) {
  # nolint start: object_usage.
  folders <- list.dirs(file.path(data_folder(), "points"), recursive = FALSE)
  pairs <- run_seeds("gaussians", two_gaussians, 1:10, saved)
  clouds <- run_seeds("clouds", single_cloud, 5001:5200, saved)
  # nolint end
  tables <- list(
    clouds = clouds,
    gaussians = aggregate(cbind(n_separated = separated, n_runs = 1) ~ ., pairs[-1], sum)
  )
  scored <- \(folder) saved(paste0("essc-points-", basename(folder)), labelled_points(folder))
  tables$points <- do.call(rbind, lapply(folders, scored))
  tables
}
