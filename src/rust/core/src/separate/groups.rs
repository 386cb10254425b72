//! Groups that merge, and the links between them.

use std::collections::BTreeMap;

use crate::graph::Graph;
use crate::seeds::Grouped;
use crate::support::{Control, Run};

#[derive(Default)]
pub struct Group {
    /// The first groups that it is made of.
    pub starts: Vec<u32>,
    pub size: usize,
    pub volume: u64,
    /// The weight of its edges to each other group.
    pub links: BTreeMap<u32, u64>,
}

/// A group keeps its number while it takes in smaller ones.
pub struct Groups {
    groups: Vec<Group>,
    of_start: Vec<u32>,
}

impl Groups {
    /// `between` is the graph of the first groups, whose vertices are `members`.
    pub fn new(between: &Graph, members: &Grouped, control: &Control) -> Run<Self> {
        let group = |k| {
            control.check()?;
            let mut links = BTreeMap::new();
            between.for_each_edge(k, |other, weight| {
                links.insert(other, weight);
            });
            Ok(Group {
                starts: vec![k],
                size: members.of(k).len(),
                volume: between.degree(k),
                links,
            })
        };
        Ok(Self {
            groups: between.vertices().map(group).collect::<Run<_>>()?,
            of_start: between.vertices().collect(),
        })
    }

    pub fn get(&self, k: u32) -> &Group {
        &self.groups[k as usize]
    }

    #[inline]
    pub fn of_start(&self, start: u32) -> u32 {
        self.of_start[start as usize]
    }

    /// Those that have not been taken in.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &Group)> {
        (0..).zip(&self.groups).filter(|(_, group)| group.size > 0)
    }

    /// Each linked pair once, the lower number first.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> + '_ {
        self.iter()
            .flat_map(|(a, group)| group.links.range(a..).map(move |(&b, _)| [a, b]))
    }

    /// A pair's link as a share of the smaller volume, if both are there and linked.
    pub fn share(&self, [a, b]: [u32; 2]) -> Option<f64> {
        let link = *self.get(a).links.get(&b)?;
        Some(link as f64 / self.get(a).volume.min(self.get(b).volume) as f64)
    }

    pub fn smaller_first(&self, mut pair: [u32; 2]) -> [u32; 2] {
        pair.sort_by_key(|&k| (self.get(k).size, k));
        pair
    }

    /// Merges a pair, and returns the pairs whose links grew.
    pub fn merge(&mut self, pair: [u32; 2]) -> Vec<[u32; 2]> {
        let [small, large] = self.smaller_first(pair);
        let mut taken = std::mem::take(&mut self.groups[small as usize]);
        taken.links.remove(&large);
        for (&other, &weight) in &taken.links {
            self.groups[other as usize].links.remove(&small);
            for [a, b] in [[other, large], [large, other]] {
                *self.groups[a as usize].links.entry(b).or_default() += weight;
            }
        }
        for &start in &taken.starts {
            self.of_start[start as usize] = large;
        }
        let group = &mut self.groups[large as usize];
        group.links.remove(&small);
        group.starts.append(&mut taken.starts);
        group.size += taken.size;
        group.volume += taken.volume;
        let pair = |&other: &u32| [other.min(large), other.max(large)];
        taken.links.keys().map(pair).collect()
    }
}
