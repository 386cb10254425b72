//! From a list of edges to a [`Graph`].

use rayon::prelude::*;

use super::adjacency::{fingerprint_of_scores, Graph, Values};
use super::list::{EdgeList, Pairs};
use super::magnitudes::Magnitudes;
use super::rows::{by_direction, Census, Reading, Rows};
use super::scores::{sort, Scale, SUM_SLACK};
use crate::support::{with_room, Control, Run};
use crate::Vertex;

/// What the entries of a list are worth. Each slice has a value for every
/// entry, or one for all. An entry whose value is not above 0 is no edge.
#[derive(Debug, Clone, Copy)]
pub enum Weighting<'a> {
    /// Two vertices are joined or not.
    None,
    /// Whole numbers of independent edges.
    Counts(&'a [f64]),
    /// Finite values, of which a pair's add up. The order of the sums gives the scores.
    Strengths(&'a [f64]),
}

pub struct Built {
    pub graph: Graph,
    pub census: Census,
    /// Identifies the scores as they are when rounding may break ties among sums,
    /// if those differ. Stored fits can hold it.
    pub untied_scores: Option<u64>,
    /// With strengths.
    pub magnitudes: Option<Magnitudes>,
}

/// Builds the graph on `n` vertices, which must be below 2^31.
pub fn build(
    n: usize,
    list: &impl EdgeList,
    weighting: Weighting,
    reading: Reading,
    control: &Control,
) -> Run<Built> {
    let at = |values: &[f64], i: usize| values[i.min(values.len() - 1)];
    match weighting {
        Weighting::None => {
            let mut rows = Rows::gather(n, list, |_, key| key, control)?;
            let census = rows.census(reading, control)?;
            if census.repeats == 0 && !census.directed {
                rows.stubs.iter_mut().for_each(|key| *key >>= 1);
            } else {
                rows.merge(|neighbour, _| Some(neighbour), control)?;
            }
            let graph = Graph::new(rows.offsets, rows.stubs, Values::Ones);
            Ok(Built {
                graph,
                census,
                untied_scores: None,
                magnitudes: None,
            })
        }
        Weighting::Counts(counts) => {
            let rows = Rows::gather(n, list, |i, key| (key, at(counts, i) as u64), control)?;
            with_counts(rows, reading, control)
        }
        Weighting::Strengths(strengths) => {
            let bits = |x: f64| if x > 0.0 { x.to_bits() } else { 0 };
            let rows = Rows::gather(n, list, |i, key| (key, bits(at(strengths, i))), control)?;
            with_strengths(rows, reading, control)
        }
    }
}

fn with_counts(mut rows: Rows<(u32, u64)>, reading: Reading, control: &Control) -> Run<Built> {
    let census = rows.census(reading, control)?;
    let combine = |neighbour, run: &mut [(u32, u64)]| {
        let [inward, outward] = by_direction(run);
        let count = if census.directed {
            inward.max(outward)
        } else {
            inward + outward
        };
        (count > 0).then_some((neighbour, count))
    };
    rows.merge(combine, control)?;
    let values = if rows.stubs.iter().any(|stub| stub.1 > 1) {
        Values::Counts(column(&rows.stubs, |stub| stub.1)?)
    } else {
        Values::Ones
    };
    let graph = Graph::new(rows.offsets, column(&rows.stubs, |stub| stub.0)?, values);
    Ok(Built {
        graph,
        census,
        untied_scores: None,
        magnitudes: None,
    })
}

fn with_strengths(mut rows: Rows<(u32, u64)>, reading: Reading, control: &Control) -> Run<Built> {
    let census = rows.census(reading, control)?;
    let combine = |neighbour, run: &mut [(u32, u64)]| {
        // A sum of floats depends on their order, so that is fixed first.
        run.sort_unstable_by_key(|stub| stub.1);
        let sum: f64 = run.iter().map(|stub| f64::from_bits(stub.1)).sum();
        (sum > 0.0).then_some((neighbour, sum.to_bits()))
    };
    rows.merge(combine, control)?;

    let n = rows.offsets.len() - 1;
    let mut of_pairs = with_room(rows.stubs.len() / 2)?;
    for u in 0..n {
        control.check()?;
        let lower = rows.row(u).iter().take_while(|stub| (stub.0 as usize) < u);
        of_pairs.extend(lower.map(|stub| stub.1));
    }
    sort(&mut of_pairs, control)?;
    let has_sums = census.repeats > 0 || census.directed;
    let scale = Scale::of(&of_pairs, n, if has_sums { SUM_SLACK } else { 0 }, control)?;
    let untied = has_sums
        .then(|| Scale::of(&of_pairs, n, 0, control))
        .transpose()?;
    let median = of_pairs
        .get(of_pairs.len() / 2)
        .map_or(1.0, |&bits| f64::from_bits(bits));
    drop(of_pairs);
    let values_on = |scale: &Scale| scale.values(&rows.stubs, |stub| stub.1, control);
    let untied_scores = match untied.filter(|untied| *untied != scale) {
        Some(untied) => Some(fingerprint_of_scores(&values_on(&untied)?)),
        None => None,
    };
    let values = values_on(&scale)?;
    let (targets, magnitudes) = unzip(rows.stubs, median)?;
    Ok(Built {
        graph: Graph::new(rows.offsets, targets, values),
        census,
        untied_scores,
        magnitudes: Some(magnitudes),
    })
}

/// The stubs are first packed in place into half their room, which is the peak of a build.
fn unzip(mut stubs: Vec<(u32, u64)>, median: f64) -> Run<(Vec<Vertex>, Magnitudes)> {
    let magnitude = Magnitudes::measure(median);
    stubs.par_iter_mut().for_each(|(target, word)| {
        *word = (u64::from(*target) << 32) | u64::from(magnitude(f64::from_bits(*word)) as u32);
    });
    let mut words: Vec<u64> = stubs.into_iter().map(|stub| stub.1).collect();
    words.shrink_to_fit();
    let targets = column(&words, |word| (word >> 32) as Vertex)?;
    Ok((targets, Magnitudes(column(&words, |&word| word as i32)?)))
}

fn column<S: Sync, T: Send>(stubs: &[S], part: impl Fn(&S) -> T + Send + Sync) -> Run<Vec<T>> {
    let mut values = with_room(stubs.len())?;
    values.par_extend(stubs.par_iter().map(part));
    Ok(values)
}

impl Graph {
    /// The simple graph on `n` vertices with these pairs joined.
    ///
    /// # Panics
    /// If memory runs out. It is meant for examples and tests.
    pub fn from_pairs(n: usize, pairs: &[(Vertex, Vertex)]) -> Self {
        let (list, control) = (Pairs(pairs.len(), |i| pairs[i]), Control::default());
        let built = build(n, &list, Weighting::None, Reading::Undirected, &control);
        built.expect("nothing can cancel this control").graph
    }
}
