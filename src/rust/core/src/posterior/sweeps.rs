//! Sweeps over the vertices, with the model fitted again after each.

use rayon::prelude::*;

use super::beliefs::{Beliefs, ByChoice, Shares, MEMBER};
use super::estimate::Observed;
use super::model::Model;
use super::visit::{Visit, Visitor};
use crate::search::Context;
use crate::support::{filled, Run, Scratch};
use crate::Vertex;

/// The vertices of a round are visited at once, and the volumes change between rounds. If they
/// waited for the end of a sweep, one small community would swallow the network. The rounds do
/// not depend on the threads.
const MIN_ROUNDS: usize = 128;
const MAX_IN_ROUND: usize = 2048;

/// The vertices that are worth handing to another thread.
const TASK: usize = 64;

/// A vertex is visited again if a neighbour's share has moved this much, or if it is in doubt
/// and the model has changed.
const NEWS: f64 = 0.1;

/// The sweeps of a run before which the model is fitted again. It changes less and less.
const REFITS: [usize; 4] = [0, 1, 3, 6];

/// A run of sweeps.
#[derive(Debug, Clone, Copy)]
pub struct Sweeps<'a> {
    pub n_sweeps: usize,
    /// Whether t and x stay as the first sets give them. Otherwise a small community can grow
    /// into a large one of another kind.
    pub keeps_rates: bool,
    /// The vertices that may move, if not all.
    pub is_free: Option<&'a [bool]>,
}

pub struct Sweeper<'a> {
    pub context: &'a Context<'a>,
    pub beliefs: Beliefs<'a>,
    pub model: Model,
    pub observed: Vec<Observed>,
    /// By vertex, whether it has news; by community, whether it must be counted again.
    is_awake: Vec<bool>,
    is_stale: Vec<bool>,
}

impl<'a> Sweeper<'a> {
    pub fn new(context: &'a Context<'a>) -> Run<Self> {
        Ok(Self {
            context,
            beliefs: Beliefs::new(context.graph, context.control)?,
            model: Model::default(),
            observed: Vec::new(),
            is_awake: filled(true, context.graph.n_vertices())?,
            is_stale: Vec::new(),
        })
    }

    /// Starts from `sets`, and gives the members that each has after the run.
    pub fn run(&mut self, sets: &[Vec<Vertex>], run: Sweeps) -> Run<Vec<Vec<Vertex>>> {
        let Context { graph, control, .. } = *self.context;
        self.beliefs.reset(sets, control)?;
        self.model = Model::first(&self.beliefs, sets.len(), self.context.tests.plain_unit())?;
        self.observed = filled(Observed::default(), sets.len())?;
        self.is_stale = filled(true, sets.len())?;
        self.is_awake.fill(true);
        for done in 0..run.n_sweeps {
            if REFITS.contains(&done) && self.is_stale.contains(&true) {
                self.refit(done == 0 || !run.keeps_rates)?;
            }
            self.sweep(run.is_free)?;
            control.advance(graph.n_vertices());
        }
        self.beliefs.above(MEMBER, sets.len())
    }

    fn refit(&mut self, with_rates: bool) -> Run<()> {
        let Context { graph, control, .. } = *self.context;
        let Self {
            beliefs,
            model,
            observed,
            ..
        } = self;
        if with_rates {
            model.observe(beliefs, &self.is_stale, observed, control)?;
        }
        model.count_members(beliefs);
        if with_rates {
            model.fit_rates(observed, graph.total_volume() as f64, control)?;
        }
        self.is_stale.fill(false);
        for (is_awake, own) in self.is_awake.iter_mut().zip(&beliefs.shares) {
            *is_awake |= own.is_in_doubt;
        }
        Ok(())
    }

    /// A round takes every so many vertices, since those that are listed together are often
    /// neighbours, and should hear of each other.
    fn sweep(&mut self, is_free: Option<&[bool]>) -> Run<()> {
        let (graph, n_communities) = (self.context.graph, self.model.blocks.len());
        let n_rounds = MIN_ROUNDS.max(graph.n_vertices().div_ceil(MAX_IN_ROUND));
        let visitors = Scratch::new(|| Visitor::new(n_communities));
        for first in 0..n_rounds {
            let is_due = |&u: &Vertex| {
                self.is_awake[u as usize]
                    && graph.degree(u) > 0
                    && is_free.map_or(true, |it| it[u as usize])
            };
            let due = Vec::from_iter(
                graph
                    .vertices()
                    .skip(first)
                    .step_by(n_rounds)
                    .filter(is_due),
            );
            due.iter().for_each(|&u| self.is_awake[u as usize] = false);
            let task = |vertices| visitors.with(|visitor| self.visit_all(vertices, visitor));
            let done: Vec<_> = due.par_chunks(TASK).map(task).collect::<Run<_>>()?;
            for (visits, outbox) in done {
                let mut messages = &outbox[..];
                visits
                    .into_iter()
                    .for_each(|visit| self.commit(visit, &mut messages));
            }
        }
        Ok(())
    }

    fn visit_all(
        &self,
        vertices: &[Vertex],
        visitor: &mut Visitor,
    ) -> Run<(Vec<Visit>, Vec<ByChoice>)> {
        let Context { tests, control, .. } = self.context;
        let (mut visits, mut outbox) = (Vec::with_capacity(vertices.len()), Vec::new());
        for (i, &u) in vertices.iter().enumerate() {
            control.check()?;
            self.beliefs.look_ahead(&vertices[i..]);
            let (state, vertex) = ((&self.model, &self.beliefs), (u, tests.plain_unit_of(u)));
            visits.push(visitor.visit(state, vertex, &mut outbox)?);
        }
        Ok((visits, outbox))
    }

    /// Takes the vertex's own from the start of `messages`.
    fn commit(
        &mut self,
        Visit {
            vertex: u,
            shares,
            chances,
        }: Visit,
        messages: &mut &[ByChoice],
    ) {
        let (graph, beliefs) = (self.context.graph, &mut self.beliefs);
        let before = std::mem::replace(&mut beliefs.shares[u as usize], shares);
        beliefs.chances[u as usize] = chances;
        if shares.is_in_doubt {
            let own;
            (own, *messages) = messages.split_at(graph.row(u).len());
            beliefs.messages[graph.row(u)].copy_from_slice(own);
        }
        self.model.add(&shares, graph.degree(u) as f64);
        self.model.add(&before, -(graph.degree(u) as f64));
        let has_moved = |a: &Shares, b: &Shares| a.iter().any(|(k, w)| (w - b.of(k)).abs() > NEWS);
        if has_moved(&before, &shares) || has_moved(&shares, &before) {
            graph
                .neighbours(u)
                .iter()
                .for_each(|&v| self.is_awake[v as usize] = true);
            before
                .iter()
                .chain(shares.iter())
                .for_each(|(k, _)| self.is_stale[k as usize] = true);
        }
    }
}
