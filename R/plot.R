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
#'   two-mode network it shows the rows by the columns, named if they are few. Of a directed fit it
#'   shows the senders by the receivers, each ordered by its community in that role.
#' * `"sizes"`: each community's size and the part that it shares.
#' * `"overview"`: a disc for each community, with its strongest links, from
#'   [essc_overview()]. One that is mostly a star is drawn as a star, and one in several
#'   connected parts has a dashed ring. A directed fit has arrows. It shows the 200 largest.
#'
#' The nine colours, from Paul Tol's muted scheme, can be told apart with the
#' common kinds of colour blindness. From the tenth community on, colours repeat, and numbers in the
#' picture replace the legend. A community has the same colour in every picture, unless a
#' neighbour there has it too.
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
#'   `"matrix"` above that, and `"sizes"` if there is no `g`. A two-mode network or a directed fit
#'   gets `"matrix"` unless it has a `layout` or `labels`.
#' @param ... Must be empty.
#' @param communities The numbers of the communities to draw. By default all are drawn, and so is
#'   the background.
#' @param colour For `"network"`: a value for each vertex to colour it by, or the name of such an
#'   attribute of an igraph. Numbers get a continuous scale, so make codes into a factor.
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
#' @param ends The two columns of an edge list that hold its ends. By default, those of the fit.
#' @return A ggplot, which `plot()` returns invisibly.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(300, 24, mu = 0.1, overlap_share = 0.1, background_share = 0.1)
#' fit <- essc(g)
#' plot(fit, g, labels = c("1", "2"))
#' plot(fit, g, communities = 1:2, colour = igraph::degree(g))
#' plot(fit, g, type = "matrix")
#' ggplot2::autoplot(fit, type = "sizes") + ggplot2::labs(title = "Community sizes")
plot.essc <- function(x, g = NULL, type = NULL, ..., communities = NULL, colour = NULL,
                      layout = NULL, labels = NULL, ends = NULL) {
  check_no_dots(...)
  options <- list(colour = colour, layout = layout, labels = labels)
  draw(plot_fit(view_of(as_current(x), communities), g, type, options, "x", ends))
}

#' @rdname plot.essc
#' @exportS3Method ggplot2::autoplot
autoplot.essc <- function(object, g = NULL, type = NULL, ..., # nolint: object_name.
                          communities = NULL, colour = NULL, layout = NULL, labels = NULL,
                          ends = NULL) {
  check_no_dots(...)
  options <- list(colour = colour, layout = layout, labels = labels)
  plot_fit(view_of(as_current(object), communities), g, type, options, "object", ends)
}

draw <- function(plot) {
  print(plot)
  invisible(plot)
}

# `given` names the arguments given that only the network picture takes.
choose_plot <- function(type, fit, g, given) {
  has_sides <- !is.null(fit$side) || is_directed(fit)
  is_drawable <- length(vertices_in_view(fit)) <= 1500 && (!has_sides || length(given) > 0)
  usual <- if (is_drawable || "colour" %in% given) "network" else "matrix"
  type <- type %||% if (is.null(g)) "sizes" else usual
  type <- check_choice(type, c("network", "matrix", "sizes", "overview"), "type")
  if (length(given) > 0 && type != "network") {
    refuse("argument", c(
      "{.arg {given[1]}} applies only to {.code type = \"network\"}.",
      i = "Give that type, and the network as {.arg g}."
    ))
  }
  type
}

plot_fit <- function(fit, g, type, options, arg, ends) {
  type <- choose_plot(type, fit, g, names(Filter(Negate(is.null), options)))
  if (type == "sizes") {
    return(plot_sizes(fit))
  }
  network <- local_fitted_network(fit, g, kept_weighting(fit), arg, ends)
  fit <- network$fit
  if (network$n == 0) {
    return(plot_note("The network has no vertices."))
  }
  if (length(vertices_in_view(fit)) == 0) {
    return(plot_note("These communities have no members."))
  }
  if (type == "overview") {
    return(plot_overview(fit, overview_tables(fit, network)))
  }
  pairs <- network_pairs(network)
  # From just above 0 for the weakest pair to 1 for the strongest.
  if (network$scores != no_scores) pairs$rank <- stats::ecdf(pairs$count)(pairs$count)
  if (type == "matrix") {
    return(plot_matrix(fit, pairs))
  }
  text <- label_text(options$labels, network)
  n_shown <- length(vertices_in_view(fit))
  labelled <- if (is.null(text)) as_labelled(options$labels, network, n_shown) else TRUE
  plot_network(
    fit, pairs, overview_tables(fit, network)$links, as_layout(options$layout, g, pairs, network),
    labelled, text, as_colouring(options$colour, g, network)
  )
}

# For each of `memberships()`, whether it is only likely: outside the cores, or doubtful.
likely_memberships <- function(fit) {
  if (has_probabilities(fit)) {
    return(member_probabilities(fit) < sure_probability)
  }
  core <- fit[["core"]]
  if (is.null(core)) logical(sum(lengths(fit$communities))) else !as.logical(unlist(core))
}
