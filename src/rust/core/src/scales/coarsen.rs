//! Fewer groups than the top of a tree has. Each step is the one that loses the least
//! modularity, in edges: joining two linked groups gains (edges between) - vol A vol B / 2m, and
//! a group with no link goes to the background at a loss of half its volume.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::graph::{Graph, Values};
use crate::partition::{Groups, PairQueue, Partition};
use crate::support::{filled, Control, Grow, Run};

/// Groups are known by their first numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Join { from: u32, into: u32 },
    SetAside(u32),
}

/// The steps that leave `least` of the groups with these `volumes`. `links` are pairs of them,
/// with the weight of their edges.
pub fn coarsen(
    volumes: Vec<u64>,
    links: impl Iterator<Item = ([u32; 2], u64)>,
    total_volume: u64,
    least: usize,
    control: &Control,
) -> Run<Vec<Step>> {
    let (n, total) = (volumes.len(), total_volume as f64);
    let each_alone = Partition::from_labels((0..n as u32).collect()).grouped();
    let mut groups = Groups::new(&graph_of(volumes, links)?, &each_alone, control)?;
    // Keys must be positive, so each gain is raised by more than any loss.
    let mut pairs = PairQueue::new(|link, [a, b]: [f64; 2]| total + link - a * b / total);
    pairs.extend(&groups, groups.pairs())?;
    let if_unlinked = |groups: &Groups, k: u32| {
        let group = groups.get(k);
        group
            .links
            .is_empty()
            .then_some(Reverse((group.volume, Reverse(k))))
    };
    let mut unlinked: BinaryHeap<_> = (0..n as u32)
        .filter_map(|k| if_unlinked(&groups, k))
        .collect();
    let (mut steps, mut best) = (Vec::new(), None);
    while n - steps.len() > least {
        control.check()?;
        if best.is_none() {
            best = pairs.pop(&groups, control)?;
        }
        let to_beat = best.map_or(0.0, |(_, key)| key);
        match unlinked.peek() {
            Some(&Reverse((volume, Reverse(k)))) if total - volume as f64 / 2.0 > to_beat => {
                unlinked.pop();
                steps.try_push(Step::SetAside(k))?;
            }
            _ => {
                let (pair, _) = best.take().expect("a group is linked or it is not");
                let [from, into] = groups.smaller_first(pair);
                let grown = groups.merge(pair);
                pairs.extend(&groups, grown.into_iter())?;
                unlinked.extend(if_unlinked(&groups, into));
                steps.try_push(Step::Join { from, into })?;
            }
        }
    }
    Ok(steps)
}

fn graph_of(volumes: Vec<u64>, links: impl Iterator<Item = ([u32; 2], u64)>) -> Run<Graph> {
    let mut rows = filled(BTreeMap::<u32, u64>::new(), volumes.len())?;
    for ([a, b], weight) in links.filter(|&([a, b], weight)| a != b && weight > 0) {
        *rows[a as usize].entry(b).or_default() += weight;
        *rows[b as usize].entry(a).or_default() += weight;
    }
    let (mut offsets, mut targets, mut counts) = (vec![0], Vec::new(), Vec::new());
    for row in rows {
        targets.try_extend(row.keys().copied())?;
        counts.try_extend(row.values().copied())?;
        offsets.push(targets.len());
    }
    Ok(Graph::with_degrees(
        offsets,
        targets,
        Values::Counts(counts),
        volumes,
    ))
}
