//! From beliefs to a fit.

use rayon::prelude::*;

use super::beliefs::{Beliefs, MEMBER, MIN_SIZE};
use crate::cover::Homes;
use crate::extract::Fit;
use crate::search::{dense_vertices, largest_first, Basis, Community, Context, Judge, Tally};
use crate::support::{filled, try_collect, Grow, Run, Scratch};
use crate::Vertex;

/// A vertex's probability for a community. Those that are left out are next to 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Membership {
    pub community: u32,
    pub vertex: Vertex,
    pub probability: f64,
}

impl Membership {
    pub fn is_member(&self) -> bool {
        self.probability > f64::from(MEMBER)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Posterior {
    pub fit: Fit,
    /// By community, then by vertex.
    pub memberships: Vec<Membership>,
    /// Each vertex's most probable community, among those that it is a member of.
    pub homes: Vec<Option<u32>>,
}

/// How the communities that are reported get their numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Order {
    LargestFirst,
    /// One that is dropped leaves an empty community in its place.
    AsGiven,
}

impl Posterior {
    /// Reports those of `sets`, which are the members by these `beliefs`, that the judge accepts.
    /// `start` is the fit that the search began with.
    pub(super) fn new(
        context: &Context,
        (beliefs, sets): (&Beliefs, &[Vec<Vertex>]),
        start: Fit,
        alpha: f64,
        order: Order,
    ) -> Run<Self> {
        let tallies = Scratch::new(|| Tally::new(context));
        let measure = |set: &[Vertex]| {
            tallies.with(|it| it.load(set).map(|()| Community::of(it, Basis::Posterior)))
        };
        let communities = try_collect(sets.par_iter().map(|set| measure(set)))?;
        let seeds = start.communities.iter().map(|it| &it.members);
        let judge = Judge::new(
            context,
            alpha,
            &dense_vertices(context, alpha, &communities, seeds)?,
        )?;
        let accepts = |it: &Community| Ok(it.members.len() >= MIN_SIZE && judge.accepts(it)?);
        let are_kept = try_collect(communities.par_iter().map(accepts))?;
        let mut shown = Vec::from_iter(0..sets.len());
        if order == Order::LargestFirst || !are_kept.contains(&true) {
            shown.retain(|&k| are_kept[k]);
            shown.sort_by_key(|&k| largest_first(&communities[k]));
        }
        let mut numbers = filled(None, sets.len())?;
        for (number, &k) in (0..).zip(&shown) {
            numbers[k] = are_kept[k].then_some(number);
        }
        let empty = measure(&[])?;
        let shown = shown
            .iter()
            .map(|&k| if are_kept[k] { &communities[k] } else { &empty });
        let memberships = memberships(beliefs, |k| numbers[k as usize])?;
        Ok(Self {
            fit: Fit {
                scoring: start.scoring,
                ..Fit::of(context, shown.collect(), start.ends)?
            },
            homes: homes(&memberships, context.graph.n_vertices()),
            memberships,
        })
    }
}

/// Those of the communities that have a `number`.
pub fn memberships(beliefs: &Beliefs, number: impl Fn(u32) -> Option<u32>) -> Run<Vec<Membership>> {
    let mut all = Vec::new();
    for vertex in beliefs.graph.vertices() {
        for (k, probability) in beliefs.of(vertex) {
            if let Some(community) = number(k) {
                let probability = f64::from(probability).min(1.0);
                all.try_push(Membership {
                    community,
                    vertex,
                    probability,
                })?;
            }
        }
    }
    all.par_sort_unstable_by_key(|it| (it.community, it.vertex));
    Ok(all)
}

fn homes(memberships: &[Membership], n: usize) -> Vec<Option<u32>> {
    let mut homes = Homes::new(n);
    for it in memberships.iter().filter(|it| it.is_member()) {
        homes.offer(it.community, it.vertex, -it.probability);
    }
    homes.into_labels()
}
