//! The stages of an extraction, in order.

use std::cmp::Reverse;

use super::fit::Fit;
use super::independent::IndependentSearch;
use super::paper;
use super::settings::{Evidence, Schedule, Settings};
use crate::cover::{place_likely, Cover};
use crate::search::{Context, Judge};
use crate::separate::separate;
use crate::support::Run;

/// Extracts communities at one level after another, making its seeds once.
pub struct Extractor<'a> {
    context: &'a Context<'a>,
    /// `None` for the paper's schedule.
    independent: Option<IndependentSearch<'a>>,
}

impl<'a> Extractor<'a> {
    pub fn new(context: &'a Context<'a>, schedule: &'a Schedule) -> Self {
        let independent = match schedule {
            Schedule::Paper => None,
            Schedule::Independent(seeds) => Some(IndependentSearch::new(context, seeds)),
        };
        Self {
            context,
            independent,
        }
    }

    pub fn extract(&mut self, alpha: f64, settings: Settings) -> Run<Fit> {
        if let Some(search) = &mut self.independent {
            return from_seeds(self.context, search, alpha, settings);
        }
        let (communities, ends) = paper::run(self.context, alpha, settings.max_overlap)?;
        Fit::of(self.context, communities, ends)
    }
}

fn from_seeds(
    context: &Context,
    search: &mut IndependentSearch,
    alpha: f64,
    settings: Settings,
) -> Run<Fit> {
    let (results, ends) = search.run(alpha)?;
    let judge = &Judge::new(context, alpha, &results, search.seeds())?;
    let mut cover = Cover::new(context);
    cover.add_distinct(judge.sift(results)?, settings.max_overlap)?;
    if settings.evidence != Evidence::Vertex {
        cover.add_groups(search.significant_seeds(judge, &cover)?, judge)?;
    }
    let mut communities = match settings.evidence {
        Evidence::Likely { resolution } => place_likely(judge, cover, resolution)?,
        Evidence::Separated => place_likely(judge, cover, 1.0)?,
        _ => cover.into_communities(),
    };
    communities.sort_by_key(|c| (Reverse(c.members.len()), c.members[0]));
    let mut borders = Vec::new();
    if settings.evidence == Evidence::Separated {
        (communities, borders) = separate(judge, &communities)?;
    }
    Ok(Fit {
        borders,
        ..Fit::of(context, communities, ends)?
    })
}
