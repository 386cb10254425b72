#' Score communities against the truth
#'
#' Compares two sets of communities that may overlap and may leave vertices out.
#'
#' `"nmi"` is the normalised mutual information for covers, with each side's
#' background counted as one more community. It differs from the NMI of
#' [igraph::compare()], even on partitions. `"jaccard"` is the best Jaccard match
#' of each true community, averaged.
#'
#' `"f1"` suits labels that cover only part of a network. It leaves out true
#' groups of under three vertices, and then the vertices in no true group. Each
#' found set gets its best F1 against a true group, and these are averaged,
#' weighted by what is left of the sets' sizes. The score is the mean of that and
#' the same average for the true groups.
#'
#' In all three, a side with no community scores 0 against one that has some, and
#' 1 against another with none. For `"f1"`, if no true group has three vertices,
#' smaller sets count as no community on either side.
#'
#' Vertices are matched by name where both sides have names. If two fits, igraph
#' `communities` objects or named vectors of labels cover different vertices, they
#' are scored on those they share, and a message of class
#' `essc_message_shared_vertices` says how many. A label of `NA` keeps its vertex
#' in, as background. A list of sets may name only vertices of the other side.
#'
#' @param x,truth An [essc()] fit, an igraph `communities` object, a list of
#'   vertex sets, or a vector of labels with `NA` for the background.
#' @param method The score.
#' @param n The number of vertices. Needed only for the NMI of two lists of sets.
#' @return One number, from 0 to 1 for a perfect match.
#' @references Lancichinetti, A., Fortunato, S. and Kertesz, J. (2009). Detecting
#'   the overlapping and hierarchical community structure in complex networks.
#'   *New Journal of Physics* 11, 033015.
#' @export
#' @examples
#' essc_compare(list(1:5, 5:8, 9:12), list(1:4, 4:9, 10:12), n = 12)
#'
#' set.seed(1)
#' g <- essc_sample_lfr(1000, 40, mu = 0.2, background_share = 0.4)
#' essc_compare(essc(g), g$truth)
#' essc_compare(igraph::cluster_louvain(g), g$truth)
#'
#' # Labels for some of the vertices.
#' labels <- igraph::membership(igraph::cluster_louvain(g))[1:500]
#' essc_compare(essc(g), labels, method = "f1")
essc_compare <- function(x, truth, method = c("nmi", "jaccard", "f1"), n = NULL) {
  check_given("x", "truth")
  method <- check_choice(method, c("nmi", "jaccard", "f1"))
  if (!is.null(n)) check_size(check_whole(n, min = 0), 0, "n")
  sides <- lapply(list(x = x, truth = truth), \(s) if (inherits(s, "essc")) as_current(s) else s)
  # A matrix of memberships knows how many vertices there are.
  if (all(vapply(sides, \(side) is_set_list(as_set_list(side) %||% side), NA))) {
    n <- n %||% nrow(Find(is_indicator, sides))
  }
  names <- unlist(lapply(sides, side_names), use.names = FALSE)
  sides <- lapply(sides, \(side) as_set_list(side, names) %||% side)
  covers <- rlang::try_fetch(
    on_all_vertices(sides, n, method),
    essc_error = \(error) if (names_differ(sides)) on_shared_vertices(sides, n) else rlang::zap()
  )
  score_sets(covers$x, covers$truth, covers$n, method)
}

score_sets <- function(found, truth, n, method) {
  if (method == "f1") {
    return(score_f1(found, truth))
  }
  pack <- \(sets) pack_sets(sets[lengths(sets) > 0])
  run_rust(rs_compare, as.double(n), pack(found), pack(truth), method)
}

score_f1 <- function(found, truth) {
  truth <- truth[lengths(truth) >= 3]
  if (length(truth) == 0) {
    return(as.double(all(lengths(found) < 3)))
  }
  labelled <- unique(unlist(truth, use.names = FALSE))
  found <- keep_vertices(found, labelled)
  truth <- keep_vertices(truth, labelled)
  if (all(lengths(found) == 0)) {
    return(0)
  }
  indicator <- function(sets) {
    Matrix::sparseMatrix(
      unlist(sets), rep.int(seq_along(sets), lengths(sets)),
      x = 1, dims = c(length(labelled), length(sets))
    )
  }
  common <- listed_cells(Matrix::crossprod(indicator(found), indicator(truth)))
  f1 <- 2 * common$value / (lengths(found)[common$row] + lengths(truth)[common$column])
  rising <- order(f1)
  mean_best <- function(set, sizes) {
    # The last value assigned to a set is its largest.
    best <- replace(numeric(length(sizes)), set[rising], f1[rising])
    stats::weighted.mean(best, sizes)
  }
  (mean_best(common$row, lengths(found)) + mean_best(common$column, lengths(truth))) / 2
}

# Each set's members that are in `kept`, as positions in `kept`.
keep_vertices <- function(sets, kept) {
  positions <- match(unlist(sets, use.names = FALSE), kept)
  owner <- rep.int(seq_along(sets), lengths(sets))
  is_kept <- !is.na(positions)
  unpack_sets(positions[is_kept], tabulate(owner[is_kept], length(sets)))
}

on_all_vertices <- function(sides, n, method) {
  vertices <- common_vertices(sides, n) %||% vertices_in_sets(sides, n, method)
  list(
    x = sets_among(sides$x, vertices, "x"),
    truth = sets_among(sides$truth, vertices, "truth"),
    n = vertices$n
  )
}

# The names of all of a side's vertices, or NULL if it does not know them.
side_names <- function(side) {
  if (inherits(side, c("essc", "communities"))) side <- igraph::membership(side)
  if (rlang::is_atomic(side) && !inherits(side, "igraph.vs")) names(side)
}

names_differ <- function(sides) {
  names <- lapply(sides, side_names)
  all(lengths(names) > 0) && !setequal(names$x, names$truth)
}

on_shared_vertices <- function(sides, n) {
  names <- lapply(sides, side_names)
  shared <- shared_positions(names)
  count <- length(shared$x)
  if (!is.null(n) && n != count) {
    refuse(c("mismatch", "vertex"), c(
      "{.arg n} is {big(n)}, but {.arg x} and {.arg truth} share
       {count_of(count, 'vertex', 'vertices')}.",
      i = "Leave out {.arg n}."
    ))
  }
  covers <- lapply(c(x = "x", truth = "truth"), \(arg) {
    own <- list(n = length(names[[arg]]), names = names[[arg]])
    keep_vertices(sets_among(sides[[arg]], own, arg), shared[[arg]])
  })
  notify("shared_vertices", "Scored on the {count_of(count, 'vertex', 'vertices')} that {.arg x}
    ({big(length(names$x))}) and {.arg truth} ({big(length(names$truth))}) share by name.")
  c(covers, n = count)
}

# Where each side has the vertices that both name.
shared_positions <- function(names) {
  ids <- lapply(names, \(x) suppressMessages(clean_labels(x)))
  shared <- setdiff(intersect(ids$x, ids$truth), NA)
  if (length(shared) == 0) {
    refuse(c("mismatch", "vertex"), c(
      "{.arg x} and {.arg truth} share no vertex name.",
      x = "Their names look like {describe(names$x[1])} and {describe(names$truth[1])}.",
      i = "Give both the same names, or {.fn unname} labels that are in the vertices' order."
    ))
  }
  for (arg in names(ids)) {
    repeated <- intersect(ids[[arg]][duplicated(ids[[arg]])], shared)
    if (length(repeated) > 0) {
      refuse(c("mismatch", "vertex"), c(
        "{.arg {arg}} has {describe(repeated[1])}, which is the name of several vertices.",
        i = "Make the names unique. For a vertex in several groups, give a list of vertex sets."
      ))
    }
  }
  lapply(ids, match, x = shared)
}

# The number and names of the vertices, from the sides that know them; else NULL.
common_vertices <- function(sides, n = NULL) {
  known <- lapply(Filter(Negate(is_set_list), sides), \(side) {
    if (inherits(side, c("essc", "communities"))) igraph::membership(side) else side
  })
  if (length(known) == 0) {
    return(NULL)
  }
  counts <- c(lengths(known), n = n)
  other <- which(counts != counts[1])[1]
  if (all(vapply(known, is.atomic, logical(1))) && !is.na(other)) {
    refuse("mismatch", c(
      "{.arg {names(counts)[1]}} is for {big(counts[1])} vertices, but
       {.arg {names(counts)[other]}} is for {big(counts[other])}.",
      i = "Both must describe the same network."
    ))
  }
  list(n = counts[[1]], names = Reduce(`%||%`, lapply(known, names)))
}

vertices_in_sets <- function(sides, n, method) {
  if (is.null(n) && method == "nmi") {
    refuse("argument", c(
      "{.arg n} is needed, because two lists of sets do not say how large the background is.",
      i = "Give the number of vertices, as in {.code n = igraph::vcount(g)}."
    ))
  }
  sets <- unname(c(sides$x, sides$truth))
  is_text <- vapply(sets, \(set) is.character(set) || is.factor(set), logical(1))
  own_names <- lapply(sets[!is_text], names)
  if (!any(is_text) && !all(lengths(own_names) == lengths(sets))) {
    positions <- unlist(Filter(is.numeric, sets))
    n <- n %||% max(positions[is_whole(positions) & positions <= max_vertices], 0)
    check_size(n, 0, "n")
    return(list(n = n))
  }
  if (any(lengths(own_names) != lengths(sets[!is_text]))) {
    refuse("vertex", c(
      "{.arg x} and {.arg truth} mix vertex names and positions.",
      i = "Use names for both, or give one as a fit or a named vector of labels."
    ))
  }
  names <- unique(unlist(c(lapply(sets[is_text], as.character), own_names)))
  if (length(names) > (n %||% Inf)) {
    refuse("mismatch", "{.arg n} is {big(n)}, but the sets name {big(length(names))} vertices.")
  }
  list(n = n %||% length(names), names = names)
}

# Unlike as_cover(), this takes a fit of any network on the same vertices.
sets_among <- function(x, vertices, arg) {
  if (inherits(x, "essc")) {
    x <- as_current(x)
    if (is.null(names(x$membership)) || identical(names(x$membership), vertices$names)) {
      return(lapply(x$communities, unname))
    }
    x <- lapply(x$communities, names)
  }
  as_cover(x, vertices, arg)$sets
}
