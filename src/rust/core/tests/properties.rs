//! Properties that hold on any graph, checked on seeded random ones.

use std::collections::{BTreeMap, BTreeSet};

use essc_core::assess::test_sets;
use essc_core::community::Status;
use essc_core::control::{Cancelled, Control};
use essc_core::edges::{self, Reading};
use essc_core::extract::{Evidence, Extractor, Fit, Schedule, Settings};
use essc_core::generate::{Lfr, Model};
use essc_core::graph::Graph;
use essc_core::tail::{Null, VertexTest};
use essc_core::Vertex;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Edges = Vec<(Vertex, Vertex, u64)>;

const N: Vertex = 48;

/// Blocks in noise, a star, a complete graph or loops only, on some of `N`
/// vertices, with counts of 1, a few, or up to a billion.
fn edge_lists() -> impl Strategy<Value = Edges> {
    let ends = prop::collection::vec((0..N - 4, 0..N - 4, 0..8u32, any::<u32>()), 0..400);
    let most = prop::sample::select(vec![1u64, 1, 4, 1_000_000_000]);
    (0..7u32, ends, most).prop_map(|(shape, ends, most)| match shape {
        0 => (0..N)
            .flat_map(|u| (0..u).map(move |v| (u, v, most)))
            .collect(),
        _ => {
            let edge = |(u, v, coin, count): (u32, u32, u32, u32)| {
                let v = match shape {
                    1 => 0,
                    2 => u,
                    _ if coin == 0 => v,
                    _ => u / 11 * 11 + v % 11,
                };
                (u, v, u64::from(count) % most + 1)
            };
            ends.into_iter().map(edge).collect()
        }
    })
}

fn levels() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![1e-300, 0.01, 0.05, 0.3, 0.999])
}

fn schedules() -> impl Strategy<Value = Schedule> {
    let given = Schedule::Given(vec![vec![], vec![0], (0..11).collect(), (0..N).collect()]);
    prop::sample::select(vec![Schedule::Auto, Schedule::Paper, Schedule::All, given])
}

fn build(list: &Edges, reading: Reading) -> Graph {
    let (ends, count) = (|i: usize| (list[i].0, list[i].1), |i: usize| list[i].2);
    let control = Control::default();
    edges::counted(N as usize, list.len(), ends, count, reading, &control)
        .unwrap()
        .0
}

fn fit(list: &Edges, schedule: &Schedule, alpha: f64, threads: usize) -> Fit {
    let settings = Settings {
        evidence: Evidence::Group,
        ..Settings::default()
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    pool.install(|| {
        let (graph, control) = (build(list, Reading::Undirected), Control::default());
        Extractor::new(&graph, schedule.clone(), settings, &control)
            .extract(alpha)
            .unwrap()
    })
}

/// Benjamini-Hochberg as it is usually written: test every vertex, and sort.
fn plain_update(graph: &Graph, set: &[Vertex], alpha: f64) -> Vec<Vertex> {
    let test = VertexTest::new(Null::Binomial, graph.volume(set), graph.total_volume());
    let ln_p = |u: Vertex| {
        let mut count = 0;
        graph.for_each_edge(u, |v, c| count += c * u64::from(set.contains(&v)));
        test.ln_p(graph.degree(u), count)
    };
    let mut ranked: Vec<(f64, Vertex)> = graph.vertices().map(|u| (ln_p(u), u)).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let bar = |k: usize| (alpha * k as f64 / ranked.len() as f64).ln() + 1e-12;
    let k = (1..=ranked.len()).rfind(|&k| ranked[k - 1].0 <= bar(k));
    let passing: BTreeSet<Vertex> = ranked[..k.unwrap_or(0)].iter().map(|p| p.1).collect();
    passing.into_iter().collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_graph_has_the_counts_of_its_list(list in edge_lists(), directed in any::<bool>()) {
        let mut expected = BTreeMap::<_, [u64; 2]>::new();
        for &(u, v, count) in list.iter().filter(|edge| edge.0 != edge.1) {
            expected.entry((u.min(v), u.max(v))).or_default()[usize::from(u < v)] += count;
        }
        let combine = |(pair, [a, b]): (_, [u64; 2])| (pair, if directed { a.max(b) } else { a + b });
        let reading = if directed { Reading::Directed } else { Reading::Undirected };
        let mut actual = Vec::new();
        build(&list, reading).for_each_pair(|u, v, count| actual.push(((u, v), count)));
        prop_assert_eq!(actual, expected.into_iter().map(combine).collect::<Vec<_>>());
    }

    #[test]
    fn the_update_is_benjamini_hochberg(list in edge_lists(), size in 0..=N, alpha in levels()) {
        let graph = build(&list, Reading::Undirected);
        let set: Vec<Vertex> = (0..size).collect();
        let expected = plain_update(&graph, &set, alpha).iter().filter(|&&v| v < size).count();
        let tests = test_sets(&graph, &[set], Null::Binomial, alpha, &Control::default()).unwrap();
        prop_assert_eq!(tests[0].1, expected);
    }

    #[test]
    fn a_reported_fixed_point_is_one(list in edge_lists(), schedule in schedules(), alpha in levels()) {
        let graph = build(&list, Reading::Undirected);
        for community in fit(&list, &schedule, alpha, 1).communities {
            prop_assert!(community.ln_e_value.is_finite());
            prop_assert!(schedule == Schedule::Paper || community.is_significant(alpha));
            if community.status == Status::FixedPoint {
                prop_assert_eq!(plain_update(&graph, &community.members, alpha), community.members);
            }
        }
    }

    #[test]
    fn threads_and_edge_order_do_not_matter(list in edge_lists(), schedule in schedules(), alpha in levels()) {
        let reversed: Edges = list.iter().rev().map(|&(u, v, count)| (v, u, count)).collect();
        let expected = fit(&list, &schedule, alpha, 1);
        prop_assert_eq!(&fit(&list, &schedule, alpha, 2), &expected);
        prop_assert_eq!(&fit(&reversed, &schedule, alpha, 8), &expected);
    }

    #[test]
    fn every_schedule_can_be_cancelled(list in edge_lists(), schedule in schedules()) {
        let (graph, control) = (build(&list, Reading::Undirected), Control::default());
        control.cancel();
        let result = Extractor::new(&graph, schedule, Settings::default(), &control).extract(0.05);
        prop_assert_eq!(result, Err(Cancelled));
    }

    #[test]
    fn lfr_gives_what_was_asked_or_refuses(
        n in 20..300usize,
        mean_degree in 2.0..12.0f64,
        mixing in 0.0..=1.0f64,
        (least, spread) in (2..20usize, 0..40usize),
        overlap in prop::sample::select(vec![0.0, 0.3, 1.0]),
        seed in any::<u64>(),
    ) {
        let n_overlapping = (n as f64 * overlap) as usize;
        let lfr = Lfr {
            n,
            mean_degree,
            max_degree: (2.0 * mean_degree).ceil(),
            degree_exponent: 2.0,
            mixing,
            sizes: [least, least + spread],
            size_exponent: 1.0,
            n_overlapping,
        };
        let model = Model::Lfr { lfr, background: 0.0 };
        if let Ok(planted) = model.sample(n, seed, &Control::default()) {
            let m = planted.edges.len() as f64;
            prop_assert_eq!(Graph::from_pairs(n, &planted.edges).n_pairs(), planted.edges.len());
            prop_assert!((2.0 * m / (n as f64 * mean_degree) - 1.0).abs() <= 0.03);
            let is_inside = |(u, v): &&(Vertex, Vertex)| {
                planted.truth.iter().any(|set| set.contains(u) && set.contains(v))
            };
            let inside = planted.edges.iter().filter(is_inside).count() as f64;
            prop_assert!((1.0 - inside / m - mixing).abs() <= 0.02 + 1e-12);
            for set in &planted.truth {
                prop_assert!((least..=least + spread).contains(&set.len()));
                prop_assert!(set.windows(2).all(|pair| pair[0] < pair[1]));
            }
            prop_assert_eq!(planted.truth.concat().len(), n + n_overlapping);
        }
    }
}
