//! Running out of memory in any phase gives an error. A failure here ends the
//! test's process, as it would end a user's.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use essc_core::assess::{test_sets, Chosen};
use essc_core::cover::attach_background;
use essc_core::extract::{Evidence, Seeds, Settings};
use essc_core::fitter::{Fitter, Reach};
use essc_core::graph::{build, number_distinct, Pairs, Reading, Redraw, Weighting};
use essc_core::layers::{Edge, Layer, Stack, Use};
use essc_core::modules::{self, Table};
use essc_core::overview::Overview;
use essc_core::posterior;
use essc_core::scales::{fitted_tree, Ask};
use essc_core::search::Context;
use essc_core::significance::Null;
use essc_core::stability::{of_refits, Recipe};
use essc_core::support::{with_room, Control, Cushion, Cushioned, Run, Stop};
use essc_core::testbed::{cover_nmi, Lfr, Model, Planted, Unmet};
use ndarray::Array2;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static CAP: AtomicUsize = AtomicUsize::new(usize::MAX);

struct Capped;

// SAFETY: it refuses some requests, and passes the rest on unchanged.
unsafe impl GlobalAlloc for Capped {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let fits = |used: usize| Some(used + layout.size()).filter(|&sum| sum <= CAP.load(SeqCst));
        match IN_USE.fetch_update(SeqCst, SeqCst, fits) {
            Ok(used) => {
                PEAK.fetch_max(used + layout.size(), SeqCst);
                System.alloc(layout)
            }
            Err(_) => std::ptr::null_mut(),
        }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), SeqCst);
        System.dealloc(memory, layout);
    }

    // As with the system's allocator, giving back part of a block needs no room.
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if size <= layout.size() {
            IN_USE.fetch_sub(layout.size() - size, SeqCst);
            return System.realloc(memory, layout, size);
        }
        let grown = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
        if !grown.is_null() {
            std::ptr::copy_nonoverlapping(memory, grown, layout.size());
            self.dealloc(memory, layout);
        }
        grown
    }
}

#[global_allocator]
static ALLOCATOR: Cushioned<Capped> = Cushioned(Capped);

const N: usize = 3000;
const THREADS: usize = 2;

/// Runs `work` under caps from nothing to more than its peak.
fn under_every_cap<T: PartialEq + Send>(name: &str, work: impl Fn(&Control) -> Run<T> + Sync) {
    with_fixed_cushion(64 << 10, name, work);
}

/// `fixed` is the part of a thread's cushion that does not grow with the input: 32 MB in the bindings.
fn with_fixed_cushion<T: PartialEq + Send>(
    fixed: usize,
    name: &str,
    work: impl Fn(&Control) -> Run<T> + Sync,
) {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(THREADS)
        .build()
        .unwrap();
    let run = || pool.install(|| work(&Control::default()));
    let expected = run();
    let start = IN_USE.load(SeqCst);
    PEAK.store(start, SeqCst);
    drop(run());
    let peak = PEAK.load(SeqCst) - start;

    let mut n_refused = 0;
    for step in 0..=30 {
        let cushion = Cushion::hold(Cushion::BYTES_PER_VERTEX * N + fixed, THREADS).unwrap();
        CAP.store(IN_USE.load(SeqCst) + peak * step / 24, SeqCst);
        let result = run();
        CAP.store(usize::MAX, SeqCst);
        drop(cushion);
        let is_refused = result == Err(Stop::OutOfMemory);
        assert!(is_refused || result == expected, "{name} at step {step}");
        n_refused += usize::from(is_refused);
    }
    assert!(
        expected.is_ok() && n_refused >= 10,
        "{name}: {n_refused} refused"
    );
}

fn sample(control: &Control) -> Run<Planted> {
    let lfr = Lfr {
        n: N,
        mean_degree: 30.0,
        max_degree: 60.0,
        degree_exponent: 2.0,
        mixing: 0.4,
        sizes: [40, 100],
        size_exponent: 1.0,
        n_overlapping: N / 10,
    };
    let model = Model::Lfr {
        lfr,
        background: 0.0,
    };
    model.sample(N, 1, control).map_err(|unmet| match unmet {
        Unmet::Stopped(stop) => stop,
        _ => panic!("these settings can be met"),
    })
}

// One test, since the cap holds for the whole process.
#[test]
fn every_phase_stops_when_memory_runs_out() {
    under_every_cap("sampling", sample);
    let Planted { edges, truth } = sample(&Control::default()).unwrap();
    under_every_cap("ids", |control| {
        Ok(number_distinct((0..50_000u32).map(u64::from), control)?.firsts)
    });
    under_every_cap("scoring", |control| {
        cover_nmi(N, &truth, &truth[1..], control)
    });

    let list = Pairs(edges.len(), |i: usize| edges[i]);
    let values: Vec<f64> = (0..edges.len()).map(|i| (1 + i % 5) as f64).collect();
    let sized: Vec<f64> = edges
        .iter()
        .map(|&(u, v)| f64::from((1 + u % 97) * (1 + v % 97)))
        .collect();
    under_every_cap("layers", |control| {
        let (values, mut layers) = (
            Use {
                has_strengths: true,
                is_adaptive: false,
            },
            Vec::new(),
        );
        for part in 0..3 {
            let mut own = with_room(edges.len())?;
            let edge = |&(u, v): &(u32, u32)| Edge {
                ends: [u, v],
                strength: f64::from(1 + u % 3),
            };
            own.extend(edges.iter().skip(part).step_by(3).map(edge));
            layers.push(Layer::new(own, N, values, control)?);
        }
        let settings = Settings {
            evidence: Evidence::Likely { resolution: 1.0 },
            ..Settings::default()
        };
        let stack = Stack {
            n_vertices: N,
            layers: &layers,
            null: Null::Binomial,
            settings,
            control,
        };
        stack.extract(true)
    });
    let likely = Settings {
        evidence: Evidence::Likely { resolution: 0.5 },
        ..Settings::default()
    };
    for weighting in [
        Weighting::None,
        Weighting::Counts(&values),
        Weighting::Strengths(&values),
    ] {
        let read =
            |control: &Control| Ok(build(N, &list, weighting, Reading::Unknown, control)?.graph);
        under_every_cap("reading", read);
        let graph = read(&Control::default()).unwrap();
        under_every_cap("a tree", |control| {
            let context = Context::new(&graph, Null::Binomial, control);
            let (tree, scales, _) =
                fitted_tree(Fitter::new(&context), likely, Reach::NewSearches, 9)?;
            let ask = Ask {
                depth: 9,
                resolution: f64::INFINITY,
                most: 9,
                min_size: 60,
            };
            Ok((scales.dendrogram.cut(ask, control)?, tree))
        });
        under_every_cap("a posterior", |control| {
            let context = Context::new(&graph, Null::Binomial, control);
            posterior::of_network(Fitter::new(&context), likely)
        });
        under_every_cap("separating", |control| {
            let (context, evidence) = (
                Context::new(&graph, Null::Binomial, control),
                Evidence::Separated,
            );
            let fit = Fitter::new(&context).fit(likely.with(evidence));
            fit
        });
    }

    under_every_cap("adaptive scores", |control| {
        let built = build(
            N,
            &list,
            Weighting::Strengths(&sized),
            Reading::Unknown,
            control,
        )?;
        let context = Context::new(&built.graph, Null::Binomial, control);
        let mut fitter = Fitter::with(&context, built.magnitudes.as_ref(), &Seeds::Auto);
        fitter.fit(Settings {
            is_adaptive: true,
            ..likely
        })
    });

    let built = build(
        N,
        &list,
        Weighting::None,
        Reading::Unknown,
        &Control::default(),
    );
    let graph = built.unwrap().graph;
    for seeds in [Seeds::Paper, Seeds::All] {
        under_every_cap("a fit", |control| {
            let context = Context::new(&graph, Null::Binomial, control);
            let fit = Fitter::with(&context, None, &seeds).fit(Settings::default());
            fit
        });
    }
    let cell = |(j, i): (usize, usize)| sized[j % 8 * 997 + 31 * i] + sized[j * 25 + i] / 2.0;
    let (cells, none) = (
        Array2::from_shape_fn((1500, 40), cell),
        Array2::zeros((0, 40)),
    );
    // A matrix product packs its operands in a buffer of its own: 340 KB here, and 2.2 MB at most.
    with_fixed_cushion(512 << 10, "modules", |control| {
        let table = Table {
            values: cells.view(),
            covariates: none.view(),
        };
        modules::of_table(
            table,
            modules::Settings {
                alpha: 0.05,
                resolution: 2.0,
            },
            control,
        )
    });
    under_every_cap("refits", |control| {
        let context = Context::new(&graph, Null::Binomial, control);
        let draws = [1, 2].map(|seed| Redraw { seed, drop: 0.1 });
        of_refits(
            (&context, None),
            &truth,
            (&Recipe::Fit(Seeds::Auto), likely),
            &draws,
        )
    });
    under_every_cap("given sets", |control| {
        let context = Context::new(&graph, Null::Binomial, control);
        Ok((
            test_sets(&context, &truth, 0.05, Chosen::After)?,
            Overview::of(&graph, &truth, control)?,
            attach_background(&context, &truth[..5])?,
        ))
    });
}
