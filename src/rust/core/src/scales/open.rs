//! Opening a dendrogram's joins.

use std::collections::BTreeMap;
use std::ops::Range;

use super::dendrogram::{Dendrogram, Join};
use crate::support::{filled, Control, Grow, Run};

/// Each leaf's group, which is known by one of its leaves. `None` is the background.
pub type Roots = Vec<Option<u32>>;

/// Leaves in groups that merge. A group is known by one of its leaves.
struct Merged {
    toward: Vec<u32>,
    volumes: Vec<u64>,
}

impl Merged {
    fn find(&mut self, mut leaf: u32) -> u32 {
        while self.toward[leaf as usize] != leaf {
            self.toward[leaf as usize] = self.toward[self.toward[leaf as usize] as usize];
            leaf = self.toward[leaf as usize];
        }
        leaf
    }

    fn merge(&mut self, leaf: u32, into: u32) {
        let [from, into] = [leaf, into].map(|leaf| self.find(leaf) as usize);
        self.toward[from] = into as u32;
        self.volumes[into] += self.volumes[from];
    }
}

/// The nodes' vertices and leaves, for one least size.
struct Layout {
    /// 0 for a node that is set aside.
    sizes: Vec<usize>,
    /// The leaves in drawing order, and each node's stretch of them.
    order: Vec<u32>,
    spans: Vec<Range<usize>>,
}

impl Join {
    fn is_unlinked_top(&self) -> bool {
        self.depth == 1 && self.resolution == 0.0
    }

    pub(super) fn nodes(&self) -> [usize; 2] {
        self.sides.map(|node| node as usize)
    }
}

impl Dendrogram {
    /// Opens the joins that `may_open`, in order, until there are `most` groups. A join with a
    /// side under `min_size` is no split: that side goes to the nearest group of the other,
    /// the same one at every scale, so that cuts stay nested. With no other, it is background.
    /// Beside the groups, it gives the unit of each by its leaf.
    pub(super) fn open(
        &self,
        may_open: &[bool],
        most: usize,
        min_size: usize,
        control: &Control,
    ) -> Run<(Roots, Vec<f64>)> {
        let layout = self.layout(min_size)?;
        let is_split = |join: &Join| {
            join.nodes()
                .iter()
                .all(|&node| layout.sizes[node] >= min_size)
        };
        let splits = || (0..self.joins.len()).filter(|&j| is_split(&self.joins[j]));
        let mut is_open = filled(false, self.joins.len())?;
        let opened = splits()
            .filter(|&j| may_open[j])
            .take(most.saturating_sub(1));
        opened.for_each(|j| is_open[j] = true);

        let (mut merged, hosts) = self.absorb_small(&layout, min_size, control)?;
        for j in splits().filter(|&j| !is_open[j]) {
            let [a, b] = self.joins[j].nodes();
            merged.merge(hosts[b], hosts[a]);
        }
        // A group has the unit of the highest node with no open join in it.
        let mut units = self.units[..self.leaves.len()].to_vec();
        let mut is_whole = filled(true, self.units.len())?;
        for (node, join) in self.upward() {
            is_whole[node] =
                !is_open[node - self.leaves.len()] && join.nodes().iter().all(|&k| is_whole[k]);
            if is_whole[node] {
                units[merged.find(hosts[node]) as usize] = self.units[node];
            }
        }
        let mut kept = filled(true, self.leaves.len())?;
        for (node, span) in layout.spans.iter().enumerate() {
            if layout.sizes[node] == 0 && !self.join_at(node).is_some_and(Join::is_unlinked_top) {
                layout.order[span.clone()]
                    .iter()
                    .for_each(|&leaf| kept[leaf as usize] = false);
            }
        }
        let roots = (0..)
            .zip(kept)
            .map(|(leaf, is_kept)| is_kept.then(|| merged.find(leaf)));
        Ok((roots.collect(), units))
    }

    fn join_at(&self, node: usize) -> Option<&Join> {
        self.joins.get(node.checked_sub(self.leaves.len())?)
    }

    /// Each join with its node, after the joins below it.
    pub(super) fn upward(&self) -> impl DoubleEndedIterator<Item = (usize, &Join)> {
        (self.leaves.len()..self.units.len()).zip(&self.joins).rev()
    }

    /// A part of the network that is too small has nothing to join, and is set aside.
    fn layout(&self, min_size: usize) -> Run<Layout> {
        let (n_leaves, n_nodes) = (self.leaves.len(), self.units.len());
        let (mut sizes, mut widths) = (filled(0, n_nodes)?, filled(1, n_nodes)?);
        (0..n_leaves).for_each(|leaf| sizes[leaf] = self.leaves[leaf].size);
        for (node, join) in self.upward() {
            for side in join.nodes() {
                if join.is_unlinked_top() && sizes[side] < min_size {
                    sizes[side] = 0;
                }
                sizes[node] += sizes[side];
            }
            widths[node] = join.nodes().iter().map(|&side| widths[side]).sum();
        }
        let root = if self.joins.is_empty() { 0 } else { n_leaves };
        if let Some(size) = sizes.get_mut(root).filter(|size| **size < min_size) {
            *size = 0;
        }
        let (mut spans, mut order) = (filled(0..n_leaves, n_nodes)?, filled(0, n_leaves)?);
        for (node, join) in self.upward().rev() {
            let ([a, b], Range { start, end }) = (join.nodes(), spans[node].clone());
            (spans[a], spans[b]) = (start..start + widths[a], start + widths[a]..end);
        }
        (0..n_leaves).for_each(|leaf| order[spans[leaf].start] = leaf as u32);
        Ok(Layout {
            sizes,
            order,
            spans,
        })
    }

    /// The finest groups of at least `min_size`, and a leaf of the largest side of each node.
    fn absorb_small(
        &self,
        layout: &Layout,
        min_size: usize,
        control: &Control,
    ) -> Run<(Merged, Vec<u32>)> {
        let mut neighbours = filled(Vec::new(), self.leaves.len())?;
        for tie in self
            .ties
            .iter()
            .filter(|tie| min_size > 1 && tie.weight > 0)
        {
            let [a, b] = tie.leaves;
            neighbours[a as usize].try_push((b, tie.weight))?;
            neighbours[b as usize].try_push((a, tie.weight))?;
        }
        let mut hosts: Vec<u32> = (0..self.units.len() as u32).collect();
        let mut merged = Merged {
            toward: hosts[..self.leaves.len()].to_vec(),
            volumes: self.leaves.iter().map(|leaf| leaf.volume).collect(),
        };
        for (node, join) in self.upward() {
            control.check()?;
            let mut sides = join.nodes();
            sides.sort_by_key(|&side| layout.sizes[side]);
            let [small, large] = sides;
            hosts[node] = hosts[large];
            if !(1..min_size).contains(&layout.sizes[small]) {
                continue;
            }
            let mut links = BTreeMap::<u32, u64>::new();
            for &leaf in &layout.order[layout.spans[small].clone()] {
                for &(other, weight) in &neighbours[leaf as usize] {
                    if layout.spans[large].contains(&layout.spans[other as usize].start) {
                        *links.entry(merged.find(other)).or_default() += weight;
                    }
                }
            }
            let r = |&(k, weight): &(u32, u64)| weight as f64 / merged.volumes[k as usize] as f64;
            let nearest = links.into_iter().rev().max_by(|a, b| r(a).total_cmp(&r(b)));
            merged.merge(hosts[small], nearest.map_or(hosts[large], |link| link.0));
        }
        Ok((merged, hosts))
    }
}
