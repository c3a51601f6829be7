//! Section 6: beyond trees the gaps grow with the number of pairs.

use treecut::Algorithm;

use super::Statement;
use super::lab::{Stop, agree, require};
use super::samples::generate;

pub(super) const PROPOSITION_6_1: Statement = Statement {
    name: "proposition-6.1",
    text: "On the grid with k pairs the integral flow is 1 and the fractional flow at least k/2.",
    test: |lab| {
        let mut values = Vec::new();
        for k in 2..=5 {
            lab.examine(&generate(&format!("grid:k={k}")));
            agree(
                ("the integral flow", lab.flow(Algorithm::Ilp)?.value()),
                ("the paper's value", 1),
            )?;
            let fractional = lab.fractional()?;
            require(
                2.0 * fractional >= f64::from(k) - 1e-6,
                format_args!("the LP gives {fractional} at k = {k}"),
            )?;
            values.push(format!("{fractional:.1}"));
        }
        Ok(format!(
            "for k = 2 to 5 the integral flow is 1 and the fractional flow {}",
            values.join(", ")
        ))
    },
};

pub(super) const SECTION_6_MULTICUT: Statement = Statement {
    name: "section-6-multicut",
    text: "On that grid a multicut needs at least k edges.",
    test: |lab| {
        let (mut weights, mut holds) = (Vec::new(), true);
        for k in 2..=8 {
            lab.examine(&generate(&format!("grid:k={k}")));
            let weight = lab.cut(Algorithm::Ilp)?.weight();
            holds &= weight >= k;
            weights.push(weight.to_string());
        }
        let observed = format!(
            "for k = 2 to 8 checked multicuts have {} edges (on the grid of the proof, as Figure 4 was not available)",
            weights.join(", ")
        );
        if holds { Ok(observed) } else { Err(Stop::Differs(observed)) }
    },
};
