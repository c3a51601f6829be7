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
mod theorems;

use std::path::Path;

use rayon::prelude::*;
use treecut::formats::{write_file, write_native};
use treecut::solve;

use crate::error::Error;
use crate::folder::{CLAIMS, tables};
use crate::record::{Claim, Verdict};
use lab::{Lab, Observation, Solver, Stop};

/// In the order of the paper.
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
    let claims: Vec<Claim> =
        STATEMENTS.par_iter().map(|statement| statement.judge(&solve)).collect();
    if let Some(out) = out {
        std::fs::create_dir_all(out).map_err(|error| Error::at(out, error))?;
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
    fn judge(&self, solver: &Solver) -> Claim {
        let mut lab = Lab::new(solver);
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
            counterexample: lab.subject.filter(|_| verdict == Verdict::Fails),
        }
    }
}

#[cfg(test)]
mod tests {
    use treecut::{Algorithm, EdgeId, Instance, Multicut, Options};

    use super::*;

    #[test]
    fn a_solver_that_misses_the_optimum_makes_claims_fail() {
        let greedy = |instance: &Instance, options: &Options| match options.algorithm {
            Algorithm::Matching => solve(instance, &Options::default()),
            _ => solve(instance, options),
        };
        for statement in
            [theorems::THEOREM_4_1, reductions::PROPOSITION_4_1, reductions::PROPOSITION_4_3]
        {
            let claim = statement.judge(&greedy);
            assert_eq!(claim.verdict, Verdict::Fails, "{claim:?}");
            let (shown, exact) = (claim.counterexample.unwrap(), Options::new(Algorithm::Matching));
            let [broken, right] =
                [greedy(&shown, &exact), solve(&shown, &exact)].map(Result::unwrap);
            assert!(broken.flow().unwrap().value() < right.flow().unwrap().value());
        }
    }

    #[test]
    fn a_solver_that_cuts_every_edge_makes_claims_fail() {
        let wasteful = |instance: &Instance, options: &Options| {
            let all = Multicut::new(instance, (0..instance.edges().len()).map(EdgeId::new));
            let answer = solve(instance, options)?;
            Ok(if options.algorithm == Algorithm::PrimalDual {
                answer.with_multicut(all)
            } else {
                answer
            })
        };
        for statement in [theorems::THEOREM_1_1, passes::LEMMA_5_1, theorems::THEOREM_7_1] {
            assert_eq!(statement.judge(&wasteful).verdict, Verdict::Fails, "{}", statement.name);
        }
    }
}
