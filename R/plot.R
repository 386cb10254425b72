#' Draw a fit
#'
#' `plot()` draws a fit. [ggplot2::autoplot()] returns the same plot undrawn, to
#' be changed or saved like any ggplot.
#'
#' * `"network"`: background vertices are grey, and a vertex in several
#'   communities is a pie. Of a network with over 3,000 vertices, it shows the
#'   best-connected members of the nine largest communities and their
#'   best-connected background neighbours.
#' * `"matrix"`: the adjacency matrix, ordered by main community with the
#'   background last. In a large one, each cell covers several vertices. Strips along
#'   the sides show the communities, and where their members overlap. Of a
#'   two-mode network it shows the rows by the columns, named if they are few.
#' * `"sizes"`: each community's size and the part that it shares.
#'
#' The nine colours, from Paul Tol's muted scheme, can be told apart with the
#' common kinds of colour blindness. From the tenth community on, each takes the
#' colour with which it overlaps least, and numbers tell them apart. A community
#' has the same colour in every picture.
#'
#' In a fit with `evidence = "likely"`, core members are solid and likely members
#' hollow. A histogram of sizes shades communities by their share of core members.
#' In a result of [essc_posterior()], members with a probability under 0.9 are doubtful. They
#' are paler in the `"network"`, and take the place of likely members in the other pictures.
#'
#' With `strengths`, stronger edges and cells are darker, by rank. A fit does not
#' keep strengths that were given as a vector, so those are not shown. In the
#' `"network"` of a two-mode table, columns are squares.
#'
#' The data of the `"network"` plot have a row for each vertex drawn, with its
#' `name` (or position), main `community`, `x` and `y`, for use in your own
#' layers. Its layers of vertices have `name` too, and that of edges has `name`
#' and `name_end`.
#'
#' @param x,object A result of [essc()].
#' @param g The network that was fitted. `"sizes"` does not need it.
#' @param type The picture. By default `"network"` up to 1,500 vertices,
#'   `"matrix"` above that, and `"sizes"` if there is no `g`. A two-mode network
#'   gets `"matrix"` unless it has a `layout` or `labels`.
#' @param ... Must be empty.
#' @param layout For `"network"`: a matrix with two columns and a row for each
#'   vertex, or a layout function. It gets an igraph `g` with its attributes, cut
#'   down to the vertices drawn. The default pulls each
#'   community together, keeps up to 1,000 vertices clear of each other, and is
#'   the same on every call.
#' @param labels For `"network"`: `TRUE` to label every vertex drawn, `FALSE` for
#'   none, or the vertices to label, as names, positions or an igraph vertex
#'   sequence. These are drawn however large the network. By default, a network
#'   of up to 60 vertices is labelled. One value for each vertex is its label, as in
#'   igraph, unless the values are the vertices' names or positions, each once.
#' @param ends As in [essc()]. By default, those of the fit.
#' @return A ggplot, which `plot()` returns invisibly.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(300, 24, mu = 0.1, overlap_share = 0.1, background_share = 0.1)
#' fit <- essc(g)
#' plot(fit, g, labels = c("1", "2"))
#' plot(fit, g, type = "matrix")
#' ggplot2::autoplot(fit, type = "sizes") + ggplot2::labs(title = "Community sizes")
plot.essc <- function(x, g = NULL, type = NULL, ..., layout = NULL, labels = NULL, ends = NULL) {
  check_no_dots(...)
  draw(plot_fit(x, g, type, layout, "x", labels, ends))
}

#' @rdname plot.essc
#' @exportS3Method ggplot2::autoplot
autoplot.essc <- function(object, g = NULL, type = NULL, ..., # nolint: object_name.
                          layout = NULL, labels = NULL, ends = NULL) {
  check_no_dots(...)
  plot_fit(object, g, type, layout, "object", labels, ends)
}

draw <- function(plot) {
  print(plot)
  invisible(plot)
}

# `option` is one that only the network picture takes, or NULL.
default_plot <- function(fit, g, option) {
  is_drawable <- fit$graph$n_vertices <= 1500 && (is.null(fit$side) || !is.null(option))
  if (is.null(g)) "sizes" else if (is_drawable) "network" else "matrix"
}

plot_fit <- function(fit, g, type, layout, arg, labels, ends) {
  fit <- as_current(fit)
  type <- type %||% default_plot(fit, g, layout %||% labels)
  type <- check_choice(type, c("network", "matrix", "sizes"), "type")
  if (!is.null(layout) && type != "network") {
    refuse("argument", "{.arg layout} applies only to {.code type = \"network\"}.")
  }
  if (!is.null(labels) && type != "network") {
    refuse("argument", c(
      "{.arg labels} applies only to {.code type = \"network\"}.",
      i = "Give that type, and the network as {.arg g}."
    ))
  }
  if (type == "sizes") {
    return(plot_sizes(fit))
  }
  network <- local_fitted_network(fit, g, kept_weighting(fit), arg, ends)
  pairs <- run_rust(rs_pairs, network$pointer)
  # From just above 0 for the weakest pair to 1 for the strongest.
  if (network$scores != no_scores) pairs$rank <- stats::ecdf(pairs$count)(pairs$count)
  if (network$n == 0) {
    plot_note("The network has no vertices.")
  } else if (type == "network") {
    text <- label_text(labels, network)
    labelled <- if (is.null(text)) as_labelled(labels, network) else TRUE
    plot_network(fit, pairs, as_layout(layout, g, pairs, network), labelled, text)
  } else {
    plot_matrix(fit, pairs)
  }
}

# For each of `memberships()`, whether it is only likely: outside the cores, or doubtful.
likely_memberships <- function(fit) {
  if (has_probabilities(fit)) {
    return(member_probabilities(fit) < sure_probability)
  }
  core <- fit[["core"]]
  if (is.null(core)) logical(sum(lengths(fit$communities))) else !as.logical(unlist(core))
}
