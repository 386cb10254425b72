//! From cores to communities with every vertex that probably belongs: attach,
//! merge, trim, and test each result as a whole.

use rayon::prelude::*;

use super::cores::{Cores, Part};
use super::homes::cell_labels;
use super::merge::Merger;
use super::select::Cover;
use super::trim::trim;
use crate::partition::{Moving, Partition};
use crate::search::{Community, Context, Judge, Tally};
use crate::support::{Grow, MixMap, Run, Scratch, SetKey};
use crate::Vertex;

/// The communities that grow from those in `cover`.
pub fn place_likely(judge: &Judge, cover: &Cover, resolution: f64) -> Run<Vec<Community>> {
    let (context, graph) = (judge.context, judge.context.graph);
    let cores = Cores::new(context, cover)?;
    let merger = Merger {
        judge,
        cores: &cores,
        anchors: &cores.in_any,
    };

    let mut cells = attach(context, &cores)?;
    // At a lower resolution, noise would glue communities together before it is trimmed.
    let mut is_kept = merger.merge(&mut cells, |_, _| true, resolution.max(1.0))?;
    for u in graph.vertices().filter(|&u| cores.in_any[u as usize]) {
        is_kept[cells.cell_of(u) as usize] = true;
    }
    let kept = graph
        .vertices()
        .map(|u| is_kept[cells.cell_of(u) as usize])
        .collect();
    let kept = trim(context, &cells, &cores.in_any, kept)?;
    let mut parts = parts_of_cells(judge, &cores, &cells, &kept)?;
    if resolution < 1.0 {
        parts = coarsen(judge, &cores, parts, resolution)?;
    }

    let mut seen = MixMap::default();
    parts.retain(|part| {
        seen.insert(SetKey::of(&part.community.members), ())
            .is_none()
    });
    let finish = |part: Part| part.into_community(&cores);
    Ok(parts.into_par_iter().map(finish).collect())
}

/// Local moving of the vertices outside the cores, with each core's home
/// vertices as a cell.
fn attach(context: &Context, cores: &Cores) -> Run<Partition> {
    let labels = cell_labels(&cores.homes, cores.communities.len());
    let moving = Moving::of_vertices(context.graph, 1.0);
    moving.run_from(labels, |u| !cores.in_any[u as usize], (), context.control)
}

/// Each cell's kept vertices as a part, or else its cores as they were.
fn parts_of_cells(
    judge: &Judge,
    cores: &Cores,
    cells: &Partition,
    kept: &[bool],
) -> Run<Vec<Part>> {
    let context = judge.context;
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
            match tallies.with(|tally| cores.unite(&own, tally, judge))? {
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
fn coarsen(judge: &Judge, cores: &Cores, parts: Vec<Part>, resolution: f64) -> Run<Vec<Part>> {
    let (context, graph) = (judge.context, judge.context.graph);
    let mut labels: Vec<u32> = graph.vertices().collect();
    let mut placed = vec![false; labels.len()];
    for part in &parts {
        for &u in &part.own {
            (labels[u as usize], placed[u as usize]) = (part.own[0], true);
        }
    }
    let mut cells = Partition::from_labels(labels);
    let is_link = |u: Vertex, v: Vertex| placed[u as usize] && placed[v as usize];
    let merger = Merger {
        judge,
        cores,
        anchors: &placed,
    };
    merger.merge(&mut cells, is_link, resolution)?;

    let mut families: Vec<Vec<Part>> = (0..cells.n_cells()).map(|_| Vec::new()).collect();
    for part in parts {
        families[cells.cell_of(part.own[0]) as usize].push(part);
    }
    let (mut tally, mut merged) = (Tally::new(context), Vec::new());
    for family in families {
        let own: Vec<Vertex> = family.iter().flat_map(|part| &part.own).copied().collect();
        let whole = match family.len() {
            0 | 1 => None,
            _ => cores.unite(&own, &mut tally, judge)?,
        };
        merged.try_extend(whole.map_or(family, |whole| vec![whole]).into_iter())?;
    }
    Ok(merged)
}
