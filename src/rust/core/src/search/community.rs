//! A vertex set with the evidence for it.

use super::context::Context;
use super::tally::Tally;
use crate::evidence::{expected_inside, Link, Whole};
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
        let inside = links.iter().map(|link| link.count).sum::<u64>() / 2;
        Self {
            whole: tally.context().whole(&members, around.volume, inside),
            members,
            links,
            in_core: Vec::new(),
            basis,
        }
    }

    /// ln p(u:C) for each member.
    pub(crate) fn ln_p_values(&self, context: &Context) -> Run<Vec<f64>> {
        let mut ln_p_values = Vec::with_capacity(self.links.len());
        for &link in &self.links {
            context.control.check()?;
            ln_p_values.push(context.tests.ln_p(self.whole.volume, link));
        }
        Ok(ln_p_values)
    }

    pub(crate) fn report(self, context: &Context) -> Run<Report> {
        let (graph, ln_p_values) = (context.given, self.ln_p_values(context)?);
        let is_thinned = graph.n_pairs() != context.graph.n_pairs();
        let (mut ends_inside, mut ends) = (0, 0);
        for &link in &self.links {
            context.control.check()?;
            ends += graph.n_edges_of(link.vertex);
            ends_inside += if is_thinned {
                let row = graph.neighbours(link.vertex).iter();
                row.filter(|v| self.members.binary_search(v).is_ok())
                    .count() as u64
            } else if graph.has_scores() {
                u64::from(link.neighbours)
            } else {
                link.count
            };
        }
        Ok(Report {
            members: self.members,
            ln_p_values,
            in_core: self.in_core,
            edges: ends_inside / 2,
            expected_edges: expected_inside(2.0 * graph.n_edges() as f64, ends as f64),
            ln_e_value: self.whole.ln_e_value,
            basis: self.basis,
        })
    }
}
