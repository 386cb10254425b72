//! Where searches start.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use crate::graph::Graph;
use crate::partition::{Moving, Partition};
use crate::search::{Basis, Community, Judge, Tally};
use crate::support::{lock, Control, Run, SetKey};
use crate::Vertex;

/// Resolutions of local moving. Cells on either side of modularity's own scale give seeds for
/// the communities that it would merge or split.
const FINE: f64 = 3.0;
const STANDARD: f64 = 1.0;
const COARSE: f64 = 0.5;

/// A smaller cell is a single edge.
const MIN_SIZE: usize = 3;

/// A list of seeds.
#[derive(Debug, Clone)]
pub enum Batch {
    Sets(Arc<Vec<Vec<Vertex>>>),
    /// Each vertex with its neighbours, listed only when needed.
    Around(Arc<Vec<Vertex>>),
}

impl Batch {
    pub fn len(&self) -> usize {
        match self {
            Self::Sets(sets) => sets.len(),
            Self::Around(centres) => centres.len(),
        }
    }

    pub fn seed(&self, i: usize, graph: &Graph) -> Cow<'_, [Vertex]> {
        match self {
            Self::Sets(sets) => Cow::Borrowed(&sets[i]),
            Self::Around(centres) => Cow::Owned(graph.neighbourhood(centres[i])),
        }
    }
}

/// The cells of modularity local moving at every scale: one level at a fine
/// resolution and, starting again, the whole hierarchy at the standard one with
/// a coarse level on top. Each level's new cells go to `deliver` as soon as
/// they are known, so that searches run while later levels are being made.
pub fn at_every_scale(graph: &Graph, control: &Control, deliver: impl Fn(Batch) + Sync) -> Run<()> {
    let seen = Mutex::new(HashSet::new());
    let offer = |partition: &Partition| {
        let grouped = partition.grouped();
        let cells = grouped.iter().filter(|cell| cell.len() >= MIN_SIZE);
        let mut cells: Vec<Vec<Vertex>> = cells.map(Vec::from).collect();
        let keys: Vec<SetKey> = cells.iter().map(|cell| SetKey::of(cell)).collect();
        let (mut seen, mut keys) = (lock(&seen), keys.into_iter());
        cells.retain(|_| keys.next().is_some_and(|key| seen.insert(key)));
        drop(seen);
        deliver(Batch::Sets(Arc::new(cells)));
    };
    let (hierarchy, fine) = rayon::join(
        || climb(graph, control, offer),
        || {
            Moving::of_vertices(graph, FINE)
                .run((), control)
                .map(|cells| offer(&cells))
        },
    );
    hierarchy.and(fine)
}

fn climb(graph: &Graph, control: &Control, offer: impl Fn(&Partition)) -> Run<()> {
    let mut of_vertices = Moving::of_vertices(graph, STANDARD).run((), control)?;
    offer(&of_vertices);
    let mut units = of_vertices.contract(graph, control)?;
    loop {
        let level = Moving::of_cells(&units, STANDARD).run((), control)?;
        if level.n_cells() == units.n_vertices() {
            break;
        }
        of_vertices.merge_by(&level);
        offer(&of_vertices);
        units = level.contract(&units, control)?;
    }
    of_vertices.merge_by(&Moving::of_cells(&units, COARSE).run((), control)?);
    offer(&of_vertices);
    Ok(())
}

/// Every vertex with its neighbours. Of vertices with the same seed, one is
/// enough. So is one of those with the same edges, such as a star's leaves:
/// their first updates are equal.
pub fn neighbourhoods(graph: &Graph, control: &Control) -> Run<Batch> {
    let (mut rows, mut seeds) = (HashSet::new(), HashSet::new());
    let mut centres = Vec::new();
    for u in graph.vertices().filter(|&u| graph.degree(u) > 0) {
        control.check()?;
        let mut row = SetKey::default();
        graph.for_each_edge(u, |v, count| row.flip_counted(v, count));
        let mut seed = SetKey::of(graph.neighbours(u));
        seed.flip(u);
        if rows.insert(row) && seeds.insert(seed) {
            centres.push(u);
        }
    }
    Ok(Batch::Around(Arc::new(centres)))
}

/// Of the sets of all vertices above some degree, the most significant that the judge accepts.
/// A group that holds most of the edges is no cell of local moving, but its degrees are high.
pub fn by_degree(judge: &Judge) -> Run<Option<Community>> {
    let (graph, mut tally, mut best) = (judge.context.graph, None, None::<Community>);
    for split in judge.bands.significant(judge.alpha) {
        let tally = tally.get_or_insert_with(|| Tally::new(judge.context));
        let above = graph.vertices().filter(|&u| judge.bands.is_above(u, split));
        tally.load(&Vec::from_iter(above))?;
        let group = Community::of(tally, Basis::Group);
        let is_beaten = best
            .as_ref()
            .is_some_and(|it| it.whole.ln_e_value <= group.whole.ln_e_value);
        if !is_beaten && judge.accepts(&group)? {
            best = Some(group);
        }
    }
    Ok(best)
}
