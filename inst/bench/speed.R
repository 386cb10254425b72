# Times essc() beside igraph's methods, and measures peak memory. From the
# project's root, on a quiet machine:
#
#   Rscript inst/bench/speed.R [NETWORK ...]
#
# The printed ratios are to Leiden. With no names it runs every network and writes
# inst/bench/speed.csv. The real networks are read from the folder ESSC_DATA, and
# left out if they are not there.

library(essc)
source("inst/replication/networks.R")

lfr <- function(n, mean_degree = 20, sizes = c(20, 100)) {
  g <- withr::with_seed(1, essc_sample_lfr(n, mean_degree, mu = 0.3, sizes = sizes))
  igraph::delete_graph_attr(igraph::delete_vertex_attr(g, "name"), "truth")
}

generated <- list(
  dense = \() lfr(25000, 70, c(1000, 5000)),
  lfr_0.1m = \() lfr(1e4),
  lfr_1m = \() lfr(1e5),
  lfr_10m = \() lfr(1e6)
)
real <- Filter(has_network, c("caltech", "polblogs", "facebook", "enron", "dblp"))

methods <- list(
  essc = \(g) essc::essc(g, threads = 2),
  essc_1_thread = \(g) essc::essc(g, threads = 1),
  leiden = \(g) igraph::cluster_leiden(g, "modularity", weights = NA),
  louvain = \(g) igraph::cluster_louvain(g, weights = NA),
  infomap = \(g) igraph::cluster_infomap(g, e.weights = NA)
)
extra_methods <- list(
  caltech = list(essc_all = \(g) essc::essc(g, seeds = "all", threads = 2)),
  enron = list(essc_paper = \(g) essc::essc(g, seeds = "paper", threads = 2))
)

seconds <- function(method, g) {
  gc()
  start <- Sys.time()
  method(g)
  as.double(Sys.time() - start, units = "secs")
}

# One call in a new process, where the rise in peak memory is the call's own.
# Memory is read from Linux's /proc, and is NA elsewhere.
first_call <- function(method, path, seconds) {
  bytes <- function(field) {
    if (!file.exists("/proc/self/status")) {
      return(NA)
    }
    1024 * as.double(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE)))
  }
  method(igraph::make_ring(10))
  g <- readRDS(path)
  gc()
  if (file.exists("/proc/self/clear_refs")) cat("5", file = "/proc/self/clear_refs")
  before <- bytes("VmRSS")
  c(seconds = seconds(method, g), bytes = bytes("VmHWM") - before)
}

measure <- function(name) {
  g <- if (name %in% real) read_network(name) else generated[[name]]()
  path <- withr::local_tempfile()
  saveRDS(g, path, compress = FALSE)
  methods <- c(methods, extra_methods[[name]])
  first <- Map(function(method, limit) {
    tryCatch(
      callr::r(first_call, list(method, path, seconds), timeout = limit),
      callr_timeout_error = \(error) c(seconds = NA, bytes = NA)
    )
  }, methods, ifelse(names(methods) == "infomap", 60, Inf))

  # The methods take turns, so that a slow spell of the machine hits them all.
  times <- lapply(first, `[[`, "seconds")
  runs <- vapply(times, \(time) c(21, 7, 3, 1)[findInterval(time, c(0, 1, 8, 30))], 0)
  for (run in 2:21) {
    for (k in which(runs >= run)) times[[k]][run] <- seconds(methods[[k]], g)
  }
  table <- data.frame(
    network = name, vertices = igraph::vcount(g), edges = igraph::ecount(g),
    method = names(methods), runs = runs, seconds = signif(vapply(times, median, 0), 3),
    peak_mb = round(vapply(first, `[[`, 0, "bytes") / 1e6, 1), row.names = NULL
  )
  to_leiden <- \(x) signif(x / x[table$method == "leiden"], 3)
  ratios <- list(time_ratio = to_leiden(table$seconds), memory_ratio = to_leiden(table$peak_mb))
  print(cbind(table, ratios), width = 120)
  table
}

chosen <- commandArgs(trailingOnly = TRUE)
everything <- c(real, names(generated))
networks <- if (length(chosen) > 0) match.arg(chosen, everything, TRUE) else everything
results <- lapply(networks, measure)
if (length(chosen) == 0) {
  write.csv(do.call(rbind, results), "inst/bench/speed.csv", row.names = FALSE)
  write.dcf(describe_machine(c("essc", "igraph")), "inst/bench/machine.dcf")
}
