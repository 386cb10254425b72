# A fit's vertices in a network that may have changed.

# Where each of a fit's vertices is in `network`, or NA.
fitted_places <- function(fit, network, what) {
  own <- names(fit$membership)
  other <- network[["names"]]
  are_named <- length(own) > 0 && length(other) > 0
  if (is_same_graph(fit, network) && (!are_named || identical(own, other))) {
    return(seq_len(network$n))
  }
  keys <- list(own = own, other = other)
  if (all(are_named, !is.null(fit$side), !is.null(network[["side"]]))) {
    keys$own <- side_keys(own, fit$side)
    keys$other <- side_keys(other, network$side, keys$own)
  }
  places <- match(keys$own, keys$other, incomparables = NA)
  check_places(places, own, other, what)
  if (!is.null(fit$side) && is.null(network[["side"]])) check_sides_kept(fit, network, places, what)
  places
}

check_places <- function(places, own, other, what) {
  if (all(is.na(places))) {
    refuse("mismatch", c(
      "{what} is of another network, and has no vertex name in common with {.arg g}.",
      i = if (is.null(own) || is.null(other)) {
        "Vertices are matched by name, so name those of both networks."
      } else {
        "Its names look like {describe(own[1])}, and these like {describe(other[1])}."
      }
    ))
  }
  repeated <- intersect(c(own[duplicated(own)], other[duplicated(other)]), other[places])
  if (any(!is.na(repeated))) {
    refuse("vertex", c(
      "{describe(repeated[!is.na(repeated)][1])} is the name of several vertices.",
      i = "Vertices are matched by name, so make the names unique."
    ))
  }
}

# Rows and columns that were read as one kind of vertex show as loops, and edges inside a side.
check_sides_kept <- function(fit, network, places, what) {
  side <- fit$side[match(seq_len(network$n), places)]
  pairs <- run_rust(rs_pairs, network$pointer)
  is_inside <- side[pairs$from] == side[pairs$to]
  n_inside <- sum(is_inside, na.rm = TRUE)
  has_loops <- network$form == "edge list" && network$census$loops > 0
  if (!are_strays(n_inside, sum(!is.na(is_inside))) || (has_loops && n_inside > 0)) {
    refuse("mismatch", c(
      "{what} is of a two-mode network, but {.arg g} joins rows to rows or columns to columns.",
      i = "If it lists rows against columns, give {.code essc_two_mode(g, ends = )} in its place."
    ))
  }
}

carry_over <- function(sets, places) {
  lapply(sets, \(set) sort(places[set]))
}
