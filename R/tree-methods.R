# The print and the tables of a tree.

#' @rdname essc_tree
#' @export
print.essc_tree <- function(x, ...) {
  tree <- as_current(x)
  body <- if (length(tree$communities) == 0) {
    describe_empty(tree)
  } else {
    c(
      describe_depths(tree), outline(tree), describe_scoring(tree$scoring),
      paragraphs(note_misread(tree) %||% c(note_geometric(tree), note_isolated(tree)))
    )
  }
  writeLines(c(print_heading("ESSC tree", tree), body))
  invisible(x)
}

describe_depths <- function(tree) {
  counts <- tabulate(tree$depth)
  shown <- paste(big(counts), "at depth", seq_along(counts))
  if (length(shown) > 4) shown <- c(shown[1:3], paste(big(sum(counts[-(1:3)])), "deeper"))
  text <- paste0(count_of(sum(counts), "community", "communities"), ": ", toString(shown))
  strwrap(text, print_width(), exdent = 2)
}

# A line for each of the largest communities at the top, with its children's sizes.
outline <- function(tree, most = 6) {
  sizes <- lengths(tree$communities)
  top <- which(tree$depth == 1)
  shown <- utils::head(top, most)
  inside <- vapply(shown, function(k) {
    children <- big(sizes[which(tree$parent == k)])
    if (length(children) > most) {
      children <- c(children[seq_len(most - 1)], paste(big(length(children) - most + 1), "more"))
    }
    if (length(children) == 0) "" else paste0(", holding ", toString(children))
  }, character(1))
  c(
    paste0("  ", shown, ": ", format(big(sizes[shown]), justify = "right"), " vertices", inside),
    if (length(top) > most) paste("  and", big(length(top) - most), "more at the top")
  )
}

#' @rdname essc_tree
#' @export
tidy.essc_tree <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  tibble::tibble(
    community = seq_along(x$parent), parent = x$parent, depth = x$depth,
    n_children = n_children(x), x$statistics, n_significant = n_significant(x)
  )
}

#' @rdname essc_tree
#' @export
as.data.frame.essc_tree <- function(x, row.names = NULL, # nolint: object_name.
                                    optional = FALSE, ...) {
  warn_unused(...)
  x <- as_current(x)
  membership_table(x, x[["names"]] %||% seq_along(x$degree), x[c("parent", "depth")])
}

#' @rdname essc_tree
#' @export
glance.essc_tree <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  tibble::tibble(
    n_communities = length(x$parent), n_top = sum(x$depth == 1), n_leaves = sum(n_children(x) == 0),
    max_depth = max(x$depth, 0L), background_share = 1 - share_held(x, 1)
  )
}

#' @rdname essc_tree
#' @export
summary.essc_tree <- function(object, ...) {
  warn_unused(...)
  x <- as_current(object)
  sizes <- unname(split(lengths(x$communities), x$depth))
  data.frame(
    depth = seq_along(sizes), n_communities = lengths(sizes),
    mean_size = vapply(sizes, mean, 0), sd_size = vapply(sizes, stats::sd, 0),
    vertex_share = vapply(seq_along(sizes), share_held, 0, tree = x)
  )
}

# The share of the vertices that are in some community at this depth.
share_held <- function(tree, depth) {
  mean(seq_along(tree$degree) %in% unlist(tree$communities[tree$depth == depth], use.names = FALSE))
}

#' @rdname essc_tree
#' @export
augment.essc_tree <- function(x, data = NULL, ...) {
  warn_unused(...)
  x <- as_current(x)
  held <- memberships(x)
  log_p <- as.double(unlist(x$log_p_values, use.names = FALSE))
  ranking <- order(-x$depth[held$community], log_p)
  main <- ranking[match(seq_along(x$degree), held$vertex[ranking])]
  community <- held$community[main]
  table <- tibble::tibble(
    vertex = x[["names"]] %||% seq_along(x$degree), degree = x$degree, community = community,
    depth = x$depth[community], top = top_of(x)[community], p_value = exp(log_p[main]),
    core = member_is_core(x)[main], side = vertex_sides(x),
    significant = member_is_significant(x)[main]
  )
  if (is.null(data)) table else join_vertices(data, table)
}

# For each community, the one at depth 1 that it lies in.
top_of <- function(tree) {
  top <- seq_along(tree$parent)
  for (depth in seq_len(max(tree$depth, 1))[-1]) {
    top[tree$depth == depth] <- top[tree$parent[tree$depth == depth]]
  }
  top
}
