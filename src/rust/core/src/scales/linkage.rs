//! From a tree to its dendrogram.

use super::dendrogram::Dendrogram;
use super::tree::Tree;
use super::{homes, joins, leaves};
use crate::extract::Settings;
use crate::fitter::{Fitter, Hints, Reach};
use crate::search::Context;
use crate::support::Run;

#[derive(Debug, Clone, PartialEq)]
pub struct Scales {
    pub dendrogram: Dendrogram,
    /// Each leaf's place among the tree's communities.
    pub communities: Vec<u32>,
    pub leaf_of: Vec<Option<u32>>,
    /// Vertex by vertex, and from the top down to its leaf: its ln p against the home
    /// vertices of that community, and whether it is in one of that community's cores.
    pub paths: Vec<(f64, bool)>,
}

impl Scales {
    fn of(context: &Context, tree: &Tree) -> Run<Self> {
        let families = homes::Families::of(context, tree)?;
        let communities = families.leaves();
        let sets: Vec<_> = communities.iter().map(|&k| families.homes(k)).collect();
        let mut leaf_of = vec![None; context.graph.n_vertices()];
        for (leaf, set) in (0..).zip(&sets) {
            set.iter().for_each(|&u| leaf_of[u as usize] = Some(leaf));
        }
        let (leaves, ties) = leaves::sums(context, &sets, &leaf_of)?;
        let (joined, paths) = rayon::join(
            || joins::join(context, &families, &communities, &leaves),
            || families.paths(context, tree),
        );
        let (joins, units) = joined?;
        Ok(Self {
            paths: paths?,
            dendrogram: Dendrogram {
                n_vertices: leaf_of.len(),
                total_volume: context.graph.total_volume(),
                leaves,
                ties,
                joins,
                units,
            },
            communities,
            leaf_of,
        })
    }
}

/// The tree whose top is the fit of `fitter`, its dendrogram, and the hints of that fit.
pub fn fitted_tree(
    mut fitter: Fitter,
    settings: Settings,
    reach: Reach,
    max_depth: usize,
) -> Run<(Tree, Scales, Hints)> {
    let top = fitter.fit(settings)?;
    let hints = fitter.hints(&top, settings, reach)?;
    fitter.go_on_from(top, |context, top| {
        let tree = Tree::grow(context, top, settings, max_depth)?;
        let scales = Scales::of(context, &tree)?;
        Ok((tree, scales, hints))
    })
}
