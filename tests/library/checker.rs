//! The checker refuses each kind of corrupted solution, and names the fault.

use proptest::prelude::*;
use treecut::formats::{Source, read_solution, write_solution};
use treecut::{Algorithm, Flow, Instance, Route, Solution, check};

use crate::random::{cases, forests, graphs, run};

/// A star with centre 1, the separate edge 5 – 6, and pairs 2 – 3, 2 – 4 and 2 – 5.
fn forest() -> Instance {
    Instance::new(6, [(0, 1, 2), (0, 2, 1), (0, 3, 5), (4, 5, 1)], [(1, 2), (1, 3), (1, 4)])
        .unwrap()
}

fn square() -> Instance {
    Instance::new(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 0, 1)], [(0, 2)]).unwrap()
}

fn verdict(instance: &Instance, json: &str) -> Result<(), String> {
    let source = Source::from_bytes("solution.json", json.replace('\'', "\"")).unwrap();
    let solution = read_solution(instance, &source).map_err(|error| error.to_string())?;
    check(instance, &solution).map(drop).map_err(|violation| violation.to_string())
}

fn assert_refused(instance: &Instance, cases: &[(&str, &str)]) {
    for (json, reason) in cases {
        let refusal = verdict(instance, json).expect_err(json);
        assert!(refusal.contains(reason), "{json}: {refusal}");
    }
}

#[test]
fn corrupted_cuts_are_refused() {
    assert_eq!(verdict(&forest(), "{'multicut': {'weight': 2, 'edges': [[2, 1]]}}"), Ok(()));
    assert_refused(
        &forest(),
        &[
            ("{'multicut': {'edges': [[1, 3]]}}", "pair 2 (2 – 4) is still connected"),
            ("{'multicut': {'edges': [[1, 2], [2, 1]]}}", "2 – 1 is listed twice"),
            ("{'multicut': {'edges': [[2, 3]]}}", "no edge 2 – 3"),
            ("{'multicut': {'edges': [[1, 7]]}}", "no vertex `7`"),
            ("{'multicut': {'weight': 1, 'edges': [[1, 2]]}}", "given as 1, but it is 2"),
            ("{'multicut': {'lower_bound': 3, 'edges': [[1, 2]]}}", "above the cut's own weight"),
            (
                "{'multicut': {'status': 'optimal', 'lower_bound': 1, 'edges': [[1, 2]]}}",
                "cannot be optimal",
            ),
            (
                "{'multicut': {'lower_bound': 2, 'certified': true, 'edges': [[1, 2]]}}",
                "only 0 is proven",
            ),
        ],
    );
}

#[test]
fn corrupted_flows_are_refused() {
    assert_eq!(verdict(&forest(), "{'flow': {'routes': [{'pair': 2, 'amount': 2}]}}"), Ok(()));
    assert_refused(
        &forest(),
        &[
            (
                "{'flow': {'routes': [{'pair': 1, 'amount': 2}]}}",
                "1 – 3 carries 2, more than its capacity of 1",
            ),
            (
                "{'flow': {'routes': [{'pair': 1, 'amount': 1}, {'pair': 2, 'amount': 2}]}}",
                "1 – 2 carries 3",
            ),
            (
                "{'flow': {'routes': [{'pair': 2, 'amount': 18446744073709551615}, {'pair': 1, 'amount': 1}]}}",
                "carries",
            ),
            ("{'flow': {'routes': [{'pair': 3, 'amount': 1}]}}", "joins two components"),
            ("{'flow': {'routes': [{'pair': 4, 'amount': 1}]}}", "no pair 4"),
            ("{'flow': {'routes': [{'pair': 1, 'amount': 0.5}]}}", "not a whole number"),
            ("{'flow': {'routes': [{'pair': 1, 'amount': -1}]}}", "not a whole number"),
            (
                "{'flow': {'routes': [{'pair': 1, 'source': 2, 'sink': 4, 'amount': 1}]}}",
                "another source or sink",
            ),
            (
                "{'flow': {'value': 2, 'routes': [{'pair': 1, 'amount': 1}]}}",
                "given as 2, but it is 1",
            ),
            (
                "{'flow': {'upper_bound': 0, 'routes': [{'pair': 1, 'amount': 1}]}}",
                "below the flow's own value",
            ),
        ],
    );
}

#[test]
fn corrupted_paths_are_refused() {
    let along = |path: &str| {
        format!("{{'flow': {{'routes': [{{'pair': 1, 'amount': 1, 'path': {path}}}]}}}}")
    };
    assert_eq!(verdict(&square(), &along("[1, 2, 3]")), Ok(()));
    assert_refused(
        &square(),
        &[
            (&along("null"), "has no path"),
            (&along("[1, 3]"), "1 – 3, which is no edge"),
            (&along("[1, 2]"), "does not run from one end"),
            (&along("[1, 2, 1, 4, 3]"), "repeats a vertex"),
        ],
    );
}

#[test]
fn corrupted_fractional_parts_are_refused() {
    assert_refused(
        &forest(),
        &[
            (
                "{'fractional': {'value': 1.5, 'routes': [{'pair': 1, 'amount': 1.5}]}}",
                "but it is 1",
            ),
            (
                "{'fractional': {'value': 0, 'upper_bound': 1, 'routes': [], 'lengths': [{'edge': 1, 'length': 0.5}]}}",
                "does not follow",
            ),
            (
                "{'fractional': {'value': 0, 'routes': [], 'lengths': [{'edge': 1, 'length': -1}]}}",
                "not between 0 and 1",
            ),
        ],
    );
}

proptest! {
    #![proptest_config(cases(1000))]

    /// The paper's flow is maximal, so no pair has room for another unit.
    #[test]
    fn one_more_unit_is_refused(instance in forests(30, 30, 0..9u64)) {
        let routes = run(&instance, Algorithm::PrimalDual).flow().unwrap().routes().to_vec();
        for pair in 0..instance.pairs().len() {
            let more = routes.iter().cloned().chain([Route::new(treecut::PairId::new(pair), 1)]);
            prop_assert!(check(&instance, &Solution::new("more").with_flow(Flow::new(more))).is_err());
        }
    }

    #[test]
    fn a_solution_survives_json(instance in prop_oneof![forests(9, 9, 0..9u64), graphs(6, 9, 4)]) {
        let (solution, mut json) = (run(&instance, Algorithm::Ilp), Vec::new());
        write_solution(&instance, &solution, &mut json).unwrap();
        let read = read_solution(&instance, &Source::from_bytes("written", json).unwrap()).unwrap();
        prop_assert_eq!(check(&instance, &read), check(&instance, &solution));
        prop_assert_eq!(read.flow(), solution.flow());
    }
}
