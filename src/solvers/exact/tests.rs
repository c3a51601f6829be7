//! The engine under a net: with a known optimum handed in, and with workers switched off.

use std::collections::BTreeSet;

use super::run::Run;
use crate::check::check;
use crate::model::{
    Algorithm, Call, EdgeId, Instance, Multicut, Options, Problem, Solution, Status,
};
use crate::problems::three_d_matching::{Triples, encode};
use crate::solve::solve;
use crate::solvers::approximation::saturate::PathSearch;
use crate::solvers::engine::{Checks, Stack, Witness, Worker};
use crate::support::Random;
use crate::tree::TreeInstance;

/// What a test changes about a run.
#[derive(Clone, Default)]
pub(super) struct Trial {
    /// Where the net notes its checks, if there is one.
    net: Option<Checks>,
    without: &'static [&'static str],
    problem: Problem,
}

impl Trial {
    pub fn admit<'a, B>(
        &self,
        mut workers: Vec<Box<dyn Worker<B> + 'a>>,
    ) -> Vec<Box<dyn Worker<B> + 'a>> {
        workers.retain(|worker| !self.without.contains(&worker.name()));
        workers
    }

    /// The optimum of a component, for the problem at hand.
    pub fn witness(&self, instance: &Instance) -> Option<Witness> {
        let checks = self.net.clone()?;
        let (mut cut, mut flow) =
            (Multicut::new(instance, instance.edge_ids()), crate::model::Flow::new([]));
        match self.problem {
            Problem::Flow => flow = by_ilp(instance),
            _ => cut = lightest_cut(instance),
        }
        Some(Witness { cut, flow, checks, forces_branching: self.without.contains(&"gomory-rows") })
    }

    pub fn check_reductions(&self, stack: &Stack) {
        if let Some(checks) = &self.net {
            stack.assert_keeps(|instance| match self.problem {
                Problem::Flow => Some(by_ilp(instance))
                    .filter(|it| it.status() == Status::Optimal)
                    .map(|it| it.value),
                _ => Some(lightest_cut(instance).weight),
            });
            checks.lock().unwrap().insert("a reduction");
        }
    }

    fn run(&self, instance: &Instance) -> Solution {
        let options =
            Options { problem: self.problem, statistics: true, ..Options::new(Algorithm::Exact) };
        let (call, forest) = (Call::new(&options), TreeInstance::new(instance).ok());
        let mut run = Run::new(instance, forest.as_ref(), &call);
        run.brief.trial = self.clone();
        let solution = run.solve();
        check(instance, &solution).unwrap();
        solution
    }
}

/// Brute force: some edge of a shortest path that is left must be cut, and those before it are kept.
fn lightest_cut(instance: &Instance) -> Multicut {
    let (mut search, mut best) =
        (PathSearch::new(instance), Multicut::new(instance, instance.edge_ids()));
    let mut stack = vec![(Vec::<EdgeId>::new(), Vec::<EdgeId>::new())];
    while let Some((cut, mut kept)) = stack.pop() {
        let so_far = Multicut::new(instance, cut.iter().copied());
        if so_far.weight >= best.weight {
            continue;
        }
        let paths =
            instance.pairs.iter().filter_map(|&ends| search.find(ends, |_, it| !cut.contains(&it)));
        let free = paths.map(|path| {
            Vec::from_iter(path.into_iter().map(|it| it.1).filter(|it| !kept.contains(it)))
        });
        let Some(choices) = free.min_by_key(Vec::len) else {
            best = so_far;
            continue;
        };
        for edge in choices {
            stack.push(([&cut[..], &[edge]].concat(), kept.clone()));
            kept.push(edge);
        }
    }
    best
}

/// It is held to brute force itself. With huge capacities it may fall a little short.
fn by_ilp(instance: &Instance) -> crate::model::Flow {
    let options = Options { problem: Problem::Flow, ..Options::new(Algorithm::Ilp) };
    solve(instance, &options).unwrap().flow.unwrap()
}

/// A capacity's unit, and the noise on top: small, varied, nearly equal, and past a float's digits.
const SCALES: [(u64, usize); 4] = [(1, 1), (30, 30), (1 << 20, 4), (1 << 55, 4)];

fn scaled(shape: Instance, (unit, noise): (u64, usize), random: &mut Random) -> Instance {
    shape.with_capacities(|_, edge| unit * edge.capacity + random.below(noise) as u64).unwrap()
}

/// Leaves on a few hubs, with many pairs among them. One hub makes a star, and extra edges cycles.
fn hubs(random: &mut Random, hubs: usize, leaves: usize, extra_edges: usize) -> Instance {
    let vertices = hubs + leaves;
    let mut edges = Vec::from_iter((1..hubs).map(|hub| (random.below(hub), hub, 3)));
    edges.extend(
        (hubs..vertices).map(|leaf| (leaf % hubs, leaf, 1 + u64::from(random.below(4) == 0))),
    );
    edges.extend((0..extra_edges).map(|_| (random.below(vertices), random.below(vertices), 1)));
    let all = (hubs..vertices).flat_map(|u| (hubs..u).map(move |v| (u, v)));
    let density = 3 + random.below(5);
    Instance::new(vertices, edges, all.filter(|_| random.below(10) < density)).unwrap()
}

fn gadget(random: &mut Random, elements: usize) -> Instance {
    let triples = (0..3 * elements).map(|_| [(); 3].map(|()| random.below(elements)));
    encode(&Triples::new(elements, triples.collect()).unwrap())
}

/// Runs every kind of instance, without each list of workers in turn, under the net. Each run must
/// prove the optimum, unless it has only heuristics. At every scale each of the workers must narrow a
/// gap, and in all each of the checks must meet an optimum that it could have excluded.
fn assert_reached(
    problem: Problem,
    shape: fn(&mut Random) -> Instance,
    switched_off: &[&'static [&'static str]],
    workers: &[&str],
    checks: &[&str],
) {
    let (mut random, net) = (Random::new(0, 0), Checks::default());
    for scale in SCALES {
        let mut gainers = BTreeSet::new();
        for &without in switched_off.iter().cycle().take(60) {
            let instance = scaled(shape(&mut random), scale, &mut random);
            let solution = Trial { net: Some(net.clone()), without, problem }.run(&instance);
            let rows = solution.statistics().unwrap().iter().filter(|row| row.gains > 0);
            gainers.extend(rows.map(|row| row.worker.clone()));
            let (cut, flow) = solution.into_parts();
            if problem == Problem::Flow {
                assert!(
                    flow.status() == Status::Optimal && flow.value >= by_ilp(&instance).value,
                    "{instance:?}"
                );
            } else if without.contains(&"odd-sets") {
                assert!((cut.lower_bound..=cut.weight).contains(&lightest_cut(&instance).weight));
            } else {
                assert_eq!(
                    [cut.weight, cut.lower_bound],
                    [lightest_cut(&instance).weight; 2],
                    "{instance:?}"
                );
            }
        }
        let missing = Vec::from_iter(workers.iter().filter(|&&worker| !gainers.contains(worker)));
        assert!(missing.is_empty(), "{missing:?} gained nothing at the scale {scale:?}");
    }
    let made = net.lock().unwrap();
    assert!(checks.iter().chain(&["a reduction"]).all(|check| made.contains(check)), "{made:?}");
}

#[test]
fn every_worker_on_a_trees_cut_keeps_the_optimum_at_every_scale() {
    assert_reached(
        Problem::Multicut,
        |random| hubs(random, 3, 21, 0),
        &[
            &[],
            &["odd-sets", "dynamic-programme"],
            &["odd-sets", "dynamic-programme", "annealing", "thermal-cycling"],
            &["odd-sets", "dynamic-programme", "annealing"],
            &["dynamic-programme", "annealing", "thermal-cycling"],
        ],
        &["dynamic-programme", "odd-sets", "branch-and-cut", "annealing", "thermal-cycling"],
        &["an odd set of pairs", "a clique", "a fixed edge", "a node of cuts", "a precise node"],
    );
}

#[test]
fn every_worker_on_a_star_keeps_the_optimum_at_every_scale() {
    assert_reached(
        Problem::Multicut,
        |random| hubs(random, 1, 22, 0),
        &[
            &["dynamic-programme"],
            &["odd-sets", "dynamic-programme", "branch-and-reduce", "annealing", "thermal-cycling"],
        ],
        &["branch-and-reduce", "cover-annealing"],
        &[],
    );
}

#[test]
fn every_worker_on_a_trees_flow_keeps_the_optimum_at_every_scale() {
    assert_reached(
        Problem::Flow,
        |random| match random.below(3) {
            0 => gadget(random, 5),
            inner => hubs(random, inner, 8, 0),
        },
        &[
            &[],
            &["exchanges", "gomory-rows"],
            &["matching", "first-order-lp"],
            &["exchanges", "first-order-lp", "gomory-rows"],
        ],
        &["flow-branch-and-cut", "exchanges", "first-order-lp"],
        &[
            "filling an edge",
            "the root of flows",
            "a node of flows",
            "a bound on flows",
            "a Gomory row",
        ],
    );
}

#[test]
fn every_worker_on_a_networks_cut_keeps_the_optimum_at_every_scale() {
    assert_reached(
        Problem::Multicut,
        |random| hubs(random, 2, 9, 7),
        &[&[], &["expansions"]],
        &["network-branch-and-cut", "expansions", "path-packing-lp"],
        &["a path", "a star", "a node on a graph with cycles"],
    );
}

#[test]
#[should_panic(expected = "an odd set of pairs excludes the known optimum")]
fn the_net_catches_an_inequality_that_the_known_cut_breaks() {
    use crate::solvers::reductions::core::Core;
    use crate::solvers::tree_cut::{self, Cut, TreeCutBoard};

    let triangle =
        Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)]).unwrap();
    let (core, cut) = (Core::new(&triangle), Multicut::new(&triangle, [EdgeId(0)]));
    _ = core.witness.set(Witness {
        cut,
        flow: crate::model::Flow::new([]),
        checks: Checks::default(),
        forces_branching: false,
    });
    let board = TreeCutBoard::new(&core, Cut::completing(&core, |_| true), false);
    let mut workers = tree_cut::workers(&board, Vec::new(), 0, &mut Random::new(0, 0));
    let root = workers.iter_mut().find(|worker| worker.name() == "odd-sets").unwrap();
    root.take_turn(&board, &mut crate::model::Turn::of(100_000));
}

#[test]
fn with_no_worker_that_can_close_the_gap_a_run_still_ends() {
    let instance = hubs(&mut Random::new(1, 0), 3, 15, 0);
    let trial = Trial {
        without: &["odd-sets", "dynamic-programme"],
        problem: Problem::Multicut,
        net: None,
    };
    assert_eq!(trial.run(&instance).multicut.unwrap().status(), Status::Feasible);
}
