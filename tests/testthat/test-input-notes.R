test_that("a nearly complete network with values gets a warning whose mend finds its blocks", {
  skip_on_cran()
  g <- similarity_graph()
  table <- igraph::as_data_frame(g)
  a <- strength_matrix(g, table$weight)
  forms <- list(
    g, table, a, Matrix::Matrix(a, sparse = TRUE), a * (a > quantile(a, 0.1)),
    setNames(table, c("a", "b", "score")),
    table[rep(1:1770, 1 + 3 * (table$weight > 4)), 1:2], igraph::add_vertices(g, 9, name = 1:9)
  )
  for (form in forms) {
    text <- one_line(expect_value_warning(form, "complete"))
    expect_match(text, "Nearly all pairs.*threshold")
    strengths <- str2lang(sub(".*`strengths = ([^`]+)`.*", "\\1", text))
    expect_length(silently(essc(form, strengths = strengths))$communities, 3)
  }
  powers <- abs(cor(observations()))^6
  expect_match(one_line(expect_value_warning(powers, "complete")), "essc_modules")
  distances <- as.matrix(dist(t(observations())))
  expect_match(one_line(expect_value_warning(distances, "complete")), "max(d) - d", fixed = TRUE)
  expect_value_warning(essc_two_mode(visits() + 1), "complete")
})

test_that("weights of 0 and negative weights get a warning that counts them", {
  skip_on_cran()
  edges <- block_edges()
  edges$weight <- replace(rep(0.8, nrow(edges)), 1:10, rep(c(0, -0.8), c(3, 7)))
  forms <- list(
    edges, igraph::graph_from_data_frame(edges, directed = FALSE),
    setNames(edges, c("Source", "Target", "Weight")), transform(edges, weight = paste(weight))
  )
  for (form in forms) {
    text <- one_line(expect_value_warning(form, "not_positive"))
    expect_match(text, "3 edges of weight 0 and 7 edges of negative weight.*strengths = TRUE")
  }
  long <- setNames(as.data.frame(as.table(dense(two_cliques()))), c("from", "to", "weight"))
  expect_match(one_line(expect_value_warning(long, "not_positive")), "478 edges of weight 0\\.")
  expect_length(expect_silent(essc(long, strengths = TRUE))$communities, 2)
})

test_that("cliques, stars and ordinary weights raise no alarm", {
  skip_on_cran()
  withr::local_seed(1)
  weigh <- \(g, value = runif(igraph::ecount(g))) igraph::set_edge_attr(g, "weight", value = value)
  graphs <- list(
    weigh(igraph::make_full_graph(6)), weigh(igraph::make_star(40, "undirected")), weigh(karate()),
    weigh(igraph::sample_gnp(40, 0.6)), weigh(igraph::make_full_graph(30), 2)
  )
  for (g in graphs) {
    a <- strength_matrix(g, igraph::E(g)$weight)
    for (form in list(g, igraph::as_data_frame(g), a, (a > 0) + diag(nrow(a)))) {
      expect_silent(quietly(essc(form)))
      expect_silent(quietly(essc(form, strengths = TRUE)))
    }
  }
})
