//! `lp` and `ilp`, on every back end in the build.

use std::time::Duration;

use proptest::prelude::*;
use treecut::{Algorithm, Instance, Options, SolveError, Start, Status, solve};

use crate::brute_force::optima;
use crate::random::{backends, cases, forests, graphs, run, weight_and_value};

fn assert_exact(instance: &Instance) {
    let (cut, flow) = optima(instance);
    for backend in backends() {
        let mut options = Options::new(Algorithm::Lp);
        options.backend = backend;
        let relaxed = solve(instance, &options).unwrap().fractional().cloned().unwrap();
        assert_eq!(relaxed.status(), Status::Optimal);
        assert!(flow as f64 <= relaxed.value() + 1e-6 && relaxed.value() <= cut as f64 + 1e-6);
        for &start in Start::ALL {
            (options.algorithm, options.start) = (Algorithm::Ilp, start);
            let solution = solve(instance, &options).unwrap();
            assert_eq!(weight_and_value(&solution), (cut, flow), "{backend}, {start}");
            assert_eq!(solution.multicut().unwrap().status(), Status::Optimal);
            assert_eq!(solution.flow().unwrap().status(), Status::Optimal);
            assert_eq!(solution.warm_start(), Some(start == Start::Warm));
        }
    }
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn ilp_equals_brute_force_and_brackets_lp_on_forests(instance in forests(10, 9, 0..4u64)) {
        assert_exact(&instance);
    }

    #[test]
    fn ilp_equals_brute_force_and_brackets_lp_on_any_graph(instance in graphs(6, 9, 4)) {
        assert_exact(&instance);
    }
}

proptest! {
    #![proptest_config(cases(60))]

    /// Stretching each edge into a long path keeps the optima and selects the compact models.
    #[test]
    fn compact_models_equal_path_models(instance in forests(7, 7, 0..4u64)) {
        let (mut edges, mut n) = (Vec::new(), instance.vertex_count());
        for (u, v, capacity) in crate::random::edge_list(&instance) {
            let stops: Vec<usize> = [u].into_iter().chain(n..n + 30).chain([v]).collect();
            edges.extend(stops.windows(2).map(|hop| (hop[0], hop[1], capacity)));
            n += 30;
        }
        let pairs = crate::random::pair_list(&instance).repeat(20);
        let stretched = Instance::new(n, edges, pairs).unwrap();
        prop_assert_eq!(weight_and_value(&run(&stretched, Algorithm::Ilp)), optima(&instance));
    }
}

#[test]
fn no_time_gives_the_start_and_never_a_false_proof() {
    let triangles =
        (0..30).flat_map(|i| [(1, 2), (1, 3), (2, 3)].map(|(s, t)| (3 * i + s, 3 * i + t)));
    let star = Instance::new(91, (1..91).map(|leaf| (0, leaf, 1)), triangles).unwrap();
    let mut options = Options::new(Algorithm::Ilp);
    options.time_limit = Some(Duration::ZERO);
    let solution = solve(&star, &options).unwrap();
    assert_eq!(weight_and_value(&solution), (60, 30));
    assert_eq!(solution.multicut().unwrap().status(), Status::Feasible);
    assert_eq!(solution.flow().unwrap().status(), Status::Feasible);
    options.start = Start::Cold;
    assert!(matches!(solve(&star, &options), Err(SolveError::Timeout)));
}

#[test]
fn each_back_end_tells_the_version_in_use() {
    let microlp = treecut::Backend::Microlp.version().unwrap();
    assert!(
        include_str!("../../Cargo.toml").contains(&format!("microlp = {{ version = \"{microlp}\""))
    );
    assert!(backends().all(|backend| backend.version().unwrap().split('.').count() >= 2));
}
