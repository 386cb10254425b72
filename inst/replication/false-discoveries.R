# What a score of the best match hides: reported sets, and members, that are background.

false_discovery_designs <- list(
  embedded = essc_study("embedded"),
  background = essc_study("background"),
  block = expand.grid(
    model = "embedded", n = 2000, share = c(5, 10, 15, 20, 30, 40, 50) / 100, kappa = c(3, 10, 30),
    mean_degree = 40, stringsAsFactors = FALSE
  )
)

# igraph's methods are slow on noise and vary little, so they get the first few networks.
false_discovery_methods <- list(
  essc = list(names = c("essc", "essc_likely", "essc_paper"), runs = 30),
  igraph = list(names = c("louvain", "leiden", "infomap"), runs = 3)
)

beside_blocks <- list(`essc-posterior` = list(names = "essc_posterior", runs = 10))

# A group of one or two vertices is a way to leave them out, and no discovery.
count_false <- function(method, g) {
  sets <- Filter(\(set) length(set) >= 3, igraph::groups(method(g)))
  is_background <- lapply(sets, \(set) !set %in% unlist(g$truth))
  c(
    has_false_set = any(vapply(is_background, mean, 0) > 0.5),
    false_share = if (length(sets) > 0) mean(unlist(is_background)) else 0,
    is_empty = length(sets) == 0
  )
}

false_discoveries_at <- function(setting, seed, methods) {
  design <- essc:::as_design(as.list(setting))
  counts <- lapply(seq_len(methods$runs), function(run) {
    withr::local_seed(100 * seed + run)
    g <- do.call(design$sampler, design$arguments)
    lapply(essc_methods(methods$names), count_false, g)
  })
  do.call(rbind, lapply(methods$names, function(method) {
    runs <- do.call(rbind, lapply(counts, `[[`, method))
    data.frame(
      method = method, n_runs = nrow(runs), n_with_false_set = sum(runs[, "has_false_set"]),
      n_empty = sum(runs[, "is_empty"]), false_share = mean(runs[, "false_share"]), seed = seed
    )
  }))
}

run_false_discoveries <- function(saved) {
  tables <- Map(function(design, settings, first_seed) {
    do.call(rbind, lapply(seq_len(nrow(settings)), function(row) {
      setting <- settings[row, ]
      makers <- c(false_discovery_methods, if (design == "block") beside_blocks)
      counts <- Map(function(maker, methods) {
        name <- sprintf("%s-false-%s-%02d", maker, design, row)
        # nolint start: object_usage.
        rows <- stored_or("false-discoveries", methods$names, first_seed + row, by = "seed", {
          saved(name, false_discoveries_at(setting, first_seed + row, methods))
        })
        # nolint end
        rows[c("method", "n_runs", "n_with_false_set", "n_empty", "false_share", "seed")]
      }, names(makers), makers)
      data.frame(
        design = design, mean_degree = setting$mean_degree, mu = c(setting[["mu"]], NA)[1],
        share = c(setting[["share"]], NA)[1], kappa = c(setting[["kappa"]], NA)[1],
        do.call(rbind, unname(counts))
      )
    }))
  }, names(false_discovery_designs), false_discovery_designs, c(7000, 7100, 7200))
  list(`false-discoveries` = do.call(rbind, unname(tables)))
}
