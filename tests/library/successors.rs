//! Penalties, quotas, limits and profits, with real and infinite capacities, against brute force.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestRunner;
use treecut::formats::{
    ReadOptions, Source, read_instance, read_solution, write_native, write_solution,
};
use treecut::{
    Algorithm, Amount, Instance, Options, PairTerm, Problem, Solution, SolveError, Start, Status,
    TreeInstance, check, solve,
};

use crate::brute_force::{hundredths, least_cost, most_profit};
use crate::random::{cases, forests, graphs};

/// More than any instance here has edges or pairs.
const ENOUGH: usize = 24;

/// Small numbers, all whole or all in quarters, of which a few may be infinite.
fn amounts(most: u32, steps: &'static [u32], infinite: bool) -> impl Strategy<Value = Vec<Amount>> {
    let draws = vec((0..=most, 0..8), ENOUGH);
    (draws, prop::sample::select(steps), any::<bool>()).prop_map(
        move |(draws, step, has_infinite)| {
            let amount = |(number, lot): (u32, i32)| match infinite && has_infinite && lot == 0 {
                true => Amount::INFINITE,
                false => Amount::from_f64(f64::from(number) / f64::from(step)).unwrap(),
            };
            draws.into_iter().map(amount).collect()
        },
    )
}

fn with_capacities(
    shapes: impl Strategy<Value = Instance>,
    capacities: impl Strategy<Value = Vec<Amount>>,
) -> impl Strategy<Value = Instance> {
    (shapes, capacities).prop_map(|(instance, all)| {
        let count = instance.edges().len();
        instance.with_real_capacities(all.into_iter().take(count)).unwrap()
    })
}

fn with_term(
    instances: impl Strategy<Value = Instance>,
    term: PairTerm,
    amounts: impl Strategy<Value = Vec<Amount>>,
) -> impl Strategy<Value = Instance> {
    (instances, amounts).prop_map(move |(instance, all)| {
        let count = instance.pairs().len();
        instance.with_term(term, all.into_iter().take(count)).unwrap()
    })
}

fn for_cuts() -> impl Strategy<Value = Instance> {
    with_capacities(forests(11, 16, Just(0)), amounts(9, &[1, 4], true))
}

fn for_flows() -> impl Strategy<Value = Instance> {
    with_capacities(forests(9, 12, Just(0)), amounts(3, &[1], true))
}

fn with_penalties() -> impl Strategy<Value = Instance> {
    let networks = with_capacities(graphs(6, 9, 6), amounts(9, &[1, 4], true));
    let graphs = prop_oneof![3 => for_cuts(), 1 => networks];
    with_term(graphs, PairTerm::Penalty, amounts(6, &[1, 4], true))
}

fn with_quotas() -> impl Strategy<Value = Instance> {
    (for_cuts(), any::<Index>()).prop_map(|(instance, quota)| {
        let quota = quota.index(instance.pairs().len() + 1);
        instance.with_quota(quota).unwrap()
    })
}

fn with_limits() -> impl Strategy<Value = Instance> {
    with_term(for_flows(), PairTerm::Limit, amounts(2, &[1], true))
}

fn with_profits() -> impl Strategy<Value = Instance> {
    with_term(prop_oneof![for_flows(), with_limits()], PairTerm::Profit, amounts(9, &[1, 4], false))
}

/// The cost or the profit with its bound, in hundredths, and whether that bound is certified.
fn figures(instance: &Instance, solution: &Solution, problem: Problem) -> (u64, u64, bool) {
    let (value, bound, is_certified) = match (problem, solution.multicut(), solution.flow()) {
        (Problem::Multicut, Some(cut), _) => (cut.cost(), cut.lower_bound(), cut.is_certified()),
        (_, _, Some(flow)) => (flow.profit(), flow.upper_bound().unwrap(), flow.is_certified()),
        _ => panic!("the part is missing"),
    };
    let [value, bound] = [value, bound].map(|it| hundredths(instance.amount(problem, it)).unwrap());
    (value, bound, is_certified)
}

fn agrees_with_brute_force(instance: &Instance) {
    let problem = if instance.poses() == Problem::Flow { Problem::Flow } else { Problem::Multicut };
    let best = if problem == Problem::Flow { most_profit(instance) } else { least_cost(instance) };
    let Some(best) = best else {
        let refusal = solve(instance, &Options::new(Algorithm::Exact)).unwrap_err().to_string();
        return assert!(refusal.starts_with("edges that cannot be cut join the ends of pair "));
    };
    let is_forest = TreeInstance::new(instance).is_ok();
    for &algorithm in Algorithm::ALL {
        let mut options = Options::new(algorithm);
        options.work_limit = (algorithm == Algorithm::Anytime).then_some(2);
        let solution = match solve(instance, &options) {
            Err(SolveError::NotATree { .. }) if !is_forest => continue,
            Err(SolveError::Unsupported(_)) if algorithm != Algorithm::default_for(instance) => {
                assert!(
                    ![Algorithm::Ilp, Algorithm::Exact, Algorithm::Anytime].contains(&algorithm)
                );
                continue;
            }
            solved => solved.unwrap(),
        };
        survives_its_files(instance, &solution);
        if algorithm == Algorithm::Lp {
            assert!(!is_forest || solution.fractional().unwrap().status() == Status::Optimal);
        }
        if solution.multicut().is_none()
            && (problem == Problem::Multicut || algorithm == Algorithm::Lp)
        {
            continue;
        }
        let (value, bound, is_certified) = figures(instance, &solution, problem);
        let [low, high] = if problem == Problem::Flow { [value, bound] } else { [bound, value] };
        assert!(low <= best && best <= high, "{algorithm}: {low} {best} {high}");
        match algorithm {
            Algorithm::Exact | Algorithm::Ilp => assert_eq!(low, high, "{algorithm}"),
            Algorithm::Anytime => assert!(is_certified || low == high || !is_forest),
            Algorithm::PrimalDual | Algorithm::Minimal | Algorithm::LpRounding => {
                assert!(is_certified && high <= 2 * low, "{algorithm}");
            }
            Algorithm::Colouring => assert!(is_certified && high <= 4 * low),
            _ => assert!(is_certified || !is_forest, "{algorithm}"),
        }
        if [Algorithm::Exact, Algorithm::Ilp].contains(&algorithm) {
            (options.initial, options.work_limit) = (Some(solution), Some(0));
            assert_eq!(figures(instance, &solve(instance, &options).unwrap(), problem).0, best);
            (options.initial, options.start) = (None, Start::Cold);
            solve(instance, &options).unwrap();
        }
    }
}

fn survives_its_files(instance: &Instance, solution: &Solution) {
    let (mut native, mut json, mut options) = (Vec::new(), Vec::new(), ReadOptions::default());
    write_native(instance, &mut native).unwrap();
    write_solution(instance, solution, &mut json).unwrap();
    options.real_numbers = true;
    let again = read_instance(&Source::from_bytes("", native).unwrap(), &options).unwrap().value;
    // A file with no pair has no place for their terms.
    assert!(&again == instance || instance.pairs().is_empty());
    let read = read_solution(instance, &Source::from_bytes("", json).unwrap()).unwrap();
    assert_eq!(check(instance, &read), check(instance, solution));
    assert!(check(instance, &read).is_ok());
}

fn test_on(count: u32, instances: impl Strategy<Value = Instance>) {
    let test = |instance| {
        agrees_with_brute_force(&instance);
        Ok(())
    };
    TestRunner::new(cases(count)).run(&instances, test).unwrap_or_else(|error| panic!("{error}"));
}

const QUICK: u32 = 200;

#[test]
fn real_and_infinite_capacities_agree_with_brute_force() {
    test_on(QUICK, for_cuts());
}

#[test]
fn penalties_agree_with_brute_force() {
    test_on(QUICK, with_penalties());
}

#[test]
fn quotas_agree_with_brute_force() {
    test_on(QUICK, with_quotas());
}

#[test]
fn limits_agree_with_brute_force() {
    test_on(QUICK, with_limits());
}

#[test]
fn profits_agree_with_brute_force() {
    test_on(QUICK, with_profits());
}

#[test]
#[ignore = "takes minutes; make test-exact runs it"]
fn each_problem_agrees_with_brute_force_on_ten_thousand_cases() {
    const MANY: u32 = 10_000;
    test_on(MANY, for_cuts());
    test_on(MANY, with_penalties());
    test_on(MANY, with_quotas());
    test_on(MANY, with_limits());
    test_on(MANY, with_profits());
}
