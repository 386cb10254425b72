#' What each community is made of
#'
#' Compares each community with the other vertices, on attributes such as grade or age, or on sets
#' such as pathways. Every membership counts, so a vertex in two communities counts in both.
#'
#' For a category or a set, the test is hypergeometric, and asks whether the community has *more*
#' such members than a random set of its size would. For numbers and dates it is the two-sided
#' rank-sum test of [stats::wilcox.test()], of the members against the rest. Make numbers that are
#' codes into a factor. A vertex with a missing or blank value is left out for that variable.
#'
#' **These tests describe, and do not prove.** They take the vertices as independent, but
#' neighbours in a network resemble each other for many reasons, so the p-values are too small.
#'
#' @param fit A fit, from [essc()], [essc_posterior()] or [essc_cut()].
#' @param data What is known of the vertices.
#'   * A data frame or an igraph of attributes, or one attribute as a vector. Rows go by name if a
#'     column or the row names are the vertices' names, and may then be fewer or more than the
#'     vertices. Otherwise there must be one for each vertex, in order.
#'   * A named list of vertex sets. Names that the network lacks are left out, with a message.
#' @param ... Must be empty.
#' @param universe The vertices to consider, as names or positions. By default these are all the
#'   network's, background included. Give only the annotated ones if the rest could never have
#'   been in a set.
#' @return A tibble with a row for each `community`, `variable` and `level`, with the smallest
#'   p-value first. For a list, the variable is `"set"` and the levels are its names.
#' * `n`: the members at that level, and `expected`: that number in a random set of the same size.
#' * `p_value`, and `p_adjusted` by Benjamini and Hochberg's rule over all rows.
#'
#' A variable of numbers has one row for each community. Its `level` and `expected` are `NA`, and
#' `n` counts the members with a value. Two more columns then give the members' `mean`, and
#' `above`, the chance that a member has a larger value than a vertex outside, with ties as half.
#'
#' Where a variable would have over a million rows, those with `n = 0` are left out. They still
#' count in `p_adjusted`. [plot.essc_profile()] draws the table.
#' @export
#' @examples
#' set.seed(1)
#' g <- igraph::sample_sbm(120, diag(0.4, 3) + 0.02, rep(40, 3))
#' people <- data.frame(
#'   year = factor(rep(9:11, each = 40)), sport = runif(120) < 0.3, age = rnorm(120, 1:120 / 60)
#' )
#' fit <- essc(g)
#' profile <- essc_profile(fit, people)
#' profile
#' plot(profile)
#'
#' essc_profile(fit, list(choir = 1:12, chess = c(5, 41:45, 100)))
essc_profile <- function(fit, data, ..., universe = NULL) {
  check_no_dots(...)
  fit <- check_fit(fit)
  check_given("data")
  vertices <- list(n = length(fit$membership), names = names(fit$membership))
  is_seen <- seq_len(vertices$n) %in% as_universe(universe, vertices)
  members <- indicator(fit$communities, vertices$n)[is_seen, , drop = FALSE]
  if (is_matrix_class(data)) data <- as_set_list(data, n = vertices$n) %||% data
  tables <- if (is_set_list(data) && !is_attribute_list(data, vertices$n)) {
    sets <- as_cover(data, vertices, "data", skips_unknown = TRUE)
    if (length(data) == 0) refuse("argument", "{.arg data} has no set. Give at least one.")
    held <- indicator(sets$sets, vertices$n)[is_seen, , drop = FALSE]
    list(set = profile_levels(members, held, as.character(sets$labels)))
  } else {
    lapply(vertex_attributes(data, vertex_ids(fit)), \(x) profile_variable(members, x[is_seen]))
  }
  new_profile(tables, lengths(fit$communities) > 0)
}

as_universe <- function(universe, vertices) {
  if (is.null(universe)) {
    return(seq_len(vertices$n))
  }
  if (length(universe) == 0) {
    refuse("vertex", "{.arg universe} is empty. Leave it out to consider every vertex.")
  }
  as_vertex_sets(list(universe), vertices, "universe", is_list = FALSE, skips_unknown = TRUE)[[1]]
}

profile_variable <- function(members, values) {
  members <- members[!is.na(values), , drop = FALSE]
  values <- values[!is.na(values)]
  if (!is.factor(values)) {
    return(profile_ranks(members, values))
  }
  values <- droplevels(values)
  held <- indicator(split(seq_along(values), values), length(values))
  profile_levels(members, held, levels(values))
}

max_profile_rows <- 1e6

# `members` and `held` have a row for each vertex, and a column for each community or level.
profile_levels <- function(members, held, levels) {
  counts <- Matrix::crossprod(held, members)
  n_tests <- as.double(ncol(held)) * sum(Matrix::colSums(members) > 0)
  cells <- if (prod(dim(counts)) > max_profile_rows) {
    Matrix::summary(counts)
  } else {
    list(i = c(.row(dim(counts))), j = c(.col(dim(counts))), x = as.vector(counts))
  }
  size <- unname(Matrix::colSums(members))[cells$j]
  total <- unname(Matrix::colSums(held))[cells$i]
  rows <- data.frame(
    community = cells$j, level = levels[cells$i], n = as.integer(cells$x),
    expected = size * total / nrow(members),
    p_value = stats::phyper(cells$x - 1, total, nrow(members) - total, size, lower.tail = FALSE)
  )
  list(rows = rows, levels = levels, n_unlisted = max(n_tests - nrow(rows), 0))
}

# As wilcox.test() with its defaults, for all communities at once.
profile_ranks <- function(members, values) {
  sum_of <- \(x) as.vector(Matrix::crossprod(members, x))
  n <- unname(Matrix::colSums(members))
  total <- length(values)
  n_pairs <- n * (total - n)
  ranks <- rank(values)
  w <- sum_of(ranks) - n * (n + 1) / 2
  ties <- as.double(rle(sort(ranks))$lengths)
  variance <- n_pairs / 12 * (total + 1 - sum(ties^3 - ties) / (total * (total - 1)))
  p <- 2 * stats::pnorm(-pmax(abs(w - n_pairs / 2) - 0.5, 0) / sqrt(pmax(variance, 0)))
  exact <- which(n_pairs > 0 & pmax(n, total - n) < 50 & all(ties == 1))
  p[exact] <- pmin(2 * stats::pwilcox(pmin(w, n_pairs - w)[exact], n[exact], total - n[exact]), 1)
  known <- \(x) replace(x, is.nan(x), NA)
  list(n_unlisted = 0, rows = data.frame(
    community = seq_along(n), level = rep(NA_character_, length(n)), n = as.integer(n),
    expected = rep(NA_real_, length(n)), p_value = known(p),
    mean = known(sum_of(values) / n), above = known(w / n_pairs)
  ))
}

# From a table for each variable. Only the communities that are `is_listed` get rows.
new_profile <- function(tables, is_listed) {
  rows <- lapply(tables, `[[`, "rows")
  column <- function(name) {
    unlist(lapply(rows, \(x) x[[name]] %||% rep(NA_real_, nrow(x))), use.names = FALSE)
  }
  columns <- unique(unlist(lapply(rows, names)))
  table <- tibble::as_tibble(lapply(rlang::set_names(columns), column))
  table <- tibble::add_column(table, variable = rep(names(rows), vapply(rows, nrow, 0)), .after = 1)
  table <- table[is_listed[table$community], ]
  n_tests <- sum(!is.na(table$p_value), vapply(tables, `[[`, 0, "n_unlisted"))
  adjusted <- stats::p.adjust(table$p_value, "BH", n_tests)
  table <- tibble::add_column(table, p_adjusted = adjusted, .after = "p_value")
  tibble::new_tibble(
    table[order(table$p_value, table$community), ],
    variables = lapply(tables, `[[`, "levels"), class = "essc_profile"
  )
}
