//! What would find something, where a fit found nothing.

use crate::extract::{Evidence, Fit, Settings};
use crate::support::Run;

/// The communities that [`Evidence::Group`] gives from the same seeds, if `fit`
/// is empty at a stricter level. Otherwise 0.
pub fn count_groups_instead(
    fit: &Fit,
    settings: Settings,
    extract: impl FnOnce(Settings) -> Run<Fit>,
) -> Run<usize> {
    if !fit.communities.is_empty() || settings.evidence != Evidence::Vertex {
        return Ok(0);
    }
    let settings = Settings {
        evidence: Evidence::Group,
        ..settings
    };
    Ok(extract(settings)?.communities.len())
}
