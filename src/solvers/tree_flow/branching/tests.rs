use super::*;
use crate::check::check;
use crate::model::{Algorithm, EdgeId, Flow, Instance, OddEdgeSet, Route, Solution};
use crate::problems::three_d_matching::{Triples, encode};
use crate::solvers::engine::Reduction;
use crate::solvers::reductions::Part;
use crate::solvers::reductions::core::samples;
use crate::solvers::reductions::forest::Kernel;
use crate::tree::TreeInstance;

/// What the prover made of an instance.
struct Proof {
    optimum: u64,
    evidence: FlowEvidence,
    /// What the evidence proves.
    bound: f64,
}

/// Starts from no flow and no bound, and has the checker confirm the flow and the evidence.
fn prove(instance: &Instance) -> Proof {
    let core = Core::new(instance);
    let mut prover = FlowBranching::new(Random::new(0, 0));
    prover.flow.by_pair = vec![0; core.demands().len()];
    prover.bound = core.capacities().iter().sum::<u64>() + 1;
    let is_proven = (0..5000).any(|_| {
        prover.work(&core, &mut Turn::of(10_000));
        prover.flow.value >= prover.bound
    });
    let best = prover.flow.clone();
    assert!(is_proven && best.value == prover.bound, "{instance:?}");

    let routed = core.demands().iter().zip(best.by_pair.clone());
    let flow = Flow::new(routed.map(|(demand, amount)| Route::new(demand.pair, amount)));
    assert_eq!(flow.value, best.value);
    let (evidence, bound) = prover.evidence(&core).unwrap();
    assert!(confirmed(instance, flow, &evidence) >= best.value);
    Proof { optimum: best.value, evidence, bound }
}

/// The bound that the checker and the solvers' own code both find.
fn confirmed(instance: &Instance, flow: Flow, evidence: &FlowEvidence) -> u64 {
    let flow = Flow { evidence: Some(Box::new(evidence.clone())), ..flow };
    let checked = check(instance, &Solution::new("test").with_flow(flow)).unwrap();
    let own = FlowBound::new(&TreeInstance::new(instance).unwrap(), evidence);
    assert_eq!(checked.flow_upper_bound(), own.and_then(FlowBound::rounded_down), "{instance:?}");
    checked.flow_upper_bound().unwrap()
}

/// A shallow tree with pairs mostly between its leaves, some of them repeated, and a few edges of
/// capacity 0.
fn bushy(random: &mut Random, vertices: usize, pairs: usize, most: usize) -> Instance {
    let inner = 1 + random.below(vertices / 3);
    let mut edges = Vec::new();
    for vertex in 1..vertices {
        let largest = if vertex < inner { 3 * most } else { most };
        let capacity = if random.below(30) == 0 { 0 } else { 1 + random.below(largest) };
        edges.push((random.below(vertex.min(inner)), vertex, capacity as u64));
    }
    let first = if random.below(5) == 0 { 0 } else { inner };
    let mut end = || first + random.below(vertices - first);
    let pairs: Vec<_> = (0..pairs).map(|_| (end(), end())).filter(|(s, t)| s != t).collect();
    Instance::new(vertices, edges, pairs).unwrap()
}

fn triples(random: &mut Random, elements: usize) -> Triples {
    let triples = (0..3 * elements).map(|_| [(); 3].map(|()| random.below(elements)));
    Triples::new(elements, triples.collect()).unwrap()
}

fn brute_force(core: &Core, pair: usize, room: &mut [u64]) -> u64 {
    let Some(demand) = core.demands().get(pair) else { return 0 };
    let (path, mut most) = (core.tree().path(demand), 0);
    for amount in 0..=path.clone().map(|edge| room[edge]).min().unwrap() {
        path.clone().for_each(|edge| room[edge] -= amount);
        most = most.max(amount + brute_force(core, pair + 1, room));
        path.clone().for_each(|edge| room[edge] += amount);
    }
    most
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    let (mut random, mut with_odd_sets) = (Random::new(1, 0), 0);
    for round in 0..3000 {
        let instance = bushy(&mut random, 2 + round % 9, round % 11, 3);
        let (core, proof) = (Core::new(&instance), prove(&instance));
        let optimum = brute_force(&core, 0, &mut core.capacities().to_vec());
        assert_eq!(proof.optimum, optimum, "{instance:?}");
        with_odd_sets += usize::from(!proof.evidence.odd_sets.is_empty());
    }
    assert!(with_odd_sets > 50, "{with_odd_sets}");
}

#[test]
fn the_optimum_is_that_of_ilp() {
    let mut random = Random::new(2, 0);
    for round in 0..500 {
        let instance = bushy(&mut random, 10 + round % 15, 30, 1 + round % 7);
        let optimum = samples::solved(&instance, Algorithm::Ilp).flow.unwrap().value;
        assert_eq!(prove(&instance).optimum, optimum, "{instance:?}");
    }
}

/// The most disjoint triples among those whose first element is at least `first`.
fn most_disjoint(system: &Triples, first: usize, used: [u32; 2]) -> u64 {
    let mut most = 0;
    for &[x, y, z] in system.triples() {
        if x >= first && (used[0] >> y | used[1] >> z) & 1 == 0 {
            most = most.max(1 + most_disjoint(system, x + 1, [used[0] | 1 << y, used[1] | 1 << z]));
        }
    }
    most
}

#[test]
fn branching_closes_the_gaps_that_odd_sets_leave() {
    let (mut random, mut branched) = (Random::new(3, 0), 0);
    for round in 0..300 {
        let system = triples(&mut random, 6 + round % 5);
        let proof = prove(&encode(&system));
        let optimum = system.triples().len() as u64 + most_disjoint(&system, 0, [0; 2]);
        assert_eq!(proof.optimum, optimum, "{system:?}");
        branched += usize::from(proof.bound > optimum as f64 + 0.999);
    }
    assert!(branched > 5, "{branched}");
}

/// With capacities scale × a + b, the optimum is linear in the scale, once that is large and a
/// multiple of the denominators in the LP's vertices.
#[test]
fn huge_capacities_give_the_optimum_that_small_ones_predict() {
    const SCALE: u64 = 5040;
    let mut random = Random::new(4, 0);
    for round in 0..1000 {
        let shape = match round % 10 {
            0 => encode(&triples(&mut random, 4)),
            _ => bushy(&mut random, 4 + round % 20, 30, 2),
        };
        let extras: Vec<u64> = shape.edges.iter().map(|_| random.below(4) as u64).collect();
        let optimum = |times: u64| {
            let scaled = shape
                .clone()
                .with_capacities(|id, edge| times * SCALE * edge.capacity + extras[id.index()]);
            prove(&scaled.unwrap()).optimum
        };
        let total: u64 = shape.edges.iter().map(|edge| edge.capacity).sum();
        let (once, times) = (optimum(1), i64::MAX as u64 / SCALE / (total + 1));
        assert_eq!(optimum(times), once + (times - 1) * (optimum(2) - once), "{shape:?}");
    }
}

#[test]
fn lifted_evidence_proves_as_much_on_the_original() {
    let (mut random, mut grown) = (Random::new(5, 0), 0);
    for round in 0..3000 {
        let instance = bushy(&mut random, 8 + round % 40, 6 + round % 40, 9);
        let kernel =
            Kernel::new(&TreeInstance::new(&instance).unwrap(), &mut Turn::of(u64::MAX), None);
        let (mut joined, mut bound) = (FlowEvidence::default(), kernel.offset() as f64);
        for part in Part::components(&TreeInstance::new(&kernel.part.instance).unwrap()) {
            let proof = prove(&part.instance);
            joined.join(part.outer_flow_evidence(proof.evidence));
            bound += proof.bound;
        }
        let members = |it: &FlowEvidence| it.odd_sets.iter().flat_map(|set| &set.edges).count();
        let lifted = kernel.lift_flow_evidence(joined.clone());
        grown += usize::from(members(&lifted) > members(&joined));
        let proven = confirmed(&instance, Flow::new([]), &lifted);
        assert!(proven <= (bound + 1e-6) as u64, "{instance:?}");
    }
    assert!(grown > 100, "sets must take in the two-edge rule's edges: {grown}");
}

#[test]
fn a_core_of_hundreds_of_edges_is_proven_by_its_evidence() {
    for seed in 0..5 {
        let proof = prove(&samples::hard(400, seed));
        assert_eq!(proof.optimum, (proof.bound + 1e-6) as u64);
    }
}

/// Sets of every size, so that each way of counting a path's edges in them is taken.
#[test]
fn any_evidence_gives_the_bound_of_its_definition() {
    let mut random = Random::new(6, 0);
    for round in 0..300 {
        let instance = bushy(&mut random, 5 + round, 1 + round % 50 * 4, 1000);
        let lengths = instance.edge_ids().map(|edge| (edge, (1 + random.below(2)) as f64 / 8.0));
        let mut evidence = FlowEvidence::of_lengths(lengths);
        for _ in 0..20 {
            let share = random.fraction().powi(4);
            let edges = Vec::from_iter(instance.edge_ids().filter(|_| random.fraction() < share));
            let set = OddEdgeSet { edges, multiplier: random.below(9) as f64 / 8.0 };
            evidence.odd_sets.extend((set.edges.len() >= 2).then_some(set));
        }
        let worth = |amount: &dyn Fn(EdgeId) -> u64| {
            let mut sum: f64 = evidence.lengths.iter().map(|it| it.1 * amount(it.0) as f64).sum();
            for set in &evidence.odd_sets {
                sum +=
                    set.multiplier * (set.edges.iter().map(|&e| amount(e)).sum::<u64>() / 2) as f64;
            }
            sum
        };
        let rooted = TreeInstance::new(&instance).unwrap();
        let paths = rooted.demands.iter().map(|demand| rooted.path(demand.pair).unwrap().1);
        let distances = paths.map(|path| worth(&|edge| path.contains(&edge).into()));
        let bound =
            worth(&|edge| instance.capacity(edge)) / distances.fold(f64::INFINITY, f64::min);
        assert_eq!(confirmed(&instance, Flow::new([]), &evidence), bound as u64);
    }
}
