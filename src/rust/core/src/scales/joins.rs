//! Joining siblings by average linkage on r = (edges between) 2m / (vol A vol B). Two groups
//! add to the modularity at any resolution under their r.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::dendrogram::Join;
use super::homes::Families;
use crate::graph::EdgeEnds;
use crate::partition::{Grouped, Groups, PairQueue, Partition};
use crate::search::Context;
use crate::significance::Sums;
use crate::support::{filled, with_room, Grow, Run};
use crate::Vertex;

/// The unit of a set changes slowly, and takes a pass over its edges. It is worked out again
/// when the volume has grown by this factor, so a long chain of joins stays near-linear.
const UNIT_GROWTH: f64 = 1.02;

/// What a group is at present.
#[derive(Clone, Copy, Default)]
struct Node {
    number: u32,
    inside: u64,
    /// The volume for which its unit was worked out.
    measured: u64,
}

struct Joiner<'a> {
    context: &'a Context<'a>,
    members: Grouped,
    groups: Groups,
    nodes: Vec<Node>,
    /// All false between families.
    is_sibling: Vec<bool>,
    /// In the order made, with r as their resolution.
    joins: Vec<Join>,
    units: Vec<f64>,
}

/// The joins of a dendrogram whose leaves are these `communities`, and its nodes' units.
pub fn join(
    context: &Context,
    families: &Families,
    communities: &[u32],
    leaves: &[Sums],
) -> Run<(Vec<Join>, Vec<f64>)> {
    let (graph, control) = (context.graph, context.control);
    // With any background there are fewer leaves than vertices, so this label is in range.
    let mut labels = vec![leaves.len() as u32; graph.n_vertices()];
    for (leaf, &k) in (0..).zip(communities) {
        families
            .homes(k)
            .iter()
            .for_each(|&u| labels[u as usize] = leaf);
    }
    let cells = Partition::from_labels(labels);
    let members = cells.grouped();
    let mut joiner = Joiner {
        context,
        groups: Groups::new(&cells.contract(graph, control)?, &members, control)?,
        members,
        nodes: filled(Node::default(), cells.n_cells())?,
        is_sibling: filled(false, cells.n_cells())?,
        joins: Vec::new(),
        units: Vec::new(),
    };
    let cell = |k: u32| cells.cell_of(families.homes(k)[0]);
    for (&k, leaf) in communities.iter().zip(leaves) {
        joiner.add_node(cell(k), leaf.inside)?;
    }
    for (children, depth) in families.upward() {
        let siblings = children.iter().map(|&k| joiner.groups.of_start(cell(k)));
        joiner.join_family(siblings.collect(), depth)?;
    }
    in_opening_order(&joiner.joins, &joiner.units)
}

impl Joiner<'_> {
    fn join_family(&mut self, mut siblings: BTreeSet<u32>, depth: u32) -> Run<()> {
        let total = self.context.graph.total_volume() as f64;
        let mut queue = PairQueue::new(|link, [a, b]: [f64; 2]| link * total / (a * b));
        let mut is_sibling = std::mem::take(&mut self.is_sibling);
        let family = Vec::from_iter(siblings.iter().copied());
        family.iter().for_each(|&k| is_sibling[k as usize] = true);
        let is_own = |pair: &[u32; 2]| pair.iter().all(|&k| is_sibling[k as usize]);
        let control = self.context.control;
        loop {
            let links = siblings.iter().flat_map(|&k| self.groups.links_of(k));
            if !queue.refill(&self.groups, links.filter(|link| is_own(&link.0)), control)? {
                break;
            }
            while let Some((pair, r)) = queue.pop(&self.groups, control)? {
                siblings.remove(&self.groups.smaller_first(pair)[0]);
                let grown = self.merge(pair, r, depth)?.into_iter();
                queue.extend(&self.groups, grown.filter(is_own))?;
            }
        }
        family.iter().for_each(|&k| is_sibling[k as usize] = false);
        self.is_sibling = is_sibling;
        // Siblings with no edge between them are joined from the smallest up.
        let sized = |groups: &Groups, k: u32| Reverse((groups.get(k).size, k));
        let mut rest: BinaryHeap<_> = siblings.iter().map(|&k| sized(&self.groups, k)).collect();
        while let (Some(Reverse((_, a))), Some(Reverse((_, b)))) = (rest.pop(), rest.pop()) {
            self.merge([a, b], 0.0, depth)?;
            rest.push(sized(&self.groups, b));
        }
        Ok(())
    }

    fn merge(&mut self, pair: [u32; 2], r: f64, depth: u32) -> Run<Vec<[u32; 2]>> {
        let [small, large] = self.groups.smaller_first(pair);
        let [a, b] = [large, small].map(|k| self.nodes[k as usize]);
        let link = self.groups.get(small).links.get(&large).copied();
        self.joins.try_push(Join {
            sides: [a.number, b.number],
            resolution: r,
            depth,
        })?;
        let grown = self.groups.merge(pair);
        self.add_node(large, a.inside + b.inside + link.unwrap_or(0))?;
        Ok(grown)
    }

    fn add_node(&mut self, k: u32, inside: u64) -> Run<()> {
        self.context.control.check()?;
        let (group, node) = (self.groups.get(k), &mut self.nodes[k as usize]);
        let unit = if (group.volume as f64) < UNIT_GROWTH * node.measured as f64 {
            self.units[node.number as usize]
        } else {
            node.measured = group.volume;
            let members = group.starts.iter().flat_map(|&cell| self.members.of(cell));
            let members: Vec<Vertex> = members.copied().collect();
            // The unit does not depend on the number of pairs.
            let (count, pairs) = (2 * inside, 0);
            let ends = EdgeEnds { count, pairs };
            self.context.tests.whole(&members, group.volume, ends).unit
        };
        (node.number, node.inside) = (self.units.len() as u32, inside);
        self.units.try_push(unit)
    }
}

/// The top's joins open first, and then the others; each time the one with the least r of
/// those whose parents are open. The whole top is open at resolution 1.
fn in_opening_order(joins: &[Join], units: &[f64]) -> Run<(Vec<Join>, Vec<f64>)> {
    let n_leaves = (units.len() - joins.len()) as u32;
    let entry = |node: u32| {
        let join = joins.get(node.checked_sub(n_leaves)? as usize)?;
        Some(Reverse((join.depth > 1, join.resolution.to_bits(), node)))
    };
    let mut ready = BinaryHeap::from_iter((units.len() as u32).checked_sub(1).and_then(entry));
    let (mut ordered, mut new_units) = (with_room::<Join>(joins.len())?, units.to_vec());
    let mut numbers: Vec<u32> = (0..units.len() as u32).collect();
    while let Some(Reverse((is_inner, _, node))) = ready.pop() {
        let join = joins[(node - n_leaves) as usize];
        let own = if is_inner {
            join.resolution.max(1.0)
        } else {
            join.resolution.min(1.0)
        };
        let resolution = ordered.last().map_or(own, |last| own.max(last.resolution));
        numbers[node as usize] = n_leaves + ordered.len() as u32;
        new_units[numbers[node as usize] as usize] = units[node as usize];
        ordered.push(Join { resolution, ..join });
        ready.extend(join.sides.into_iter().filter_map(entry));
    }
    for join in &mut ordered {
        join.sides = join.sides.map(|node| numbers[node as usize]);
    }
    Ok((ordered, new_units))
}
