# The paper's four real networks. `k` is the number of groups that the paper
# gives to spectral clustering and k-means.

real_networks <- list(
  caltech = list(alpha = 0.01, label = "dorm", k = 7),
  polblogs = list(alpha = 0.05, label = "leaning", k = 2),
  facebook = list(alpha = 0.05, label = "location"),
  enron = list(alpha = 0.05)
)
real_seed <- 1

# Each method's communities, as a list of vertex sets.
find_all <- function(g, design) {
  methods <- c(
    essc_paper = \(g) essc(g, design$alpha, seeds = "paper")$communities,
    essc = \(g) essc(g, design$alpha)$communities,
    essc_likely = \(g) essc(g, design$alpha, evidence = "likely")$communities,
    lapply(essc_methods(c("louvain", "leiden", "infomap")), function(method) {
      \(g) igraph::groups(method(g))
    }),
    if (!is.null(design$k)) {
      lapply(essc_methods(c("spectral", "kmeans")), function(method) {
        \(g) split(seq_len(igraph::vcount(g)), method(g, design$k))
      })
    }
  )
  lapply(methods, \(method) lapply(unname(withr::with_seed(real_seed, method(g))), as.integer))
}

describe_sets <- function(sets, g, labels) {
  held <- tabulate(unlist(sets), igraph::vcount(g))
  degree <- igraph::degree(g)
  errors <- if (!is.null(labels)) withr::with_seed(real_seed, essc_classify(sets, labels))
  data.frame(
    n_communities = length(sets), mean_size = mean(lengths(sets)), sd_size = sd(lengths(sets)),
    mean_memberships = mean(held[held > 0]), mean_degree_members = mean(degree[held > 0]),
    mean_degree_background = mean(degree[held == 0]), background_share = mean(held == 0),
    error = c(errors$error, NA)[1], error_with_background = c(errors$error, NA)[2],
    share_classified = c(errors$share_classified, NA)[1], seed = real_seed
  )
}

count_locations <- function(sets, labels) {
  groups <- c(sets, list(setdiff(seq_along(labels), unlist(sets))))
  counts <- as.data.frame(table(
    location = labels[unlist(groups)],
    community = rep(c(seq_along(sets), 0), lengths(groups))
  ), responseName = "count")
  counts$location_size <- as.vector(table(labels)[counts$location])
  counts[counts$count > 0, ]
}

run_network <- function(name, g, labels) {
  design <- real_networks[[name]]
  found <- find_all(g, design)
  stack <- function(items, to_table) {
    do.call(rbind, Map(function(item, method) {
      cbind(network = name, method = method, as.data.frame(to_table(item)))
    }, items, names(items)))
  }
  count_sizes <- \(sets) as.data.frame(table(size = lengths(sets)), responseName = "count")
  sweep <- \(seeds) essc_sweep(g, seeds = seeds, reference = design$alpha)
  list(
    networks = stack(found, \(sets) describe_sets(sets, g, labels)),
    sizes = stack(found, count_sizes),
    locations = if (name == "facebook") stack(found, \(sets) count_locations(sets, labels)),
    sweeps = if (!is.null(design$k)) stack(list(essc_paper = "paper", essc = "auto"), sweep)
  )
}

run_real_networks <- function(saved) {
  tables <- Map(function(name, design) {
    labels <- if (!is.null(design$label)) read_labels(name, design$label) # nolint: object_usage.
    saved(paste0("essc-", name), run_network(name, read_network(name), labels))
  }, names(real_networks), real_networks)
  lapply(setNames(nm = names(tables[[1]])), \(name) do.call(rbind, lapply(tables, `[[`, name)))
}
