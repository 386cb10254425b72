# Rewrites the README's generated blocks from the stored results, and remakes its
# picture and the example data. From the project's root, with essc and png installed:
#
#   R_LIBS=.cache/library Rscript tools/readme.R [README]

library(essc)

readme <- c(commandArgs(trailingOnly = TRUE), "README.md")[1]

# Puts `lines` between <!-- NAME --> and <!-- end NAME -->.
replace_block <- function(name, lines) {
  text <- readLines(readme)
  marks <- sprintf(c("<!-- %s -->", "<!-- end %s -->"), name)
  at <- lapply(marks, \(mark) which(text == mark))
  if (any(lengths(at) != 1) || at[[1]] > at[[2]]) {
    stop(readme, " needs one line ", marks[1], " and, after it, one ", marks[2], ".", call. = FALSE)
  }
  writeLines(c(text[seq_len(at[[1]])], lines, text[at[[2]]:length(text)]), readme)
}

table_row <- function(...) paste("|", paste(c(...), collapse = " | "), "|")

result <- function(name) read.csv(file.path("inst/replication/results", paste0(name, ".csv")))

plain <- c("essc", "essc_likely", "essc_posterior", "louvain", "leiden", "infomap", "oslom")
# essc's columns are those of adaptive scoring.
weighted <- grep("strengths", essc:::weighted_methods(), value = TRUE, invert = TRUE)
weighted <- c(weighted, "oslom_weighted")
weighted <- weighted[match(plain, sub("_(adaptive|weighted)$", "", weighted))]

scores_of <- function(table, method, column = "median") {
  table[[column]][table$method %in% method]
}

# The scores of the better of its two models.
graph_tool <- function(study) {
  rows <- result("block-models")
  rows <- rows[rows$study == study & rows$method != "essc_posterior", ]
  by_model <- split(rows$score, rows$method)
  as.double(unlist(by_model[which.max(vapply(by_model, mean, 0))]))
}

# A method that ran on only some of the cases gets a star.
score_row <- function(networks, score, table, methods = plain, column = "median", study = "") {
  scores <- c(lapply(methods, scores_of, table = table, column = column), list(graph_tool(study)))
  text <- ifelse(lengths(scores) > 0, sprintf("%.2f", vapply(scores, mean, 0)), "")
  is_whole <- lengths(scores) == length(scores[[1]])
  text <- paste0(text, ifelse(is_whole | !nzchar(text), "", "\\*"))
  table_row(sprintf("%s (%d)", networks, length(scores[[1]])), score, text)
}

noise_row <- function(table) {
  shares <- colMeans(table[plain] > 0, na.rm = TRUE)
  networks <- sprintf("Random graphs (%s)", format(nrow(table), big.mark = ","))
  table_row(networks, "share with a community", paste0(round(100 * shares), "%"), "")
}

accuracy <- function() {
  labelled <- result("labelled")
  noise <- result("noise")
  noise$essc_posterior <- result("noise-posterior")$essc_posterior[seq_len(nrow(noise))]
  methods <- c("essc", '`"likely"`', "posterior", "Louvain", "Leiden", "Infomap", "OSLOM")
  methods <- c(methods, "graph-tool")
  c(
    table_row("Networks (cases)", "Score", methods),
    table_row("---", "---", rep("--:", 8)),
    score_row("Planted, disjoint", "NMI", result("disjoint"), study = "disjoint"),
    score_row("Planted, overlapping", "NMI", result("overlap"), c(plain[-7], "oslom_10"),
      study = "overlap"
    ),
    score_row("Planted, half background", "F1", result("background-f1"), study = "background"),
    score_row("Planted, one community", "Jaccard", result("embedded"), study = "embedded"),
    score_row("Planted, weighted", "NMI", result("weighted"), weighted),
    score_row("Real, labelled", "F1", labelled, column = "f1"),
    score_row("Real, labelled, weighted", "F1", labelled, weighted, "f1"),
    noise_row(noise),
    "",
    strwrap(width = 90, paste(
      "Scores are means over the cases, and 1 is perfect. A star marks a slow peer that ran on",
      "only some of them. graph-tool is the better of its planted partition and its nested model.",
      'In weighted rows every method uses the weights, essc with `scoring = "adaptive"`.'
    ))
  )
}

speed <- function() {
  bench <- read.csv("inst/bench/speed.csv")
  bench <- bench[bench$suite == "real", ]
  seconds <- \(method) setNames(bench$seconds, bench$network)[bench$method == method]
  on_dblp <- \(method) seconds(method)[["dblp"]] / seconds("essc")[["dblp"]]
  over_plm <- seconds("essc") / seconds("plm")
  large <- over_plm[names(over_plm) != "caltech"]
  strwrap(width = 90, sprintf(
    "On two threads `essc(g)` takes %.1f seconds on the million edges of DBLP, where igraph's
    Leiden takes %.1f times as long and Louvain %.0f times. On %d large networks it takes from %.1f
    to %.1f times as long as NetworKit's parallel Louvain (PLM), with a geometric mean of %.2f;
    on a small one, Caltech, %.1f times.",
    seconds("essc")[["dblp"]], on_dblp("leiden"), on_dblp("louvain"),
    length(large), min(large), max(large), exp(mean(log(large))), over_plm[["caltech"]]
  ))
}

# png() writes a file a quarter of the size when the picture has at most 256 colours.
reduce_colours <- function(path) {
  image <- png::readPNG(path)[, , 1:3]
  pixels <- rgb(image[, , 1], image[, , 2], image[, , 3])
  counts <- sort(table(pixels), decreasing = TRUE)
  channels <- t(col2rgb(names(counts)))
  # The commonest colour of each shade stands for that shade.
  kept <- head(which(!duplicated(channels %/% 16)), 255)
  palette <- t(channels[kept, ])
  nearest <- kept[apply(channels, 1, \(colour) which.min(colSums((palette - colour)^2)))]
  reduced <- matrix(names(counts)[nearest][match(pixels, names(counts))], nrow(image))
  withr::with_png(path, grid::grid.raster(reduced, interpolate = FALSE), ncol(image), nrow(image))
}

# The README's first example: planted communities, with ids in place of people.
write_contacts <- function(path) {
  set.seed(1)
  g <- essc_sample_lfr(250, 24,
    mu = 0.05, sizes = c(35, 55), overlap_share = 0.1, background_share = 0.1
  )
  ids <- matrix(sprintf("p%03d", igraph::as_edgelist(g, names = FALSE)), ncol = 2)
  write.csv(data.frame(from = ids[, 1], to = ids[, 2]), path, row.names = FALSE, quote = FALSE)
}

# The school of the first vignette: five years, and bus routes that have nothing to do with friends.
write_school <- function(folder) {
  set.seed(1)
  sizes <- c(46, 44, 40, 38, 32)
  chances <- diag(0.13, 5) + 0.008 * (abs(outer(1:5, 1:5, "-")) == 1) + 0.004
  g <- igraph::sample_sbm(sum(sizes), chances, sizes)
  ids <- sprintf("s%03d", sample(sum(sizes)))
  ends <- igraph::as_edgelist(g)
  bus <- sample(c("north", "east", "south"), sum(sizes), TRUE)
  tables <- list(
    friends = data.frame(from = ids[ends[, 1]], to = ids[ends[, 2]]),
    pupils = data.frame(id = ids, year = rep(7:11, sizes), bus)
  )
  for (name in names(tables)) {
    table <- tables[[name]][order(tables[[name]][[1]]), ]
    write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE, quote = FALSE)
  }
}

draw_network <- function(g, path) {
  withr::with_png(path, plot(essc(g), g), width = 768, height = 600, res = 120)
  reduce_colours(path)
}

replace_block("accuracy", accuracy())
replace_block("speed", speed())
write_contacts("inst/extdata/contacts.csv")
write_school("inst/extdata")
draw_network(read.csv("inst/extdata/contacts.csv"), "man/figures/network.png")
