//! The answers of `solve --tree all`.

use std::io::{self, Write};

use treecut::formats::write_solution;
use treecut::{Amount, Fractional, Instance, Options, Problem, Solution, Status};

use super::{statistics, summary};
use crate::output::counted;

/// A list with an object for each tree, which has its number as `tree` and its `solution`.
pub fn write_json(answers: &[(&Instance, &Solution)], out: &mut dyn Write) -> io::Result<()> {
    for (&(instance, solution), number) in answers.iter().zip(1..) {
        write!(
            out,
            "{}{{\"tree\": {number}, \"solution\": ",
            if number == 1 { "[" } else { ",\n" }
        )?;
        write_solution(instance, solution, &mut *out)?;
        write!(out, "}}")?;
    }
    writeln!(out, "]")
}

/// The totals, and on how many trees each part is optimal.
pub fn summarise(
    answers: &[(&Instance, &Solution)],
    options: &Options,
    out: &mut dyn Write,
) -> io::Result<()> {
    let total = |count: fn(&Instance) -> usize| answers.iter().map(|it| count(it.0)).sum();
    let (vertices, pairs) = (total(Instance::vertex_count), total(|it| it.pairs().len()));
    let sizes = [(answers.len(), "tree"), (vertices, "vertex"), (pairs, "pair")];
    let [trees, vertices, pairs] = sizes.map(|(count, noun)| counted(count, noun));
    writeln!(out, "instances   {trees}, with {vertices} and {pairs} in all")?;

    let solutions = || answers.iter().map(|&(_, solution)| solution);
    let cuts = answers
        .iter()
        .filter_map(|(tree, it)| it.multicut().map(|it| (*tree, it.cost(), it.status())));
    write_total(Problem::Multicut, cuts.collect(), out)?;
    let flows = answers
        .iter()
        .filter_map(|(tree, it)| it.flow().map(|it| (*tree, it.profit(), it.status())));
    write_total(Problem::Flow, flows.collect(), out)?;
    let bounded = |lp: &&Fractional| lp.upper_bound().is_some();
    let value = |(tree, it): &(&Instance, &Solution)| {
        Some(tree.real_amount(it.fractional().filter(bounded)?.value()))
    };
    if let Some(sum) = answers.iter().map(value).sum::<Option<f64>>() {
        writeln!(out, "fractional  value {} in all", summary::rounded(sum))?;
    }
    let seconds: f64 = solutions().map(Solution::seconds).sum();
    writeln!(out, "checked     {} took {seconds:.6} s in all", options.algorithm)?;
    statistics::write_table(solutions(), out)?;
    summary::on_gap(solutions().any(summary::has_gap), options.algorithm, out)
}

fn write_total(
    problem: Problem,
    parts: Vec<(&Instance, u64, Status)>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some(&(first, ..)) = parts.first() else { return Ok(()) };
    let amounts = parts.iter().map(|&(tree, units, _)| tree.amount(problem, units));
    let sum = match amounts.clone().map(|it| it.whole().map(u128::from)).sum::<Option<u128>>() {
        Some(whole) => whole.to_string(),
        None => summary::rounded(amounts.map(Amount::to_f64).sum()).to_string(),
    };
    let optimal = parts.iter().filter(|part| part.2 == Status::Optimal).count();
    let (title, all) = (summary::title(first, problem), counted(parts.len(), "tree"));
    writeln!(out, "{title} {sum} in all (optimal in {optimal} of {all})")
}
