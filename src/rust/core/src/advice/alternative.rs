//! What other settings would give.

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

/// Whether `fit` has communities, and they are those of resolution 1 though it had another.
pub fn is_resolution_idle(
    fit: &Fit,
    settings: Settings,
    extract: impl FnOnce(Settings) -> Run<Fit>,
) -> Run<bool> {
    let evidence = Evidence::Likely { resolution: 1.0 };
    let is_scaled =
        matches!(settings.evidence, Evidence::Likely { .. }) && settings.evidence != evidence;
    if fit.communities.is_empty() || !is_scaled {
        return Ok(false);
    }
    let plain = extract(Settings {
        evidence,
        ..settings
    })?
    .communities;
    Ok(plain
        .iter()
        .map(|c| &c.members)
        .eq(fit.communities.iter().map(|c| &c.members)))
}
