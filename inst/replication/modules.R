# Modules of correlated variables: beside WGCNA and igraph's methods, and on noise. The real tables
# are those of the R packages psych, psychTools and huge.

factor_designs <- list(
  `30 rows; 4 modules of 20 to 100; 200 unrelated` = list(30, c(100, 60, 40, 20), 200),
  `50 rows; 5 of 30; 150 unrelated` = list(50, rep(30, 5), 150),
  `100 rows; 5 of 20; 100 unrelated` = list(100, rep(20, 5), 100),
  `100 rows; 3 correlated of 30 to 100; 300 unrelated` = list(
    100, c(100, 50, 30), 300,
    between = 0.4
  ),
  `200 rows; 7 of 10 to 200; 800 unrelated` = list(200, c(200, 100, 50, 30, 20, 10, 10), 800),
  `300 rows; 8 correlated of 8; 20 unrelated` = list(300, rep(8, 8), 20, between = 0.5),
  `1000 rows; 6 of 4` = list(1000, rep(4, 6)),
  `100 rows; 5 of 30; 100 unrelated; a factor in all` = list(100, rep(30, 5), 100, general = 0.5)
)

real_tables <- function() {
  stocks <- new.env()
  utils::data("stockdata", package = "huge", envir = stocks)
  returns <- diff(log(stocks$stockdata$data))
  spi <- psychTools::spi[11:145]
  scales <- lapply(psychTools::spi.keys, \(items) match(sub("^-", "", items), names(spi)))
  sectors <- split(seq_len(ncol(returns)), stocks$stockdata$info[, 2])
  with_truth <- \(x, truth) structure(as.matrix(x), truth = unname(truth))
  list(
    `bfi; 5 traits` = with_truth(psych::bfi[1:25], split(1:25, rep(1:5, each = 5))),
    `Stock returns; 10 sectors` = with_truth(returns, sectors),
    `The first half of those days` = with_truth(returns[1:628, ], sectors),
    `spi; 5 traits` = with_truth(spi, scales[1:5]),
    `spi; 27 scales` = with_truth(spi, scales[6:32])
  )
}

# Its least size of a module is lowered to 3 only where it is tuned.
wgcna <- function(x, is_tuned) {
  withr::local_package("WGCNA")
  quiet <- \(code) withr::with_output_sink(nullfile(), code)
  power <- if (is_tuned) quiet(WGCNA::pickSoftThreshold(x, verbose = 0)$powerEstimate) else 6
  sizes <- if (is_tuned) list(minModuleSize = 3)
  storage.mode(x) <- "double"
  arguments <- list(x, power = if (is.na(power)) 6 else power, numericLabels = TRUE)
  found <- quiet(do.call(WGCNA::blockwiseModules, c(arguments, sizes)))$colors
  unname(replace(found, found == 0, NA))
}

on_correlations <- function(x, cluster) {
  r <- abs(stats::cor(x, use = "pairwise.complete.obs"))
  g <- igraph::graph_from_adjacency_matrix(unname(r), "upper", weighted = TRUE, diag = FALSE)
  as.vector(igraph::membership(cluster(g)))
}

module_methods <- list(
  essc = \(x) unname(essc_modules(x)$membership),
  wgcna = \(x) wgcna(x, FALSE), wgcna_tuned = \(x) wgcna(x, TRUE),
  louvain = \(x) on_correlations(x, igraph::cluster_louvain),
  walktrap = \(x) on_correlations(x, igraph::cluster_walktrap)
)

score_modules <- function(method, tables) {
  score <- function(x) {
    truth <- attr(x, "truth")
    found <- withr::with_seed(1, module_methods[[method]](`attr<-`(x, "truth", NULL)))
    is_placed <- !is.na(found[-unlist(truth)])
    c(f1 = essc_compare(found, truth, "f1"), unrelated_placed = mean(is_placed))
  }
  data.frame(method, n_tables = length(tables), t(rowMeans(sapply(tables, score))))
}

noise_laws <- list(
  normal = stats::rnorm, skewed = \(n) stats::rlnorm(n, sdlog = 2), `heavy-tailed` = stats::rcauchy,
  Likert = \(n) sample(5, n, TRUE, stats::runif(5)),
  binary = \(n) stats::rbinom(n, 1, stats::runif(1, 0.1, 0.9)),
  `sparse counts` = \(n) stats::rnbinom(n, 0.5, mu = stats::rexp(1, 4))
)

# Values are missing at random, or in the same rows for each of three blocks of columns.
draw_noise_table <- function(law, missing) {
  n <- round(exp(stats::runif(1, log(6), log(1000))))
  x <- replicate(round(exp(stats::runif(1, log(10), log(1000)))), noise_laws[[law]](n))
  is_missing <- switch(missing,
    none = FALSE,
    scattered = stats::runif(length(x)) < 0.2,
    blocks = matrix(stats::runif(3 * n) < c(0, 0.4, 0.7), n, 3, TRUE)[, sample(3, ncol(x), TRUE)]
  )
  replace(x, is_missing, NA)
}

count_noise_modules <- function(law, missing, seed) {
  has_module <- function(seed) {
    x <- withr::with_seed(seed, draw_noise_table(law, missing))
    length(suppressMessages(essc_modules(x))$communities) > 0
  }
  data.frame(law, missing, seed, n_runs = 50, n_found = sum(vapply(seed + 1:50, has_module, NA)))
}

run_modules <- function(saved) {
  draw <- function(design) {
    lapply(1:3, \(seed) withr::with_seed(seed, do.call(essc:::sample_factors, design)))
  }
  sets <- c(lapply(factor_designs, draw), lapply(real_tables(), list))
  runs <- expand.grid(method = names(module_methods), k = seq_along(sets), stringsAsFactors = FALSE)
  scores <- Map(function(method, k) {
    stored_or("modules", method, names(sets)[k], by = "tables", { # nolint: object_usage.
      score <- saved(sprintf("%s-modules-%02d", method, k), score_modules(method, sets[[k]]))
      cbind(tables = names(sets)[k], score)
    })
  }, runs$method, runs$k)
  kinds <- expand.grid(
    law = names(noise_laws), missing = c("none", "scattered", "blocks"), stringsAsFactors = FALSE
  )
  noise <- Map(function(law, missing, seed) {
    saved(paste0("essc-modules-noise-", seed), count_noise_modules(law, missing, seed))
  }, kinds$law, kinds$missing, 100 * seq_len(nrow(kinds)))
  list(modules = do.call(rbind, unname(scores)), `modules-noise` = do.call(rbind, unname(noise)))
}
