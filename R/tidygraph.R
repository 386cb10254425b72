#' Find communities inside a tidygraph pipeline
#'
#' Runs [essc()] on the graph in hand, like tidygraph's own `group_*()`
#' functions. Use it wherever those work: in a verb with the nodes active, after
#' `morph()`, in `with_graph()`, or in ggraph's aesthetics.
#'
#' As in tidygraph, weights are used only when given, and may be any expression of
#' the edge columns. Give most weights as `strengths`. Unlike there, the background
#' is `NA`, and communities are numbered by their size with the overlap included.
#'
#' @inheritParams essc
#' @param weights,strengths The edges' counts or strengths, as in [essc()]. They may name an edge
#'   column without quotes.
#' @param ... Passed to [essc()], as `scoring` is.
#'   `evidence = "likely"` leaves the fewest nodes out.
#' @return Each node's community, and `NA` for the background.
#' @export
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' set.seed(1)
#' essc_sample_lfr(400, 30, mu = 0.2, background_share = 0.2) |>
#'   tidygraph::as_tbl_graph() |>
#'   tidygraph::mutate(community = group_essc())
group_essc <- function(alpha = 0.05, ..., weights = NULL, strengths = NULL) {
  need_packages("tidygraph")
  g <- tryCatch(tidygraph::.G(), error = \(error) NULL)
  if (is.null(g) || !(tidygraph::active(g) == "nodes" || tidygraph::.graph_context$free())) {
    refuse("argument", c(
      "{.fn group_essc} works only inside a tidygraph verb, with the nodes active.",
      i = "Use {.code activate(g, nodes) |> mutate(community = group_essc())}, or {.fn essc}."
    ))
  }
  weights <- rlang::eval_tidy(rlang::enquo(weights), tidygraph::.E())
  strengths <- rlang::eval_tidy(rlang::enquo(strengths), tidygraph::.E())
  membership <- unname(essc(g, alpha, ..., weights = weights, strengths = strengths)$membership)
  # tidygraph's focus() limits a verb to some of the nodes.
  if (inherits(g, "focused_tbl_graph")) {
    g <- igraph::set_vertex_attr(g, ".essc", value = membership)
    membership <- tibble::as_tibble(g, active = "nodes")$.essc
  }
  membership
}
