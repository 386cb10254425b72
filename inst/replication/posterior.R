# The posterior: whether its probabilities hold, on noise, and on labelled networks. Those are
# read from ESSC_DATA, as labelled/NAME/edges.tsv.gz and truth.tsv, and networks from the LFR
# authors' generator likewise from planted/NAME. Without a folder, its table stays as it is.

read_with_truth <- function(folder, directed = FALSE) {
  edges <- read.delim(file.path(folder, "edges.tsv.gz"))
  truth <- read.delim(file.path(folder, "truth.tsv"))
  g <- igraph::make_graph(t(edges[1:2]), n = max(edges[1:2], truth$vertex), directed = directed)
  igraph::set_graph_attr(g, "truth", unname(split(truth$vertex, truth$community)))
}

# Each probability from 0.1 up, and whether the vertex is in the community's best planted match.
judge_probabilities <- function(fit, g) {
  truth <- essc:::indicator(lapply(g$truth, as.integer), igraph::vcount(g))
  shared <- as.matrix(Matrix::crossprod(essc_indicator(fit), truth))
  jaccard <- shared / (outer(lengths(fit$communities), lengths(g$truth), "+") - shared)
  cells <- Matrix::summary(essc_indicator(fit, probability = TRUE))
  cells <- cells[cells$x >= 0.1, ]
  match <- max.col(jaccard, "first")[cells$j]
  data.frame(probability = cells$x, is_true = truth[cbind(cells$i, match)])
}

calibration <- function(name, networks) {
  judged <- do.call(rbind, lapply(networks, \(g) judge_probabilities(essc_posterior(g), g)))
  bands <- split(judged, pmin(floor((judged$probability - 0.1) / 0.2), 4))
  data.frame(
    networks = name, n_networks = length(networks), n = vapply(bands, nrow, 0),
    t(vapply(bands, colMeans, c(probability = 0, share_true = 0)))
  )
}

ring_of_groups <- function() {
  chances <- diag(0.5, 80) + 0.02 * (abs(outer(1:80, 1:80, "-")) %in% c(1, 79))
  g <- igraph::sample_sbm(2000, chances, rep(25, 80))
  igraph::set_graph_attr(g, "truth", unname(split(1:2000, rep(1:80, each = 25))))
}

hard_designs <- list(
  `Small communities; a tenth overlapping` = function() {
    essc_sample_lfr(2000, 30, 0.3, sizes = c(10, 50), overlap_share = 0.1)
  },
  `Mean degree 8; mu 0.5` = \() essc_sample_lfr(2000, 8, 0.5),
  `Half background; mu 0.6` = \() essc_sample_lfr(2000, 40, 0.6, background_share = 0.5),
  `A ring of 80 linked groups` = ring_of_groups,
  `One community of 2.5%` = \() essc_sample_embedded(2000, 40, 0.025),
  `One community of 40%` = \() essc_sample_embedded(2000, 40, 0.4)
)

draw_hard <- function(design) lapply(1:10, \(seed) withr::with_seed(seed, hard_designs[[design]]()))

mean_recovery <- function(name, networks) {
  methods <- c(essc_methods(c("essc", "essc_likely", "essc_posterior")), limit = limit) # nolint
  score <- function(g) {
    metric <- if (length(g$truth) == 1) "jaccard" else "nmi"
    vapply(methods, \(method) essc_compare(method(g), g$truth, metric), 0)
  }
  data.frame(networks = name, n_networks = length(networks), t(rowMeans(sapply(networks, score))))
}

score_posterior <- function(folder) {
  g <- read_with_truth(folder)
  likely <- essc(g, evidence = "likely")
  louvain <- withr::with_seed(1, igraph::cluster_louvain(g))
  found <- suppressMessages(list(
    likely = likely, given_likely = essc_posterior(g, likely),
    louvain = louvain, given_louvain = essc_posterior(g, louvain), posterior = essc_posterior(g)
  ))
  data.frame(
    network = basename(folder), n_labels = length(g$truth),
    n_likely = length(likely$communities), n_posterior = length(found$posterior$communities),
    lapply(found, essc_compare, g$truth, "f1")
  )
}

run_posterior <- function(saved) {
  folders <- \(name) list.dirs(file.path(data_folder(), name), recursive = FALSE) # nolint
  tables <- list()
  sets <- c(
    list(`The LFR authors' generator` = lapply(folders("planted"), read_with_truth)),
    sapply(names(hard_designs), draw_hard, simplify = FALSE)
  )
  over_sets <- function(name, measure, wanted) {
    rows <- lapply(wanted, \(k) saved(paste0(name, k), measure(names(sets)[k], sets[[k]])))
    do.call(rbind, rows)
  }
  if (length(sets[[1]]) > 0) {
    tables$`posterior-planted` <- over_sets("essc-recovery-", mean_recovery, seq_along(sets))
    tables$`posterior-calibration` <- over_sets("essc-calibration-", calibration, c(1, 3, 4))
  }
  scored <- \(folder) saved(paste0("essc-posterior-", basename(folder)), score_posterior(folder))
  tables$`posterior-labelled` <- do.call(rbind, lapply(folders("labelled"), scored))
  tables
}

# The graphs of the study of plain noise, from the same seeds.
run_posterior_noise <- function(saved) {
  # nolint start: object_usage.
  measure <- function(seed) {
    g <- draw_noise(in_turn(c("erdos-renyi", "configuration"), seed))
    data.frame(describe_graph(g), essc_posterior = length(essc_posterior(g)$communities))
  }
  list(`noise-posterior` = run_seeds("noise-posterior", measure, 1:1000, saved))
  # nolint end
}
