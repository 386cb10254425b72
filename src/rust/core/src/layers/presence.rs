//! Whether a community of some layers is more than vertices that were there at the same time.
//!
//! The layers' sum is tested as if any two of its edge ends could have met, but only those in
//! one layer could. So vertices that come and go together look like a group in the sum.

use statrs::function::factorial::ln_binomial as ln_choose;

use super::layer::Layer;
use super::stack::Stack;
use crate::search::Report;
use crate::significance::{expected_inside, Sums, Whole};
use crate::support::{filled, Run};

/// Whether each community is significant with every layer wired at random on its own. `labels`
/// are the vertices' homes among these `communities`, of a network of `n` vertices.
///
/// The sum's own test allows for ties that persist, and the layers' sums do not. So those only
/// say what share of that test's evidence is left.
pub fn are_beyond_presence(
    stack: &Stack,
    layers: &[usize],
    labels: &[u32],
    (communities, n): (&[Report], usize),
) -> Run<Vec<bool>> {
    let layers = layers.iter().map(|&at| &stack.layers[at]);
    let layers: Vec<&Layer> = layers.filter(|layer| layer.total_volume > 0).collect();
    let mut pooled = filled((Sums::default(), 0.0), communities.len())?;
    for layer in &layers {
        let sums = layer.sums(labels, communities.len(), stack.control)?;
        for ((all, apart), own) in pooled.iter_mut().zip(sums) {
            *all += own;
            *apart += expected(layer.total_volume, own.volume, layer.unit);
        }
    }
    let total: u64 = layers.iter().map(|layer| layer.total_volume).sum();
    let unit_of = |layer: &&Layer| layer.unit * (layer.total_volume as f64 / total as f64);
    let unit: f64 = layers.iter().map(unit_of).sum();

    let is_beyond = |(community, (sums, apart)): (&Report, (Sums, f64))| {
        let lift = apart / expected(total, sums.volume, unit);
        if lift.is_nan() || lift <= 1.0 {
            return true;
        }
        // A network this much smaller would give the set as many edges as the layers apart.
        let met = ((total as f64 / lift) as u64).max(sums.volume);
        let ln_tail = |total| Whole::within((0, total), 0, sums.volume, sums.inside, unit).ln_tail;
        let ln_sets = ln_choose(n as u64, community.members.len() as u64);
        let left = ln_tail(met) / ln_tail(total);
        ln_sets + left * (community.ln_e_value - ln_sets) <= stack.settings.alpha.ln()
    };
    Ok(communities.iter().zip(pooled).map(is_beyond).collect())
}

/// The sum of the scores inside a set, by chance.
fn expected(total: u64, volume: u64, unit: f64) -> f64 {
    unit * expected_inside(total as f64 / unit, volume as f64 / unit).max(0.0)
}
