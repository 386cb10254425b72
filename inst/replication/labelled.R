# Ten networks with labels, scored by F1. The two with weights are run again by strength.

labelled_networks <- c(
  "karate", "dolphins", "polbooks", "football", "school_day_1", "school_day_2", "eu_core",
  "eurosis", "citeseer", "cora"
)

# essc gives one result, and OSLOM pools ten searches. igraph's methods are random, and are
# averaged over ten seeds.
score_labelled <- function(name, method, g, labels) {
  seeds <- if (grepl("^(essc|oslom)", name)) 1 else 1:10
  runs <- vapply(seeds, function(seed) {
    found <- withr::with_seed(seed, method(g))
    sets <- if (is.object(found)) igraph::groups(found) else found
    placed <- length(unique(unlist(sets))) / igraph::vcount(g)
    c(essc_compare(found, labels, "f1"), length(sets), placed)
  }, numeric(3))
  data.frame(
    method = name, f1 = mean(runs[1, ]), least_f1 = min(runs[1, ]), greatest_f1 = max(runs[1, ]),
    n_communities = mean(runs[2, ]), share_placed = mean(runs[3, ]), n_runs = length(seeds)
  )
}

score_network <- function(name, saved) {
  # nolint start: object_usage.
  g <- read_network(name)
  labels <- read_labels(name, "label")
  plain <- essc_methods(c("essc", "essc_likely", "essc_posterior", "louvain", "leiden", "infomap"))
  methods <- c(plain, oslom = oslom_method(saved), if (igraph::is_weighted(g)) {
    c(essc_methods(essc:::weighted_methods()), oslom_weighted = oslom_method(saved, 10, TRUE))
  })
  score <- function(method) {
    row <- stored_or("labelled", method, name, by = "network", {
      score_labelled(method, methods[[method]], g, labels)
    })
    row[match("method", names(row)):ncol(row)]
  }
  # nolint end
  scores <- lapply(names(methods), score)
  data.frame(
    network = name, n = igraph::vcount(g), n_edges = igraph::ecount(g),
    n_labels = length(table(labels)), do.call(rbind, unname(scores))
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
  list(
    labelled = of_all("essc-", \(name) score_network(name, saved)),
    scales = of_all("essc-scales-", score_scales)
  )
}
