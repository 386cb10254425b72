//! Whether a set may be reported.

use super::community::{Basis, Community};
use super::context::Context;
use super::tally::Tally;
use crate::evidence::{Even, Remainder};
use crate::support::{with_room, Run};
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
}

/// The tests of a set as a whole, at one level.
pub struct Judge<'a> {
    pub context: &'a Context<'a>,
    pub alpha: f64,
    even: Even<'a>,
    remainders: Vec<Remainder>,
}

impl<'a> Judge<'a> {
    /// A remainder may lie beside `groups` or one of `seeds`.
    pub fn new(
        context: &'a Context<'a>,
        alpha: f64,
        groups: &[Community],
        seeds: impl Iterator<Item = impl AsRef<[Vertex]>>,
    ) -> Run<Self> {
        let dense = &dense_groups(context, alpha, groups, seeds)?;
        let (even, control) = (Even::new(context.graph, context.control)?, context.control);
        let unit = context.tests.plain_unit();
        let mut remainders = Vec::from_iter(Remainder::by_degree(&even, unit, alpha, control)?);
        if !dense.is_empty() {
            remainders.extend(Remainder::beside(&even, dense, unit, alpha, control)?);
        }
        Ok(Self {
            context,
            alpha,
            even,
            remainders,
        })
    }

    pub fn accepts(&self, community: &Community) -> Run<bool> {
        Ok(self.verdict(community)? == Verdict::Significant)
    }

    pub fn verdict(&self, Community { members, whole, .. }: &Community) -> Run<Verdict> {
        let (alpha, control) = (self.alpha, self.context.control);
        if whole.ln_e_value > alpha.ln() {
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
        Ok(Verdict::Significant)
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
        let ln_e_value = |set: &[Vertex]| {
            let (graph, mut ends) = (self.context.graph, 0);
            for &u in set {
                self.context.control.check()?;
                graph.for_each_edge(u, |v, count| {
                    ends += count * u64::from(set.binary_search(&v).is_ok())
                });
            }
            Run::Ok(
                self.context
                    .whole(set, graph.volume(set), ends / 2)
                    .ln_e_value,
            )
        };
        Ok(
            ln_e_value(&covered)? < group.whole.ln_e_value
                && ln_e_value(&others)? > self.alpha.ln(),
        )
    }

    /// The communities that it accepts.
    pub fn sift(&self, communities: Vec<Community>) -> Run<Vec<Community>> {
        let mut accepted = with_room(communities.len())?;
        for community in communities {
            self.context.control.check()?;
            if self.accepts(&community)? {
                accepted.push(community);
            }
        }
        Ok(accepted)
    }
}

/// The vertices of the significant `groups` whose degrees are above average, and of
/// the most significant of `seeds` that holds over half of all edges: no member
/// of such a set need be significant, so no search may end there.
fn dense_groups<S: AsRef<[Vertex]>>(
    context: &Context,
    alpha: f64,
    groups: &[Community],
    seeds: impl Iterator<Item = S>,
) -> Run<Vec<Vertex>> {
    let (graph, dominant) = (context.graph, dominant(context, seeds)?);
    let n_wired = graph.degrees().iter().filter(|&&degree| degree > 0).count();
    let mean_degree = graph.total_volume() as f64 / n_wired as f64;
    let mut is_dense = vec![false; graph.n_vertices()];
    for Community { members, whole, .. } in groups.iter().chain(&dominant) {
        context.control.check()?;
        if whole.ln_e_value <= alpha.ln()
            && whole.volume as f64 > mean_degree * members.len() as f64
        {
            members.iter().for_each(|&u| is_dense[u as usize] = true);
        }
    }
    Ok(graph.vertices().filter(|&u| is_dense[u as usize]).collect())
}

fn dominant<S: AsRef<[Vertex]>>(
    context: &Context,
    sets: impl Iterator<Item = S>,
) -> Run<Option<Community>> {
    let (total, mut tally, mut best) = (context.graph.total_volume(), None, None);
    for set in sets {
        context.control.check()?;
        if 2 * context.graph.volume(set.as_ref()) <= total {
            continue;
        }
        let tally = tally.get_or_insert_with(|| Tally::new(context));
        tally.load(set.as_ref())?;
        let group = Community::of(tally, Basis::Group);
        let is_better = |best: &Community| {
            (group.whole.ln_e_value, &group.members) < (best.whole.ln_e_value, &best.members)
        };
        if 4 * group.whole.inside > total && best.as_ref().map_or(true, is_better) {
            best = Some(group);
        }
    }
    Ok(best)
}
