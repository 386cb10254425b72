//! The paper's loop: update a state until it recurs. It knows a state only by its key.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::support::Run;

/// The most updates in one search.
const MAX_STEPS: usize = 1000;

/// How a walk ended.
pub enum Walked<T> {
    /// An update ended it, with this.
    Ended(T),
    /// The last update gave the state at this place in the trail again.
    Recurred(usize),
    TooLong,
}

/// Calls `update(key, steps_left)` on each state from `start` on, and lists those in `trail`.
#[inline]
pub fn until_it_recurs<K: Copy + PartialEq, T>(
    start: K,
    trail: &mut Vec<K>,
    mut update: impl FnMut(K, usize) -> Run<ControlFlow<T, K>>,
) -> Run<Walked<T>> {
    trail.clear();
    let mut key = start;
    for steps_left in (0..MAX_STEPS).rev() {
        trail.push(key);
        key = match update(key, steps_left)? {
            Break(end) => return Ok(Walked::Ended(end)),
            Continue(next) => next,
        };
        if let Some(first) = trail.iter().position(|&earlier| earlier == key) {
            return Ok(Walked::Recurred(first));
        }
    }
    Ok(Walked::TooLong)
}
