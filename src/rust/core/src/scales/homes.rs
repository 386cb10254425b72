//! One home for each vertex at each depth of a tree.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::tree::Tree;
use crate::cover::{attach_background, Homes};
use crate::search::{Basis, Community, Context, Report, Tally};
use crate::support::{filled, try_collect, Grow, Run, Scratch};
use crate::Vertex;

/// A child with fewer home vertices lies mostly in another parent.
const MIN_HOMES: usize = 3;

/// The communities that are home to any vertex. A parent's children share out its vertices.
pub struct Families {
    homes: Vec<Vec<Vertex>>,
    /// Of each community, and last of the whole network.
    children: Vec<Vec<u32>>,
    depths: Vec<u32>,
}

impl Families {
    pub fn of(context: &Context, tree: &Tree) -> Run<Self> {
        let (all, n) = (&tree.fit.communities, context.graph.n_vertices());
        let (mut children, mut depths) = (filled(Vec::new(), all.len() + 1)?, Vec::new());
        for (k, parent) in (0..).zip(&tree.parents) {
            children[parent.map_or(all.len(), |k| k as usize)].try_push(k)?;
            depths.try_push(parent.map_or(1, |k| depths[k as usize] + 1))?;
        }
        let mut homes = filled(Vec::new(), all.len())?;
        for (u, home) in (0..).zip(tree.fit.homes_among(children[all.len()].len(), n)) {
            home.map_or(Ok(()), |k| homes[k as usize].try_push(u))?;
        }
        let mut level = children[all.len()].clone();
        let places = Scratch::new(|| vec![0; n]);
        while !level.is_empty() {
            level.retain(|&k| !homes[k as usize].is_empty() && !children[k as usize].is_empty());
            let share = |&k: &u32| {
                let own: Vec<&Report> = children[k as usize]
                    .iter()
                    .map(|&c| &all[c as usize])
                    .collect();
                places.with(|places| share_out(context, &homes[k as usize], &own, places))
            };
            let shared = try_collect(level.par_iter().map(share))?;
            level = level
                .iter()
                .flat_map(|&k| &children[k as usize])
                .copied()
                .collect();
            for (&k, set) in level.iter().zip(shared.into_iter().flatten()) {
                homes[k as usize] = set;
            }
        }
        for family in &mut children {
            family.retain(|&k| !homes[k as usize].is_empty());
        }
        Ok(Self {
            homes,
            children,
            depths,
        })
    }

    /// Sorted.
    pub fn homes(&self, k: u32) -> &[Vertex] {
        &self.homes[k as usize]
    }

    /// Largest first.
    pub fn leaves(&self) -> Vec<u32> {
        let is_leaf = |&k: &u32| !self.homes(k).is_empty() && self.children[k as usize].is_empty();
        let mut leaves: Vec<u32> = (0..self.homes.len() as u32).filter(is_leaf).collect();
        leaves.sort_by_key(|&k| (Reverse(self.homes(k).len()), self.homes(k)[0]));
        leaves
    }

    /// Each set of siblings and their depth, with the deepest first and the top last.
    pub fn upward(&self) -> impl Iterator<Item = (&[u32], u32)> {
        let parents = (0..self.homes.len()).rev().chain([self.homes.len()]);
        parents.filter_map(|k| {
            let children = &self.children[k][..];
            Some((children, self.depths[*children.first()? as usize]))
        })
    }

    /// See `Scales::paths`.
    pub fn paths(&self, context: &Context, tree: &Tree) -> Run<Vec<(f64, bool)>> {
        let tallies = Scratch::new(|| Tally::new(context));
        let ln_p_values = |set: &Vec<Vertex>| {
            let community =
                tallies.with(|it| it.load(set).map(|()| Community::of(it, Basis::Likely)))?;
            community.ln_p_values(context)
        };
        let ln_p_values = try_collect(self.homes.par_iter().map(ln_p_values))?;
        let mut starts = vec![0; context.graph.n_vertices() + 1];
        self.homes
            .iter()
            .flatten()
            .for_each(|&u| starts[u as usize + 1] += 1);
        (1..starts.len()).for_each(|u| starts[u] += starts[u - 1]);
        let mut paths = filled((0.0, false), starts[starts.len() - 1])?;
        for (
            k,
            Report {
                members, in_core, ..
            },
        ) in tree.fit.communities.iter().enumerate()
        {
            context.control.check()?;
            for (&u, &ln_p) in self.homes[k].iter().zip(&ln_p_values[k]) {
                let is_core = members.binary_search(&u).is_ok_and(|at| in_core[at]);
                paths[starts[u as usize] + self.depths[k] as usize - 1] = (ln_p, is_core);
            }
        }
        Ok(paths)
    }
}

/// Gives each of a parent's `homes` to the child against which its p-value is smallest, or
/// if it is in none, to the nearest. What no child reaches goes to the first.
fn share_out(
    context: &Context,
    homes: &[Vertex],
    children: &[&Report],
    places: &mut [u32],
) -> Run<Vec<Vec<Vertex>>> {
    let mut best = Homes::new(homes.len());
    for (k, child) in (0..).zip(children) {
        context.control.check()?;
        for (u, &ln_p) in child.members.iter().zip(&child.ln_p_values) {
            if let Ok(at) = homes.binary_search(u) {
                best.offer(k, at as Vertex, ln_p);
            }
        }
    }
    let mut labels = best.into_labels();
    let mut sets = filled(Vec::new(), children.len())?;
    for (u, label) in (0..).zip(&labels) {
        label.map_or(Ok(()), |k| sets[k as usize].try_push(u))?;
    }
    for set in sets.iter_mut().filter(|set| set.len() < MIN_HOMES) {
        set.drain(..).for_each(|u| labels[u as usize] = None);
    }
    let Some(first) = sets.iter().position(|set| !set.is_empty()) else {
        return Ok(sets);
    };
    if labels.contains(&None) {
        let graph = context.graph.induced(homes, places, context.control)?;
        let within = Context::new(&graph, context.null, context.control);
        for (label, nearest) in labels.iter_mut().zip(attach_background(&within, &sets)?) {
            *label = label.or(nearest);
        }
    }
    sets.iter_mut().for_each(Vec::clear);
    for (&u, label) in homes.iter().zip(labels) {
        sets[label.map_or(first, |k| k as usize)].try_push(u)?;
    }
    Ok(sets)
}
