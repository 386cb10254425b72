//! An earlier fit's communities, on a network that has changed.

use rayon::prelude::*;

use crate::cover::{attach_background, cell_labels, trim, Homes};
use crate::extract::{Evidence, Settings};
use crate::partition::Partition;
use crate::search::{Context, Tally, Update};
use crate::support::{filled, try_collect, Grow, Run, Scratch};
use crate::Vertex;

/// What is known of the vertices.
pub struct Known<'a> {
    /// The communities' members that are still there.
    pub sets: &'a [Vec<Vertex>],
    pub homes: &'a [Option<u32>],
    pub is_new: &'a [bool],
}

impl Known<'_> {
    /// Each vertex's home, where a new one needs the evidence that the fit's members had.
    pub fn homes(&self, context: &Context, settings: Settings) -> Run<Vec<Option<u32>>> {
        match settings.evidence {
            Evidence::Vertex | Evidence::Group => self.with_significant(context, settings.alpha),
            Evidence::Likely { .. } | Evidence::Separated => self.with_likely(context),
        }
    }

    /// A new vertex must pass an update of the community at `alpha`.
    fn with_significant(&self, context: &Context, alpha: f64) -> Run<Vec<Option<u32>>> {
        let scratch = Scratch::new(|| (Tally::new(context), Update::new(alpha)));
        let passing = |set: &Vec<Vertex>| {
            scratch.with(|(tally, update)| {
                tally.load(set)?;
                let mut passing = Vec::new();
                update.apply(tally, &mut passing);
                passing.retain(|&u| self.is_new[u as usize]);
                Ok(ln_p_values(tally, &passing))
            })
        };
        let mut homes = Homes::new(self.homes.len());
        for (k, passing) in (0..).zip(try_collect(self.sets.par_iter().map(passing))?) {
            passing
                .into_iter()
                .for_each(|(u, ln_p)| homes.offer(k, u, ln_p));
        }
        let new = homes.into_labels().into_iter();
        Ok(new.zip(self.homes).map(|(new, &old)| old.or(new)).collect())
    }

    /// A new vertex joins the nearest community if it probably belongs there.
    fn with_likely(&self, context: &Context) -> Run<Vec<Option<u32>>> {
        let mut homes = attach_background(context, self.sets)?;
        for u in (0..homes.len()).filter(|&u| !self.is_new[u]) {
            homes[u] = self.homes[u];
        }
        let labels = cell_labels(&homes, self.sets.len());
        let [in_core, placed] =
            [self.homes, &homes].map(|it| it.iter().map(Option::is_some).collect::<Vec<_>>());
        let kept = trim(context, &Partition::from_labels(labels), &in_core, placed)?;
        Ok(homes
            .into_iter()
            .zip(kept)
            .map(|(home, is_kept)| home.filter(|_| is_kept))
            .collect())
    }

    /// Each vertex's ln p against the known members of its home, or 0.
    pub fn ln_p_values(&self, context: &Context, homes: &[Option<u32>]) -> Run<Vec<f64>> {
        let mut at_home = filled(Vec::new(), self.sets.len())?;
        for (u, home) in (0..).zip(homes) {
            home.map_or(Ok(()), |k| at_home[k as usize].try_push(u))?;
        }
        let tallies = Scratch::new(|| Tally::new(context));
        let of_set = |(set, own): (&Vec<Vertex>, &Vec<Vertex>)| {
            tallies.with(|tally| tally.load(set).map(|()| ln_p_values(tally, own)))
        };
        let mut all = filled(0.0, homes.len())?;
        let values = try_collect(self.sets.par_iter().zip(&at_home).map(of_set))?;
        values
            .into_iter()
            .flatten()
            .for_each(|(u, ln_p)| all[u as usize] = ln_p);
        Ok(all)
    }
}

fn ln_p_values(tally: &Tally, vertices: &[Vertex]) -> Vec<(Vertex, f64)> {
    vertices.iter().map(|&u| (u, tally.ln_p(u))).collect()
}
