use rand::{Rng, SeedableRng};

use super::*;
use crate::check::check;
use crate::model::{Algorithm, Fractional, Multicut, Options, Solution};
use crate::solve::solve;
use crate::solvers::engine::UNIT;
use crate::solvers::lp::bracket::Bracket;

/// `ilp` is itself held to brute force, and knows nothing of these rules.
fn optima(instance: &Instance) -> (Solution, Fractional) {
    let relaxed = solve(instance, &Options::new(Algorithm::Lp)).unwrap().fractional.unwrap();
    (solve(instance, &Options::new(Algorithm::Ilp)).unwrap(), relaxed)
}

fn figures(solution: &Solution) -> [u64; 2] {
    [solution.multicut().unwrap().weight, solution.flow().unwrap().value]
}

#[test]
fn no_rule_changes_an_optimum_and_solutions_map_back() {
    let (mut random, mut left_over) = (rand_chacha::ChaCha8Rng::seed_from_u64(5), 0);
    for _ in 0..4000 {
        let (n, inner, most) =
            (random.random_range(2..24), random.random_range(1..9), random.random_range(1..9));
        let mut edges: Vec<_> = (1..n)
            .map(|v| (random.random_range(0..v.min(inner)), v, random.random_range(1..=most)))
            .collect();
        edges.retain(|_| random.random_range(0..40) > 0);
        edges
            .iter_mut()
            .for_each(|edge| edge.2 *= [0, 3, 1][random.random_range(0..30usize).min(2)]);
        let first = random.random_range(0..inner.min(n));
        let pairs = (0..random.random_range(0..30))
            .map(|_| (random.random_range(first..n), random.random_range(first..n)));
        let instance = Instance::new(n, edges, pairs.filter(|(s, t)| s != t)).unwrap();

        let kernel =
            Kernel::new(&TreeInstance::new(&instance).unwrap(), &mut Turn::of(u64::MAX), None);
        let ((whole, relaxed), (inner, inner_relaxed)) =
            (optima(&instance), optima(&kernel.part.instance));
        assert_eq!(
            figures(&whole),
            figures(&inner).map(|optimum| optimum + kernel.offset()),
            "{instance:?}"
        );

        let parts = Part::components(&TreeInstance::new(&kernel.part.instance).unwrap());
        let apart = parts.iter().map(|part| figures(&optima(&part.instance).0));
        assert_eq!(
            apart.fold([0, 0], |sum, part| [sum[0] + part[0], sum[1] + part[1]]),
            figures(&inner)
        );
        left_over += parts.len();

        let (cut, flow) = inner.into_parts();
        let real = |it: &Route<f64>| Shipment {
            amount: (it.amount * UNIT as f64) as u128,
            ..Shipment::whole(it.pair, 0)
        };
        let mut findings = kernel.lift(Findings {
            cut: cut.edges,
            flow: flow.routes.iter().map(|it| Shipment::whole(it.pair, it.amount)).collect(),
            fractional_flow: inner_relaxed.routes.iter().map(real).collect(),
            lengths: inner_relaxed.lengths,
            ..Findings::default()
        });
        let (flow, fractional) = findings.take_flows(&instance, false);
        let lifted = Solution::of_both("lifted", Multicut::new(&instance, findings.cut), flow);
        assert!(
            check(&instance, &lifted).is_ok() && figures(&lifted) == figures(&whole),
            "{instance:?}"
        );
        let stated = Bracket::in_forest(&TreeInstance::new(&instance).unwrap(), &fractional)
            .state(fractional);
        for side in [stated.value, stated.upper_bound.unwrap()] {
            assert!((side - relaxed.value).abs() < 1e-6, "{instance:?}");
        }
    }
    assert!(left_over > 500, "the rules must leave something to compare: {left_over}");
}
