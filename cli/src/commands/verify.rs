//! `treecut verify`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut::formats::{SolutionError, Source, read_solution_and_ignored_keys};
use treecut::{Amount, Instance, Problem, Proven, Solution, Violation, check};

use super::{Verdict, summary};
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
            Ok(proven) => parts(&instance, &solution, proven),
            Err(violation) => return Ok(refuse(&violation)),
        };
        let doubt = if parts.iter().any(|part| part.unconfirmed.is_some()) {
            Some("a stated bound is not confirmed")
        } else {
            (!ignored.is_empty()).then_some("the file has unknown keys")
        };
        let lines = describe(&instance, &solution, &parts);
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
    value: Amount,
    side: &'static str,
    proven: Option<Amount>,
    unconfirmed: Option<Amount>,
}

fn parts(instance: &Instance, solution: &Solution, proven: Proven) -> Vec<Part> {
    let (below, above) = (proven.cut_lower_bound(), proven.flow_upper_bound());
    let [of_cut, of_flow] =
        [Problem::Multicut, Problem::Flow].map(|it| move |units| instance.amount(it, units));
    let cut = solution.multicut().map(|cut| Part {
        title: summary::title(instance, Problem::Multicut),
        value: of_cut(cut.cost()),
        side: "at least",
        proven: Some(of_cut(below)),
        unconfirmed: Some(cut.lower_bound()).filter(|&stated| stated > below).map(of_cut),
    });
    let flow = solution.flow().map(|flow| Part {
        title: summary::title(instance, Problem::Flow),
        value: of_flow(flow.profit()),
        side: "at most",
        proven: above.map(of_flow),
        unconfirmed: flow
            .upper_bound()
            .filter(|&stated| above.is_none_or(|above| stated < above))
            .map(of_flow),
    });
    cut.into_iter().chain(flow).collect()
}

fn describe(instance: &Instance, solution: &Solution, parts: &[Part]) -> String {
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
        let quality =
            quality(lp.status(), "at most", lp.upper_bound().map(|it| instance.real_amount(it)));
        lines += &format!("\nfractional  value {} ({quality})", instance.real_amount(lp.value()));
    }
    lines
}
