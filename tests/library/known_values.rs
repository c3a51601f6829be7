//! Values that were computed independently, on every back end in the build.

use treecut::{Algorithm, Instance, Options, Solution, SolveError, Start, Status, solve};

use crate::random::{backends, weight_and_value};

fn three_leaves(capacity: u64) -> Instance {
    Instance::new(4, (1..4).map(|leaf| (0, leaf, capacity)), [(1, 2), (1, 3), (2, 3)]).unwrap()
}

fn on_each_backend(
    instance: &Instance,
    algorithm: Algorithm,
    start: Start,
) -> impl Iterator<Item = Result<Solution, SolveError>> {
    backends().map(move |backend| {
        let mut options = Options::new(algorithm);
        (options.backend, options.start) = (backend, start);
        solve(instance, &options)
    })
}

fn assert_values(instance: &Instance, fractional: f64, integral: (u64, u64)) {
    for solution in on_each_backend(instance, Algorithm::Lp, Start::Warm) {
        let relaxed = solution.unwrap().fractional().cloned().unwrap();
        assert!((relaxed.value() - fractional).abs() <= 1e-9, "{}", relaxed.value());
        assert_eq!(relaxed.status(), Status::Optimal);
    }
    for solution in on_each_backend(instance, Algorithm::Ilp, Start::Warm) {
        assert_eq!(weight_and_value(&solution.unwrap()), integral);
    }
}

#[test]
fn three_leaves_have_flow_1_lp_three_halves_and_cut_2() {
    assert_values(&three_leaves(1), 1.5, (2, 1));
}

#[test]
fn the_lp_optimum_can_be_seven_thirds() {
    let edges = [(0, 1, 1), (0, 2, 1), (0, 3, 1), (1, 4, 1), (1, 5, 1)];
    let pairs = [(1, 2), (4, 5), (0, 5), (2, 5), (2, 3), (3, 4)];
    assert_values(&Instance::new(6, edges, pairs).unwrap(), 7.0 / 3.0, (3, 2));
}

#[test]
fn capacities_past_32_bits_give_the_right_values() {
    let star = three_leaves(1_000_000_000_001);
    assert_values(&star, 1_500_000_000_001.5, (2_000_000_000_002, 1_500_000_000_001));
}

#[test]
fn a_cold_start_past_32_bits_is_right() {
    for outcome in on_each_backend(&three_leaves(1_000_000_000_001), Algorithm::Ilp, Start::Cold) {
        let solution = outcome.unwrap();
        assert_eq!(solution.multicut().unwrap().weight(), 2_000_000_000_002);
        assert_eq!(solution.flow().unwrap().value(), 1_500_000_000_001);
    }
}
