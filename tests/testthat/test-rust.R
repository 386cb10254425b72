test_that("a panic on a worker is an R error, and the next call works", {
  network <- local_network(karate())
  outside <- pack_sets(list(1:3, 99L))
  panic <- \() run_rust(rs_test, network$pointer, outside, 0.05, "binomial")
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
  calls <- list(
    \() essc::essc(noise),
    \() essc::essc(planted, seeds = "all"),
    \() essc::essc_sweep(planted, 1:5000 / 1e5, seeds = "paper"),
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

test_that("Ctrl-C stops a run, leaves no thread, and the next call works", {
  skip_unless_installed()
  skip_on_os("windows")
  child <- callr::r_bg(interrupted_calls)
  withr::defer(child$kill())
  while (child$is_alive()) {
    child$poll_io(1000)
    if ("started" %in% child$read_output_lines()) {
      Sys.sleep(1)
      child$interrupt()
    }
  }
  expect_equal(child$get_result(), rep(list(list("interrupted", 0, 2)), 4))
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
  g <- planted_graph()
  fit <- essc(g, threads = 2)
  expect_identical(parallel::mclapply(1:2, \(k) essc(g), mc.cores = 2), list(fit, fit))
})

test_that("future workers give the same fit", {
  skip_unless_installed()
  skip_if_not_installed("future")
  g <- planted_graph()
  previous <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(future::value(future::future(essc::essc(g))), essc(g))
})
