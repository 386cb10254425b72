#' Cut a tree at any scale
#'
#' Gives a fit from a tree: one level of it, a number of groups, or the groups at a
#' resolution. A cut is quick, and does not need the network.
#'
#' For `k`, `resolution` and `min_size`, each vertex has one home at each depth. So these cuts do
#' not overlap, and inside a parent, a vertex in no child goes to the nearest. Cuts by `k` are
#' nested in each other, and so are cuts by `resolution`, whose number never falls as it rises.
#'
#' Siblings are joined by average linkage on *r*, the edges between two groups over the number
#' that their volumes in the whole network predict. A `k` below the number of communities at the
#' top has another rule, because *r* would keep tiny groups apart and merge all the rest. Each
#' step then joins the linked pair that loses the least modularity. A group with no link goes to
#' the background in its turn, at a loss of half its volume.
#'
#' **Only the tree's own communities have passed a test.** One made by joining has the
#' `status` `"joined"`, and an E-value of its own that need not be small. Its members keep
#' the p-values that they have in its parts, so whether they are `significant` for the whole is
#' `NA`. All these figures are for the whole network. With strengths, the log of a joined
#' community's E-value can be off by a few percent. [essc_test()] gives it exactly, and counts the
#' members that pass.
#'
#' @param tree,x A result of [essc_tree()].
#' @param depth The level, from 1 at the top. `Inf` gives all the leaves. The cut has the
#'   communities at that depth and the shallower ones that have no children, with any overlap
#'   and the evidence that they have in their parents. A set that two parents share is listed
#'   once, and a vertex in none of its community's children is background.
#' @param k The number of communities. More than the evidence supports gives the finest cut,
#'   with a warning.
#' @param resolution The scale, as in Louvain. At 1 the cut is the top of the tree. Otherwise
#'   siblings are together if they join at an *r* above it: the top's below 1, and
#'   the children's above 1. `plot(tree, type = "scales")` helps to choose it.
#' @param min_size The fewest vertices in a community. A smaller one is joined to its nearest
#'   sibling, or becomes background if no edge leads to another community. Given alone, it asks for
#'   the finest cut with that least size.
#' @param ... Must be empty.
#' @return `essc_cut()` takes one of `depth`, `k` and `resolution`, and returns a fit like that
#'   of [essc()], with the communities numbered afresh, largest first.
#'
#'   `as.hclust()` and `as.dendrogram()` return the dendrogram. Its leaves are the finest
#'   communities, numbered as in `essc_cut(tree, resolution = Inf)`. `cutree(k = )` gives the
#'   cuts by `k`, except that a part in the background is joined to one of the groups. At the
#'   height 1 / (1 + *r*) it has as many groups as the cut at resolution *r*, and up to 0.5 they
#'   are the same groups.
#' @export
#' @examples
#' # Three years, each of three classes.
#' set.seed(1)
#' year <- rep(1:3, each = 3)
#' chances <- 0.01 + 0.2 * outer(year, year, "==") + diag(0.45, 9)
#' tree <- essc_tree(igraph::sample_sbm(270, chances, rep(30, 9)))
#'
#' essc_cut(tree, depth = 2)
#' tidy(essc_cut(tree, k = 5))
#' plot(tree, type = "scales")
#' lengths(essc_cut(tree, resolution = 3)$communities)
#' plot(as.dendrogram(tree))
essc_cut <- function(tree, depth = NULL, ..., k = NULL, resolution = NULL, min_size = 1) {
  check_given("tree")
  check_no_dots(...)
  if (!inherits(tree, "essc_tree")) {
    refuse("argument", "{.arg tree} must be a result of {.fn essc_tree}, not {describe(tree)}.")
  }
  tree <- as_current(tree)
  ask <- new_ask(depth, k, resolution, min_size)
  if (identical(names(ask), "depth")) cut_at_depth(tree, ask$depth) else cut_at_scale(tree, ask)
}

# The arguments of a cut that were given.
new_ask <- function(depth = NULL, k = NULL, resolution = NULL, min_size = 1) {
  ask <- Filter(Negate(is.null), list(depth = depth, k = k, resolution = resolution))
  if (length(ask) == 0 && !identical(min_size, 1)) ask$resolution <- resolution <- Inf
  if (length(ask) != 1) {
    refuse("argument", c(
      if (length(ask) == 0) "{.arg depth} is missing." else "{.arg {names(ask)}} were given.",
      i = "Give just one of {.arg depth}, {.arg k} and {.arg resolution}."
    ))
  }
  ask[[1]] <- switch(names(ask),
    depth = check_depth(depth),
    k = check_whole(k),
    resolution = if (identical(resolution, Inf)) Inf else check_resolution(resolution)
  )
  if (check_whole(min_size) > 1) ask$min_size <- as.double(min_size)
  ask
}

cut_at_depth <- function(tree, depth) {
  depth <- min(depth, max(tree$depth, 1))
  chosen <- which(tree$depth == depth | (tree$depth < depth & n_children(tree) == 0))
  chosen <- chosen[!duplicated(tree$communities[chosen])]
  firsts <- vapply(tree$communities[chosen], `[[`, integer(1), 1)
  chosen <- chosen[order(-lengths(tree$communities[chosen]), firsts)]

  found <- lapply(tree[c("communities", "log_p_values", "core")], `[`, chosen)
  found$statistics <- tree$statistics[chosen, ]
  if (depth > 1) tree$settings$depth <- depth
  log_p <- as.double(unlist(found$log_p_values, use.names = FALSE))
  homes <- run_rust(rs_homes, tree$graph$n_vertices, pack_sets(found$communities), log_p)
  new_fit(found, homes, tree)
}

cut_at_scale <- function(tree, ask) {
  scales <- check_scales(tree)
  cut <- run_rust(rs_cut, scales, ask, tree$graph$n_edges)
  if (!is.null(ask[["k"]])) report_count(cut, ask)

  group <- cut$group[scales$leaf]
  sizes <- cut$statistics$size
  ranking <- order(-sizes, match(seq_along(sizes), group))
  membership <- match(group, ranking)
  members <- order(membership, na.last = NA)
  parts <- whole_parts(tree, cut$group)
  n_steps <- tree$depth[scales$leaves$community][scales$leaf]
  before <- cumsum(replace(n_steps, is.na(n_steps), 0L)) - n_steps
  step <- before[members] + tree$depth[parts][scales$leaf[members]]
  is_joined <- tabulate(cut$group[!duplicated(parts)], length(sizes)) > 1
  first_parts <- parts[match(seq_along(sizes), cut$group)]
  status <- ifelse(is_joined, "joined", own_status(tree, first_parts, sizes))
  packed <- list(
    members = members, log_p = scales$log_p[step], in_core = scales$core[step],
    statistics = lapply(cut$statistics, `[`, ranking),
    status = ranking, statuses = as.character(status)
  )
  tree$settings$cut <- ask
  new_fit(unpack_communities(packed, tree, tree$settings), membership, tree)
}

check_scales <- function(tree) {
  tree[["scales"]] %||% refuse("format", c(
    "This tree is from an older essc, and lacks the links between its communities.",
    i = "It can be cut by {.arg depth}. For anything else, run {.fn essc_tree} again."
  ))
}

report_count <- function(cut, ask) {
  n_found <- length(cut$statistics$size)
  if (n_found < ask$k) {
    caution("count", c(
      "The evidence does not support {big(ask$k)} communities, so this cut has {big(n_found)}.",
      i = if (n_found > 0) {
        "With this tree and {.arg min_size}, {.arg k} can be from 1 to {big(n_found)}."
      } else {
        "With this tree and {.arg min_size}, there is no community."
      }
    ))
  } else if (cut$n_set_aside > 0) {
    notify("count", c(
      "This {.arg k} leaves {count_of(cut$n_set_aside, 'part')} of the network in the background,
       with no edge to another community.",
      i = "A larger {.arg k} brings the largest back first."
    ))
  }
}

# For each leaf, the highest of the tree's communities above it that lies wholly in its `group`.
whole_parts <- function(tree, group) {
  above <- parts <- tree$scales$leaves$community
  group[is.na(group)] <- 0L
  for (depth in rev(seq_len(max(tree$depth, 1))[-1])) {
    rises <- tree$depth[above] == depth
    above[rises] <- tree$parent[above[rises]]
    is_divided <- above %in% above[group != group[match(above, above)]]
    parts[!is_divided] <- above[!is_divided]
  }
  parts
}

# A fixed point of its parent, or one that has gained or lost vertices, is no longer one.
own_status <- function(tree, community, size) {
  is_same <- tree$depth[community] == 1 & tree$statistics$size[community] == size
  ifelse(is_same, tree$statistics$status[community], "likely")
}

#' @rdname essc_cut
#' @importFrom stats as.hclust
#' @export
as.hclust.essc_tree <- function(x, ...) {
  scales <- check_scales(as_current(x))
  n <- length(scales$leaves$size)
  if (n < 2) {
    refuse("argument", c(
      "A dendrogram needs two communities, and this tree has {big(n)}.",
      i = "Print the tree to see what was found."
    ))
  }
  # hclust lists the joins from the bottom up, and its leaves as negative numbers.
  joins <- run_rust(rs_joins, scales)
  sides <- cbind(rev(joins$from), rev(joins$to))
  merge <- ifelse(sides <= n, -sides, 2L * n - sides)
  structure(class = "hclust", list(
    merge = merge, height = 1 / (1 + rev(scales$joins$resolution)), order = leaf_order(merge),
    labels = as.character(seq_len(n)), method = "average", call = NULL, dist.method = NULL
  ))
}

#' @rdname essc_cut
#' @param object A result of [essc_tree()].
#' @importFrom stats as.dendrogram
#' @export
as.dendrogram.essc_tree <- function(object, ...) {
  clustering <- as.hclust.essc_tree(object)
  if (...length() > 0) {
    return(stats::as.dendrogram(clustering, ...))
  }
  # The same as stats gives, whose time grows with the square of the leaves.
  nodes <- new.env()
  node <- function(k) {
    leaf <- list(label = as.character(-k), members = 1L, height = 0, leaf = TRUE)
    if (k < 0) `attributes<-`(-k, leaf) else nodes[[as.character(k)]]
  }
  for (k in seq_along(clustering$height)) {
    sides <- lapply(clustering$merge[k, ], node)
    sizes <- vapply(sides, attr, 0L, "members")
    middles <- vapply(sides, \(side) attr(side, "midpoint") %||% 0, 0)
    attributes(sides) <- list(
      members = sum(sizes), midpoint = (sizes[1] + sum(middles)) / 2, height = clustering$height[k]
    )
    nodes[[as.character(k)]] <- sides
  }
  `class<-`(sides, "dendrogram")
}

leaf_order <- function(merge) {
  order <- stack <- integer(nrow(merge) + 1)
  stack[1] <- nrow(merge)
  n_open <- 1
  for (at in seq_along(order)) {
    while (stack[n_open] > 0) {
      stack[n_open + 0:1] <- merge[stack[n_open], 2:1]
      n_open <- n_open + 1
    }
    order[at] <- -stack[n_open]
    n_open <- n_open - 1
  }
  order
}
