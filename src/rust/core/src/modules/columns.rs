//! Variables of length 1, known by their samples or only by their correlations.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{s, Array1, Array2, ArrayView1, ArrayView2, CowArray, Ix2};

use crate::support::{filled, Control, Run};
use crate::Vertex;

/// A variable, and its factor in a sum.
pub type Term = (Vertex, f64);

/// What the tests need of one variable.
#[derive(Debug, Default, Clone, PartialEq)]
pub struct About {
    /// Whether it varies. One that does not has correlations of 0, and is not tested.
    pub is_active: bool,
    /// The samples that lack it.
    pub missing: Vec<u32>,
    /// ln of the number of distinct orders of its values.
    pub ln_orders: f64,
}

pub struct Columns<'a> {
    /// A row for each variable: its centred scores or, if `are_samples` is false, its correlations.
    pub(super) rows: CowArray<'a, f64, Ix2>,
    pub(super) are_samples: bool,
    pub(super) about: Vec<About>,
    pub(super) n_samples: usize,
    /// The covariates that were regressed out, each of which costs a sample.
    pub(super) n_covariates: usize,
}

pub(super) fn zeros(rows: usize, columns: usize) -> Run<Array2<f64>> {
    let cells = filled(0.0, rows.saturating_mul(columns))?;
    Ok(Array2::from_shape_vec((rows, columns), cells).expect("sized to fit"))
}

impl<'a> Columns<'a> {
    /// `matrix` is symmetric, and has only zeros for a variable that does not vary.
    pub fn of_correlations(matrix: ArrayView2<'a, f64>, n_samples: usize) -> Self {
        let about = |&own: &f64| About {
            is_active: own > 0.0,
            missing: Vec::new(),
            ln_orders: f64::INFINITY,
        };
        Self {
            about: matrix.diag().iter().map(about).collect(),
            rows: matrix.into(),
            are_samples: false,
            n_samples,
            n_covariates: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.about.len()
    }

    pub(super) fn n_active(&self) -> usize {
        self.about.iter().filter(|it| it.is_active).count()
    }

    /// A weighted sum of variables, in the form of a row.
    pub(super) fn sum(&self, terms: impl IntoIterator<Item = Term>) -> Array1<f64> {
        let mut sum = Array1::zeros(self.rows.ncols());
        for (j, factor) in terms {
            sum.scaled_add(factor, &self.rows.row(j as usize));
        }
        sum
    }

    /// The sum of each set, as the rows of a matrix.
    pub(super) fn sums(&self, sets: &[Vec<Term>], control: &Control) -> Run<Array2<f64>> {
        let mut sums = zeros(sets.len(), self.rows.ncols())?;
        for (mut row, set) in sums.rows_mut().into_iter().zip(sets) {
            control.check()?;
            row.assign(&self.sum(set.iter().copied()));
        }
        Ok(sums)
    }

    /// The inner product of a variable with a sum.
    pub(super) fn product(&self, j: Vertex, sum: ArrayView1<f64>) -> f64 {
        match self.are_samples {
            true => self.rows.row(j as usize).dot(&sum),
            false => sum[j as usize],
        }
    }

    /// That of two sums, of which the first is given by its terms.
    pub(super) fn product_of(&self, terms: &[Term], sum: ArrayView1<f64>) -> f64 {
        terms.iter().map(|&(j, it)| it * self.product(j, sum)).sum()
    }

    /// Those of a `block` of variables, by row, with each of some `sums`.
    pub(super) fn products(&self, block: Range<usize>, sums: ArrayView2<f64>) -> Run<Array2<f64>> {
        let mut products = zeros(block.len(), sums.nrows())?;
        match self.are_samples {
            true => general_mat_mul(
                1.0,
                &self.rows.slice(s![block, ..]),
                &sums.t(),
                0.0,
                &mut products,
            ),
            false => products.assign(&sums.slice(s![.., block]).t()),
        }
        Ok(products)
    }

    /// Those of a `block` of `sets`, by row, with the `sums` of them all.
    pub(super) fn between(
        &self,
        sets: &[Vec<Term>],
        block: Range<usize>,
        sums: ArrayView2<f64>,
    ) -> Run<Array2<f64>> {
        let mut products = zeros(block.len(), sets.len())?;
        if self.are_samples {
            general_mat_mul(
                1.0,
                &sums.slice(s![block, ..]),
                &sums.t(),
                0.0,
                &mut products,
            );
        } else {
            for ((a, b), product) in products.indexed_iter_mut() {
                *product = self.product_of(&sets[b], sums.row(block.start + a));
            }
        }
        Ok(products)
    }

    /// The number of complete samples that would give a set's correlations the variance that
    /// they have by chance. It is less than all only where the same samples lack its variables.
    pub(super) fn n_effective(&self, set: &[Term]) -> f64 {
        let about = || set.iter().map(|term| &self.about[term.0 as usize]);
        let (n, k) = (self.n_samples as f64, set.len() as f64);
        if about().all(|it| it.missing.is_empty()) {
            return n;
        }
        // Each variable spreads a length of 1 evenly over the samples that have it.
        let share = |it: &About| 1.0 / (n - it.missing.len() as f64);
        let all: f64 = about().map(share).sum();
        let mut loads = vec![all; self.n_samples];
        for it in about() {
            it.missing
                .iter()
                .for_each(|&i| loads[i as usize] -= share(it));
        }
        let over_pairs = loads.iter().map(|load| load * load).sum::<f64>() - all;
        (k * (k - 1.0) / over_pairs.max(f64::MIN_POSITIVE)).min(n)
    }
}

/// Blocks of variables, which are the same for any number of threads.
pub(super) fn blocks(len: usize, size: usize) -> Vec<Range<usize>> {
    Vec::from_iter(
        (0..len)
            .step_by(size)
            .map(|start| start..len.min(start + size)),
    )
}
