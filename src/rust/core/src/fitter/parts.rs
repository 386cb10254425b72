//! A community as a network of its own.

use super::driver::Fitter;
use crate::extract::Settings;
use crate::search::{Context, Report};
use crate::support::Run;
use crate::Vertex;

/// A result with more than this share of its parent's vertices is the parent again.
const MAX_SHARE: f64 = 0.9;

/// The communities inside a sorted set, with their evidence there, and with the scores that its
/// edges already have. `places` is all 0 before and after, with one for each vertex.
pub fn parts_of(
    context: &Context,
    members: &[Vertex],
    settings: Settings,
    places: &mut [u32],
) -> Run<Vec<Report>> {
    let graph = context.graph.induced(members, places, context.control)?;
    let is_derived = !std::ptr::eq(context.given, context.graph);
    let given = is_derived
        .then(|| context.given.induced(members, places, context.control))
        .transpose()?;
    let within = Context {
        given: given.as_ref().unwrap_or(&graph),
        ..Context::new(&graph, context.null, context.control)
    };
    let mut parts = Fitter::new(&within).fit(settings)?.communities;
    parts.retain(|part| part.members.len() as f64 <= MAX_SHARE * members.len() as f64);
    for v in parts.iter_mut().flat_map(|part| &mut part.members) {
        *v = members[*v as usize];
    }
    Ok(parts)
}
