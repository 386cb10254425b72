#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Tables from a fit
#'
#' A fit as a table with a row for each community, for the whole fit, for each
#' vertex or for each membership.
#'
#' @param x A result of [essc()].
#' @param data For `augment()`: a data frame with a row for each vertex, or an igraph.
#'   Its columns come first in the result. Rows go by name if a
#'   column or the row names are the vertices' names,
#'   and otherwise by position. A name that both have gains `_data`.
#' @param newdata For `augment()`: a changed network, whose vertices then are the rows. Their
#'   `community` is that of [predict.essc()], `degree` and `p_value` are those in `newdata`, and
#'   `new` says which the fit did not have.
#' @param ... With `newdata`, passed to [predict.essc()]. Otherwise not used.
#' @param row.names,optional Not used.
#' @return
#' `tidy()` has a row for each community:
#' * `community` and `size`;
#' * `edges` inside it, and the `expected_edges` under the configuration model;
#' * `log10_e_value`, the log of the number of sets of its size that would be as
#'   dense by chance;
#' * `n_shared`, its members that are also in another community;
#' * `status`: `"fixed point"` or `"cycle"` for how its search ended, `"group"`
#'   for a seed that is significant only as a whole, `"likely"` for a
#'   community made by attaching vertices and merging, `"separated"`, `"posterior"`, or `"joined"`
#'   by [essc_cut()];
#' * with `evidence = "likely"` or `"separated"`, `n_core`, its members that are in a core;
#' * past the default level, `n_significant`, its members that are
#'   significant on their own, or `NA` if it was joined;
#' * with `directed = TRUE`, `n_senders`, `n_receivers`, and `share_both`, the share of its members
#'   in both roles: near 1 for a group, and near 0 for a flow. `edges` are then the arcs from its
#'   senders to its receivers;
#' * from given `seeds`, `n_seeds`, its members that were in a seed;
#' * with `"separated"`, the `nearest` community, to which it has its smallest `gap`. Both
#'   are `NA` if no edge leads to another. `x$gaps` has every linked pair;
#' * from [essc_posterior()], `expected_wrong`, the sum over its members of 1 - probability, and
#'   the `label` that it was given, if that was not its number.
#'
#' `glance()` has one row with the paper's statistics: `n_communities`,
#' `mean_size`, `sd_size`, `mean_memberships` (of the vertices in a community),
#' `mean_degree_members`, `mean_degree_background` and `background_share`.
#'
#' `augment()` has a row for each vertex: `vertex`, `degree`, `community` (as in
#' `x$membership`), `n_memberships`, and its `p_value` for that community.
#'
#' `as.data.frame()` has a row for each membership: `vertex`, `community` and
#' `p_value`.
#'
#' These two gain a column where it applies:
#' * `core`, with `evidence = "likely"` or `"separated"`: `TRUE` for a member of one of the groups
#'   that the community grew from, and `FALSE` for one attached later. A core may
#'   be significant only as a whole, so this says nothing of the member's p-value.
#' * `significant`, past the default level: whether the member is significant
#'   on its own. Its p-value must pass the Benjamini-Hochberg rule at `alpha` over
#'   all vertices, counting only members as discoveries, so being under `alpha` is
#'   not enough. In the karate club all 34 members are core and none is significant.
#' * `probability`, from [essc_posterior()]: that of being a member.
#' * `role`, with `directed = TRUE`: `"sender"`, `"receiver"` or `"both"`.
#' * `seed`, in a fit from given `seeds`: whether the vertex was in one.
#' * `side`, for a bipartite graph: `"row"` where igraph's `type` is `FALSE` and
#'   `"column"` where it is `TRUE`.
#'
#' With `strengths`, `degree`, `edges` and `expected_edges` count joined pairs,
#' whatever their strength. The E-value and p-values do use the strengths, so a
#' community can be significant with no more edges than expected.
#'
#' In a cut by depth, a community below the top of the tree has the
#' `expected_edges`, E-value and p-values that it has within its parent.
#'
#' `vertex` is the name where the network has names, and otherwise the position.
#' The first three return tibbles.
#' @export
#' @examples
#' set.seed(1)
#' fit <- essc(essc_sample_lfr(400, 30, mu = 0.2, overlap_share = 0.1))
#' tidy(fit)
#' glance(fit)
#' subset(augment(fit), n_memberships > 1)
#' head(as.data.frame(fit))
tidy.essc <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  tibble::tibble(
    x$statistics,
    n_significant = n_significant(x), n_seeds = n_seeds(x), nearest_gaps(x), role_counts(x),
    expected_wrong = if (has_probabilities(x)) vapply(x$probability, \(p) sum(1 - p), 0)
  )
}

nearest_gaps <- function(x) {
  if (!is.null(x$gaps)) {
    gaps <- x$gaps[rep(order(x$gaps$gap), each = 2), ]
    is_from <- seq_len(nrow(gaps)) %% 2 == 1
    at <- match(seq_along(x$communities), ifelse(is_from, gaps$from, gaps$to))
    data.frame(nearest = gaps$from[at] + gaps$to[at] - seq_along(at), gap = gaps$gap[at])
  }
}

#' @rdname tidy.essc
#' @export
glance.essc <- function(x, ...) {
  warn_unused(...)
  tibble::as_tibble(fit_summary(as_current(x)))
}

#' @rdname tidy.essc
#' @export
augment.essc <- function(x, data = NULL, ..., newdata = NULL) {
  if (is.null(newdata)) warn_unused(...)
  x <- as_current(x)
  table <- if (is.null(newdata)) vertex_table(x) else predicted_table(x, newdata, ...)
  if (is.null(data)) table else join_vertices(data, table)
}

vertex_table <- function(x) {
  main <- main_memberships(x)
  tibble::tibble(
    vertex = vertex_ids(x),
    degree = x$degree,
    community = unname(x$membership),
    n_memberships = n_memberships(x),
    p_value = member_p_values(x)[main],
    core = member_is_core(x)[main],
    side = vertex_sides(x),
    significant = member_is_significant(x)[main],
    probability = member_probabilities(x)[main],
    seed = is_seed(x),
    role = member_roles(x)[main]
  )
}

#' @rdname tidy.essc
#' @export
as.data.frame.essc <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name.
  warn_unused(...)
  x <- as_current(x)
  membership_table(x, vertex_ids(x))
}

# For a fit or a tree.
membership_table <- function(x, ids, of_communities = list()) {
  held <- memberships(x)
  table <- data.frame(vertex = ids[held$vertex], community = held$community)
  table$p_value <- member_p_values(x)
  table$core <- member_is_core(x)
  table$side <- vertex_sides(x)[held$vertex]
  table[names(of_communities)] <- lapply(of_communities, `[`, held$community)
  table$significant <- member_is_significant(x)
  table$probability <- member_probabilities(x)
  table$seed <- is_seed(x)[held$vertex]
  table$role <- member_roles(x)
  table
}

vertex_ids <- function(fit) {
  names(fit$membership) %||% seq_along(fit$membership)
}

# A tree keeps their logs.
member_p_values <- function(x) {
  flat <- \(values) as.double(unlist(values, use.names = FALSE))
  if (inherits(x, "essc_tree")) exp(flat(x$log_p_values)) else flat(x$p_values)
}

asks_less_of_members <- function(x) {
  x$settings$evidence != "vertex"
}

# This and the next four are NULL where they do not apply.
# Benjamini-Hochberg over all vertices, of which only the members can pass.
member_is_significant <- function(x) {
  if (!asks_less_of_members(x)) {
    return(NULL)
  }
  if (is_directed(x)) {
    return(significant_in_a_role(x))
  }
  community <- memberships(x)$community
  p <- member_p_values(x)
  rank <- replace(community, order(community, p), sequence(lengths(x$communities)))
  under <- which(p <= rank * x$settings$alpha / x$graph$n_vertices * (1 + 1e-12))
  under <- under[order(rank[under])]
  last <- replace(integer(length(x$communities)), community[under], rank[under])
  # Below the top of a tree, a fixed point has passed among its parent's vertices.
  status <- x$statistics$status[community]
  # A joined community's p-values are those in its parts.
  replace(rank <= last[community] | status == "fixed point", status == "joined", NA)
}

n_significant <- function(x) {
  if (asks_less_of_members(x)) {
    counts <- tabulate(memberships(x)$community[member_is_significant(x)], length(x$communities))
    replace(counts, x$statistics$status == "joined", NA)
  }
}

member_is_core <- function(x) {
  if (!is.null(x$core)) as.logical(unlist(x$core, use.names = FALSE))
}

member_probabilities <- function(x) {
  if (has_probabilities(x)) as.double(unlist(x$probability, use.names = FALSE))
}

vertex_sides <- function(x) {
  if (!is.null(x$side)) c("row", "column")[1 + x$side]
}

#' The membership matrix of a fit
#'
#' Shows every membership, overlap included, in the form that regression and
#' matrix algebra want.
#'
#' @param fit A result of [essc()].
#' @param probability For a result of [essc_posterior()], whether to give each vertex's
#'   probability for each community, also where it is no member. Those next to 0 are 0.
#' @return A sparse matrix with a row for each vertex and a column for each community. It has 1
#'   for a member and 0 otherwise, or the probabilities.
#' @export
#' @examples
#' set.seed(1)
#' fit <- essc(essc_sample_lfr(400, 30, mu = 0.2, overlap_share = 0.1))
#' # The vertices that each pair of communities shares.
#' Matrix::crossprod(essc_indicator(fit))
essc_indicator <- function(fit, probability = FALSE) {
  fit <- check_fit(fit)
  members <- indicator(fit$communities, length(fit$membership), names(fit$membership))
  if (!check_flag(probability)) {
    return(members)
  }
  if (!has_probabilities(fit)) {
    refuse("argument", c(
      "{.arg fit} has no probabilities.",
      i = "{.code essc_posterior(g, fit)} gives them for its communities."
    ))
  }
  held <- memberships(fit)
  Matrix::sparseMatrix(
    c(held$vertex, fit$outsiders$vertex), c(held$community, fit$outsiders$community),
    x = c(member_probabilities(fit), fit$outsiders$probability),
    dims = dim(members), dimnames = dimnames(members)
  )
}

indicator <- function(sets, n, names = NULL) {
  packed <- pack_sets(sets)
  Matrix::sparseMatrix(
    i = packed$members, p = c(0L, cumsum(packed$sizes)), x = rep(1, length(packed$members)),
    dims = c(n, length(sets)), dimnames = list(names, as.character(seq_along(sets)))
  )
}
