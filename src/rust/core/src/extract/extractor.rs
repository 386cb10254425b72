//! The stages of an extraction, in order.

use super::fit::Fit;
use super::independent::IndependentSearch;
use super::settings::{Evidence, Seeds, Settings};
use super::{paper, seeds};
use crate::cover::{place_likely, Cover};
use crate::graph::Sides;
use crate::search::{dense_vertices, largest_first, Context, Ends, Judge};
use crate::separate::separate;
use crate::support::Run;
use crate::Vertex;

/// Extracts communities from one graph, with one setting after another. It makes its seeds
/// once, and searches again only for another `alpha` or `max_overlap`.
pub struct Extractor<'a> {
    search: IndependentSearch<'a>,
    last: Option<Selection>,
}

/// What the searches came to, which every level of evidence starts from.
struct Selection {
    /// Its `alpha` and `max_overlap`.
    key: [f64; 2],
    ends: Ends,
    dense: Vec<Vertex>,
    /// The results of searches, and then any groups.
    cover: Cover,
    n_searched: usize,
    has_groups: bool,
    /// The fit with likely members at resolution 1, until it is asked for.
    spare: Option<Fit>,
}

impl<'a> Extractor<'a> {
    pub fn new(seeds: &'a Seeds) -> Self {
        Self {
            search: IndependentSearch::new(seeds),
            last: None,
        }
    }

    /// Every call must have the same graph.
    pub fn extract(&mut self, context: &Context, settings: Settings) -> Run<Fit> {
        if *self.search.seeds == Seeds::Paper {
            let (cover, ends) = paper::run(context, settings.alpha, settings.max_overlap)?;
            return Fit::of(context, cover.communities().iter().collect(), ends);
        }
        let (mut selection, judge) = self.select(context, settings)?;
        if settings.evidence != Evidence::Vertex && !selection.has_groups {
            let groups = self.search.significant_seeds(&judge, &selection.cover)?;
            selection.cover.add_groups(groups, &judge)?;
            if selection.cover.communities().is_empty() && *self.search.seeds == Seeds::Auto {
                selection
                    .cover
                    .add_groups(Vec::from_iter(seeds::by_degree(&judge)?), &judge)?;
            }
            selection.has_groups = true;
        }
        let spare = selection.spare.take();
        let finish = |evidence| selection.finish(&judge, evidence);
        let fit = match (settings.evidence, spare) {
            (evidence, Some(spare)) if evidence == Evidence::LIKELY => Ok(spare),
            (Evidence::Likely { resolution }, _) if settings.is_compared && resolution != 1.0 => {
                let (fit, spare) =
                    rayon::join(|| finish(settings.evidence), || finish(Evidence::LIKELY));
                selection.spare = Some(spare?);
                fit
            }
            (evidence, _) => finish(evidence),
        };
        self.last = Some(selection);
        fit
    }

    fn select<'c>(
        &mut self,
        context: &'c Context<'c>,
        settings: Settings,
    ) -> Run<(Selection, Judge<'c>)> {
        let key @ [alpha, max_overlap] = [settings.alpha, settings.max_overlap];
        if let Some(last) = self.last.take().filter(|last| last.key == key) {
            let judge = Judge::new(context, alpha, &last.dense)?;
            return Ok((last, judge));
        }
        // The judge needs the sides, which one thread finds while the seeds keep only another busy.
        let sides = || Sides::of(context.graph, context.control).map(drop);
        let (searched, sides) = rayon::join(|| self.search.run(context, alpha), sides);
        let (results, ends) = sides.and(searched)?;
        let dense = dense_vertices(context, alpha, &results, self.search.sets(context.graph))?;
        let judge = Judge::new(context, alpha, &dense)?;
        let mut cover = Cover::new(context.graph.n_vertices());
        cover.add_distinct(judge.sift(results)?, max_overlap, context.control)?;
        let selection = Selection {
            key,
            ends,
            dense,
            n_searched: cover.communities().len(),
            cover,
            has_groups: false,
            spare: None,
        };
        Ok((selection, judge))
    }
}

impl Selection {
    fn finish(&self, judge: &Judge, evidence: Evidence) -> Run<Fit> {
        let sorted = |communities: &[_]| {
            let mut communities = Vec::from_iter(communities);
            communities.sort_by_key(|c| largest_first(c));
            Fit::of(judge.context, communities, self.ends)
        };
        match evidence {
            Evidence::Vertex => sorted(&self.cover.communities()[..self.n_searched]),
            Evidence::Group => sorted(self.cover.communities()),
            Evidence::Likely { resolution } => {
                sorted(&place_likely(judge, &self.cover, resolution)?)
            }
            Evidence::Separated => {
                let mut likely = place_likely(judge, &self.cover, 1.0)?;
                likely.sort_by_key(largest_first);
                let (communities, borders) = separate(judge, &likely)?;
                Ok(Fit {
                    borders,
                    ..sorted(&communities)?
                })
            }
        }
    }
}
