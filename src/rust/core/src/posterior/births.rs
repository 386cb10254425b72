//! New communities for the model to try: parts of those that it has, and groups among what it
//! leaves unexplained.

use std::collections::HashSet;

use super::beliefs::MIN_SIZE;
use super::sweeps::Sweeper;
use crate::extract::{Evidence, Settings};
use crate::fitter::{parts_of, Fitter};
use crate::partition::Moving;
use crate::search::Context;
use crate::support::{filled, map_in_turn, Grow, Run, Scratch, SetKey};
use crate::Vertex;

/// The resolution of the cells among the free vertices. At 1, faint communities are merged.
const FINE: f64 = 2.0;

/// The level of local moving that gives new communities. In a sparse network the first leaves a
/// large community in pieces, and in a dense one the second blurs the small.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cells {
    Fine,
    Coarse,
}

/// Replaces each set by its parts and what they leave over. `whole` has the sets that are known
/// to have none.
pub fn split(
    context: &Context,
    sets: Vec<Vec<Vertex>>,
    settings: Settings,
    whole: &mut HashSet<SetKey>,
) -> Run<Vec<Vec<Vertex>>> {
    let places = Scratch::new(|| vec![0; context.graph.n_vertices()]);
    let parts = map_in_turn(&sets, |set| match whole.contains(&SetKey::of(set)) {
        true => Ok(Vec::new()),
        false => places.with(|it| parts_of(context, set, settings.with(Evidence::Group), it)),
    })?;
    let (mut all, mut is_taken) = (Vec::new(), filled(false, context.graph.n_vertices())?);
    for (mut rest, parts) in sets.into_iter().zip(parts) {
        if parts.is_empty() {
            whole.insert(SetKey::of(&rest));
        }
        let members = || parts.iter().flat_map(|part| &part.members);
        members().for_each(|&u| is_taken[u as usize] = true);
        rest.retain(|&u| !is_taken[u as usize]);
        members().for_each(|&u| is_taken[u as usize] = false);
        all.try_push(rest)?;
        all.try_extend(parts.into_iter().map(|part| part.members))?;
    }
    Ok(all)
}

/// The groups of the network of the edges that are more probably random than not.
pub fn among_loose_edges(sweeper: &Sweeper, settings: Settings) -> Run<Vec<Vec<Vertex>>> {
    let Sweeper {
        context,
        beliefs,
        model,
        ..
    } = sweeper;
    let is_loose = |u: Vertex, v: Vertex, at: usize| {
        let (own, theirs) = (beliefs.sent(u, at), beliefs.heard(v, at));
        let [random, beyond] = if u < v {
            model.rates(&own, &theirs)
        } else {
            model.rates(&theirs, &own)
        };
        random > beyond
    };
    if model.blocks.is_empty() {
        return Ok(Vec::new());
    }
    let graph = context.graph.filtered(is_loose, context.control)?;
    let within = Context::new(&graph, context.null, context.control);
    let groups = Fitter::new(&within)
        .fit(settings.with(Evidence::Group))?
        .communities;
    Ok(groups.into_iter().map(|group| group.members).collect())
}

/// The cells of local moving among the vertices that are in none of `sets`. Few are significant as
/// they stand, but sweeps make faint communities of many.
pub fn among_free_vertices(
    context: &Context,
    sets: &[Vec<Vertex>],
    cells: Cells,
) -> Run<Vec<Vec<Vertex>>> {
    let Context { graph, control, .. } = *context;
    let mut is_free = filled(true, graph.n_vertices())?;
    sets.iter()
        .flatten()
        .for_each(|&u| is_free[u as usize] = false);
    let free = Vec::from_iter(graph.vertices().filter(|&u| is_free[u as usize]));
    let among = graph.induced(&free, &mut filled(0, graph.n_vertices())?, control)?;
    let mut partition = Moving::of_vertices(&among, FINE).run((), control)?;
    if cells == Cells::Coarse {
        let units = partition.contract(&among, control)?;
        partition.merge_by(&Moving::of_cells(&units, FINE).run((), control)?);
    }
    let cells = partition.grouped();
    let cells = cells.iter().filter(|cell| cell.len() >= MIN_SIZE);
    Ok(cells
        .map(|cell| cell.iter().map(|&at| free[at as usize]).collect())
        .collect())
}
