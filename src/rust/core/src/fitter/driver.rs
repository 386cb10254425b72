//! The one way to fit a network.

use super::adaptive::Adaptive;
use super::renumber::Renumbered;
use crate::extract::{Evidence, Extractor, Fit, Seeds, Settings};
use crate::graph::Magnitudes;
use crate::search::Context;
use crate::support::Run;

/// Fits one network from one kind of seeds, with one setting after another. Whatever a fit
/// shares with the last is not made again: the seeds, the scores, and at the same `alpha` and
/// `max_overlap` the searches.
pub struct Fitter<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) magnitudes: Option<&'a Magnitudes>,
    pub(super) seeds: &'a Seeds,
    plain: Extractor<'a>,
    /// These two are made when they are first needed.
    adaptive: Option<Adaptive<'a>>,
    renumbered: Option<(Renumbered, Extractor<'a>)>,
}

impl<'a> Fitter<'a> {
    /// From automatic seeds, and with any scores as they are.
    pub fn new(context: &'a Context<'a>) -> Self {
        Self::with(context, None, &Seeds::Auto)
    }

    /// Adaptive scoring needs the `magnitudes`, and without them is scoring by ranks.
    pub fn with(
        context: &'a Context<'a>,
        magnitudes: Option<&'a Magnitudes>,
        seeds: &'a Seeds,
    ) -> Self {
        Self {
            context,
            magnitudes,
            seeds,
            plain: Extractor::new(seeds),
            adaptive: None,
            renumbered: None,
        }
    }

    pub fn fit(&mut self, settings: Settings) -> Run<Fit> {
        if let Some(magnitudes) = self.magnitudes.filter(|_| settings.is_adaptive) {
            let adaptive = match &mut self.adaptive {
                Some(adaptive) => adaptive,
                none => none.insert(Adaptive::new(self.context, magnitudes, self.seeds)?),
            };
            return adaptive.extract(&mut self.plain, settings);
        }
        let is_of_points = settings.evidence == Evidence::Separated && *self.seeds == Seeds::Auto;
        if is_of_points && Renumbered::pays_for(self.context.graph) {
            return self.fit_renumbered(settings);
        }
        self.plain.extract(self.context, settings)
    }

    fn fit_renumbered(&mut self, settings: Settings) -> Run<Fit> {
        let Context {
            graph,
            null,
            control,
            ..
        } = *self.context;
        let (renumbered, extractor) = match &mut self.renumbered {
            Some(both) => both,
            none => none.insert((Renumbered::of(graph, control)?, Extractor::new(self.seeds))),
        };
        let fit = extractor.extract(&Context::new(&renumbered.graph, null, control), settings)?;
        renumbered.restore(fit, control)
    }

    /// Frees the searches, and calls `stage` on the graph that `fit` was made on, whose scores
    /// may not be the network's.
    pub fn go_on_from<T>(self, fit: Fit, stage: impl FnOnce(&Context, Fit) -> Run<T>) -> Run<T> {
        let Self {
            context,
            magnitudes,
            ..
        } = self;
        drop(self);
        let Some((scoring, magnitudes)) = fit.scoring.zip(magnitudes) else {
            return stage(context, fit);
        };
        let graph = scoring.apply(context.graph, magnitudes, context.control)?;
        let scored = context.on(&graph);
        stage(&scored, fit)
    }
}
