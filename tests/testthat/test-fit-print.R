test_that("a fit prints what was found", {
  many <- do.call(igraph::disjoint_union, lapply(10:30, igraph::make_full_graph))
  expect_snapshot({
    essc(two_cliques())
    essc(many, 0.01, null = "poisson", weights = TRUE, max_overlap = 0.3)
    essc(karate(), evidence = "group")
    essc(similarity_graph(), strengths = TRUE)
    essc(with_leaves(two_cliques(), 1:10), evidence = "likely", resolution = 2)
    summary(essc(two_cliques()))
  })
})

test_that("an empty fit says why, and suggests only what helps", {
  expect_snapshot({
    essc(karate())
    essc(karate(), seeds = "paper")
    essc(two_cliques(), seeds = list(c(1, 30)))
    essc(igraph::make_full_graph(10))
    essc(matrix(0, 3, 3))
  })
  noise <- withr::with_seed(1, igraph::sample_gnm(500, 5000))
  for (seeds in c("auto", "paper", "all")) {
    text <- printed(essc(noise, seeds = seeds))
    expect_match(text, "no evidence of communities")
    expect_no_match(text, "Try|likely")
  }
})
