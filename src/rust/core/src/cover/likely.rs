//! From cores to communities with every vertex that probably belongs: attach,
//! merge, trim, and test each result as a whole.

use rayon::prelude::*;

use super::index::SetIndex;
use super::merge::Merger;
use super::select::Cover;
use super::trim::trim;
use crate::search::{Basis, Community, Context, Report, Tally};
use crate::seeds::{Moving, Partition};
use crate::support::{Grow, MixMap, Run, Scratch, SetKey};
use crate::Vertex;

/// The cores, and what is known of each vertex's.
struct Cores {
    communities: Vec<Community>,
    index: SetIndex,
    /// The core against which each vertex's p-value is smallest.
    homes: Vec<Option<u32>>,
    in_any: Vec<bool>,
    in_several: Vec<bool>,
}

/// A community, the cores in it, and the members that are its alone to merge by.
struct Part {
    community: Community,
    cores: Vec<u32>,
    own: Vec<Vertex>,
}

/// The communities that grow from those in `cover`.
pub fn place_likely(
    context: &Context,
    cover: Cover,
    alpha: f64,
    resolution: f64,
) -> Run<Vec<Report>> {
    let (graph, control) = (context.graph, context.control);
    let cores = Cores::new(context, cover)?;
    let merger = Merger {
        context,
        alpha,
        in_core: &cores.in_any,
    };

    let mut cells = attach(context, &cores)?;
    // Overlap explains an edge whose ends share a core, so it is no reason to merge.
    let units = cells.contract_where(graph, |u, v| !cores.are_shared(u, v), control)?;
    // At a lower resolution, noise would glue communities together before it is trimmed.
    let solid = merger.merge(&mut cells, units, resolution.max(1.0))?;
    let mut is_kept = solid;
    for u in graph.vertices().filter(|&u| cores.in_any[u as usize]) {
        is_kept[cells.cell_of(u) as usize] = true;
    }
    let kept = graph
        .vertices()
        .map(|u| is_kept[cells.cell_of(u) as usize])
        .collect();
    let kept = trim(context, &cells, &cores.in_any, kept)?;
    let mut parts = parts_of_cells(context, &cores, &cells, &kept, alpha)?;
    if resolution < 1.0 {
        parts = coarsen(context, &cores, parts, alpha, resolution)?;
    }

    let mut seen = MixMap::default();
    parts.retain(|part| {
        seen.insert(SetKey::of(&part.community.members), ())
            .is_none()
    });
    parts
        .into_par_iter()
        .map(|part| part.report(context, &cores))
        .collect()
}

impl Cores {
    fn new(context: &Context, cover: Cover) -> Run<Self> {
        let (communities, index) = cover.into_parts();
        let in_several: Vec<bool> = context
            .graph
            .vertices()
            .map(|u| index.of(u).nth(1).is_some())
            .collect();
        let mut homes = vec![None; in_several.len()];
        let mut smallest = vec![f64::INFINITY; in_several.len()];
        for (k, core) in (0..).zip(&communities) {
            for &link in &core.links {
                context.control.check()?;
                let u = link.vertex as usize;
                let ln_p = if in_several[u] {
                    context.tests.ln_p(core.volume, link)
                } else {
                    0.0
                };
                if ln_p < smallest[u] {
                    (homes[u], smallest[u]) = (Some(k), ln_p);
                }
            }
        }
        Ok(Self {
            in_any: homes.iter().map(Option::is_some).collect(),
            communities,
            index,
            homes,
            in_several,
        })
    }

    /// Whether two vertices with different homes are in some core together.
    #[inline]
    fn are_shared(&self, u: Vertex, v: Vertex) -> bool {
        (self.in_several[u as usize] || self.in_several[v as usize])
            && self
                .index
                .of(u)
                .any(|k| self.index.of(v).any(|other| other == k))
    }

    /// The cores that are home to any of these vertices.
    fn at_home_in(&self, vertices: &[Vertex]) -> Vec<u32> {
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
    fn unite(&self, own: &[Vertex], tally: &mut Tally, alpha: f64) -> Run<Option<Part>> {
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
        Ok(community.is_significant(alpha).then(|| Part {
            community,
            cores,
            own: own.to_vec(),
        }))
    }

    /// A core as it was.
    fn part(&self, k: u32) -> Part {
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

/// Local moving of the vertices outside the cores, with each core's home
/// vertices as a cell.
fn attach(context: &Context, cores: &Cores) -> Run<Partition> {
    let mut firsts = vec![None; cores.communities.len()];
    let label = |(u, home): (Vertex, &Option<u32>)| match home {
        Some(k) => *firsts[*k as usize].get_or_insert(u),
        None => u,
    };
    let labels = (0..).zip(&cores.homes).map(label).collect();
    let moving = Moving::of_vertices(context.graph, 1.0);
    moving.run_from(labels, |u| !cores.in_any[u as usize], (), context.control)
}

/// Each cell's kept vertices as a part, or else its cores as they were.
fn parts_of_cells(
    context: &Context,
    cores: &Cores,
    cells: &Partition,
    kept: &[bool],
    alpha: f64,
) -> Run<Vec<Part>> {
    let is_kept = |u: &Vertex| kept[*u as usize];
    let grouped = cells.grouped();
    let cells: Vec<&[Vertex]> = grouped
        .iter()
        .filter(|cell| cell.iter().any(is_kept))
        .collect();
    let tallies = Scratch::new(|| Tally::new(context));
    context.control.plan(cells.len());
    let parts_of = |cell: &&[Vertex]| {
        context.control.check()?;
        context.control.advance(1);
        let own: Vec<Vertex> = cell.iter().copied().filter(is_kept).collect();
        Ok(
            match tallies.with(|tally| cores.unite(&own, tally, alpha))? {
                Some(part) => vec![part],
                None => cores
                    .at_home_in(&own)
                    .into_iter()
                    .map(|k| cores.part(k))
                    .collect(),
            },
        )
    };
    let parts: Vec<Vec<Part>> = cells.par_iter().map(parts_of).collect::<Run<_>>()?;
    Ok(parts.into_iter().flatten().collect())
}

/// Merges once more, by the edges between members only. A merger that is not
/// significant stays in its parts.
fn coarsen(
    context: &Context,
    cores: &Cores,
    parts: Vec<Part>,
    alpha: f64,
    resolution: f64,
) -> Run<Vec<Part>> {
    let graph = context.graph;
    let mut labels: Vec<u32> = graph.vertices().collect();
    let mut placed = vec![false; labels.len()];
    for part in &parts {
        for &u in &part.own {
            (labels[u as usize], placed[u as usize]) = (part.own[0], true);
        }
    }
    let mut cells = Partition::from_labels(labels);
    let counts = |u, v| placed[u as usize] && placed[v as usize] && !cores.are_shared(u, v);
    let units = cells.contract_where(graph, counts, context.control)?;
    let merger = Merger {
        context,
        alpha,
        in_core: &placed,
    };
    merger.merge(&mut cells, units, resolution)?;

    let mut families: Vec<Vec<Part>> = (0..cells.n_cells()).map(|_| Vec::new()).collect();
    for part in parts {
        families[cells.cell_of(part.own[0]) as usize].push(part);
    }
    let (mut tally, mut merged) = (Tally::new(context), Vec::new());
    for family in families {
        let own: Vec<Vertex> = family.iter().flat_map(|part| &part.own).copied().collect();
        let whole = match family.len() {
            0 | 1 => None,
            _ => cores.unite(&own, &mut tally, alpha)?,
        };
        merged.try_extend(whole.map_or(family, |whole| vec![whole]).into_iter())?;
    }
    Ok(merged)
}

impl Part {
    fn report(self, context: &Context, cores: &Cores) -> Run<Report> {
        let is_own = |k: usize| self.cores.binary_search(&(k as u32)).is_ok();
        let in_core = |&u: &Vertex| match cores.in_several[u as usize] {
            true => cores.index.of(u).any(is_own),
            false => cores.in_any[u as usize],
        };
        Ok(Report {
            in_core: self.community.members.iter().map(in_core).collect(),
            ..self.community.report(context)?
        })
    }
}
