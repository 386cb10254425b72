# The paper's toy example and five studies on its grids, and two of ours: weighted networks, and
# the background study with a score that leaves the true background out. Studies with the same
# `seed` number their networks alike.

schedules <- c("essc", "essc_paper", "essc_likely")
posteriors <- c("essc_posterior", "essc_limit")
peers <- c("louvain", "leiden", "infomap")
everywhere <- c(schedules, posteriors, peers)

# The posterior's sweeps, started from the truth: about the most that any method could recover.
limit <- function(g) suppressMessages(essc::essc_posterior(g, g$truth, threads = 1))

simulation <- function(settings, seed, methods, reps = 30, metric = NULL) {
  if (is.character(settings)) settings <- essc_study(settings)
  list(settings = settings, seed = seed, methods = methods, reps = reps, metric = metric)
}

# 50 of 500 vertices are joined with chance 0.5, and all other pairs with chance 0.05.
toy <- data.frame(
  model = "embedded", n = 500, share = 0.1,
  mean_degree = (0.05 * choose(500, 2) + 0.45 * choose(50, 2)) / 250
)

simulations <- list(
  toy = simulation(toy, 500, c(schedules, "louvain", "spectral")),
  null = simulation("null", 1000, c(schedules, peers)),
  embedded = simulation("embedded", 2000, c(everywhere, "spectral", "zlz", "oslom")),
  background = simulation("background", 3000, c(everywhere, "spectral", "zlz", "oslom")),
  disjoint = simulation("disjoint", 4000, c(everywhere, "spectral", "oslom")),
  overlap = simulation("overlap", 5000, c(everywhere, "oslom", "oslom_10")),
  `background-f1` = simulation("background", 3000, c(everywhere[-2], "oslom"), 10, "f1"),
  weighted = simulation("weighted", 6000, c("essc", essc:::weighted_methods()), 10)
)

# The slow methods get only the first networks of a setting.
most_reps <- c(`essc-posterior` = 5, spectral = 10, zlz = 10, oslom = 1, oslom_10 = 1)
oslom_searches <- c(oslom = 1, oslom_10 = 10)

# OSLOM takes minutes with its default ten searches, and with one where much is background.
# There it gets one mean degree.
is_run <- function(method, setting) {
  has_background <- setting$model == "embedded" || !is.null(setting$background_share)
  switch(method,
    oslom = !has_background || setting$mean_degree == 40,
    oslom_10 = setting$mean_degree == 30,
    TRUE
  )
}

run_methods <- function(study, row, methods, reps) {
  seed <- study$seed + row
  runs <- essc_benchmark(study$settings[row, ], methods, reps, seed = seed, metric = study$metric)
  # Times taken while workers compete mean little; inst/bench measures speed.
  quartiles <- as.data.frame(summary(runs))
  quartiles$median_seconds <- NULL
  counts <- split(runs$n_communities, factor(runs$method, quartiles$method))
  cbind(quartiles, n_empty = vapply(counts, \(x) sum(x == 0), 0), benchmark_seed = seed)
}

# Each peer is saved apart, so that a change to essc does not repeat them.
run_setting <- function(row, name, saved) {
  study <- simulations[[name]]
  methods <- Filter(\(method) is_run(method, study$settings[row, ]), study$methods)
  makers <- ifelse(methods %in% posteriors, "essc-posterior", sub("^essc_.*", "essc", methods))
  do.call(rbind, lapply(unique(makers), function(maker) {
    names <- methods[makers == maker]
    own <- if (maker %in% names(oslom_searches)) {
      lapply(oslom_searches[maker], oslom_method, saved = saved) # nolint: object_usage.
    } else {
      c(essc_methods(), essc_limit = limit)[names]
    }
    reps <- min(study$reps, most_reps[maker], na.rm = TRUE)
    stored_or(name, names, study$seed + row, { # nolint: object_usage.
      saved(sprintf("%s-%s-%02d", maker, name, row), run_methods(study, row, own, reps))
    })
  }))
}

# How many communities OSLOM finds where one is embedded.
count_oslom_embedded <- function(saved) {
  path <- "inst/replication/results/oslom-embedded.csv"
  if (file.exists(path)) {
    return(read.csv(path))
  }
  study <- simulations$embedded
  oslom <- list(oslom = oslom_method(saved, 1)) # nolint: object_usage.
  do.call(rbind, lapply(which(study$settings$mean_degree == 40), function(row) {
    run <- essc_benchmark(study$settings[row, ], oslom, 1, seed = study$seed + row)
    as.data.frame(run[c("share", "n_communities")])
  }))
}

run_simulations <- function(saved) {
  tables <- Map(function(name, study) {
    do.call(rbind, lapply(seq_len(nrow(study$settings)), run_setting, name, saved))
  }, names(simulations), simulations)
  c(tables, list(`oslom-embedded` = count_oslom_embedded(saved)))
}
