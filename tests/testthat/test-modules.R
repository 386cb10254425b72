test_that("plain R finds the same modules", {
  skip_on_cran()
  for (seed in 1:4) {
    x <- factor_table(150, c(40, 15, 8), 20, c(0.5, 0.8), between = 0.15 * seed, seed = seed)
    expect_identical(sets_of(essc_modules(x)), withr::with_seed(1, oracle_modules(x)))
  }
})

test_that("each member, p-value and E-value is that of base R's tests", {
  for (n in c(40, 3000)) {
    x <- factor_table(n, between = 0.3)
    fit <- essc_modules(x, 0.1)
    columns <- augment(fit)
    z <- oracle_normal(x)
    signs <- \(k) ifelse(columns$community %in% k, columns$sign, 0)
    state <- sapply(seq_along(fit$communities), signs)
    placing <- oracle_placing(z, state, 0.1)
    is_placed <- !is.na(columns$community)
    expect_identical(columns$community, placing$module)
    expect_equal(columns$correlation[is_placed], placing$r[is_placed])
    is_shown <- is_placed & placing$p > 1e-300
    expect_equal(log(columns$p_value[is_shown]), log(placing$p[is_shown]), tolerance = 1e-5)
    expect_equal(tidy(fit)$log10_e_value * log(10), apply(state, 2, oracle_module_ln_e, z = z))
    expect_equal(tidy(fit)$mean_correlation, apply(state, 2, oracle_mean_r, z = z))
    expect_equal(fit$scores, scale(z %*% state), ignore_attr = TRUE)
    expect_true(all(colSums(state) >= 0))
  }
})

test_that("the E-value's formula bounds the tail of a score's length", {
  skip_on_cran()
  withr::local_seed(1)
  for (shape in list(c(10, 3), c(12, 20), c(100, 4))) {
    n <- shape[1]
    k <- shape[2]
    scores <- oracle_normal(cbind(seq_len(n)))
    lengths <- replicate(10000, sum(rowSums(replicate(k, sample(scores)))^2))
    for (tail in c(0.05, 0.002)) {
      length <- quantile(lengths, 1 - tail, names = FALSE)
      rate <- (k - 1) * log((1 - length / k^2) / (1 - 1 / k)) + log(length / k)
      expect_true(findInterval(exp((n - 1) / 2 * rate) / tail, c(1, 20)) == 1)
    }
  }
})

test_that("planted modules are found, and few unrelated columns are placed", {
  skip_on_cran()
  designs <- list(
    list(50, rep(30, 5), 150), list(200, c(200, 100, 50, 30, 20, 10, 10), 800),
    list(300, rep(8, 8), 20, between = 0.5), list(300, rep(5, 100), 300)
  )
  figures <- sapply(designs, function(design) {
    x <- do.call(factor_table, design)
    fit <- essc_modules(x)
    truth <- attr(x, "truth")
    c(essc_compare(fit, truth, "f1"), sum(!is.na(fit$membership[-unlist(truth)])), design[[3]])
  })
  expect_true(all(figures[1, ] > c(0.8, 0.95, 0.95, 0.93)))
  expect_lt(sum(figures[2, ]) / sum(figures[3, ]), 0.05)
})

test_that("the five traits of bfi are found", {
  skip_if_not_installed("psych")
  expect_identical(sets_of(essc_modules(psych::bfi[1:25])), blocks_of(25, 5))
})

test_that("noise of many kinds gives next to nothing", {
  skip_on_cran()
  withr::local_seed(1)
  laws <- list(rnorm, rcauchy, \(n) rbinom(n, 1, 0.2), \(n) rnbinom(n, 0.3, mu = 0.1))
  runs <- expand.grid(n = c(6, 9, 15, 40, 300), law = 1:4, lacks = 0:2)
  found <- mapply(function(n, law, lacks) {
    x <- matrix(laws[[law]](n * 150), n)
    if (lacks == 1) x[runif(length(x)) < 0.2] <- NA
    # The same rows lack a third of the columns.
    if (lacks == 2) x[seq_len(0.8 * n), 1:50] <- NA
    length(quietly(essc_modules(x))$communities) > 0
  }, runs$n, runs$law, runs$lacks)
  expect_lte(sum(found), 3)
})

test_that("the result is the same for any threads, units and form of the table", {
  x <- factor_table(60, c(300, 40, 10), 300)
  fit <- essc_modules(x, threads = 1)
  for (threads in thread_counts()) expect_identical(essc_modules(x, threads = threads), fit)
  for (form in list(exp(3 * x), as.data.frame(x), Matrix::Matrix(x), x[60:1, ])) {
    expect_equal(as.data.frame(essc_modules(form)), as.data.frame(fit))
  }
  expect_equal(as.data.frame(essc_modules(cov(oracle_normal(x)), n = 60)), as.data.frame(fit))
})

test_that("covariates are regressed out, also where values are missing", {
  withr::local_seed(1)
  x <- factor_table(300)
  known <- data.frame(batch = sample(c("a", "b", "c"), 300, TRUE), depth = rlnorm(300))
  x <- x + model.matrix(~ batch + scale(depth), known) %*% matrix(rnorm(4 * 70), 4)
  x[sample(length(x), 2000)] <- NA
  expect_lt(essc_compare(essc_modules(x), attr(x, "truth")), 0.5)
  fit <- essc_modules(x, adjust = known)
  expect_gt(essc_compare(fit, attr(x, "truth")), 0.85)
  expect_lt(max(abs(cor(fit$scores, cbind(known$depth, known$batch == "a")))), 1e-8)
  expect_equal(predict(fit, x[1:2, ], adjust = known[1:2, 2:1]), fit$scores[1:2, ])
  expect_refusal(predict(fit, x), "mismatch", "adjusted for batch and depth")
  expect_refusal(predict(fit, x, adjust = transform(known, batch = "d")), "mismatch", "new level")
  expect_refusal(essc_modules(x, adjust = "batch"), "mismatch", "each of the 300 samples")
  expect_refusal(essc_modules(x, adjust = paste(1:300)), "argument", "too few")
  expect_refusal(essc_modules(x, adjust = c(NA, 2:300)), "argument", "missing")
})

test_that("new samples are scored on the fitted scale, with columns by name", {
  x <- factor_table(200)
  fit <- essc_modules(x[1:150, ])
  scores <- predict(fit, as.data.frame(x[151:200, ]))
  expect_gt(min(apply(abs(cor(scores, essc_modules(x)$scores[151:200, ])), 1, max)), 0.95)
  members <- rev(unlist(fit$communities))
  expect_equal(predict(fit, x[151, members, drop = FALSE]), scores[1, , drop = FALSE])
  expect_equal(predict(fit, unname(x[1:150, ])), predict(fit))
  expect_equal(c(predict(fit, x[1:2, ] * NA)), rep(0, 6))
  expect_refusal(predict(fit, x[, -members[1]]), "mismatch", names(members)[1])
  expect_refusal(predict(fit, unname(x[, -1])), "mismatch", "69 columns")
  expect_refusal(predict(essc_modules(cor(x), n = 200), x), "argument", "table of samples")
})

test_that("the tools of a fit take modules, and those of a network refuse them", {
  x <- factor_table(200, loadings = c(0.5, 0.8))
  fit <- essc_modules(x)
  truth <- attr(x, "truth")
  stability <- withr::with_seed(1, essc_stability(fit, x, 5))
  expect_gt(min(stability$stability), 0.85)
  expect_match(printed(stability), "10% of the rows")
  expect_lt(min(withr::with_seed(1, essc_stability(fit, x, 5, 0.95))$stability), 0.5)
  expect_refusal(essc_stability(fit, x[-1, ]), "mismatch", "another table")
  profile <- essc_profile(fit, list(pathway = colnames(x)[truth[[2]]]))
  expect_identical(c(profile$community[1], profile$n[1]), c(2L, 15L))
  expect_equal(Matrix::colSums(essc_indicator(fit)), tidy(fit)$size, ignore_attr = TRUE)
  expect_identical(summary(fit)$n_communities, 3L)
  g <- igraph::make_ring(70)
  for (use in list(essc_overview, as_communities, \(fit, g) essc(g, seeds = fit))) {
    expect_refusal(use(fit, g), "argument", "modules of a table")
  }
})

test_that("the heat map has the correlations in the modules' order", {
  x <- factor_table()
  fit <- essc_modules(x)
  plot <- ggplot2::autoplot(fit)
  order <- with(augment(fit), order(community, -correlation))
  drawn <- matrix(plot$layers[[1]]$data$correlation, 70)
  expect_equal(drawn, `diag<-`(round(cor(unname(oracle_normal(x)))[order, order], 2), NA))
  expect_equal(layer_of(plot, "GeomRect")$xmax, cumsum(tidy(fit)$size))
  none <- essc_modules(withr::with_seed(2, matrix(rnorm(30 * 400), 30)))
  expect_match(caption_of(ggplot2::autoplot(none)), "No modules.*200 of 400")
  expect_s3_class(ggplot2::ggplot_build(ggplot2::autoplot(none))$plot, "ggplot")
  expect_match(printed(none), "No modules")
  expect_identical(c(dim(none$scores), nrow(tidy(none)), nrow(augment(none))), c(30L, 0L, 0L, 400L))
})

test_that("a table that is all one module is found whole", {
  for (p in c(3, 4, 6, 10, 60)) {
    expect_identical(sets_of(essc_modules(factor_table(200, p, 0, c(0.5, 0.8)))), list(seq_len(p)))
  }
})
