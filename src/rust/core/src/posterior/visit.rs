//! One vertex's probabilities and messages, from those of its neighbours.

use super::beliefs::{Beliefs, ByChoice, Chances, Shares, N_CHOICES};
use super::model::Model;
use super::states::{factors, holds, priors, size, ByState, BACKGROUND, N_STATES, PARTS};
use crate::support::Run;
use crate::Vertex;

/// A state is left out if it stays this unlikely, beside the best, whichever edge is left out.
const NEGLIGIBLE: f32 = 1e-3;

/// Keeps the sums of a message within the range of a float, whatever an edge's count.
const MAX_EFFECT: f32 = 1e30;

/// A product of this many edges' factors is within the range of a float.
const RUN: usize = 12;

/// A vertex's new beliefs. If it is in doubt, its messages are in the visitor's outbox.
pub struct Visit {
    pub vertex: Vertex,
    pub shares: Shares,
    pub chances: Chances,
}

/// One edge: g(c, v) for each choice, and the number of independent edges that it is worth.
struct Edge {
    factors: [f64; N_CHOICES],
    power: f64,
}

/// Work space, for one vertex after another.
pub struct Visitor {
    /// What each neighbour says, and its edge.
    heard: Vec<Shares>,
    edges: Vec<Edge>,
    /// For each edge, how leaving it out multiplies each state's weight, beside the best state's.
    effects: Vec<ByState<f32>>,
    /// For each community, how much the neighbours speak for it.
    support: Vec<f64>,
    met: Vec<(u32, f64)>,
}

impl Visitor {
    pub fn new(n_communities: usize) -> Self {
        Self {
            heard: Vec::new(),
            edges: Vec::new(),
            effects: Vec::new(),
            support: vec![0.0; n_communities],
            met: Vec::new(),
        }
    }

    /// `unit` is how much of a count is one edge for this vertex.
    pub fn visit(
        &mut self,
        (model, beliefs): (&Model, &Beliefs),
        (u, unit): (Vertex, f64),
        outbox: &mut Vec<ByChoice>,
    ) -> Run<Visit> {
        self.listen(beliefs, u, unit)?;
        let (choices, n_choices) = self.choose(model);
        let choices = &choices[..n_choices];
        self.weigh_edges(
            model,
            choices,
            &beliefs.shares[u as usize],
            beliefs.graph.degree(u),
        );
        let weights = self.weigh_states(model, priors(model, choices));
        let kept = self.worth_keeping(model, &weights)?;
        let is_used = |&i: &usize| (0..N_STATES).any(|s| holds(s, i) && kept[s] > 0.0);
        let (mut shares, mut used) = (Shares::default(), [0; N_CHOICES]);
        for i in (0..n_choices).filter(is_used) {
            used[usize::from(shares.len)] = i;
            shares.communities[usize::from(shares.len)] = choices[i];
            shares.len += 1;
        }
        let used = &used[..usize::from(shares.len)];
        shares.shares = mean_parts(kept, used);
        shares.is_in_doubt = !used.is_empty() && kept.iter().filter(|&&it| it > 0.0).count() > 1;
        if shares.is_in_doubt {
            outbox.try_reserve(self.effects.len())?;
            outbox.extend(
                self.effects
                    .iter()
                    .map(|it| mean_parts(times(kept, it), used)),
            );
        }
        Ok(Visit {
            vertex: u,
            shares,
            chances: chances(&weights, used),
        })
    }

    fn listen(&mut self, beliefs: &Beliefs, u: Vertex, unit: f64) -> Run<()> {
        let mut places = beliefs.graph.row(u);
        self.heard.clear();
        self.edges.clear();
        self.heard.try_reserve(places.len())?;
        self.edges.try_reserve(places.len())?;
        beliefs.graph.for_each_edge(u, |v, count| {
            self.heard
                .push(beliefs.heard(v, places.next().unwrap_or_default()));
            self.edges.push(Edge {
                factors: [1.0; N_CHOICES],
                power: count as f64 / unit,
            });
        });
        Ok(())
    }

    /// The communities that the neighbours speak for most. An edge into a community counts by
    /// the log of its rate, so that a large one does not crowd out the small.
    fn choose(&mut self, model: &Model) -> ([u32; N_CHOICES], usize) {
        self.met.clear();
        for (heard, edge) in self.heard.iter().zip(&self.edges) {
            for (k, w) in heard.iter().filter(|it| it.1 > 0.0) {
                let support = &mut self.support[k as usize];
                self.met.extend((*support == 0.0).then_some((k, 0.0)));
                *support += w * edge.power;
            }
        }
        for (k, key) in &mut self.met {
            *key = std::mem::take(&mut self.support[*k as usize]) * model.block(*k).voice;
        }
        let order = |a: &(u32, f64), b: &(u32, f64)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
        if self.met.len() > N_CHOICES {
            self.met.select_nth_unstable_by(N_CHOICES, order);
            self.met.truncate(N_CHOICES);
        }
        let mut choices = [0; N_CHOICES];
        (choices.iter_mut().zip(&self.met)).for_each(|(choice, met)| *choice = met.0);
        (choices, self.met.len())
    }

    /// g(c, v) = x(c) + (X / loose(v)) sum over k of w(k) t(c, k) 2m / (vol(c) vol(k)). No edge
    /// leads to the vertex itself, so its `own` ends are left out of vol(k).
    fn weigh_edges(&mut self, model: &Model, choices: &[u32], own: &Shares, degree: u64) {
        let mut loose = [1.0; N_CHOICES];
        (loose.iter_mut().zip(choices)).for_each(|(x, &c)| *x = model.block(c).loose);
        for (heard, edge) in self.heard.iter().zip(&mut self.edges) {
            edge.factors = loose;
            let theirs_loose = model.loose(heard);
            for (k, w) in heard.iter() {
                for (factor, &c) in edge.factors.iter_mut().zip(choices) {
                    let sent = model.sent(c, k);
                    if sent > 0.0 {
                        let others = model.block(k).volume - own.of(k) * degree as f64;
                        let scale = model.loose_volume / (theirs_loose * others.max(model.unit));
                        *factor += scale * w * sent;
                    }
                }
            }
        }
    }

    /// Each state's prior times its edges' factors, over the largest of these.
    fn weigh_states(&self, model: &Model, priors: ByState<f64>) -> ByState<f64> {
        let (mut weights, mut logs) = (priors, [0.0; N_STATES]);
        let mut has_logs = false;
        for edges in self.edges.chunks(RUN) {
            for edge in edges {
                let factors = factors(edge.factors, model.mean_loose);
                if edge.power == 1.0 {
                    (weights.iter_mut().zip(factors)).for_each(|(weight, g)| *weight *= g);
                } else {
                    (logs.iter_mut().zip(factors)).for_each(|(log, g)| *log += edge.power * g.ln());
                    has_logs = true;
                }
            }
            for (weight, log) in weights.iter_mut().zip(&mut logs) {
                if *weight > 0.0 && !(1e-100..1e100).contains(weight) {
                    (*log, *weight, has_logs) = (*log + weight.ln(), 1.0, true);
                }
            }
        }
        if has_logs {
            (logs.iter_mut().zip(weights)).for_each(|(log, weight)| *log += weight.ln());
            let most = logs.into_iter().fold(f64::MIN, f64::max);
            return logs.map(|log| (log - most).exp());
        }
        let most = weights.into_iter().fold(0.0, f64::max);
        weights.map(|weight| weight / most)
    }

    /// The weights, with 0 for each state that stays negligible whichever edge is left out.
    fn worth_keeping(&mut self, model: &Model, weights: &ByState<f64>) -> Run<ByState<f32>> {
        let best = weights.iter().position(|&weight| weight == 1.0);
        let (best, mut most) = (best.unwrap_or(BACKGROUND), [1.0f32; N_STATES]);
        self.effects.clear();
        self.effects.try_reserve(self.edges.len())?;
        for edge in &self.edges {
            let (factors, mut effects) = (factors(edge.factors, model.mean_loose), [0.0; N_STATES]);
            for (effect, &g) in effects.iter_mut().zip(&factors) {
                *effect = factors[best] as f32 / g as f32;
            }
            if edge.power != 1.0 {
                effects = effects.map(|it| it.powf(edge.power as f32).min(MAX_EFFECT));
            }
            for (most, &effect) in most.iter_mut().zip(&effects) {
                *most = if effect > *most { effect } else { *most };
            }
            self.effects.push(effects);
        }
        let weights = weights.map(|weight| weight as f32);
        Ok(std::array::from_fn(|s| {
            if weights[s] * most[s] > NEGLIGIBLE {
                weights[s]
            } else {
                0.0
            }
        }))
    }
}

#[inline(always)]
fn times(mut x: ByState<f32>, y: &ByState<f32>) -> ByState<f32> {
    x.iter_mut().zip(y).for_each(|(x, y)| *x *= y);
    x
}

/// In four lanes, which the processor adds at once.
#[inline(always)]
fn sum(x: ByState<f32>) -> f32 {
    let lane = |i: usize| (x[i] + x[i + 4]) + (x[i + 8] + x[i + 12]);
    (lane(0) + lane(2)) + (lane(1) + lane(3))
}

/// The expected share of the vertex's ends for each of the `used` choices.
#[inline]
fn mean_parts(weights: ByState<f32>, used: &[usize]) -> ByChoice {
    let (mut means, scale) = (ByChoice::default(), 1.0 / sum(weights));
    for (mean, &i) in means.iter_mut().zip(used) {
        *mean = scale * sum(times(weights, &PARTS[i]));
    }
    means
}

fn chances(weights: &ByState<f64>, used: &[usize]) -> Chances {
    let (mut chances, scale) = (Chances::default(), 1.0 / weights.iter().sum::<f64>());
    for (s, weight) in weights.iter().enumerate() {
        chances.count[size(s)] += (weight * scale) as f32;
    }
    for (member, &i) in chances.member.iter_mut().zip(used) {
        let held = (0..N_STATES).map(|s| weights[s] * f64::from(u8::from(holds(s, i))));
        *member = (scale * held.sum::<f64>()) as f32;
    }
    chances
}
