//! The configuration model without loops or repeated edges.

use std::collections::HashSet;

use rand::seq::SliceRandom;
use rand::Rng;

use super::planted::Edge;
use crate::support::{with_room, Control, Grow, Run};
use crate::Vertex;

/// Swaps to try for one pair of stubs before giving it up.
const MAX_SWAPS: usize = 200;

/// Each vertex, as many times as its degree.
pub fn stubs(degrees: impl Iterator<Item = (Vertex, usize)>) -> Run<Vec<Vertex>> {
    let mut stubs = Vec::new();
    for (v, degree) in degrees {
        stubs.try_extend((0..degree).map(|_| v))?;
    }
    Ok(stubs)
}

/// Pairs the stubs at random. Where a pair would be a loop, a repeat or not
/// `allowed`, one of its stubs takes over an end of a random edge, and the stub
/// so freed tries in its place. Pairs that find no place in a bounded number of
/// swaps are left out, so this always ends. Edges list their smaller end first.
pub fn wire(
    mut stubs: Vec<Vertex>,
    allowed: impl Fn(Vertex, Vertex) -> bool,
    rng: &mut impl Rng,
    control: &Control,
) -> Run<Vec<Edge>> {
    stubs.shuffle(rng);
    let mut edges = with_room(stubs.len() / 2)?;
    let mut taken = HashSet::new();
    taken.try_reserve(stubs.len() / 2)?;
    let claim = |taken: &mut HashSet<Edge>, u: Vertex, v: Vertex| {
        let edge = (u.min(v), u.max(v));
        (u != v && allowed(edge.0, edge.1) && taken.insert(edge)).then_some(edge)
    };

    let mut unplaced = Vec::new();
    for pair in stubs.chunks_exact(2) {
        control.check()?;
        match claim(&mut taken, pair[0], pair[1]) {
            Some(edge) => edges.push(edge),
            None => unplaced.try_push((pair[0], pair[1]))?,
        }
    }
    if edges.is_empty() {
        return Ok(edges);
    }

    // Once this many pairs have failed, the rest are not worth the time.
    let mut failures_left = 100 + stubs.len() / 20;
    for (mut u, mut v) in unplaced {
        control.check()?;
        taken.try_reserve(2 * MAX_SWAPS)?;
        let placed = (0..MAX_SWAPS).find_map(|_| {
            let at = rng.random_range(0..edges.len());
            let (a, b) = edges[at];
            let (kept, freed) = if rng.random() { (a, b) } else { (b, a) };
            std::mem::swap(&mut u, &mut v);
            edges[at] = claim(&mut taken, u, kept)?;
            taken.remove(&(a, b));
            u = freed;
            claim(&mut taken, u, v)
        });
        match placed {
            Some(edge) => edges.push(edge),
            None if failures_left == 0 => break,
            None => failures_left -= 1,
        }
    }
    Ok(edges)
}
