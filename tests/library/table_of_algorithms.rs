//! Every algorithm does what the table says of it, and the library gives all that a solution holds.

use std::time::Duration;

use proptest::prelude::*;
use treecut::{
    Algorithm, EdgeId, Instance, Multicut, Options, Output, PairId, PairOrder, RootRule, Setting,
    Solution, SolveError, Status, TreeInstance, solve,
};

use crate::anytime::hard;
use crate::random::{cases, forests, run, weight_and_value};

fn three_leaves() -> Instance {
    Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)]).unwrap()
}

fn heeding(setting: Setting) -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(move |algorithm| algorithm.heeds(setting))
}

#[test]
fn each_algorithm_takes_and_gives_what_its_row_says() {
    let triangle = Instance::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)], [(0, 1)]).unwrap();
    for &algorithm in Algorithm::ALL {
        let refusal = solve(&triangle, &Options::new(algorithm)).err();
        assert_eq!(matches!(refusal, Some(SolveError::NotATree { .. })), !algorithm.takes_cycles());
        let solution = run(&three_leaves(), algorithm);
        assert_eq!(solution.algorithm(), algorithm.name());
        assert_eq!(solution.multicut().is_some(), algorithm.gives(Output::Multicut), "{algorithm}");
        assert_eq!(solution.flow().is_some(), algorithm.gives(Output::Flow), "{algorithm}");
        assert!(solution.fractional().is_some() || !algorithm.gives(Output::Fractional));
        if algorithm.gives(Output::Optimum) {
            assert!(solution.multicut().is_none_or(|cut| cut.status() == Status::Optimal));
            assert!(solution.flow().is_none_or(|flow| flow.status() == Status::Optimal));
        }
    }
}

/// A star on which the paper's algorithm misses both optima, and which every algorithm takes.
fn hard_star(leaves: usize) -> Instance {
    let scatter = |i: usize| ((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20) as usize;
    let edges = (1..=leaves).map(|leaf| (0, leaf, 50 + (leaf * leaf % 47) as u64));
    let pairs = (0..6 * leaves).map(|i| (1 + i % leaves, 1 + scatter(i * i) % leaves));
    Instance::new(leaves + 1, edges, pairs.filter(|(s, t)| s != t)).unwrap()
}

#[test]
fn a_cancelled_solver_gives_a_checked_answer_with_no_proof() {
    let star = hard_star(500);
    for algorithm in heeding(Setting::Cancel) {
        let options = Options::new(algorithm);
        options.cancel.cancel();
        let solution = solve(&star, &options).unwrap();
        let statuses = [
            solution.multicut().map(|cut| cut.status()),
            solution.flow().map(|flow| flow.status()),
            solution.fractional().map(|lp| lp.status()),
        ];
        assert!(!statuses.contains(&Some(Status::Optimal)), "{algorithm}");
        assert!(statuses.contains(&Some(Status::Feasible)), "{algorithm}");
    }
}

/// Without the cancellation this would run for days.
#[test]
fn ilp_can_be_cancelled_in_the_middle_of_its_search() {
    let options = Options::new(Algorithm::Ilp);
    let cancel = options.cancel.clone();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(300));
        cancel.cancel();
    });
    let solution = solve(&hard_star(500), &options).unwrap();
    assert_eq!(solution.multicut().unwrap().status(), Status::Feasible);
}

#[test]
fn an_answer_is_no_worse_than_the_solution_that_it_started_from() {
    let (instance, mut options) = (hard(300), Options::new(Algorithm::Anytime));
    options.work_limit = Some(30);
    let good = solve(&instance, &options).unwrap();
    for algorithm in heeding(Setting::Initial) {
        let mut options = Options::new(algorithm);
        options.time_limit = Some(Duration::ZERO);
        let alone = weight_and_value(&solve(&instance, &options).unwrap());
        options.initial = Some(good.clone());
        let started = weight_and_value(&solve(&instance, &options).unwrap());
        assert!(started == weight_and_value(&good) && started != alone, "{algorithm}");
    }
    (options.initial, options.seed, options.work_limit) = (Some(good.clone()), 1, Some(3));
    assert!(weight_and_value(&solve(&instance, &options).unwrap()).0 <= weight_and_value(&good).0);
}

#[test]
fn an_initial_solution_that_is_no_multicut_is_refused() {
    let (star, mut options) = (three_leaves(), Options::new(Algorithm::Ilp));
    options.initial =
        Some(Solution::new("mine").with_multicut(Multicut::new(&star, [EdgeId::new(0)])));
    assert!(matches!(solve(&star, &options), Err(SolveError::BadInitial(_))));
}

#[test]
fn the_odd_set_cover_of_three_leaves_is_one_set_of_three_edges() {
    let solution = run(&three_leaves(), Algorithm::Matching);
    let cover = solution.flow().unwrap().odd_set_cover().unwrap();
    assert!(cover.edges().is_empty());
    assert_eq!(cover.sets(), [[0, 1, 2].map(EdgeId::new)]);
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn the_factor_of_two_holds_for_every_root_rule_and_order(instance in forests(14, 14, 0..4u64)) {
        for (&rule, &order) in RootRule::ALL.iter().flat_map(|it| std::iter::repeat(it).zip(PairOrder::ALL)) {
            let mut options = Options::default();
            (options.root_rule, options.pair_order) = (rule, order);
            let (weight, value) = weight_and_value(&solve(&instance, &options).unwrap());
            prop_assert!(weight <= 2 * value);
        }
    }

    #[test]
    fn the_paths_run_from_source_to_sink_and_add_up_to_the_crossings(instance in forests(12, 10, 0..2u64)) {
        let tree = TreeInstance::new(&instance).unwrap();
        let mut crossings = vec![0; instance.edges().len()];
        for (pair, ends) in instance.pairs().iter().enumerate() {
            let Some((vertices, edges)) = tree.path(PairId::new(pair)) else { continue };
            prop_assert_eq!(&[vertices[0], vertices[edges.len()]], ends);
            for (hop, edge) in vertices.windows(2).zip(edges) {
                prop_assert!(hop.iter().all(|end| instance.edges()[edge.index()].ends().contains(end)));
                crossings[edge.index()] += 1;
            }
        }
        prop_assert_eq!(crossings, tree.crossings());
    }
}
