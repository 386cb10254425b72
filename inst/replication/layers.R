# Communities over layers, beside temporal Leiden and Louvain: planted designs, noise, and
# labelled sequences. Those are read from ESSC_DATA, as layered/NAME/edges.tsv.gz and truth.tsv;
# without them, their table stays as it is. python3 must be able to import leidenalg.

couplings <- c(0.1, 1, 3)

# Each method gives a matrix of vertices by layers. `edges` has from, to and layer, all from 1.
temporal_leiden <- function(edges, shape) {
  files <- c(withr::local_tempfile(), withr::local_tempfile())
  write.csv(edges[c("from", "to", "layer")], files[1], row.names = FALSE)
  arguments <- c("inst/replication/temporal.py", shQuote(files), couplings)
  # R's library path would give Python the wrong shared libraries.
  system2("python3", arguments, stdout = FALSE, env = "LD_LIBRARY_PATH=")
  found <- read.csv(files[2])
  as_matrix <- \(x) replace(array(NA, shape), cbind(x$vertex, x$layer), x$community)
  setNames(lapply(split(found, found$coupling), as_matrix), paste0("leiden_", couplings))
}

louvain_on <- function(edges, n) {
  g <- igraph::make_graph(t(edges[c("from", "to")]), n = n, directed = FALSE)
  igraph::cluster_louvain(g)$membership
}

own_layers <- function(edges, shape, ...) {
  found <- essc_layers(edges, "layer", ..., weights = NA)$membership
  found[match(seq_len(shape[1]), rownames(found)), ]
}

# The mean over the layers, each on the vertices that have an edge in it.
score_layers <- function(edges, truth, ordered, metric) {
  layers <- split(edges, edges$layer)
  found <- c(
    list(essc = own_layers(edges, dim(truth), ordered = ordered)),
    temporal_leiden(edges, dim(truth)),
    list(
      louvain_each = sapply(layers, louvain_on, nrow(truth)),
      louvain_stacked = array(louvain_on(edges, nrow(truth)), dim(truth))
    )
  )
  in_layer <- function(at, membership) {
    present <- unique(c(layers[[at]]$from, layers[[at]]$to))
    essc_compare(unname(membership[present, at]), unname(truth[present, at]), metric)
  }
  data.frame(lapply(found, \(membership) mean(vapply(seq_along(layers), in_layer, 0, membership))))
}

planted_grid <- rbind(
  expand.grid(
    design = c("steady", "reshuffled", "events", "drift", "kinds"), mean_degree = c(4, 8, 16),
    persistence = 0, stringsAsFactors = FALSE
  ),
  data.frame(design = "reshuffled", mean_degree = c(4, 8, 16), persistence = 0.7)
)

planted_layers <- function(seed) {
  setting <- planted_grid[in_turn(seq_len(nrow(planted_grid)), seed), ] # nolint: object_usage.
  g <- do.call(essc_sample_layers, c(n = 600, setting))
  edges <- data.frame(lapply(igraph::as_data_frame(g), as.integer))
  cbind(setting, score_layers(edges, g$truth, setting$design != "kinds", "nmi"))
}

noise_layers <- function(seed) {
  drawn <- round(exp(runif(3, log(c(100, 2, 2)), log(c(2000, 20, 20)))))
  persistence <- in_turn(c(0, 0.3, 0.5, 0.7, 0.9, 1), seed) # nolint: object_usage.
  g <- essc_sample_layers(drawn[1], drawn[2], "none", drawn[3], persistence = persistence)
  count <- \(ordered) glance(essc_layers(g, "layer", ordered = ordered))$n_communities
  data.frame(
    n = drawn[1], mean_degree = drawn[2], n_layers = drawn[3], persistence = persistence,
    ordered = count(TRUE), unordered = count(FALSE)
  )
}

labelled_layers <- function(folder) {
  edges <- read.delim(file.path(folder, "edges.tsv.gz"))
  edges$layer <- match(edges$layer, sort(unique(edges$layer)))
  labels <- read.delim(file.path(folder, "truth.tsv"))
  shape <- c(max(edges$from, edges$to), max(edges$layer))
  truth <- array(labels$community[match(seq_len(shape[1]), labels$vertex)], shape)
  scores <- withr::with_seed(1, score_layers(edges, truth, basename(folder) != "aucs", "f1"))
  cbind(sequence = basename(folder), n = shape[1], n_layers = shape[2], scores)
}

run_layers <- function(saved) {
  # nolint start: object_usage.
  folders <- list.dirs(file.path(data_folder(), "layered"), recursive = FALSE)
  scored <- \(folder) saved(paste0("essc-layers-", basename(folder)), labelled_layers(folder))
  tables <- list()
  tables$`layers-labelled` <- do.call(rbind, lapply(folders, scored))
  tables$`layers-noise` <- run_seeds("layers-noise", noise_layers, 6001:6300, saved)
  tables$layers <- run_seeds("layers", planted_layers, seq_len(2 * nrow(planted_grid)), saved)
  # nolint end
  tables
}
