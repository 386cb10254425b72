# Directed networks: planted flows, noise, and labelled networks. Those are read from ESSC_DATA, as
# directed/NAME/edges.tsv.gz and truth.tsv. Without that folder, its table stays as it is.

# Six groups of 100, where group i sends to group j if `links[i, j]`. A quarter of a sender's arcs
# lead anywhere.
draw_flows <- function(links, degree = 12) {
  igraph::sample_sbm(600, degree * (0.75 * links + 0.25 / 6) / 100, rep(100, 6), directed = TRUE)
}

flow_designs <- list(
  `A cycle of flows` = list(links = diag(6)[, c(6, 1:5)]),
  `A chain of flows` = list(links = diag(6)[, c(6, 1:5)] * (1:6 < 6)),
  `Groups; mean out-degree 12` = list(links = diag(6)),
  `Groups; mean out-degree 6` = list(links = diag(6), degree = 6)
)

score_flows <- function(name) {
  design <- flow_designs[[name]]
  groups <- unname(split(1:600, rep(1:6, each = 100)))
  score <- function(seed) {
    g <- withr::with_seed(seed, do.call(draw_flows, design))
    fit <- essc(g, evidence = "likely", directed = TRUE)
    f1 <- \(found) essc_compare(found, groups, "f1")
    c(
      senders = f1(fit$senders), receivers = f1(fit$receivers),
      undirected = f1(suppressMessages(essc(g, evidence = "likely"))),
      infomap = f1(withr::with_seed(seed, igraph::cluster_infomap(g, nb.trials = 1)))
    )
  }
  data.frame(networks = name, n_networks = 10, t(rowMeans(sapply(1:10, score))))
}

# Out- and in-activity are unrelated, and some vertices have none of one. Each arc is then returned
# with the chance `mutual`.
draw_directed_noise <- function(mutual) {
  n <- round(exp(runif(1, log(30), log(3000))))
  m <- round(n * exp(runif(1, log(2), log(min(40, n / 4)))))
  spread <- runif(1, 0, 1.5)
  idle <- sample(c(0, 0.3), 1)
  draw_ends <- \() sample(n, m, TRUE, rlnorm(n, sdlog = spread) * (runif(n) >= idle))
  arcs <- cbind(draw_ends(), draw_ends())
  arcs <- rbind(arcs, arcs[runif(m) < mutual, 2:1])
  igraph::simplify(igraph::make_graph(t(arcs), n = n))
}

count_directed_noise <- function(mutual, seed) {
  found <- vapply(seed + 1:125, function(seed) {
    g <- withr::with_seed(seed, draw_directed_noise(mutual))
    strengths <- withr::with_seed(seed, rlnorm(igraph::ecount(g)))
    has <- \(...) length(essc(g, ..., directed = TRUE)$communities) > 0
    c(has(), has(evidence = "likely"), has(evidence = "likely", strengths = strengths))
  }, c(default = NA, likely = NA, strengths = NA))
  data.frame(mutual, seed, n_runs = ncol(found), t(rowSums(found)))
}

score_directed <- function(folder) {
  g <- read_with_truth(folder, directed = TRUE) # nolint: object_usage.
  f1 <- \(...) essc_compare(suppressMessages(essc(g, ...)), g$truth, "f1")
  data.frame(
    network = basename(folder), default = f1(), default_directed = f1(directed = TRUE),
    likely = f1(evidence = "likely"), likely_directed = f1(evidence = "likely", directed = TRUE)
  )
}

run_directed <- function(saved) {
  rows <- \(...) do.call(rbind, unname(Map(...)))
  noise <- \(mutual, seed) saved(paste0("essc-arcs-", seed), count_directed_noise(mutual, seed))
  tables <- list(
    `directed-planted` = rows(score_flows, names(flow_designs)),
    `directed-noise` = rows(noise, c(0, 0.3, 0.7, 1), 1000 * 1:4)
  )
  folders <- list.dirs(file.path(data_folder(), "directed"), recursive = FALSE) # nolint
  tables$`directed-labelled` <- rows(score_directed, folders)
  tables
}
