test_that("names under another attribute get a message, with code that uses them", {
  names <- paste0("p", 1:30)
  for (attribute in c("id", "label", "Name", "shared name")) {
    g <- igraph::set_vertex_attr(two_cliques(), attribute, value = names)
    message <- expect_message(essc(g), class = "essc_message_names")
    code <- str2lang(sub(".*run (`+)(.*)\\1 first.*", "\\2", one_line(message), perl = TRUE))
    place <- list2env(list(g = g), parent = asNamespace("igraph"))
    eval(code, place)
    expect_identical(augment(expect_silent(essc(place$g)))$vertex, names)
  }
})

test_that("a file format's numbering and a class label are not taken for names", {
  for (id in list(0:29, 1:30, paste0("n", 0:29), rep(c("a", "b"), 15))) {
    expect_silent(essc(igraph::set_vertex_attr(two_cliques(), "id", value = id)))
  }
})
