weekly_edges <- function() {
  g <- withr::with_seed(1, essc_sample_layers(150, 12, "reshuffled", 4, mu = 0.2))
  edges <- igraph::as_data_frame(g)
  data.frame(from = paste0("p", edges$from), to = paste0("p", edges$to), week = edges$layer)
}

# The membership with its vertices sorted, and without the layers' names.
cells <- function(result) {
  unname(result$membership[sort(rownames(result$membership)), ])
}

test_that("a table, a graph and a list of any networks give the same communities", {
  edges <- weekly_edges()
  expect_silent(expected <- essc_layers(edges, "week"))
  expect_identical(colnames(expected$membership), paste(1:4))
  expect_identical(essc_layers(edges[1:2], edges$week), expected)
  time_first <- rlang::set_names(edges[c(3, 1, 2)], c("week", "i", "j"))
  expect_identical(expect_silent(essc_layers(time_first, "week")), expected)
  expect_identical(essc_layers(time_first, "week", ends = 2:3), expected)
  graph <- \(x, ...) igraph::graph_from_data_frame(x, directed = FALSE, ...)
  in_order <- graph(edges, vertices = rownames(expected$membership))
  expect_identical(essc_layers(in_order, "week"), expected)

  each <- split(edges[1:2], month.name[edges$week])[month.name[1:4]]
  each[2:3] <- list(graph(each[[2]]), igraph::as_adjacency_matrix(graph(each[[3]])))
  listed <- expect_silent(essc_layers(each))
  expect_identical(cells(listed), cells(expected))
  expect_identical(names(listed$phase), month.name[1:4])
})

test_that("numbers, dates and factors are ordered, and text only on request", {
  skip_on_cran()
  edges <- weekly_edges()
  expected <- essc_layers(edges, "week")
  days <- as.Date("2024-01-01") + 7 * edges$week
  own_order <- factor(edges$week, 1:4, letters[4:1])
  for (layer in list(days, as.POSIXct(days), edges$week / 4, own_order)) {
    result <- essc_layers(edges[1:2], layer)
    expect_identical(cells(result), cells(expected))
    expect_identical(class(result$events$layer), class(layer))
    expect_identical(class(augment(result)$layer), class(layer))
  }
  text <- paste("week", edges$week + 7)
  expect_match(printed(essc_layers(edges[1:2], text)), "4 unordered layers")
  in_order <- essc_layers(edges[1:2], text, ordered = TRUE)
  expect_identical(in_order$layers, paste("week", 8:11))
  expect_identical(cells(in_order), cells(expected))
})

test_that("a vertex is NA where it has no edge, and an empty layer is all NA", {
  edges <- weekly_edges()
  late <- unique(edges$from)[1:20]
  edges <- edges[!(edges$week == 3 & (edges$from %in% late | edges$to %in% late)), ]
  result <- essc_layers(edges[1:2], factor(edges$week, c(1:3, 3.5, 4)))
  expect_true(all(is.na(result$membership[late, "3"]), is.na(result$membership[, "3.5"])))
  expect_false(anyNA(result$membership[late, "4"]))
  expect_identical(result$phase[["3"]], result$phase[["4"]])
})

test_that("repeats in a layer are set aside unless they are strengths", {
  edges <- weekly_edges()
  twice <- rbind(edges, edges[1:5, ])
  expect_message(result <- essc_layers(twice, "week"), "Set aside.*5 repeated")
  expect_identical(result, essc_layers(edges, "week"))
  edges$weight <- rep(2:1, c(5, nrow(edges) - 5))
  by_weight <- essc_layers(edges, "week", strengths = TRUE)
  expect_identical(essc_layers(twice, "week", strengths = TRUE), by_weight)
  expect_false(identical(tidy(by_weight), tidy(result)))
})

test_that("layers that cannot be read are refused", {
  skip_on_cran()
  edges <- weekly_edges()
  expect_refusal(essc_layers(edges), "argument", "`layer` is missing")
  expect_refusal(essc_layers(edges, "day"), "argument", "\"week\"")
  expect_refusal(essc_layers(edges, 1:3), "argument", "not 3 values")
  expect_refusal(essc_layers(edges, replace(edges$week, 7, NA)), "input", "no `layer` at row 7")
  expect_refusal(essc_layers(edges, replace(paste(edges$week), 7, " ")), "input", "row 7")
  stamps <- as.POSIXct("2024-01-01") + 20 * seq_len(nrow(edges))
  expect_refusal(essc_layers(edges, stamps), "input", "cut(")
  expect_refusal(essc_layers(edges, seq_len(nrow(edges)) %/% 4), "input", "%/%")
  expect_refusal(essc_layers(edges[0, ], "week"), "input", "no edges")
  expect_refusal(essc_layers(edges, "week", weights = TRUE), "weights", "`strengths`")
  expect_refusal(essc_layers(edges, "week", ordered = NA), "argument", "TRUE or FALSE")
  expect_refusal(essc_layers(dense(karate()), 1), "input", "list of matrices")
  expect_refusal(essc_layers(list(edges, igraph::make_ring(5))), "input", "Network 2")
  twins <- igraph::set_vertex_attr(igraph::make_ring(3), "name", value = c("a", "a", "b"))
  expect_refusal(essc_layers(list(edges, edges, twins)), "input", "Network 3")
  expect_refusal(essc_layers(list()), "input", "empty list")
  expect_refusal(essc_layers(list(edges), "week"), "argument", "does not apply")
  expect_refusal(essc_layers(list(edges), strengths = 1:3), "weights", "vector")
})
