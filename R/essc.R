#' Find the significant communities of a network
#'
#' Finds sets of vertices whose members each have more edges into the set than
#' chance would give. The sets may overlap, vertices in none of them are
#' background, and a randomly wired graph gives no set at all.
#'
#' A search starts from a seed set. It tests every vertex against the set, keeps
#' those that pass at false discovery rate `alpha`, and repeats until the set
#' recurs. The sets are chosen from the same data that tests them, so the
#' p-values are informal. See `vignette("method", package = "essc")`.
#'
#' The result is the same on every run, for any number of threads and any order
#' of the edges. Ties go by vertex position, so reordering the vertices can
#' change it: [essc_stability()] measures how much. From 50,000 vertices,
#' `evidence = "separated"` first puts the vertices in breadth-first order, for speed, and its ties
#' go by that order. R's random number state is left alone.
#'
#' @param g A network: an igraph, `tbl_graph` or statnet `network`, an adjacency
#'   matrix, or a data frame of edges. See [essc_input].
#' @param alpha The false discovery rate of each update, above 0 and below 1.
#' @param ... Must be empty, so that a misspelt argument is an error.
#' @param seeds Where searches start.
#'   * `"auto"`: dense groups at every scale. A result is reported if it is
#'     significant in [essc_test()] and does not repeat a stronger one.
#'   * `"paper"`: the paper's schedule. It visits neighbourhoods by falling
#'     degree and stops at the first search that finds nothing.
#'   * `"all"`: every vertex with its neighbours. Slow on large networks.
#'   * A list of vertex sets, a fit, or igraph's communities. A set of one
#'     vertex stands for the vertex and its neighbours, so `as.list(genes)` searches around each
#'     of some genes. Names that the network lacks are left out, with a message. A fit may be of an
#'     earlier network, whose vertices are matched by name.
#' @param evidence What is asked of each member. Only the first level applies
#'   to `seeds = "paper"`.
#'   * `"vertex"`: every member is significant. A vertex with few edges seldom is,
#'     so sparse networks have much background.
#'   * `"group"` adds seeds that are significant only as a whole.
#'   * `"likely"` clusters a whole network, as Louvain does. The communities of
#'     `"group"` become cores, which are merged and joined by every vertex that
#'     probably belongs. Each result is still significant as a whole.
#'   * `"separated"` is for nearest-neighbour and spatial graphs, of which every patch is
#'     significant. It merges the communities of `"likely"` unless the density of the
#'     points dips between them. Results do not overlap, and a single population gives none.
#'     It merges a continuum, and is not for social networks. See
#'     `vignette("points", package = "essc")`.
#' @param resolution How readily likely communities merge: less above 1, and more below. It needs
#'   `evidence = "likely"`. It never splits a core, so it often changes nothing, which a message
#'   then says, and a higher one can even give fewer communities. To choose a scale, use
#'   [essc_tree()] and [essc_cut()].
#' @param null The distribution of a vertex's edges into a set, by chance.
#' @param weights Counts of independent events on the edges: `TRUE`, a vector, or the name of an
#'   attribute or column. For any other kind of weight, use `strengths`. By default two vertices are
#'   joined or not, and `NA` says so without a message. See [essc_input].
#' @param strengths Edge weights such as durations, flows or
#'   similarities, where larger means closer: `TRUE`, a vector, or the name of an
#'   attribute or column. See [essc_input].
#' @param scoring How `strengths` are used. Their unit never matters.
#'   * `"rank"`: only their order is used.
#'   * `"adaptive"`: for networks in which most edges are noise, or vertices differ
#'     in size, as places do in a table of flows. It divides out the vertices' sizes
#'     where they show, fits all pairs, the strongest 30% and the strongest 10%, and
#'     keeps the fit with the most evidence. It works best with `evidence = "likely"`.
#' @param directed Whether to find who sends to whom. A community is then some senders and some
#'   receivers, with more arcs from the one to the other than their out- and in-degrees explain.
#'   Where the two are the same vertices it is an ordinary group, and where they differ it is a
#'   flow. A table's first end sends, and so does a matrix's row. For plain groups in a sparse
#'   network, such as friendships, setting the direction aside has more power.
#' @param max_overlap The overlap, from 0 to 1, past which two results are one community.
#'   A stronger result is a rival if it shares more than this part of the smaller
#'   of the two, and a result is dropped only if its rivals cover more than half
#'   of it. So even at 0 communities can share vertices. At 1, only exact copies
#'   are dropped. With `seeds = "paper"`, a result is dropped if more than this
#'   part of it lies in one earlier community.
#' @param ends For an edge list, the two columns that hold the ends of each edge, by
#'   name or position. By default `from` and `to`, or else the first two.
#' @param threads The most threads to use.
#' @param progress Whether long runs show a progress bar. knitr never shows one.
#'
#' @return A list of class `essc`, which can be stored with [saveRDS()].
#' * `communities`: a list of sorted vertex positions, named where the network
#'   has names. The largest is first; with `seeds = "paper"`, the first found.
#' * `background`: the vertices in no community, in the same form.
#' * `membership`: each vertex's community, the one with the smallest p-value if
#'   it has several, and `NA` for the background.
#' * `p_values`: for each community, its members' p-values.
#' * `core`: with `evidence = "likely"` or `"separated"`, for each community, whether each member
#'   is in one of its cores. A core may be significant only as a whole: [augment()]
#'   says which members are significant on their own.
#' * `statistics`: a data frame with a row for each community; see [tidy.essc()].
#' * `degree`: each vertex's number of edges, as they were read.
#' * `senders` and `receivers`: with `directed = TRUE`, the members in each role, shaped like
#'   `communities`, which holds their union. `role_p_values` has the p-values of both, and a member
#'   in both roles has the smaller one in `p_values`. `out_degree` is the part of `degree` sent.
#' * `side`: for a bipartite graph, each vertex's `type`.
#' * `scoring`: with `scoring = "adaptive"`, whether the strengths were `adjusted`
#'   for the vertices' sizes, and the strongest `share` of the pairs that was used.
#'   Pairs that tie with the weakest of those are used too.
#' * `gaps`: with `evidence = "separated"`, a row for each two communities, `from` and `to`,
#'   with edges between them. `ratio` is the density at the dip between them over that beside
#'   it, and `gap` is the depth of the dip. About 1 is the least that counts; it is no p-value.
#' * `seeds`: the sets that were given as `seeds`, if any, as positions.
#' * `searches`: how many searches ended in each way; see [essc_search()].
#' * `settings`: the arguments used.
#' * `graph`, `alternative` and `format_version` are for essc's own use.
#'
#' @references Wilson, J. D., Wang, S., Mucha, P. J., Bhamidi, S. and Nobel,
#'   A. B. (2014). A testing based extraction algorithm for identifying
#'   significant communities in networks. *Annals of Applied Statistics* 8(3),
#'   1853-1891. \doi{10.1214/14-AOAS760}
#' @seealso [tidy.essc()] for tables, [plot.essc()] for pictures, [essc_stability()] to check a
#'   fit, [essc_overview()] and [essc_profile()] to explain it,
#'   [cluster_essc()] and [as_communities()] for igraph's tools such as `compare()`,
#'   [essc_compare()] to compare a fit as it is, and [essc_tree()]
#'   for communities inside communities.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_lfr(600, 30, mu = 0.2, overlap_share = 0.1, background_share = 0.2)
#' fit <- essc(g, alpha = 0.05)
#' fit
#' summary(fit)
#'
#' # Noise gives nothing.
#' essc(igraph::sample_gnm(600, 9000))
#'
#' # In a small or sparse network, only whole groups can be significant.
#' essc(igraph::make_graph("Zachary"), evidence = "likely")
essc <- function(g, alpha = 0.05, ..., seeds = "auto",
                 evidence = c("vertex", "group", "likely", "separated"), resolution = 1,
                 null = c("binomial", "poisson"), weights = NULL, strengths = NULL,
                 scoring = c("rank", "adaptive"), directed = FALSE, max_overlap = 0.5, ends = NULL,
                 threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  alpha <- check_alpha(alpha)
  weighting <- with_direction(new_weighting(weights, strengths, scoring), directed)
  settings <- new_settings(seeds, evidence, resolution, null, weighting, max_overlap)
  runner <- new_runner(threads, progress)
  network <- local_network(g, weighting, runner, ends)
  fit <- extract(network, alpha, seeds, settings, runner)[[1]]
  if (is_set_list(seeds) && length(fit$communities) > 0) {
    note_lost_seeds(n_seeds_kept(fit), sum(is_seed(fit)))
  }
  fit
}

# A list with a fit for each level in `alpha`. For an empty one, the core looks for settings that
# find something, so that print() suggests only what helps. That `may_search` anew.
extract <- function(network, alpha, seeds, settings, runner, may_search = is.null(network$doubt)) {
  given <- if (settings$seeds == "given") unname(seed_sets(seeds, network))
  if (!is.null(given)) seeds <- core_sets(list(sets = given), network)
  call <- list(settings = settings, may_search = may_search)
  results <- run_rust(rs_extract, network$pointer, alpha, seeds, call, runner = runner)
  report_results(results, settings)
  with_seeds <- \(fit) `[[<-`(fit, "seeds", given)
  Map(\(result, alpha) with_seeds(as_fit(result, network, alpha, settings)), results, alpha)
}

# What the core found out beside its `results`.
report_results <- function(results, settings) {
  check_independence(results)
  if (all(vapply(results, `[[`, logical(1), "is_resolution_idle"))) {
    notify("resolution", c(
      "{.code resolution = {settings$resolution}} changed nothing: it never splits a core.",
      i = "For any scale, use {.fn essc_cut} on {.code essc_tree(g)}."
    ))
  }
}
