//! The reduction behind Theorem 4.2. Hardness itself cannot be tested.

use treecut::three_d_matching::{Triples, decode, encode, flow_of};
use treecut::{Algorithm, Flow, Solution, check};

use super::Statement;
use super::exhaustive::largest_packing;
use super::lab::{Stop, agree, require};
use super::samples::Dice;

/// The elements in each of the three sets, in a small system and in a large one.
const FEW: usize = 4;
const MANY: usize = 200;

/// Triples, with the most that are disjoint and the solver that is to prove their tree's flow.
struct Sample {
    system: Triples,
    optimum: u64,
    solver: Algorithm,
}

pub(super) const LEMMA_4_3: Statement = Statement {
    name: "lemma-4.3",
    text: "There are t disjoint triples exactly if the tree has an integral flow of t + |S|.",
    test: |lab| {
        for Sample { system, optimum, solver } in samples() {
            let (tree, size) = (encode(&system), system.triples().len() as u64);
            lab.examine(&tree);
            let flow = lab.flow(solver)?;
            agree(("the maximum flow", flow.value()), ("t + |S|", optimum + size))?;
            let back = flow_of(&system, &disjoint_triples(&system, &flow)?);
            agree(("the flow made from its triples", back.value()), ("the flow", flow.value()))?;
            check(&tree, &Solution::new("triples").with_flow(back))?;
        }
        Ok("the maximum flow equals |S| plus the most disjoint triples, and maps to triples and back".into())
    },
};

pub(super) const L_REDUCTION: Statement = Statement {
    name: "l-reduction",
    text: "With at most d occurrences of an element, that is an L-reduction with α = 3d − 1 and β = 1.",
    test: |lab| {
        let mut closest = 0f64;
        for Sample { system, optimum, solver } in samples() {
            lab.examine(&encode(&system));
            let best = lab.flow(solver)?.value();
            let limit = (3 * most_occurrences(&system) - 1) * optimum;
            require(
                best <= limit,
                format_args!("the flow is {best}, above α · optimum = {limit}"),
            )?;
            closest = closest.max(best as f64 / limit as f64);
            for algorithm in [Algorithm::PrimalDual, solver] {
                let flow = lab.flow(algorithm)?;
                let triples = disjoint_triples(&system, &flow)?.len() as u64;
                let within = optimum + flow.value() <= best + triples;
                require(
                    within,
                    format_args!("{algorithm}'s flow gives only {triples} of {optimum} triples"),
                )?;
            }
        }
        Ok(format!(
            "flow ÷ (α · optimum) is at most {closest:.3}; the triples never lose more than the flow"
        ))
    },
};

/// Small systems are searched exhaustively. A large one hides triples that use every element once.
fn samples() -> Vec<Sample> {
    let (mut dice, mut samples) = (Dice::new(), Vec::new());
    let system = |elements, triples| Triples::new(elements, triples).expect("they are in range");
    for _ in 0..300 {
        let system =
            system(FEW, (0..dice.amount(9)).map(|_| [(); 3].map(|()| dice.below(FEW))).collect());
        let optimum = largest_packing(&[1; 3 * FEW], &members(&system));
        samples.push(Sample { system, optimum, solver: Algorithm::Ilp });
    }
    for others in [20, 40, 60] {
        let [ys, zs] = [(); 2].map(|()| dice.permutation(MANY));
        let mut triples = Vec::from_iter((0..others).map(|_| [(); 3].map(|()| dice.below(MANY))));
        triples.extend((0..MANY).map(|x| [x, ys[x], zs[x]]));
        samples.push(Sample {
            system: system(MANY, triples),
            optimum: MANY as u64,
            solver: Algorithm::Exact,
        });
    }
    samples
}

/// Each triple's elements, numbered through all three sets.
fn members(system: &Triples) -> Vec<Vec<usize>> {
    system.triples().iter().map(|&[x, y, z]| vec![3 * x, 3 * y + 1, 3 * z + 2]).collect()
}

fn most_occurrences(system: &Triples) -> u64 {
    let all = members(system).concat();
    all.iter()
        .map(|element| all.iter().filter(|other| *other == element).count() as u64)
        .max()
        .unwrap_or(0)
}

fn disjoint_triples(system: &Triples, flow: &Flow) -> Result<Vec<usize>, Stop> {
    let (chosen, members) = (decode(flow), members(system));
    let used: std::collections::HashSet<_> =
        chosen.iter().flat_map(|&triple| &members[triple]).collect();
    require(used.len() == 3 * chosen.len(), "the flow's triples overlap")?;
    Ok(chosen)
}
