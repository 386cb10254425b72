//! Strengths of which most are noise, or whose vertices differ in size.

use rayon::prelude::*;

use super::sizes::SizeRanks;
use crate::extract::{Extractor, Fit, Seeds, Settings};
use crate::graph::{Graph, Histogram, Magnitudes, Scoring};
use crate::search::Context;
use crate::support::Run;

/// The shares of the strongest pairs that are fitted.
const SHARES: [f64; 3] = [1.0, 0.3, 0.1];

/// With more ties than this, the vertices' sizes would only break them, and that
/// gives communities in sparse random counts.
const MAX_CHANCE_OF_TIE: f64 = 0.1;

/// Fits a graph with scores in the way that suits its strengths.
pub struct Adaptive<'a> {
    context: &'a Context<'a>,
    magnitudes: &'a Magnitudes,
    /// Where the vertices differ in size.
    sizes: Option<SizeRanks>,
    adjusted: Option<Graph>,
    /// For each share of the pairs with the sizes divided out.
    of_adjusted: [Extractor<'a>; SHARES.len()],
    /// For each smaller share of the pairs as given.
    of_thinned: [Extractor<'a>; SHARES.len() - 1],
}

impl<'a> Adaptive<'a> {
    pub fn new(
        context: &'a Context<'a>,
        magnitudes: &'a Magnitudes,
        seeds: &'a Seeds,
    ) -> Run<Self> {
        let (graph, control) = (context.graph, context.control);
        let effects = magnitudes.effects(graph, control)?;
        let has_few_ties = Histogram::of(graph, control)?.chance_of_tie() <= MAX_CHANCE_OF_TIE;
        let adjust = |effects: &Vec<f64>| magnitudes.adjusted(graph, effects, control);
        Ok(Self {
            context,
            magnitudes,
            of_adjusted: std::array::from_fn(|_| Extractor::new(seeds)),
            of_thinned: std::array::from_fn(|_| Extractor::new(seeds)),
            adjusted: effects
                .as_ref()
                .filter(|_| has_few_ties)
                .map(adjust)
                .transpose()?,
            sizes: effects.map(|effects| SizeRanks::of(graph, &effects)),
        })
    }

    /// `plain` is the extractor of the graph as it is, which is one of the choices.
    pub fn extract(&mut self, plain: &mut Extractor<'a>, settings: Settings) -> Run<Fit> {
        let is_trusted = |fit: &Fit| self.sizes.as_ref().map_or(true, |it| !it.explain(fit));
        if let Some(adjusted) = &self.adjusted {
            let (context, extractors) = (self.context.on(adjusted), self.of_adjusted.iter_mut());
            let fit = strongest(fit_shares(&context, true, extractors, settings)?);
            if is_trusted(&fit) {
                return Ok(fit);
            }
        }
        // The strongest pairs are then those of the largest vertices. The fit of all
        // pairs is the one by ranks, and stands unless it is only a club of those.
        let extractors = std::iter::once(plain).chain(&mut self.of_thinned);
        let mut fits = fit_shares(self.context, false, extractors, settings)?.into_iter();
        let mut by_ranks = fits.next().expect("all pairs are always fitted");
        if !is_trusted(&by_ranks) && self.is_one_club(&by_ranks)? {
            by_ranks.communities.clear();
        }
        Ok(strongest(
            [by_ranks].into_iter().chain(fits.filter(is_trusted)),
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
}

/// A fit for each share that gives another graph, from all pairs down.
fn fit_shares<'e, 'a: 'e>(
    context: &Context,
    is_adjusted: bool,
    extractors: impl Iterator<Item = &'e mut Extractor<'a>>,
    settings: Settings,
) -> Run<Vec<Fit>> {
    let (graph, control) = (context.graph, context.control);
    let histogram = Histogram::of(graph, control)?;
    let mut shares = Vec::from_iter(SHARES.into_iter().zip(extractors));
    shares.dedup_by_key(|(share, _)| histogram.cutoff(*share));
    let fit_share = |(share, extractor): (f64, &mut Extractor)| {
        let fit = if share == 1.0 {
            extractor.extract(context, settings)?
        } else {
            let graph = histogram.thin(graph, histogram.cutoff(share), control)?;
            let thinned = context.on(&graph);
            extractor.extract(&thinned, settings)?
        };
        let scoring = Some(Scoring { is_adjusted, share });
        Ok(Fit { scoring, ..fit })
    };
    shares.into_par_iter().map(fit_share).collect()
}

/// The fit with the largest sum of -ln E, and the first of any that tie.
fn strongest(fits: impl IntoIterator<Item = Fit>) -> Fit {
    let sum = |fit: &Fit| fit.communities.iter().map(|c| c.ln_e_value).sum::<f64>();
    let better = |best: Fit, other: Fit| {
        if sum(&other) < sum(&best) {
            other
        } else {
            best
        }
    };
    let best = fits.into_iter().reduce(better);
    best.expect("all pairs are always fitted")
}
