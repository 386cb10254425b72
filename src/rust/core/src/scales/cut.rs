//! Cutting a dendrogram.

use std::collections::BTreeMap;

use super::coarsen::{coarsen, Step};
use super::dendrogram::{Dendrogram, Join};
use super::open::Roots;
use crate::significance::{Sums, Whole};
use crate::support::{filled, Control, Grow, Run};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CutGroup {
    pub sums: Sums,
    /// How much of its sums is one edge.
    unit: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Cut {
    /// For each leaf, with `None` for the background.
    pub group_of: Vec<Option<u32>>,
    pub groups: Vec<CutGroup>,
    /// The parts of the network that went to the background to make room.
    pub n_set_aside: usize,
}

/// Where to cut.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ask {
    pub depth: u32,
    pub resolution: f64,
    /// The most groups. If the top has more, its groups are joined by modularity.
    pub most: usize,
    pub min_size: usize,
}

impl Ask {
    fn may_open(&self, join: &Join) -> bool {
        join.depth <= self.depth
            && join.resolution <= self.resolution
            && (join.depth == 1 || self.resolution > 1.0)
    }
}

impl Dendrogram {
    pub fn cut(&self, ask: Ask, control: &Control) -> Run<Cut> {
        let Ask { most, min_size, .. } = ask;
        if most < self.leaves.len() {
            let top = self.top(min_size, control)?;
            if most < top.groups.len() {
                return self.after(&top, &self.steps(&top, most, control)?, control);
            }
        }
        let may_open = Vec::from_iter(self.joins.iter().map(|join| ask.may_open(join)));
        let (roots, units) = self.open(&may_open, most, min_size, control)?;
        self.sum_up(roots, &units, control)
    }

    pub fn ln_e_value(&self, CutGroup { sums, unit }: &CutGroup) -> f64 {
        let of_graph = (self.n_vertices, self.total_volume);
        Whole::within(of_graph, sums.size, sums.volume, sums.inside, *unit).ln_e_value
    }

    /// The sides of the joins, with those above the top as cuts by number make them. A part
    /// that goes to the background joins the group that is left last.
    pub fn sides_by_number(&self, control: &Control) -> Run<Vec<[u32; 2]>> {
        let (top, n_leaves) = (self.top(1, control)?, self.leaves.len());
        let steps = self.steps(&top, 1, control)?;
        let mut group_of = top.group_of.clone();
        group_of.resize(self.units.len(), None);
        let mut nodes = filled(0, top.groups.len())?;
        let inner = self.upward().filter(|(_, join)| join.depth > 1);
        for (node, side) in (0..n_leaves)
            .zip(0..)
            .chain(inner.map(|it| (it.0, it.1.nodes()[0])))
        {
            group_of[node] = group_of[side];
            group_of[node]
                .iter()
                .for_each(|&k| nodes[k as usize] = node as u32);
        }
        let gone = |step: &Step| match *step {
            Step::Join { from, .. } | Step::SetAside(from) => u64::from(from),
        };
        let last =
            ((0..nodes.len() as u64).sum::<u64>() - steps.iter().map(gone).sum::<u64>()) as u32;
        let mut sides = Vec::from_iter(self.joins.iter().map(|join| join.sides));
        for (at, step) in (0..steps.len()).rev().zip(steps) {
            let [into, from] = match step {
                Step::Join { from, into } => [into, from],
                Step::SetAside(from) => [last, from],
            };
            sides[at] = [into, from].map(|k| nodes[k as usize]);
            nodes[into as usize] = (n_leaves + at) as u32;
        }
        Ok(sides)
    }

    fn top(&self, min_size: usize, control: &Control) -> Run<Cut> {
        let is_top = Vec::from_iter(self.joins.iter().map(|join| join.depth == 1));
        let (roots, units) = self.open(&is_top, usize::MAX, min_size, control)?;
        self.sum_up(roots, &units, control)
    }

    fn steps(&self, top: &Cut, least: usize, control: &Control) -> Run<Vec<Step>> {
        let volumes = top.groups.iter().map(|group| group.sums.volume).collect();
        let links = self.ties.iter().filter_map(|tie| {
            let [a, b] = tie.leaves.map(|leaf| top.group_of[leaf as usize]);
            Some(([a?, b?], tie.weight))
        });
        coarsen(volumes, links, self.total_volume, least, control)
    }

    /// What `steps` make of the `top`.
    fn after(&self, top: &Cut, steps: &[Step], control: &Control) -> Run<Cut> {
        let mut ends: Roots = (0..top.groups.len() as u32).map(Some).collect();
        let mut n_set_aside = 0;
        for &step in steps.iter().rev() {
            match step {
                Step::Join { from, into } => ends[from as usize] = ends[into as usize],
                Step::SetAside(k) => (ends[k as usize], n_set_aside) = (None, n_set_aside + 1),
            }
        }
        let roots: Roots = top.group_of.iter().map(|&k| ends[k? as usize]).collect();
        let units = self.units_of(&roots)?;
        Ok(Cut {
            n_set_aside,
            ..self.sum_up(roots, &units, control)?
        })
    }

    /// Each group's unit, by its root: the mean, by volume, over the highest nodes in it. A
    /// unit takes the graph to work out, so it is exact only for a group that is one node.
    fn units_of(&self, roots: &Roots) -> Run<Vec<f64>> {
        let mut nodes = filled((None, 0.0), self.units.len())?;
        for (node, (root, leaf)) in nodes.iter_mut().zip(roots.iter().zip(&self.leaves)) {
            *node = (*root, leaf.volume as f64);
        }
        for (node, join) in self.upward() {
            let [a, b] = join.nodes();
            if nodes[a].0 == nodes[b].0 {
                nodes[node] = (nodes[a].0, nodes[a].1 + nodes[b].1);
                (nodes[a].0, nodes[b].0) = (None, None);
            }
        }
        let mut means = filled([0.0; 2], roots.len())?;
        for ((root, volume), unit) in nodes.into_iter().zip(&self.units) {
            if let Some([mean, sum]) = root.map(|root| &mut means[root as usize]) {
                *sum += volume;
                *mean += (unit - *mean) * (volume / *sum);
            }
        }
        Ok(means.into_iter().map(|[mean, _]| mean).collect())
    }

    /// Numbers the groups that the leaves' `roots` stand for, and adds up their sums.
    fn sum_up(&self, roots: Roots, units: &[f64], control: &Control) -> Run<Cut> {
        let (mut numbers, mut groups, mut group_of) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (root, leaf) in roots.iter().zip(&self.leaves) {
            control.check()?;
            groups.try_reserve(1)?;
            group_of.try_push(root.map(|root| {
                let k = *numbers.entry(root).or_insert_with(|| {
                    let (sums, unit) = (Sums::default(), units[root as usize]);
                    groups.push(CutGroup { sums, unit });
                    groups.len() - 1
                });
                groups[k].sums += *leaf;
                k as u32
            }))?;
        }
        for tie in &self.ties {
            if let [Some(a), Some(b)] = tie.leaves.map(|leaf| group_of[leaf as usize]) {
                let sums = &mut groups[a as usize].sums;
                sums.inside += tie.weight * u64::from(a == b);
                sums.edges += tie.edges * u64::from(a == b);
            }
        }
        Ok(Cut {
            group_of,
            groups,
            n_set_aside: 0,
        })
    }
}
