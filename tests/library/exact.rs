//! `exact`: the optima of brute force, with evidence that the checker confirms and nobody can forge.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use treecut::formats::{Source, read_solution, write_solution};
use treecut::{
    Algorithm, Instance, MAX_TOTAL_CAPACITY, Options, Problem, Solution, Status, check, solve,
};

use crate::anytime::hard;
use crate::brute_force::{minimum_multicut, optima};
use crate::random::{run, weight_and_value};

/// A forest with up to this many edges. Most pairs join leaves and heavy edges are inside, so that
/// the reductions leave something. Some capacities are 0, and some pairs repeat.
pub fn awkward(seed: u64, most_edges: usize, unit: u64) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let n = random.random_range(most_edges / 2..=most_edges) + 1;
    let inner = random.random_range(1..=n.div_ceil(3));
    let (spread, noise) = (random.random_range(1..4), if unit > 1 { 3 } else { 0 });
    let (mut edges, mut left) = (Vec::new(), MAX_TOTAL_CAPACITY);
    for vertex in 1..n {
        let heaviest: u64 = if vertex < inner { 2 * spread } else { spread };
        let capacity = random.random_range(heaviest.div_ceil(2)..=heaviest) * unit
            - random.random_range(0..=noise);
        let capacity = capacity.min(left);
        left -= capacity;
        let above = random.random_range(0..vertex.min(inner));
        match random.random_range(0..60) {
            0 => {}
            1 => edges.push((above, vertex, 0)),
            _ => edges.push((above, vertex, capacity)),
        }
    }
    let count = random.random_range(n..3 * n);
    let mut end = || {
        let first = if random.random_range(0..25) == 0 { 0 } else { inner };
        random.random_range(first..n)
    };
    Instance::new(n, edges, (0..count).map(|_| (end(), end())).filter(|(s, t)| s != t)).unwrap()
}

fn proven(instance: &Instance) -> (u64, u64) {
    let solution = run(instance, Algorithm::Exact);
    let statuses = [solution.multicut().unwrap().status(), solution.flow().unwrap().status()];
    assert_eq!(statuses, [Status::Optimal; 2], "{instance:?}");
    weight_and_value(&solution)
}

/// One seed in four has capacities near 2^60, and one in twenty is too large for brute force.
fn agree(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        if seed % 20 == 1 {
            let instance = awkward(seed, 30, 1);
            assert_eq!(
                proven(&instance),
                weight_and_value(&run(&instance, Algorithm::Ilp)),
                "{seed}"
            );
        } else if seed % 4 == 0 {
            // The capacities then add up to nearly the limit.
            let instance = awkward(seed, 9, 1 << 58);
            let (weight, value) = proven(&instance);
            assert_eq!(weight, minimum_multicut(&instance), "{seed}");
            let baseline = run(&instance, Algorithm::Ilp);
            let flow = baseline.flow().unwrap();
            assert!(flow.value() <= value && Some(value) <= flow.upper_bound(), "{seed}");
        } else {
            let instance = awkward(seed, 10, 1);
            assert_eq!(proven(&instance), optima(&instance), "{seed}");
        }
    }
}

#[test]
fn it_agrees_with_brute_force() {
    agree(0..1500);
}

#[test]
#[ignore = "takes minutes; run by `make test-exact`"]
fn it_agrees_with_brute_force_on_a_hundred_thousand_instances() {
    use rayon::prelude::*;
    (0..1000).into_par_iter().for_each(|batch| agree(100 * batch..100 * (batch + 1)));
}

fn for_the_cut(work_limit: Option<u64>) -> Options {
    let mut options = Options::new(Algorithm::Exact);
    (options.problem, options.work_limit) = (Problem::Multicut, work_limit);
    options
}

#[test]
fn the_optimum_scales_with_the_capacities() {
    let weight = |instance: &Instance| {
        let cut = solve(instance, &for_the_cut(None)).unwrap().multicut().cloned().unwrap();
        assert_eq!(cut.status(), Status::Optimal);
        cut.weight()
    };
    let huge = hard(150).with_capacities(|_, edge| edge.capacity() << 46).unwrap();
    assert_eq!(weight(&huge), weight(&hard(150)) << 46);
}

#[test]
fn a_run_that_is_stopped_brackets_the_optimum_on_any_number_of_threads() {
    let instance = hard(700);
    let optimum = solve(&instance, &for_the_cut(None)).unwrap().multicut().unwrap().weight();
    for units in [0, 2, 10, 40] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| solve(&instance, &for_the_cut(Some(units))))
                .unwrap()
                .multicut()
                .cloned()
                .unwrap()
        };
        let cut = on(1);
        assert!(cut.lower_bound() <= optimum && optimum <= cut.weight());
        assert_eq!(cut, on(3));
    }
}

#[test]
fn with_no_limit_one_call_gives_one_answer() {
    let instance = hard(500);
    let answer = |time_limit| {
        let mut options = Options::new(Algorithm::Exact);
        options.time_limit = time_limit;
        let solution = solve(&instance, &options).unwrap();
        (solution.multicut().cloned(), solution.flow().cloned(), solution.fractional().cloned())
    };
    let first = answer(None);
    assert!((0..3).all(|_| answer(None) == first));
    assert!(answer(Some(std::time::Duration::from_secs(3600))) == first);
}

/// No float can tell the small capacities from 0, so the first-order method stalls.
#[test]
fn capacities_of_1_beside_huge_ones_are_proven() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for seed in 0..300 {
        let shrink = |_, edge: treecut::Edge| match random.random_range(0..6) {
            0 => 1,
            _ => edge.capacity(),
        };
        let instance = awkward(seed, 10, 1 << 57).with_capacities(shrink).unwrap();
        assert_eq!(proven(&instance).0, minimum_multicut(&instance), "{seed}");
    }
}

#[test]
fn a_flow_that_is_too_large_to_prove_ends_with_a_note() {
    // Triangles of pairs on hubs that hang from a path, linked by long pairs. The LP sends half a unit
    // too much round each triangle.
    const HUBS: usize = 4500;
    let (spine, leaf) = (0..HUBS, |hub: usize, index: usize| HUBS + 3 * hub + index % 3);
    let path = spine.clone().skip(1).map(|hub| (hub - 1, hub, 50));
    let legs = spine.clone().flat_map(|hub| (0..3).map(move |it| (hub, leaf(hub, it), 3)));
    let triangles =
        spine.clone().flat_map(|hub| (0..3).map(move |it| (leaf(hub, it), leaf(hub, it + 1))));
    let long = spine.take(2 * HUBS / 3).map(|hub| (leaf(hub, 0), leaf(hub + HUBS / 3, 1)));
    let instance = Instance::new(4 * HUBS, path.chain(legs), triangles.chain(long)).unwrap();
    let mut options = Options::new(Algorithm::Exact);
    options.problem = Problem::Flow;
    let solution = solve(&instance, &options).unwrap();
    assert_eq!(solution.flow().unwrap().status(), Status::Feasible);
    assert!(matches!(solution.notes(), [note] if note.contains("too large for branch and cut")));
}

/// A star with five leaves in a ring of pairs, whose LP optimum is 5/2.
fn pentagon() -> Instance {
    Instance::new(6, (1..6).map(|leaf| (0, leaf, 1)), (1..6).map(|leaf| (leaf, leaf % 5 + 1)))
        .unwrap()
}

fn verdict(instance: &Instance, answer: &Value) -> Result<u64, String> {
    let source = Source::from_bytes("answer", answer.to_string()).unwrap();
    let solution = read_solution(instance, &source).map_err(|error| error.to_string())?;
    Ok(check(instance, &solution).map_err(|error| error.to_string())?.cut_lower_bound())
}

fn as_json(instance: &Instance, solution: &Solution) -> Value {
    let mut text = Vec::new();
    write_solution(instance, solution, &mut text).unwrap();
    serde_json::from_slice(&text).unwrap()
}

#[test]
fn an_odd_set_proves_what_its_formula_says() {
    let with = |pairs: Value, multiplier: f64| {
        let edges = json!([[1, 2], [1, 4], [1, 6]]);
        verdict(
            &pentagon(),
            &json!({"multicut": {"edges": edges, "odd_sets": [{"pairs": pairs, "multiplier": multiplier}]}}),
        )
    };
    assert_eq!(with(json!([1, 2, 3, 4, 5]), 1.0), Ok(3));
    // Five edges are overloaded by 1 each.
    assert_eq!(with(json!([1, 2, 3, 4, 5]), 2.0), Ok(1));
    assert_eq!(with(json!([1, 1, 1]), 0.5), Ok(1));
    for (pairs, multiplier, fault) in [
        (json!([1, 3]), 1.0, "even number"),
        (json!([]), 1.0, "even number"),
        (json!([6]), 1.0, "no pair 6"),
        (json!([0]), 1.0, "no pair 0"),
        (json!([1]), -1.0, "out of range"),
        (json!([1]), 1e300, "out of range"),
    ] {
        assert!(with(pairs, multiplier).unwrap_err().contains(fault), "{fault}");
    }
}

#[test]
fn odd_sets_beat_the_lp_and_tampering_with_them_is_refused() {
    let (instance, mut options) = (hard(4000), Options::new(Algorithm::Anytime));
    (options.problem, options.work_limit) = (Problem::Multicut, Some(300));
    let solution = solve(&instance, &options).unwrap();
    let (cut, answer) = (solution.multicut().unwrap(), as_json(&instance, &solution));
    assert!(
        cut.lower_bound() as f64 > 1.02 * solution.fractional().unwrap().upper_bound().unwrap()
    );
    assert!(cut.is_certified() && cut.odd_sets().iter().any(|set| set.pairs().len() > 3));
    assert_eq!(verdict(&instance, &answer), Ok(cut.lower_bound()));

    let tamperings: [fn(&mut Value); 3] = [
        |set| set["multiplier"] = json!(1.05 * set["multiplier"].as_f64().unwrap()),
        |set| set["multiplier"] = json!(0.95 * set["multiplier"].as_f64().unwrap()),
        |set| set["pairs"][0] = json!(1),
    ];
    for tamper in tamperings {
        let mut forged = answer.clone();
        forged["multicut"]["odd_sets"].as_array_mut().unwrap().iter_mut().for_each(tamper);
        assert!(verdict(&instance, &forged).unwrap_err().contains("is marked certified"));
    }
}

#[test]
fn no_multipliers_prove_more_than_the_optimum() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for seed in 0..300 {
        let instance = awkward(seed, 10, 1);
        let mut answer = as_json(&instance, &run(&instance, Algorithm::Minimal));
        let set = |_| {
            let pairs = Vec::from_iter(
                (0..2 * random.random_range(0..3) + 1)
                    .map(|_| random.random_range(1..=instance.pairs().len().max(1))),
            );
            json!({"pairs": pairs, "multiplier": random.random_range(0.0..1.5)})
        };
        answer["multicut"]["odd_sets"] = (0..3).map(set).collect();
        match verdict(&instance, &answer) {
            Ok(bound) => assert!(bound <= minimum_multicut(&instance), "{seed}"),
            Err(fault) => {
                assert!(fault.contains("two components") || fault.contains("no pair"), "{fault}")
            }
        }
    }
}
