//! `treecut solve`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use treecut::formats::{Loaded, Source, read_solution, write_solution};
use treecut::{
    Algorithm, Cycle, Instance, Multicut, Options, Output, PairOrder, PairTerm, Problem, RootRule,
    Setting, Solution, SolveError, VertexId, solve,
};

use super::answer_tables::{AnswerTables, Solved, ensure_named_rightly, ensure_pieces_fit};
use super::{Verdict, each_tree, statistics, summary};
use crate::advice::{command_for_exact, on_command_line};
use crate::arguments::{SolverFlags, choice, note_unused};
use crate::instance_file::{InstanceFile, Takes};
use crate::output::{Destination, Presentation, all_written, counted, note_all};

/// Solve one instance, check the answer, and print a summary or JSON
#[derive(Args)]
#[command(after_help = "Examples:
  treecut solve tree.mc
  treecut solve links.csv --pairs pairs.csv --cut-csv cut.csv
  treecut solve links.csv --pairs pairs.csv --separate 90%
  treecut solve family.nwk --group-by '^([^|]+)\\|' -a exact -o pieces.nwk
  treecut solve tree.mc --algorithm exact --time-limit 10 --json -o solution.json")]
pub struct Solve {
    /// The parts to compute [default: both, or the one that the instance asks for]
    #[arg(long, value_parser = choice(Problem::ALL, Problem::name))]
    problem: Option<Problem>,
    /// The vertex at which to root the tree [default: the first]
    #[arg(long, value_name = "VERTEX")]
    root: Option<String>,
    /// Choose the root by this rule [default: given]
    #[arg(long, value_name = "RULE", value_parser = choice(RootRule::ALL, RootRule::name))]
    root_rule: Option<RootRule>,
    /// The order of the pairs that meet at one vertex [default: input]
    #[arg(long, value_name = "ORDER", value_parser = choice(PairOrder::ALL, PairOrder::name))]
    pair_order: Option<PairOrder>,
    /// Start anytime, exact or ilp from this solution, as JSON; the answer is then no worse
    #[arg(long, value_name = "SOLUTION")]
    initial: Option<PathBuf>,
    /// Write a VeriPB proof of the multicut's bound and weight, for the model of `convert --to opb`
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// Show the work, turns, gains and time of each worker of exact or anytime
    #[arg(long)]
    stats: bool,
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
    pub fn run(mut self) -> Result<Verdict> {
        self.input.read_for(self.problem);
        let mut options = Options::new(self.input.likely_algorithm());
        options.problem = self.problem.unwrap_or_default();
        options.statistics = self.stats;
        options.root_rule = self.root_rule.unwrap_or_default();
        options.pair_order = self.pair_order.unwrap_or_default();
        let mut options = self.solver.applied_to(options)?;
        note_unused(
            &options,
            &[
                (self.root.is_some(), Setting::Root, "--root"),
                (self.root_rule.is_some(), Setting::Root, "--root-rule"),
                (self.pair_order.is_some(), Setting::PairOrder, "--pair-order"),
                (self.initial.is_some(), Setting::Initial, "--initial"),
                (self.stats, Setting::Statistics, "--stats"),
            ],
        );
        ensure_named_rightly(&self.answer)?;
        self.tables.ensure_computed(&self.answer, &options)?;
        options.proof = self.proof.is_some();
        ensure!(
            !options.proof
                || options.algorithm.heeds(Setting::Proof) && options.problem.has_multicut(),
            "--proof needs a multicut from exact or anytime\n  use --algorithm exact, without --problem flow"
        );
        // A JSON answer may take the place of the solution that it resumes from.
        let is_resumed =
            |path: &Path| self.answer.is_json() && self.answer.destination.replaces(path);
        self.answer.destination.ensure_writable(
            self.input.paths().chain(self.initial.as_deref().filter(|path| !is_resumed(path))),
            self.tables.paths().chain([self.proof.as_deref()]),
        )?;
        match self.input.has_every_tree() {
            true => self.solve_each_tree(options)?,
            false => self.solve_one(options)?,
        }
        Ok(Verdict::Yes)
    }

    fn solve_one(&self, mut options: Options) -> Result<()> {
        let takes = if self.solver.algorithm.is_none() { Takes::Forests } else { Takes::AnyGraph };
        let loaded = self.input.read_trees(takes)?.swap_remove(0);
        let instance = &loaded.value;
        self.suit(&mut options, std::slice::from_ref(&loaded))?;
        ensure_pieces_fit(&self.answer, instance)?;
        if let Some(name) = &self.root {
            options.root = vertex_named(&loaded, name, "--root")?;
        }
        if let Some(path) = &self.initial {
            options.initial = Some(read_solution(instance, &Source::open(path)?)?);
        }
        let solution = solve_file(&loaded, &self.input, &options)?;
        let solved = Solved::One(&loaded, &solution);
        let tables = self.tables.write(solved);
        self.note_wide_gap([&solution]);
        let proof = self.proof.as_deref().zip(solution.proof()).map_or(Ok(()), |(path, proof)| {
            Destination::file(path).write(|out| out.write_all(proof.as_bytes()))
        });
        let answer = self.answer.destination.write(|out| {
            if self.answer.is_json() {
                return write_solution(instance, &solution, out);
            }
            if self.answer.is_newick() {
                return solved.write_newick(out);
            }
            summary::of_instance(instance, &counted(instance.pairs().len(), "pair"), out)?;
            summary::of_solution(instance, &solution, out)?;
            statistics::write_table([&solution], out)?;
            summary::on_gap_of(instance, &solution, options.algorithm, out)
        });
        Ok(all_written([tables, proof, answer])?)
    }

    /// Limits are for each tree, so the trees take turns and each has all threads.
    fn solve_each_tree(&self, mut options: Options) -> Result<()> {
        let of_one_tree = [
            (self.root.is_some(), "--root"),
            (self.initial.is_some(), "--initial"),
            (options.proof, "--proof"),
        ];
        if let Some((_, flag)) = of_one_tree.into_iter().find(|&(is_given, _)| is_given) {
            bail!("{flag} is about one tree\n  give --tree a number, or leave out {flag}");
        }
        let trees = self.input.read_trees(Takes::AnyGraph)?;
        self.suit(&mut options, &trees)?;
        let options = &options;
        let mut solutions = Vec::with_capacity(trees.len());
        for (tree, number) in trees.iter().zip(1..) {
            let solution = solve_file(tree, &self.input, options);
            solutions.push(solution.with_context(|| format!("tree {number}"))?);
        }
        let answers = Vec::from_iter(trees.iter().map(|tree| &tree.value).zip(&solutions));
        let solved = Solved::OfEachTree(&trees, &solutions);
        let tables = self.tables.write(solved);
        self.note_wide_gap(&solutions);
        let answer = self.answer.destination.write(|out| match self.answer.is_json() {
            true => each_tree::write_json(&answers, out),
            false if self.answer.is_newick() => solved.write_newick(out),
            false => each_tree::summarise(&answers, options, out),
        });
        Ok(all_written([tables, answer])?)
    }

    /// Sets the default algorithm and the problem by what was read.
    fn suit(&self, options: &mut Options, trees: &[Loaded<Instance>]) -> Result<()> {
        let mut instances = trees.iter().map(|tree| &tree.value);
        let Some(instance) = instances.find(|it| it.poses() != Problem::Both) else {
            return Ok(());
        };
        options.algorithm = self.solver.algorithm.unwrap_or(Algorithm::default_for(instance));
        ensure!(
            self.problem != Some(Problem::Both),
            "this instance asks only for the {}\n  leave out --problem",
            instance.poses()
        );
        options.problem = self.problem.unwrap_or(instance.poses());
        let has_penalties = summary::has(instance, PairTerm::Penalty);
        let is_for_decimals =
            options.problem == Problem::Multicut && !has_penalties && instance.quota().is_none();
        if self.problem.is_none() && is_for_decimals {
            note_all(&["the capacities have decimals, so only the cut is computed; an integral flow needs --scale".to_owned()]);
        }
        self.tables.ensure_computed(&self.answer, options)
    }

    /// The summary says how to close a gap, but a user of the default algorithm may not see it.
    fn note_wide_gap<'a>(&self, solutions: impl IntoIterator<Item = &'a Solution>) {
        /// A cut that may be heavier than the optimum by this share is worth a word.
        const WIDE_GAP: f64 = 0.1;
        let cuts = solutions.into_iter().filter_map(Solution::multicut);
        let add = |(weight, bound), cut: &Multicut| {
            (weight + cut.cost() as f64, bound + cut.lower_bound() as f64)
        };
        let (weight, bound) = cuts.fold((0.0, 0.0), add);
        let is_unseen = self.solver.algorithm.is_none() && !self.answer.is_printed_summary();
        if is_unseen && weight > (1.0 + WIDE_GAP) * bound {
            let (excess, command) = (100.0 * (weight / bound - 1.0), command_for_exact());
            note_all(&[format!(
                "the cut may be {excess:.0}% above the optimum; to close the gap, run: {command}"
            )]);
        }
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
            let place = place_of(cycle, loaded, input.path());
            anyhow!("{place}: {error}, or run: {}", command_for_exact())
        }
        SolveError::Unsupported(_) if !loaded.value.is_plain() => error.into(),
        SolveError::Unsupported(_) if options.proof => anyhow!("{error}: leave out --proof"),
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
pub fn place_of(cycle: &Cycle, loaded: &Loaded<Instance>, file: &Path) -> String {
    let line = loaded.line_of(cycle.closing_edge()).map(|line| format!(", line {line}"));
    format!("{}{}", file.display(), line.unwrap_or_default())
}
