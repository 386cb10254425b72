//! The search for the finest communities that the evidence supports.

use std::collections::HashSet;

use super::beliefs::MIN_SIZE;
use super::births::{among_free_vertices, among_loose_edges, split, Cells};
use super::mergers::merge;
use super::result::{memberships, Membership, Order, Posterior};
use super::sweeps::{Sweeper, Sweeps};
use crate::extract::{Evidence, Fit, Settings};
use crate::fitter::Fitter;
use crate::search::Context;
use crate::support::{Grow, Run};
use crate::Vertex;

/// The sweeps from the first communities, after each round of births, after the last mergers,
/// and for the probabilities. More changed little on planted networks.
const FIRST_SWEEPS: usize = 4;
const BIRTH_SWEEPS: usize = 8;
const MERGER_SWEEPS: usize = 4;
const LAST_SWEEPS: usize = 8;

/// Of splits, births and mergers. The coarse cells come early, so that later rounds can mend them.
const ROUNDS: [Cells; 3] = [Cells::Coarse, Cells::Fine, Cells::Fine];

/// Starts from the groups of `fitter`. Communities that are not significant stay in the model to
/// the end. Without them, their members would be drawn into the rest with too high a probability.
pub fn of_network(mut fitter: Fitter, settings: Settings) -> Run<Posterior> {
    let start = fitter.fit(settings.with(Evidence::Group))?;
    fitter.go_on_from(start, |context, start| {
        plan(
            context,
            FIRST_SWEEPS + ROUNDS.len() * BIRTH_SWEEPS + MERGER_SWEEPS + LAST_SWEEPS,
        );
        let (mut sweeper, mut whole) = (Sweeper::new(context)?, HashSet::new());
        let mut sets = Vec::from_iter(start.communities.iter().map(|it| it.members.clone()));
        sets.try_extend(among_free_vertices(context, &sets, Cells::Fine)?.into_iter())?;
        sets = sweep(&mut sweeper, sets, FIRST_SWEEPS)?;
        for cells in ROUNDS {
            sets.retain(|set| set.len() >= MIN_SIZE);
            sets = split(context, sets, settings, &mut whole)?;
            sets.try_extend(among_loose_edges(&sweeper, settings)?.into_iter())?;
            sets.try_extend(among_free_vertices(context, &sets, cells)?.into_iter())?;
            sets = sweep(&mut sweeper, sets, BIRTH_SWEEPS)?;
            sets = merge(&sweeper, sets, settings.alpha)?;
        }
        sets = sweep(&mut sweeper, sets, MERGER_SWEEPS)?;
        sets = sweep(&mut sweeper, sets, LAST_SWEEPS)?;
        Posterior::new(
            context,
            (&sweeper.beliefs, &sets),
            start,
            settings.alpha,
            Order::LargestFirst,
        )
    })
}

/// Only sweeps, so the communities keep their scale and their numbers.
pub fn of_given(context: &Context, sets: &[Vec<Vertex>], alpha: f64) -> Run<Posterior> {
    plan(context, LAST_SWEEPS);
    let (mut sweeper, run) = (
        Sweeper::new(context)?,
        Sweeps {
            n_sweeps: LAST_SWEEPS,
            keeps_rates: true,
            is_free: None,
        },
    );
    let sets = sweeper.run(sets, run)?;
    Posterior::new(
        context,
        (&sweeper.beliefs, &sets),
        Fit::default(),
        alpha,
        Order::AsGiven,
    )
}

/// The probabilities of the free vertices, while the others stay in their `sets`.
pub fn of_free(
    context: &Context,
    sets: &[Vec<Vertex>],
    is_free: &[bool],
    n_sweeps: Option<usize>,
) -> Run<Vec<Membership>> {
    let run = Sweeps {
        n_sweeps: n_sweeps.unwrap_or(LAST_SWEEPS),
        keeps_rates: false,
        is_free: Some(is_free),
    };
    plan(context, run.n_sweeps);
    let mut sweeper = Sweeper::new(context)?;
    sweeper.run(sets, run)?;
    let mut all = memberships(&sweeper.beliefs, Some)?;
    all.retain(|it| is_free[it.vertex as usize]);
    Ok(all)
}

fn sweep(
    sweeper: &mut Sweeper,
    mut sets: Vec<Vec<Vertex>>,
    n_sweeps: usize,
) -> Run<Vec<Vec<Vertex>>> {
    sets.retain(|set| set.len() >= MIN_SIZE);
    sweeper.run(
        &sets,
        Sweeps {
            n_sweeps,
            keeps_rates: false,
            is_free: None,
        },
    )
}

fn plan(context: &Context, n_sweeps: usize) {
    context.control.plan(n_sweeps * context.graph.n_vertices());
}
