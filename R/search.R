#' Follow one search
#'
#' Starts from a vertex or a set, and updates it until it recurs. Use it to ask
#' what community lies around some vertices of interest, or to see the method at
#' work.
#'
#' @inheritParams essc
#' @param seed Vertex positions, names or an igraph vertex sequence. A single
#'   vertex stands for itself and its neighbours. Names that the network lacks are left out, with
#'   a message.
#' @param x A result of `essc_search()`.
#' @return A list of class `essc_search`.
#' * `community`: the sorted positions of the vertices found, named where the
#'   network has names. After a cycle, those common to all its sets.
#' * `sizes`: the size of the seed, then of the set after each update.
#' * `status`: how the search ended: at a `"fixed point"`, in a `"cycle"`,
#'   `"empty"`, or `"abandoned"` after 1,000 updates.
#' * `log10_e_value`: the test of the result as a whole, as in [essc_test()].
#' * `alpha`.
#' * `reason`: why [essc()] would not report the result, as in [essc_test()]; `NA`
#'   if it would, or if there is none.
#' * `seed`: the vertices given, and `n_kept`: how many of them are in the community. A search that
#'   lost most of them says so.
#' * `senders` and `receivers`, with `directed = TRUE`. `sizes` then counts both.
#' * `p_values`: those of the community's members.
#'
#' `tidy()` has a row for each `vertex` of the community or the seed. It says whether the vertex is
#' a `member` and whether it was a `seed`, and gives a member's `p_value`.
#' @export
#' @examples
#' set.seed(1)
#' g <- essc_sample_embedded(500, 30, share = 0.1)
#' found <- essc_search(g, seed = g$truth[[1]][1:10])
#' found
#' tidy(found)
essc_search <- function(g, seed, alpha = 0.05, ..., null = c("binomial", "poisson"), weights = NULL,
                        strengths = NULL, scoring = c("rank", "adaptive"), directed = FALSE,
                        ends = NULL, threads = getOption("essc.threads", 2L),
                        progress = interactive()) {
  check_no_dots(...)
  alpha <- check_alpha(alpha)
  null <- check_null(null)
  runner <- new_runner(threads, progress)
  if (missing(seed) || length(seed) == 0) {
    refuse("vertex", "{.arg seed} is empty. Give a vertex, or a set of them, to start from.")
  }
  weighting <- with_direction(new_weighting(weights, strengths, scoring), directed)
  network <- local_network(g, weighting, runner, ends)
  seed <- as_vertex_sets(list(seed), network, "seed", FALSE, skips_unknown = TRUE)[[1]]
  report_doubts(network, pack_sets(list()), runner)
  choose_scoring(network, NULL, alpha, null, runner)
  start <- core_sets(list(sets = list(seed)), network)$members
  result <- run_rust(rs_search, network$pointer, start, alpha, null, runner = runner)
  if (directed) result$found <- fold_communities(result$found, network)
  roles <- lapply(result$found$roles[c("senders", "receivers")], \(x) c(x, list(integer()))[[1]])
  n_kept <- sum(seed %in% result$found$members)
  if (length(result$found$members) > 0) note_lost_seeds(n_kept, length(seed))
  structure(
    c(list(
      community = name_positions(result$found$members, network),
      sizes = result$sizes,
      status = result$end,
      log10_e_value = result$found$statistics$log10_e_value[1],
      alpha = alpha,
      reason = reasons[result$verdict[1]],
      seed = name_positions(seed, network),
      n_kept = n_kept,
      p_values = `names<-`(exp(result$found$log_p), network$names[result$found$members])
    ), roles),
    class = "essc_search"
  )
}

#' @rdname essc_search
#' @export
tidy.essc_search <- function(x, ...) {
  warn_unused(...)
  vertices <- c(x$community, x$seed[!x$seed %in% x$community])
  tibble::tibble(
    vertex = names(vertices) %||% vertices,
    member = vertices %in% x$community,
    seed = vertices %in% x$seed,
    p_value = as.double(x$p_values)[seq_along(vertices)],
    role = if (!is.null(x[["senders"]])) {
      role_names(vertices %in% x$senders, vertices %in% x$receivers)
    }
  )
}

#' @export
print.essc_search <- function(x, ...) {
  found <- count_of(length(x$community), "vertex", "vertices")
  sizes <- x$sizes
  if (length(sizes) > 10) sizes <- c(sizes[1:5], "...", utils::tail(sizes, 4))
  writeLines(c(
    paste0(
      "ESSC search at alpha = ", format(x$alpha), ": ",
      switch(x$status,
        "fixed point" = paste("a fixed point of", found),
        cycle = paste("a cycle whose sets share", found),
        empty = "ended empty",
        abandoned = "abandoned"
      ),
      " after ", count_of(length(x$sizes) - 1, "update")
    ),
    paste0("  Sizes:         ", paste(sizes, collapse = " > ")),
    if (!is.null(x[["seed"]])) {
      paste0("  Seeds:         ", describe_kept(x$n_kept, length(x$seed)))
    },
    if (length(x$community) > 0) {
      paste0(
        "  log10 E-value: ", sprintf("%.1f", x$log10_e_value),
        if (x$log10_e_value > log10(x$alpha)) " (not significant as a whole)",
        if (identical(x$reason, "remainder")) " (but no denser inside than outward)",
        if (identical(x$reason, "mutual")) " (but only through arcs that are returned)"
      )
    }
  ))
  invisible(x)
}
