//! The paper's statements, each tested on many instances with its two sides solved by different
//! methods. That is evidence, not proof, and hardness itself is not tested.

mod examples;
mod exhaustive;
mod grids;
mod hardness;
mod lab;
mod passes;
mod reductions;
mod related;
mod samples;
mod successors;
#[cfg(test)]
mod tests;
mod theorems;

use std::path::Path;

use treecut::formats::{probe_output, write_file, write_native};

use crate::error::Error;
use crate::folder::CLAIMS;
use crate::parallel;
use crate::record::{Claim, Verdict, tables};
use lab::{Lab, Methods, Observation, Stop};

/// In the order of the paper, and then those of its successors.
const STATEMENTS: &[Statement] = &[
    examples::THREE_LEAVES,
    theorems::THEOREM_1_1,
    related::MULTIWAY_CUT,
    related::REGION_GROWING,
    examples::FIGURE_1,
    theorems::ENUMERATION,
    reductions::PROPOSITION_3_1,
    reductions::PROPOSITION_4_1,
    reductions::PROPOSITION_4_2,
    reductions::PROPOSITION_4_3,
    theorems::THEOREM_4_1,
    reductions::PROPOSITION_4_4,
    hardness::LEMMA_4_3,
    hardness::L_REDUCTION,
    passes::CLAIM_5_1,
    passes::CLAIM_5_2,
    passes::CLAIM_5_3,
    passes::CLAIM_5_4,
    passes::LEMMA_5_1,
    grids::PROPOSITION_6_1,
    grids::SECTION_6_MULTICUT,
    theorems::THEOREM_7_1,
    successors::PENALTIES,
    successors::LIMITS,
    successors::LP_ROUNDING,
    successors::LAGRANGIAN,
    successors::COLOURING,
];

struct Statement {
    name: &'static str,
    text: &'static str,
    test: fn(&mut Lab) -> Observation,
}

/// Tests every statement. Into `out` go `claims.csv` and, for each failure, `CLAIM.mc`.
///
/// # Errors
///
/// If those files cannot be written. A statement that fails is a [`Verdict`], not an error.
pub fn claims(out: Option<&Path>) -> Result<Vec<Claim>, Error> {
    if let Some(out) = out {
        std::fs::create_dir_all(out).map_err(|error| Error::at(out, error))?;
        probe_output(out.join(CLAIMS))?;
    }
    let claims: Vec<Claim> = parallel::map(STATEMENTS, |statement| statement.judge(Methods::OURS));
    if let Some(out) = out {
        tables::write(&out.join(CLAIMS), &claims)?;
        for (name, instance) in
            claims.iter().filter_map(|c| Some((&c.name, c.counterexample.as_ref()?)))
        {
            write_file(out.join(format!("{name}.mc")), |file| write_native(instance, file))?;
        }
    }
    Ok(claims)
}

impl Statement {
    fn judge(&self, methods: Methods) -> Claim {
        let mut lab = Lab::new(methods);
        let (verdict, observed) = match (self.test)(&mut lab) {
            Ok(observed) => (Verdict::Holds, observed),
            Err(Stop::Differs(observed)) => (Verdict::Differs, observed),
            Err(Stop::Fails(observed)) => (Verdict::Fails, observed),
        };
        Claim {
            name: self.name.to_owned(),
            statement: self.text.to_owned(),
            instances: lab.examined,
            observed,
            verdict,
            largest: Some(lab.largest),
            counterexample: lab.subject.filter(|_| verdict == Verdict::Fails),
        }
    }
}
