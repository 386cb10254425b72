test_that("ordinary edge lists with extra columns raise no alarm", {
  withr::local_seed(1)
  numbers <- \(g) as.data.frame(igraph::as_edgelist(g))
  clique <- numbers(igraph::make_full_graph(6))
  networks <- list(
    block_edges(), numbers(karate()), numbers(karate()) - 1, numbers(planted_graph()),
    clique, clique - 1, numbers(igraph::make_ring(40)), numbers(igraph::make_tree(50, 3)),
    numbers(igraph::sample_pa(60)) - 1, data.frame(0, 1:30), data.frame(2:31, 1),
    data.frame(paste0("leaf", 1:30), "hub"),
    data.frame(paste0("p", sample(60, 200, TRUE)), paste0("club", sample(5, 200, TRUE))),
    data.frame(paste0("p", 1:60), sample(8, 60, TRUE)),
    data.frame(sample(60, 200, TRUE), sample(letters[1:4], 200, TRUE)),
    data.frame(sample(12, 500, TRUE), sample(12, 500, TRUE))
  )
  for (ends in networks) {
    m <- nrow(ends)
    extras <- list(
      data.frame(w = runif(m)), data.frame(w = sample(5, m, TRUE)), data.frame(w = rpois(m, 1)),
      data.frame(yr = sample(1990:2020, m, TRUE)), data.frame(met = rbinom(m, 1, 0.5)),
      data.frame(how = sample(c("kin", "work"), m, TRUE)),
      data.frame(when = format(as.Date("2020-01-01") + sample(90, m, TRUE))),
      data.frame(f = matrix(rbinom(3 * m, 1, 0.5), m)), data.frame(f = matrix(rnorm(20 * m), m)),
      data.frame(w = rpois(m, 3), yr = 2020, met = runif(m) > 0.5, how = "kin", at = Sys.Date())
    )
    for (extra in extras) {
      g <- cbind(setNames(ends, c("a", "b")), extra)
      expect_warning(quietly(read_edge_list(g)), NA, label = toString(c(g[2, ], m, names(g))))
    }
  }
})

test_that("many attributes raise no alarm, and nor does any table with named ends", {
  withr::local_seed(1)
  ends <- igraph::as_edgelist(karate())
  for (cells in list(rbinom(78 * 30, 1, 0.3), rpois(78 * 30, 2), sample(34, 78 * 30, TRUE))) {
    expect_silent(essc(as.data.frame(cbind(ends, matrix(cells, 78)))))
  }
  named <- setNames(as.data.frame(visits()), c("from", "to", 1:43))
  expect_equal(expect_silent(quietly(essc(named)))$graph$n_vertices, 2)
})

test_that("headers are noticed in any letter case, and with dots for spaces", {
  g <- data.frame(a = c("x", "SOURCE"), b = c("y", "tArget"))
  expect_refusal(essc(g), "input", "Row 2 of `g` is a header")
  for (n in c(254:257, 600)) {
    many <- rbind(data.frame(a = paste0("A", 1:n), b = paste0("g", 1:n)), c("from", "to"))
    expect_refusal(essc(many), "input", paste("Row", n + 1))
  }
  expect_silent(essc(data.frame(a = c("from", "from"), b = c("to", "here"))))
  g <- read.csv(text = "Ann Lee,Bo-Ra\nBo-Ra,Cy\nCy,Ann Lee")
  expect_warning(essc(g), class = "essc_warning_header")
})
