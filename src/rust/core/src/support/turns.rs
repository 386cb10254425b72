//! Many tasks that are each parallel inside.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Mutex;

use rayon::prelude::*;

use super::memory::{with_room, Grow};
use super::scratch::lock;
use super::stop::Run;

/// The result of `task` for each item, in order. Each thread takes the next item in turn:
/// with a rayon task for each, a thread that waits within one would start another on the
/// same stack, without limit.
pub fn map_in_turn<I: Sync, T: Send>(
    items: &[I],
    task: impl Fn(&I) -> Run<T> + Sync,
) -> Run<Vec<T>> {
    let (next, done) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let work = |_| loop {
        let at = next.fetch_add(1, Relaxed);
        let Some(item) = items.get(at) else {
            return Run::Ok(());
        };
        let result = task(item)?;
        lock(&done).try_push((at, result))?;
    };
    (0..rayon::current_num_threads())
        .into_par_iter()
        .try_for_each(work)?;
    let mut done = std::mem::take(&mut *lock(&done));
    done.sort_unstable_by_key(|it| it.0);
    let mut results = with_room(done.len())?;
    results.extend(done.into_iter().map(|it| it.1));
    Ok(results)
}
