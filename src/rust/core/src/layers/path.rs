//! One vertex's most probable communities through the layers, by Viterbi's algorithm.

use std::collections::BTreeMap;

use super::phase::{Phase, ABSENT, BACKGROUND};
use crate::significance::Odds;
use crate::Vertex;

/// The most communities that a vertex chooses among in a phase, for their edges to it.
const MAX_OPTIONS: usize = 4;

#[derive(Clone, Copy)]
pub struct Stub {
    pub layer: u32,
    pub other: Vertex,
    pub score: u16,
}

/// A phase, and which of its communities go on from the phase before.
pub struct Stage<'a> {
    phase: &'a Phase,
    /// From a label there to the label here, and back.
    onward: BTreeMap<u32, u32>,
    back: BTreeMap<u32, u32>,
}

impl<'a> Stage<'a> {
    pub fn all(phases: &'a [Phase], numbers: &[Vec<u32>]) -> Vec<Self> {
        let stage = |(at, phase): (usize, &'a Phase)| {
            let before = numbers[..at].last().into_iter().flatten();
            let before: BTreeMap<&u32, u32> = before.zip(0..).collect();
            let kept = (0..)
                .zip(&numbers[at])
                .filter_map(|(k, number)| Some((*before.get(number)?, k)));
            let onward = BTreeMap::from_iter(kept.chain([(BACKGROUND, BACKGROUND)]));
            let back = onward.iter().map(|(&from, &to)| (to, from)).collect();
            Self {
                phase,
                onward,
                back,
            }
        };
        phases.iter().enumerate().map(stage).collect()
    }
}

#[derive(Clone, Default)]
pub struct Path {
    /// Layers and labels. Unless one says otherwise, a phase begins with its own label.
    pub changes: Vec<(usize, u32)>,
    /// The changes that no change of the communities explains.
    pub n_moves: usize,
    label: u32,
    score: f64,
}

pub struct Chooser<'a> {
    pub stages: &'a [Stage<'a>],
    /// By layer.
    pub labels: &'a [Vec<u32>],
    pub odds: &'a [Vec<Odds>],
    pub rate: f64,
}

/// The first of any that tie.
fn leader(paths: &[Path]) -> Option<&Path> {
    paths
        .iter()
        .rev()
        .max_by(|a, b| a.score.total_cmp(&b.score))
}

impl Chooser<'_> {
    pub fn best_path(&self, u: usize, mut stubs: &[Stub]) -> Path {
        let mut paths = vec![Path {
            label: ABSENT,
            ..Path::default()
        }];
        for stage in self.stages {
            let Phase { layers, labels, .. } = stage.phase;
            let own;
            (own, stubs) = stubs.split_at(
                stubs.partition_point(|it| it.layer as usize <= layers[layers.len() - 1]),
            );
            if own.is_empty() {
                paths.iter_mut().for_each(|path| path.label = ABSENT);
                continue;
            }
            let last = leader(&paths).and_then(|path| stage.onward.get(&path.label));
            let options = self.options(own, labels[u], last.copied()).into_iter();
            paths = options
                .map(|label| self.enter(stage, &paths, label, labels[u]))
                .collect();
            for edges in own.chunk_by(|a, b| a.layer == b.layer) {
                self.step(stage, &mut paths, edges);
            }
        }
        leader(&paths).cloned().unwrap_or_default()
    }

    fn label_at(&self, stub: &Stub) -> u32 {
        self.labels[stub.layer as usize][stub.other as usize]
    }

    fn cost_of_move(&self, stage: &Stage) -> f64 {
        (stage.phase.n_groups.max(1) as f64 / self.rate).ln()
    }

    /// Its own label first, then its last, the background, and where most of its edges lead.
    fn options(&self, stubs: &[Stub], own: u32, last: Option<u32>) -> Vec<u32> {
        let others = stubs.iter().map(|stub| self.label_at(stub));
        let mut others = Vec::from_iter(others.filter(|&k| k != own && k < BACKGROUND));
        others.sort_unstable();
        let mut runs = Vec::from_iter(others.chunk_by(|a, b| a == b));
        runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
        let likely = runs.iter().take(MAX_OPTIONS).map(|run| run[0]);
        let mut options = vec![own];
        for label in last.into_iter().chain([BACKGROUND]).chain(likely) {
            options.extend((!options.contains(&label)).then_some(label));
        }
        options
    }

    /// The best way to begin a phase with this label. Leaving a community that is gone, or
    /// joining a new one, is no move; then the phase's `own` label is taken on trust.
    fn enter(&self, stage: &Stage, paths: &[Path], label: u32, own: u32) -> Path {
        let of_move = self.cost_of_move(stage);
        let of_fresh = match (label, own) {
            _ if label == own => 0.0,
            (BACKGROUND, _) | (_, BACKGROUND) => of_move,
            _ => (stage.phase.n_groups as f64).ln(),
        };
        let cost = |path: &Path| match stage.onward.get(&path.label) {
            Some(&same) if same == label => (0.0, 0),
            Some(_) if stage.back.contains_key(&label) => (of_move, 1),
            _ => (of_fresh, 0),
        };
        let after = |path: &&Path| path.score - cost(path).0;
        let best = paths
            .iter()
            .rev()
            .max_by(|a, b| after(a).total_cmp(&after(b)));
        let best = best.expect("there is always a path");
        let mut changes = best.changes.clone();
        changes.extend((label != own).then_some((stage.phase.layers[0], label)));
        Path {
            changes,
            n_moves: best.n_moves + cost(best).1,
            label,
            score: after(&best),
        }
    }

    /// Allows a move, and then weighs the `edges` of one layer.
    fn step(&self, stage: &Stage, paths: &mut [Path], edges: &[Stub]) {
        let (layer, of_move) = (edges[0].layer as usize, self.cost_of_move(stage));
        let best = leader(paths).cloned().unwrap_or_default();
        for path in paths {
            if path.score < best.score - of_move {
                path.changes.clone_from(&best.changes);
                path.changes.push((layer, path.label));
                (path.score, path.n_moves) = (best.score - of_move, best.n_moves + 1);
            }
            let odds = self.odds[layer]
                .get(path.label as usize)
                .copied()
                .unwrap_or_default();
            for stub in edges {
                let is_inside = self.label_at(stub) == path.label;
                path.score +=
                    f64::from(stub.score) * if is_inside { odds.inside } else { odds.outside };
            }
        }
    }
}
