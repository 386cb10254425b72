//! Fitting a network again, as it was fitted, on each of many draws.

use super::survey::{Stability, Survey};
use crate::extract::{Fit, Seeds, Settings};
use crate::fitter::{Fitter, Reach};
use crate::graph::{Magnitudes, Redraw, Redrawn};
use crate::posterior;
use crate::scales::{fitted_tree, Ask, Tree};
use crate::search::Context;
use crate::support::{filled, Grow, Run};
use crate::Vertex;

type Sets = Vec<Vec<Vertex>>;

/// How some communities were made.
#[derive(Debug, Clone, PartialEq)]
pub enum Recipe {
    Fit(Seeds),
    /// The communities at one depth of a tree, and the shallower ones without children.
    Level(usize),
    Cut(Ask),
    Posterior,
    /// The posterior's sweeps, from these communities.
    Sweeps(Sets),
}

/// How `sets` fare when each of `draws` is fitted by their `recipe`.
pub fn of_refits(
    (context, magnitudes): (&Context, Option<&Magnitudes>),
    sets: &[Vec<Vertex>],
    (recipe, settings): (&Recipe, Settings),
    draws: &[Redraw],
) -> Run<Stability> {
    let magnitudes = magnitudes.filter(|_| settings.is_adaptive);
    Survey::new(context.graph.n_vertices(), sets)?.over(draws, context.control, |draw| {
        let redrawn = draw.apply(context.graph, magnitudes, context.control)?;
        let context = Context::new(&redrawn.graph, context.null, context.control);
        renumbered(
            &recipe.follow(&context, &redrawn, settings)?,
            &redrawn.order,
        )
    })
}

impl Recipe {
    fn follow(&self, context: &Context, redrawn: &Redrawn, settings: Settings) -> Run<Sets> {
        let fitter = |seeds| Fitter::with(context, redrawn.magnitudes.as_ref(), seeds);
        let tree = |depth| fitted_tree(fitter(&Seeds::Auto), settings, Reach::SameSearches, depth);
        Ok(match self {
            Self::Fit(Seeds::Given(sets)) => {
                let seeds = Seeds::Given(renumbered(sets, &redrawn.places)?);
                members(Fitter::with(context, redrawn.magnitudes.as_ref(), &seeds).fit(settings)?)
            }
            Self::Fit(seeds) => members(fitter(seeds).fit(settings)?),
            Self::Level(depth) => leaves(tree(*depth)?.0)?,
            Self::Cut(ask) => {
                let scales = tree(usize::MAX)?.1;
                let cut = scales.dendrogram.cut(*ask, context.control)?;
                let mut sets = filled(Vec::new(), cut.groups.len())?;
                for (u, leaf) in (0..).zip(scales.leaf_of) {
                    if let Some(k) = leaf.and_then(|leaf| cut.group_of[leaf as usize]) {
                        sets[k as usize].try_push(u)?;
                    }
                }
                sets
            }
            Self::Posterior => members(posterior::of_network(fitter(&Seeds::Auto), settings)?.fit),
            Self::Sweeps(sets) => {
                let sets = renumbered(sets, &redrawn.places)?;
                members(posterior::of_given(context, &sets, settings.alpha)?.fit)
            }
        })
    }
}

fn members(fit: Fit) -> Sets {
    fit.communities.into_iter().map(|it| it.members).collect()
}

fn leaves(tree: Tree) -> Run<Sets> {
    let mut is_leaf = filled(true, tree.parents.len())?;
    for &parent in tree.parents.iter().flatten() {
        is_leaf[parent as usize] = false;
    }
    let all = members(tree.fit).into_iter().zip(is_leaf);
    Ok(all.filter(|it| it.1).map(|it| it.0).collect())
}

fn renumbered(sets: &[Vec<Vertex>], numbers: &[Vertex]) -> Run<Sets> {
    let mut all = filled(Vec::new(), sets.len())?;
    for (new, set) in all.iter_mut().zip(sets) {
        new.try_extend(set.iter().map(|&u| numbers[u as usize]))?;
        new.sort_unstable();
    }
    Ok(all)
}
