//! Communities inside communities.

use crate::extract::{Evidence, Fit, Settings};
use crate::fitter::Fitter;
use crate::search::{Context, Report};
use crate::support::{map_in_turn, Grow, Run, Scratch};
use crate::Vertex;

/// A result with more than this share of its parent's vertices is the parent again.
const MAX_SHARE: f64 = 0.9;

#[derive(Debug, Clone, PartialEq)]
pub struct Tree {
    /// The communities of all depths: by depth, then by parent, then largest
    /// first. Each one's evidence is that within its parent. `ends` is the top's.
    pub fit: Fit,
    pub parents: Vec<Option<u32>>,
}

impl Tree {
    /// Fits each community of `fit` as a network of its own, with likely members at resolution
    /// 1. It works depth by depth, so no chain of nested sets deepens the stack.
    pub(super) fn grow(
        context: &Context,
        mut fit: Fit,
        settings: Settings,
        max_depth: usize,
    ) -> Run<Self> {
        let mut parents = vec![None; fit.communities.len()];
        let inner = settings.with(Evidence::LIKELY);
        let split = |members: &[Vertex], places: &mut [u32]| {
            let graph = context.graph.induced(members, places, context.control)?;
            let is_derived = !std::ptr::eq(context.given, context.graph);
            let given = is_derived
                .then(|| context.given.induced(members, places, context.control))
                .transpose()?;
            let within = Context {
                given: given.as_ref().unwrap_or(&graph),
                ..Context::new(&graph, context.null, context.control)
            };
            let mut children = Fitter::new(&within).fit(inner)?.communities;
            children.retain(|child| child.members.len() as f64 <= MAX_SHARE * members.len() as f64);
            for v in children.iter_mut().flat_map(|child| &mut child.members) {
                *v = members[*v as usize];
            }
            Ok(children)
        };

        let places = Scratch::new(|| vec![0; context.graph.n_vertices()]);
        let mut level = 0..parents.len();
        for _ in 1..max_depth {
            if level.is_empty() {
                break;
            }
            let split = |parent: &Report| places.with(|places| split(&parent.members, places));
            let families = map_in_turn(&fit.communities[level.clone()], split)?;
            for (k, children) in families.into_iter().enumerate() {
                parents.try_extend(children.iter().map(|_| Some((level.start + k) as u32)))?;
                fit.communities.try_extend(children.into_iter())?;
            }
            level = level.end..parents.len();
        }
        Ok(Self { fit, parents })
    }
}
