# Computes the tables in inst/replication/results. Run from the project's root,
# after prepare-data.R; tools/replicate.sh does both.
#
# Finished pieces are kept in .cache/replication, so a second run resumes. Delete
# that folder to start afresh, or its essc-* files after a change to the engine.

library(essc)
source("inst/replication/networks.R")
source("inst/replication/real-networks.R")
source("inst/replication/simulations.R")

future::plan("multisession")
pieces <- ".cache/replication"
dir.create(pieces, recursive = TRUE, showWarnings = FALSE)

# `value` is computed only if the piece is not there yet.
saved <- function(name, value) {
  path <- file.path(pieces, paste0(name, ".rds"))
  if (!file.exists(path)) {
    message(name)
    saveRDS(value, paste0(path, ".part"))
    file.rename(paste0(path, ".part"), path)
  }
  readRDS(path)
}

write_result <- function(table, name) {
  is_fraction <- vapply(table, \(x) is.double(x) && any(x != round(x), na.rm = TRUE), logical(1))
  table[is_fraction] <- lapply(table[is_fraction], signif, 5)
  path <- file.path("inst/replication/results", paste0(name, ".csv"))
  write.csv(table, path, row.names = FALSE, quote = FALSE)
}

real <- Map(function(name, design) {
  labels <- if (!is.null(design$label)) read_labels(name, design$label)
  saved(paste0("essc-", name), run_network(name, read_network(name), labels))
}, names(real_networks), real_networks)
for (table in names(real[[1]])) write_result(do.call(rbind, lapply(real, `[[`, table)), table)

for (study in study_names) {
  quartiles <- run_study(study, saved)
  # Times taken while workers compete mean little; inst/bench measures speed.
  quartiles$median_seconds <- NULL
  write_result(quartiles, study)
}

write.dcf(describe_machine(c("essc", "igraph", "rpart")), "inst/replication/results/versions.dcf")
