# Rewrites the README's generated blocks from the stored results, and redraws its
# picture. From the project's root, with essc and png installed:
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

plain <- c("essc", "essc_likely", "louvain", "leiden", "infomap")
# essc's columns are those of adaptive scoring.
weighted <- grep("strengths", essc:::weighted_methods(), value = TRUE, invert = TRUE)
weighted <- weighted[match(plain, sub("_(adaptive|weighted)$", "", weighted))]

# Every method has a row of `table` for each case, in the same order.
score_row <- function(networks, score, table, methods = plain, column = "median") {
  scores <- sapply(methods, \(method) table[[column]][table$method == method])
  n_lost <- colSums(apply(scores[, 3:5], 1, max) - scores[, 1:2] > 0.01)
  networks <- sprintf("%s (%d)", networks, nrow(scores))
  table_row(networks, score, sprintf("%.2f", colMeans(scores)), paste(n_lost, collapse = " / "))
}

noise_row <- function(table) {
  shares <- colMeans(table[plain] > 0, na.rm = TRUE)
  networks <- sprintf("Random graphs (%s)", format(nrow(table), big.mark = ","))
  table_row(networks, "share with a community", paste0(round(100 * shares, 1), "%"), "")
}

accuracy <- function() {
  labelled <- result("labelled")
  noise <- result("noise")
  methods <- c("essc", '`"likely"`', "Louvain", "Leiden", "Infomap")
  c(
    table_row("Networks (cases)", "Score", methods, "Lost"),
    table_row("---", "---", rep("--:", 6)),
    score_row("Planted, disjoint", "NMI", result("disjoint")),
    score_row("Planted, overlapping", "NMI", result("overlap")),
    score_row("Planted, half background", "F1", result("background-f1")),
    score_row("Planted, one community", "Jaccard", result("embedded")),
    score_row("Planted, weighted", "NMI", result("weighted"), weighted),
    score_row("Real, labelled", "F1", labelled, column = "f1"),
    score_row("Real, labelled, weighted", "F1", labelled, weighted, "f1"),
    noise_row(noise),
    "",
    strwrap(width = 90, paste(
      "Scores are means over the cases, and 1 is perfect. NMI is the normalised mutual information",
      "for overlapping sets, and F1 counts only vertices that have a true group. *Lost* counts the",
      'cases in which a peer is more than 0.01 ahead of essc / of `"likely"`. In weighted rows',
      'every method uses the weights, essc with `scoring = "adaptive"`.',
      "The peers ran on", sum(!is.na(noise$louvain)), "of the",
      'random graphs. `"likely"` was designed on most of the real networks, so read it as being',
      "as good as Louvain there, not better."
    ))
  )
}

speed <- function() {
  bench <- read.csv("inst/bench/speed.csv")
  bench <- bench[bench$suite == "real" & bench$network != "caltech", ]
  seconds <- \(method) setNames(bench$seconds, bench$network)[bench$method == method]
  on_dblp <- \(method) seconds(method)[["dblp"]] / seconds("essc")[["dblp"]]
  over_plm <- seconds("essc") / seconds("plm")
  strwrap(width = 90, sprintf(
    "On two threads `essc(g)` takes %.1f seconds on the million edges of DBLP, where igraph's
    Leiden takes %.1f times as long and Louvain %.0f times. On %d large networks it takes from %.1f
    to %.1f times as long as NetworKit's parallel Louvain (PLM), with a geometric mean of %.2f.",
    seconds("essc")[["dblp"]], on_dblp("leiden"), on_dblp("louvain"),
    length(over_plm), min(over_plm), max(over_plm), exp(mean(log(over_plm)))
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

# The README's first example.
draw_network <- function(path) {
  set.seed(1)
  g <- essc_sample_lfr(500, 36,
    mu = 0.1, sizes = c(40, 90), overlap_share = 0.1, background_share = 0.2
  )
  withr::with_png(path, plot(essc(g), g), width = 768, height = 600, res = 120)
  reduce_colours(path)
}

replace_block("accuracy", accuracy())
replace_block("speed", speed())
draw_network("man/figures/network.png")
