# Times essc beside its peers, and measures peak memory. From the project's root, on a
# quiet machine with 16 GB of memory:
#
#   Rscript inst/bench/speed.R [SUITE ...]
#
# Each suite replaces its own rows of inst/bench/speed.csv; with no names, all run. The real
# networks are read from the folder ESSC_DATA, and left out if they are not there. So is
# NetworKit's PLM, unless python3 can import networkit, temporal Leiden without leidenalg, and
# WGCNA if it is not installed.
# The networks that are slow to make are kept in .cache/bench, which takes 3 GB.

source("inst/replication/networks.R")
make <- new.env()
sys.source("inst/bench/networks.R", make)
timing <- new.env()
sys.source("inst/bench/measure.R", timing)

methods <- list(
  essc = \(g) essc::essc(g, threads = 2),
  essc_1_thread = \(g) essc::essc(g, threads = 1),
  likely = \(g) essc::essc(g, evidence = "likely", threads = 2),
  idle = \(g) suppressMessages(essc::essc(g, evidence = "likely", resolution = 2, threads = 2)),
  posterior = \(g) essc::essc_posterior(g, threads = 2),
  stability = \(g) essc::essc_stability(g$fit, g, threads = 2),
  stability_likely = \(g) essc::essc_stability(g$likely, g, threads = 2),
  set_aside = \(g) suppressMessages(essc::essc(g, threads = 2)),
  directed = \(g) essc::essc(g, directed = TRUE, threads = 2),
  set_aside_likely = \(g) suppressMessages(essc::essc(g, evidence = "likely", threads = 2)),
  directed_likely = \(g) essc::essc(g, evidence = "likely", directed = TRUE, threads = 2),
  cluster = \(g) essc::cluster_essc(g, threads = 2),
  strengths = \(g) essc::essc(g, strengths = TRUE, threads = 2),
  strengths_likely = \(g) essc::essc(g, strengths = TRUE, evidence = "likely", threads = 2),
  adaptive = \(g) {
    essc::essc(g, strengths = TRUE, scoring = "adaptive", evidence = "likely", threads = 2)
  },
  separated = \(g) essc::essc(g, evidence = "separated", threads = 2),
  layers = \(g) essc::essc_layers(g, "layer", threads = 2),
  tree = \(g) essc::essc_tree(g, threads = 2),
  paper = \(g) essc::essc(g, seeds = "paper", threads = 2),
  all = \(g) essc::essc(g, seeds = "all", threads = 2),
  modules = \(x) essc::essc_modules(x, threads = 2),
  wgcna = \(x) withr::with_package("WGCNA", WGCNA::blockwiseModules(x, nThreads = 2, verbose = 0)),
  # These use the weights where the graph has them.
  leiden = \(g) igraph::cluster_leiden(g, "modularity", weights = NULL),
  louvain = \(g) igraph::cluster_louvain(g, weights = NULL),
  infomap = \(g) igraph::cluster_infomap(g)
)
methods[c("symmetric_matrix", "general_matrix", "numeric_ids", "text_ids")] <- methods["essc"]
methods$pattern_matrix <- \(g) suppressMessages(essc::essc(g, threads = 2))
methods[c("matrix_likely", "matrix_strengths")] <- methods[c("likely", "strengths")]

run <- function(network, g, names, max_runs = 21) {
  size <- if (igraph::is_igraph(g)) {
    c(igraph::vcount(g), igraph::ecount(g))
  } else if (is.matrix(g)) {
    c(ncol(g), length(g))
  } else {
    c(nrow(g), length(g@i))
  }
  own <- setdiff(names, c("plm", "temporal_leiden"))
  plm <- if ("plm" %in% names && timing$can_import("networkit")) list(plm = timing$local_plm(g))
  table <- timing$measure(methods[own], lapply(own, make$as_input, g), max_runs, plm)
  if ("temporal_leiden" %in% names && timing$can_import("leidenalg")) {
    table[nrow(table) + 1, ] <- timing$temporal_row(g, max(60, 4 * table$seconds[1]))
  }
  table <- data.frame(network, vertices = size[1], edges = size[2], table)
  print(cbind(table, over_first = signif(table$seconds / table$seconds[1], 3)), width = 120)
  table
}

real <- list(
  caltech = "infomap",
  "labelled/amazon_photo" = "infomap",
  "labelled/coauthor_cs" = NULL,
  "labelled/rice" = "infomap",
  "labelled/fb100_ucsc68" = NULL,
  enron = c("paper", "all"),
  dblp = c("strengths", "tree", "paper")
)
modes <- c("essc", "likely", "strengths", "tree")
forms <- c("symmetric_matrix", "general_matrix", "numeric_ids", "text_ids")

suites <- list(
  real = function() {
    lapply(Filter(has_network, names(real)), function(name) {
      everywhere <- c("essc", "essc_1_thread", "likely", "leiden", "louvain", "plm")
      run(basename(name), read_network(name), c(everywhere, real[[name]]))
    })
  },
  large = function() {
    list(run("lfr_10m", make$lfr(1e6), c(modes, "cluster", forms, "leiden"), 3))
  },
  growth = function() {
    makers <- list(lfr = make$lfr, hubs = \(n) make$with_hubs(make$lfr(n)), noise = make$noise)
    grid <- expand.grid(millions = c(1, 10), kind = names(makers), stringsAsFactors = FALSE)
    # The suite "large" has that one.
    grid <- grid[grid$millions == 1 | grid$kind != "lfr", ]
    Map(function(millions, kind) {
      g <- makers[[kind]](millions * 1e5)
      run(paste0(kind, "_", millions, "m"), g, modes, 1)
    }, grid$millions, grid$kind)
  },
  modes = function() {
    on_noise <- c("essc", "strengths", "matrix_likely", "matrix_strengths")
    list(
      run("lfr_1m", make$lfr(1e5), c("essc", "idle", "tree", "pattern_matrix"), 5),
      run("noise_1m", make$noise(1e5), on_noise, 5)
    )
  },
  complete = function() {
    list(run("complete", make$complete(3000), c("strengths", "strengths_likely", "louvain")))
  },
  adaptive = function() {
    graphs <- list(
      lfr = essc::essc_sample_lfr(5e4, 30, mu = 0.8, mu_weights = 0.3),
      complete = make$complete(2000)
    )
    if (has_network("dblp")) graphs$dblp <- make$with_random_weights(read_network("dblp"))
    graphs[paste0(names(graphs), "_sized")] <- lapply(graphs, make$with_sizes)
    Map(run, names(graphs), graphs, list(c("strengths_likely", "adaptive")), 5)
  },
  posterior = function() {
    graphs <- list(lfr_1m = make$lfr(1e5), lfr_10m = make$lfr(1e6))
    for (name in Filter(has_network, c("enron", "dblp"))) graphs[[name]] <- read_network(name)
    Map(run, names(graphs), graphs, list(c("likely", "posterior")), 3)
  },
  stability = function() {
    lapply(Filter(has_network, "enron"), function(name) {
      g <- read_network(name)
      igraph::graph_attr(g) <- list(fit = methods$essc(g), likely = methods$likely(g))
      run(name, g, c("essc", "stability", "likely", "stability_likely"), 5)
    })
  },
  directed = function() {
    graphs <- list(lfr_1m = make$lfr(1e5))
    for (name in Filter(has_network, "enron")) graphs[[name]] <- read_network(name)
    calls <- c("set_aside", "directed", "set_aside_likely", "directed_likely")
    Map(run, names(graphs), lapply(graphs, make$with_arcs), list(calls), 5)
  },
  # The "vertices" are the columns, and the "edges" the cells.
  modules = function() {
    table <- \(n, p) essc:::sample_factors(n, p * c(0.2, 0.1, 0.05, 0.05, rep(0.01, 10)), p / 2)
    peer <- if (nzchar(system.file(package = "WGCNA"))) "wgcna"
    list(
      run("table_5k", table(200, 5000), c("modules", peer), 3),
      run("table_20k", table(500, 20000), "modules", 1)
    )
  },
  points = function() {
    grid <- expand.grid(n = c(1e5, 1e6), kind = names(make$point_sets), stringsAsFactors = FALSE)
    Map(function(n, kind) {
      run(paste0(kind, "_", n / 1000, "k"), make$points(kind, n), c("separated", "leiden"), 3)
    }, grid$n, grid$kind)
  },
  layers = function() {
    grid <- expand.grid(n = c(5, 50), design = c("steady", "reshuffled"), stringsAsFactors = FALSE)
    Map(function(n, design) {
      g <- essc::essc_sample_layers(20000, 10.5, design, n)
      run(paste0(design, "_", n), g, c("layers", "temporal_leiden"), 1)
    }, grid$n, grid$design)
  },
  huge = \() list(run("planted_100m", make$kept("planted", make$planted_matrix(1e7)), "essc", 1))
)

chosen <- commandArgs(trailingOnly = TRUE)
chosen <- if (length(chosen) > 0) match.arg(chosen, names(suites), TRUE) else names(suites)
for (suite in chosen) {
  set.seed(1)
  results <- cbind(suite, do.call(rbind, suites[[suite]]()))
  others <- read.csv("inst/bench/speed.csv")
  results <- rbind(others[others$suite != suite, ], results)
  results <- results[order(match(results$suite, names(suites))), ]
  write.csv(results, "inst/bench/speed.csv", row.names = FALSE)
}
machine <- describe_machine(c("essc", "igraph"))
if (timing$can_import("networkit")) {
  code <- "import networkit; print(networkit.__version__)"
  machine$networkit <- timing$python(c("-c", shQuote(code)))
}
write.dcf(machine, "inst/bench/machine.dcf")
