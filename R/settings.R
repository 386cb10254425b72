# The arguments that decide a result, as a fit keeps them.

new_settings <- function(seeds, evidence, resolution, null, weighting, max_overlap) {
  # A vector of values would be a copy of the graph, so it is not kept.
  value <- weighting$value
  kept <- if (isTRUE(value) || rlang::is_string(value)) value else NA
  settings <- list(
    seeds = check_seeds(seeds),
    evidence = check_choice(evidence, c("vertex", "group", "likely", "separated")),
    null = check_null(null),
    counts = weighting$kind == "weights",
    weights = if (weighting$kind == "weights") kept else NA,
    max_overlap = check_share(max_overlap),
    resolution = check_resolution(resolution),
    strengths = if (weighting$kind == "strengths") kept else FALSE,
    scoring = weighting$scoring
  )
  if (weighting$is_directed) settings$directed <- TRUE
  check_settings(settings)
}

check_settings <- function(settings) {
  if (isTRUE(settings$directed) && settings$evidence == "separated") {
    refuse("argument", c(
      "{.code evidence = \"separated\"} does not apply to {.code directed = TRUE}.",
      i = "Leave out one of the two."
    ))
  }
  if (settings$seeds == "paper" && settings$evidence != "vertex") {
    refuse("argument", c(
      "{.code {format_argument('evidence', settings$evidence)}} does not apply to
       {.code seeds = \"paper\"}.",
      i = "Leave out one of the two."
    ))
  }
  if (settings$resolution != 1 && settings$evidence != "likely") {
    refuse("argument", c(
      "{.arg resolution} applies only to {.code evidence = \"likely\"}.",
      i = "Add that, or leave out {.arg resolution}."
    ))
  }
  settings
}

check_resolution <- function(resolution) {
  check_number(resolution, "one number above 0", \(x) x > 0, "resolution")
}

format_settings <- function(settings) {
  toString(c(
    paste("alpha =", format(settings$alpha)),
    switch(settings$seeds,
      auto = NULL,
      given = if (settings$evidence == "posterior") "your groups" else "your seeds",
      format_argument("seeds", settings$seeds)
    ),
    if (!settings$evidence %in% c("vertex", "posterior")) {
      format_argument("evidence", settings$evidence)
    },
    if (settings$resolution != 1) paste("resolution =", format(settings$resolution)),
    if (settings$null != "binomial") format_argument("null", settings$null),
    if (isTRUE(settings[["directed"]])) "directed",
    if (settings$counts) "edges counted",
    if (!isFALSE(settings$strengths)) "strengths used",
    if (settings$scoring != "rank") format_argument("scoring", settings$scoring),
    if (settings$max_overlap != 0.5) paste("max_overlap =", settings$max_overlap),
    if (!is.null(settings[["depth"]])) paste("a tree cut at depth", settings$depth),
    if (!is.null(settings[["cut"]])) {
      paste("a tree cut at", toString(paste(names(settings$cut), "=", settings$cut)))
    }
  ))
}

format_argument <- function(name, value) {
  paste0(name, " = \"", value, "\"")
}

places_likely <- function(settings) {
  settings$evidence %in% c("likely", "separated")
}
