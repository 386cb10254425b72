# The paper's five studies on its grids, and two of ours: weighted networks, and the
# background study with a score that leaves the true background out. Studies with
# the same `seed` number their networks alike.

peers <- c("louvain", "leiden", "infomap")

simulation <- function(grid, seed, methods = c("essc", "essc_paper", "essc_likely", peers),
                       reps = 30, metric = NULL) {
  list(settings = essc_study(grid), seed = seed, methods = methods, reps = reps, metric = metric)
}

simulations <- list(
  null = simulation("null", 1000),
  embedded = simulation("embedded", 2000),
  background = simulation("background", 3000),
  disjoint = simulation("disjoint", 4000),
  overlap = simulation("overlap", 5000),
  `background-f1` = simulation("background", 3000, c("essc", "essc_likely", peers), 10, "f1"),
  weighted = simulation("weighted", 6000, c("essc", essc:::weighted_methods()), 10)
)

# Each method is saved apart, so that a change to essc does not repeat the slow peers.
run_setting <- function(name, row, method, saved) {
  study <- simulations[[name]]
  seed <- study$seed + row
  saved(sprintf("%s-%s-%02d", sub("^essc_", "essc-", method), name, row), {
    runs <- essc_benchmark(study$settings[row, ], method, study$reps,
      seed = seed, metric = study$metric
    )
    # Times taken while workers compete mean little; inst/bench measures speed.
    quartiles <- as.data.frame(summary(runs))
    quartiles$median_seconds <- NULL
    cbind(quartiles, n_empty = sum(runs$n_communities == 0), benchmark_seed = seed)
  })
}

run_simulations <- function(saved) {
  Map(function(name, study) {
    jobs <- expand.grid(
      method = study$methods, row = seq_len(nrow(study$settings)), stringsAsFactors = FALSE
    )
    do.call(rbind, Map(run_setting, name, jobs$row, jobs$method, c(saved)))
  }, names(simulations), simulations)
}
