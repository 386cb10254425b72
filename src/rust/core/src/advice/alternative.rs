//! What would find something, where a fit found nothing.

use crate::extract::{Evidence, Extractor, Fit, Settings};
use crate::support::Run;

/// The communities that [`Evidence::Group`] gives from the same seeds, if `fit`
/// is empty at a stricter level. Otherwise 0.
pub fn count_groups_instead(
    extractor: &mut Extractor,
    fit: &Fit,
    alpha: f64,
    settings: Settings,
) -> Run<usize> {
    if !fit.communities.is_empty() || settings.evidence != Evidence::Vertex {
        return Ok(0);
    }
    let settings = Settings {
        evidence: Evidence::Group,
        ..settings
    };
    Ok(extractor.extract(alpha, settings)?.communities.len())
}
