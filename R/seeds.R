# The `seeds` argument.

check_seeds <- function(seeds) {
  schedules <- c("auto", "paper", "all")
  if (is_set_list(seeds) || inherits(seeds, c("essc", "communities"))) {
    return("given")
  }
  if (!(rlang::is_string(seeds) && seeds %in% schedules)) {
    refuse("argument", c(
      "{.arg seeds} must be {or_list(schedules)}, or a list of vertex sets, not {describe(seeds)}.",
      i = "Put a single set in a list, as in {.code seeds = list(1:10)}."
    ))
  }
  seeds
}

# The sets that searches start from.
seed_sets <- function(seeds, network) {
  if (inherits(seeds, "essc") && !is_same_graph(as_current(seeds), network)) {
    Filter(length, carry_over(seeds$communities, fitted_places(seeds, network, "`seeds`")))
  } else {
    as_cover(seeds, network, "seeds")$sets
  }
}
