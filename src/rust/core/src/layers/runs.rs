//! The phases of ordered layers, which are runs.
//!
//! Fitting every run would take L^2 / 2 fits. This fits the halves, quarters and so on,
//! picks the best sequence of the runs fitted so far, and fits the runs near to those,
//! until there are no new ones. Each layer is in about log L fits.

use std::collections::{BTreeMap, BTreeSet};

use super::phase::Phase;
use super::stack::Stack;
use crate::support::{map_in_turn, Run};

/// A run's first layer, and the one after its last.
type Span = (usize, usize);

/// A short run's communities fit its own layers too well to say where its border should be,
/// so the places beside that are tried too.
const SHORT: usize = 8;

/// A bound on the work, if borders were to go on moving.
const MAX_ROUNDS: usize = 20;

struct Search<'a> {
    stack: &'a Stack<'a>,
    fitted: BTreeMap<Span, Phase>,
    /// Of a run, after one that starts here.
    costs: BTreeMap<(Span, usize), f64>,
}

pub fn choose(stack: &Stack) -> Run<Vec<Phase>> {
    let mut search = Search {
        stack,
        fitted: BTreeMap::new(),
        costs: BTreeMap::new(),
    };
    let (mut wanted, mut best) = (halvings(stack.layers.len()), Vec::new());
    for _ in 0..MAX_ROUNDS {
        wanted.retain(|span| span.0 < span.1 && !search.fitted.contains_key(span));
        if wanted.is_empty() {
            break;
        }
        let mut spans = Vec::from_iter(wanted);
        // The longest first, so that the threads end together.
        spans.sort_by_key(|span| std::cmp::Reverse(span.1 - span.0));
        let phases = map_in_turn(&spans, |span| Phase::fit(stack, (span.0..span.1).collect()))?;
        search.fitted.extend(spans.into_iter().zip(phases));
        best = search.best_sequence()?;
        wanted = search.near(&best)?;
    }
    Ok(best
        .iter()
        .filter_map(|span| search.fitted.remove(span))
        .collect())
}

fn halvings(n_layers: usize) -> BTreeSet<Span> {
    let (mut spans, mut open) = (BTreeSet::new(), vec![(0, n_layers)]);
    while let Some((start, end)) = open.pop() {
        spans.insert((start, end));
        if end - start > 1 {
            let middle = (start + end) / 2;
            open.extend([(start, middle), (middle, end)]);
        }
    }
    spans
}

impl Search<'_> {
    /// Dynamic programming over the fitted runs.
    fn best_sequence(&mut self) -> Run<Vec<Span>> {
        // By a run's end and start: the best score up to it, and the start of the run before.
        let mut best = BTreeMap::<Span, (f64, usize)>::new();
        let ending = |best: &BTreeMap<Span, (f64, usize)>, end: usize| {
            Vec::from_iter(
                best.range((end, 0)..(end + 1, 0))
                    .map(|(run, best)| (best.0, run.1)),
            )
        };
        let highest = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1));
        for (&span, phase) in &self.fitted {
            let mut options = if span.0 == 0 {
                vec![(0.0, 0)]
            } else {
                ending(&best, span.0)
            };
            for (score, start) in &mut options {
                if !self.costs.contains_key(&(span, *start)) {
                    let cost =
                        phase.cost(self.fitted.get(&(*start, span.0)), self.stack.control)?;
                    self.costs.insert((span, *start), cost);
                }
                *score += phase.gain - self.costs[&(span, *start)];
            }
            best.extend(
                options
                    .into_iter()
                    .max_by(highest)
                    .map(|it| ((span.1, span.0), it)),
            );
        }
        let mut end = self.stack.layers.len();
        let mut start = ending(&best, end)
            .into_iter()
            .max_by(highest)
            .map_or(0, |it| it.1);
        let mut sequence = Vec::new();
        while end > 0 {
            sequence.push((start, end));
            (start, end) = (best[&(end, start)].1, start);
        }
        sequence.reverse();
        Ok(sequence)
    }

    /// Each two neighbours as one run, and with their border moved.
    fn near(&self, sequence: &[Span]) -> Run<BTreeSet<Span>> {
        let around = |pair: &&[Span]| {
            let ((start, border), end) = (pair[0], pair[1].1);
            let mut borders = vec![start, self.best_border(pair[0], pair[1])?];
            if (border - start).min(end - border) <= SHORT {
                borders.extend([border - 1, border + 1]);
            }
            Ok(Vec::from_iter(
                borders.into_iter().flat_map(|at| [(start, at), (at, end)]),
            ))
        };
        let spans = map_in_turn(&Vec::from_iter(sequence.windows(2)), around)?;
        Ok(spans.into_iter().flatten().collect())
    }

    /// Where the first run's communities should give way to the second's, as they are.
    fn best_border(&self, first: Span, second: Span) -> Run<usize> {
        let (mut lead, mut best) = (0.0, (0.0, first.0));
        for at in first.0..second.1 {
            let gain =
                |span| self.fitted[&span].gain_in(&self.stack.layers[at], self.stack.control);
            lead += gain(first)? - gain(second)?;
            if lead > best.0 {
                best = (lead, at + 1);
            }
        }
        Ok(best.1)
    }
}
