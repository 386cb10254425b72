# Three communities of 20, on the vertices "v01" to "v60".
block_edges <- function() {
  g <- withr::with_seed(1, igraph::sample_sbm(60, diag(0.68, 3) + 0.02, rep(20, 3)))
  ends <- igraph::as_edgelist(g)
  data.frame(from = sprintf("v%02d", ends[, 1]), to = sprintf("v%02d", ends[, 2]))
}

# Three communities of 20 plants and 15 bees.
visits <- function() {
  is_inside <- outer(rep(1:3, each = 20), rep(1:3, each = 15), "==")
  cells <- withr::with_seed(1, rbinom(2700, 1, ifelse(is_inside, 0.85, 0.02)))
  matrix(cells, 60, dimnames = list(paste0("plant", 1:60), paste0("bee", 1:45)))
}

one_line <- function(condition) {
  gsub("\\s+", " ", cli::ansi_strip(conditionMessage(condition)))
}

# Runs the first code in a condition's message that has `word`, on the values in `...`.
follow <- function(condition, word, ...) {
  text <- one_line(condition)
  code <- grep(word, regmatches(text, gregexpr("`[^`]+`", text))[[1]], fixed = TRUE, value = TRUE)
  eval(str2lang(gsub("`", "", code[1])), list(...))
}

# The one warning of a table, whose fit must still be that of its first two columns.
expect_misread <- function(g, class) {
  warnings <- list()
  fit <- withCallingHandlers(quietly(essc(g)), warning = \(warning) {
    warnings <<- c(warnings, list(warning))
    invokeRestart("muffleWarning")
  })
  expect_length(warnings, 1)
  expect_s3_class(warnings[[1]], paste0("essc_warning_", class))
  ends <- data.frame(from = g[[1]], to = g[[2]])
  expect_identical(fit$graph$fingerprint, quietly(essc(ends, weights = NA))$graph$fingerprint)
  warnings[[1]]
}

expect_same_network <- function(g, expected) {
  fit <- expect_silent(quietly(essc(g)))
  expected <- quietly(essc(expected))
  expect_identical(fit$graph$fingerprint, expected$graph$fingerprint)
  expect_identical(fit$membership, expected$membership)
}

# Of 60 variables, in three groups of 20 related ones.
observations <- function() {
  withr::with_seed(1, matrix(rnorm(300), 100)[, rep(1:3, each = 20)] + rnorm(6000, sd = 0.7))
}

# The one warning about `g`, whose fit must be that of its edges alone.
expect_value_warning <- function(g, class) {
  warning <- expect_warning(fit <- quietly(essc(g)), class = paste0("essc_warning_", class))
  expect_identical(fit, expect_silent(quietly(essc(g, weights = NA))))
  warning
}

# `block_edges()` by number, after a column of times.
contacts <- function() {
  ends <- lapply(block_edges(), \(x) as.integer(substring(x, 2)))
  t <- withr::with_seed(1, 20L * sample(400, length(ends$from), TRUE))
  data.frame(t = t, i = ends$from, j = ends$to)
}

# `visits()` in long form, with both sides numbered from 1.
ratings <- function() {
  data.frame(user_id = row(visits())[visits() > 0], film_id = col(visits())[visits() > 0])
}
