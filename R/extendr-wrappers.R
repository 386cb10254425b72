# Generated from src/rust/bindings by tools/document.sh. Do not edit.

rs_test <- function(pointer, sets, alpha, null, job) .Call(wrap__rs_test, pointer, sets, alpha, null, job)
rs_pvalues <- function(pointer, sets, null, job) .Call(wrap__rs_pvalues, pointer, sets, null, job)
rs_nearest <- function(pointer, sets, null, job) .Call(wrap__rs_nearest, pointer, sets, null, job)
rs_ln_tail <- function(degree, count, volume, total, null) .Call(wrap__rs_ln_tail, degree, count, volume, total, null)
rs_sample <- function(model, n, parameters, seed, job) .Call(wrap__rs_sample, model, n, parameters, seed, job)
rs_compare <- function(n, found, truth, method, job) .Call(wrap__rs_compare, n, found, truth, method, job)
rs_extract <- function(pointer, alpha, seeds, settings, job) .Call(wrap__rs_extract, pointer, alpha, seeds, settings, job)
rs_search <- function(pointer, seed, alpha, null, job) .Call(wrap__rs_search, pointer, seed, alpha, null, job)
rs_reserve <- function(n_vertices, n_edges, job) .Call(wrap__rs_reserve, n_vertices, n_edges, job)
rs_network <- function(n, ends, counts, reading, job) .Call(wrap__rs_network, n, ends, counts, reading, job)
rs_release <- function(pointer) .Call(wrap__rs_release, pointer)
rs_pairs <- function(pointer, job) .Call(wrap__rs_pairs, pointer, job)
