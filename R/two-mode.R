#' Make a network from a table of rows by columns
#'
#' Turns a two-mode table, such as plants by pollinators, senators by bills or
#' documents by words, into a bipartite graph for [essc()]. Each row and each
#' column is a vertex, and each cell other than 0 joins its row to its column. A
#' sparse matrix is never made dense.
#'
#' @section Data frames:
#' One column of text or a factor gives the row names. So does a first column of
#' distinct whole numbers named `id`, `X` or like `site_id`, with a message. The
#' other columns hold numbers, logicals, or the marks `"x"`, `"yes"`, `"true"` and
#' `"1"` against `""`, `"no"`, `"false"` and `"0"`.
#'
#' Empty rows and columns are skipped, and names are cleaned as an edge list's ids
#' are; see [essc_input]. In any form, a row or column that holds the sums of the
#' others is dropped, whatever its name. Each of these gives a message.
#'
#' @section Long form:
#' With `ends`, each row of `x` joins the id in one column to that in the other, as
#' in a list of users and the films that they rated. Equal ids in the two columns
#' are different vertices, each side is sorted, and the other columns become edge
#' attributes. If every pair is listed, those with a value of 0 are not joined.
#' Without `ends`, two columns named as ids, or else the first two, are read so, with
#' a message, if their values recur as no cells of a wide table would.
#'
#' @section Names:
#' Vertex names are unique, so that seeds and labels can be matched by name. A
#' column that has the name of a row becomes `"name (column)"`, and names that
#' repeat within a side are numbered by [make.unique()]. A message then says so,
#' and the vertex attribute `label` keeps the names as given. A row or column with
#' no name gets its number, unless the table has no names at all.
#'
#' [predict.essc()], `seeds = fit` and [essc_layers()] know a vertex by its side and its
#' id, so a row is never taken for the column that has its number.
#'
#' @param x A matrix, base or of any Matrix class, a two-way [table()] or
#'   [xtabs()], or a data frame. Values must be finite and not negative.
#' @param ends For the long form, the two columns that hold the ids, by name or position.
#' @return An undirected igraph, with the rows first and then the columns. The
#'   vertex attribute `type` is `FALSE` for rows and `TRUE` for columns. If any
#'   value is other than 0 and 1, the values are the edge attribute `weight`; see
#'   [essc_input] on when to use them.
#' @export
#' @examples
#' set.seed(1)
#' same_season <- outer(rep(1:3, each = 20), rep(1:3, each = 15), "==")
#' visits <- matrix(rbinom(60 * 45, 1, ifelse(same_season, 0.7, 0.02)), nrow = 60)
#' dimnames(visits) <- list(paste0("plant", 1:60), paste0("bee", 1:45))
#' essc(essc_two_mode(visits))
#'
#' seen <- subset(as.data.frame(as.table(visits)), Freq > 0)
#' essc(essc_two_mode(seen, ends = 1:2))
essc_two_mode <- function(x, ends = NULL) {
  check_given("x")
  long <- if (!is.null(ends) || may_be_long(x)) long_cells(x, ends)
  table <- long %||% without_totals(if (is.data.frame(x)) frame_cells(x) else matrix_cells(x))
  cells <- table$cells
  check_size(sum(as.double(table$dim)), length(cells$value))
  check_cells(table)
  pairs <- rbind(cells$row, table$dim[1] + cells$column)
  g <- igraph::make_graph(as.double(pairs), n = sum(table$dim), directed = FALSE)
  g <- igraph::set_vertex_attr(g, "type", value = rep(c(FALSE, TRUE), table$dim))
  # Setting an attribute by name would lose its class.
  values <- c(if (any(cells$value != 1)) list(weight = cells$value), table$attributes)
  if (length(values) > 0) igraph::edge_attr(g) <- values
  name_sides(g, table$names, table$dim)
}

may_be_long <- function(x) {
  is.data.frame(x) ||
    (is.matrix(x) && is.null(rownames(x)) && !is.null(colnames(x)) && ncol(x) <= 4)
}

matrix_cells <- function(x) {
  if (inherits(x, "ftable")) x <- as.matrix(x)
  if (!is.matrix(x) && !is_matrix_class(x)) {
    refuse("input", c(
      "{.arg x} must be a matrix, a two-way table or a data frame, not {describe(x)}.",
      i = if (length(dim(x)) > 2) "To sum over the others, use {.code marginSums(x, 1:2)}.",
      i = if (inherits(x, c("igraph", "network"))) "Give a graph to {.fn essc} as it is.",
      i = if (rlang::is_string(x)) "Read a file first, with {.fn read.csv} for example."
    ))
  }
  if (isS4(x)) {
    x <- check_slots(x)
  } else if (!is_values(x)) {
    refuse("input", c(
      "{.arg x} is a {typeof(x)} matrix, but its cells must be numbers or logicals.",
      i = "If a column has the row names, give the table as a data frame."
    ))
  }
  check_size(sum(as.double(dim(x))), 0)
  new_two_mode_table(listed_cells(x), list(rownames(x), colnames(x)), lapply(dim(x), seq_len))
}

# A table as its `cells` other than 0, its two sides' `names`, and their places `in_x`.
new_two_mode_table <- function(cells, names, in_x, attributes = NULL) {
  list(cells = cells, names = names, in_x = in_x, dim = lengths(in_x), attributes = attributes)
}

# Without the rows (side 1) or columns (side 2) `at`.
drop_lines <- function(table, side, at) {
  kept <- setdiff(seq_len(table$dim[side]), at)
  table$cells[[side]] <- match(table$cells[[side]], kept)
  table$names[side] <- list(table$names[[side]][kept])
  table$in_x[[side]] <- table$in_x[[side]][kept]
  new_two_mode_table(lapply(table$cells, `[`, !is.na(table$cells[[side]])), table$names, table$in_x)
}

check_cells <- function(table) {
  cells <- table$cells
  place <- \(k) {
    paste0("row ", table$in_x[[1]][cells$row[k]], ", column ", table$in_x[[2]][cells$column[k]])
  }
  if (anyNA(cells$value)) {
    refuse("input", c(
      "{.arg x} has a missing value at {place(which.max(is.na(cells$value)))}.",
      i = "If that means no tie, use {.code replace(x, is.na(x), FALSE)}."
    ))
  }
  check_values(cells$value, "x", "input", place, allow_negative = FALSE)
}

name_sides <- function(g, given, dim) {
  if (all(lengths(given) == 0)) {
    return(g)
  }
  sides <- Map(fill_names, given, dim)
  labels <- unlist(sides)
  for (names in sides) check_lookalikes(names)
  names <- make.unique(side_vertex_names(labels, rep(c(FALSE, TRUE), dim)))
  changed <- which(names != labels)
  if (length(changed) > 0) {
    notify("renamed", c(
      "Renamed {count_of(length(changed), 'vertex', 'vertices')} whose name was taken, such as
       {describe(labels[changed[1]])} to {describe(names[changed[1]])}.",
      i = "The vertex attribute {.field label} has the names as given."
    ))
    g <- igraph::set_vertex_attr(g, "label", value = labels)
  }
  igraph::set_vertex_attr(g, "name", value = names)
}

fill_names <- function(names, n) {
  names <- clean_labels(as.character(names %||% rep(NA, n)))
  blank <- which(is.na(names))
  replace(names, blank, blank)
}
