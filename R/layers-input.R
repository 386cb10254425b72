# From a table, a graph or a list of networks to one list of entries, each with its layer.

# `report(repeats)` says what was set aside, once the core has counted the repeats.
read_layers <- function(g, layer, weighting, ordered, ends) {
  is_list <- is_set_list(g) && !is.data.frame(g)
  input <- if (is_list) {
    read_listed_layers(g, layer, weighting, ends)
  } else {
    read_marked_layers(g, layer, weighting, ends)
  }
  check_size(input$n, length(input$from))
  check_memory(80 * input$n * length(input$layers) + 80 * length(input$from))
  by_default <- is_list || !(is.character(input$layers) || is.logical(input$layers))
  c(input, list(
    n_layers = length(input$layers), has_strengths = weighting$kind == "strengths",
    is_ordered = check_flag(ordered %||% by_default, "ordered")
  ))
}

read_marked_layers <- function(g, layer, weighting, ends) {
  if (is.null(layer)) {
    refuse("argument", c(
      "{.arg layer} is missing.",
      i = "Name the column or edge attribute that holds it, or give a list of networks."
    ))
  }
  if (is_table_form(g) && (is.data.frame(g) || nrow(g) != ncol(g))) g <- layer_last(g, layer, ends)
  edges <- read_input(g, ends)
  if (edges$form == "matrix") {
    refuse("input", "A matrix holds one layer. Give a list of matrices, one for each.")
  }
  entries <- layer_entries(edges, weighting)
  marks <- number_layers(layer_values(edges, layer))
  check_binned(marks, edges$n)
  if (rlang::is_string(layer)) edges$columns[[layer]] <- NULL
  c(
    entries, marks, edges[intersect(c("n", "names", "side"), names(edges))],
    report = \(repeats) report_layers(edges, weighting, entries, repeats)
  )
}

# Without `ends`, the first two columns are the ends, and the layer's is not one of them.
layer_last <- function(g, layer, ends) {
  g <- as_table(g)
  at <- if (rlang::is_string(layer) && is.null(ends)) match(layer, names(g), 0) else 0
  if (at %in% 1:2) g[c(seq_along(g)[-at], at)] else g
}

layer_entries <- function(edges, weighting) {
  values <- rep_len(read_values(edges, weighting), edges$n_entries)
  if (weighting$kind == "none") values <- as.double(values != 0)
  c(lapply(entry_ends(edges), as.integer), list(values = values))
}

layer_types <- c("logical", "integer", "double", "character")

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
  if (!typeof(layer) %in% layer_types || length(layer) != n_rows) {
    refuse("argument", c(
      "{.arg layer} must name a column or edge attribute, or have {count_of(n_rows, 'value')}, not
       {describe(layer)}.",
      i = "Give one number, date or label for each edge, or for each row of an edge list."
    ))
  }
  check_layer_values(if (is.null(edges$rows)) layer else layer[edges$rows], edges)
}

check_layer_values <- function(layer, edges) {
  if (is.character(layer)) layer <- suppressMessages(clean_labels(layer))
  bad <- which(is.na(layer) | layer %in% "")[1]
  if (!is.na(bad)) {
    refuse("input", c(
      "{.arg g} has no {.arg layer} at {edges$place(bad)}.",
      i = "Fill it in, or remove that edge."
    ))
  }
  if (length(layer) == 0 && nlevels(layer) == 0) {
    refuse("input", "{.arg g} has no edges, so it has no layers.")
  }
  unname(layer)
}

# The distinct `layers` in order, and each entry's `layer` among them.
number_layers <- function(values) {
  layers <- if (is.factor(values)) {
    factor(levels(values), levels(values), ordered = is.ordered(values))
  } else {
    unique(values)
  }
  key <- if (is.character(layers)) pad_numbers(layers) else xtfrm(layers)
  layers <- layers[order(key, method = "radix")]
  list(layers = layers, layer = match(unclass(values), unclass(layers)))
}

# So that "week 2" comes before "week 10".
pad_numbers <- function(text) {
  gsub("0*([0-9]{20})", "\\1", gsub("([0-9]+)", paste0(strrep("0", 20), "\\1"), text))
}

# Time stamps give a layer for every few edges, or hundreds in which most vertices have none.
check_binned <- function(marks, n) {
  n_used <- sum(tabulate(marks$layer) > 0)
  each <- length(marks$layer) / n_used
  if (n_used >= 10 && (each < 3 || (n_used > 500 && each < n / 2))) {
    refuse("input", c(
      "{.arg layer} has {big(n_used)} values for {count_of(length(marks$layer), 'edge')}, as raw
       time stamps do.",
      i = if (is.numeric(marks$layers)) {
        "Bin them first, as in {.code layer = time %/% 3600}."
      } else {
        "Bin them first, as in {.code layer = cut(as.POSIXct(time), \"week\")}."
      }
    ))
  }
}

read_listed_layers <- function(g, layer, weighting, ends) {
  check_listed(g, layer, weighting)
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
    n = vertices$n, names = vertices$names, side = vertices$side,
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
  doubt <- if (edges$form == "edge list") edges$doubt(uses_values = TRUE)
  if (!is.null(doubt)) {
    return(raise_doubt(doubt))
  }
  is_directed <- edges$form == "graph" && edges$reading == "directed"
  census <- list(
    loops = sum(entries$from == entries$to), unequal = 0, directed = is_directed,
    repeats = if (edges$reading == "directed") 0 else repeats
  )
  report_set_aside(edges, census, weighting)
  if (weighting$kind == "strengths") note_negatives(edges, entries$values)
}
