//! `treecut solve`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use clap::Args;
use treecut::formats::{Loaded, Source, read_solution, write_solution};
use treecut::{
    Cycle, Instance, Options, Output, Problem, Setting, Solution, SolveError, VertexId, solve,
};

use super::Verdict;
use super::answer_tables::AnswerTables;
use crate::advice::on_command_line;
use crate::arguments::{InstanceFile, SolverFlags, choice, note_unused};
use crate::output::{
    Destination, Presentation, abridged, counted, ensure_distinct, note_all, quality,
};

/// Solve one instance, check the answer, and print a summary or JSON
#[derive(Args)]
#[command(after_help = "Examples:
  treecut solve tree.mc
  treecut solve links.csv --pairs pairs.csv --cut-csv cut.csv
  treecut solve tree.mc --algorithm exact --time-limit 10 --json -o solution.json")]
pub struct Solve {
    /// The parts to compute
    #[arg(long, default_value_t, value_parser = choice(Problem::ALL, Problem::name))]
    problem: Problem,
    /// The vertex at which to root the tree [default: the first]
    #[arg(long, value_name = "VERTEX")]
    root: Option<String>,
    /// Start anytime, exact or ilp from this solution, as JSON; the answer is then no worse
    #[arg(long, value_name = "SOLUTION")]
    initial: Option<PathBuf>,
    /// Write a VeriPB proof of the multicut's bound and weight, for the model of `convert --to opb`
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    answer: Presentation,
    #[command(flatten)]
    tables: AnswerTables,
    #[command(flatten)]
    input: InstanceFile,
    #[command(flatten)]
    solver: SolverFlags,
}

impl Solve {
    pub fn run(self) -> Result<Verdict> {
        let mut options = self.solver.options()?;
        options.problem = self.problem;
        note_unused(
            options.algorithm,
            &[
                (self.root.is_some(), Setting::Root, "--root"),
                (self.initial.is_some(), Setting::Initial, "--initial"),
            ],
        );
        self.tables.ensure_computed(&options)?;
        options.proof = self.proof.is_some();
        ensure!(
            !options.proof
                || options.algorithm.heeds(Setting::Proof) && options.problem.has_multicut(),
            "--proof needs a multicut from exact or anytime\n  use --algorithm exact, without --problem flow"
        );
        ensure_distinct(
            self.input.paths(),
            self.tables
                .paths()
                .into_iter()
                .chain([self.answer.destination.path(), self.proof.as_deref()]),
        )?;
        let loaded = self.input.read()?;
        let instance = &loaded.value;
        if let Some(name) = &self.root {
            options.root = vertex_named(&loaded, name, "--root")?;
        }
        if let Some(path) = &self.initial {
            options.initial = Some(read_solution(instance, &Source::open(path)?)?);
        }
        let solution = solve_file(&loaded, &self.input, &options)?;
        self.tables.write(instance, &solution)?;
        if let Some((path, proof)) = self.proof.as_deref().zip(solution.proof()) {
            Destination::file(path).write(|out| out.write_all(proof.as_bytes()))?;
        }
        self.answer.destination.write(|out| match self.answer.is_json() {
            true => write_solution(instance, &solution, out),
            false => summarise(instance, &solution, out),
        })?;
        Ok(Verdict::Yes)
    }
}

pub fn vertex_named(loaded: &Loaded<Instance>, name: &str, flag: &str) -> Result<VertexId> {
    loaded.find_vertex_worded(name, on_command_line).map_err(|error| anyhow!("{flag}: {error}"))
}

/// Solves and prints the solver's notes. A cycle is reported with its place in the file.
pub fn solve_file(
    loaded: &Loaded<Instance>,
    input: &InstanceFile,
    options: &Options,
) -> Result<Solution> {
    let solution = solve(&loaded.value, options).map_err(|error| match &error {
        SolveError::NotATree { cycle, .. } => {
            anyhow!("{}: {error}, or use --algorithm ilp", place_of(cycle, loaded, input))
        }
        SolveError::Unsupported(_)
            if options.algorithm.gives(Output::Multicut) || options.problem.has_flow() =>
        {
            anyhow!("{error}\n  choose the algorithm with --algorithm")
        }
        SolveError::Unsupported(_) => anyhow!("{error}\n  choose with --problem and --algorithm"),
        SolveError::Timeout => anyhow!("{error}\n  choose with --time-limit and --start"),
        _ => error.into(),
    })?;
    note_all(solution.notes());
    Ok(solution)
}

/// The file and the line of the edge that closes the cycle.
pub fn place_of(cycle: &Cycle, loaded: &Loaded<Instance>, input: &InstanceFile) -> String {
    let line = loaded.line_of(cycle.closing_edge()).map(|line| format!(", line {line}"));
    format!("{}{}", input.file.display(), line.unwrap_or_default())
}

fn summarise(instance: &Instance, solution: &Solution, out: &mut dyn Write) -> io::Result<()> {
    let (edges, pairs) = (instance.edges(), instance.pairs());
    let between = |[u, v]: [VertexId; 2]| format!("{} – {}", instance.name(u), instance.name(v));
    let sizes = [
        counted(instance.vertex_count(), "vertex"),
        counted(edges.len(), "edge"),
        counted(pairs.len(), "pair"),
    ];
    let unit = !edges.is_empty() && edges.iter().all(|edge| edge.capacity() == 1);
    writeln!(
        out,
        "instance    {}{}",
        sizes.join(", "),
        if unit { "; every capacity is 1" } else { "" }
    )?;
    if let Some(cut) = solution.multicut() {
        writeln!(
            out,
            "multicut    weight {} ({})",
            cut.weight(),
            quality(cut.status(), "at least", Some(cut.lower_bound()))
        )?;
        writeln!(
            out,
            "  edges     {}",
            abridged(cut.edges().iter().map(|edge| between(edges[edge.index()].ends())))
        )?;
    }
    if let Some(flow) = solution.flow() {
        writeln!(
            out,
            "flow        value {} ({})",
            flow.value(),
            quality(flow.status(), "at most", flow.upper_bound())
        )?;
        let routes = flow
            .routes()
            .iter()
            .map(|route| format!("{} ({})", between(pairs[route.pair().index()]), route.amount()));
        writeln!(out, "  routes    {}", abridged(routes))?;
    }
    if let Some(lp) = solution.fractional() {
        let short = |value: f64| if value < 1e9 { (value * 1e6).round() / 1e6 } else { value };
        writeln!(
            out,
            "fractional  value {} ({})",
            short(lp.value()),
            quality(lp.status(), "at most", lp.upper_bound().map(short))
        )?;
    }
    writeln!(out, "checked     {} took {:.6} s", solution.algorithm(), solution.seconds())
}
