#' How well do communities predict a label?
#'
#' The paper's classification study. Boosted trees predict each vertex's label
#' from the communities that it is in, and the error is cross-validated.
#'
#' A method that leaves hard vertices in the background has an easier task on
#' the rest, so the error is given both with and without the background. The
#' paper does not say which it does; its figures for ESSC are close to leaving it out.
#'
#' The classifier is AdaBoost.M1 with rpart's trees. The folds
#' follow [set.seed()].
#'
#' @param x An [essc()] fit, an igraph `communities` object, a list of vertex
#'   sets, or a vector of community labels with `NA` for the background.
#' @param labels The label to predict, one for each vertex. Vertices whose label
#'   is `NA` are left out.
#' @param ... Must be empty.
#' @param folds The number of folds.
#' @param rounds The most trees in one classifier.
#' @return A tibble with two rows, for the `background` `"excluded"` and
#'   `"included"`: the mean `error` over the folds and its `sd_error`, the number
#'   of vertices `n_classified`, and their share of the labelled vertices,
#'   `share_classified`. The error is `NA` if there are fewer vertices than folds.
#' @export
#' @examplesIf requireNamespace("rpart", quietly = TRUE)
#' set.seed(1)
#' g <- igraph::simplify(igraph::sample_islands(3, 40, 0.4, 30))
#' essc_classify(essc(g), labels = rep(c("a", "b", "c"), each = 40))
essc_classify <- function(x, labels, ..., folds = 10, rounds = 20) {
  check_no_dots(...)
  check_given("x", "labels")
  folds <- check_whole(folds, min = 2)
  rounds <- check_whole(rounds)
  need_packages("rpart")
  if (is.null(labels) || !is.atomic(labels)) {
    refuse("argument", "{.arg labels} must be one label for each vertex, not {describe(labels)}.")
  }
  x <- as_set_list(x, names(labels), length(labels)) %||% x
  vertices <- common_vertices(list(x = x, labels = labels))
  sets <- sets_among(x, vertices, "x")
  labels <- as_vertex_labels(labels, vertices, "labels")
  known <- which(!is.na(labels))
  if (length(known) == 0) {
    refuse("argument", "{.arg labels} is all NA. Give some labels to predict.")
  }
  errors <- unname(fold_errors(sets, labels, folds, rounds))
  n_classified <- c(length(intersect(known, unlist(sets))), length(known))
  tibble::tibble(
    background = c("excluded", "included"),
    error = vapply(errors, mean, 0), sd_error = vapply(errors, stats::sd, 0),
    n_classified = n_classified, share_classified = n_classified / length(known)
  )
}

# The error in each fold, with the background `excluded` and `included`.
fold_errors <- function(sets, labels, folds = 10, rounds = 20) {
  known <- which(!is.na(labels))
  class <- match(labels, unique(labels[known]))
  patterns <- membership_patterns(sets, length(labels))
  study <- \(cases) cross_validate(patterns$table, patterns$of[cases], class[cases], folds, rounds)
  members <- intersect(known, unlist(sets))
  excluded <- study(members)
  list(excluded = excluded, included = if (identical(members, known)) excluded else study(known))
}

max_pattern_cells <- 2e7

# Vertices in the same communities look alike to a tree, so it needs only the
# distinct rows of the indicator matrix, and the row of each vertex.
membership_patterns <- function(sets, n) {
  pattern <- integer(n)
  used <- 1
  for (set in sets) {
    pattern[set] <- used + match(pattern[set], unique(pattern[set]))
    used <- used + length(set)
  }
  first <- which(!duplicated(pattern))
  if (as.double(length(first)) * length(sets) > max_pattern_cells) {
    refuse("limit", c(
      "{.arg x} has {big(length(sets))} communities, too many for trees to work with.",
      i = "Give the largest few hundred, as in {.code fit$communities[1:300]}."
    ))
  }
  table <- as.data.frame(as.matrix(indicator(sets, n)[first, , drop = FALSE]))
  names(table) <- sprintf("c%d", seq_along(sets))
  list(table = table, of = match(pattern, pattern[first]))
}

cross_validate <- function(table, pattern, class, folds, rounds) {
  if (length(class) < folds) {
    return(NA_real_)
  }
  fold <- sample(rep_len(seq_len(folds), length(class)))
  vapply(seq_len(folds), function(k) {
    predicted <- adaboost(table, pattern[fold != k], class[fold != k], rounds)
    mean(predicted[pattern[fold == k]] != class[fold == k])
  }, numeric(1))
}

# The class predicted for each row of `table`.
adaboost <- function(table, pattern, class, rounds) {
  classes <- sort(unique(class))
  if (length(classes) == 1 || ncol(table) == 0) {
    return(rep(which.max(tabulate(class)), nrow(table)))
  }
  key <- paste(pattern, class)
  first <- which(!duplicated(key))
  weight <- tabulate(match(key, key[first]))
  cases <- cbind(table[pattern[first], , drop = FALSE], class = factor(class[first], classes))
  control <- rpart::rpart.control(
    minsplit = 2, minbucket = 1, cp = 0.001, maxcompete = 0, maxsurrogate = 0, xval = 0
  )
  votes <- matrix(0, nrow(table), length(classes))
  for (round in seq_len(rounds)) {
    tree <- rpart::rpart(class ~ ., cases, weights = weight, method = "class", control = control)
    guess <- as.integer(stats::predict(tree, table, type = "class"))
    wrong <- guess[pattern[first]] != as.integer(cases$class)
    error <- sum(weight[wrong]) / sum(weight)
    if (error >= 0.5 && round > 1) break
    # The first tree counts even if it is too weak to boost.
    say <- max(log((1 - error) / max(error, 1e-10)), 1e-10)
    cell <- cbind(seq_along(guess), guess)
    votes[cell] <- votes[cell] + say
    if (error == 0) break
    weight <- weight * exp(say * wrong)
    weight <- weight / mean(weight)
  }
  classes[max.col(votes, ties.method = "first")]
}
