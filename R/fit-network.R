# Reading the network behind a fit again.

# Without the messages and warnings that fitting has already given. Its `fit` has the vertices in
# the network's order.
local_fitted_network <- function(fit, g, weighting, arg, ends = NULL, env = parent.frame()) {
  if (missing(g) || is.null(g)) {
    refuse("input", "{.arg g} is missing. A fit holds no copy of its network, so give it again.")
  }
  network <- silently(local_network(g, weighting, ends = ends %||% fitted_ends(fit, g), env = env))
  network$fit <- in_network_order(fit, network)
  check_same_graph(network$fit, network, arg)
  network
}

# The fit's `ends`, if `g` still has those columns. The network may now come in another form.
fitted_ends <- function(fit, g) {
  ends <- fit$settings[["ends"]]
  if (is.null(ends) || missing(g) || !is_table_form(g) || (is.matrix(g) && nrow(g) == ncol(g))) {
    return(NULL)
  }
  tryCatch(match_ends(ends, rlang::names2(as_table(g[0, , drop = FALSE]))), essc_error = \(e) NULL)
}

silently <- function(code) {
  suppressWarnings(suppressMessages(code, "essc_message"), "essc_warning")
}

# As far as the fit keeps it: values given as a vector are left out.
kept_weighting <- function(fit) {
  check_of_network(fit)
  with_direction(new_weighting(fit$settings$weights, fit$settings$strengths), is_directed(fit))
}

# The weighting that a fit was made with, unless the user gives another.
fitted_weighting <- function(fit, weights, strengths, scoring = NULL) {
  check_of_network(fit)
  if (!is.null(weights %||% strengths)) {
    own <- if (is_asked(strengths)) fit$settings$scoring else "rank"
    return(with_direction(new_weighting(weights, strengths, scoring %||% own), is_directed(fit)))
  }
  settings <- fit$settings
  lost <- is.na(settings[c("weights", "strengths")]) & c(settings$counts, TRUE)
  if (any(lost)) {
    refuse("weights", c(
      "The fit was made with a vector of {.arg {names(which(lost))}}, which it does not keep.",
      i = "Give the same {.arg {names(which(lost))}} again."
    ))
  }
  weighting <- new_weighting(settings$weights, settings$strengths, scoring %||% settings$scoring)
  with_direction(weighting, is_directed(fit))
}

# From now on, sets in `network` are tested on the strengths as an adaptive fit used them.
use_scoring <- function(network, scoring, runner = new_runner()) {
  if (network$is_adaptive && !is.null(scoring)) {
    run_rust(rs_adapt, network$pointer, scoring$adjusted, scoring$share, runner = runner)
  }
}

# Sets that come from no adaptive fit are tested as the network's own fit would test them. Returns
# that scoring.
choose_scoring <- function(network, fit, alpha, null, runner) {
  if (network$is_adaptive && is.null(fit$scoring)) {
    weighting <- with_direction(new_weighting(NULL, TRUE, "adaptive"), !is.null(network$senders))
    settings <- new_settings("auto", "likely", 1, null, weighting, 0.5)
    fit <- extract(network, alpha, "auto", settings, runner, may_search = FALSE)[[1]]
  }
  use_scoring(network, fit$scoring, runner)
  if (network$is_adaptive) fit$scoring
}

check_same_values <- function(fit, network) {
  if (identical(fit$degree, network$degree) && fit$graph$scores %in% network$known_scores) {
    return(invisible())
  }
  refuse("mismatch", if (isFALSE(fit$settings$strengths)) {
    c(
      "The fit counted edges, and {.arg g} does not have the same counts.",
      i = "Use the network that was fitted, or give {.arg weights} to say what to count."
    )
  } else {
    c(
      "The fit used strengths, and {.arg g} does not have the same strengths.",
      i = "Use the network that was fitted, or give {.arg strengths} to say what to use."
    )
  })
}
