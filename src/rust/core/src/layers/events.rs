//! Births, ends, splits and mergers.

use std::collections::{BTreeMap, BTreeSet};

use super::follow::kin;
use super::phase::Phase;
use super::showing::Showing;
use super::stack::Stack;
use crate::support::{Grow, Run};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Birth,
    End,
    Split,
    Merger,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Event {
    /// The first layer after the change.
    pub layer: u32,
    pub change: Change,
    /// The one that is born, ends, splits, or comes of the merger.
    pub community: u32,
    /// What it splits into, or what merged.
    pub parts: Vec<u32>,
}

pub fn list(
    stack: &Stack,
    phases: &[Phase],
    numbers: &[Vec<u32>],
    showings: &[Showing],
) -> Run<Vec<Event>> {
    let mut events = Vec::new();
    for at in 1..phases.len() {
        let (mut splits, mut mergers) = (BTreeMap::new(), BTreeMap::new());
        // A part has most of its vertices in the whole.
        for pair in kin(&phases[at - 1], &phases[at], stack.control)? {
            let from = numbers[at - 1][pair.flow.from as usize];
            let to = numbers[at][pair.flow.to as usize];
            if 2 * pair.flow.count > pair.to_size {
                splits.entry(from).or_insert_with(Vec::new).push(to);
            }
            if 2 * pair.flow.count > pair.from_size {
                mergers.entry(to).or_insert_with(Vec::new).push(from);
            }
        }
        for (change, wholes) in [(Change::Split, splits), (Change::Merger, mergers)] {
            for (community, mut parts) in wholes.into_iter().filter(|whole| whole.1.len() > 1) {
                parts.sort_unstable();
                let layer = phases[at].layers[0] as u32;
                events.try_push(Event {
                    layer,
                    change,
                    community,
                    parts,
                })?;
            }
        }
    }
    let lives = births_and_ends(stack, &events, showings);
    events.try_extend(lives.into_iter())?;
    events.sort_unstable();
    Ok(events)
}

/// A community that is only inactive for a while does not end, and an empty layer is no
/// evidence either way. Nor is one born, or ended, by a split or a merger.
fn births_and_ends(stack: &Stack, changes: &[Event], showings: &[Showing]) -> Vec<Event> {
    let mut lives = BTreeMap::new();
    for showing in showings.iter().filter(|showing| showing.is_active) {
        lives.entry(showing.community).or_insert([showing.layer; 2])[1] = showing.layer;
    }
    let used = (0..).zip(stack.layers).filter(|it| !it.1.edges.is_empty());
    let used: BTreeSet<u32> = used.map(|it| it.0).collect();
    let involved = changes.iter().flat_map(|event| {
        let all = event.parts.iter().chain([&event.community]);
        all.map(|&community| (community, event.layer))
    });
    let involved: BTreeSet<(u32, u32)> = involved.collect();
    let mut events = Vec::new();
    for (community, [first, last]) in lives {
        let has_none = |from: u32, to: u32| {
            involved
                .range((community, from)..=(community, to))
                .next()
                .is_none()
        };
        let birth = Some(first).filter(|_| used.first() != Some(&first) && has_none(0, first));
        let end = used
            .range(last + 1..)
            .next()
            .filter(|_| has_none(last + 1, u32::MAX));
        for (change, layer) in [(Change::Birth, birth), (Change::End, end.copied())] {
            let parts = Vec::new();
            events.extend(layer.map(|layer| Event {
                layer,
                change,
                community,
                parts,
            }));
        }
    }
    events
}
