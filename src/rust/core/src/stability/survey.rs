//! Matching communities to those of many refits. It knows nothing of how those were made.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::cover::SetIndex;
use crate::support::{filled, map_in_turn, with_room, Control, Grow, Run};
use crate::Vertex;

/// A community whose best match has a lower Jaccard index has dissolved.
const LEAST_JACCARD: f64 = 0.5;

/// The community that another most often lies in one set with, and in what share of the refits.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Merger {
    pub with: u32,
    pub share: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Survival {
    /// The mean Jaccard index of the best matches.
    pub jaccard: f64,
    pub dissolved: f64,
    pub merger: Option<Merger>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Stability {
    pub communities: Vec<Survival>,
    /// For each member, end to end: the share of the refits in which the match holds it.
    pub frequencies: Vec<f64>,
    /// The number of communities in each refit.
    pub counts: Vec<usize>,
}

/// What one refit made of each community.
struct Round {
    jaccards: Vec<f64>,
    /// The set that holds the most of it, if that is over half.
    hosts: Vec<Option<u32>>,
    /// For each set of the refit, the communities that it is the host of.
    guests: Vec<Vec<u32>>,
    count: usize,
}

pub struct Survey<'a> {
    n_vertices: usize,
    sets: &'a [Vec<Vertex>],
    held: Vec<AtomicU32>,
}

impl<'a> Survey<'a> {
    pub fn new(n_vertices: usize, sets: &'a [Vec<Vertex>]) -> Run<Self> {
        let len = sets.iter().map(Vec::len).sum();
        let mut held = with_room(len)?;
        held.resize_with(len, AtomicU32::default);
        Ok(Self {
            n_vertices,
            sets,
            held,
        })
    }

    /// Calls `refit` once for each of `draws`, which are shared among the threads.
    pub fn over<D: Sync, S: AsRef<[Vec<Vertex>]>>(
        self,
        draws: &'a [D],
        control: &Control,
        refit: impl Fn(&'a D) -> Run<S> + Sync,
    ) -> Run<Stability> {
        control.plan_rounds(draws.len());
        let mut queue = Vec::new();
        queue.try_extend(draws.iter())?;
        let rounds = map_in_turn(&queue, |draw| self.round(refit(draw)?.as_ref(), control))?;
        let times = rounds.len() as f64;
        let survival = |(k, merger): (usize, _)| {
            let jaccards = rounds.iter().map(|round| round.jaccards[k]);
            Survival {
                jaccard: jaccards.clone().sum::<f64>() / times,
                dissolved: jaccards.filter(|&it| it < LEAST_JACCARD).count() as f64 / times,
                merger,
            }
        };
        let (mut communities, mut frequencies) = (Vec::new(), Vec::new());
        let mergers = self.mergers(&rounds, control)?;
        communities.try_extend(mergers.into_iter().enumerate().map(survival))?;
        frequencies.try_extend(
            self.held
                .iter()
                .map(|it| f64::from(it.load(Relaxed)) / times),
        )?;
        Ok(Stability {
            communities,
            frequencies,
            counts: rounds.iter().map(|round| round.count).collect(),
        })
    }

    fn round(&self, found: &[Vec<Vertex>], control: &Control) -> Run<Round> {
        let mut index = SetIndex::of_sets(self.n_vertices, found)?;
        let mut round = Round {
            jaccards: filled(0.0, self.sets.len())?,
            hosts: filled(None, self.sets.len())?,
            guests: filled(Vec::new(), found.len())?,
            count: found.iter().filter(|set| !set.is_empty()).count(),
        };
        let mut held = self.held.iter();
        for (k, set) in self.sets.iter().enumerate() {
            control.check()?;
            index.compare(set);
            let jaccard = |j: usize| {
                index.shared(j) as f64 / (set.len() + found[j].len() - index.shared(j)) as f64
            };
            let met = || index.met().iter().copied();
            let best = met().max_by_key(|&j| (jaccard(j).to_bits(), Reverse(j)));
            round.jaccards[k] = best.map_or(0.0, jaccard);
            for (&u, count) in set.iter().zip(&mut held) {
                count.fetch_add(best.is_some_and(|j| index.holds(j, u)).into(), Relaxed);
            }
            let host = met().max_by_key(|&j| (index.shared(j), Reverse((found[j].len(), j))));
            if let Some(host) = host.filter(|&j| 2 * index.shared(j) > set.len()) {
                round.hosts[k] = Some(host as u32);
                round.guests[host].try_push(k as u32)?;
            }
        }
        control.end_round();
        Ok(round)
    }

    /// Two communities of which one already holds most of the other have nothing to merge.
    fn mergers(&self, rounds: &[Round], control: &Control) -> Run<Vec<Option<Merger>>> {
        let mut index = SetIndex::of_sets(self.n_vertices, self.sets)?;
        let (mut counts, mut met) = (filled(0u32, self.sets.len())?, with_room(self.sets.len())?);
        let mut mergers = with_room(self.sets.len())?;
        for (k, set) in self.sets.iter().enumerate() {
            index.compare(set);
            let is_apart = |j: usize| 2 * index.shared(j) <= set.len().min(self.sets[j].len());
            for round in rounds {
                control.check()?;
                let guests = round.hosts[k]
                    .iter()
                    .flat_map(|&it| &round.guests[it as usize]);
                for j in guests.map(|&j| j as usize).filter(|&j| is_apart(j)) {
                    met.extend((counts[j] == 0).then_some(j));
                    counts[j] += 1;
                }
            }
            let counted = met
                .drain(..)
                .map(|j| (std::mem::take(&mut counts[j]), Reverse(j)));
            mergers.push(counted.max().map(|(count, Reverse(j))| Merger {
                with: j as u32,
                share: f64::from(count) / rounds.len() as f64,
            }));
        }
        Ok(mergers)
    }
}
