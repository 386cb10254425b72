//! The evidence for sets that came from anywhere.

use ndarray::{ArrayViewMut2, Axis};
use rayon::prelude::*;

use crate::search::{
    dense_vertices, Basis, Community, Context, Judge, Report, Tally, Update, Verdict,
};
use crate::support::{try_collect, Run, Scratch};
use crate::Vertex;

#[derive(Debug, Clone, PartialEq)]
pub struct Tested {
    pub report: Report,
    pub verdict: Verdict,
    /// The members that one update would keep.
    pub n_passing: usize,
}

/// When the sets were chosen, against the time at which the network was seen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Chosen {
    After,
    Before,
}

pub fn test_sets(
    context: &Context,
    sets: &[Vec<Vertex>],
    alpha: f64,
    chosen: Chosen,
) -> Run<Vec<Tested>> {
    let scratch = Scratch::new(|| (Tally::new(context), Update::new(alpha)));
    context.control.plan(sets.len());
    let update = |set: &Vec<Vertex>| {
        scratch.with(|(tally, update)| {
            context.control.check()?;
            tally.load(set)?;
            let group = Community::of(tally, Basis::Group);
            let mut passing = Vec::new();
            update.apply(tally, &mut passing);
            passing.retain(|v| group.members.binary_search(v).is_ok());
            context.control.advance(1);
            Ok((group, passing.len()))
        })
    };
    let (groups, passing): (Vec<_>, Vec<_>) = try_collect(sets.par_iter().map(update))?
        .into_iter()
        .unzip();
    let dense = dense_vertices(context, alpha, &groups, std::iter::empty::<&[Vertex]>())?;
    let judge = Judge::new(context, alpha, &dense)?;
    try_collect(
        groups
            .into_par_iter()
            .zip(passing)
            .map(|(group, n_passing)| {
                let (verdict, group) = match chosen {
                    Chosen::After => (judge.verdict(&group)?, group),
                    Chosen::Before => {
                        let group = group.unsought(context);
                        (judge.verdict_unsought(&group), group)
                    }
                };
                Ok(Tested {
                    verdict,
                    report: group.report_at(context, alpha)?,
                    n_passing,
                })
            }),
    )
}

/// Fills `table`, which has a row for each vertex and a column for each set,
/// with p(u:C).
pub fn fill_p_values(
    context: &Context,
    sets: &[Vec<Vertex>],
    mut table: ArrayViewMut2<f64>,
) -> Run<()> {
    let tallies = Scratch::new(|| Tally::new(context));
    context.control.plan(sets.len());
    let columns = table.axis_iter_mut(Axis(1)).into_par_iter();
    columns.zip(sets).try_for_each(|(mut column, set)| {
        tallies.with(|tally| {
            tally.load(set)?;
            column.fill(1.0);
            for &v in tally.around().vertices {
                context.control.check()?;
                column[v as usize] = tally.ln_p(v).exp();
            }
            context.control.advance(1);
            Ok(())
        })
    })
}
