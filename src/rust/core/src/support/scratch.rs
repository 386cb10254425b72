//! Work space that parallel tasks reuse.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Lends values that take O(n) to make. rayon's `map_init` would make one for
/// each of its many splits; this makes one for each thread.
pub struct Scratch<'a, T> {
    idle: Mutex<Vec<T>>,
    make: Box<dyn Fn() -> T + Sync + 'a>,
}

impl<'a, T> Scratch<'a, T> {
    pub fn new(make: impl Fn() -> T + Sync + 'a) -> Self {
        Self {
            idle: Mutex::default(),
            make: Box::new(make),
        }
    }

    pub fn with<R>(&self, task: impl FnOnce(&mut T) -> R) -> R {
        let idle = lock(&self.idle).pop();
        let mut value = idle.unwrap_or_else(&self.make);
        let result = task(&mut value);
        lock(&self.idle).push(value);
        result
    }
}

/// Ignores poisoning: the panic behind it is already on its way to the caller.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
