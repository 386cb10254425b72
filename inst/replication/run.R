# Computes the tables in inst/replication/results. Run from the project's root,
# after prepare-data.R; tools/replicate.sh does both.
#
#   Rscript inst/replication/run.R [PART ...]
#
# Finished pieces are kept in .cache/replication, so a second run resumes. Delete
# that folder to start afresh, or its essc-* files after a change to the engine. Peers' rows
# are mostly taken from the stored tables: delete a table to run its peers again.

library(essc)
scripts <- c(
  "networks", "oslom", "real-networks", "pictures", "labelled", "noise", "false-discoveries",
  "simulations", "theorem", "points", "layers", "noise-kinds", "posterior", "block-models",
  "stability", "modules", "directed"
)
for (script in scripts) source(sprintf("inst/replication/%s.R", script))

# Each part returns a named list of tables.
parts <- list(
  real = run_real_networks, pictures = run_pictures, labelled = run_labelled, noise = run_noise,
  false = run_false_discoveries, simulations = run_simulations, theorem = run_theorem,
  points = run_points, layers = run_layers, kinds = run_noise_kinds,
  posterior = run_posterior, posterior_noise = run_posterior_noise, blocks = run_block_models,
  stability = run_stability, modules = run_modules, directed = run_directed
)
wanted <- commandArgs(trailingOnly = TRUE)
if (!all(wanted %in% names(parts))) stop("The parts are ", toString(names(parts)), call. = FALSE)
if (length(wanted) > 0) parts <- parts[wanted]

future::plan("multisession")
pieces <- file.path(getwd(), ".cache/replication")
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

# The stored rows of these peers for one `case`, or else `value`. essc's own are always computed.
stored_or <- function(name, methods, case, value, by = "benchmark_seed") {
  path <- file.path("inst/replication/results", paste0(name, ".csv"))
  table <- if (file.exists(path) && !any(startsWith(methods, "essc"))) read.csv(path)
  rows <- table[table$method %in% methods & table[[by]] %in% case, ]
  if (NROW(rows) == length(methods)) rows else value
}

write_result <- function(table, name) {
  is_fraction <- vapply(table, \(x) is.double(x) && any(x != round(x), na.rm = TRUE), logical(1))
  table[is_fraction] <- lapply(table[is_fraction], signif, 5)
  path <- file.path("inst/replication/results", paste0(name, ".csv"))
  write.csv(table, path, row.names = FALSE, quote = FALSE)
}

for (run_part in parts) {
  tables <- run_part(saved)
  for (name in names(tables)) write_result(tables[[name]], name)
}

write.dcf(describe_machine(c("essc", "igraph", "rpart")), "inst/replication/results/versions.dcf")
