//! Cores: the communities of the stricter tests, which likely members join.

use super::homes::Homes;
use super::index::SetIndex;
use super::select::Cover;
use crate::search::{Basis, Community, Context, Judge, Tally};
use crate::support::{Grow, Run};
use crate::Vertex;

/// The cores, and what is known of each vertex's.
pub struct Cores<'a> {
    pub communities: &'a [Community],
    index: &'a SetIndex,
    /// The core against which each vertex's p-value is smallest.
    pub homes: Vec<Option<u32>>,
    pub in_any: Vec<bool>,
    in_several: Vec<bool>,
}

/// A community, the cores in it, and the members that are its alone to merge by.
pub struct Part {
    pub community: Community,
    cores: Vec<u32>,
    pub own: Vec<Vertex>,
}

impl<'a> Cores<'a> {
    pub fn new(context: &Context, cover: &'a Cover) -> Run<Self> {
        let (communities, index) = (cover.communities(), cover.index());
        let in_several: Vec<bool> = context
            .graph
            .vertices()
            .map(|u| index.of(u).nth(1).is_some())
            .collect();
        let mut homes = Homes::new(in_several.len());
        for (k, core) in (0..).zip(communities) {
            for &link in &core.links {
                context.control.check()?;
                let ln_p = if in_several[link.vertex as usize] {
                    core.ln_p(context, link)
                } else {
                    0.0
                };
                homes.offer(k, link.vertex, ln_p);
            }
        }
        let homes = homes.into_labels();
        Ok(Self {
            in_any: homes.iter().map(Option::is_some).collect(),
            communities,
            index,
            homes,
            in_several,
        })
    }

    pub fn overlap(&self) -> bool {
        self.in_several.contains(&true)
    }

    /// Whether two vertices with different homes are in some core together.
    #[inline]
    pub fn are_shared(&self, u: Vertex, v: Vertex) -> bool {
        (self.in_several[u as usize] || self.in_several[v as usize]) && self.index.share_a_set(u, v)
    }

    /// The cores that are home to any of these vertices.
    pub fn at_home_in(&self, vertices: &[Vertex]) -> Vec<u32> {
        let mut cores: Vec<u32> = vertices
            .iter()
            .filter_map(|&u| self.homes[u as usize])
            .collect();
        cores.sort_unstable();
        cores.dedup();
        cores
    }

    /// `own` and all members of `cores`, which brings back the overlap. `None`
    /// if that set is not significant.
    pub fn unite(&self, own: &[Vertex], tally: &mut Tally, judge: &Judge) -> Run<Option<Part>> {
        let cores = self.at_home_in(own);
        let mut members = own.to_vec();
        for &k in &cores {
            let core = self.communities[k as usize].members.iter();
            for &u in core.filter(|&&u| self.homes[u as usize] != Some(k)) {
                members.try_push(u)?;
            }
        }
        members.sort_unstable();
        members.dedup();
        let mut own_cores = cores.iter().map(|&k| &self.communities[k as usize]);
        let community = match own_cores.find(|core| core.members.len() == members.len()) {
            Some(core) => core.clone(),
            None => {
                tally.load(&members)?;
                Community::of(tally, Basis::Likely)
            }
        };
        Ok(judge.accepts(&community)?.then(|| Part {
            community,
            cores,
            own: own.to_vec(),
        }))
    }

    /// A core as it was.
    pub fn part(&self, k: u32) -> Part {
        let community = self.communities[k as usize].clone();
        let mut own = community.members.clone();
        own.retain(|&u| self.homes[u as usize] == Some(k));
        Part {
            community,
            cores: vec![k],
            own,
        }
    }
}

impl Part {
    /// The community, with the members of its cores marked.
    pub fn into_community(self, cores: &Cores) -> Community {
        let is_own = |k: usize| self.cores.binary_search(&(k as u32)).is_ok();
        let in_core = |&u: &Vertex| match cores.in_several[u as usize] {
            true => cores.index.of(u).any(is_own),
            false => cores.in_any[u as usize],
        };
        Community {
            in_core: self.community.members.iter().map(in_core).collect(),
            ..self.community
        }
    }
}
