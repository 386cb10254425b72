# Other settings that find something where a fit found nothing, so that print() suggests only
# what helps. The core has already tried `evidence = "group"` from the same seeds.

with_alternative <- function(fit, network, runner) {
  if (length(fit$communities) == 0 && is.null(fit$alternative) && fit$settings$seeds != "auto") {
    fit["alternative"] <- list(try_change(list(seeds = "auto"), fit$settings, network, runner))
  }
  fit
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
