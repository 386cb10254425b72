//! From a table of samples to variables: normal scores, less any covariates, of length 1.

use ndarray::{Array1, ArrayView1, ArrayView2, ArrayViewMut1, Axis};
use rand::seq::SliceRandom;
use rand::SeedableRng;
use rand_pcg::Pcg64;
use rayon::prelude::*;
use statrs::distribution::{ContinuousCDF, Normal};
use statrs::function::factorial::ln_factorial;

use super::columns::{zeros, About, Columns};
use crate::support::{mix, try_collect, Control, Run};
use crate::Vertex;

/// A variable needs this many values, beyond one for each covariate.
const MIN_VALUES: usize = 5;

/// What is left of a length of 1, when it is only rounding.
const NOTHING: f64 = 1e-7;

/// Each has a row for each variable or covariate, and a column for each sample.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// NaN is missing.
    pub values: ArrayView2<'a, f64>,
    pub covariates: ArrayView2<'a, f64>,
}

/// The part of a table that is fitted.
pub struct Part {
    pub samples: Vec<usize>,
    pub variables: Vec<Vertex>,
    /// A seed, to shuffle each variable's values among the samples that have one.
    pub shuffle: Option<u64>,
}

impl Table<'_> {
    pub(super) fn whole(&self) -> Part {
        Part {
            samples: (0..self.values.ncols()).collect(),
            variables: (0..self.values.nrows() as Vertex).collect(),
            shuffle: None,
        }
    }

    /// The variables, and whether any that varies is mostly one value.
    pub(super) fn columns(&self, part: &Part, control: &Control) -> Run<(Columns<'static>, bool)> {
        let mut rows = zeros(part.variables.len(), part.samples.len())?;
        let basis = self.basis(&part.samples);
        let quantiles = Array1::from_shape_fn(2 * part.samples.len(), |halves| {
            normal_score(halves.max(1), part.samples.len())
        });
        let prepare = |(row, &j): (ArrayViewMut1<f64>, &Vertex)| {
            control.check()?;
            Ok(self.prepare(j, part, (&basis, quantiles.view()), row))
        };
        let each = rows
            .axis_iter_mut(Axis(0))
            .into_par_iter()
            .zip(&part.variables);
        let (about, are_tied): (Vec<_>, Vec<_>) =
            try_collect(each.map(prepare))?.into_iter().unzip();
        let columns = Columns {
            rows: rows.into(),
            are_samples: true,
            about,
            n_samples: part.samples.len(),
            n_covariates: basis.len().saturating_sub(1),
        };
        Ok((columns, are_tied.contains(&true)))
    }

    /// `basis` and `quantiles` are those for a variable that every sample has.
    fn prepare(
        &self,
        j: Vertex,
        part: &Part,
        (basis, quantiles): (&[Array1<f64>], ArrayView1<f64>),
        mut row: ArrayViewMut1<f64>,
    ) -> (About, bool) {
        let value = |at: u32| self.values[[j as usize, part.samples[at as usize]]];
        let (missing, present): (Vec<u32>, Vec<u32>) =
            (0..row.len() as u32).partition(|&at| value(at).is_nan());
        let mut values = Vec::from_iter(present.iter().map(|&at| value(at)));
        if let Some(seed) = part.shuffle {
            values.shuffle(&mut Pcg64::seed_from_u64(mix(seed) ^ u64::from(j)));
        }
        let (mut sorted, n) = (Vec::from_iter(values.into_iter().zip(0..)), present.len());
        sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut scores, mut below) = (Array1::zeros(n), 0);
        let (mut ln_orders, mut most_tied) = (ln_factorial(n as u64), 0);
        for tied in sorted.chunk_by(|a, b| a.0 == b.0) {
            let score = match missing.is_empty() {
                true => quantiles[2 * below + tied.len()],
                false => normal_score(2 * below + tied.len(), n),
            };
            tied.iter()
                .for_each(|it: &(f64, usize)| scores[it.1] = score);
            ln_orders -= ln_factorial(tied.len() as u64);
            (below, most_tied) = (below + tied.len(), most_tied.max(tied.len()));
        }
        let samples = || Vec::from_iter(present.iter().map(|&at| part.samples[at as usize]));
        let own = (!missing.is_empty()).then(|| self.basis(&samples()));
        let basis = own.as_deref().unwrap_or(basis);
        let rest = unit_rest(scores, basis).filter(|_| n + 1 >= MIN_VALUES + basis.len());
        for (&at, &score) in present.iter().zip(rest.iter().flatten()) {
            row[at as usize] = score;
        }
        let about = About {
            is_active: rest.is_some(),
            missing,
            ln_orders,
        };
        (about, rest.is_some() && 2 * most_tied > n)
    }

    /// An orthonormal one, of a constant and the covariates on these samples.
    fn basis(&self, samples: &[usize]) -> Vec<Array1<f64>> {
        let mut basis = Vec::from_iter(unit_rest(Array1::ones(samples.len()), &[]));
        for covariate in self.covariates.rows() {
            basis.extend(unit_rest(
                samples.iter().map(|&i| covariate[i]).collect(),
                &basis,
            ));
        }
        basis
    }
}

/// Of the rank (halves + 1) / 2 among `n`.
fn normal_score(halves: usize, n: usize) -> f64 {
    Normal::standard().inverse_cdf(halves as f64 / (2 * n) as f64)
}

/// What an orthonormal `basis` leaves of `x`, at length 1, if it leaves anything.
fn unit_rest(mut x: Array1<f64>, basis: &[Array1<f64>]) -> Option<Array1<f64>> {
    let before = x.dot(&x).sqrt();
    for direction in basis {
        x.scaled_add(-x.dot(direction), direction);
    }
    let length = x.dot(&x).sqrt();
    (length > NOTHING * before).then(|| x / length)
}
