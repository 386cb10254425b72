//! Properties that hold on any graph, checked on seeded random ones.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use essc_core::assess::{test_sets, Chosen};
use essc_core::extract::{Evidence, Fit, Seeds, Settings};
use essc_core::fitter::{Fitter, Reach};
use essc_core::graph::{self, EdgeEnds, Graph, Pairs, Reading, Redraw, SparseColumns, Weighting};
use essc_core::posterior;
use essc_core::scales::{fitted_tree, Ask, Scales, Tree};
use essc_core::search::{trace, Basis, Context, End, Ends};
use essc_core::significance::{Around, Candidate, Link, Null, Recall, Tests, Whole};
use essc_core::support::{Control, Run, Stop};
use essc_core::testbed::{Lfr, Model};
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

fn schedules() -> impl Strategy<Value = Seeds> {
    let given = Seeds::Given(vec![vec![], vec![0], (0..11).collect(), (0..N).collect()]);
    prop::sample::select(vec![Seeds::Auto, Seeds::Paper, Seeds::All, given])
}

fn likely() -> impl Strategy<Value = Evidence> {
    prop::sample::select(vec![0.1, 1.0, 4.0]).prop_map(|resolution| Evidence::Likely { resolution })
}

fn evidences() -> impl Strategy<Value = Evidence> {
    prop_oneof![Just(Evidence::Group), Just(Evidence::Separated), likely()]
}

fn build(list: &Edges, reading: Reading) -> Graph {
    let counts: Vec<f64> = list.iter().map(|edge| edge.2 as f64).collect();
    build_with(list, Weighting::Counts(&counts), reading)
}

fn build_with(list: &Edges, weighting: Weighting, reading: Reading) -> Graph {
    let pairs = Pairs(list.len(), |i: usize| (list[i].0, list[i].1));
    graph::build(N as usize, &pairs, weighting, reading, &Control::default())
        .unwrap()
        .graph
}

/// With the list's values as counts, or in tenths as strengths.
fn undirected(list: &Edges, as_strengths: bool) -> Graph {
    if !as_strengths {
        return build(list, Reading::Undirected);
    }
    let strengths: Vec<f64> = list.iter().map(|edge| edge.2 as f64 / 10.0).collect();
    build_with(list, Weighting::Strengths(&strengths), Reading::Undirected)
}

fn pairs_of(graph: &Graph) -> Edges {
    let mut pairs = Vec::new();
    graph.for_each_pair(|u, v, count| pairs.push((u, v, count)));
    pairs
}

fn with(evidence: Evidence, alpha: f64) -> Settings {
    Settings {
        evidence,
        alpha,
        ..Settings::default()
    }
}

fn fit(graph: &Graph, seeds: &Seeds, evidence: Evidence, alpha: f64) -> Fit {
    let control = Control::default();
    let context = Context::new(graph, Null::Binomial, &control);
    let fit = Fitter::with(&context, None, seeds).fit(with(evidence, alpha));
    fit.unwrap()
}

fn tree(context: &Context, evidence: Evidence, alpha: f64) -> (Tree, Scales) {
    let (fitter, settings) = (Fitter::new(context), with(evidence, alpha));
    let (tree, scales, _) = fitted_tree(fitter, settings, Reach::SameSearches, 9).unwrap();
    (tree, scales)
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.unwrap().install(work)
}

#[derive(Default)]
struct Calls {
    all: AtomicUsize,
    updates: AtomicUsize,
}

/// Counts the calls to some tests, and cancels the job at the call `fuse`.
struct Fused<'a> {
    tests: Box<dyn Tests + 'a>,
    control: &'a Control,
    calls: &'a Calls,
    fuse: usize,
}

impl Fused<'_> {
    fn tick(&self) -> &dyn Tests {
        if self.calls.all.fetch_add(1, Relaxed) == self.fuse {
            self.control.cancel();
        }
        self.tests.as_ref()
    }
}

impl Tests for Fused<'_> {
    fn ln_p(&self, volume: u64, link: Link) -> f64 {
        self.tick().ln_p(volume, link)
    }
    fn shortlist(
        &self,
        around: Around,
        bar: f64,
        recall: &mut Recall,
        room: &mut [Candidate],
    ) -> usize {
        self.calls.updates.fetch_add(1, Relaxed);
        self.tick().shortlist(around, bar, recall, room)
    }
    fn decide(&self, around: Around, bar: f64, recall: &mut Recall, candidates: &mut [Candidate]) {
        self.tests.decide(around, bar, recall, candidates);
    }
    fn whole(&self, members: &[Vertex], volume: u64, inside: EdgeEnds) -> Whole {
        self.tick().whole(members, volume, inside)
    }
    fn plain_unit(&self) -> f64 {
        self.tick().plain_unit()
    }
    fn plain_unit_of(&self, u: Vertex) -> f64 {
        self.tests.plain_unit_of(u)
    }
}

fn fused<'a>(graph: &'a Graph, control: &'a Control, calls: &'a Calls, fuse: usize) -> Context<'a> {
    let mut context = Context::new(graph, Null::Binomial, control);
    context.tests = Box::new(Fused {
        tests: context.tests,
        control,
        calls,
        fuse,
    });
    context
}

/// The result of a fit that is cancelled at the call `fuse`, and the calls made.
fn fused_fit(graph: &Graph, seeds: &Seeds, evidence: Evidence, fuse: usize) -> (Run<Fit>, usize) {
    let (control, calls) = (&Control::default(), &Calls::default());
    let context = fused(graph, control, calls, fuse);
    let result = on_threads(1, || {
        Fitter::with(&context, None, seeds).fit(with(evidence, 0.05))
    });
    (result, calls.all.load(Relaxed))
}

/// Benjamini-Hochberg as it is usually written: test every vertex, and sort.
fn plain_update(context: &Context, set: &[Vertex], alpha: f64) -> Vec<Vertex> {
    let graph = context.graph;
    let ln_p = |vertex: Vertex| {
        let mut link = Link {
            vertex,
            ..Link::default()
        };
        graph.for_each_edge(vertex, |v, count| {
            if set.contains(&v) {
                link.neighbours += 1;
                link.count += count;
            }
        });
        context.tests.ln_p(graph.volume(set), link)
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
    fn a_sparse_matrix_gives_the_graph_of_its_entries(list in edge_lists(), mirrored in any::<bool>()) {
        let mut cells = BTreeMap::new();
        for &(u, v, count) in &list {
            cells.insert((v, u), count - 1);
            if mirrored {
                cells.insert((u, v), count - 1);
            }
        }
        let starts: Vec<i32> = (0..=N).map(|column| cells.range(..(column, 0)).count() as i32).collect();
        let rows: Vec<i32> = cells.keys().map(|cell| cell.1 as i32).collect();
        let values: Vec<f64> = cells.values().map(|&count| count as f64).collect();
        let (mut matrix, control) = (SparseColumns::new(&starts, &rows, Some(&values)), Control::default());
        let is_symmetric = cells.iter().all(|(&(v, u), count)| cells.get(&(u, v)).unwrap_or(&0) == count);
        prop_assert_eq!(matrix.halve_if_symmetric(&control), Ok(is_symmetric));
        let built = graph::build(N as usize, &matrix, Weighting::Counts(&values), Reading::Directed, &control);
        let entries: Edges = cells.iter().map(|(&(v, u), &count)| (u, v, count)).collect();
        prop_assert_eq!(built.unwrap().graph, build(&entries, Reading::Directed));
    }

    #[test]
    fn the_update_is_benjamini_hochberg(
        list in edge_lists(),
        size in 0..=N,
        alpha in levels(),
        as_strengths in any::<bool>(),
        null in prop_oneof![Just(Null::Binomial), Just(Null::Poisson)],
    ) {
        let (graph, control) = (undirected(&list, as_strengths), Control::default());
        let context = Context::new(&graph, null, &control);
        let set: Vec<Vertex> = (0..size).collect();
        let expected = plain_update(&context, &set, alpha).iter().filter(|&&v| v < size).count();
        prop_assert_eq!(test_sets(&context, &[set], alpha, Chosen::After).unwrap()[0].n_passing, expected);
    }

    #[test]
    fn a_reported_fixed_point_is_one(
        list in edge_lists(),
        schedule in schedules(),
        evidence in evidences(),
        alpha in levels(),
        as_strengths in any::<bool>(),
    ) {
        let (graph, control) = (undirected(&list, as_strengths), Control::default());
        let context = Context::new(&graph, Null::Binomial, &control);
        for community in fit(&graph, &schedule, evidence, alpha).communities {
            prop_assert!(community.ln_e_value.is_finite());
            prop_assert!(community.ln_p_values.iter().all(|&ln_p| ln_p <= 0.0));
            prop_assert!(schedule == Seeds::Paper || community.ln_e_value <= alpha.ln());
            if community.basis == Basis::FixedPoint {
                prop_assert_eq!(plain_update(&context, &community.members, alpha), community.members);
            }
        }
    }

    #[test]
    fn searches_that_share_a_memo_end_as_they_would_alone(list in edge_lists(), alpha in levels()) {
        let (graph, control) = (build(&list, Reading::Undirected), Control::default());
        let context = Context::new(&graph, Null::Binomial, &control);
        let seeds: Vec<Vec<Vertex>> = (0..2 * N).map(|u| vec![u % N]).collect();
        let mut ends = Ends::default();
        for seed in &seeds {
            let end: End = trace(&context, seed, alpha).unwrap().end;
            ends[end] += 1;
        }
        let schedule = Seeds::Given(seeds);
        prop_assert_eq!(fit(&graph, &schedule, Evidence::Vertex, alpha).ends, ends);
    }

    #[test]
    fn likely_communities_keep_every_member_of_the_groups(
        list in edge_lists(),
        evidence in likely(),
        alpha in levels(),
        as_strengths in any::<bool>(),
    ) {
        let (graph, schedule) = (undirected(&list, as_strengths), Seeds::Auto);
        let groups = fit(&graph, &schedule, Evidence::Group, alpha).communities;
        let expected: BTreeSet<Vertex> = groups.into_iter().flat_map(|c| c.members).collect();
        let found = fit(&graph, &schedule, evidence, alpha).communities;
        let flagged = found.into_iter().flat_map(|c| c.members.into_iter().zip(c.in_core));
        let in_cores: BTreeSet<Vertex> = flagged.filter(|member| member.1).map(|member| member.0).collect();
        prop_assert_eq!(in_cores, expected);
    }

    #[test]
    fn separated_communities_are_disjoint_and_have_a_border_where_they_touch(
        list in edge_lists(),
        alpha in levels(),
        as_strengths in any::<bool>(),
    ) {
        let (graph, schedule) = (undirected(&list, as_strengths), Seeds::Auto);
        let fit = fit(&graph, &schedule, Evidence::Separated, alpha);
        let homes = fit.membership(N as usize);
        let n_members: usize = fit.communities.iter().map(|c| c.members.len()).sum();
        prop_assert_eq!(homes.iter().flatten().count(), n_members);
        let mut touching = BTreeSet::new();
        graph.for_each_pair(|u, v, _| match (homes[u as usize], homes[v as usize]) {
            (Some(a), Some(b)) if a != b => touching.extend([[a.min(b), a.max(b)]]),
            _ => {}
        });
        prop_assert_eq!(touching, fit.borders.iter().map(|b| b.communities).collect::<BTreeSet<_>>());
    }

    #[test]
    fn a_cut_has_the_sums_of_its_sets(
        list in edge_lists(),
        alpha in levels(),
        as_strengths in any::<bool>(),
        most in 1..6usize,
        min_size in 1..25usize,
    ) {
        let (graph, control) = (undirected(&list, as_strengths), Control::default());
        let context = Context::new(&graph, Null::Binomial, &control);
        let Scales { dendrogram, leaf_of, .. } = tree(&context, Evidence::LIKELY, alpha).1;
        let cut = dendrogram.cut(Ask { depth: u32::MAX, resolution: f64::INFINITY, most, min_size }, &control).unwrap();
        prop_assert!(cut.groups.len() <= most);
        for (k, group) in (0..).zip(&cut.groups) {
            let holds = |&u: &Vertex| leaf_of[u as usize].and_then(|leaf| cut.group_of[leaf as usize]) == Some(k);
            let report = &test_sets(&context, &[graph.vertices().filter(holds).collect()], alpha, Chosen::After).unwrap()[0].report;
            prop_assert!(group.sums.size >= min_size);
            prop_assert_eq!((group.sums.size, group.sums.edges), (report.members.len(), report.edges));
        }
    }

    #[test]
    fn a_redrawn_graph_is_that_of_the_pairs_kept(list in edge_lists(), seed in any::<u64>(), drop in 0.0..0.9) {
        let draw = Redraw { seed, drop };
        let redrawn = draw.apply(&undirected(&list, false), None, &Control::default()).unwrap();
        let place = |u: Vertex| redrawn.order.iter().position(|&v| v == u).unwrap() as Vertex;
        let kept = list.iter().filter(|edge| draw.keeps(edge.1, edge.0));
        let expected = undirected(&kept.map(|&(u, v, count)| (place(u), place(v), count)).collect(), false);
        prop_assert_eq!(pairs_of(&redrawn.graph), pairs_of(&expected));
        prop_assert_eq!(&redrawn.places, &Vec::from_iter((0..N).map(place)));
    }

    #[test]
    fn threads_and_edge_order_do_not_matter(
        list in edge_lists(),
        schedule in schedules(),
        evidence in evidences(),
        alpha in levels(),
        as_strengths in any::<bool>(),
    ) {
        let reversed: Edges = list.iter().rev().map(|&(u, v, count)| (v, u, count)).collect();
        let run = |list: &Edges, threads: usize| on_threads(threads, || {
            let (graph, control) = (undirected(list, as_strengths), Control::default());
            let context = Context::new(&graph, Null::Binomial, &control);
            (fit(&graph, &schedule, evidence, alpha), tree(&context, Evidence::LIKELY, alpha))
        });
        let expected = run(&list, 1);
        prop_assert_eq!(&run(&list, 2), &expected);
        prop_assert_eq!(&run(&reversed, 8), &expected);
    }

    #[test]
    fn a_posterior_has_probabilities_whatever_the_threads(
        list in edge_lists(),
        alpha in levels(),
        as_strengths in any::<bool>(),
    ) {
        let (graph, control) = (undirected(&list, as_strengths), Control::default());
        let context = Context::new(&graph, Null::Binomial, &control);
        let run = |threads| on_threads(threads, || posterior::of_network(Fitter::new(&context), with(Evidence::Group, alpha)));
        let found = run(1).unwrap();
        let mut sums = [0.0; N as usize];
        let mut members = vec![Vec::new(); found.fit.communities.len()];
        for it in &found.memberships {
            prop_assert!((0.0..=1.0).contains(&it.probability));
            sums[it.vertex as usize] += it.probability;
            members[it.community as usize].extend(it.is_member().then_some(it.vertex));
        }
        prop_assert!(sums.iter().all(|&sum| sum < 3.001));
        for (community, members) in found.fit.communities.iter().zip(&members) {
            prop_assert_eq!(&community.members, members);
            prop_assert!(community.ln_e_value <= alpha.ln());
        }
        prop_assert_eq!(run(3).unwrap(), found);
    }

    #[test]
    fn a_fitter_gives_what_a_new_one_would(
        list in edge_lists(),
        seeds in schedules(),
        steps in prop::collection::vec((prop_oneof![evidences(), Just(Evidence::Vertex)], any::<[bool; 3]>()), 1..5),
    ) {
        let strengths: Vec<f64> = list.iter().map(|edge| edge.2 as f64).collect();
        let (pairs, control) = (Pairs(list.len(), |i: usize| (list[i].0, list[i].1)), Control::default());
        let built = graph::build(N as usize, &pairs, Weighting::Strengths(&strengths), Reading::Undirected, &control).unwrap();
        let context = Context::new(&built.graph, Null::Binomial, &control);
        let new = || Fitter::with(&context, built.magnitudes.as_ref(), &seeds);
        let mut fitter = new();
        for (evidence, [is_adaptive, is_strict, may_overlap]) in steps {
            let (alpha, max_overlap) = (if is_strict { 0.01 } else { 0.5 }, f64::from(u8::from(may_overlap)));
            let settings = Settings { alpha, evidence, max_overlap, is_adaptive, is_compared: is_adaptive };
            prop_assert_eq!(fitter.fit(settings), new().fit(settings));
        }
    }

    #[test]
    fn hints_from_automatic_seeds_search_no_more(
        list in edge_lists(),
        evidence in prop_oneof![likely(), Just(Evidence::Vertex)],
    ) {
        let (graph, control, calls) = (build(&list, Reading::Undirected), Control::default(), Calls::default());
        let (context, settings) = (fused(&graph, &control, &calls, usize::MAX), with(evidence, 0.05));
        let mut fitter = Fitter::new(&context);
        let (fit, n_updates) = (fitter.fit(settings).unwrap(), calls.updates.load(Relaxed));
        fitter.hints(&fit, settings, Reach::NewSearches).unwrap();
        prop_assert_eq!(calls.updates.load(Relaxed), n_updates);
    }

    #[test]
    fn a_fit_stops_soon_after_it_is_cancelled(
        list in edge_lists(),
        schedule in schedules(),
        evidence in evidences(),
        when in 0.0..1.0f64,
    ) {
        // One update and the test of its result may be under way.
        const SOON: usize = 3;
        let graph = build(&list, Reading::Undirected);
        let n_calls = fused_fit(&graph, &schedule, evidence, usize::MAX).1;
        let fuse = (when * n_calls as f64) as usize;
        let (result, calls) = fused_fit(&graph, &schedule, evidence, fuse);
        prop_assert!(calls <= fuse + SOON);
        prop_assert!(n_calls <= fuse + SOON || result == Err(Stop::Cancelled));
    }

    #[test]
    fn reading_stops_soon_after_it_is_cancelled(fuse in 0..40_000usize) {
        let (control, reads) = (Control::default(), AtomicUsize::new(0));
        let list = Pairs(20_000, |i: usize| {
            if reads.fetch_add(1, Relaxed) == fuse {
                control.cancel();
            }
            (i as Vertex % N, i as Vertex / 7 % N)
        });
        let build = || graph::build(N as usize, &list, Weighting::None, Reading::Unknown, &control);
        prop_assert_eq!(on_threads(1, build).err(), Some(Stop::Cancelled));
        prop_assert!(reads.load(Relaxed) <= fuse + 256);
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
        let sampled = model.sample(n, seed, &Control::default());
        // Many communities, of which the largest can hold twice the highest degree.
        let is_roomy = n >= 4 * (least + spread) && (least + spread) as f64 >= 2.0 * lfr.max_degree;
        prop_assert!(sampled.is_ok() || !is_roomy || spread < 5 || mean_degree < 4.0);
        if let Ok(planted) = sampled {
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
