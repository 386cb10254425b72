#' A graph of the communities
#'
#' Shows what shape each community has, who is at its centre, and how the communities are linked.
#' `plot(fit, g, type = "overview")` draws it.
#'
#' Edges are those that the fit read: loops are left aside, counted edges count, and
#' with strengths each joined pair counts once. A community's *volume* is the sum of its members'
#' degrees, and 2*m* is that sum over all vertices.
#'
#' @inheritParams as_communities
#' @param fit A fit, from [essc()], [essc_posterior()] or [essc_cut()].
#' @return An igraph with a vertex for each community, whose `name` is its number.
#' `igraph::as_data_frame(x, "both")` gives it as two tables. A vertex has:
#' * `size`, the number of members, and `edges`, the number of edges inside;
#' * `conductance`, the edges that leave it over the smaller of its volume and that of the rest.
#'   A community that stands apart is near 0;
#' * `n_parts`, the number of connected parts that its members form. A significant set can be
#'   several small dense groups with no edge between them;
#' * `hub`, the member with the most edges inside, and `hub_share`, the share of the edges inside
#'   that are the hub's. Above 0.5 the community is mostly a star.
#'
#' Two communities are joined if an edge joins them or they share a member. That edge has:
#' * `edges`, the number with one end in each;
#' * `expected_edges`, its mean under random wiring. For two that share no member, this is the
#'   product of their volumes over 2*m* - 1;
#' * `n_shared`, the number of members that they share.
#'
#' The overview of a directed fit is directed. Its `edges` count the arcs from the members of one
#' community to those of another, or of itself, whatever their roles.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(400, 24, mu = 0.1, overlap_share = 0.1)
#' fit <- essc(g)
#' overview <- essc_overview(fit, g)
#' igraph::as_data_frame(overview, "vertices")
#' head(igraph::as_data_frame(overview, "edges"))
#' plot(fit, g, type = "overview")
essc_overview <- function(fit, g, ..., weights = NULL, strengths = NULL, ends = NULL) {
  check_no_dots(...)
  fit <- check_fit(fit)
  is_given <- !is.null(weights %||% strengths)
  weighting <- if (is_given) fitted_weighting(fit, weights, strengths) else kept_weighting(fit)
  network <- local_fitted_network(fit, g, weighting, "fit", ends)
  fit <- network$fit
  # Only counts and zeros matter here, so a vector of strengths is seldom needed.
  if (!is_given && !identical(fit$degree, network$degree)) {
    fitted_weighting(fit, NULL, NULL)
    check_same_values(fit, network)
  }
  tables <- overview_tables(fit, network)
  graph <- pairs_to_igraph(tables$links, nrow(tables$groups), is_directed(fit))
  igraph::vertex_attr(graph) <- as.list(tables$groups)
  igraph::edge_attr(graph) <- as.list(tables$links[-(1:2)])
  graph
}

overview_tables <- function(fit, network) {
  result <- run_rust(rs_overview, network$pointer, pack_sets(fit$communities))
  shapes <- result$shapes
  bonds <- result$bonds
  total <- 2 * network$n_edges
  over <- \(a, b) a / replace(b, b == 0, NA)
  # Of the pairs of edge ends, those among the shared members must be counted only once.
  n_pairs <- shapes$volume[bonds$from] * shapes$volume[bonds$to] -
    bonds$shared_volume * (bonds$shared_volume + 1) / 2
  expected <- n_pairs / (total - 1)
  if (is_directed(fit)) {
    sent <- as.vector(network$out_degree %*% indicator(fit$communities, network$n))
    expected <- sent[bonds$from] * (shapes$volume - sent)[bonds$to] / network$n_edges
  }
  list(
    groups = data.frame(
      name = as.character(seq_along(fit$communities)),
      size = lengths(fit$communities),
      edges = shapes$edges,
      conductance = over(
        shapes$volume - 2 * shapes$edges, pmin(shapes$volume, total - shapes$volume)
      ),
      n_parts = shapes$n_parts,
      hub = vertex_ids(fit)[shapes$hub],
      hub_share = over(shapes$hub_edges, shapes$edges)
    ),
    links = data.frame(
      bonds[c("from", "to", "edges")],
      expected_edges = expected, n_shared = bonds$n_shared
    )
  )
}
