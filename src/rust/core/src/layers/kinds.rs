//! The phases of layers that have no order. They merge greedily in pairs, each phase paying
//! as a first one, and the best stage is kept.

use std::collections::BTreeMap;

use super::phase::Phase;
use super::stack::Stack;
use crate::support::{map_in_turn, Run};

/// The pairs that are tried in a step: those with the most edges in common. This is every
/// pair of twelve layers.
const MAX_PAIRS: usize = 66;

pub fn choose(stack: &Stack) -> Run<Vec<Phase>> {
    let mut phases = Vec::from_iter((0..stack.layers.len()).map(|at| vec![at]));
    let likeness = map_in_turn(&phases, |own| likeness(stack, own[0]))?;
    let mean_likeness = |a: &[usize], b: &[usize]| {
        let pairs = a
            .iter()
            .flat_map(|&s| b.iter().map(move |&t| (s.max(t), s.min(t))));
        pairs.map(|(s, t)| likeness[s][t]).sum::<f64>() / (a.len() * b.len()) as f64
    };
    let mut fitted = Fitted::default();
    fitted.add(stack, phases.clone())?;
    let mut best = (fitted.total(&phases), phases.clone());
    while phases.len() > 1 {
        let pairs = (0..phases.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let mut pairs =
            Vec::from_iter(pairs.map(|(a, b)| (mean_likeness(&phases[a], &phases[b]), a, b)));
        pairs.sort_by(|x, y| y.0.total_cmp(&x.0));
        let n_tried = MAX_PAIRS.min(MAX_PAIRS.pow(2).div_ceil(pairs.len()));
        pairs.truncate(n_tried);
        let united = |&(_, a, b): &(f64, usize, usize)| {
            let mut layers = [&phases[a][..], &phases[b]].concat();
            layers.sort_unstable();
            layers
        };
        fitted.add(stack, pairs.iter().map(united).collect())?;
        let rise = |pair: &&(f64, usize, usize)| {
            let [a, b] = [pair.1, pair.2].map(|k| fitted.score(&phases[k]));
            fitted.score(&united(pair)) - (a + b)
        };
        // Of pairs that tie, as those with no communities do, the most alike.
        let chosen = pairs
            .iter()
            .rev()
            .max_by(|x, y| rise(x).total_cmp(&rise(y)));
        let chosen = chosen.expect("there is a pair");
        phases[chosen.1] = united(chosen);
        phases.remove(chosen.2);
        let total = fitted.total(&phases);
        if total >= best.0 {
            best = (total, phases.clone());
        }
        // What holds only a part of the new phase cannot come up again.
        let merged = &phases[chosen.1];
        fitted.0.retain(|layers, _| {
            let n_held = merged.iter().filter(|at| layers.contains(at)).count();
            n_held == 0 || n_held == merged.len() || best.1.contains(layers)
        });
    }
    let chosen = with_quiet_apart(stack, best.1.iter().map(|it| &fitted.0[it].1).collect())?;
    fitted.add(stack, chosen.clone())?;
    let phases = chosen.iter().filter_map(|layers| fitted.0.remove(layers));
    Ok(phases.map(|(_, phase)| phase).collect())
}

/// Phases by their layers, each with its gain less its cost.
#[derive(Default)]
struct Fitted(BTreeMap<Vec<usize>, (f64, Phase)>);

impl Fitted {
    fn add(&mut self, stack: &Stack, mut wanted: Vec<Vec<usize>>) -> Run<()> {
        wanted.retain(|layers| !self.0.contains_key(layers));
        let fits = map_in_turn(&wanted, |layers| {
            let phase = Phase::fit(stack, layers.clone())?;
            Ok((phase.gain - phase.cost(None, stack.control)?, phase))
        })?;
        self.0.extend(wanted.into_iter().zip(fits));
        Ok(())
    }

    fn score(&self, layers: &[usize]) -> f64 {
        self.0[layers].0
    }

    fn total(&self, phases: &[Vec<usize>]) -> f64 {
        phases.iter().map(|layers| self.score(layers)).sum()
    }
}

/// A layer of noise costs a phase next to nothing, but is no part of it. So the layers in which
/// no community is active make a phase of their own.
fn with_quiet_apart(stack: &Stack, phases: Vec<&Phase>) -> Run<Vec<Vec<usize>>> {
    let mut sorted = vec![Vec::new(); phases.len() + 1];
    for (k, phase) in phases.iter().enumerate() {
        for &at in &phase.layers {
            let layer = &stack.layers[at];
            let sums = layer.sums(&phase.labels, phase.n_groups, stack.control)?;
            let is_active = sums
                .iter()
                .any(|sums| layer.ln_p(sums) < phase.ln_bar(stack.settings.alpha));
            sorted[if is_active { k } else { phases.len() }].push(at);
        }
    }
    sorted.retain(|layers| !layers.is_empty());
    sorted.iter_mut().for_each(|layers| layers.sort_unstable());
    sorted.sort_unstable();
    Ok(sorted)
}

/// The cosine of a layer's pairs with those of each earlier one.
fn likeness(stack: &Stack, at: usize) -> Run<Vec<f64>> {
    let own = &stack.layers[at];
    let cosine = |other| {
        stack.control.check()?;
        let sizes = [own, other].map(|layer| layer.edges.len().max(1) as f64);
        Ok(own.n_shared(other) as f64 / (sizes[0] * sizes[1]).sqrt())
    };
    stack.layers[..at].iter().map(cosine).collect()
}
