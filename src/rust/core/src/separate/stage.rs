//! From likely communities to separated ones.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::merger::Merger;
use super::profile::Gap;
use crate::cover::Homes;
use crate::graph::Graph;
use crate::partition::{Moving, Partition, Rule};
use crate::search::{largest_first, Basis, Community, Context, Judge, Tally};
use crate::support::{Control, Run, Scratch};
use crate::Vertex;

/// A point borders a few groups. A vertex with edges into more than this many is no point, and
/// would be a bridge in the test of every pair of them.
const MAX_BORDERED: usize = 100;

/// Two communities with edges between them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Border {
    /// Their positions, the lower first.
    pub communities: [u32; 2],
    pub gap: Gap,
}

/// Merges `likely` and the pieces of its background until each linked pair has a gap.
/// Gaps are always those of the user's graph, since thinning a graph makes holes in it.
pub fn separate(judge: &Judge, likely: &[Community]) -> Run<(Vec<Community>, Vec<Border>)> {
    let Context { given, control, .. } = *judge.context;
    if likely.is_empty() {
        return Ok(Default::default());
    }
    let mut homes = homes(judge.context, likely)?;
    let without_hubs = set_hubs_aside(given, &mut homes, control)?;
    let given = without_hubs.as_ref().unwrap_or(given);
    let starts = first_groups(given, &homes, control)?;
    let (mut labels, gaps) = Merger::new(given, starts, control)?.run()?;
    let is_kept = are_mostly_placed(&labels, &homes);
    let cells = settle(given, &mut labels, &is_kept, control)?.grouped();
    let kept = cells
        .iter()
        .filter(|cell| is_kept[labels[cell[0] as usize] as usize]);
    let communities = significant(judge, kept.collect(), likely)?;

    let groups = communities.iter().map(|c| labels[c.members[0] as usize]);
    let positions: BTreeMap<u32, u32> = groups.zip(0..).collect();
    let border = |([a, b], gap): ([u32; 2], Gap)| {
        let (&a, &b) = (positions.get(&a)?, positions.get(&b)?);
        let communities = [a.min(b), a.max(b)];
        Some(Border { communities, gap })
    };
    let mut borders: Vec<Border> = gaps.into_iter().filter_map(border).collect();
    borders.sort_by_key(|border| border.communities);
    Ok((communities, borders))
}

fn homes(context: &Context, communities: &[Community]) -> Run<Vec<Option<u32>>> {
    let mut homes = Homes::new(context.graph.n_vertices());
    for (k, community) in (0..).zip(communities) {
        for (&u, ln_p) in community
            .members
            .iter()
            .zip(community.ln_p_values(context)?)
        {
            homes.offer(k, u, ln_p);
        }
    }
    Ok(homes.into_labels())
}

/// Makes the hubs background, and gives the graph without their edges if there are any.
fn set_hubs_aside(
    graph: &Graph,
    homes: &mut [Option<u32>],
    control: &Control,
) -> Run<Option<Graph>> {
    let mut is_hub = vec![false; homes.len()];
    for u in graph
        .vertices()
        .filter(|&u| graph.neighbours(u).len() > MAX_BORDERED)
    {
        control.check()?;
        let bordered = graph
            .neighbours(u)
            .iter()
            .filter_map(|&v| homes[v as usize]);
        is_hub[u as usize] = BTreeSet::from_iter(bordered).len() > MAX_BORDERED;
    }
    for (home, _) in homes.iter_mut().zip(&is_hub).filter(|it| *it.1) {
        *home = None;
    }
    let keeps = |u: Vertex, v: Vertex, _| !is_hub[u as usize] && !is_hub[v as usize];
    is_hub
        .contains(&true)
        .then(|| graph.filtered(keeps, control))
        .transpose()
}

/// The connected pieces of each community's home vertices, and of the background.
fn first_groups(graph: &Graph, homes: &[Option<u32>], control: &Control) -> Run<Partition> {
    let mut labels = vec![Vertex::MAX; homes.len()];
    for first in graph.vertices() {
        if labels[first as usize] != Vertex::MAX {
            continue;
        }
        labels[first as usize] = first;
        let mut open = vec![first];
        while let Some(u) = open.pop() {
            control.check()?;
            for &v in graph.neighbours(u) {
                if labels[v as usize] == Vertex::MAX && homes[v as usize] == homes[u as usize] {
                    labels[v as usize] = first;
                    open.push(v);
                }
            }
        }
    }
    Ok(Partition::from_labels(labels))
}

/// For each label. A group that was mostly background stays so.
fn are_mostly_placed(labels: &[u32], homes: &[Option<u32>]) -> Vec<bool> {
    let mut leads = vec![0i32; labels.len()];
    for (&label, home) in labels.iter().zip(homes) {
        leads[label as usize] += if home.is_some() { 1 } else { -1 };
    }
    leads.into_iter().map(|lead| lead > 0).collect()
}

/// Moves each vertex of a kept group to the kept group to which it has most edges.
fn settle(
    graph: &Graph,
    labels: &mut [u32],
    is_kept: &[bool],
    control: &Control,
) -> Run<Partition> {
    struct AmongKept<'a>(&'a mut [u32], &'a [bool]);
    impl Rule for AmongKept<'_> {
        fn allows(&self, u: Vertex, cell: u32, _: u64) -> bool {
            self.1[self.0[u as usize] as usize] && self.1[cell as usize]
        }

        fn moved(&mut self, u: Vertex, _: u32, to: u32) {
            self.0[u as usize] = to;
        }
    }
    let moving = Moving::of_vertices(graph, 0.0);
    moving.run_from(
        labels.to_vec(),
        |_| true,
        AmongKept(labels, is_kept),
        control,
    )
}

/// Largest first, with the members of the cores of `likely` marked.
fn significant(judge: &Judge, cells: Vec<&[Vertex]>, likely: &[Community]) -> Run<Vec<Community>> {
    let mut in_core = vec![false; judge.context.graph.n_vertices()];
    for community in likely {
        for (&u, &flag) in community.members.iter().zip(&community.in_core) {
            in_core[u as usize] |= flag;
        }
    }
    let tallies = Scratch::new(|| Tally::new(judge.context));
    let community = |cell: &[Vertex]| {
        tallies.with(|tally| {
            tally.load(cell)?;
            Ok(Community {
                in_core: cell.iter().map(|&u| in_core[u as usize]).collect(),
                ..Community::of(tally, Basis::Separated)
            })
        })
    };
    let mut communities = judge.sift(cells.into_par_iter().map(community).collect::<Run<_>>()?)?;
    communities.sort_by_key(largest_first);
    Ok(communities)
}
