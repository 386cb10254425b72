# Reads prepared networks: NAME/edges.tsv.gz and NAME/vertices.tsv under ESSC_DATA.

data_folder <- function() {
  Sys.getenv("ESSC_DATA", Find(dir.exists, "../shared/data", nomatch = ".cache/data"))
}

has_network <- function(name) {
  file.exists(file.path(data_folder(), name, "edges.tsv.gz"))
}

read_network <- function(name) {
  edges <- read.delim(file.path(data_folder(), name, "edges.tsv.gz"))
  g <- igraph::make_graph(t(edges[1:2]), directed = FALSE)
  if (is.null(edges$weight)) g else igraph::set_edge_attr(g, "weight", value = edges$weight)
}

read_labels <- function(name, column) {
  read.delim(file.path(data_folder(), name, "vertices.tsv"))[[column]]
}

# What a table of results was made with.
describe_machine <- function(packages) {
  cpu <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  cpu <- grep("^model name", cpu, value = TRUE)
  versions <- lapply(setNames(nm = packages), \(name) format(packageVersion(name)))
  data.frame(
    processor = sub(".*: ", "", c(cpu, R.version$arch)[1]),
    cores = parallel::detectCores(),
    system = utils::osVersion,
    R = format(getRversion()),
    versions
  )
}
