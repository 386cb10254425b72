//! Modules from start to end.

use super::columns::Columns;
use super::rounds::{Module, Rounds};
use super::seeds::seeds;
use super::table::{Part, Table};
use crate::graph::Redraw;
use crate::stability::{Stability, Survey};
use crate::support::{Control, Run};
use crate::Vertex;

/// With fewer samples, or a variable that is mostly one value, the E-value's formula is too
/// rough. A module must then also beat the best of this many shuffled copies of the table.
const FEW_SAMPLES: usize = 10;
const SHUFFLES: u64 = 19;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    pub alpha: f64,
    /// Of the local moving that gives the seeds.
    pub resolution: f64,
}

pub fn of_columns(columns: &Columns, settings: Settings, control: &Control) -> Run<Vec<Module>> {
    let rounds = Rounds {
        columns,
        alpha: settings.alpha,
        control,
    };
    rounds.run(seeds(columns, settings.resolution, control)?)
}

pub fn of_table(table: Table, settings: Settings, control: &Control) -> Run<Vec<Module>> {
    of_part(table, table.whole(), settings, control)
}

fn of_part(
    table: Table,
    mut part: Part,
    settings: Settings,
    control: &Control,
) -> Run<Vec<Module>> {
    let (columns, has_ties) = table.columns(&part, control)?;
    let mut modules = of_columns(&columns, settings, control)?;
    let is_rough = has_ties || columns.n_samples < FEW_SAMPLES + columns.n_covariates;
    drop(columns);
    for seed in 0..SHUFFLES {
        if !is_rough || modules.is_empty() {
            break;
        }
        part.shuffle = Some(seed);
        for other in of_columns(&table.columns(&part, control)?.0, settings, control)? {
            modules.retain(|module| module.ln_e_value < other.ln_e_value);
        }
    }
    Ok(modules)
}

/// How `sets` fare when each draw leaves out samples, and puts the variables in another order.
pub fn stability(
    table: Table,
    sets: &[Vec<Vertex>],
    (settings, draws): (Settings, &[Redraw]),
    control: &Control,
) -> Run<Stability> {
    let (n_variables, n_samples) = table.values.dim();
    Survey::new(n_variables, sets)?.over(draws, control, |draw| {
        let order = draw.order(n_variables);
        let part = Part {
            samples: (0..n_samples)
                .filter(|&i| draw.keeps(i as Vertex, 0))
                .collect(),
            variables: order.clone(),
            shuffle: None,
        };
        let set =
            |it: &Module| Vec::from_iter(it.members.iter().map(|it| order[it.variable as usize]));
        Ok(Vec::from_iter(
            of_part(table, part, settings, control)?.iter().map(set),
        ))
    })
}
