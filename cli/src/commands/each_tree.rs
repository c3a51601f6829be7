//! The answers of `solve --tree all`.

use std::io::{self, Write};

use treecut::formats::write_solution;
use treecut::{Instance, Options, Solution, Status};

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
    let cuts = solutions().filter_map(Solution::multicut).map(|it| (it.weight(), it.status()));
    write_total("multicut    weight", cuts.collect(), out)?;
    let flows = solutions().filter_map(Solution::flow).map(|it| (it.value(), it.status()));
    write_total("flow        value", flows.collect(), out)?;
    if let values @ [_, ..] = &Vec::from_iter(solutions().filter_map(Solution::fractional))[..] {
        let sum = values.iter().map(|fractional| fractional.value()).sum();
        writeln!(out, "fractional  value {} in all", summary::rounded(sum))?;
    }
    let seconds: f64 = solutions().map(Solution::seconds).sum();
    writeln!(out, "checked     {} took {seconds:.6} s in all", options.algorithm)?;
    statistics::write_table(solutions(), out)?;
    summary::on_gap(solutions().any(summary::has_gap), options.algorithm, out)
}

fn write_total(title: &str, parts: Vec<(u64, Status)>, out: &mut dyn Write) -> io::Result<()> {
    let sum: u128 = parts.iter().map(|&(value, _)| u128::from(value)).sum();
    let optimal = parts.iter().filter(|&&(_, status)| status == Status::Optimal).count();
    match parts.len() {
        0 => Ok(()),
        all => {
            writeln!(out, "{title} {sum} in all (optimal in {optimal} of {})", counted(all, "tree"))
        }
    }
}
