//! Which vertices of a cell belong to it, and which are wired at random.

use rayon::prelude::*;

use crate::graph::Graph;
use crate::partition::Partition;
use crate::search::Context;
use crate::significance::{Odds, Sums};
use crate::support::Run;
use crate::Vertex;

/// Few vertices change after this many rounds.
const ROUNDS: usize = 5;

/// Shares of edges are held within these, so that no one edge settles a vertex's odds.
const MIN_SHARE: f64 = 0.001;
const MAX_SHARE: f64 = 0.99;

/// A cell's kept vertices.
#[derive(Debug, Default, Clone, Copy)]
struct Kept {
    sums: Sums,
    /// Of them all, and of those in a core: the edge ends that stay among them, and the volume.
    staying: [[u64; 2]; 2],
}

/// Starts from the vertices that are `kept`. Round by round, it keeps those in a
/// core, and those more likely to be members of their cell than wired at random.
pub fn trim(
    context: &Context,
    cells: &Partition,
    in_core: &[bool],
    mut kept: Vec<bool>,
) -> Run<Vec<bool>> {
    let (graph, control) = (context.graph, context.control);
    let mut counts = counts_to_kept(context, cells, &kept)?;
    let wired: Vec<Vertex> = graph.vertices().filter(|&u| graph.degree(u) > 0).collect();
    for _ in 0..ROUNDS {
        control.check()?;
        let odds = odds_of_cells(context, cells, in_core, &kept, &counts);
        let ratio = |&u: &Vertex| {
            let Some((prior, odds)) = odds[slot(graph, cells, u)] else {
                return 0.0;
            };
            let inside = counts[u as usize];
            let edges = odds.ln_ratio(inside, graph.degree(u) - inside);
            (prior + edges / context.tests.plain_unit_of(u)).exp()
        };
        let ratios: Vec<f64> = wired.par_iter().with_min_len(4096).map(ratio).collect();
        let random = share_wired_at_random(&ratios, context)?;

        let mut changed = false;
        for (&u, &ratio) in wired.iter().zip(&ratios) {
            let keep = in_core[u as usize] || (1.0 - random) * ratio > random;
            if std::mem::replace(&mut kept[u as usize], keep) == keep {
                continue;
            }
            control.check()?;
            changed = true;
            graph.for_each_edge(u, |v, count| {
                if cells.cell_of(v) == cells.cell_of(u) {
                    let sum = &mut counts[v as usize];
                    *sum = if keep { *sum + count } else { *sum - count };
                }
            });
        }
        if !changed {
            break;
        }
    }
    Ok(kept)
}

/// Each vertex's edges to the kept vertices of its cell, which are all or none.
fn counts_to_kept(context: &Context, cells: &Partition, kept: &[bool]) -> Run<Vec<u64>> {
    let mut counts = vec![0; kept.len()];
    let rows = counts.par_iter_mut().enumerate().with_min_len(4096);
    rows.filter(|(u, _)| kept[*u]).try_for_each(|(u, sum)| {
        let own = cells.cell_of(u as Vertex);
        let add = |v, count| *sum += count * u64::from(cells.cell_of(v) == own);
        context.graph.for_each_edge(u as Vertex, add);
        context.control.check()
    })?;
    Ok(counts)
}

/// A vertex's cell or, in a directed graph, its side of that.
#[inline]
fn slot(graph: &Graph, cells: &Partition, u: Vertex) -> usize {
    let n_roles = graph.n_roles();
    cells.cell_of(u) as usize * n_roles + (u as usize & (n_roles - 1))
}

/// The log of each slot's share of the kept vertices, and its odds. `None` if it keeps none.
fn odds_of_cells(
    context: &Context,
    cells: &Partition,
    in_core: &[bool],
    kept: &[bool],
    counts: &[u64],
) -> Vec<Option<(f64, Odds)>> {
    let (graph, n_roles) = (context.graph, context.graph.n_roles());
    let mut of_cells = vec![Kept::default(); cells.n_cells() * n_roles];
    for u in graph.vertices().filter(|&u| kept[u as usize]) {
        let Kept { sums, staying } = &mut of_cells[slot(graph, cells, u)];
        sums.size += 1;
        sums.volume += graph.degree(u);
        for [ends, volume] in &mut staying[..1 + usize::from(in_core[u as usize])] {
            *ends += counts[u as usize];
            *volume += graph.degree(u);
        }
    }
    let of_side = |side: usize| {
        of_cells[side..]
            .iter()
            .step_by(n_roles)
            .map(|it| it.sums.size)
            .sum()
    };
    let n_kept: Vec<usize> = (0..n_roles.min(of_cells.len())).map(of_side).collect();
    let odds = |(slot, &Kept { sums, staying }): (usize, &Kept)| {
        let (facing, n_kept) = (
            of_cells[slot ^ (n_roles - 1)].sums.volume,
            n_kept[slot % n_roles],
        );
        let [all, core] = staying;
        let [ends, volume] = if core[1] > 0 { core } else { all };
        let rho = (ends as f64 / volume as f64).clamp(MIN_SHARE, MAX_SHARE);
        let q = ((facing * n_roles as u64) as f64 / graph.total_volume() as f64).min(MAX_SHARE);
        (sums.size > 0 && facing > 0)
            .then(|| ((sums.size as f64 / n_kept as f64).ln(), Odds::new(rho, q)))
    };
    of_cells.iter().enumerate().map(odds).collect()
}

/// Fits the share b by EM, with half a vertex of each kind as its prior.
fn share_wired_at_random(ratios: &[f64], context: &Context) -> Run<f64> {
    const MAX_STEPS: usize = 200;
    const TOLERANCE: f64 = 1e-6;
    // A vertex with higher odds adds nothing that counts to the sum.
    const CERTAIN: f64 = 1e12;
    let doubtful: Vec<f64> = ratios
        .iter()
        .copied()
        .filter(|&ratio| ratio < CERTAIN)
        .collect();
    let mut share = 0.5;
    for _ in 0..MAX_STEPS {
        context.control.check()?;
        let posterior = |ratio: &f64| share / (share + (1.0 - share) * ratio);
        let next = (doubtful.iter().map(posterior).sum::<f64>() + 0.5) / (ratios.len() + 1) as f64;
        if (std::mem::replace(&mut share, next) - next).abs() < TOLERANCE * next {
            break;
        }
    }
    Ok(share)
}
