//! Runs work on threads of its own, while R's thread watches for interrupts.

use std::any::Any;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::mpsc::{channel, RecvTimeoutError};
use std::sync::LazyLock;
use std::time::Duration;

use essc_core::control::{Cancelled, Control, Run};
use extendr_api::prelude::*;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::convert::field;

const POLL_EVERY: Duration = Duration::from_millis(50);

/// Vertices and edges that take a few milliseconds.
const SMALL: usize = 30_000;

/// Why there is no result.
pub enum Failure {
    Cancelled,
    /// A cause that R knows by name, and any detail.
    Refused(&'static str, String),
}

pub type Outcome<T> = std::result::Result<T, Failure>;

pub struct Job {
    threads: usize,
    /// An R function of the steps done and planned; returns whether to go on.
    poll: Robj,
}

impl Job {
    /// Gives R `list(value)` or `list(failure, detail)`. Failures travel as data
    /// because extendr hands an error's text to R as a printf format.
    pub fn reply(job: &List, body: impl FnOnce(&Job) -> Outcome<Robj>) -> List {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            body(&Job {
                threads: field::<f64>(job, "threads") as usize,
                poll: field(job, "poll"),
            })
        }));
        match outcome {
            Ok(Ok(value)) => list!(value = value),
            Ok(Err(Failure::Cancelled)) => list!(failure = "cancelled"),
            Ok(Err(Failure::Refused(cause, detail))) => list!(failure = cause, detail = detail),
            Err(panic) => list!(failure = "panic", detail = panic_text(panic.as_ref())),
        }
    }

    /// Every thread has ended when this returns. The pool is made for the call
    /// because rayon's global one hangs in a forked child.
    pub fn run<T: Send>(&self, work: impl FnOnce(&Control) -> Run<T> + Send) -> Outcome<T> {
        // Threads beyond the cores only cost memory. Allowing 8 lets small
        // machines test that results do not depend on the number.
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        ThreadPoolBuilder::new()
            .num_threads(self.threads.min(cores.max(8)))
            .build_scoped(ThreadBuilder::run, |pool| self.watch(pool, work))
            .map_err(|error| Failure::Refused("threads", error.to_string()))?
            .map_err(|Cancelled| Failure::Cancelled)
    }

    /// For work that is about linear in `n_items`. When that is small, starting
    /// threads would take longer than the work, and it ends too soon to need
    /// interrupting, so R's own thread does it.
    pub fn run_linear<T: Send>(
        &self,
        n_items: usize,
        work: impl FnOnce(&Control) -> Run<T> + Send,
    ) -> Outcome<T> {
        // A pool of just the calling thread, which is safe to inherit in a fork.
        static OWN_THREAD: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
            ThreadPoolBuilder::new()
                .num_threads(1)
                .use_current_thread()
                .build()
                .ok()
        });
        let own = OWN_THREAD
            .as_ref()
            .filter(|pool| pool.current_thread_index().is_some());
        if n_items <= SMALL && own.is_some() {
            work(&Control::default()).map_err(|Cancelled| Failure::Cancelled)
        } else {
            self.run(work)
        }
    }

    fn watch<T: Send>(
        &self,
        pool: &ThreadPool,
        work: impl FnOnce(&Control) -> Run<T> + Send,
    ) -> Run<T> {
        let control = &Control::default();
        let (sender, receiver) = channel();
        // A panic drops the sender, and the scope raises it again on this thread.
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(work(control))));
            loop {
                match receiver.recv_timeout(POLL_EVERY) {
                    Ok(result) => return result,
                    Err(RecvTimeoutError::Timeout) if self.may_go_on(control) => {}
                    Err(_) => {
                        control.cancel();
                        drop(receiver.recv());
                        return Err(Cancelled);
                    }
                }
            }
        })
    }

    /// extendr evaluates the call in a top-level context of its own, so no R
    /// condition can jump over the Rust frames.
    fn may_go_on(&self, control: &Control) -> bool {
        let (done, planned) = control.progress();
        let answer = self.poll.call(pairlist!(done as f64, planned as f64));
        answer.is_ok_and(|answer| answer.as_bool() == Some(true))
    }
}

/// Refuses work that needs more memory than the system will promise, since a
/// failed allocation later on would end the R session.
pub fn reserve(bytes: f64) -> Outcome<()> {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes as usize);
    std::hint::black_box(&probe);
    granted.map_err(|_| Failure::Refused("memory", format!("{:.0} GB", (bytes / 1e9).ceil())))
}

fn panic_text(panic: &(dyn Any + Send)) -> &str {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    owned
        .or(panic.downcast_ref::<&str>().copied())
        .unwrap_or("no message")
}
