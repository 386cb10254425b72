# From a table, a graph or a list of networks to one list of entries, each with its layer.

# `report(repeats)` says what was set aside, once the core has counted the repeats, and returns
# whether the input is in doubt.
read_layers <- function(g, layer, weighting, ordered, ends) {
  if (!is.null(ordered)) check_flag(ordered)
  if (length(dim(g)) == 3) g <- as_slices(g)
  input <- if (is_set_list(g) && !is.data.frame(g)) {
    read_listed_layers(g, layer, weighting, ordered %||% TRUE, ends)
  } else {
    read_marked_layers(g, layer, weighting, ordered, ends)
  }
  check_size(input$n, length(input$from))
  check_memory(80 * input$n * length(input$layers) + 80 * length(input$from))
  c(input, list(n_layers = length(input$layers), has_strengths = weighting$kind == "strengths"))
}

# An array of vertices by vertices by layers, or of layers first.
as_slices <- function(g) {
  along <- if (dim(g)[1] != dim(g)[2] && dim(g)[2] == dim(g)[3]) 1 else 3
  lapply(asplit(unclass(g), along), \(x) {
    if (is.null(unlist(dimnames(x)))) `dimnames<-`(x, lapply(dim(x), seq_len)) else x
  })
}

read_marked_layers <- function(g, layer, weighting, ordered, ends) {
  if (is.null(layer)) {
    refuse("argument", c(
      "{.arg layer} is missing.",
      i = "Name the column or edge attribute that holds it, or give a list of networks."
    ))
  }
  if (is.null(ends) && is_table_form(g) && any(is.data.frame(g), nrow(g) != ncol(g))) {
    # Neither the layer's column nor a copy of it can be an end.
    g <- as_table(g)
    if (rlang::is_string(layer)) layer <- g[[layer]] %||% layer
    is_layer <- vapply(g, identical, NA, layer) & !plain_names(names(g)) %in% c("from", "to")
    if (sum(!is_layer) >= 2) g <- g[!is_layer]
  }
  edges <- read_input(g, ends)
  if (edges$form == "matrix") {
    refuse("input", "A matrix holds one layer. Give a list of matrices, one for each.")
  }
  entries <- layer_entries(edges, weighting)
  values <- layer_values(edges, layer)
  ordered <- ordered %||% !any(is.character(values), is.logical(values))
  marks <- check_marks(as_layers(values, ordered), edges)
  if (rlang::is_string(layer)) edges$columns[[layer]] <- NULL
  c(
    entries, marks, edges[intersect(c("n", "names", "side"), names(edges))], is_ordered = ordered,
    report = \(repeats) report_layers(edges, weighting, entries, repeats)
  )
}

layer_entries <- function(edges, weighting) {
  values <- rep_len(read_values(edges, weighting), edges$n_entries)
  if (weighting$kind == "none") values <- as.double(values != 0)
  c(lapply(entry_ends(edges), as.integer), list(values = values))
}

layer_values <- function(edges, layer) {
  n_rows <- n_listed(edges)
  if (rlang::is_string(layer)) {
    known <- names(edges$columns)
    layer <- edges$columns[[layer]] %||% refuse("argument", c(
      "{.arg layer} is {describe(layer)}, but {.arg g} has no such edge attribute or column.",
      i = if (length(known) > 0) "It has {.val {known}}." else "Give a value for each edge."
    ))
  }
  if (inherits(layer, "POSIXlt")) layer <- as.POSIXct(layer)
  if (!rlang::is_atomic(layer) || is.complex(layer) || is.raw(layer) || length(layer) != n_rows) {
    refuse("argument", c(
      "{.arg layer} must name a column or edge attribute, or have {count_of(n_rows, 'value')}, not
       {describe(layer)}.",
      i = "Give one number, date or label for each edge, or for each row of an edge list."
    ))
  }
  unname(if (is.null(edges$rows)) layer else layer[edges$rows])
}

# Time stamps give layers of a few edges each.
check_marks <- function(marks, edges) {
  if (anyNA(marks$layer)) {
    refuse("input", c(
      "{.arg g} has no {.arg layer} at {edges$place(which.max(is.na(marks$layer)))}.",
      i = "Fill it in, or remove that edge."
    ))
  }
  if (length(marks$layers) == 0) refuse("input", "{.arg g} has no edges, so it has no layers.")
  n_used <- n_distinct(marks$layer)
  each <- length(marks$layer) / n_used
  if (n_used >= 10 && each < if (n_used > 500) max(min(edges$n / 10, 30), 10) else 3) {
    refuse("input", c(
      "{.arg layer} has {big(n_used)} values for {count_of(length(marks$layer), 'edge')}, as raw
       time stamps do.",
      i = if (is.numeric(marks$layers)) {
        "Bin them first, as in {.code layer = time %/% 3600}."
      } else {
        "Make them dates or times, and bin them, as in {.code layer = cut(time, \"week\")}."
      }
    ))
  }
  marks
}

read_listed_layers <- function(g, layer, weighting, ordered, ends) {
  check_listed(g, layer, weighting)
  if (rlang::is_dictionaryish(g)) own_order(names(g), ordered)
  each <- lapply(g, read_listed_network, ends)
  lacks_names <- \(x) x$n > 0 && (is.null(x$names) || anyNA(x$names) || anyDuplicated(x$names) > 0)
  bad <- which(vapply(each, lacks_names, NA))[1]
  if (length(g) > 1 && !is.na(bad)) {
    refuse("input", c(
      "Network {bad} of {.arg g} has no distinct vertex names to match the layers by.",
      i = "Name the vertices of each, with {.code V(x)$name} or {.fn dimnames}."
    ))
  }
  vertices <- shared_vertices(each)
  entries <- lapply(each, layer_entries, weighting)
  of_all <- function(end) {
    as.integer(unlist(Map(\(places, own) places[own[[end]]], vertices$places, entries)))
  }
  fullest <- which.max(vapply(each, `[[`, 0, "n_entries"))
  list(
    from = of_all("from"), to = of_all("to"),
    values = as.double(unlist(lapply(entries, `[[`, "values"), use.names = FALSE)),
    layers = if (rlang::is_dictionaryish(g)) names(g) else seq_along(g),
    layer = rep.int(seq_along(g), vapply(each, `[[`, 0, "n_entries")),
    n = vertices$n, names = vertices$names, side = vertices$side, is_ordered = ordered,
    report = \(repeats) report_layers(each[[fullest]], weighting, entries[[fullest]], repeats)
  )
}

# The vertices of all the networks, and the `places` of each one's own among them. They are in the
# networks' own order if those agree, and else sorted as an edge list's are.
shared_vertices <- function(each) {
  if (length(each) == 1) {
    only <- each[[1]]
    return(list(n = only$n, names = only$names, places = list(seq_len(only$n))))
  }
  keys <- lapply(each, `[[`, "names")
  used <- which(lengths(keys) > 0)
  has_sides <- length(used) > 0 && all(lengths(lapply(each[used], `[[`, "side")) > 0)
  known <- NULL
  for (k in used) {
    if (has_sides) keys[[k]] <- side_keys(keys[[k]], each[[k]]$side, known)
    known <- union(known, keys[[k]])
  }
  vertices <- if (has_sides) from_side_keys(known) else list(names = known)
  if (length(unique(keys[used])) > 1) {
    sorted <- match(sort_labels(vertices$names), vertices$names)
    known <- known[sorted]
    vertices <- lapply(vertices, `[`, sorted)
  }
  c(vertices, list(n = length(known), places = lapply(keys, match, known)))
}

check_listed <- function(g, layer, weighting) {
  if (length(g) == 0) refuse("input", "{.arg g} is an empty list. Give a network for each layer.")
  if (!is.null(layer)) {
    refuse("argument", c(
      "{.arg layer} does not apply to a list, in which each network is a layer.",
      i = "Leave it out, and name the list's elements to name the layers."
    ))
  }
  if (is.numeric(weighting$value)) {
    refuse("weights", c(
      "{.arg strengths} cannot be a vector when {.arg g} is a list.",
      i = "Use TRUE, or the name of an edge attribute or column."
    ))
  }
}

# `NULL` is an empty layer.
read_listed_network <- function(g, ends) {
  read_input(g %||% data.frame(from = character(), to = character()), if (!is.null(g)) ends)
}

report_layers <- function(edges, weighting, entries, repeats) {
  census <- list(
    loops = sum(entries$from == entries$to), unequal = 0, directed = edges$reading == "directed",
    repeats = if (edges$reading == "directed") 0 else repeats
  )
  report_reading(edges, list(census = census), weighting, entries$values)
}
