# The time and peak memory of some methods on one network.

seconds <- function(method, g) {
  gc(full = FALSE)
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
  essc::essc(igraph::as_adjacency_matrix(igraph::make_ring(10)))
  g <- readRDS(path)
  gc()
  if (file.exists("/proc/self/clear_refs")) cat("5", file = "/proc/self/clear_refs")
  before <- bytes("VmRSS")
  c(seconds = seconds(method, g), bytes = bytes("VmHWM") - before)
}

can_import <- function(module) {
  is.null(attr(suppressWarnings(python(c("-c", shQuote(paste("import", module))))), "status"))
}

# R's library path would give Python the wrong shared libraries.
python <- function(arguments) {
  if (!nzchar(Sys.which("python3"))) {
    return(structure("", status = 1))
  }
  system2("python3", arguments, stdout = TRUE, stderr = FALSE, env = "LD_LIBRARY_PATH=")
}

# The seconds of several runs on a graph that NetworKit has already built.
plm_seconds <- function(g, runs) {
  path <- withr::local_tempfile()
  writeBin(as.integer(t(igraph::as_edgelist(g, names = FALSE))) - 1L, path)
  arguments <- c("inst/bench/plm.py", shQuote(path), sprintf("%d", c(igraph::vcount(g), runs)))
  scan(text = python(arguments), quiet = TRUE)
}

# One run of temporal Leiden on layers that Python has already built. If it is stopped at `limit`
# seconds, the row has that limit and no runs.
temporal_row <- function(g, limit) {
  files <- c(withr::local_tempfile(), withr::local_tempfile())
  write.csv(igraph::as_data_frame(g), files[1], row.names = FALSE, quote = FALSE)
  withr::local_envvar(MAX_SECONDS = ceiling(limit))
  printed <- suppressWarnings(python(c("inst/replication/temporal.py", shQuote(files), 1)))
  status <- c(attr(printed, "status"), 0)[1]
  stopifnot("temporal Leiden failed" = status %in% c(0, 14, 128 + 14))
  seconds <- if (status == 0) as.double(printed) else ceiling(limit)
  list("temporal_leiden", as.double(status == 0), signif(seconds, 3), NA)
}

# `inputs` has what each method is given.
measure <- function(methods, inputs, max_runs) {
  first <- Map(function(method, input) {
    path <- withr::local_tempfile()
    saveRDS(input, path, compress = FALSE)
    callr::r(first_call, list(method, path, seconds))
  }, methods, inputs)

  # The methods take turns, so that a slow spell of the machine hits them all.
  times <- lapply(first, `[[`, "seconds")
  runs <- vapply(times, \(time) c(21, 5, 3, 1)[findInterval(time, c(0, 0.3, 2.5, 20))], 0)
  runs <- pmin(runs, max_runs)
  for (run in 2:21) {
    for (k in which(runs >= run)) times[[k]][run] <- seconds(methods[[k]], inputs[[k]])
  }
  data.frame(
    method = names(methods), runs = runs, seconds = signif(vapply(times, median, 0), 3),
    peak_mb = round(vapply(first, `[[`, 0, "bytes") / 1e6, 1), row.names = NULL
  )
}
