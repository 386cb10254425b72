//! Merging cells by modularity, level after level, under a [`Veto`].

use super::cores::Cores;
use super::veto::{Borders, Veto};
use crate::graph::EdgeEnds;
use crate::partition::{Moving, Partition};
use crate::search::Judge;
use crate::support::Run;
use crate::Vertex;

/// The fewest vertices in a solid cell.
const MIN_SIZE: usize = 3;

pub struct Merger<'a> {
    pub judge: &'a Judge<'a>,
    pub cores: &'a Cores<'a>,
    /// Whether each vertex makes its cell solid without a test.
    pub anchors: &'a [bool],
}

impl Merger<'_> {
    /// Merges `cells` until nothing moves, by the edges that `is_link` accepts.
    /// Returns whether each cell is then solid.
    pub fn merge(
        &self,
        cells: &mut Partition,
        is_link: impl Fn(Vertex, Vertex) -> bool + Sync,
        resolution: f64,
    ) -> Run<Vec<bool>> {
        let context = self.judge.context;
        let (graph, control) = (context.graph, context.control);
        let is_unshared = |u, v| is_link(u, v) && !self.cores.are_shared(u, v);
        let differ = self.cores.overlap();
        let mut units = rayon::join(
            || cells.contract_where(graph, &is_link, control),
            || differ.then(|| cells.contract_where(graph, is_unshared, control)),
        );
        let unit = context.tests.plain_unit();
        loop {
            let (all, unshared) = (units.0?, units.1.transpose()?);
            let borders = [&all, unshared.as_ref().unwrap_or(&all)].map(Borders::new);
            let solid = self.solid_cells(cells, &borders[0])?;
            let veto = Veto::new(borders, &solid, self.judge.alpha, unit, resolution);
            let level = Moving::of_cells(&all, resolution).run(veto, control)?;
            if level.n_cells() == all.n_vertices() {
                return Ok(solid);
            }
            cells.merge_by(&level);
            units = rayon::join(
                || level.contract(&all, control),
                || unshared.map(|unshared| level.contract(&unshared, control)),
            );
        }
    }

    /// A solid cell is large enough, and holds an anchor or passes the E-value.
    /// A remainder is solid too, so that it cannot swallow the group beside it.
    fn solid_cells(&self, cells: &Partition, borders: &Borders) -> Run<Vec<bool>> {
        let context = self.judge.context;
        let is_solid = |(cell, members): (Vertex, &[Vertex])| {
            context.control.check()?;
            let passes = || {
                let (graph, control) = (context.graph, context.control);
                let volume = graph.volume(members);
                let count = volume - borders.outside(cell);
                let pairs = match graph.is_simple() {
                    true => count,
                    false => {
                        graph
                            .ends_into(members, |v| cells.cell_of(v) == cell, control)?
                            .pairs
                    }
                };
                let whole = context
                    .tests
                    .whole(members, volume, EdgeEnds { count, pairs });
                Run::Ok(whole.ln_e_at(self.judge.alpha) <= self.judge.alpha.ln())
            };
            let is_anchored = || members.iter().any(|&u| self.anchors[u as usize]);
            Ok(members.len() >= MIN_SIZE && (is_anchored() || passes()?))
        };
        (0..).zip(cells.grouped().iter()).map(is_solid).collect()
    }
}
