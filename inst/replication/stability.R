# Whether a member's frequency tells right members from wrong, on the labelled networks of
# posterior.R. A labelled member is right if it has the label that best matches its community.

area_under_roc <- function(score, is_right) {
  (mean(rank(score)[is_right]) - (sum(is_right) + 1) / 2) / sum(!is_right)
}

score_stability <- function(folder) {
  g <- read_with_truth(folder) # nolint: object_usage.
  fit <- essc(g, evidence = "likely")
  members <- cbind(as.data.frame(fit), frequency = unlist(essc_stability(fit, g)$frequency))
  truth <- essc:::indicator(g$truth, igraph::vcount(g))
  is_labelled <- Matrix::rowSums(truth) > 0
  held <- essc_indicator(fit)[is_labelled, , drop = FALSE]
  shared <- as.matrix(Matrix::crossprod(held, truth[is_labelled, ]))
  jaccard <- shared / (outer(Matrix::colSums(held), lengths(g$truth), "+") - shared)
  members <- members[is_labelled[members$vertex], ]
  members$is_right <- truth[cbind(members$vertex, max.col(jaccard, "first")[members$community])] > 0
  areas <- function(rows) {
    vapply(list(frequency = rows$frequency, p = -rows$p_value), area_under_roc, 0, rows$is_right)
  }
  is_matched <- apply(jaccard, 1, max)[members$community] >= 0.5
  both <- c(all = areas(members), matched = areas(members[is_matched, ]))
  data.frame(network = basename(folder), t(both))
}

run_stability <- function(saved) {
  folders <- list.dirs(file.path(data_folder(), "labelled"), recursive = FALSE) # nolint
  scored <- function(folder) {
    saved(paste0("essc-stability-", basename(folder)), withr::with_seed(1, score_stability(folder)))
  }
  if (length(folders) > 0) list(stability = do.call(rbind, lapply(folders, scored)))
}
