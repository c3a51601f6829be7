//! `treecut verify`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut::formats::{SolutionError, Source, read_solution_and_ignored_keys};
use treecut::{Proven, Solution, Violation, check};

use super::Verdict;
use crate::instance_file::InstanceFile;
use crate::output::{complain, print, quality};

const STRICT: &str = "Exit with 1 also if the solution does not prove a bound or `optimal` that it \
    states, or has an unknown key; and with 2 if the instance may have been misread";

/// Check anyone's solution, in exact arithmetic
#[derive(Args)]
#[command(
    mut_arg("strict", |flag| flag.help(STRICT).help_heading(None)),
    after_help = "Example:
  treecut solve tree.mc --json | treecut verify tree.mc -"
)]
pub struct Verify {
    #[command(flatten)]
    input: InstanceFile,
    /// The solution, as JSON; - is standard input
    solution: PathBuf,
}

impl Verify {
    pub fn run(self) -> Result<Verdict> {
        let instance = self.input.read()?.value;
        let source = Source::open(&self.solution)?;
        let (solution, ignored) = match read_solution_and_ignored_keys(&instance, &source) {
            Ok(read) => read,
            Err(SolutionError::Invalid(violation)) => return Ok(refuse(&violation)),
            Err(error) => return Err(error.into()),
        };
        for key in &ignored {
            let key = key.escape_debug();
            complain(
                "note",
                format_args!("the key `{key}` means nothing in a solution, and is not checked"),
            );
        }
        let parts = match check(&instance, &solution) {
            Ok(proven) => parts(&solution, proven),
            Err(violation) => return Ok(refuse(&violation)),
        };
        let doubt = if parts.iter().any(|part| part.unconfirmed.is_some()) {
            Some("a stated bound is not confirmed")
        } else {
            (!ignored.is_empty()).then_some("the file has unknown keys")
        };
        let lines = describe(&solution, &parts);
        if let Some(doubt) = doubt.filter(|_| self.input.doubts().strict) {
            _ = print(format_args!("refused by --strict: {doubt}{lines}"));
            return Ok(Verdict::No);
        }
        print(format_args!("valid{lines}"))?;
        Ok(Verdict::Yes)
    }
}

/// The exit code must say no even if nobody reads the reason.
fn refuse(violation: &Violation) -> Verdict {
    _ = print(format_args!("invalid: {violation}"));
    Verdict::No
}

/// A cut or a flow, with what the file proves of it and what it only states.
struct Part {
    title: &'static str,
    value: u64,
    side: &'static str,
    proven: Option<u64>,
    unconfirmed: Option<u64>,
}

fn parts(solution: &Solution, proven: Proven) -> Vec<Part> {
    let (below, above) = (proven.cut_lower_bound(), proven.flow_upper_bound());
    let cut = solution.multicut().map(|cut| Part {
        title: "multicut    weight",
        value: cut.weight(),
        side: "at least",
        proven: Some(below),
        unconfirmed: Some(cut.lower_bound()).filter(|&stated| stated > below),
    });
    let flow = solution.flow().map(|flow| Part {
        title: "flow        value",
        value: flow.value(),
        side: "at most",
        proven: above,
        unconfirmed: flow.upper_bound().filter(|&stated| above.is_none_or(|above| stated < above)),
    });
    cut.into_iter().chain(flow).collect()
}

fn describe(solution: &Solution, parts: &[Part]) -> String {
    let mut lines = String::new();
    for Part { title, value, side, proven, unconfirmed } in parts {
        let proof = match proven {
            Some(bound) if bound == value => "proven optimal".to_owned(),
            Some(bound) => format!("the optimum is proven to be {side} {bound}"),
            None => "no bound is proven".to_owned(),
        };
        lines += &format!("\n{title} {value}; {proof}");
        if let Some(bound) = unconfirmed {
            lines +=
                &format!("; the stated bound {bound} is not confirmed by anything in the file");
        }
    }
    if let Some(lp) = solution.fractional() {
        let quality = quality(lp.status(), "at most", lp.upper_bound());
        lines += &format!("\nfractional  value {} ({quality})", lp.value());
    }
    lines
}
