# The formats of what users store. Every function that takes one passes it
# through as_current() first.

with_rank_scoring <- function(x) {
  x$settings <- append(x$settings, list(scoring = "rank"), match("strengths", names(x$settings)))
  x["scoring"] <- list(NULL)
  x
}

# `migrations$class[[k]]` turns format k into format k + 1.
migrations <- list(
  essc = list(function(fit) {
    fit$settings[c("resolution", "strengths")] <- list(1, FALSE)
    fit$graph$n_pairs <- if (fit$settings$counts) NA_real_ else fit$graph$n_edges
    fit$graph$scores <- no_scores
    fit[c("core", "side")] <- list(NULL)
    fit
  }, function(fit) {
    fit <- with_rank_scoring(fit)
    fit["gaps"] <- list(NULL)
    fit
  }),
  essc_tree = list(function(tree) {
    tree <- with_rank_scoring(tree)
    tree["alternative"] <- list(tree[["alternative"]])
    # The links between communities cannot be had without the network.
    tree["scales"] <- list(NULL)
    structure(tree[order(names(tree) == "format_version")], class = class(tree))
  }),
  essc_layers = list(),
  essc_modules = list(),
  essc_stability = list()
)

current_formats <- lengths(migrations) + 1L

as_current <- function(x) {
  class <- intersect(class(x), names(migrations))[1]
  version <- if (is.list(x)) x[["format_version"]]
  if (!rlang::is_scalar_integerish(version, finite = TRUE) || version < 1) {
    refuse("format", c(
      "This {.cls {class}} object is damaged: its {.field format_version} is {describe(version)}.",
      i = "Read it from its file again, or run {.fn {class}} again."
    ))
  }
  if (version > current_formats[[class]]) {
    refuse("format", c(
      "This {.cls {class}} object has format {version}, from a newer essc. This version reads
       formats up to {current_formats[[class]]}.",
      i = "Update essc, or run {.fn {class}} again with this version."
    ))
  }
  for (migrate in migrations[[class]][seq_along(migrations[[class]]) >= version]) x <- migrate(x)
  x$format_version <- current_formats[[class]]
  x
}
