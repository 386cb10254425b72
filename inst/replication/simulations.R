# The paper's five studies on its grids, with 30 networks for each setting.

study_names <- c("null", "embedded", "background", "disjoint", "overlap")

# Saved apart, so that a change to essc does not repeat the slow peers.
method_groups <- list(essc = c("essc", "essc_paper"), peers = c("louvain", "infomap"))

run_study <- function(study, saved) {
  settings <- essc_study(study)
  run_setting <- function(row, group) {
    seed <- 1000 * match(study, study_names) + row
    saved(sprintf("%s-%s-%02d", group, study, row), {
      runs <- essc_benchmark(settings[row, ], method_groups[[group]], reps = 30, seed = seed)
      cbind(summary(runs), n_empty = n_empty(runs), benchmark_seed = seed)
    })
  }
  chunks <- expand.grid(group = names(method_groups), row = seq_len(nrow(settings)))
  do.call(rbind, Map(run_setting, chunks$row, as.character(chunks$group)))
}

n_empty <- function(runs) {
  as.vector(tapply(runs$n_communities == 0, factor(runs$method, unique(runs$method)), sum))
}
