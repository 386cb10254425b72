#' Find communities over time, or over kinds of tie
#'
#' Takes networks on the same vertices, and lets the data say which of them share their
#' communities. Those layers are a *phase*, and are fitted together, so communities show even
#' where each layer alone is too sparse. A community keeps its number from phase to phase.
#' There is no coupling to choose. Noise seldom gives a community, even if its ties persist.
#'
#' A phase's layers are added up as `strengths`, and fitted with `evidence = "likely"`. Ordered
#' layers form runs, and single vertices may change community inside one. A community is
#' *active* in a layer if it is significant in that layer alone, at `alpha` over the phase's
#' communities and layers. See `vignette("layers", package = "essc")`.
#'
#' @inheritParams essc
#' @param g A data frame of edges or a graph, with `layer`; or a list of networks, in any form
#'   that [essc()] reads, whose vertices are matched by name; or an array of vertices by vertices by
#'   layers. Vertices may come and go.
#' @param layer The name of a column or edge attribute, or a value for each edge. A factor's
#'   unused levels are empty layers. Bin time stamps first, as with `cut(time, "week")`. A list
#'   needs none, and its names name the layers.
#' @param ordered Whether the layers follow each other. By default numbers, dates, factors and
#'   lists do, and text does not. Text that is numbers, dates, or English names of months or days is
#'   put in its true order, and so is a factor whose levels are only sorted. An order that is a
#'   guess, or against the calendar, is said. Unordered layers are slower when there are dozens.
#' @param strengths Edge weights: `TRUE`, the name of an attribute or column, or a vector. Without
#'   them, a pair counts once in each layer that joins it.
#' @param weights Whether to mention weights that are set aside: `NA` does not. Counts go in
#'   `strengths` here.
#' @param scoring How the sums over a phase's layers are used, as in [essc()].
#' @param resolution,max_overlap How readily each phase's communities merge, and how much they may
#'   overlap, as in [essc()].
#' @param x,object A result of `essc_layers()`.
#' @param type What the rows of `tidy()` are.
#' @param row.names,optional Not used.
#' @return A list of class `essc_layers`, which can be stored with [saveRDS()].
#' * `membership`: an integer matrix of vertices by layers. It is `NA` where a vertex is
#'   background or has no edge, or its community is not active.
#' * `phase`: each layer's phase.
#' * `fits`: a fit like that of [essc()] for each phase, on the vertices that have an edge in it.
#' * `numbers`: for each fit, its communities' numbers in `membership`.
#' * `events`: for ordered layers, a row for each `"birth"`, `"end"`, `"split"` and `"merger"`,
#'   with the first `layer` after it. `community` is the one that is born, ends, splits or comes
#'   of the merger, and `parts` lists, as text, what it split into or was made from. A community
#'   that is inactive for a while does not end.
#' * `layers`: the layers' values, in order.
#' * `settings`: the arguments used. The other fields are for essc's own use.
#'
#' The result has the same tables as a fit:
#' * `tidy()` has a row for each community of a phase in each of its layers: `layer`, `phase`,
#'   `community`, the `size` that has an edge there, `edges` inside, `expected_edges`,
#'   `log10_p_value` in that layer alone, and whether it is `active`. With `type = "events"` it
#'   gives the events, with `parts` as a list of community numbers.
#' * `glance()` has one row, with the numbers of vertices, layers, phases, communities and events.
#' * `augment()` has a row for each vertex in each layer, with its `degree` and `community`.
#' * `summary()` has a row for each phase: its layers, vertices and communities, and the
#'   `background_share` of the vertices that have an edge in a layer.
#' * `as.data.frame()` has a row for each membership: `vertex`, `layer`, `phase` and `community`.
#'
#' `plot()` draws each layer as a stack of its communities, with ribbons for the vertices that go
#' from one to the next. [ggplot2::autoplot()] returns that plot undrawn.
#' @seealso [predict.essc()] to carry one fit over to later data, and [essc_sample_layers()].
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_layers(300, 12, "events", n_layers = 8, size = 50)
#' result <- essc_layers(g, "layer")
#' result
#' tidy(result, type = "events")
#' plot(result)
essc_layers <- function(g, layer = NULL, alpha = 0.05, ..., ordered = NULL, resolution = 1,
                        null = c("binomial", "poisson"), weights = NULL, strengths = NULL,
                        scoring = c("rank", "adaptive"), max_overlap = 0.5, ends = NULL,
                        threads = getOption("essc.threads", 2L), progress = interactive()) {
  check_no_dots(...)
  check_given("g")
  alpha <- check_alpha(alpha)
  if (is_asked(weights)) {
    refuse("weights", c(
      "Layers cannot be counted: ties that persist would turn noise into communities.",
      i = "Give {.arg weights} as {.arg strengths} instead."
    ))
  }
  weighting <- new_weighting(weights, strengths)
  stacking <- new_weighting(strengths = weighting$value %||% TRUE, scoring = scoring)
  settings <- new_settings("auto", "likely", resolution, null, stacking, max_overlap)
  runner <- new_runner(threads, progress)
  input <- read_layers(g, layer, weighting, ordered, ends)
  result <- run_rust(rs_layers, input, alpha, settings, runner = runner)
  doubt <- input$report(result$repeats)
  if (is.null(doubt)) note_near_points(lapply(result$phases, `[[`, "fit"))
  fits <- lapply(result$phases, phase_as_fit, input, alpha, settings)
  settings$strengths <- if (input$has_strengths) settings$strengths else FALSE
  settings$doubt <- doubt
  new_layers(result, input, fits, c(list(alpha = alpha), settings, ordered = input$is_ordered))
}

phase_as_fit <- function(phase, input, alpha, settings) {
  vertices <- phase$vertices
  network <- c(phase$outline, list(
    n = length(vertices), names = if (length(vertices) > 0) input$names[vertices],
    side = input$side[vertices]
  ))
  as_fit(phase$fit, network, alpha, settings)
}

# A plain list that users store. A change to its fields needs a new format; see formats.R.
new_layers <- function(result, input, fits, settings) {
  layers <- input$layers
  names <- as.character(as_vertex_names(layers))
  as_matrix <- \(cells) matrix(cells, input$n, length(layers), dimnames = list(input$names, names))
  of_phases <- lapply(result$phases, `[[`, "layers")
  phase <- rep(seq_along(of_phases), lengths(of_phases))[order(unlist(of_phases))]
  events <- result$events
  showings <- result$showings
  structure(class = "essc_layers", list(
    membership = as_matrix(result$membership),
    phase = rlang::set_names(phase, names),
    fits = fits,
    numbers = lapply(result$phases, `[[`, "numbers"),
    events = list2DF(list(
      layer = layers[events$layer], event = events$changes[events$change],
      community = events$community,
      parts = vapply(unpack_sets(events$parts, events$n_parts), toString, character(1))
    )),
    layers = layers,
    statistics = list2DF(c(
      list(layer = layers[showings$layer], phase = phase[showings$layer]),
      showings[c("community", "size", "edges", "expected_edges")],
      list(log10_p_value = showings$log_p / log(10), active = showings$active == 1)
    )),
    degree = as_matrix(result$degree),
    settings = settings,
    format_version = current_formats[["essc_layers"]]
  ))
}
