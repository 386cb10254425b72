# Ten networks with labels, scored by F1. The two with weights are run again by strength.

labelled_networks <- c(
  "karate", "dolphins", "polbooks", "football", "school_day_1", "school_day_2", "eu_core",
  "eurosis", "citeseer", "cora"
)
labelled_methods <- list(
  plain = c("essc", "essc_likely", "louvain", "leiden", "infomap"),
  weighted = essc:::weighted_methods()
)

# essc gives one result; igraph's methods are random, and are averaged over ten seeds.
score_labelled <- function(method, g, labels) {
  seeds <- if (startsWith(method, "essc")) 1 else 1:10
  runs <- vapply(seeds, function(seed) {
    found <- withr::with_seed(seed, essc_methods(method)[[1]](g))
    n_communities <- length(if (inherits(found, "essc")) found$communities else found)
    c(essc_compare(found, labels, "f1"), n_communities, mean(!is.na(igraph::membership(found))))
  }, numeric(3))
  data.frame(
    method = method, f1 = mean(runs[1, ]), least_f1 = min(runs[1, ]), greatest_f1 = max(runs[1, ]),
    n_communities = mean(runs[2, ]), share_placed = mean(runs[3, ]), n_runs = length(seeds)
  )
}

score_network <- function(name) {
  g <- read_network(name)
  labels <- read_labels(name, "label") # nolint: object_usage.
  methods <- c(labelled_methods$plain, if (igraph::is_weighted(g)) labelled_methods$weighted)
  data.frame(
    network = name, n = igraph::vcount(g), n_edges = igraph::ecount(g),
    n_labels = length(table(labels)), do.call(rbind, lapply(methods, score_labelled, g, labels))
  )
}

# The tree's cut beside Louvain, at several resolutions.
score_scales <- function(name) {
  g <- read_network(name)
  labels <- read_labels(name, "label") # nolint: object_usage.
  tree <- essc_tree(g, weights = NA)
  at_resolution <- function(resolution) {
    cut <- essc_cut(tree, resolution = resolution)
    louvain <- \(seed) withr::with_seed(seed, igraph::cluster_louvain(g, NA, resolution))
    data.frame(
      network = name, resolution = resolution, cut = essc_compare(cut, labels, "f1"),
      louvain = mean(vapply(1:10, \(seed) essc_compare(louvain(seed), labels, "f1"), 0))
    )
  }
  do.call(rbind, lapply(2^(-1:2), at_resolution))
}

run_labelled <- function(saved) {
  of_all <- function(prefix, score) {
    do.call(rbind, lapply(labelled_networks, \(name) saved(paste0(prefix, name), score(name))))
  }
  list(labelled = of_all("essc-", score_network), scales = of_all("essc-scales-", score_scales))
}
