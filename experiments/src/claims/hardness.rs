//! The reduction behind Theorem 4.2. Hardness itself cannot be tested.

use treecut::three_d_matching::{Triples, decode, encode, flow_of};
use treecut::{Algorithm, Flow, Solution, check};

use super::Statement;
use super::exhaustive::largest_packing;
use super::lab::{Stop, agree, require};
use super::samples::Dice;

const ELEMENTS: usize = 4;

pub(super) const LEMMA_4_3: Statement = Statement {
    name: "lemma-4.3",
    text: "There are t disjoint triples exactly if the tree has an integral flow of t + |S|.",
    test: |lab| {
        for system in systems() {
            let (tree, size) = (encode(&system), system.triples().len() as u64);
            lab.examine(&tree);
            let flow = lab.flow(Algorithm::Ilp)?;
            agree(("the maximum flow", flow.value()), ("t + |S|", most_disjoint(&system) + size))?;
            let back = flow_of(&system, &disjoint_triples(&system, &flow)?);
            agree(("the flow made from its triples", back.value()), ("the flow", flow.value()))?;
            check(&tree, &Solution::new("triples").with_flow(back))?;
        }
        Ok("ilp's flow equals |S| plus the exhaustive optimum, and maps to triples and back".into())
    },
};

pub(super) const L_REDUCTION: Statement = Statement {
    name: "l-reduction",
    text: "With at most d occurrences of an element, that is an L-reduction with α = 3d − 1 and β = 1.",
    test: |lab| {
        let mut closest = 0f64;
        for system in systems() {
            lab.examine(&encode(&system));
            let (optimum, best) = (most_disjoint(&system), lab.flow(Algorithm::Ilp)?.value());
            let limit = (3 * most_occurrences(&system) - 1) * optimum;
            require(
                best <= limit,
                format_args!("the flow is {best}, above α · optimum = {limit}"),
            )?;
            closest = closest.max(best as f64 / limit as f64);
            for algorithm in [Algorithm::PrimalDual, Algorithm::Ilp] {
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

fn systems() -> impl Iterator<Item = Triples> {
    let mut dice = Dice::new();
    (0..300).map(move |_| {
        let triples = (0..dice.amount(9)).map(|_| [(); 3].map(|()| dice.below(ELEMENTS))).collect();
        Triples::new(ELEMENTS, triples).expect("the elements are in range")
    })
}

/// Each triple's elements, numbered through all three sets.
fn members(system: &Triples) -> Vec<Vec<usize>> {
    system.triples().iter().map(|&[x, y, z]| vec![x, ELEMENTS + y, 2 * ELEMENTS + z]).collect()
}

fn most_disjoint(system: &Triples) -> u64 {
    largest_packing(&[1; 3 * ELEMENTS], &members(system))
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
