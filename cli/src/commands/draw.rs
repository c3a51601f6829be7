//! `treecut draw`

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::{Args, ValueEnum};
use treecut::formats::{Loaded, SolutionError, Source, read_solution};
use treecut::{Algorithm, Instance, Problem, Solution, SolveError, TreeInstance};

use super::Verdict;
use super::solve::{place_of, solve_file, vertex_named};
use crate::arguments::{SolverFlags, choice};
use crate::instance_file::InstanceFile;
use crate::output::{Destination, complain, note_all};
use treecut_draw::{DrawError, Focus, Picture, PictureOptions, Trust};

/// Draw an instance with its cut and its flow, or step through the algorithm
#[derive(Args)]
#[command(after_help = "Examples:
  treecut draw tree.mc -o tree.svg
  treecut draw tree.mc solution.json -o tree.dot
  treecut draw tree.mc --steps -o steps.html")]
pub struct Draw {
    /// The parts to draw
    #[arg(long, default_value_t, value_parser = choice(Problem::ALL, Problem::name))]
    problem: Problem,
    /// The vertex at which to root the tree [default: the first]
    #[arg(long, value_name = "VERTEX")]
    root: Option<String>,
    /// Draw the vertices nearest to this one, without changing the solution
    #[arg(long, value_name = "VERTEX")]
    around: Option<String>,
    /// Write an HTML page that steps through both passes of primal-dual
    #[arg(long, conflicts_with = "to")]
    steps: bool,
    /// The format to write [default: by the extension of --output, or svg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: InstanceFile,
    /// A solution to check and draw, as JSON [default: solve the instance]
    #[arg(conflicts_with = "algorithm")]
    solution: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Svg,
    Dot,
    #[value(skip)]
    Steps,
}

impl Draw {
    pub fn run(mut self) -> Result<Verdict> {
        let format = self.format()?;
        self.input.read_for(
            Some(self.problem).filter(|&it| it == Problem::Flow || format == Format::Steps),
        );
        self.destination.ensure_writable(self.input.paths().chain(self.solution.as_deref()), [])?;
        let loaded = self.input.read()?;
        let instance = &loaded.value;
        let needs_default = self.solution.is_none() && self.solver.algorithm.is_none();
        let has_cycle = needs_default && TreeInstance::new(instance).is_err();
        let mut options = self.solver.options_or(if has_cycle {
            Algorithm::Saturate
        } else {
            Algorithm::default_for(instance)
        })?;
        options.problem = self.problem;
        if let Some(name) = &self.root {
            options.root = vertex_named(&loaded, name, "--root")?;
        }
        let mut view = PictureOptions::default();
        view.name = self.file_name();
        view.problem = self.problem;
        view.groups = loaded.groups().to_vec();
        view.focus = match &self.around {
            Some(name) => Focus::Around(vertex_named(&loaded, name, "--around")?),
            None => Focus::Root(options.root),
        };
        if format == Format::Steps {
            self.ensure_tree(&loaded)?;
        }
        let solution = match &self.solution {
            Some(path) => read(instance, path)?,
            None => {
                view.trust = Trust::Solver;
                if has_cycle {
                    complain(
                        "note",
                        "the graph has a cycle, so it is solved by saturate, which has no guarantee; --algorithm exact finds the minimum multicut",
                    );
                }
                solve_file(&loaded, &self.input, &options)?
            }
        };
        let picture = Picture::new(instance, &solution, &view).map_err(advised)?;
        note_all(&picture.omissions());
        let text = match format {
            Format::Svg => picture.svg(),
            Format::Dot => picture.dot(),
            Format::Steps => picture.steps()?,
        };
        self.destination.write(|out| out.write_all(text.as_bytes()))?;
        Ok(Verdict::Yes)
    }

    fn format(&self) -> Result<Format> {
        let extension = self.destination.path().and_then(Path::extension);
        let extension = extension.map(|extension| extension.to_string_lossy().to_lowercase());
        let format = match (self.to, extension.as_deref()) {
            (Some(format), _) => format,
            (_, Some("svg" | "dot" | "gv")) if self.steps => {
                bail!("--steps writes an HTML page\n  give the output file the extension .html")
            }
            _ if self.steps => Format::Steps,
            (_, Some("html" | "htm")) => Format::Steps,
            (_, Some("dot" | "gv")) => Format::Dot,
            (_, Some("svg") | None) => Format::Svg,
            (_, Some(other)) => bail!(
                "draw cannot write .{other} files\n  use .svg, .dot, .gv or .html, or name a format with --to"
            ),
        };
        let obstacles = [
            (self.solution.is_some(), "the solution file"),
            (self.solver.algorithm.is_some_and(|it| it != Algorithm::PrimalDual), "--algorithm"),
            (self.problem != Problem::Both, "--problem"),
            (self.around.is_some(), "--around"),
        ];
        match obstacles.into_iter().find(|&(given, _)| given && format == Format::Steps) {
            Some((_, obstacle)) => {
                bail!("the steps are those of a whole run of primal-dual\n  leave out {obstacle}")
            }
            None => Ok(format),
        }
    }

    /// Standard input has none.
    fn file_name(&self) -> String {
        let name = self.input.path().file_name().filter(|name| *name != "-");
        name.unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Refuses a cycle before any time goes into solving.
    fn ensure_tree(&self, loaded: &Loaded<Instance>) -> Result<()> {
        if let Err(cycle) = TreeInstance::new(&loaded.value) {
            let place = place_of(&cycle, loaded, self.input.path());
            bail!("{place}: {}", DrawError::NotATree(cycle));
        }
        Ok(())
    }
}

fn read(instance: &Instance, path: &Path) -> Result<Solution> {
    read_solution(instance, &Source::open(path)?).map_err(|error| match error {
        SolutionError::Invalid(violation) => SolveError::Invalid(violation).into(),
        error => anyhow::Error::from(error),
    })
}

fn advised(error: DrawError) -> anyhow::Error {
    match error {
        DrawError::Invalid(violation) => SolveError::Invalid(violation).into(),
        DrawError::NothingToDraw(_) => anyhow!("{error}\n  leave out --problem"),
        _ => error.into(),
    }
}
