//! Groups that merge, and the links between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cells::Grouped;
use crate::graph::Graph;
use crate::support::{Control, MixMap, Run};

#[derive(Default)]
pub struct Group {
    /// The first groups that it is made of.
    pub starts: Vec<u32>,
    pub size: usize,
    pub volume: u64,
    /// The weight of its edges to each other group, in no order.
    pub links: MixMap<u32, u64>,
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
            let mut links = MixMap::default();
            links.try_reserve(between.neighbours(k).len())?;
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

    /// Each linked pair once, in order and with the lower number first.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> + '_ {
        self.iter().flat_map(|(k, _)| {
            let mut pairs = Vec::from_iter(self.links_of(k).map(|link| link.0));
            pairs.sort_unstable();
            pairs
        })
    }

    /// Those of which `k` is the first, in no order, and their weights.
    pub fn links_of(&self, k: u32) -> impl Iterator<Item = ([u32; 2], u64)> + '_ {
        let later = self.get(k).links.iter().filter(move |link| *link.0 > k);
        later.map(move |(&other, &weight)| ([k, other], weight))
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

/// Linked pairs by falling key. A key is a function of the link and the two volumes, and must
/// not rise with a volume, so that only a pair whose link grew has to be added again.
pub struct PairQueue<K> {
    key: K,
    /// Positive floats are in the order of their bits.
    heap: BinaryHeap<(u64, Reverse<[u32; 2]>)>,
    /// Pairs with a lower key are left out.
    floor: f64,
}

impl<K: Fn(f64, [f64; 2]) -> f64> PairQueue<K> {
    pub fn new(key: K) -> Self {
        Self {
            key,
            heap: BinaryHeap::new(),
            floor: 0.0,
        }
    }

    fn key_of(&self, groups: &Groups, pair: [u32; 2]) -> Option<f64> {
        let link = *groups.get(pair[0]).links.get(&pair[1])?;
        Some(self.key_at(groups, pair, link))
    }

    fn key_at(&self, groups: &Groups, pair: [u32; 2], link: u64) -> f64 {
        (self.key)(link as f64, pair.map(|k| groups.get(k).volume as f64))
    }

    pub fn extend(&mut self, groups: &Groups, pairs: impl Iterator<Item = [u32; 2]>) -> Run<()> {
        for pair in pairs {
            if let Some(key) = self.key_of(groups, pair) {
                self.push(pair, key)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, pair: [u32; 2], key: f64) -> Run<()> {
        if key >= self.floor {
            self.heap.try_reserve(1)?;
            self.heap.push((key.to_bits(), Reverse(pair)));
        }
        Ok(())
    }

    /// Starts again with those of `links` that have at least half the highest key, and tells
    /// whether there are any. Most of the others merge away before their turn would come.
    pub fn refill(
        &mut self,
        groups: &Groups,
        links: impl Iterator<Item = ([u32; 2], u64)>,
        control: &Control,
    ) -> Run<bool> {
        self.heap.clear();
        self.floor = 0.0;
        for (pair, link) in links {
            control.check()?;
            let key = self.key_at(groups, pair, link);
            self.floor = self.floor.max(key / 2.0);
            self.push(pair, key)?;
        }
        let floor = self.floor.to_bits();
        self.heap.retain(|&(key, _)| key >= floor);
        Ok(!self.heap.is_empty())
    }

    /// The first pair that is still there, and its key.
    pub fn pop(&mut self, groups: &Groups, control: &Control) -> Run<Option<([u32; 2], f64)>> {
        while let Some((queued, Reverse(pair))) = self.heap.pop() {
            control.check()?;
            match self.key_of(groups, pair) {
                Some(key) if key.to_bits() < queued => self.push(pair, key)?,
                Some(key) => return Ok(Some((pair, key))),
                None => {}
            }
        }
        Ok(None)
    }
}
