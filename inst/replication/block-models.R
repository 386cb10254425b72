# graph-tool's planted partition and nested block model (Peixoto, 2014; Zhang and Peixoto, 2020),
# beside the posterior, on the first network of each setting at mean degree 40. Neither models
# overlap. GRAPH_TOOL_PYTHON names a Python that can import graph_tool.

run_graph_tool <- function(g, model) {
  files <- c(withr::local_tempfile(), withr::local_tempfile())
  ends <- igraph::as_edgelist(g, names = FALSE) - 1
  write.table(ends, files[1], row.names = FALSE, col.names = FALSE)
  script <- c("-W", "ignore", "inst/replication/block_models.py")
  arguments <- c(script, model, shQuote(files[1]), igraph::vcount(g), shQuote(files[2]))
  python <- Sys.getenv("GRAPH_TOOL_PYTHON", "python3")
  # R's library path would give Python the wrong shared libraries.
  seconds <- system2(python, arguments, stdout = TRUE, env = "LD_LIBRARY_PATH=")
  stopifnot("graph-tool failed" = is.null(attr(seconds, "status")))
  labels <- setNames(scan(files[2], quiet = TRUE), igraph::V(g)$name)
  list(found = labels, seconds = as.double(seconds))
}

# The network that essc_benchmark() draws first for a setting.
first_network <- function(setting, seed) {
  design <- essc:::as_design(as.list(setting))
  seed <- essc:::seeded(seed, sample.int(.Machine$integer.max, 1))
  essc:::seeded(seed, do.call(design$sampler, design$arguments))
}

score_block_model <- function(method, name, row) {
  study <- simulations[[name]] # nolint: object_usage.
  g <- first_network(study$settings[row, ], study$seed + row)
  run <- if (method == "essc_posterior") {
    seconds <- system.time(found <- essc_posterior(g, threads = 1))[["elapsed"]]
    list(found = found, seconds = seconds)
  } else {
    run_graph_tool(g, method)
  }
  metric <- switch(name, embedded = "jaccard", background = "f1", "nmi")
  data.frame(
    study = name, benchmark_seed = study$seed + row, method = method, metric = metric,
    score = essc_compare(run$found, g$truth, metric), seconds = run$seconds
  )
}

run_block_models <- function(saved) {
  of_study <- function(name) {
    study <- simulations[[name]] # nolint: object_usage.
    runs <- expand.grid(
      method = c("essc_posterior", "planted", "nested"),
      row = which(study$settings$mean_degree == 40), stringsAsFactors = FALSE
    )
    do.call(rbind, unname(Map(function(method, row) {
      piece <- sprintf("%s-blocks-%s-%02d", sub("_", "-", method), name, row)
      stored_or("block-models", method, study$seed + row, { # nolint: object_usage.
        saved(piece, score_block_model(method, name, row))
      })
    }, runs$method, runs$row)))
  }
  studies <- c("disjoint", "overlap", "background", "embedded")
  list(`block-models` = do.call(rbind, lapply(studies, of_study)))
}
