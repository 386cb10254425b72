# Noise that is not plain random wiring: strengths on networks with few cycles, layers whose
# vertices come and go or whose ties recur, and one cloud of rounded points. There are 100 draws
# of each kind.

random_edges <- function(vertices, m) {
  data.frame(from = sample(vertices, m, TRUE), to = sample(vertices, m, TRUE))
}

stack_layers <- function(layer) do.call(rbind, lapply(1:12, \(t) cbind(layer(t), t = t)))

picks <- function(users) {
  essc_two_mode(data.frame(user = users, item = sample(40, length(users), TRUE)), ends = 1:2)
}

# Each of these gives the most communities that any of its calls finds.
with_strengths <- function(g, law = weight_laws$lognormal) { # nolint: object_usage.
  strengths <- law(igraph::as_edgelist(g, names = FALSE))
  count <- \(...) length(essc(g, strengths = strengths, ..., threads = 1)$communities)
  levels <- c("vertex", "group", "likely")
  max(mapply(count, evidence = levels, scoring = rep(c("rank", "adaptive"), each = 3)))
}

in_layers <- function(layer) {
  edges <- stack_layers(layer)
  max(vapply(c(TRUE, FALSE), \(x) sum(lengths(essc_layers(edges, "t", ordered = x)$numbers)), 0))
}

# Communities that come with the warning on ties are not counted.
in_cloud <- function(points) {
  tryCatch(
    length(essc(dbscan::kNN(points, 15), evidence = "separated")$communities),
    essc_warning_ties = \(warning) 0
  )
}

rounded_cloud <- function() round(matrix(rnorm(2000), 1000) * 4)

noise_kinds <- list(
  `strengths on a tree` = \() with_strengths(igraph::sample_tree(2000)),
  `strengths on a tree with hubs` = \() with_strengths(igraph::sample_pa(2000, directed = FALSE)),
  `strengths on stars` = \() with_strengths(picks(1:2000)),
  `strengths on linked stars` = \() with_strengths(picks(c(1:2000, 1:200))),
  `products of vertex sizes on linked stars` = function() {
    with_strengths(picks(c(1:2000, 1:200)), weight_laws$products) # nolint: object_usage.
  },
  `layers of passing vertices` = \() in_layers(\(t) random_edges(30 * t + 1:200, 800)),
  `layers of passing vertices with lasting ties` = function() {
    ties <- random_edges(1:600, 9000)
    in_layers(\(t) ties[ties$from %in% (30 * t + 1:200) & ties$to %in% (30 * t + 1:200), ])
  },
  `layers of ties that recur at their own rates` = function() {
    ties <- random_edges(1:1000, 1000)
    rates <- runif(1000)
    in_layers(\(t) ties[runif(1000) < rates, ])
  },
  `layers of a tree's ties` = function() {
    ties <- igraph::as_data_frame(igraph::sample_tree(1000))
    in_layers(\(t) ties[runif(999) < 0.5, ])
  },
  `rounded points with no warning` = \() in_cloud(rounded_cloud()),
  `rounded points after jitter` = \() in_cloud(jitter(rounded_cloud(), amount = 0.5))
)

run_noise_kinds <- function(saved) {
  count <- function(kind, first_seed) {
    draw <- \(seed) withr::with_seed(seed, suppressMessages(noise_kinds[[kind]]()))
    found <- saved(paste0("essc-noise-kind-", first_seed), vapply(first_seed + 1:100, draw, 0))
    data.frame(kind = kind, seed = first_seed, n_runs = length(found), n_found = sum(found > 0))
  }
  rows <- Map(count, names(noise_kinds), 8000 + 100 * seq_along(noise_kinds))
  list(`noise-kinds` = do.call(rbind, unname(rows)))
}
