# What is odd about the network behind a fit or a tree, for their prints. Each note
# is a paragraph, or NULL.

# Why the input may not be the network that was meant.
note_doubt <- function(x) {
  note_correlation(x) %||% note_star(x) %||% note_table(x) %||% note_complete(x)
}

# The doubts beside which a print gives no other advice.
note_misread <- function(x) {
  note_correlation(x) %||% note_table(x)
}

note_correlation <- function(x) {
  if (isTRUE(x$graph[["is_correlation"]])) {
    "The values seem to be correlations, for which this test is wrong. Use essc_modules()."
  }
}

note_table <- function(x) {
  shape <- x$graph[["table"]]
  if (is.null(shape)) {
    return(NULL)
  }
  paste(
    "A table of", count_of(shape[1], "row"), "and", count_of(shape[2], "column"),
    if (is_handful(x$graph$n_vertices, shape)) {
      paste0(
        "gave only ", count_of(x$graph$n_vertices, "vertex", "vertices"),
        ". For rows by columns use essc_two_mode(), and for other columns, ends."
      )
    } else {
      "was read as an edge list, but does not look like one. See the warning, or set ends."
    }
  )
}

# One vertex, or a few that share them, at the end of nearly every edge.
note_star <- function(x) {
  n_joined <- sum(x$degree > 0)
  held <- cumsum(utils::head(sort(x$degree, decreasing = TRUE), min(5, n_joined %/% 4)))
  n_hubs <- which(held >= 0.95 * x$graph$n_edges)[1]
  if (!is.na(n_hubs)) {
    paste(
      "What was read is a star: nearly every edge ends at",
      if (n_hubs == 1) "one vertex." else paste("one of", n_hubs, "vertices."),
      "For a table, name the two columns in ends."
    )
  }
}

note_complete <- function(x) {
  share <- share_joined(x$graph$n_pairs, x$degree, x$side, is_directed(x))
  uses_values <- x$settings$counts || x$graph$scores != no_scores
  if (!uses_values && x$graph$n_pairs > 1 && share >= nearly_all) {
    paste0(
      "Nearly all pairs are joined (", percent(share), "), so the edges alone say little. If they
       have values, use strengths or a threshold."
    )
  }
}

near_points_note <- c(
  "Like a lattice or nearest-neighbour graph: any patch of it is significant.",
  "For groups with a gap between them, use evidence = \"separated\"."
)

note_geometric <- function(x) {
  if (isTRUE(x$graph[["is_geometric"]])) near_points_note
}

# As a message, for a result that has no print to say it. Each of `results` may be `is_geometric`.
note_near_points <- function(results) {
  if (any(vapply(results, \(result) isTRUE(result[["is_geometric"]]), NA))) {
    notify("geometric", c(near_points_note[1], i = near_points_note[2]))
  }
}

# The doubts that a fit would raise, for the functions that make none. They are looked for only
# if the network has counts, is a list of neighbours, or looks like one from these `sets`.
report_doubts <- function(network, sets, runner = new_runner()) {
  if (is.null(network$doubt)) {
    doubts <- run_rust(rs_doubts, network$pointer, sets, runner = runner)
    doubts$is_geometric <- doubts$is_geometric || network$form == "neighbours"
    check_independence(list(doubts))
    note_near_points(list(doubts))
  }
}

note_isolated <- function(x) {
  n_isolated <- sum(x$degree == 0)
  if (x$graph$n_edges > 0 && n_isolated >= max(10, x$graph$n_vertices / 4)) {
    paste(
      big(n_isolated), "vertices are isolated. They count among the tests, which makes these
       stricter and can hide communities. Drop them and fit again. For an igraph, use
       delete_vertices(g, degree(g) == 0)."
    )
  }
}

# Whether much of the background could not pass against a typical community, even with as
# large a share of its edges inside as the members have, and at least half.
has_sparse_background <- function(fit) {
  is_strict <- fit$settings$evidence %in% c("vertex", "group")
  if (!is_strict || fit$settings$seeds %in% c("paper", "given")) {
    return(FALSE)
  }
  if (is_directed(fit)) fit <- unfold(fit)
  held <- memberships(fit)
  typical <- \(x) stats::median(x[held$community])
  volume <- rowsum(fit$degree[held$vertex], held$community)[, 1]
  share_inside <- max(typical(2 * fit$statistics$edges / volume), 0.5)
  bar <- fit$settings$alpha * typical(lengths(fit$communities)) / fit$graph$n_vertices
  degree <- fit$degree[fit$background]
  degree <- degree[degree > 0]
  log_p <- rs_ln_tail(degree, share_inside * degree, typical(volume), sum(fit$degree), "binomial")
  n_joined <- sum(fit$degree > 0)
  sum(log_p > log(bar)) >= min(max(length(degree) / 4, n_joined / 50), n_joined / 10)
}
