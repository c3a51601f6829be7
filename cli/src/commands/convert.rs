//! `treecut convert`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use clap::builder::PossibleValuesParser;
use treecut::formats::{
    LinearProgram, Separator, write_edge_table, write_graphml, write_native, write_newick,
    write_opb, write_pair_table,
};
use treecut::{EdgeId, Instance, Problem};

use super::Verdict;
use crate::arguments::choice;
use crate::instance_file::InstanceFile;
use crate::output::{Destination, NEWICK, all_written, complain, counted};

/// Write an instance in another format, or as a model for other solvers
#[derive(Args)]
#[command(after_help = "Examples:
  treecut convert links.csv --pairs pairs.csv -o network.mc
  treecut convert network.mc -o links.csv --pairs-out pairs.csv
  treecut convert network.mc --problem flow -o flow.mps")]
pub struct Convert {
    /// The format to write [default: the one that -o's extension names, or native]
    #[arg(long, value_name = "FORMAT", value_parser = PossibleValuesParser::new(TARGETS.iter().map(|target| target.name)))]
    to: Option<String>,
    /// Write the pairs to this table too; edge tables and Newick cannot hold them
    #[arg(long, value_name = "FILE")]
    pairs_out: Option<PathBuf>,
    /// For lp and mps: the program to write [default: multicut, or flow for limits and profits]
    #[arg(long, value_parser = choice(&[Problem::Multicut, Problem::Flow], Problem::name))]
    problem: Option<Problem>,
    /// For lp and mps: let every variable be fractional
    #[arg(long)]
    relax: bool,
    /// For lp and mps: write a flow model as the minimum of the negated flow, which CBC and GLPK need
    #[arg(long)]
    minimize: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: InstanceFile,
}

/// A format that can be written.
pub(super) struct Target {
    name: &'static str,
    extensions: &'static [&'static str],
    holds_pairs: bool,
    write: Writer,
}

impl Target {
    /// The format that the extension names, or the native one if it names none.
    pub(super) fn of(destination: &Destination) -> Result<&'static Self> {
        if let Some(target) = destination.path().and_then(by_extension) {
            return Ok(target);
        }
        destination.refuse_formats(&format!("use {}", known_extensions()))?;
        Ok(&TARGETS[0])
    }

    /// Writes the instance, or the model of its problem.
    pub(super) fn write(&self, instance: &Instance, out: &mut dyn Write) -> io::Result<()> {
        match self.write {
            Writer::Instance(write) => write(instance, out),
            Writer::Program(write) => write(
                &LinearProgram::new(instance, default_problem(instance))
                    .map_err(io::Error::other)?,
                out,
            ),
        }
    }

    /// Says what the written file lacks, and how to read it back.
    pub(super) fn advise(&self, instance: &Instance, pairs_out: Option<&Path>) {
        if !self.holds_pairs && pairs_out.is_none() && !instance.pairs().is_empty() {
            let (name, pairs) = (self.name, counted(instance.pairs().len(), "pair"));
            complain(
                "warning",
                format_args!("{name} cannot hold the {pairs}; add --pairs-out FILE to keep them"),
            );
        }
        if self.name == "newick"
            && (0..instance.edges().len())
                .any(|it| instance.real_capacity(EdgeId::new(it)) != 1.into())
        {
            complain("note", "the capacities are branch lengths; read them with --capacity length");
        }
    }
}

enum Writer {
    Instance(fn(&Instance, &mut dyn Write) -> io::Result<()>),
    Program(fn(&LinearProgram, &mut dyn Write) -> io::Result<()>),
}

const TARGETS: &[Target] = &[
    Target {
        name: "native",
        extensions: &["mc"],
        holds_pairs: true,
        write: Writer::Instance(|instance, out| write_native(instance, out)),
    },
    Target {
        name: "csv",
        extensions: &["csv"],
        holds_pairs: false,
        write: Writer::Instance(|instance, out| write_edge_table(instance, Separator::Comma, out)),
    },
    Target {
        name: "tsv",
        extensions: &["tsv", "tab"],
        holds_pairs: false,
        write: Writer::Instance(|instance, out| write_edge_table(instance, Separator::Tab, out)),
    },
    Target {
        name: "graphml",
        extensions: &["graphml", "xml"],
        holds_pairs: true,
        write: Writer::Instance(|instance, out| write_graphml(instance, out)),
    },
    Target {
        name: "newick",
        extensions: NEWICK,
        holds_pairs: false,
        write: Writer::Instance(|instance, out| write_newick(instance, out)),
    },
    Target {
        name: "lp",
        extensions: &["lp"],
        holds_pairs: true,
        write: Writer::Program(|program, out| program.write_lp(out)),
    },
    Target {
        name: "mps",
        extensions: &["mps"],
        holds_pairs: true,
        write: Writer::Program(|program, out| program.write_mps(out)),
    },
    Target {
        name: "opb",
        extensions: &["opb"],
        holds_pairs: true,
        write: Writer::Instance(|instance, out| write_opb(instance, out)),
    },
];

impl Convert {
    pub fn run(mut self) -> Result<Verdict> {
        self.input.read_for(self.problem);
        let target = self.target()?;
        self.destination.ensure_writable(self.input.paths(), [self.pairs_out.as_deref()])?;
        let is_program = matches!(target.write, Writer::Program(_));
        // An OPB model is always the multicut's, so saying that does no harm.
        let problem = self.problem.filter(|&it| target.name != "opb" || it != Problem::Multicut);
        ensure!(
            is_program || !(self.relax || self.minimize || problem.is_some()),
            "--minimize, --problem and --relax are for a model file in LP or MPS format\n  write .lp or .mps, or leave them out"
        );
        let instance = self.input.read()?.value;
        let written = self.destination.write(|out| match target.write {
            Writer::Instance(write) => write(&instance, out),
            Writer::Program(write) => write(&self.program(&instance)?, out),
        });
        add_pairs(written, &instance, self.pairs_out.as_deref())?;
        target.advise(&instance, self.pairs_out.as_deref());
        let is_flow = self.problem.unwrap_or(default_problem(&instance)) == Problem::Flow;
        if target.name == "mps" && is_flow && !self.minimize {
            complain(
                "note",
                "CBC ignores this file's OBJSENSE and reports 0, and GLPK refuses it; for those two, add --minimize",
            );
        }
        Ok(Verdict::Yes)
    }

    fn program(&self, instance: &Instance) -> io::Result<LinearProgram> {
        let program =
            LinearProgram::new(instance, self.problem.unwrap_or(default_problem(instance)))
                .map_err(|error| {
                    let is_too_large = instance
                        .edges()
                        .iter()
                        .any(|edge| edge.capacity() > 1 << f64::MANTISSA_DIGITS);
                    io::Error::other(format!(
                        "{error}{}",
                        if is_too_large { " with --scale" } else { "" }
                    ))
                })?;
        let program = if self.relax { program.relaxed() } else { program };
        Ok(if self.minimize { program.minimizing() } else { program })
    }

    fn target(&self) -> Result<&'static Target> {
        match (&self.to, self.destination.file_path()) {
            (None, Some(path)) => by_extension(path).with_context(|| {
                let (path, known) = (path.display(), known_extensions());
                format!("the extension of {path} names no format\n  use {known}, or give --to")
            }),
            (to, _) => {
                let named = TARGETS.iter().find(|target| Some(target.name) == to.as_deref());
                Ok(named.unwrap_or(&TARGETS[0]))
            }
        }
    }
}

fn default_problem(instance: &Instance) -> Problem {
    if instance.poses() == Problem::Flow { Problem::Flow } else { Problem::Multicut }
}

fn known_extensions() -> String {
    Vec::from_iter(TARGETS.iter().map(|target| format!(".{}", target.extensions[0]))).join(", ")
}

fn by_extension(path: &Path) -> Option<&'static Target> {
    let extension = path.extension()?.to_str()?.to_lowercase();
    TARGETS.iter().find(|target| target.extensions.contains(&extension.as_str()))
}

/// Writes the table of `--pairs-out` after the instance, unless the instance's format refused it.
pub(super) fn add_pairs(
    written: io::Result<()>,
    instance: &Instance,
    path: Option<&Path>,
) -> io::Result<()> {
    use io::ErrorKind::{InvalidData, InvalidInput, Other};
    let is_refused = written
        .as_ref()
        .is_err_and(|error| matches!(error.kind(), InvalidData | InvalidInput | Other));
    let Some(path) = path.filter(|_| !is_refused) else { return written };
    let has_tabs = by_extension(path).is_some_and(|target| target.name == "tsv");
    let separator = if has_tabs { Separator::Tab } else { Separator::Comma };
    let pairs = Destination::file(path).write(|out| write_pair_table(instance, separator, out));
    all_written([written, pairs])
}
