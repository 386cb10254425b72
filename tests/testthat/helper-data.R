# Other people's networks are not part of the package. Tests on them run when
# ESSC_DATA names their folder.

data_path <- function(...) {
  path <- file.path(Sys.getenv("ESSC_DATA", "../../../shared/data"), ...)
  skip_if_not(file.exists(path), "the network is not in ESSC_DATA")
  path
}

read_network <- function(name, n = NULL) {
  edges <- as.matrix(read.delim(data_path(name, "edges.tsv.gz")))
  igraph::make_graph(t(edges), n = n %||% max(edges), directed = FALSE)
}

read_planted <- function(name) {
  truth <- read.delim(data_path("planted", name, "truth.tsv"))
  list(
    g = read_network(file.path("planted", name), 2000),
    truth = unname(split(truth$vertex, truth$community))
  )
}
