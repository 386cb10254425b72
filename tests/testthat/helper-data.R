# Other people's networks are not part of the package. Tests on them run when
# ESSC_DATA names their folder.

data_path <- function(...) {
  path <- file.path(Sys.getenv("ESSC_DATA", "../../../shared/data"), ...)
  skip_if_not(file.exists(path), "the network is not in ESSC_DATA")
  path
}

read_network <- function(name) {
  edges <- as.matrix(read.delim(data_path(name, "edges.tsv.gz")))
  igraph::make_graph(t(edges), n = max(edges), directed = FALSE)
}

read_truth <- function(..., file = "truth.tsv") {
  truth <- read.delim(data_path(..., file))
  unname(split(truth$vertex, truth$community))
}

# A network with its `weight`, if it has one, and its `truth`.
read_labelled <- function(folder, name) {
  edges <- read.delim(data_path(folder, name, "edges.tsv.gz"))
  truth <- read_truth(folder, name)
  g <- igraph::make_graph(t(edges[1:2]), n = max(edges[1:2], unlist(truth)), directed = FALSE)
  if (!is.null(edges$weight)) g <- igraph::set_edge_attr(g, "weight", value = edges$weight)
  igraph::set_graph_attr(g, "truth", truth)
}

# The mean over a folder's networks of `score(g, name)`, which may give several numbers.
mean_over <- function(folder, count, score, except = NULL) {
  names <- setdiff(dir(data_path(folder)), except)
  expect_length(names, count)
  colMeans(do.call(rbind, lapply(names, \(name) score(read_labelled(folder, name), name))))
}

two_mode_networks <- c("bbcsport_words", "senate115_bills")

planted_score <- function(fit, g, name) {
  essc_compare(fit, g$truth, if (grepl("embedded", name)) "jaccard" else "nmi")
}

read_planted <- function(name) {
  g <- read_labelled("planted", name)
  list(g = g, truth = g$truth)
}

# How well each true group is matched by the best of `sets`, on the labelled vertices.
best_match <- function(sets, truth) {
  truth <- truth[lengths(truth) >= 3]
  labelled <- unique(unlist(truth))
  sets <- keep_vertices(sets, labelled)
  truth <- keep_vertices(truth, labelled)
  common <- Matrix::crossprod(indicator(sets, length(labelled)), indicator(truth, length(labelled)))
  f1 <- 2 * as.matrix(common) / outer(lengths(sets), lengths(truth), "+")
  weighted.mean(apply(f1, 2, max), lengths(truth))
}
