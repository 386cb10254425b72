#' Random networks whose communities change from layer to layer
#'
#' Plants communities of equal size in several layers, for trying [essc_layers()]. Vertices
#' differ mildly in degree, and keep theirs. It follows [set.seed()].
#'
#' @inheritParams essc_sample_embedded
#' @param mean_degree The mean degree in each layer, before repeated edges are dropped.
#' @param design What happens to the communities.
#'   * `"steady"`: nothing.
#'   * `"reshuffled"`: they are drawn afresh after 25% and after 60% of the layers.
#'   * `"events"`: after 30% of the layers two merge and one is born, and after 60% one splits
#'     and one ends. It needs five communities.
#'   * `"drift"`: in each layer, 4% of the vertices choose their community again.
#'   * `"kinds"`: in random order, a third of the layers have one set of communities, a third
#'     another, and a third none.
#'   * `"none"`: there are none.
#' @param n_layers The number of layers.
#' @param mu The share of a member's edges whose other end is drawn from the whole network.
#' @param size The size of a community.
#' @param persistence The share of each layer's edges that stay for the next.
#' @return An igraph with named vertices and the edge attribute `layer`. Its attribute `truth` is
#'   a matrix of vertices by layers, with `NA` for the background.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_layers(300, 4, "reshuffled")
#' result <- essc_layers(g, "layer")
#' result$phase
#' essc_compare(result$membership[, 1], g$truth[, 1])
essc_sample_layers <- function(n, mean_degree, design = "steady", n_layers = 12, mu = 0.4,
                               size = 50, persistence = 0) {
  check_sample_size(n, mean_degree)
  design <- check_choice(design, c("steady", "reshuffled", "events", "drift", "kinds", "none"))
  check_size(n, n * mean_degree * check_whole(n_layers) / 2, "n")
  n_groups <- n %/% check_whole(size, 2)
  if (n_groups < if (design == "events") 5 else 1) {
    refuse("parameters", c(
      "{big(n)} vertices hold too few communities of {big(size)} for this design.",
      i = "Raise {.arg n}, or lower {.arg size}."
    ))
  }
  check_share(mu)
  check_share(persistence)
  truth <- plant_layers(design, n, n_layers, n_groups)
  activity <- stats::rlnorm(n, sdlog = 0.4)
  next_layer <- function(before, at) {
    ends <- wire_layer(truth[, at], activity, round(n * mean_degree / 2), mu)
    stays <- stats::runif(nrow(ends)) < persistence * (at > 1)
    replace(ends, c(stays, stays), before[c(stays, stays)])
  }
  layers <- Reduce(next_layer, seq_len(n_layers), integer(), accumulate = TRUE)[-1]
  layers <- lapply(layers, function(ends) {
    key <- pmin(ends[, 1], ends[, 2]) + as.double(n) * pmax(ends[, 1], ends[, 2])
    ends[ends[, 1] != ends[, 2] & !duplicated(key), , drop = FALSE]
  })
  g <- igraph::make_graph(as.double(t(do.call(rbind, layers))), n = n, directed = FALSE)
  g <- igraph::set_edge_attr(g, "layer", value = rep(seq_len(n_layers), vapply(layers, nrow, 0)))
  with_truth(g, `dimnames<-`(truth, list(seq_len(n), seq_len(n_layers))))
}

plant_layers <- function(design, n, n_layers, n_groups) {
  shuffled <- \() (sample.int(n) - 1L) %% as.integer(n_groups) + 1L
  first <- shuffled()
  time <- seq_len(n_layers) / n_layers
  by_stage <- \(stage, ...) matrix(c(first, ...), n)[, stage, drop = FALSE]
  moved <- \(labels, at) ifelse(stats::runif(n) < 0.04, shuffled(), labels)
  switch(design,
    steady = matrix(first, n, n_layers),
    none = matrix(NA_integer_, n, n_layers),
    reshuffled = by_stage(1 + (time > 0.25) + (time > 0.6), shuffled(), shuffled()),
    kinds = by_stage(sample.int(n_layers) %% 3 + 1, shuffled(), rep(NA, n)),
    drift = matrix(unlist(Reduce(moved, time[-1], first, accumulate = TRUE)), n),
    events = {
      merged <- replace(first, first == 2, 1L)
      split <- replace(merged, first == 3 & cumsum(first == 3) %% 2 == 0, max(first) + 1L)
      stages <- cbind(replace(first, first == 5, NA), merged, replace(split, first == 4, NA))
      stages[, 1 + (time > 0.3) + (time > 0.6), drop = FALSE]
    }
  )
}

# Ends are drawn in proportion to their activity. With the vertices sorted by community, a
# community is a stretch of the running total.
wire_layer <- function(labels, activity, n_edges, mu) {
  sorted <- order(labels)
  total <- c(0, cumsum(activity[sorted]))
  draw_in <- \(low, high) sorted[findInterval(stats::runif(n_edges, low, high), total)]
  from <- draw_in(0, max(total))
  bounds <- total[1 + c(0, cumsum(tabulate(labels)))]
  group <- replace(labels[from], stats::runif(n_edges) < mu, NA)
  stays <- !is.na(group)
  to <- draw_in(ifelse(stays, bounds[group], 0), ifelse(stays, bounds[group + 1], max(total)))
  cbind(from, to)
}
