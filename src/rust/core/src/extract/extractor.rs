//! The stages of an extraction, in order.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::fit::Fit;
use super::independent::IndependentSearch;
use super::paper;
use super::settings::{Evidence, Schedule, Settings};
use crate::cover::{place_likely, Cover};
use crate::search::{Community, Context, Ends, Report};
use crate::support::{with_room, Run};

/// Extracts communities at one level after another, making its seeds once.
pub struct Extractor<'a> {
    context: &'a Context<'a>,
    settings: Settings,
    /// `None` for the paper's schedule.
    independent: Option<IndependentSearch<'a>>,
}

impl<'a> Extractor<'a> {
    pub fn new(context: &'a Context<'a>, schedule: &'a Schedule, settings: Settings) -> Self {
        let independent = match schedule {
            Schedule::Paper => None,
            Schedule::Independent(seeds) => Some(IndependentSearch::new(context, seeds)),
        };
        Self {
            context,
            settings,
            independent,
        }
    }

    pub fn extract(&mut self, alpha: f64) -> Run<Fit> {
        let (communities, ends) = match &mut self.independent {
            Some(search) => from_seeds(self.context, search, alpha, self.settings)?,
            None => {
                let (found, ends) = paper::run(self.context, alpha, self.settings.max_overlap)?;
                (report_all(self.context, found)?, ends)
            }
        };
        Ok(Fit { communities, ends })
    }

    /// After an extraction that found nothing: the number of communities that
    /// [`Evidence::Group`] would give.
    pub fn count_groups(&self, alpha: f64) -> Run<usize> {
        let mut cover = Cover::new(self.context);
        if let Some(search) = &self.independent {
            cover.add_groups(search.significant_seeds(alpha, &cover)?)?;
        }
        Ok(cover.into_communities().len())
    }
}

fn from_seeds(
    context: &Context,
    search: &mut IndependentSearch,
    alpha: f64,
    settings: Settings,
) -> Run<(Vec<Report>, Ends)> {
    let (results, ends) = search.run(alpha)?;
    let mut cover = Cover::new(context);
    cover.add_distinct(results, settings.max_overlap)?;
    if settings.evidence != Evidence::Vertex {
        cover.add_groups(search.significant_seeds(alpha, &cover)?)?;
    }
    let mut reports = match settings.evidence {
        Evidence::Likely { resolution } => place_likely(context, cover, alpha, resolution)?,
        _ => report_all(context, cover.into_communities())?,
    };
    reports.sort_by_key(|c| (Reverse(c.members.len()), c.members[0]));
    Ok((reports, ends))
}

fn report_all(context: &Context, communities: Vec<Community>) -> Run<Vec<Report>> {
    let mut reports = with_room(communities.len())?;
    reports.par_extend(communities.into_par_iter().map(|c| c.report(context)));
    reports.into_iter().collect()
}
