# The roles in a directed fit, for its tables and pictures.

# For each of `memberships()`, its place among those of a `role`, or NA.
in_role <- function(fit, role) {
  key <- \(held) held$vertex + held$community * (max(memberships(fit)$vertex, 0) + 1)
  match(key(memberships(fit)), key(memberships(list(communities = fit[[role]]))))
}

member_roles <- function(fit) {
  if (!is.null(fit[["senders"]])) {
    has <- \(role) !is.na(in_role(fit, role))
    role_names(has("senders"), has("receivers"))
  }
}

role_names <- function(sends, receives) {
  c(NA, "sender", "receiver", "both")[1 + sends + 2 * receives]
}

role_counts <- function(fit) {
  if (is_directed(fit)) {
    counts <- list(n_senders = lengths(fit$senders), n_receivers = lengths(fit$receivers))
    data.frame(counts, share_both = (counts[[1]] + counts[[2]]) / lengths(fit$communities) - 1)
  }
}

# The fit of the two-mode network whose first n vertices send, and whose others receive.
unfold <- function(fit) {
  n <- fit$graph$n_vertices
  side_by_side <- \(senders, receivers, shift = 0L) Map(c, senders, lapply(receivers, `+`, shift))
  # Where each of the roles' memberships is among the fit's.
  places <- lapply(c("senders", "receivers"), function(role) {
    at <- which(!is.na(in_role(fit, role)))
    unpack_sets(at, lengths(fit[[role]]))
  })
  core <- member_is_core(fit)
  if (!is.null(core)) fit$core <- lapply(side_by_side(places[[1]], places[[2]]), \(at) core[at])
  fit$communities <- side_by_side(fit$senders, fit$receivers, n)
  fit$p_values <- side_by_side(fit$role_p_values$senders, fit$role_p_values$receivers)
  homes <- run_rust(rs_homes, 2L * n, pack_sets(fit$communities), log(member_p_values(fit)))
  fit$membership <- `names<-`(homes, rep(vertex_ids(fit), 2))
  fit$degree <- c(fit$out_degree, fit$degree - fit$out_degree)
  fit$side <- rep(c(FALSE, TRUE), each = n)
  fit$graph$n_vertices <- 2L * n
  fit$background <- which(is.na(homes))
  fit$settings$directed <- NULL
  fit[c("senders", "receivers")] <- NULL
  fit
}

# A member is significant if it is so in one of its roles.
significant_in_a_role <- function(fit) {
  roles <- unfold(fit)
  key <- \(held) (held$vertex - 1) %% fit$graph$n_vertices + held$community * fit$graph$n_vertices
  key(memberships(fit)) %in% key(memberships(roles))[member_is_significant(roles)]
}

describe_roles <- function(fit) {
  if (is_directed(fit)) {
    counts <- table(factor(member_roles(fit), c("sender", "receiver", "both")))
    paste0(
      "  Roles:      ", big(counts[1]), " only send, ", big(counts[2]), " only receive, ",
      big(counts[3]), " do both"
    )
  }
}
