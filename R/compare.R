#' Score communities against the truth
#'
#' Compares two sets of communities that may overlap and may leave vertices out.
#'
#' `"nmi"` is the normalised mutual information for covers, with each side's
#' background counted as one more community. It differs from the NMI of
#' [igraph::compare()], even on partitions. `"jaccard"` is the best Jaccard match
#' of each true community, averaged. In both, a side with no community scores 0
#' against one that has some, and 1 against another with none.
#'
#' Vertices are matched by name where both sides have names.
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
essc_compare <- function(x, truth, method = c("nmi", "jaccard"), n = NULL) {
  check_given("x", "truth")
  method <- check_choice(method, c("nmi", "jaccard"))
  if (!is.null(n)) check_size(check_whole(n, min = 0), 0, "n")
  sides <- list(x = x, truth = truth)
  vertices <- common_vertices(sides, n) %||% vertices_in_sets(sides, n, method)
  score_sets(
    sets_among(x, vertices, "x"), sets_among(truth, vertices, "truth"), vertices$n, method
  )
}

score_sets <- function(found, truth, n, method) {
  pack <- \(sets) pack_sets(sets[lengths(sets) > 0])
  run_rust(rs_compare, as.double(n), pack(found), pack(truth), method)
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
    if (is.null(names(x$membership)) || identical(names(x$membership), vertices$names)) {
      return(lapply(x$communities, unname))
    }
    x <- lapply(x$communities, names)
  }
  as_cover(x, vertices, arg)$sets
}
