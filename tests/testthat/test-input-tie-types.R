test_that("a column of tie types gets a warning, with code that drops it", {
  edges <- block_edges()
  numbers <- data.frame(lapply(edges, \(x) as.integer(substring(x, 2))))
  drugs <- transform(edges, from = paste0("drug", from))
  several <- rep_len(c("binds", "inhibits", "activates"), nrow(edges))
  for (ends in list(edges, numbers, drugs)) {
    for (type in list("pp", "knows", several, factor(several))) {
      g <- data.frame(V1 = ends$from, V2 = type, V3 = ends$to)
      warning <- expect_misread(g, "tie_types")
      expect_match(one_line(warning), "the ends are V1 and V3")
      expect_same_network(follow(warning, "g[", g = g), ends)
    }
  }
  others <- list(
    data.frame(subject = edges$from, predicate = paste0("p", seq_along(several) %% 50), edges$to),
    data.frame(source = edges$from, interaction = "pp", target = edges$to, score = 0.5),
    data.frame(a = edges$from, b = rep_len(c(-1, 1), nrow(edges)), c = edges$to),
    data.frame(V1 = several, V2 = edges$from, V3 = edges$to)
  )
  for (g in others) expect_same_network(follow(expect_misread(g, "tie_types"), "g[", g = g), edges)
  expect_misread(data.frame(V1 = c("a", "b"), V2 = "likes", V3 = c("b", "c")), "tie_types")
})

test_that("a SIF row may list several targets", {
  g <- read.table(text = "a pp b c d\nb pd c\nc pp d a\nd pp b", fill = TRUE)
  edges <- data.frame(from = letters[c(1, 1, 1, 2, 3, 3, 4)], to = letters[c(2:4, 3, 4, 1, 2)])
  expect_same_network(follow(expect_misread(g, "tie_types"), "subset", g = g), edges)
})
