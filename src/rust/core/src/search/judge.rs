//! Whether a set may be reported.

use rayon::prelude::*;

use super::community::Community;
use super::context::Context;
use crate::significance::{Bands, Even, Mutual, Remainder};
use crate::support::{try_collect, Run};
use crate::Vertex;

/// The fringe of a true group has more than this share of its edges inside.
const MAX_PADDING_INSIDE: f64 = 0.25;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Significant,
    /// Its E-value is above alpha.
    Chance,
    /// It is significant only because other parts of the network are denser.
    Remainder,
    /// It is significant only because arcs are returned.
    Mutual,
}

/// The tests of a set as a whole, at one level.
pub struct Judge<'a> {
    pub context: &'a Context<'a>,
    pub alpha: f64,
    even: Even<'a>,
    pub(crate) bands: Bands,
    remainders: Vec<Remainder>,
    mutual: Option<Mutual<'a>>,
}

impl<'a> Judge<'a> {
    /// A remainder may lie beside the `dense` vertices; see [`super::dense_vertices`].
    pub fn new(context: &'a Context<'a>, alpha: f64, dense: &[Vertex]) -> Run<Self> {
        let (even, control) = (Even::new(context.graph, context.control)?, context.control);
        let unit = context.tests.plain_unit();
        let bands = Bands::new(&even, unit, control)?;
        let mut remainders = Vec::from_iter(Remainder::by_degree(&even, &bands, alpha, control)?);
        if !dense.is_empty() {
            remainders.extend(Remainder::beside(&even, dense, unit, alpha, control)?);
        }
        Ok(Self {
            context,
            alpha,
            even,
            bands,
            remainders,
            mutual: Mutual::of(context.graph, control)?,
        })
    }

    pub fn accepts(&self, community: &Community) -> Run<bool> {
        Ok(self.verdict(community)? == Verdict::Significant)
    }

    pub fn verdict(&self, Community { members, whole, .. }: &Community) -> Run<Verdict> {
        let (alpha, control) = (self.alpha, self.context.control);
        if whole.ln_e_at(alpha) > alpha.ln() {
            return Ok(Verdict::Chance);
        }
        if self
            .even
            .refuses(self.even.sizes(members.iter().copied()), whole)
        {
            return Ok(Verdict::Remainder);
        }
        for remainder in &self.remainders {
            if remainder.explains(&self.even, members, whole.unit, alpha, control)? {
                return Ok(Verdict::Remainder);
            }
        }
        match &self.mutual {
            Some(mutual) if mutual.explains(members, whole.unit, alpha, control)? => {
                Ok(Verdict::Mutual)
            }
            _ => Ok(Verdict::Significant),
        }
    }

    /// For a set that was named in advance. It was not picked from a remainder, so only the even
    /// test applies, at the level `alpha`.
    pub fn verdict_unsought(&self, Community { members, whole, .. }: &Community) -> Verdict {
        let sizes = self.even.sizes(members.iter().copied());
        if whole.ln_e_at(self.alpha) > self.alpha.ln() {
            Verdict::Chance
        } else if self.even.refuses_at(-self.alpha.ln(), sizes, whole) {
            Verdict::Remainder
        } else {
            Verdict::Significant
        }
    }

    /// Whether a group is a community that is reported already, padded with noise:
    /// its covered members are more significant alone, while the others are not
    /// significant and have few of their edges inside.
    pub fn is_padded(&self, group: &Community, is_covered: impl Fn(Vertex) -> bool) -> Run<bool> {
        let (covered, others): (Vec<Vertex>, Vec<Vertex>) =
            group.members.iter().partition(|&&u| is_covered(u));
        let added = group.links.iter().filter(|link| !is_covered(link.vertex));
        let inside: u64 = added.map(|link| link.count).sum();
        if covered.is_empty()
            || inside as f64 >= MAX_PADDING_INSIDE * self.context.graph.volume(&others) as f64
        {
            return Ok(false);
        }
        let Context {
            graph,
            tests,
            control,
            ..
        } = self.context;
        let ln_e_value = |set: &[Vertex]| {
            let inside = graph.ends_inside(set, control)?;
            Run::Ok(tests.whole(set, graph.volume(set), inside).ln_e_value)
        };
        Ok(
            ln_e_value(&covered)? < group.whole.ln_e_value
                && ln_e_value(&others)? > self.alpha.ln(),
        )
    }

    /// The communities that it accepts.
    pub fn sift(&self, mut communities: Vec<Community>) -> Run<Vec<Community>> {
        let accepts = |it: &Community| self.context.control.check().and_then(|()| self.accepts(it));
        let mut are_accepted = try_collect(communities.par_iter().map(accepts))?.into_iter();
        communities.retain(|_| are_accepted.next() == Some(true));
        Ok(communities)
    }
}
