# Vertex sets, as sorted positions in a network, of which only `n` and `names` are needed.

# With `skips_unknown`, names that the network lacks are left out, unless all are.
as_vertex_sets <- function(sets, network, arg, is_list = TRUE, skips_unknown = FALSE) {
  sets <- lapply(sets, \(set) if (is.factor(set)) as.character(set) else unclass_vs(set))
  where <- \(k) if (is_list) paste0(arg, "[[", k, "]]") else arg
  is_text <- vapply(sets, is.character, logical(1))
  bad <- which(!is_text & !vapply(sets, \(x) is.numeric(x) || is.null(x), logical(1)))[1]
  if (!is.na(bad)) {
    refuse("vertex", c(
      "{.arg {where(bad)}} must be vertex positions or names, not {.cls {class(sets[[bad]])[1]}}.",
      i = if (is.logical(sets[[bad]])) "Use {.fn which} to get the positions."
    ))
  }

  # All sets of a kind are matched at once: there may be many thousands.
  owner <- rep.int(seq_along(sets), lengths(sets))
  positions <- integer(length(owner))
  for (text in c(TRUE, FALSE)) {
    at <- which(is_text[owner] == text)
    if (length(at) == 0) next
    values <- unlist(unname(sets[is_text == text]))
    whose <- \(k) where(owner[at[k]])
    positions[at] <- if (text) {
      match_names(values, network, whose, if (skips_unknown) arg)
    } else {
      match_positions(values, network, whose)
    }
  }
  sorted <- order(owner, positions, na.last = NA)
  is_new <- diff(c(0L, owner[sorted])) != 0 | diff(c(0L, positions[sorted])) != 0
  sorted <- sorted[is_new]
  unpack_sets(positions[sorted], tabulate(owner[sorted], length(sets)))
}

unclass_vs <- function(set) {
  if (inherits(set, "igraph.vs")) rlang::set_names(as.integer(set), names(set)) else set
}

# With the argument's name in `skipping`, unknown names are NA.
match_names <- function(names, network, where, skipping = NULL) {
  positions <- match(names, network$names, incomparables = NA)
  if (anyNA(positions) && !is.null(network$names)) {
    tidied <- \(x) suppressMessages(clean_labels(x))
    again <- which(is.na(positions))
    positions[again] <- match(tidied(names[again]), tidied(network$names), incomparables = NA)
  }
  if (anyNA(positions)) report_unknown(names, is.na(positions), network, where, skipping)
  repeated <- network$names[duplicated(network$names, incomparables = NA)]
  bad <- which(network$names[positions] %in% repeated)[1]
  if (!is.na(bad)) {
    refuse("vertex", c(
      "{.arg {where(bad)}} has {describe(names[bad])}, which is the name of several vertices.",
      i = "Use positions, or make the names unique."
    ))
  }
  positions
}

report_unknown <- function(names, is_unknown, network, where, skipping) {
  if (is.null(skipping) || all(is_unknown)) {
    refuse("vertex", c(
      "{.arg {where(which.max(is_unknown))}} has {describe(names[is_unknown][1])}, which is not
       the name of a vertex.",
      x = if (length(names) > 1 && all(is_unknown)) "None of its names matches a vertex.",
      i = if (is.null(network$names)) {
        "The network has no vertex names, so use positions."
      } else {
        "The network's names look like {describe(network$names[1])}."
      }
    ))
  }
  notify("unknown_names", "Left out {big(n_distinct(names[is_unknown]))} of the
    {count_of(n_distinct(names), 'name')} in {.arg {skipping}}, which the network lacks:
    {first_few(encodeString(unique(names[is_unknown]), quote = '\"'), 5)}.")
}

match_positions <- function(positions, network, where) {
  names <- rlang::names2(positions)
  goes_by_name <- any(nzchar(names)) && any(names %in% network$names) &&
    !anyDuplicated(network$names)
  by_name <- goes_by_name & nzchar(names)
  positions <- unname(positions)
  if (goes_by_name) {
    positions[by_name] <- match_names(names[by_name], network, \(k) where(which(by_name)[k]))
  }
  bad <- which(!is_whole(positions) | positions < 1 | positions > network$n)[1]
  if (!is.na(bad)) {
    refuse("vertex", c(
      "{.arg {where(bad)}} has {describe(positions[bad])}, which is not a vertex position.",
      i = "Positions are whole numbers from 1 to {big(network$n)}. Give names and ids as text."
    ))
  }
  # Users of graph objects and matrices are used to positions.
  if (!isTRUE(network$form %in% c("graph", "matrix"))) {
    note_ids_differ(positions[!by_name], network$names, \(k) where(which(!by_name)[k]))
  }
  as.integer(positions)
}

note_ids_differ <- function(positions, ids, where) {
  spelt <- spell_whole(positions)
  k <- which(spelt != ids[positions] & spelt %in% ids)[1]
  if (!is.na(k)) {
    notify("positions", c(
      "Numbers in {.arg {where(k)}} are positions: {spelt[k]} is the vertex with id
       {describe(ids[positions[k]])}.",
      i = "To mean the id, write {describe(spelt[k])}."
    ))
  }
}
