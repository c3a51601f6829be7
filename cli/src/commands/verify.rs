//! `treecut verify`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut::formats::{SolutionError, Source, read_solution};
use treecut::{Proven, Solution, check};

use super::Verdict;
use crate::arguments::InstanceFile;
use crate::output::{print, quality};

/// Check anyone's solution, in exact arithmetic
#[derive(Args)]
#[command(after_help = "Example:
  treecut solve tree.mc --json | treecut verify tree.mc -")]
pub struct Verify {
    #[command(flatten)]
    input: InstanceFile,
    /// The solution, as JSON; - is standard input
    solution: PathBuf,
}

impl Verify {
    pub fn run(self) -> Result<Verdict> {
        let instance = self.input.read()?.value;
        let read = read_solution(&instance, &Source::open(&self.solution)?);
        let checked = match read {
            Ok(solution) => check(&instance, &solution).map(|proven| describe(&solution, proven)),
            Err(SolutionError::Invalid(violation)) => Err(violation),
            Err(error) => return Err(error.into()),
        };
        match &checked {
            Ok(description) => print(format_args!("valid{description}"))?,
            // The exit code must say no even if nobody reads the reason.
            Err(violation) => _ = print(format_args!("invalid: {violation}")),
        }
        Ok(Verdict::of(checked.is_ok()))
    }
}

fn describe(solution: &Solution, proven: Proven) -> String {
    let mut lines = String::new();
    let mut part =
        |title: &str, value: u64, side: &str, proof: Option<u64>, unproven: Option<u64>| {
            let proof = match proof {
                Some(bound) if bound == value => "proven optimal".to_owned(),
                Some(bound) => format!("the optimum is proven to be {side} {bound}"),
                None => "no bound is proven".to_owned(),
            };
            lines += &format!("\n{title} {value}; {proof}");
            if let Some(bound) = unproven {
                lines +=
                    &format!("; the stated bound {bound} is not confirmed by anything in the file");
            }
        };
    if let Some(cut) = solution.multicut() {
        let (proof, stated) = (proven.cut_lower_bound(), cut.lower_bound());
        part(
            "multicut    weight",
            cut.weight(),
            "at least",
            Some(proof),
            (stated > proof).then_some(stated),
        );
    }
    if let Some(flow) = solution.flow() {
        let proof = proven.flow_upper_bound();
        let unproven =
            flow.upper_bound().filter(|&stated| proof.is_none_or(|proof| stated < proof));
        part("flow        value", flow.value(), "at most", proof, unproven);
    }
    if let Some(lp) = solution.fractional() {
        lines += &format!(
            "\nfractional  value {} ({})",
            lp.value(),
            quality(lp.status(), "at most", lp.upper_bound())
        );
    }
    lines
}
