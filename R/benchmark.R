#' Run a simulation study
#'
#' Draws networks with known communities, runs each method on each, and scores
#' the results.
#'
#' The work goes wherever [future::plan()] says: `multisession` for this
#' machine's cores, `cluster` for other machines, or a scheduler through
#' future.batchtools. essc must be installed there. The same seed gives the same
#' scores under every plan. For a progress bar, wrap the call in
#' [progressr::with_progress()].
#'
#' @param study The name of a built-in study (see [essc_study()]), or a
#'   data frame with a row for each setting. Its columns are arguments of
#'   [essc_sample_lfr()], with `min_size` and `max_size` for `sizes`, of
#'   [essc_sample_embedded()] or of [essc_sample_null()]. A column `model` can say
#'   which: `"lfr"`, `"embedded"`, `"erdos-renyi"` or `"configuration"`.
#' @param methods A named list of functions of a graph, or the names of built-in
#'   ones; see [essc_methods()]. By default `essc`, `essc_paper`, `louvain` and
#'   `infomap`. A study with `mu_weights` gets `essc` and five that use weights.
#' @param reps The number of networks for each setting.
#' @param ... Must be empty.
#' @param seed A whole number. By default one is drawn, following [set.seed()].
#' @param metric A `method` of [essc_compare()], in place of the study's own score.
#'   `"f1"` leaves the true background out, so it is the one to use on LFR networks
#'   when some methods place every vertex.
#' @return A tibble of class `essc_benchmark` with a row for each network and
#'   method: the setting, `rep`, the `seed` of the network, `method`, `metric`,
#'   `score`, `n_communities`, `seconds` and `error`. If a method fails, or a
#'   network cannot be built, `error` says why and the study goes on.
#'
#'   `summary()` gives the quartiles for each setting and method, and
#'   [ggplot2::autoplot()] or `plot()` draws either table.
#' @export
#' @examplesIf rlang::is_installed(c("future.apply", "progressr"))
#' grid <- data.frame(n = 500, mean_degree = 20, mu = c(0.3, 0.5, 0.7))
#' results <- essc_benchmark(grid, c("essc", "louvain"), reps = 3, seed = 1)
#' summary(results)
#' ggplot2::autoplot(results)
essc_benchmark <- function(study, methods = NULL, reps = 30, ..., seed = NULL, metric = NULL) {
  check_no_dots(...)
  check_given("study")
  settings <- as_settings(study)
  methods <- as_methods(methods %||% default_methods(settings))
  reps <- check_whole(reps)
  if (!is.null(metric)) metric <- check_choice(metric, c("nmi", "jaccard", "f1"))
  need_packages(c("future", "future.apply", "progressr"))
  seed <- seed %||% sample.int(.Machine$integer.max, 1)
  check_number(seed, "one whole number", \(x) x == round(x) && abs(x) < 2^31, "seed")

  tasks <- settings[rep(seq_len(nrow(settings)), each = reps), , drop = FALSE]
  seeds <- seeded(seed, sample.int(.Machine$integer.max, nrow(tasks)))
  needs <- method_needs(methods)
  rows <- future.apply::future_lapply(
    lapply(seq_along(seeds), \(k) list(setting = as.list(tasks[k, ]), seed = seeds[k])),
    run_task,
    methods = methods,
    metric = metric,
    tick = progressr::progressor(length(seeds)),
    future.globals = needs$globals,
    future.packages = needs$packages,
    # Each task seeds itself. Dealing them out in turn spreads the slow settings.
    future.seed = NULL,
    future.scheduling = structure(1, ordering = order((seq_along(seeds) - 1) %% reps))
  )

  tasks$rep <- rep_len(seq_len(reps), nrow(tasks))
  tasks$seed <- seeds
  table <- cbind(tasks[rep(seq_along(seeds), each = length(methods)), ], do.call(rbind, rows))
  failed <- which(!is.na(table$error))
  if (length(failed) > 0) {
    caution("failed_runs", c(
      "{big(length(failed))} of {big(nrow(table))} runs failed; see the {.field error} column.",
      i = "The first, for {.val {table$method[failed[1]]}}: {table$error[failed[1]]}"
    ))
  }
  tibble::new_tibble(as.list(table), class = "essc_benchmark")
}

default_methods <- function(settings) {
  if (all(is.na(settings[["mu_weights"]]))) {
    return(c("essc", "essc_paper", "louvain", "infomap"))
  }
  c("essc", grep("adaptive", weighted_methods(), value = TRUE, invert = TRUE))
}

as_methods <- function(methods) {
  if (is.character(methods)) methods <- essc_methods(methods)
  is_valid <- is.list(methods) && length(methods) > 0 && rlang::is_dictionaryish(methods) &&
    all(vapply(methods, is.function, logical(1)))
  if (!is_valid) {
    refuse("argument", c(
      "{.arg methods} must be a list of functions, each with a name of its own.",
      i = "For example, {.code c(essc_methods(\"essc\"), walktrap = igraph::cluster_walktrap)}."
    ))
  }
  methods
}

# future does not look inside a list of functions for what they use.
method_needs <- function(methods) {
  needs <- lapply(unname(methods), \(method) {
    future::getGlobalsAndPackages(method, envir = environment(method) %||% baseenv())
  })
  # A function takes its own environments along, but not the workspace or what is attached to it.
  # Sending only those keeps one method's variable from standing in for another's of the same name.
  workspace <- search()[!startsWith(search(), "package:")]
  used <- unlist(lapply(needs, \(need) names(need$globals)))
  sent <- intersect(as.character(used), unlist(lapply(workspace, ls, all.names = TRUE)))
  list(
    globals = mget(sent, globalenv(), inherits = TRUE),
    packages = unique(c("essc", unlist(lapply(needs, `[[`, "packages"))))
  )
}

# The generator is named because workers may be set to another.
seeded <- function(seed, code) {
  withr::with_seed(seed, code,
    .rng_kind = "Mersenne-Twister", .rng_normal_kind = "Inversion", .rng_sample_kind = "Rejection"
  )
}

run_task <- function(task, methods, metric, tick) {
  design <- as_design(task$setting)
  metric <- metric %||% design$metric
  g <- tryCatch(seeded(task$seed, do.call(design$sampler, design$arguments)), error = identity)
  rows <- lapply(methods, function(method) {
    tryCatch(
      seeded(task$seed - 1L, run_method(method, g, metric)),
      error = function(error) {
        why <- cli::ansi_strip(conditionMessage(error))
        data.frame(score = NA_real_, n_communities = NA_integer_, seconds = NA_real_, error = why)
      }
    )
  })
  tick()
  data.frame(method = names(methods), metric = metric, do.call(rbind, unname(rows)))
}

run_method <- function(method, g, metric) {
  if (inherits(g, "error")) stop("The network could not be built. ", conditionMessage(g))
  start <- Sys.time()
  found <- method(g)
  seconds <- as.double(Sys.time() - start, units = "secs")
  vertices <- list(n = igraph::vcount(g), names = igraph::vertex_attr(g, "name"))
  sets <- sets_among(found, vertices, "result")
  score <- if (metric == "background_share") {
    1 - length(unique(unlist(sets))) / vertices$n
  } else {
    score_sets(sets, sets_among(g$truth, vertices, "truth"), vertices$n, metric)
  }
  data.frame(score = score, n_communities = length(sets), seconds = seconds, error = NA_character_)
}

run_columns <- c("method", "metric", "score", "seconds", "error")

# The columns that describe the setting come first, in results and summaries alike.
setting_columns <- function(table) {
  names(table)[seq_len(which(names(table) %in% c("rep", "method"))[1] - 1)]
}

#' @rdname essc_benchmark
#' @param object,x A result of `essc_benchmark()`, or its summary.
#' @export
summary.essc_benchmark <- function(object, ...) {
  warn_unused(...)
  if (!all(run_columns %in% names(object))) {
    return(NextMethod())
  }
  keys <- as.data.frame(object)[c(setting_columns(object), "method", "metric")]
  key <- do.call(paste, keys)
  summarise <- function(rows) {
    quartiles <- stats::quantile(object$score[rows], 1:3 / 4, na.rm = TRUE, names = FALSE)
    data.frame(
      q1 = quartiles[1], median = quartiles[2], q3 = quartiles[3],
      median_seconds = stats::median(object$seconds[rows], na.rm = TRUE),
      n_runs = length(rows), n_failed = sum(!is.na(object$error[rows]))
    )
  }
  statistics <- lapply(split(seq_along(key), factor(key, unique(key))), summarise)
  table <- cbind(keys[!duplicated(key), ], do.call(rbind, unname(statistics)))
  tibble::new_tibble(as.list(table), class = "essc_benchmark_summary")
}
