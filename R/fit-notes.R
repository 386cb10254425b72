# What is odd about the network behind a fit or a tree, for their prints. Each note
# is a paragraph, or NULL.

note_handful <- function(x) {
  shape <- x$graph[["table"]]
  if (!is.null(shape)) {
    paste0(
      "A table of ", count_of(shape[1], "row"), " and ", count_of(shape[2], "column"),
      " was read as an edge list, and gave only ",
      count_of(x$graph$n_vertices, "vertex", "vertices"), ". If it is a table of rows by columns,
       use essc_two_mode(). If other columns are the ends, name them from and to."
    )
  }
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
      "If it came from a table, check which columns are the ends."
    )
  }
}

note_complete <- function(x) {
  share <- share_joined(x$graph$n_pairs, x$degree, x$side)
  uses_values <- x$settings$counts || x$graph$scores != strrep("0", 16)
  if (!uses_values && x$graph$n_pairs > 1 && share >= nearly_all) {
    paste0(
      "Nearly all pairs are joined (", percent(share), "), so the edges alone say little. If they
       have values, use strengths, or set a threshold and keep only the edges above it."
    )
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

# Whether much of the background could not pass against a typical community even with
# all its edges inside. With d edges its p-value is at least q^d.
has_sparse_background <- function(fit) {
  if (fit$settings$evidence == "likely") {
    return(FALSE)
  }
  held <- memberships(fit)
  share <- rowsum(fit$degree[held$vertex], held$community)[, 1] / sum(fit$degree)
  bar <- fit$settings$alpha * lengths(fit$communities) / fit$graph$n_vertices
  needed <- stats::median(ceiling(log(bar) / pmin(log(share), -1e-9))[held$community])
  degree <- fit$degree[fit$background]
  sum(degree > 0 & degree < needed) >= max(sum(degree > 0) / 4, sum(fit$degree > 0) / 50)
}
