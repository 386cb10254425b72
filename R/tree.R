#' Find communities inside communities
#'
#' A school has years and classes; a field has topics. `essc_tree()` finds such
#' levels, and each split in it has passed a test. [essc_cut()] gives one level, or
#' any number of groups, as an ordinary fit.
#'
#' The top of the tree is the fit of [essc()] with `evidence = "likely"`. Each
#' community is then fitted in the same way as a network of its own, at
#' resolution 1 and with the counts or scores that its edges already have. A
#' result with more than 90% of its parent's vertices is dropped. So a community
#' that is random inside has no children, and noise gives an empty tree. Children
#' may overlap, and need not cover their parent.
#'
#' **Evidence is measured within the parent.** Below the top, a community's
#' E-value, expected edges and p-values, in the tree and in a cut by depth, are those in the
#' network of just its parent's vertices. [essc_test()] and [essc_pvalues()] on a
#' cut measure against the whole network, as does a cut's `degree`.
#'
#' @inheritParams essc
#' @param max_depth The most levels to make.
#' @param resolution How readily the communities of the top level merge, as in [essc()].
#'   To choose a scale, use [essc_cut()].
#' @param x,object A result of `essc_tree()`.
#' @param data For `augment()`: the vertices' attributes, as in [augment.essc()].
#' @param row.names,optional Not used.
#' @return `essc_tree()` returns a list of class `essc_tree`, which can be stored
#'   with [saveRDS()].
#' * `communities`: those of all depths, as in a fit. They are in order of depth,
#'   then of parent, then largest first.
#' * `parent`: each one's parent, as a position in `communities`; `NA` at the top.
#' * `depth`: each one's depth.
#' * The other fields are for essc's own use.
#'
#' A tree has the same tables as a fit:
#' * `tidy()` has a row for each community: `community`, `parent`, `depth`, `n_children`, and
#'   the columns of [tidy.essc()] from `size` to `log10_e_value` with `status` and
#'   `n_significant`.
#' * `glance()` has one row: `n_communities`, how many of them are at the top (`n_top`) and have
#'   no children (`n_leaves`), `max_depth` and `background_share`.
#' * `augment()` has a row for each vertex, with its deepest `community`, that community's
#'   `depth`, and the `top` community that it lies in. Among equally deep ones, it is the one
#'   with the smallest `p_value`. The other columns are those of [augment.essc()].
#' * `summary()` has a row for each `depth`: `n_communities`, `mean_size`, `sd_size`, and the
#'   `vertex_share` that is in any of them.
#' * `as.data.frame()` has a row for each membership, with the columns of
#'   [as.data.frame.essc()], `parent` and `depth`.
#'
#' `plot()` draws the nesting and the sizes, and [ggplot2::autoplot()] returns that plot undrawn.
#' @seealso [essc_cut()] for one level, a number of groups, a resolution or a dendrogram.
#' @export
#' @examples
#' # Three years, each of three classes.
#' set.seed(1)
#' year <- rep(1:3, each = 3)
#' chances <- 0.01 + 0.2 * outer(year, year, "==") + diag(0.45, 9)
#' g <- igraph::sample_sbm(270, chances, rep(30, 9))
#'
#' tree <- essc_tree(g)
#' tree
#' plot(tree)
#' essc_cut(tree, depth = 2)
essc_tree <- function(g, alpha = 0.05, ..., max_depth = Inf, resolution = 1,
                      null = c("binomial", "poisson"), weights = NULL, strengths = NULL,
                      scoring = c("rank", "adaptive"), max_overlap = 0.5, ends = NULL,
                      threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  alpha <- check_alpha(alpha)
  max_depth <- check_depth(max_depth)
  weighting <- new_weighting(weights, strengths, scoring)
  settings <- new_settings("auto", "likely", resolution, null, weighting, max_overlap)
  runner <- new_runner(threads, progress)
  network <- local_network(g, weighting, runner, ends)
  grow_tree(network, alpha, settings, max_depth, runner)
}

grow_tree <- function(network, alpha, settings, max_depth, runner) {
  call <- list(settings = settings, may_search = is.null(network$doubt))
  result <- run_rust(rs_tree, network$pointer, alpha, call, max_depth, runner = runner)
  report_results(list(result$fit), settings)
  found <- unpack_communities(result$fit$communities, network, settings)
  about <- describe_run(network, alpha, settings, result$fit)
  tree <- c(
    found["communities"],
    list(parent = result$parent, depth = depths(result$parent)),
    found[-1],
    about[names(about) != "gaps"],
    list(scales = result$scales, format_version = current_formats[["essc_tree"]])
  )
  structure(tree, class = "essc_tree")
}

check_depth <- function(x, arg = rlang::caller_arg(x)) {
  if (identical(x, Inf)) x else check_whole(x, arg = arg)
}

depths <- function(parent) {
  depth <- rep(1L, length(parent))
  above <- parent
  while (!all(is.na(above))) {
    depth <- depth + !is.na(above)
    above <- parent[above]
  }
  depth
}

n_children <- function(tree) {
  tabulate(tree$parent, length(tree$parent))
}
