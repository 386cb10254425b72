//! Updating all modules together until they recur.

use std::cmp::Reverse;
use std::ops::ControlFlow::Continue;
use std::ops::Range;

use rayon::prelude::*;

use super::columns::{blocks, Columns, Term};
use super::evidence::{ln_e_value, ln_p_of_correlation, mean_correlation, Score};
use super::mergers::merge;
use super::seeds::MIN_SIZE;
use crate::search::until_it_recurs;
use crate::significance::{Candidate, Fdr};
use crate::support::{filled, try_collect, Control, Grow, Run, SetKey};
use crate::Vertex;

/// Seeds are pieces of modules, and get this many rounds to grow before they are judged.
const ROUNDS_OF_GRACE: usize = 2;

const BLOCK: usize = 256;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Member {
    pub variable: Vertex,
    /// With the module's score, without this variable. Its sign is the member's.
    pub correlation: f64,
    pub ln_p: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Module {
    /// Sorted. At least half are positive.
    pub members: Vec<Member>,
    /// Over all pairs, after their signs.
    pub mean_correlation: f64,
    pub ln_e_value: f64,
}

type Sets = Vec<Vec<Term>>;

pub struct Rounds<'a, 'b> {
    pub columns: &'a Columns<'b>,
    pub alpha: f64,
    pub control: &'a Control,
}

impl Rounds<'_, '_> {
    /// The modules, largest first.
    pub fn run(&self, mut sets: Sets) -> Run<Vec<Module>> {
        let start = (0, key(&sets));
        until_it_recurs::<_, ()>(start, &mut Vec::new(), |(round, _), _| {
            sets = terms(&self.update(&sets)?);
            if round == ROUNDS_OF_GRACE {
                sets = self.significant(std::mem::take(&mut sets))?;
            }
            sets = merge(
                self.columns,
                std::mem::take(&mut sets),
                self.alpha,
                self.control,
            )?;
            Ok(Continue((ROUNDS_OF_GRACE.min(round + 1), key(&sets))))
        })?;
        // After a cycle, members that would move leave instead. A fixed point stays as it is.
        loop {
            let mut found = self.update(&sets)?;
            for (members, set) in found.iter_mut().zip(&sets) {
                let term = |it: &Member| (it.variable, it.correlation.signum());
                let place = |it: &Member| set.binary_search_by_key(&it.variable, |term| term.0);
                members.retain(|it| place(it).is_ok_and(|at| set[at] == term(it)));
            }
            let kept = self.significant(terms(&found))?;
            if kept == sets {
                return self.report(&sets, found);
            }
            sets = kept;
        }
    }

    /// Each variable goes to the set whose factor it correlates with most, if it passes there. Its
    /// p-value is multiplied by the number of sets, for having had the choice of them.
    fn update(&self, sets: &Sets) -> Run<Vec<Vec<Member>>> {
        let best = self.best_sets(sets)?;
        let ln_choices = (sets.len() as f64).ln();
        let mut candidates =
            Vec::from_iter(best.iter().zip(0..).map(|((_, member), id)| Candidate {
                id,
                gap: 0.0,
                floor: member.ln_p + ln_choices,
            }));
        let (fdr, mut passing) = (Fdr::new(self.alpha, self.columns.n_active()), Vec::new());
        fdr.select(&mut candidates, 1, |_, _| (), &mut passing);
        passing.sort_unstable();
        let mut members = filled(Vec::new(), sets.len())?;
        for (k, member) in passing.into_iter().map(|id| best[id as usize]) {
            members[k].try_push(member)?;
        }
        Ok(members)
    }

    fn best_sets(&self, sets: &Sets) -> Run<Vec<(usize, Member)>> {
        let columns = self.columns;
        let sums = columns.sums(sets, self.control)?;
        let scores = sets.iter().zip(sums.rows());
        let scores = Vec::from_iter(scores.map(|(set, sum)| Score::of(columns, set, sum)));
        let mut homes = filled(None, columns.len())?;
        for (k, set) in sets.iter().enumerate() {
            set.iter()
                .for_each(|&(j, sign)| homes[j as usize] = Some((k, sign)));
        }
        let best = |(j, products): (usize, ndarray::ArrayView1<f64>)| {
            let about = Some(&columns.about[j]).filter(|it| it.is_active)?;
            let sign_in = |k: usize| homes[j].filter(|home| home.0 == k).map(|home| home.1);
            let all = (0..sets.len())
                .rev()
                .map(|k| (k, scores[k].tie(products[k], sign_in(k))));
            let (k, (r, _)) = all.max_by(|(_, x), (_, y)| x.1.total_cmp(&y.1))?;
            let n = scores[k]
                .n_samples
                .max((columns.n_samples - about.missing.len()) as f64);
            let member = Member {
                variable: j as Vertex,
                correlation: r.clamp(-1.0, 1.0),
                ln_p: ln_p_of_correlation(r, n - columns.n_covariates as f64).max(-about.ln_orders),
            };
            Some((k, member))
        };
        let of_block = |block: Range<usize>| {
            self.control.check()?;
            let products = columns.products(block.clone(), sums.view())?;
            Ok(Vec::from_iter(block.zip(products.rows()).filter_map(best)))
        };
        let all = try_collect(blocks(columns.len(), BLOCK).into_par_iter().map(of_block))?;
        Ok(all.into_iter().flatten().collect())
    }

    /// Each set's mean correlation and ln E.
    fn weigh(&self, sets: &Sets) -> Run<Vec<(f64, f64)>> {
        let (columns, n_active) = (self.columns, self.columns.n_active());
        try_collect(sets.par_iter().map(|set| {
            self.control.check()?;
            let length = columns.product_of(set, columns.sum(set.iter().copied()).view());
            let ln_e_value = ln_e_value(columns, n_active, set, length);
            Ok((mean_correlation(set.len(), length), ln_e_value))
        }))
    }

    fn significant(&self, mut sets: Sets) -> Run<Sets> {
        let mut weights = self.weigh(&sets)?.into_iter();
        sets.retain(|_| weights.next().is_some_and(|it| it.1 <= self.alpha.ln()));
        Ok(sets)
    }

    fn report(&self, sets: &Sets, found: Vec<Vec<Member>>) -> Run<Vec<Module>> {
        let module = |(mut members, (mean_correlation, ln_e_value)): (Vec<Member>, _)| {
            let signs = members.iter().map(|it| it.correlation.signum());
            let turn = (signs.sum::<f64>() + 0.5 * members[0].correlation.signum()).signum();
            members.iter_mut().for_each(|it| it.correlation *= turn);
            Module {
                members,
                mean_correlation,
                ln_e_value,
            }
        };
        let mut modules = Vec::from_iter(found.into_iter().zip(self.weigh(sets)?).map(module));
        modules.sort_by_key(|it| (Reverse(it.members.len()), it.members[0].variable));
        Ok(modules)
    }
}

fn terms(found: &[Vec<Member>]) -> Sets {
    let of = |members: &Vec<Member>| {
        Vec::from_iter(
            members
                .iter()
                .map(|it| (it.variable, it.correlation.signum())),
        )
    };
    found
        .iter()
        .filter(|it| it.len() >= MIN_SIZE)
        .map(of)
        .collect()
}

/// The same for any order of the sets, and if all signs of one are turned.
fn key(sets: &Sets) -> SetKey {
    let mut key = SetKey::default();
    for set in sets {
        let (first, sign) = set[0];
        for term in set {
            key.flip_counted(term.0, 2 * u64::from(first) + u64::from(term.1 == sign));
        }
    }
    key
}
