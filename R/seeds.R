# The `seeds` argument.

check_seeds <- function(seeds) {
  schedules <- c("auto", "paper", "all")
  is_fitted <- inherits(seeds, c("essc", "communities"))
  if (is_fitted || is_set_list(seeds) || is_membership_table(seeds) || is_indicator(seeds)) {
    return("given")
  }
  if (!(rlang::is_string(seeds) && seeds %in% schedules)) {
    refuse("argument", c(
      "{.arg seeds} must be {or_list(schedules)}, or a list of vertex sets, not {describe(seeds)}.",
      i = "Put a single set in a list, as in {.code seeds = list(1:10)}.",
      i = "To search around each of some vertices, give {.code seeds = as.list(vertices)}."
    ))
  }
  seeds
}

# The sets that searches start from.
seed_sets <- function(seeds, network) {
  if (inherits(seeds, "essc") && !is_same_graph(as_current(seeds), network)) {
    Filter(length, carry_over(seeds$communities, fitted_places(seeds, network, "`seeds`")))
  } else {
    as_cover(seeds, network, "seeds", skips_unknown = TRUE)$sets
  }
}

# For each vertex, whether it is in a seed that the fit was given. NULL if there were none.
is_seed <- function(fit) {
  if (!is.null(fit[["seeds"]])) seq_along(fit$membership) %in% unlist(fit$seeds)
}

n_seeds <- function(fit) {
  held <- memberships(fit)
  if (!is.null(fit[["seeds"]])) {
    tabulate(held$community[is_seed(fit)[held$vertex]], length(fit$communities))
  }
}

describe_seeds <- function(fit) {
  if (!is.null(fit[["seeds"]])) {
    holders <- which(n_seeds(fit) > 0)
    where <- if (length(holders) == 1) ", in community " else ", in communities "
    paste0(
      "  Seeds:      ", describe_kept(n_seeds_kept(fit), sum(is_seed(fit))),
      if (length(holders) > 0) paste0(where, first_few(holders, 6))
    )
  }
}

n_seeds_kept <- function(fit) {
  sum(is_seed(fit) & !is.na(fit$membership))
}

describe_kept <- function(n_kept, n_seeds) {
  lost <- if (2 * n_kept < n_seeds) paste0(" (", big(n_seeds - n_kept), " lost)")
  paste0(big(n_kept), " of ", big(n_seeds), " kept", lost)
}

# A search can drift away from its start, and its result then says little about the seeds.
note_lost_seeds <- function(n_kept, n_seeds) {
  if (2 * n_kept < n_seeds) {
    notify("lost_seeds", c(
      if (n_seeds == 1) {
        "The search lost its only seed: that vertex is not in what was found."
      } else {
        "The search lost most of its seeds: {big(n_kept)} of {big(n_seeds)} are in what was found."
      },
      i = "A seed is only a start, and stays only if it has the evidence that any member needs."
    ))
  }
}
