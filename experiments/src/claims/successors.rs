//! The guarantees of the algorithms that followed the paper.

use treecut::{Algorithm, Instance, Options};

use super::Statement;
use super::lab::{Lab, Observation, present, require};
use super::samples::{large_trees, trees};

/// What `colouring` may lose by rounding the LP's amounts, before its factor.
const ROUNDING_LOSS: f64 = 0.01;

/// Allows for the floats of an LP's optimum.
const NOISE: f64 = 1e-6;

pub(super) const PENALTIES: Statement = Statement {
    name: "penalties",
    text: "With penalties, primal-dual's weight + 2 · penalties is at most 2 · the least cost (Levin and Segev).",
    test: |lab| {
        within(lab, samples("penalty=1..6"), ("(weight + 2 · penalties) ÷ optimum", 2.0), |lab| {
            let cut = lab.cut(Algorithm::PrimalDual)?;
            Ok([2 * cut.cost() - cut.weight(), lab.lightest_cut()?].map(|it| it as f64))
        })
    },
};

pub(super) const LIMITS: Statement = Statement {
    name: "limits",
    text: "With limits, primal-dual's flow is at least half the maximum.",
    test: |lab| {
        within(lab, samples("limit=1..3"), ("optimum ÷ flow", 2.0), |lab| {
            Ok([lab.largest_flow()?, lab.flow(Algorithm::PrimalDual)?.value()].map(|it| it as f64))
        })
    },
};

pub(super) const LP_ROUNDING: Statement = Statement {
    name: "lp-rounding",
    text: "Cutting the longer leg of each pair costs at most twice the LP's optimum (Levin and Segev; Golovin, Nagarajan and Singh).",
    test: |lab| {
        let with_and_without = trees(350, SMALL).chain(samples("penalty=1..6"));
        within(lab, with_and_without, ("cost ÷ LP", 2.0), |lab| {
            Ok([lab.cut(Algorithm::LpRounding)?.cost() as f64, lab.fractional()?])
        })
    },
};

pub(super) const LAGRANGIAN: Statement = Statement {
    name: "lagrangian",
    text: "With a quota, Lagrangian relaxation cuts at most 8/3 · the minimum, plus the heaviest edge, plus 1 (the same).",
    test: |lab| {
        let quotas = ["separate=25%", "separate=90%"].into_iter().flat_map(samples);
        within(lab, quotas, ("(weight − heaviest edge − 1) ÷ optimum", 8.0 / 3.0), |lab| {
            let edges = lab.subject.iter().flat_map(Instance::edges);
            let allowance = edges.map(|edge| edge.capacity()).max().unwrap_or(0) + 1;
            let weight = lab.cut(Algorithm::Lagrangian)?.weight();
            Ok([weight.saturating_sub(allowance), lab.lightest_cut()?].map(|it| it as f64))
        })
    },
};

pub(super) const COLOURING: Statement = Statement {
    name: "colouring",
    text: "With profits, colouring earns a quarter of the LP's optimum, less 1% for rounding (Chekuri, Mydlarz and Shepherd).",
    test: |lab| {
        let with_and_without =
            ["profit=1..9", "profit=1..9,limit=1..2"].into_iter().flat_map(samples);
        within(lab, with_and_without, ("LP ÷ profit", 4.0 / (1.0 - ROUNDING_LOSS)), |lab| {
            let run = lab.solve(&Options::new(Algorithm::Colouring))?;
            Ok([lab.fractional()?, present(run.flow(), "flow")?.profit() as f64])
        })
    },
};

const SMALL: &str = "vertices=14,pairs=20,ends=leaves,max-capacity=9";

fn samples(terms: &str) -> impl Iterator<Item = Instance> + use<> {
    let small = Vec::from_iter(trees(350, &format!("{SMALL},{terms}")));
    small.into_iter().chain(large_trees(&format!("pairs=200,ends=nearby,{terms}")))
}

/// On each instance, the first of the two `sides` must be at most `factor` times the second.
fn within(
    lab: &mut Lab,
    instances: impl Iterator<Item = Instance>,
    (ratio, factor): (&str, f64),
    sides: fn(&Lab) -> Result<[f64; 2], super::Stop>,
) -> Observation {
    let mut widest = 0f64;
    for instance in instances {
        lab.examine(&instance);
        let [larger, smaller] = sides(lab)?;
        require(
            larger <= factor * smaller + NOISE,
            format_args!("{ratio} is {larger} ÷ {smaller}"),
        )?;
        widest = widest.max(larger / smaller);
    }
    Ok(format!("{ratio} is at most {widest:.3}"))
}
