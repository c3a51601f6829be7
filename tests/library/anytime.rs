//! `anytime`: never worse than `minimal`, with bounds that hold and limits that it keeps.

use std::sync::{Arc, Mutex};

use proptest::prelude::*;
use treecut::{
    Algorithm, Bounded, Instance, Observer, Options, Problem, Solution, Status, check, solve,
};

use crate::brute_force::optima;
use crate::random::{cases, forests, pair_list, run, trees, weight_and_value};

fn within(units: u64) -> Options {
    let mut options = Options::new(Algorithm::Anytime);
    options.work_limit = Some(units);
    options
}

/// A ternary tree with scattered pairs and capacities that grow with the load, so no rule solves it.
pub fn hard(n: usize) -> Instance {
    let scatter = |i: usize| ((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20) as usize;
    let pairs = (0..2 * n)
        .map(|i| (scatter(i * i) % n, scatter(i * i * 7 + i) % n))
        .filter(|(s, t)| s != t);
    let tree = Instance::new(n, (1..n).map(|v| ((v - 1) / 3, v, 1)), pairs).unwrap();
    let load = treecut::TreeInstance::new(&tree).unwrap().crossings();
    tree.with_capacities(|edge, _| {
        1 + load[edge.index()] * (30 + scatter(edge.index()) as u64 % 30) / 10
    })
    .unwrap()
}

fn assert_sound(instance: &Instance, solution: &Solution, (least, most): (u64, u64)) {
    let (cut, flow) = (solution.multicut().unwrap(), solution.flow().unwrap());
    assert!(cut.lower_bound() <= least && least <= cut.weight(), "{cut:?} against {least}");
    assert!(flow.value() <= most && Some(most) <= flow.upper_bound(), "{flow:?} against {most}");
    let (start_weight, start_value) = weight_and_value(&run(instance, Algorithm::Minimal));
    assert!(cut.weight() <= start_weight && flow.value() >= start_value);
    assert!(cut.is_certified() || cut.status() == Status::Optimal);
    assert!(flow.is_certified() || flow.status() == Status::Optimal);
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn tiny_instances_are_solved_and_proven_at_once(instance in forests(11, 10, 0..4u64)) {
        let (solution, optima) = (solve(&instance, &within(1)).unwrap(), optima(&instance));
        assert_sound(&instance, &solution, optima);
        prop_assert_eq!(weight_and_value(&solution), optima);
        prop_assert_eq!(solution.multicut().unwrap().status(), Status::Optimal);
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn bounds_never_pass_the_optimum(instance in trees(50, 120, 1..12u64), units in 0..6u64) {
        let apart = pair_list(&instance).into_iter().filter(|&pair| between_leaves(&instance, pair));
        let instance = instance.clone().with_pairs(apart).unwrap();
        assert_sound(&instance, &solve(&instance, &within(units)).unwrap(), weight_and_value(&run(&instance, Algorithm::Ilp)));
    }

    #[test]
    fn a_path_is_exact_from_any_root(capacities in proptest::collection::vec(0..50u64, 200), ends in proptest::collection::vec((0..190usize, 1..11usize), 300)) {
        let vertex = |place: usize| (place + 100) % 201;
        let edges = capacities.iter().enumerate().map(|(place, &c)| (vertex(place), vertex(place + 1), c));
        let path = Instance::new(201, edges, ends.iter().map(|&(s, length)| (vertex(s), vertex(s + length)))).unwrap();
        let (weight, value) = weight_and_value(&solve(&path, &within(1)).unwrap());
        prop_assert_eq!(weight, value);
    }
}

#[test]
fn bounds_never_pass_the_optimum_while_the_search_runs() {
    /// It reports after the start, the reductions and the easy components, and at the end.
    const REPORTS_WITHOUT_A_ROUND: usize = 4;
    for n in [400, 450, 500] {
        let (instance, mut options) = (hard(n), within(60));
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&seen);
        options.observer = Some(Observer::new(move |now| log.lock().unwrap().push(*now)));
        let (least, most) = weight_and_value(&run(&instance, Algorithm::Exact));
        assert_sound(&instance, &solve(&instance, &options).unwrap(), (least, most));
        let seen = seen.lock().unwrap();
        assert!(seen.len() > REPORTS_WITHOUT_A_ROUND);
        assert!(
            seen.iter()
                .all(|now| now.multicut.unwrap().bound <= least && now.flow.unwrap().bound >= most)
        );
    }
}

/// Other pairs would let the reductions solve nearly every instance.
fn between_leaves(instance: &Instance, (s, t): (usize, usize)) -> bool {
    let degree = |v| {
        instance
            .edges()
            .iter()
            .filter(|edge| edge.ends().iter().any(|end| end.index() == v))
            .count()
    };
    degree(s) == 1 && degree(t) == 1
}

#[test]
fn it_is_far_ahead_of_the_paper_and_its_evidence_proves_its_bounds() {
    let instance = hard(1000);
    let (solution, paper) = (
        solve(&instance, &within(100)).unwrap(),
        weight_and_value(&run(&instance, Algorithm::PrimalDual)),
    );
    let (cut, flow, proven) = (
        solution.multicut().unwrap(),
        solution.flow().unwrap(),
        check(&instance, &solution).unwrap(),
    );
    assert!(100 * cut.weight() < 90 * paper.0 && flow.value() > paper.1);
    assert_eq!(
        (proven.cut_lower_bound(), proven.flow_upper_bound()),
        (cut.lower_bound(), flow.upper_bound())
    );
    assert!(1000 * flow.value() >= 995 * flow.upper_bound().unwrap());
}

#[test]
fn huge_capacities_keep_every_bound_exact() {
    let small = hard(60);
    let huge = small.clone().with_capacities(|_, edge| edge.capacity() << 48).unwrap();
    let (solution, optimum) = (
        solve(&huge, &within(20)).unwrap(),
        weight_and_value(&run(&small, Algorithm::Ilp)).0 << 48,
    );
    let cut = solution.multicut().unwrap();
    assert!(
        cut.lower_bound() <= optimum
            && optimum == cut.weight()
            && cut.lower_bound() > optimum / 10 * 8
    );
}

#[test]
fn under_a_work_limit_the_threads_change_nothing() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let solution = pool.install(|| solve(&hard(600), &within(30))).unwrap();
        (solution.multicut().cloned(), solution.flow().cloned(), solution.fractional().cloned())
    };
    assert_eq!(on(1), on(3));
}

/// The figures of each report but the last, with the solution. `stops` says when to cancel.
fn watched(mut options: Options, stops: fn(&[Bounded]) -> bool) -> (Vec<Bounded>, Solution) {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let (cancel, log) = (options.cancel.clone(), Arc::clone(&seen));
    (options.problem, options.statistics) = (Problem::Multicut, true);
    options.observer = Some(Observer::new(move |progress| {
        let mut log = log.lock().unwrap();
        log.extend(progress.multicut.filter(|_| !progress.is_last));
        if stops(&log) {
            cancel.cancel();
        }
    }));
    let solution = solve(&hard(3000), &options).unwrap();
    (seen.lock().unwrap().clone(), solution)
}

fn work(solution: &Solution) -> f64 {
    solution.statistics().unwrap().iter().map(|row| row.work).sum()
}

#[test]
fn it_stops_at_the_first_report_within_the_gap() {
    const GAP: f64 = 0.15;
    let mut options = within(2000);
    options.gap = GAP;
    let (seen, solution) = watched(options, |_| false);
    let (cut, (last, earlier)) = (solution.multicut().unwrap(), seen.split_last().unwrap());
    assert!(earlier.len() > 3 && earlier.iter().all(|report| report.gap() > GAP), "{seen:?}");
    assert!(last.gap() <= GAP && cut.weight() <= last.value && cut.lower_bound() >= last.bound);
    assert!(cut.status() == Status::Feasible && work(&solution) < 1000.0);
}

#[test]
fn an_observer_sees_it_improve_and_can_cancel_it_in_mid_search() {
    let has_improved_thrice =
        |seen: &[Bounded]| seen.chunk_by(|a, b| a.value == b.value).count() > 3;
    let (seen, solution) = watched(within(2000), has_improved_thrice);
    let (cut, (last, earlier)) = (solution.multicut().unwrap(), seen.split_last().unwrap());
    assert!(has_improved_thrice(&seen) && !has_improved_thrice(earlier), "{seen:?}");
    assert!(seen.is_sorted_by(|a, b| a.value >= b.value) && cut.weight() <= last.value);
    assert!(cut.status() == Status::Feasible && (0.1..1000.0).contains(&work(&solution)));
}

#[test]
fn the_workers_work_adds_up_to_the_limit() {
    let (_, solution) = watched(within(100), |_| false);
    assert!((100.0..120.0).contains(&work(&solution)), "{:?}", solution.statistics());
}

/// Rounding each small component's bound up has no evidence, and so is not stated.
#[test]
fn no_bound_is_reported_that_the_answer_does_not_state() {
    let core = hard(1000);
    let leaves = (1000..1030).map(|leaf| (0, leaf, 1));
    let triangles = (1000..1030).map(|leaf| (leaf, leaf - (leaf - 1000) % 3 + (leaf - 999) % 3));
    let edges = crate::random::edge_list(&core).into_iter().chain(leaves);
    let instance =
        Instance::new(1030, edges, pair_list(&core).into_iter().chain(triangles)).unwrap();
    let (mut options, seen) = (within(60), Arc::new(Mutex::new(Vec::new())));
    let log = Arc::clone(&seen);
    options.observer =
        Some(Observer::new(move |now| log.lock().unwrap().push(now.multicut.unwrap().bound)));
    let solution = solve(&instance, &options).unwrap();
    assert!(seen.lock().unwrap().is_sorted() && solution.multicut().unwrap().is_certified());
}
