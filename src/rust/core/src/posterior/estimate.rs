//! The model's parameters, from the expected counts.

use rayon::prelude::*;

use super::beliefs::{Beliefs, N_CHOICES};
use super::model::{bit, Block, Model};
use crate::support::{filled, Control, Grow, Run, Scratch};
use crate::Vertex;

/// The shares and the random expectations depend on each other, and settle in this many steps.
const STEPS: usize = 12;

/// Of K^2 pairs of communities that have no link, one is given a link with this chance.
const LINK_LEVEL: f64 = 0.05;

/// A vertex that is less probably a member adds next to nothing to a community's counts.
const MIN_COUNTED: f32 = 0.01;

/// One edge is no link.
const MIN_LINK: f64 = 1.5;

/// Where the edge ends of a community are expected to lead.
#[derive(Debug, Default, Clone)]
pub struct Observed {
    pub ends: f64,
    pub inside: f64,
    /// Into other communities, sorted.
    pub between: Vec<(u32, f64)>,
}

impl Model {
    /// For beliefs that were just reset. With half of each community's ends inside, an edge
    /// between two of its members is first put down to it, and not to their other communities.
    pub fn first(beliefs: &Beliefs, n_communities: usize, unit: f64) -> Run<Self> {
        let block = Block {
            loose: 0.5,
            inside: 0.5,
            ..Block::default()
        };
        let mut model = Self {
            blocks: filled(block, n_communities)?,
            unit,
            ..Self::default()
        };
        model.count_members(beliefs);
        Ok(model)
    }

    /// Sets pi, s, the volumes and X. Each count of communities has half a vertex as its prior.
    pub fn count_members(&mut self, beliefs: &Beliefs) {
        let graph = beliefs.graph;
        (self.counts, self.loose_volume) = ([0.5; 4], 0.0);
        for block in &mut self.blocks {
            (block.share, block.volume) = (0.0, 0.0);
        }
        for u in graph.vertices().filter(|&u| graph.degree(u) > 0) {
            self.add(&beliefs.shares[u as usize], graph.degree(u) as f64);
            for (k, chance) in beliefs.of(u) {
                self.blocks[k as usize].share += f64::from(chance);
            }
            for (sum, chance) in self
                .counts
                .iter_mut()
                .zip(beliefs.chances[u as usize].count)
            {
                *sum += f64::from(chance);
            }
        }
        let n: f64 = self.counts.iter().sum();
        self.counts.iter_mut().for_each(|count| *count /= n);
        let n_held = self.blocks.iter().map(|it| it.share).sum::<f64>().max(1.0);
        self.blocks.iter_mut().for_each(|it| it.share /= n_held);
    }

    /// Counts again for the communities that are `stale`.
    pub fn observe(
        &self,
        beliefs: &Beliefs,
        stale: &[bool],
        observed: &mut [Observed],
        control: &Control,
    ) -> Run<()> {
        let sets = beliefs.above(MIN_COUNTED, self.blocks.len())?;
        let sums = Scratch::new(|| vec![0.0; self.blocks.len()]);
        let communities = observed.par_iter_mut().enumerate().filter(|it| stale[it.0]);
        communities.try_for_each(|(c, observed)| {
            let count =
                |sums: &mut Vec<f64>| self.count_ends(beliefs, c as u32, &sets[c], sums, control);
            sums.with(count).map(|counted| *observed = counted)
        })
    }

    /// `sums` has a 0 for each community, before and after.
    fn count_ends(
        &self,
        beliefs: &Beliefs,
        c: u32,
        vertices: &[Vertex],
        sums: &mut [f64],
        control: &Control,
    ) -> Run<Observed> {
        let (graph, loose) = (beliefs.graph, self.block(c).loose);
        let (mut observed, mut met) = (Observed::default(), Vec::new());
        for (i, &u) in vertices.iter().enumerate() {
            control.check()?;
            beliefs.look_ahead(&vertices[i..]);
            met.try_reserve(4 * graph.neighbours(u).len())?;
            let mut places = graph.row(u);
            graph.for_each_edge(u, |v, count| {
                let at = places.next().unwrap_or_default();
                let (own, theirs) = (beliefs.sent(u, at), beliefs.heard(v, at));
                let share = own.of(c);
                let mut rates = [0.0; N_CHOICES];
                let theirs_loose = self.loose(&theirs);
                let mut all = self.loose(&own) * theirs_loose;
                for (rate, (k, w)) in rates.iter_mut().zip(theirs.iter()) {
                    for (other, own_share) in own.iter() {
                        let between = self.rate(other, k);
                        all += own_share * w * between;
                        *rate = if other == c { between } else { *rate };
                    }
                }
                let weight = count as f64 * share / all;
                observed.ends += weight * loose * theirs_loose;
                for (rate, (k, w)) in rates.into_iter().zip(theirs.iter()) {
                    observed.ends += weight * w * rate;
                    let ends = weight * w * (rate + loose * self.block(k).loose);
                    met.extend((sums[k as usize] == 0.0 && ends > 0.0).then_some(k));
                    sums[k as usize] += ends;
                }
            });
        }
        observed.inside = std::mem::take(&mut sums[c as usize]);
        for k in met {
            let ends = std::mem::take(&mut sums[k as usize]);
            if ends >= MIN_LINK * self.unit {
                observed.between.try_push((k, ends))?;
            }
        }
        observed.between.sort_unstable_by_key(|link| link.0);
        Ok(observed)
    }

    /// Sets t and x. t(c, k) is the count o less its random expectation e. Between two
    /// communities it is kept only if o ln(o / e) - o + e > ln(K^2 / LINK_LEVEL). Each
    /// community has one loose edge as its prior.
    pub fn fit_rates(&mut self, observed: &[Observed], total: f64, control: &Control) -> Run<()> {
        let unit = self.unit;
        let bar = unit * ((self.blocks.len() as f64).powi(2) / LINK_LEVEL).ln();
        self.blocks.iter_mut().for_each(|block| block.loose = 1.0);
        self.loose_volume = total;
        for _ in 0..STEPS {
            control.check()?;
            let loose = Vec::from_iter(self.blocks.iter().map(|it| it.loose * it.volume));
            let mut tied = 0.0;
            for ((block, seen), own) in self.blocks.iter_mut().zip(observed).zip(&loose) {
                let (per_end, all) = (own / self.loose_volume, seen.ends + unit);
                block.inside = (seen.inside - per_end * own).max(0.0) / all;
                let link = |&(k, o): &(u32, f64)| {
                    let e = per_end * loose[k as usize];
                    (o > e && o * (o / e).ln() - o + e > bar).then(|| (k, (o - e) / all))
                };
                block.links.clear();
                block.links.extend(seen.between.iter().filter_map(link));
                let sent = block.inside + block.links.iter().map(|it| it.1).sum::<f64>();
                block.loose = 1.0 - sent;
                tied += sent * block.volume;
            }
            self.loose_volume = (total - tied).max(unit);
        }
        for c in 0..self.blocks.len() {
            self.blocks[c].linked = self.blocks[c]
                .links
                .iter()
                .fold(0, |all, it| all | bit(it.0));
            self.blocks[c].voice = self.rate(c as u32, c as u32).ln_1p();
        }
        self.mean_loose = self
            .blocks
            .iter()
            .map(|it| it.share * it.loose)
            .sum::<f64>()
            .max(unit / total);
        Ok(())
    }
}
