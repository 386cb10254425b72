//! What other settings would give, so that the user is told only of a step that helps.

use super::driver::Fitter;
use crate::advice::Doubts;
use crate::extract::{Evidence, Fit, Seeds, Settings};
use crate::support::Run;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    AutoSeeds,
    AdaptiveScoring,
    GroupEvidence,
}

use Change::{AdaptiveScoring, AutoSeeds, GroupEvidence};

/// What is tried for an empty fit, in order. Other seeds get no advice on scoring but with
/// automatic ones.
const FROM_AUTO: &[&[Change]] = &[
    &[AdaptiveScoring],
    &[GroupEvidence],
    &[AdaptiveScoring, GroupEvidence],
];
const FROM_OTHERS: &[&[Change]] = &[
    &[GroupEvidence],
    &[AutoSeeds],
    &[AutoSeeds, AdaptiveScoring],
    &[AutoSeeds, GroupEvidence],
    &[AutoSeeds, AdaptiveScoring, GroupEvidence],
];

/// How far to look for an [`Alternative`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    SameSearches,
    NewSearches,
}

/// The fewest changes that find something, where a fit found nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Alternative {
    pub changes: &'static [Change],
    pub n_communities: usize,
}

/// What a user is told beside a fit.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Hints {
    pub doubts: Doubts,
    pub alternative: Option<Alternative>,
    /// Whether it has the communities of resolution 1, though it had another.
    pub is_resolution_idle: bool,
}

impl Fitter<'_> {
    /// `fit` is this fitter's, with these settings.
    pub fn hints(&mut self, fit: &Fit, settings: Settings, reach: Reach) -> Run<Hints> {
        let is_empty = fit.communities.is_empty();
        let alternative = is_empty.then(|| self.alternative(settings, reach));
        let hints = Hints {
            alternative: alternative.transpose()?.flatten(),
            is_resolution_idle: !is_empty && self.is_resolution_idle(fit, settings)?,
            doubts: self.doubts(fit, settings)?,
        };
        self.context.control.check().map(|()| hints)
    }

    fn alternative(&mut self, settings: Settings, reach: Reach) -> Run<Option<Alternative>> {
        let mut auto = Fitter::with(self.context, self.magnitudes, &Seeds::Auto);
        let may_adapt = self.context.graph.has_scores() && !settings.is_adaptive;
        let tries = if *self.seeds == Seeds::Auto {
            FROM_AUTO
        } else {
            FROM_OTHERS
        };
        for &changes in tries {
            let has = |change| changes.contains(&change);
            let fitter = if has(AutoSeeds) {
                &mut auto
            } else {
                &mut *self
            };
            let applies = |change: &Change| match change {
                AutoSeeds => reach == Reach::NewSearches,
                AdaptiveScoring => reach == Reach::NewSearches && may_adapt,
                GroupEvidence => {
                    settings.evidence == Evidence::Vertex && *fitter.seeds != Seeds::Paper
                }
            };
            if !changes.iter().all(applies) {
                continue;
            }
            let changed = Settings {
                is_adaptive: settings.is_adaptive || has(AdaptiveScoring),
                evidence: if has(GroupEvidence) {
                    Evidence::Group
                } else {
                    settings.evidence
                },
                ..settings
            };
            let n_communities = fitter.fit(changed)?.communities.len();
            if n_communities > 0 {
                return Ok(Some(Alternative {
                    changes,
                    n_communities,
                }));
            }
        }
        Ok(None)
    }

    fn is_resolution_idle(&mut self, fit: &Fit, settings: Settings) -> Run<bool> {
        if !matches!(settings.evidence, Evidence::Likely { resolution } if resolution != 1.0) {
            return Ok(false);
        }
        let plain = self.fit(settings.with(Evidence::LIKELY))?.communities;
        let members = plain.iter().map(|c| &c.members);
        Ok(members.eq(fit.communities.iter().map(|c| &c.members)))
    }

    fn doubts(&mut self, fit: &Fit, Settings { alpha, .. }: Settings) -> Run<Doubts> {
        let context = self.context;
        let likely = Settings {
            alpha,
            ..Settings::default()
        }
        .with(Evidence::LIKELY);
        Doubts::about(context, &fit.communities, || match self.seeds {
            Seeds::Auto => self.fit(likely),
            _ => Fitter::new(context).fit(likely),
        })
    }
}
