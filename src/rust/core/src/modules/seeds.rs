//! Where modules start: the modularity cells of the graph of each variable's most correlated others.

use std::ops::Range;

use ndarray::s;
use rayon::prelude::*;

use super::columns::{blocks, Columns, Term};
use super::mergers::related_parts;
use crate::graph::{build, Pairs, Reading, Weighting};
use crate::partition::{Moving, Partition};
use crate::support::{try_collect, Control, Grow, Run};
use crate::Vertex;

/// Two variables are only a correlation.
pub const MIN_SIZE: usize = 3;

/// Each variable is joined to sqrt(p) - 1 others, within these bounds.
const NEIGHBOURS: [usize; 2] = [3, 15];

/// Correlations are worked out in tiles of this shape, and never held.
const TILE: [usize; 2] = [256, 1024];

/// Squared correlations become whole weights, whose sums are exact.
const GRID: f64 = 1e9;

/// Of the power method. Only the signs of its result are used.
const POWER_STEPS: usize = 20;

/// Each set is sorted, and has the signs of its first principal component.
pub fn seeds(columns: &Columns, resolution: f64, control: &Control) -> Run<Vec<Vec<Term>>> {
    let k = (columns.n_active() as f64).sqrt() as usize;
    let k = k.saturating_sub(1).clamp(NEIGHBOURS[0], NEIGHBOURS[1]);
    control.plan(columns.len());
    let blocks = blocks(columns.len(), TILE[0]).into_par_iter();
    let (mut ends, mut weights) = (Vec::new(), Vec::new());
    let nearest = try_collect(blocks.map(|block| nearest(columns, block, k, control)))?;
    for (u, others) in (0..).zip(nearest.into_iter().flatten()) {
        ends.try_extend(others.iter().map(|other| (u, other.0)))?;
        weights.try_extend(others.iter().map(|other| other.1))?;
    }
    let (pairs, weighting) = (
        Pairs(ends.len(), |i: usize| ends[i]),
        Weighting::Counts(&weights),
    );
    let graph = build(columns.len(), &pairs, weighting, Reading::Directed, control)?.graph;
    let fine = Moving::of_vertices(&graph, resolution).run((), control)?;
    let mut units = fine.contract(&graph, control)?;
    let mut coarse = Partition::from_labels(units.vertices().collect());
    loop {
        let level = Moving::of_cells(&units, resolution).run((), control)?;
        if level.n_cells() == units.n_vertices() {
            break;
        }
        coarse.merge_by(&level);
        units = level.contract(&units, control)?;
    }
    // Among many small modules, modularity joins some that have nothing to do with each other.
    let (fine, coarse) = (fine.grouped(), coarse.grouped());
    let parts = |cells: &[u32]| {
        let cells = cells
            .iter()
            .map(|&k| fine.of(k))
            .filter(|cell| cell.len() > 1);
        let sets: Run<Vec<_>> = cells.map(|cell| signed(columns, cell, control)).collect();
        let parts = related_parts(columns, &sets?, control)?;
        let parts = parts.iter().filter(|part| part.len() >= MIN_SIZE);
        parts
            .map(|part| signed(columns, part, control))
            .collect::<Run<Vec<_>>>()
    };
    let all = try_collect(Vec::from_iter(coarse.iter()).into_par_iter().map(parts))?;
    let mut seeds = Vec::from_iter(all.into_iter().flatten());
    // A module that is most of a small table is no cell, so what is left over is a seed too.
    let mut is_left = Vec::from_iter(columns.about.iter().map(|it| it.is_active));
    seeds
        .iter()
        .flatten()
        .for_each(|term| is_left[term.0 as usize] = false);
    let left = Vec::from_iter(graph.vertices().filter(|&j| is_left[j as usize]));
    if left.len() >= MIN_SIZE {
        seeds.push(signed(columns, &left, control)?);
    }
    Ok(seeds)
}

/// For each variable of a block, its `k` heaviest pairs. Ties go by position.
fn nearest(
    columns: &Columns,
    block: Range<usize>,
    k: usize,
    control: &Control,
) -> Run<Vec<Vec<Term>>> {
    let mut all = vec![Vec::<Term>::with_capacity(k + 1); block.len()];
    for others in blocks(columns.len(), TILE[1]) {
        control.check()?;
        let tile = columns.products(block.clone(), columns.rows.slice(s![others.clone(), ..]))?;
        for ((best, row), u) in all.iter_mut().zip(tile.rows()).zip(block.clone()) {
            let bar = |best: &[Term]| best.get(k - 1).map_or(0.0, |last| last.1);
            let mut least = bar(best);
            for (v, &r) in others.clone().zip(row) {
                if r * r * GRID >= least + 1.0 && v != u {
                    let weight = (r * r * GRID).floor();
                    best.insert(
                        best.partition_point(|it| it.1 >= weight),
                        (v as Vertex, weight),
                    );
                    best.truncate(k);
                    least = bar(best);
                }
            }
        }
    }
    control.advance(block.len());
    Ok(all)
}

fn signed(columns: &Columns, cell: &[Vertex], control: &Control) -> Run<Vec<Term>> {
    let mut terms = vec![(cell[0], 1.0)];
    for _ in 0..POWER_STEPS {
        control.check()?;
        let sum = columns.sum(terms);
        terms = Vec::from_iter(cell.iter().map(|&j| (j, columns.product(j, sum.view()))));
        let largest = terms
            .iter()
            .map(|it| it.1.abs())
            .fold(f64::MIN_POSITIVE, f64::max);
        terms.iter_mut().for_each(|it| it.1 /= largest);
    }
    Ok(terms.into_iter().map(|(j, it)| (j, it.signum())).collect())
}
