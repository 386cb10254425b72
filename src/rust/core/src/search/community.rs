//! A vertex set with the evidence for it.

use std::cmp::Reverse;

use super::context::Context;
use super::tally::Tally;
use crate::graph::EdgeEnds;
use crate::significance::{expected_inside, Link, Whole};
use crate::support::Run;
use crate::Vertex;

/// Why a set is reported, from the strongest reason to the weakest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Basis {
    FixedPoint,
    Cycle,
    /// A seed that is significant as a whole only, not vertex by vertex.
    Group,
    /// Significant as a whole, and made by attaching and merging.
    Likely,
    /// Significant as a whole, and with a gap to each of its neighbours.
    Separated,
    /// Significant as a whole, and made of the vertices that a block model puts in it.
    Posterior,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Community {
    /// Sorted.
    pub members: Vec<Vertex>,
    /// Each member's edges into the set.
    pub links: Vec<Link>,
    /// With likely members: whether each member is in one of its cores.
    pub in_core: Vec<bool>,
    pub whole: Whole,
    pub basis: Basis,
}

/// A community as a user sees it. Its figures never count scores.
#[derive(Debug, Clone, PartialEq)]
pub struct Report {
    /// Sorted.
    pub members: Vec<Vertex>,
    /// ln p(u:C) for each member.
    pub ln_p_values: Vec<f64>,
    /// As in [`Community`].
    pub in_core: Vec<bool>,
    /// The number of edges with both ends inside.
    pub edges: u64,
    pub expected_edges: f64,
    pub ln_e_value: f64,
    pub basis: Basis,
}

impl Community {
    pub(crate) fn of(tally: &Tally, basis: Basis) -> Self {
        let mut members = tally.members().to_vec();
        members.sort_unstable();
        let around = tally.around();
        let links: Vec<Link> = members.iter().map(|&v| around.link(v)).collect();
        let inside = ends_of(&links);
        Self {
            whole: tally.context().tests.whole(&members, around.volume, inside),
            members,
            links,
            in_core: Vec::new(),
            basis,
        }
    }

    /// As a set that was named in advance, and so is the only one tried.
    pub(crate) fn unsought(mut self, context: &Context) -> Self {
        let (whole, inside) = (&mut self.whole, ends_of(&self.links));
        (whole.ln_sets, whole.ln_e_value) = (0.0, whole.ln_tail);
        if whole.ln_tail < 0.0 {
            whole.ln_floor = context
                .tests
                .least_ln_tail(&self.members, whole.volume, inside);
        }
        self
    }

    pub(crate) fn ln_p(&self, context: &Context, link: Link) -> f64 {
        let volume = self.whole.sided_volume().facing(link.vertex);
        context.tests.ln_p(volume, link)
    }

    /// ln p(u:C) for each member.
    pub(crate) fn ln_p_values(&self, context: &Context) -> Run<Vec<f64>> {
        let mut ln_p_values = Vec::with_capacity(self.links.len());
        for &link in &self.links {
            context.control.check()?;
            ln_p_values.push(self.ln_p(context, link));
        }
        Ok(ln_p_values)
    }

    /// For a set that need not be significant at `alpha`.
    pub(crate) fn report_at(&self, context: &Context, alpha: f64) -> Run<Report> {
        Ok(Report {
            ln_e_value: self.whole.ln_e_at(alpha),
            ..self.report(context)?
        })
    }

    pub(crate) fn report(&self, context: &Context) -> Run<Report> {
        let graph = context.given;
        let ends: u64 = self.members.iter().map(|&u| graph.n_edges_of(u)).sum();
        let inside = match graph.n_pairs() == context.graph.n_pairs() {
            true => ends_of(&self.links),
            false => graph.ends_inside(&self.members, context.control)?,
        };
        Ok(Report {
            members: self.members.clone(),
            ln_p_values: self.ln_p_values(context)?,
            in_core: self.in_core.clone(),
            edges: if graph.has_scores() {
                inside.pairs
            } else {
                inside.count
            } / 2,
            expected_edges: match graph
                .by_side(&self.members, ends, |u| graph.n_edges_of(u))
                .sides()
            {
                Some([even, odd]) => even as f64 * odd as f64 / graph.n_edges().max(1) as f64,
                None => expected_inside(2.0 * graph.n_edges() as f64, ends as f64),
            },
            ln_e_value: self.whole.ln_e_value,
            basis: self.basis,
        })
    }
}

fn ends_of(links: &[Link]) -> EdgeEnds {
    EdgeEnds {
        count: links.iter().map(|link| link.count).sum(),
        pairs: links.iter().map(|link| u64::from(link.neighbours)).sum(),
    }
}

/// The key by which communities are listed.
pub(crate) fn largest_first(community: &Community) -> (Reverse<usize>, Vertex) {
    (Reverse(community.members.len()), community.members[0])
}
