test_that("a table that may be the wrong way round, or has ids, gets its mend", {
  x <- factor_table(30, n_unrelated = 60)
  expect_silent(essc_modules(x))
  expect_message(essc_modules(t(x)), "t(x)", fixed = TRUE, class = "essc_message_transposed")
  levels <- withr::with_seed(1, matrix(rnorm(400, 8, 3) + rnorm(400 * 12), 400))
  expect_message(essc_modules(levels), class = "essc_message_transposed")
  expect_silent(essc_modules(factor_table(1000, rep(5, 4), 0)))
  for (id in list(data.frame(row = 1:30), data.frame(subject_id = c(30:2, 77)))) {
    expect_message(essc_modules(cbind(id, x)), "x[, -1]", fixed = TRUE)
  }
  expect_refusal(essc_modules(data.frame(who = paste0("s", 1:30), x)), "input", "give x[-1]")
  expect_refusal(essc_modules(data.frame(x, sex = c("f", "m"))), "input", "these are not: sex")
  expect_refusal(essc_modules(x[1:4, ]), "input", "at least 5 samples")
  expect_refusal(essc_modules(karate()), "input", "use `essc()`")
})

test_that("a file that was read wrongly is refused, or warned of", {
  x <- round(factor_table(20, 4, 0), 3)
  saved <- \(...) capture.output(write.table(x, ..., row.names = FALSE, quote = FALSE))
  expect_refusal(essc_modules(read.csv(text = saved(sep = ";"))), "input", "another separator")
  expect_refusal(essc_modules(read.delim(text = saved(sep = "\t", dec = ","))), "input", "dec =")
  headless <- read.csv(text = saved(sep = ",", col.names = FALSE))
  expect_warning(essc_modules(headless), class = "essc_warning_header")
  x[3] <- NA
  expect_refusal(essc_modules(read.csv(text = saved(sep = ",", na = "n/a"))), "input", "na.strings")
})

test_that("correlations need n, and n needs correlations", {
  x <- factor_table()
  r <- cor(x)
  for (form in list(r, cov(x), as.data.frame(round(r, 2)), replace(r, lower.tri(r), NA))) {
    expect_refusal(essc_modules(form), "input", "`n` is missing")
  }
  expect_refusal(essc_modules(x, n = 100), "input", "leave out `n`")
  expect_refusal(essc_modules(r, n = 4), "argument", "`n` must be")
  expect_refusal(essc_modules(r, n = 100, adjust = 1:100), "argument", "needs the samples")
  expect_refusal(essc_modules(`diag<-`(r, 0), n = 100), "input", "mend the diagonal")
  expect_warning(essc(r, strengths = TRUE) |> quietly(), "essc_modules()", fixed = TRUE)
})

test_that("constant columns are background, and change nothing else", {
  x <- factor_table()
  wider <- cbind(x, flat = 1, empty = NA, rare = c(1:4, rep(NA, 96)))
  expect_message(fit <- essc_modules(wider), "flat, empty, rare", class = "essc_message_constant")
  expect_equal(tidy(fit), tidy(essc_modules(x)))
  expect_message(fit <- essc_modules(suppressWarnings(cor(wider[, 1:71])), n = 100), "1 constant")
  expect_equal(tidy(fit), tidy(essc_modules(cor(x), n = 100)))
  expect_length(quietly(essc_modules(matrix(1, 9, 9)))$communities, 0)
  copies <- essc_modules(cbind(x[, 1], x[, 1], -x[, 1], withr::with_seed(1, rnorm(100))))
  expect_equal(as.data.frame(copies)$correlation, c(1, 1, -1))
  expect_true(is.finite(tidy(copies)$log10_e_value))
})
