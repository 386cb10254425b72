# What a user asks a picture to show: some of the communities, and values in place of their colours.

# A fit in which only these `communities` have members. The others keep their numbers.
view_of <- function(fit, communities) {
  if (is.null(communities)) {
    return(fit)
  }
  n <- length(fit$communities)
  if (!is.numeric(communities) || length(communities) == 0 || !all(communities %in% seq_len(n))) {
    refuse("argument", c(
      "{.arg communities} must be numbers of the fit's communities, of which there are {big(n)}.",
      i = "{.fn tidy} lists them."
    ))
  }
  is_out <- !seq_len(n) %in% communities
  fit$all_communities <- fit$communities
  emptied <- \(sets) replace(sets, is_out, lapply(sets[is_out], `[`, 0))
  fields <- c("communities", "core", "probability", "senders", "receivers")
  fields <- intersect(fields, names(Filter(length, fit)))
  fit[fields] <- lapply(fit[fields], emptied)
  if (is_directed(fit)) fit$role_p_values <- lapply(fit$role_p_values, emptied)
  fit$statistics$size[is_out] <- 0L
  held <- memberships(fit)
  moved <- which(is_out[fit$membership])
  fit$membership[moved] <- held$community[match(moved, held$vertex)]
  fit
}

vertices_in_view <- function(fit) {
  if (is.null(fit$all_communities)) seq_along(fit$membership) else which(!is.na(fit$membership))
}

# The `values`, in the network's order, and the `title` of their legend.
as_colouring <- function(colour, g, network) {
  if (is.null(colour)) {
    return(NULL)
  }
  is_attribute <- rlang::is_string(colour) && igraph::is_igraph(g) &&
    colour %in% igraph::vertex_attr_names(g)
  values <- if (is_attribute) igraph::vertex_attr(g, colour) else colour
  if (!rlang::is_atomic(values) || length(values) != network$n) {
    refuse("argument", c(
      "{.arg colour} must have a value for each of the {count_of(network$n, 'vertex', 'vertices')},
       not {describe(values)}.",
      i = "Give a vector, or the name of a vertex attribute of an igraph."
    ))
  }
  values <- unname(in_vertex_order(values, names(values), network, "colour"))
  known <- unique(values[!is.na(values)])
  are_colours <- is.character(values) &&
    all(known %in% grDevices::colours() | grepl("^#([[:xdigit:]]{2}){3,4}$", known))
  if (!are_colours) values <- if (is.numeric(values)) as.double(values) else factor(values)
  list(values = values, title = if (is_attribute) colour)
}
