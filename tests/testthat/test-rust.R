test_that("a panic on a worker is an R error, and the next call works", {
  network <- local_network(karate())
  outside <- pack_sets(list(1:3, 99L))
  panic <- \() run_rust(rs_test, network$pointer, outside, 0.05, "binomial", "after")
  expect_refusal(panic(), "internal", "out of bounds")
  expect_length(essc(two_cliques())$communities, 2)
})

# Runs in a child: says when each long call starts, and how it ends.
interrupted_calls <- function() {
  set.seed(1)
  n <- 5e5
  edges <- data.frame(from = sample(n, 10 * n, TRUE), to = sample(n, 10 * n, TRUE))
  noise <- Matrix::sparseMatrix(edges$from, edges$to, dims = c(n, n))
  planted <- essc::essc_sample_lfr(4e4, 50, 0.3, sizes = c(2000, 4000))
  strengths <- stats::runif(nrow(edges))
  fit <- essc::essc(planted)
  table <- matrix(stats::rnorm(200 * 5e4), 200)
  calls <- list(
    \() essc::essc_stability(fit, planted, 5000),
    \() essc::essc_modules(table),
    \() essc::essc(noise),
    \() essc::essc(planted, seeds = "all"),
    \() essc::essc_sweep(planted, 1:5000 / 1e5, seeds = "paper"),
    \() essc::essc_sweep(planted, 1:5000 / 1e5, evidence = "likely"),
    \() essc::essc_tree(edges, strengths = strengths),
    \() essc::essc_posterior(noise, rep_len(1:1000, n)),
    \() essc::essc_layers(edges, rep_len(1:20, nrow(edges))),
    \() essc::essc_sample_lfr(3e6, 20, 0.3)
  )
  threads <- \() length(dir("/proc/self/task"))
  before <- threads()
  lapply(calls, function(call) {
    cat("started\n")
    outcome <- tryCatch(suppressMessages(call()), interrupt = \(condition) "interrupted")
    cat("stopped\n")
    clique <- igraph::make_full_graph(15)
    next_fit <- essc::essc(igraph::disjoint_union(clique, clique))
    Sys.sleep(0.1)
    list(outcome, threads() - before, length(next_fit$communities))
  })
}

# A script's background jobs ignore SIGINT, and R 4.5 and its children leave it so.
ignores_interrupts <- function() {
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  any(grepl("^SigIgn:.*[2367abef]$", status))
}

# The result of `fun` in a child that gets Ctrl-C `delay` seconds after it says "started".
with_interrupts <- function(fun, delay) {
  skip_unless_installed()
  skip_on_os("windows")
  skip_if(ignores_interrupts(), "R was started with Ctrl-C ignored")
  child <- callr::r_bg(fun, stderr = "2>&1")
  withr::defer(child$kill())
  while (child$is_alive()) {
    if (all(child$poll_io(120000) != "ready")) stop("The child did not stop.")
    if ("started" %in% child$read_output_lines()) {
      Sys.sleep(delay)
      child$interrupt()
    }
  }
  child$get_result()
}

test_that("Ctrl-C stops a run, leaves no thread, and the next call works", {
  expect_equal(with_interrupts(interrupted_calls, 1), rep(list(list("interrupted", 0, 2)), 10))
})

# Runs in a child. Between two polls every allocation collects garbage, which is when R
# raises a pending Ctrl-C.
tortured_calls <- function() {
  set.seed(1)
  g <- essc::essc_sample_lfr(2e4, 50, 0.3, sizes = c(2000, 4000))
  extract <- utils::getFromNamespace("rs_extract", "essc")
  tortured <- function(pointer, alpha, seeds, call, job) {
    poll <- job$poll
    has_started <- FALSE
    job$poll <- function(steps) {
      gctorture(FALSE)
      goes_on <- poll(steps)
      if (!has_started) cat("started\n")
      has_started <<- TRUE
      gctorture(goes_on)
      goes_on
    }
    extract(pointer, alpha, seeds, call, job)
  }
  utils::assignInNamespace("rs_extract", tortured, "essc")
  threads <- \() length(dir("/proc/self/task"))
  before <- threads()
  lapply(1:3, function(k) {
    outcome <- tryCatch(essc::essc_sweep(g, 1:5000 / 1e5), interrupt = \(condition) "interrupted")
    # Only a poll can have switched it off, so this shows where the interrupt was raised.
    was_tortured <- gctorture(FALSE)
    Sys.sleep(0.1)
    list(outcome, was_tortured, threads() - before)
  })
}

test_that("Ctrl-C between two polls waits for the next one", {
  expect_equal(with_interrupts(tortured_calls, 0.02), rep(list(list("interrupted", FALSE, 0)), 3))
})

# Runs in a child: how each call ends when the address space may grow by so many megabytes,
# as under `ulimit -v`.
capped_calls <- function(allowances) {
  set.seed(1)
  n <- 5e4
  from <- sample(n, 8 * n, TRUE)
  to <- (from - 1) %/% 50 * 50 + sample(50, 8 * n, TRUE)
  a <- Matrix::sparseMatrix(from, to, x = stats::runif(8 * n), dims = c(n, n))
  calls <- list(
    default = \() essc::essc(a, threads = 64),
    likely = \() essc::essc(a, evidence = "likely", resolution = 0.5, threads = 64),
    strengths = \() essc::essc(a, strengths = TRUE, threads = 64),
    tree = \() essc::essc_tree(a, threads = 64),
    lfr = \() essc::essc_sample_lfr(n, 16, 0.3),
    embedded = \() essc::essc_sample_embedded(n, 16, share = 0.1),
    null = \() essc::essc_sample_null(n, 16, "configuration")
  )
  # Whatever a refusal needs is loaded beforehand.
  try(essc::essc(essc::essc_sample_null(9, 2), 2), silent = TRUE)
  cap <- \(bytes) system2("prlimit", c("--pid", Sys.getpid(), paste0("--as=", bytes, ":")))
  run <- function(call, megabytes) {
    gc()
    size <- grep("^VmSize", readLines("/proc/self/status"), value = TRUE)
    cap(sprintf("%.0f", 1024 * as.double(gsub("\\D", "", size)) + 2^20 * megabytes))
    on.exit(cap("unlimited"))
    tryCatch(class(suppressMessages(call()))[1], error = function(error) {
      is_from_r <- grepl("cannot allocate|memory exhausted", conditionMessage(error))
      if (is_from_r || inherits(error, "essc_error_limit")) "refused" else conditionMessage(error)
    })
  }
  t(vapply(allowances, \(megabytes) vapply(calls, run, "", megabytes), character(length(calls))))
}

test_that("running out of memory is an error, and the session goes on", {
  skip_unless_installed()
  skip_if_not(nzchar(Sys.which("prlimit")), "there is no prlimit")
  skip_if_not(system("ulimit -H -v", intern = TRUE) == "unlimited", "memory is capped already")
  outcomes <- callr::r(capped_calls, list(c(5, 30, 50, 400)))
  results <- rep(c("essc", "essc_tree", "igraph"), c(3, 1, 3))
  expect_identical(unname(outcomes[4, ]), results)
  expect_identical(unname(outcomes[1, ]), rep("refused", 7))
  expect_setequal(outcomes, c("refused", results))
})

# Runs in a child, where cli's timer can be set before cli loads.
progress_output <- function() {
  options(cli.progress_show_after = 0)
  set.seed(1)
  g <- essc::essc_sample_lfr(6000, 30, 0.3, sizes = c(1000, 2000))
  # A short run rightly shows nothing, so the work grows until it is long on this machine.
  shown <- function(..., seeds = as.list(1:6000)) {
    run <- \() invisible(essc::essc(g, seeds = seeds, ...))
    time <- system.time(output <- utils::capture.output(run(), type = "message"))
    if (time[["elapsed"]] < 1) shown(..., seeds = rep(seeds, 4)) else paste(output, collapse = "")
  }
  asked <- shown(progress = TRUE)
  script <- shown()
  options(knitr.in.progress = TRUE)
  c(asked = asked, script = script, knitr = shown(progress = TRUE))
}

test_that("progress shows on request, but not in scripts or knitr", {
  skip_unless_installed()
  output <- callr::r(progress_output, env = c(callr::rcmd_safe_env(), CLI_TICK_TIME = "10"))
  expect_match(output[["asked"]], "Searching")
  expect_identical(output[-1], c(script = "", knitr = ""))
})

test_that("forked children work after a threaded call in the parent", {
  skip_on_cran()
  skip_on_os("windows")
  # A pool starts from 30,000 vertices and edges; under that, R's own thread does the work.
  large <- withr::with_seed(1, essc_sample_lfr(4000, 20, 0.3))
  expect_gt(igraph::ecount(large), 30000)
  run <- \() lapply(list(large, planted_graph()), essc, evidence = "likely", threads = 2)
  expected <- run()
  child <- parallel::mcparallel(run())
  # A pool that the child inherited would have no threads, and never answer.
  result <- parallel::mccollect(child, wait = FALSE, timeout = 120)
  if (is.null(result)) tools::pskill(child$pid, tools::SIGKILL)
  expect_identical(result[[1]], expected)
})

test_that("future workers give the same fit", {
  skip_unless_installed()
  skip_if_not_installed("future")
  g <- planted_graph()
  previous <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(future::value(future::future(essc::essc(g))), essc(g))
})
