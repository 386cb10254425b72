//! Which vertices of a cell belong to it, and which are wired at random.

use rayon::prelude::*;

use crate::search::Context;
use crate::seeds::Partition;
use crate::support::Run;
use crate::Vertex;

const ROUNDS: usize = 5;

/// Sums over a cell's kept vertices, or over those of them in a core.
#[derive(Debug, Default, Clone, Copy)]
struct Sums {
    size: usize,
    volume: u64,
    /// The ends of edges that stay among the kept vertices.
    inside: u64,
}

/// The terms of ln R = ln s + k ln(rho / q) + (d - k) ln((1 - rho) / (1 - q)).
#[derive(Debug, Clone, Copy)]
struct Odds {
    prior: f64,
    per_inside: f64,
    per_outside: f64,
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
            let Some(odds) = odds[cells.cell_of(u) as usize] else {
                return 0.0;
            };
            let inside = counts[u as usize];
            let outside = graph.degree(u) - inside;
            let edges = inside as f64 * odds.per_inside + outside as f64 * odds.per_outside;
            (odds.prior + edges / context.tests.plain_unit_of(u)).exp()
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

/// `None` for a cell that keeps no vertex.
fn odds_of_cells(
    context: &Context,
    cells: &Partition,
    in_core: &[bool],
    kept: &[bool],
    counts: &[u64],
) -> Vec<Option<Odds>> {
    let graph = context.graph;
    let mut sums = vec![[Sums::default(); 2]; cells.n_cells()];
    for u in graph.vertices().filter(|&u| kept[u as usize]) {
        let of_cell = &mut sums[cells.cell_of(u) as usize];
        for sums in &mut of_cell[..1 + usize::from(in_core[u as usize])] {
            sums.size += 1;
            sums.volume += graph.degree(u);
            sums.inside += counts[u as usize];
        }
    }
    let n_kept: usize = sums.iter().map(|[all, _]| all.size).sum();
    let odds = |&[all, core]: &[Sums; 2]| {
        let typical = if core.size > 0 { core } else { all };
        let rho = (typical.inside as f64 / typical.volume as f64).clamp(0.001, 0.99);
        let q = (all.volume as f64 / graph.total_volume() as f64).min(0.99);
        (all.size > 0).then(|| Odds {
            prior: (all.size as f64 / n_kept as f64).ln(),
            per_inside: (rho / q).ln(),
            per_outside: ((1.0 - rho) / (1.0 - q)).ln(),
        })
    };
    sums.iter().map(odds).collect()
}

/// Fits the share b by EM, with half a vertex of each kind as its prior.
fn share_wired_at_random(ratios: &[f64], context: &Context) -> Run<f64> {
    const MAX_STEPS: usize = 200;
    // The others add nothing that counts to the sum.
    let doubtful: Vec<f64> = ratios
        .iter()
        .copied()
        .filter(|&ratio| ratio < 1e12)
        .collect();
    let mut share = 0.5;
    for _ in 0..MAX_STEPS {
        context.control.check()?;
        let posterior = |ratio: &f64| share / (share + (1.0 - share) * ratio);
        let next = (doubtful.iter().map(posterior).sum::<f64>() + 0.5) / (ratios.len() + 1) as f64;
        if (std::mem::replace(&mut share, next) - next).abs() < 1e-6 * next {
            break;
        }
    }
    Ok(share)
}
