#' Print or summarise a fit
#'
#' `print()` says what was found in a few lines. With no community it says why,
#' and names a next step only if that step is known to find something.
#' It also says when the network that was read is odd or like a lattice, when many
#' vertices have too few edges to be significant, and, past the default level of
#' `evidence`, how many members are significant on their own; see [augment.essc()].
#' `summary()` gives the statistics that
#' the paper tabulates.
#'
#' @param x,object A result of [essc()].
#' @param ... Not used.
#' @return `print()` returns `x`, invisibly. `summary()` returns a data frame of
#'   one row, with the columns of [glance.essc()] and a print method.
#' @export
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' essc(karate)
#' summary(essc(karate, evidence = "group"))
print.essc <- function(x, ...) {
  fit <- as_current(x)
  body <- if (length(fit$communities) > 0) describe_found(fit) else describe_empty(fit)
  title <- if (has_probabilities(fit)) "ESSC posterior" else "ESSC fit"
  writeLines(c(print_heading(title, fit), body))
  invisible(x)
}

print_heading <- function(title, x) {
  wrap_heading(paste0(
    title, ": ", count_of(x$graph$n_vertices, "vertex", "vertices"), ", ",
    count_of(x$graph$n_edges, if (is_directed(x)) "arc" else "edge"), ", ",
    format_settings(x$settings)
  ))
}

# A line never breaks between a setting and its value.
wrap_heading <- function(heading) {
  lines <- strwrap(gsub(" = ", "~=~", heading), print_width(), exdent = 2)
  gsub("~=~", " = ", lines)
}

print_width <- function() {
  min(getOption("width"), 80)
}

paragraphs <- function(...) {
  strwrap(gsub("\\s+", " ", c(...)), print_width(), indent = 2, exdent = 2)
}

percent <- function(share) {
  sprintf("%.1f%%", 100 * share)
}

describe_found <- function(fit) {
  sizes <- community_sizes(fit)
  vertices <- function(n) {
    paste0(count_of(n, "vertex", "vertices"), " (", percent(n / fit$graph$n_vertices), ")")
  }
  n_groups <- if (is.null(fit$core)) sum(fit$statistics$status == "group") else 0
  c(
    paste0(
      count_of(length(sizes), "community", "communities"),
      if (n_groups > 0) paste0(" (", big(n_groups), " significant only as a group)")
    ),
    paste0("  Sizes:      ", format_sizes(sizes)),
    if (!is.null(fit$core)) {
      in_core <- unique(memberships(fit)$vertex[member_is_core(fit)])
      n_likely <- fit$graph$n_vertices - length(fit$background) - length(in_core)
      paste0("  Likely:     ", vertices(n_likely), " placed outside the cores")
    },
    if (has_probabilities(fit)) {
      describe_probabilities(member_probabilities(fit))
    } else if (asks_less_of_members(fit) && !"joined" %in% fit$statistics$status) {
      passing <- unique(memberships(fit)$vertex[member_is_significant(fit)])
      paste0("  Passing:    ", vertices(length(passing)), " significant on their own")
    },
    describe_gaps(fit$gaps) %||%
      paste0("  Overlap:    ", vertices(sum(n_memberships(fit) > 1)), " in more than one"),
    paste0("  Background: ", vertices(length(fit$background)), " in none"),
    describe_roles(fit),
    describe_seeds(fit),
    describe_scoring(fit$scoring),
    paragraphs(note_misread(fit) %||% c(
      note_geometric(fit), note_isolated(fit),
      if (has_sparse_background(fit)) {
        "Many have too few edges to be significant: try evidence = \"likely\"."
      }
    ))
  )
}

describe_probabilities <- function(p) {
  paste0(
    "  Doubtful:   ", big(sum(p < sure_probability)), " of ", count_of(length(p), "membership"),
    " under ", sure_probability, "; ", format(round(sum(1 - p), 1), big.mark = ","),
    " expected to be wrong"
  )
}

describe_gaps <- function(gaps) {
  if (is.null(gaps)) {
    return(NULL)
  }
  paste0("  Gaps:       ", if (nrow(gaps) == 0) {
    "no edge joins two communities"
  } else {
    depths <- paste(unique(sprintf("%.1f", range(gaps$gap))), collapse = " to ")
    paste0(depths, ", for ", count_of(nrow(gaps), "linked pair"), "; see $gaps")
  })
}

describe_scoring <- function(scoring) {
  if (!is.null(scoring)) {
    paste0(
      "  Strengths:  ",
      if (scoring$share < 1) paste0("the strongest ", 100 * scoring$share, "% of") else "all",
      " pairs, ", if (scoring$adjusted) "with the vertices' sizes divided out" else "as given"
    )
  }
}

format_sizes <- function(sizes) {
  if (length(sizes) <= 10) {
    return(paste(sizes, collapse = " "))
  }
  paste0(big(min(sizes)), " to ", big(max(sizes)), ", median ", stats::median(sizes))
}

describe_empty <- function(fit) {
  heading <- "No communities: every vertex is background."
  doubt <- note_doubt(fit)
  if (!is.null(doubt) && (is.null(fit$alternative) || !is.null(note_misread(fit)))) {
    return(c(heading, paragraphs(doubt)))
  }
  alternative <- fit$alternative
  change <- unlist(alternative[c("seeds", "scoring", "evidence")])
  c(
    heading,
    paragraphs(explain_empty(fit)),
    if (!is.null(alternative)) {
      paste0(
        "  Try ", toString(format_argument(names(change), change)), ", which finds ",
        count_of(alternative$n_communities, "community", "communities"), "."
      )
    },
    if (!is.null(alternative$evidence)) {
      "  Use evidence = \"likely\" to place every vertex that probably belongs."
    }
  )
}

explain_empty <- function(fit) {
  alternative <- fit$alternative
  why <- if (fit$graph$n_edges == 0) {
    "The network has no edges."
  } else if (!is.null(fit$settings[["cut"]]$min_size)) {
    "No linked communities of the tree, if it has any, add up to min_size."
  } else if (has_probabilities(fit) && fit$settings$seeds == "given") {
    "None of the groups that were given is denser than chance would explain."
  } else if (is.null(alternative) && is_one_population(fit)) {
    "This is one population: no group has a gap between it and the rest. For patches of it, or
     for a social network, use evidence = \"likely\"."
  } else if (is.null(alternative)) {
    "There is no evidence of communities at this alpha: no group that was tried is denser
     than chance would explain."
  } else {
    explain_alternative(alternative, fit$settings)
  }
  isolated <- note_isolated(fit)
  if (!is.null(isolated) && is.null(c(alternative$seeds, alternative$scoring))) {
    why <- "No search found a significant community among so many vertices."
  }
  c(isolated, why)
}

explain_alternative <- function(alternative, settings) {
  if (!is.null(alternative$scoring)) {
    "The order of the strengths shows nothing. That happens when most edges are noise, or when
     the strongest pairs are just the largest vertices."
  } else if (!is.null(alternative$evidence)) {
    "No search found a set in which each vertex is significant by itself. That happens when
     vertices have few edges, as in small networks, or when one group holds many of the edges.
     But some groups are denser, as a whole, than chance would explain."
  } else if (settings$seeds == "paper") {
    "The paper's schedule stops at its first empty search, which here came before any community."
  } else {
    "No search from these seeds led to a significant community."
  }
}

#' @rdname print.essc
#' @export
summary.essc <- function(object, ...) {
  warn_unused(...)
  structure(list2DF(fit_summary(as_current(object))), class = c("summary.essc", "data.frame"))
}

fit_summary <- function(fit) {
  sizes <- community_sizes(fit)
  is_member <- !is.na(fit$membership)
  average <- \(x) if (length(x) > 0) mean(x) else NA_real_
  list(
    n_communities = length(sizes),
    mean_size = average(sizes),
    sd_size = stats::sd(sizes),
    mean_memberships = average(n_memberships(fit)[is_member]),
    mean_degree_members = average(fit$degree[is_member]),
    mean_degree_background = average(fit$degree[!is_member]),
    background_share = average(!is_member)
  )
}

summary_labels <- c(
  n_communities = "Communities",
  mean_size = "Mean size",
  sd_size = "SD of size",
  mean_memberships = "Memberships per member",
  mean_degree_members = "Mean degree of members",
  mean_degree_background = "Mean degree of background",
  background_share = "Share in background"
)

#' @export
print.summary.essc <- function(x, ...) {
  # rbind() and subsetting keep the class.
  if (nrow(x) != 1 || !identical(names(x), names(summary_labels))) {
    return(NextMethod())
  }
  values <- vapply(x, format, character(1), digits = 4)
  writeLines(paste0(format(summary_labels), "  ", format(values, justify = "right")))
  invisible(x)
}
