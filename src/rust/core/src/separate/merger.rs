//! Merging groups until each has a gap to its neighbours.

use std::collections::BTreeMap;

use super::levels::{Level, Levels};
use super::profile::{Bar, Gap};
use super::window::Window;
use crate::graph::Graph;
use crate::partition::{Groups, PairQueue, Partition};
use crate::support::{Control, Run};
use crate::Vertex;

/// In many dimensions the units of a coarse level are ragged, and the smooth border of two
/// first groups can look like a dip to this ratio. Groups there are short, so a test among
/// single vertices reaches across them.
const DOUBTFUL_RATIO: f64 = 0.4;
const SHORT_LENGTH: f64 = 40.0;

/// By pair of groups, the lower number first.
pub type Gaps = BTreeMap<[u32; 2], Gap>;

struct Found {
    gap: Gap,
    /// The sum of the two groups' sizes when it was found.
    size: usize,
    /// The units of this level that lie on the wrong side of it.
    level: usize,
    strays: Vec<Vertex>,
}

pub struct Merger<'a> {
    levels: Levels<'a>,
    groups: Groups,
    found: BTreeMap<[u32; 2], Found>,
    places: Vec<u32>,
    control: &'a Control,
}

impl<'a> Merger<'a> {
    pub fn new(graph: &'a Graph, starts: Partition, control: &'a Control) -> Run<Self> {
        let between = starts.contract(graph, control)?;
        let levels = Levels::new(graph, starts);
        Ok(Self {
            groups: Groups::new(&between, &levels.get(0).by_start, control)?,
            levels,
            found: BTreeMap::new(),
            places: vec![0; graph.n_vertices()],
            control,
        })
    }

    /// Each vertex's group, with every border moved to its gap, and those gaps.
    pub fn run(mut self) -> Run<(Vec<u32>, Gaps)> {
        while self.merge_pairs()? || self.merge_arms()? {}
        let Level { graph, starts, .. } = self.levels.get(0);
        let group = |u| self.groups.of_start(starts.cell_of(u));
        let (mut labels, mut gaps) = (Vec::from_iter(graph.vertices().map(group)), Gaps::new());
        for pair @ [a, b] in self.groups.pairs() {
            self.control.check()?;
            let found = &self.found[&pair];
            gaps.insert(pair, found.gap);
            for u in self.levels.vertices(found.level, &found.strays) {
                labels[u as usize] = if group(u) == a { b } else { a };
            }
        }
        Ok((labels, gaps))
    }

    fn size(&self, pair: [u32; 2]) -> usize {
        pair.map(|k| self.groups.get(k).size).iter().sum()
    }

    /// Tests the pairs by falling share, and returns whether any merged. A pair with a gap
    /// is tested again when its link grows, or in the next call if either group has.
    fn merge_pairs(&mut self) -> Run<bool> {
        let mut queue = PairQueue::new(|link, [a, b]: [f64; 2]| link / a.min(b));
        queue.extend(&self.groups, self.groups.pairs())?;
        let mut has_merged = false;
        while let Some((pair, _)) = queue.pop(&self.groups, self.control)? {
            if self.found.get(&pair).map(|found| found.size) == Some(self.size(pair)) {
                continue;
            }
            let [small, large] = self.groups.smaller_first(pair);
            if let Some(found) = self.gap(small, Some(large))? {
                self.found.insert(pair, found);
            } else {
                let grown = self.groups.merge(pair);
                queue.extend(&self.groups, grown.into_iter())?;
                has_merged = true;
            }
        }
        Ok(has_merged)
    }

    /// A skewed cloud has arms, which share out its centre, so that any two meet at a neck.
    /// But an arm has no gap to all the rest. It joins the group to which it has most edges.
    fn merge_arms(&mut self) -> Run<bool> {
        let mut by_size: Vec<(usize, u32)> = self.groups.iter().map(|(k, g)| (g.size, k)).collect();
        by_size.sort_unstable();
        let mut has_merged = false;
        for (size, k) in by_size {
            let group = self.groups.get(k);
            let is_tested = group.size == size && 2 * size <= self.places.len();
            let nearest = group.links.iter().max_by_key(|link| (link.1, link.0));
            if let (Some((&nearest, _)), true) = (nearest, is_tested && group.links.len() > 1) {
                if self.gap(k, None)?.is_none() {
                    self.groups.merge([k, nearest]);
                    has_merged = true;
                }
            }
        }
        Ok(has_merged)
    }

    /// The gap from a group to a larger one, or else to all others.
    fn gap(&mut self, small: u32, large: Option<u32>) -> Run<Option<Found>> {
        let (groups, control) = (&self.groups, self.control);
        let [a, b] = [small, large.unwrap_or(small)].map(|k| groups.get(k));
        let mean_degree = (a.volume + b.volume) as f64 / (a.size + b.size) as f64;
        let bar = Bar {
            n_vertices: self.places.len(),
            is_weighted: !self.levels.get(0).graph.is_simple(),
            is_halved: large.is_none(),
        };
        let fitting = self.levels.fitting(&a.starts, control)?;
        let mut gap_in = |level: usize| {
            let is_other = |start| large.map_or(true, |large| groups.of_start(start) == large);
            let window = Window::new(
                self.levels.get(level),
                a,
                is_other,
                &mut self.places,
                control,
            )?;
            let order = window.order(control)?;
            let gap = window.sweep(&order, mean_degree).gap(bar);
            Ok(gap.map(|gap| Found {
                gap,
                size: a.size + b.size,
                level,
                strays: window.strays(&order, gap.at),
            }))
        };
        let is_doubtful = |gap: Gap| gap.ratio > DOUBTFUL_RATIO && gap.length < SHORT_LENGTH;
        match gap_in(fitting)? {
            Some(found) if fitting > 0 && is_doubtful(found.gap) => gap_in(0),
            found => Ok(found),
        }
    }
}
