//! Communities inside communities.

use crate::extract::{Evidence, Fit, Settings};
use crate::fitter::parts_of;
use crate::search::{Context, Report};
use crate::support::{map_in_turn, Grow, Run, Scratch};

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
        let places = Scratch::new(|| vec![0; context.graph.n_vertices()]);
        let mut level = 0..parents.len();
        for _ in 1..max_depth {
            if level.is_empty() {
                break;
            }
            let split = |parent: &Report| {
                places.with(|places| parts_of(context, &parent.members, inner, places))
            };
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
