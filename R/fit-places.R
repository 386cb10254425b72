# A fit's vertices in a network that may have changed.

# Where each of a fit's vertices is in `network`, or NA.
fitted_places <- function(fit, network, what) {
  own <- names(fit$membership)
  other <- network[["names"]]
  if (is_same_graph(fit, network) && (is.null(own) || is.null(other) || identical(own, other))) {
    return(seq_len(network$n))
  }
  places <- match(own, other, incomparables = NA)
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
  places
}

carry_over <- function(sets, places) {
  lapply(sets, \(set) sort(places[set]))
}
