//! Strengths of which most are noise, or whose vertices differ in size.

use std::borrow::Cow;

use rayon::prelude::*;

use super::sizes::SizeRanks;
use crate::extract::{Extractor, Fit, Schedule, Settings};
use crate::graph::{Graph, Histogram, Magnitudes};
use crate::search::Context;
use crate::support::{Control, Run};

/// The shares of the strongest pairs that are fitted.
const SHARES: [f64; 3] = [1.0, 0.3, 0.1];

/// With more ties than this, the vertices' sizes would only break them, and that
/// gives communities in sparse random counts.
const MAX_CHANCE_OF_TIE: f64 = 0.1;

/// What was done to the strengths.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scoring {
    /// Whether the vertices' sizes were divided out.
    pub is_adjusted: bool,
    /// The strongest share of the pairs that was used, with any that tie.
    pub share: f64,
}

impl Scoring {
    /// The graph that a fit with this scoring was made on.
    pub fn apply<'g>(
        self,
        graph: &'g Graph,
        magnitudes: &Magnitudes,
        control: &Control,
    ) -> Run<Cow<'g, Graph>> {
        let effects = match self.is_adjusted {
            true => magnitudes.effects(graph, control)?,
            false => None,
        };
        let scored = match effects {
            Some(effects) => Cow::Owned(magnitudes.adjusted(graph, &effects, control)?),
            None => Cow::Borrowed(graph),
        };
        let histogram = Histogram::of(&scored, control)?;
        match histogram.cutoff(self.share) {
            cutoff if cutoff == histogram.cutoff(1.0) => Ok(scored),
            cutoff => histogram.thin(&scored, cutoff, control).map(Cow::Owned),
        }
    }
}

/// Fits a graph with scores in the way that suits its strengths.
pub struct Adaptive<'a> {
    context: &'a Context<'a>,
    magnitudes: &'a Magnitudes,
    schedule: &'a Schedule,
    /// Where the vertices differ in size.
    sizes: Option<SizeRanks>,
    adjusted: Option<Graph>,
}

impl<'a> Adaptive<'a> {
    pub fn new(
        context: &'a Context<'a>,
        magnitudes: &'a Magnitudes,
        schedule: &'a Schedule,
    ) -> Run<Self> {
        let (graph, control) = (context.graph, context.control);
        let effects = magnitudes.effects(graph, control)?;
        let has_few_ties = Histogram::of(graph, control)?.chance_of_tie() <= MAX_CHANCE_OF_TIE;
        let adjust = |effects: &Vec<f64>| magnitudes.adjusted(graph, effects, control);
        Ok(Self {
            context,
            magnitudes,
            schedule,
            adjusted: effects
                .as_ref()
                .filter(|_| has_few_ties)
                .map(adjust)
                .transpose()?,
            sizes: effects.map(|effects| SizeRanks::of(graph, &effects)),
        })
    }

    pub fn extract(&self, alpha: f64, settings: Settings) -> Run<(Fit, Scoring)> {
        let is_trusted = |fit: &Fit| {
            self.sizes
                .as_ref()
                .map_or(true, |sizes| !sizes.explain(fit))
        };
        if let Some(adjusted) = &self.adjusted {
            let (fit, share) =
                strongest(self.fit_shares(&self.context.on(adjusted), alpha, settings)?);
            if is_trusted(&fit) {
                return Ok((
                    fit,
                    Scoring {
                        is_adjusted: true,
                        share,
                    },
                ));
            }
        }
        // The strongest pairs are then those of the largest vertices. The fit of all
        // pairs is the one by ranks, and stands unless it is only a club of those.
        let mut fits = self.fit_shares(self.context, alpha, settings)?;
        if !is_trusted(&fits[0].0) && self.is_one_club(&fits[0].0)? {
            fits[0].0.communities.clear();
        }
        fits.retain(|(fit, share)| *share == 1.0 || is_trusted(fit));
        let (fit, share) = strongest(fits);
        Ok((
            fit,
            Scoring {
                is_adjusted: false,
                share,
            },
        ))
    }

    /// Whether there is one community, and sizes go on differing inside it. A true
    /// group of heavy edges has the largest vertices too, but they are alike.
    fn is_one_club(&self, fit: &Fit) -> Run<bool> {
        let [club] = &fit.communities[..] else {
            return Ok(false);
        };
        let holds = |u| club.members.binary_search(&u).is_ok();
        let sums = self
            .magnitudes
            .varied_sums(self.context.graph, holds, self.context.control)?;
        Ok(sums.is_some())
    }

    /// A fit for each share that gives another graph, from all pairs down.
    fn fit_shares(
        &self,
        context: &Context,
        alpha: f64,
        settings: Settings,
    ) -> Run<Vec<(Fit, f64)>> {
        let (graph, control) = (context.graph, context.control);
        let histogram = Histogram::of(graph, control)?;
        let mut cuts = SHARES
            .map(|share| (share, histogram.cutoff(share)))
            .to_vec();
        cuts.dedup_by_key(|cut| cut.1);
        let fit =
            |context: &Context| Extractor::new(context, self.schedule).extract(alpha, settings);
        let fit_share = |&(share, cutoff): &(f64, u16)| {
            if share == 1.0 {
                return Ok((fit(context)?, share));
            }
            let graph = histogram.thin(graph, cutoff, control)?;
            let fit = fit(&context.on(&graph))?;
            Ok((fit, share))
        };
        cuts.par_iter().map(fit_share).collect()
    }
}

/// The fit with the largest sum of -ln E, and the first of any that tie.
fn strongest(fits: Vec<(Fit, f64)>) -> (Fit, f64) {
    let sum = |fit: &Fit| fit.communities.iter().map(|c| c.ln_e_value).sum::<f64>();
    let better = |best: (Fit, f64), other: (Fit, f64)| {
        if sum(&other.0) < sum(&best.0) {
            other
        } else {
            best
        }
    };
    fits.into_iter()
        .reduce(better)
        .expect("all pairs are always fitted")
}
