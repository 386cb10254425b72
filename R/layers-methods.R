# The print and the tables of communities over layers.

#' @rdname essc_layers
#' @export
print.essc_layers <- function(x, ...) {
  result <- as_current(x)
  about <- layers_summary(result)
  heading <- paste0(
    "ESSC layers: ", count_of(about$n_vertices, "vertex", "vertices"), ", ",
    count_of(about$n_layers, if (about$ordered) "ordered layer" else "unordered layer"), ", ",
    format_settings(result$settings)
  )
  writeLines(c(wrap_heading(heading), if (about$n_communities == 0) {
    c("No communities: every vertex is background.", paragraphs(explain_no_layers(result)))
  } else {
    c(
      paste(
        count_of(about$n_communities, "community", "communities"), "in",
        count_of(about$n_phases, "phase")
      ),
      describe_phases(result),
      if (about$ordered) paste("Events:", describe_events(result$events$event))
    )
  }))
  invisible(x)
}

explain_no_layers <- function(x) {
  uses_ranks <- !isFALSE(x$settings$strengths) && x$settings$scoring == "rank"
  c(
    "No set of layers that was tried has a group denser than chance would explain.",
    if (uses_ranks && is.null(x$settings[["doubt"]])) {
      "Where most edges are noise or vertices differ in size, scoring = \"adaptive\" may find more."
    }
  )
}

describe_phases <- function(x, most = 8) {
  layers <- split(names(x$phase), x$phase)
  span <- function(names) {
    if (x$settings$ordered && length(names) > 1) {
      paste(names[1], "to", names[length(names)])
    } else {
      toString(names, width = 45)
    }
  }
  counts <- vapply(lengths(x$numbers), count_of, "", "community", "communities")
  shown <- seq_len(if (length(layers) > most) most - 1 else length(layers))
  c(
    paste0("  ", shown, ": ", format(vapply(layers[shown], span, "")), "  ", counts[shown]),
    if (length(layers) > most) paste("  and", length(layers) - length(shown), "more")
  )
}

describe_events <- function(events) {
  counts <- table(factor(events, c("birth", "end", "split", "merger")))
  counts <- counts[counts > 0]
  if (length(counts) == 0) "none" else toString(mapply(count_of, counts, names(counts)))
}

layers_summary <- function(x) {
  list(
    n_vertices = nrow(x$membership), n_layers = length(x$layers), ordered = x$settings$ordered,
    n_phases = length(x$fits),
    n_communities = length(unique(x$statistics$community[x$statistics$active])),
    n_events = nrow(x$events),
    background_share = background_share(x, seq_along(x$layers))
  )
}

# Among the vertices that have an edge in each of these layers.
background_share <- function(x, layers) {
  is_present <- x$degree[, layers] > 0
  if (any(is_present)) mean(is.na(x$membership[, layers][is_present])) else NA_real_
}

#' @rdname essc_layers
#' @export
tidy.essc_layers <- function(x, ..., type = c("communities", "events")) {
  warn_unused(...)
  x <- as_current(x)
  if (check_choice(type, c("communities", "events")) == "communities") {
    return(tibble::as_tibble(x$statistics))
  }
  events <- tibble::as_tibble(x$events)
  events$parts <- lapply(strsplit(events$parts, ", ", fixed = TRUE), as.integer)
  events
}

#' @rdname essc_layers
#' @export
augment.essc_layers <- function(x, ...) {
  warn_unused(...)
  x <- as_current(x)
  n <- nrow(x$membership)
  tibble::tibble(
    vertex = rep(rownames(x$membership) %||% seq_len(n), length(x$layers)),
    layer = rep(x$layers, each = n), phase = rep(unname(x$phase), each = n),
    degree = c(x$degree), community = c(x$membership)
  )
}

#' @rdname essc_layers
#' @export
glance.essc_layers <- function(x, ...) {
  warn_unused(...)
  tibble::as_tibble(layers_summary(as_current(x)))
}

#' @rdname essc_layers
#' @export
summary.essc_layers <- function(object, ...) {
  warn_unused(...)
  x <- as_current(object)
  of_phases <- unname(split(seq_along(x$layers), x$phase))
  layer_at <- \(pick) x$layers[vapply(of_phases, pick, integer(1))]
  data.frame(
    phase = seq_along(of_phases), n_layers = lengths(of_phases),
    first_layer = layer_at(min), last_layer = layer_at(max),
    n_vertices = vapply(x$fits, \(fit) sum(fit$degree > 0), integer(1)),
    n_communities = lengths(x$numbers),
    background_share = vapply(of_phases, background_share, 0, x = x)
  )
}

#' @rdname essc_layers
#' @export
as.data.frame.essc_layers <- function(x, row.names = NULL, # nolint: object_name.
                                      optional = FALSE, ...) {
  warn_unused(...)
  table <- augment.essc_layers(x)
  as.data.frame(table[!is.na(table$community), c("vertex", "layer", "phase", "community")])
}
