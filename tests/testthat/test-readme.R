# The README is not installed, so these run in a clone.
readme <- function() {
  path <- test_path("..", "..", "README.md")
  skip_on_cran()
  skip_if_not(file.exists(path))
  readLines(path)
}

# The calls in its text and tables, each with the name of its row's first cell.
readme_calls <- function() {
  lines <- readme()
  spans <- regmatches(lines, gregexpr("(?<=`)[^` ][^`]*\\([^`]+\\)(?=`)", lines, perl = TRUE))
  rows <- sub("^\\| ([^|]*) \\|.*", "\\1", rep(lines, lengths(spans)))
  calls <- setNames(unlist(spans), rows)
  calls[!grepl("^(vignette|citation)", calls)]
}

# Three groups, in each form that the README names.
readme_objects <- function() {
  withr::local_seed(1)
  g <- igraph::as_data_frame(nested_graph())
  g <- transform(g, weight = runif(nrow(g), 1, 9), week = sample(3, nrow(g), TRUE))
  region <- rep(1:3, each = 15)
  size <- rlnorm(45)
  amount <- outer(size, size) * rlnorm(45^2, 1.5 * (outer(region, region, "-") %% 3 == 2), 0.4)
  list2env(parent = asNamespace("essc"), list(
    g = g, genes = c("v1", "v2", "V3"), x = factor_table(300, rep(6, 3), 4, c(0.5, 0.8)),
    flows = data.frame(from = c(row(amount)), to = c(col(amount)), amount = c(amount)),
    points = matrix(rnorm(600, rep(c(-6, 0, 6), 100)), 300),
    visits = matrix(rbinom(45^2, 1, 0.02 + 0.7 * outer(region, region, "==")), 45),
    people = data.frame(name = paste0("v", 1:270), year = factor(rep(1:3, each = 90)))
  ))
}

run_in <- function(code, env) {
  eval(parse(text = code), env) |> quietly()
}

test_that("the README's first example runs", {
  lines <- readme()
  fences <- grep("^```", lines)
  withr::local_pdf(NULL)
  env <- readme_objects()
  run_in(lines[(fences[1] + 1):(fences[2] - 1)], env)
  expect_gt(length(env$fit$communities), 1)
})

test_that("every call in the README runs, and finds the planted groups", {
  skip_if_not_installed("dbscan")
  withr::local_pdf(NULL)
  calls <- readme_calls()
  expect_gt(length(calls), 20)
  env <- readme_objects()
  for (call in calls) {
    result <- expect_no_warning(run_in(call, env))
    if (inherits(result, "essc") && !grepl("genes", call)) {
      expect_true(length(result$communities) %in% c(3, 9), label = call)
    }
  }
})

test_that("each kind of data gets its answer and a measure of its certainty", {
  calls <- readme_calls()
  env <- readme_objects()
  data <- c(friendships = "g", `list of genes` = "g", flows = "flows", questionnaire = "x")
  for (kind in names(data)) {
    fit <- run_in(calls[grep(kind, names(calls))], env)
    stability <- withr::with_seed(1, essc_stability(fit, env[[data[[kind]]]], 10))
    expect_gt(min(stability$stability), 0.8)
  }
  flows <- run_in(calls[grep("flows", names(calls))], env)
  expect_setequal(lapply(flows$senders, unname), blocks_of(45, 15))
})
