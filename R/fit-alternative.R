# Other settings that find something where a fit or a tree found nothing, so that print()
# suggests only what helps. The core has already tried `evidence = "group"` from the same seeds.

# `adaptive` reads the network again for adaptive scoring, if that could apply.
with_alternative <- function(fit, network, runner, adaptive) {
  if (length(fit$communities) > 0 || network$is_misread) {
    return(fit)
  }
  found <- fit$alternative
  if (is.null(found) && fit$settings$seeds != "auto") {
    found <- try_change(list(seeds = "auto"), fit$settings, network, runner)
  }
  if (!is.null(adaptive) && network$scores != no_scores) {
    change <- c(if (fit$settings$seeds != "auto") list(seeds = "auto"), scoring = "adaptive")
    other <- try_change(as.list(change), fit$settings, adaptive(runner, environment()), runner)
    found <- fewer_changes(other, found)
  }
  fit["alternative"] <- list(found)
  fit
}

fewer_changes <- function(first, second) {
  if (is.null(second) || (!is.null(first) && length(first) <= length(second))) first else second
}

read_adaptive <- function(g, weighting, ends) {
  if (weighting$kind == "strengths" && weighting$scoring == "rank") {
    weighting$scoring <- "adaptive"
    \(runner, env) silently(local_network(g, weighting, runner, ends, env))
  }
}

try_change <- function(change, settings, network, runner) {
  settings[names(change)] <- change
  alpha <- settings$alpha
  settings$alpha <- NULL
  fit <- silently(extract(network, alpha, "auto", settings, runner))[[1]]
  if (length(fit$communities) > 0) {
    c(change, n_communities = length(fit$communities))
  } else if (!is.null(fit$alternative)) {
    c(change, fit$alternative)
  }
}
