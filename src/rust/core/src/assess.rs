//! The evidence for sets that came from anywhere.

use ndarray::{ArrayViewMut2, Axis};
use rayon::prelude::*;

use crate::community::{Community, Status};
use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::scratch::Scratch;
use crate::tail::{Null, VertexTest};
use crate::tally::Tally;
use crate::update::Update;
use crate::Vertex;

/// Each set's statistics, and how many of its members one update would keep.
pub fn test_sets(
    graph: &Graph,
    sets: &[Vec<Vertex>],
    null: Null,
    alpha: f64,
    control: &Control,
) -> Run<Vec<(Community, usize)>> {
    let scratch = Scratch::new(|| (Tally::new(graph, control), Update::new(null, alpha)));
    control.plan(sets.len());
    let test = |set: &Vec<Vertex>| {
        scratch.with(|(tally, update)| {
            tally.load(set)?;
            let group = Community::of(tally, Status::Group);
            let mut passing = Vec::new();
            update.apply(tally, &mut passing);
            passing.retain(|v| group.members.binary_search(v).is_ok());
            control.advance(1);
            Ok((group, passing.len()))
        })
    };
    sets.par_iter().map(test).collect()
}

/// Fills `table`, which has a row for each vertex and a column for each set,
/// with p(u:C).
pub fn fill_p_values(
    graph: &Graph,
    sets: &[Vec<Vertex>],
    null: Null,
    mut table: ArrayViewMut2<f64>,
    control: &Control,
) -> Run<()> {
    let tallies = Scratch::new(|| Tally::new(graph, control));
    control.plan(sets.len());
    let columns = table.axis_iter_mut(Axis(1)).into_par_iter();
    columns.zip(sets).try_for_each(|(mut column, set)| {
        tallies.with(|tally| {
            tally.load(set)?;
            let test = VertexTest::new(null, tally.volume(), graph.total_volume());
            column.fill(1.0);
            for entry in tally.entries() {
                control.check()?;
                let ln_p = test.ln_p(graph.degree(entry.vertex), entry.count);
                column[entry.vertex as usize] = ln_p.exp();
            }
            control.advance(1);
            Ok(())
        })
    })
}
