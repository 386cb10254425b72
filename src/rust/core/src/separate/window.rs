//! A group and the near part of another, put in order from the one to the other.

use std::ops::Range;

use rayon::prelude::*;

use super::levels::Level;
use super::profile::{Place, Profile};
use crate::partition::Group;
use crate::support::{Control, Grow, Run};
use crate::Vertex;

/// The most vertices of the other side, for each of the group's.
const REACH: i64 = 4;

/// Diffusion smooths the border, which was chosen to cut few edges. It stops once the two
/// sides' means are this close, or the order would drift to some split inside one of them.
const MIN_CONTRAST: f64 = 0.5;
const MAX_STEPS: usize = 60;

/// The edges that are worth handing to another thread.
const TASK_EDGES: usize = 20_000;

/// The share of a unit's value that stays in each step.
const KEPT: f64 = 0.25;

/// Values this near to 0 or 1 are too far from the border to tell an order.
const UNREACHED: f64 = 1e-9;

/// The units of a window are numbered from 0, those of the small group first. One more
/// stands for the rest of the other side.
pub struct Window {
    units: Vec<Vertex>,
    sizes: Vec<u32>,
    n_small: usize,
    offsets: Vec<usize>,
    /// Each edge's other end and weight.
    edges: Vec<(u32, f32)>,
}

impl Window {
    /// `is_other` is asked of first groups. `places` is all 0 before and after, with one for each unit of `level`.
    pub fn new(
        level: &Level,
        small: &Group,
        is_other: impl Fn(u32) -> bool,
        places: &mut [u32],
        control: &Control,
    ) -> Run<Self> {
        let starts = small.starts.iter();
        let mut units: Vec<Vertex> = starts
            .flat_map(|&k| level.by_start.of(k))
            .copied()
            .collect();
        (1..).zip(&units).for_each(|(i, &u)| places[u as usize] = i);
        let n_small = units.len();
        let mut room = REACH * small.size as i64;
        let (mut offsets, mut edges) = (vec![0], Vec::new());
        // Breadth first from the small group, while there is room.
        while let Some(&u) = units.get(offsets.len() - 1) {
            control.check()?;
            edges.try_reserve(level.graph.neighbours(u).len())?;
            level.graph.for_each_edge(u, |v, weight| {
                let place = &mut places[v as usize];
                if *place == 0 {
                    if !is_other(level.starts.cell_of(v)) {
                        return;
                    }
                    if room > 0 {
                        room -= i64::from(level.sizes[v as usize]);
                        units.push(v);
                        *place = units.len() as u32;
                    }
                }
                edges.push((place.wrapping_sub(1), weight as f32));
            });
            offsets.try_push(edges.len())?;
        }
        units.iter().for_each(|&u| places[u as usize] = 0);
        let rest = units.len() as u32;
        edges.iter_mut().for_each(|edge| edge.0 = edge.0.min(rest));
        Ok(Self {
            sizes: units.iter().map(|&u| level.sizes[u as usize]).collect(),
            units,
            n_small,
            offsets,
            edges,
        })
    }

    fn row(&self, u: usize) -> &[(u32, f32)] {
        &self.edges[self.offsets[u]..self.offsets[u + 1]]
    }

    /// The indicator of the other side, after it has spread along the edges.
    fn diffuse(&self, control: &Control) -> Run<Vec<f64>> {
        let n = self.sizes.len();
        let degree = |u| self.row(u).iter().map(|edge| f64::from(edge.1)).sum();
        let degrees: Vec<f64> = (0..n).map(degree).collect();
        let mut values: Vec<f64> = (0..=n).map(|u| f64::from(u >= self.n_small)).collect();
        let mut next = values.clone();
        for _ in 0..MAX_STEPS {
            control.check()?;
            let step = |(u, value): (usize, &mut f64)| {
                let term = |&(v, weight): &(u32, f32)| f64::from(weight) * values[v as usize];
                if degrees[u] > 0.0 {
                    let mean = self.row(u).iter().map(term).sum::<f64>() / degrees[u];
                    *value = KEPT * values[u] + (1.0 - KEPT) * mean;
                }
            };
            let units = next[..n].par_iter_mut().enumerate();
            units
                .with_min_len(TASK_EDGES * n / (1 + self.edges.len()))
                .for_each(step);
            std::mem::swap(&mut values, &mut next);
            let mean = |side: Range<usize>| {
                let sum: f64 = side.clone().map(|u| values[u] * degrees[u]).sum();
                sum / degrees[side].iter().sum::<f64>()
            };
            if mean(self.n_small..n) - mean(0..self.n_small) < MIN_CONTRAST {
                break;
            }
        }
        values.pop();
        Ok(values)
    }

    /// The units from the group's far end to the other side's, and whether each was reached.
    pub fn order(&self, control: &Control) -> Run<Vec<(u32, bool)>> {
        let values = self.diffuse(control)?;
        let is_reached = |(u, value)| (u, (UNREACHED..1.0 - UNREACHED).contains(value));
        let mut order: Vec<(u32, bool)> = (0..).zip(&values).map(is_reached).collect();
        order.sort_by(|u, v| values[u.0 as usize].total_cmp(&values[v.0 as usize]));
        control.check()?;
        Ok(order)
    }

    /// The weight that is cut at each place of the order, in units of `mean_degree`.
    pub fn sweep(&self, order: &[(u32, bool)], mean_degree: f64) -> Profile {
        let mut is_passed = vec![false; order.len() + 1];
        let (mut at, mut cut) = (0.0, 0.0);
        let pass = |&(u, is_reached): &(u32, bool)| {
            for &(v, weight) in self.row(u as usize) {
                cut += f64::from(if is_passed[v as usize] {
                    -weight
                } else {
                    weight
                });
            }
            is_passed[u as usize] = true;
            at += f64::from(self.sizes[u as usize]);
            let cut = cut.max(0.0) / mean_degree;
            Place {
                at,
                cut,
                is_reached,
            }
        };
        Profile {
            smaller: self.sizes[..self.n_small].iter().sum::<u32>().into(),
            places: order.iter().map(pass).collect(),
        }
    }

    /// The level's units that lie across a gap at this place from their own side.
    pub fn strays(&self, order: &[(u32, bool)], gap_at: f64) -> Vec<Vertex> {
        let mut at = 0.0;
        let stray = |&(u, _): &(u32, bool)| {
            at += f64::from(self.sizes[u as usize]);
            ((at <= gap_at) != ((u as usize) < self.n_small)).then(|| self.units[u as usize])
        };
        order.iter().filter_map(stray).collect()
    }
}
