#' The settings of the simulation studies
#'
#' Gives a study's grid, to look at, cut down or extend for [essc_benchmark()].
#'
#' | Study | Networks | Score |
#' |---|---|---|
#' | `"null"` | 1,000 vertices, no community, mean degree 10 to 100 | share of background |
#' | `"embedded"` | one community of 1% to 30% of the vertices | Jaccard |
#' | `"background"` | LFR with half in the background, `mu` 0.1 to 0.8 | NMI |
#' | `"disjoint"` | LFR with small or big communities, `mu` 0.1 to 0.8 | NMI |
#' | `"overlap"` | the same at `mu` 0.3, with 10% to 80% in two communities | NMI |
#' | `"weighted"` | LFR with `mu` 0.5 to 0.9 and `mu_weights` 0.1 to 0.6 | NMI |
#'
#' LFR networks are those of [essc_sample_lfr()], in which a share `mu` of the
#' edges runs between communities. [essc_compare()] defines the scores.
#'
#' The first five studies are the paper's. All but the first have 2,000 vertices
#' and mean degrees 30, 40 and 50. The paper gives only the range of the embedded
#' shares, and no maximum degree, for which the samplers' defaults are used. The
#' weighted study is ours, with 2,000 vertices and mean degree 30.
#'
#' @param name The study.
#' @return A data frame with a row for each setting.
#' @export
#' @examples
#' subset(essc_study("background"), mean_degree == 40)
essc_study <- function(name = c("null", "embedded", "background", "disjoint", "overlap",
                                "weighted")) {
  name <- check_choice(name, eval(formals()$name), "study")
  grid <- \(...) expand.grid(..., KEEP.OUT.ATTRS = FALSE, stringsAsFactors = FALSE)
  degrees <- c(30, 40, 50)
  tenths <- 1:8 / 10
  lfr <- function(..., mean_degree = degrees, min_size = c(10, 20)) {
    settings <- grid(model = "lfr", n = 2000, ..., mean_degree = mean_degree, min_size = min_size)
    cbind(settings, max_size = 5 * settings$min_size)
  }
  switch(name,
    null = grid(mean_degree = 1:10 * 10, model = null_models, n = 1000)[c(2, 3, 1)],
    embedded = grid(
      model = "embedded", n = 2000, share = c(1:6, 8, 10, 15, 20, 25, 30) / 100,
      mean_degree = degrees
    ),
    background = lfr(mu = tenths, background_share = 0.5, min_size = 20),
    disjoint = lfr(mu = tenths),
    overlap = lfr(mu = 0.3, overlap_share = tenths),
    weighted = lfr(mu_weights = 1:6 / 10, mu = c(0.5, 0.7, 0.9), mean_degree = 30, min_size = 20)
  )
}

null_models <- c("erdos-renyi", "configuration")

# A study's name or a user's grid, as checked settings with a `model` column.
as_settings <- function(study) {
  if (rlang::is_string(study)) {
    return(essc_study(study))
  }
  if (!is.data.frame(study) || nrow(study) == 0) {
    refuse("argument", "{.arg study} must be a study's name or a data frame with a row for each
                        setting, not {describe(study)}.")
  }
  settings <- as.data.frame(study)
  if (is.list(settings[["sizes"]])) {
    settings$min_size <- vapply(settings$sizes, \(x) as.double(x[1]), 0)
    settings$max_size <- vapply(settings$sizes, \(x) as.double(x[2]), 0)
    settings$sizes <- NULL
  }
  implied <- c(mu = "lfr", share = "embedded")[intersect(c("mu", "share"), names(settings))]
  settings$model <- as.character(settings[["model"]] %||% c(implied, null_models)[[1]])
  for (row in seq_len(nrow(settings))) check_setting(as.list(settings[row, ]), row)
  settings
}

check_setting <- function(setting, row) {
  check_choice(setting$model, c("lfr", "embedded", null_models), "study$model")
  design <- as_design(setting)
  formal <- formals(design$sampler)
  formal <- formal[names(formal) != "..."]
  unknown <- setdiff(names(design$arguments), names(formal))
  absent <- setdiff(names(Filter(is.name, formal)), names(design$arguments))
  if (length(c(unknown, absent)) > 0) {
    refuse("argument", c(
      "Row {row} of {.arg study} does not describe a network of the model {.val {setting$model}}.",
      x = if (length(absent) > 0) "It needs {.field {absent}}.",
      x = if (length(unknown) > 0) "That model has no {.field {unknown}}."
    ))
  }
}

# How to draw and score the networks of one setting. NA stands for a default.
as_design <- function(setting) {
  arguments <- Filter(Negate(anyNA), setting)
  if (all(c("min_size", "max_size") %in% names(arguments))) {
    arguments$sizes <- c(arguments$min_size, arguments$max_size)
    arguments[c("min_size", "max_size")] <- NULL
  }
  if (!setting$model %in% null_models) arguments$model <- NULL
  design <- switch(setting$model,
    lfr = list(sampler = essc_sample_lfr, metric = "nmi"),
    embedded = list(sampler = essc_sample_embedded, metric = "jaccard"),
    list(sampler = essc_sample_null, metric = "background_share")
  )
  c(design, list(arguments = arguments))
}
