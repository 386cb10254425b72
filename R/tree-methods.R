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
      paragraphs(note_geometric(tree), note_isolated(tree))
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
  x <- as_current(x)
  membership_table(x, x[["names"]] %||% seq_along(x$degree), x[c("parent", "depth")])
}
