//! The instance that a command reads, and the flags that say how.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use clap::{ArgGroup, Args};
use treecut::formats::{
    EndColumns, HasHeader, InstanceFormat, Loaded, Missing, Pairing, Quota, ReadError, ReadOptions,
    Scale, Source, open_instance, pair_trees, read_trees,
};
use treecut::{Algorithm, Instance, Problem, TreeInstance};

use crate::advice::{command_with, on_command_line};
use crate::arguments::choice;
use crate::doubts::Doubts;
use crate::needed_settings::needed_settings;
use crate::output::{complain, note_all, warn_all};

/// A file with edges, and where its pairs come from.
#[derive(Args)]
pub struct InstanceFile {
    #[command(flatten)]
    pairs: PairFlags,
    #[command(flatten)]
    edges: TreeFile,
}

#[derive(Args)]
#[command(group = ArgGroup::new("table").args(["pairs", "groups"]))]
struct PairFlags {
    /// A table of source–sink pairs, in place of any in the file
    #[arg(long, value_name = "TABLE", help_heading = "Input")]
    pairs: Option<PathBuf>,
    /// A table of vertices and their groups, or of each group's vertices; every two vertices of a group are a pair
    #[arg(long, value_name = "TABLE", help_heading = "Input")]
    groups: Option<PathBuf>,
    /// Group the leaves by what this regular expression first captures in their names, or else matches
    #[arg(
        long,
        value_name = "REGEX",
        conflicts_with = "table",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    group_by: Option<String>,
    /// The columns with a pair's ends, or with the vertex and its group, by heading or by number from 1
    #[arg(long, value_name = "A,B", requires = "table", help_heading = "Input")]
    pair_columns: Option<EndColumns>,
    /// Whether the first row of the table of pairs or groups is a header
    #[arg(long, value_parser = choice(HasHeader::ALL, HasHeader::name), value_name = "ANSWER", requires = "table", help_heading = "Input")]
    pair_header: Option<HasHeader>,
    /// The workbook's sheet with the pairs or groups, by name or by number from 1
    #[arg(long, value_name = "SHEET", requires = "table", help_heading = "Input")]
    pair_sheet: Option<String>,
    /// A pair may stay connected at this price: one number, or a column of --pairs
    #[arg(
        long,
        value_name = "COLUMN|NUMBER",
        allow_negative_numbers = true,
        help_heading = "Problem"
    )]
    penalty: Option<String>,
    /// Separate at least so many pairs, such as 40 or 90%
    #[arg(long, value_name = "N|P%", help_heading = "Problem")]
    separate: Option<Quota>,
    /// The most flow that a pair may send: one number, or a column of --pairs
    #[arg(
        long,
        value_name = "COLUMN|NUMBER",
        allow_negative_numbers = true,
        help_heading = "Problem"
    )]
    limit: Option<String>,
    /// The column of --pairs with what a unit of each pair's flow earns
    #[arg(long, value_name = "COLUMN", help_heading = "Problem")]
    profit: Option<String>,
}

/// A file with edges.
#[derive(Args)]
pub struct TreeFile {
    /// The instance: a native file, an edge table, xlsx, GraphML, GML, JSON, Newick or NEXUS; - is standard input
    pub file: PathBuf,
    /// Which tree of a Newick or NEXUS file, from 1; solve also takes all [default: 1]
    #[arg(long, value_name = "N", value_parser = which_tree, help_heading = "Input")]
    tree: Option<WhichTree>,
    /// The column or attribute with the capacities; length for Newick; none makes them all 1
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    capacity: Option<String>,
    /// Multiply every capacity, penalty and limit by this, exactly, then round
    #[arg(long, value_name = "FACTOR", help_heading = "Input")]
    scale: Option<Scale>,
    #[command(flatten)]
    layout: LayoutFlags,
    /// The file's format [default: the one that the content shows]
    #[arg(long, value_parser = choice(InstanceFormat::ALL, InstanceFormat::name), help_heading = "Input")]
    format: Option<InstanceFormat>,
    #[arg(skip)]
    needs_whole_numbers: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum WhichTree {
    Number(NonZeroUsize),
    All,
}

fn which_tree(text: &str) -> Result<WhichTree, &'static str> {
    match text.eq_ignore_ascii_case("all") {
        true => Ok(WhichTree::All),
        false => text.parse().map(WhichTree::Number).or(Err("give a number from 1, or all")),
    }
}

/// Where a file has its edges and names, for instances and graphs alike.
#[derive(Args)]
pub struct LayoutFlags {
    /// The columns with an edge's ends, by heading or by number from 1
    #[arg(long, value_name = "A,B", help_heading = "Input")]
    columns: Option<EndColumns>,
    /// Whether the first row of the edge table holds headings or counts
    #[arg(long, value_parser = choice(HasHeader::ALL, HasHeader::name), value_name = "ANSWER", help_heading = "Input")]
    header: Option<HasHeader>,
    /// The workbook's sheet with the edges, by name or by number from 1
    #[arg(long, value_name = "SHEET", help_heading = "Input")]
    sheet: Option<String>,
    /// The node attribute that names the vertices, or id; label keeps Newick's inner numbers; place reads JSON's ends as places
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Input")]
    names: Option<String>,
    /// Further words that mean a missing parent, end or group, such as -1; '' makes NA and NULL names
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true, help_heading = "Input")]
    missing: Option<Missing>,
    #[command(flatten)]
    pub doubts: Doubts,
}

impl LayoutFlags {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.columns, options.header) = (self.columns.clone(), self.header);
        (options.sheet, options.names) = (self.sheet.clone(), self.names.clone());
        options.missing = self.missing.clone().unwrap_or_default();
        options
    }
}

impl TreeFile {
    pub fn options(&self) -> ReadOptions {
        let mut options = self.layout.options();
        (options.capacity, options.scale) = (self.capacity.clone(), self.scale.clone());
        (options.format, options.real_numbers) = (self.format, !self.needs_whole_numbers);
        if let Some(WhichTree::Number(number)) = self.tree {
            options.tree = Some(number);
        }
        options
    }

    pub fn doubts(&self) -> Doubts {
        self.layout.doubts
    }

    pub fn read(&self) -> Result<Loaded<Instance>> {
        self.ensure_one_tree()?;
        let (options, read) = (self.options(), |it: &_| open_instance(&self.file, it));
        read(&options).map_err(|error| {
            let warnings = |it: &_| read(it).map(|loaded| loaded.warnings);
            let is_file = self.file.is_file();
            let needed = if is_file { needed_settings(&options, &error, warnings) } else { vec![] };
            with_command(error, Vec::from_iter(needed.iter().map(on_command_line)))
        })
    }

    fn ensure_one_tree(&self) -> Result<()> {
        ensure!(
            self.tree != Some(WhichTree::All),
            "only `treecut solve` takes --tree all\n  give the number of one tree"
        );
        Ok(())
    }
}

/// Adds the whole command to an error, if it needs more flags than the one that the error names.
fn with_command(error: ReadError, flags: Vec<String>) -> anyhow::Error {
    if flags.len() < 2 {
        return error.into();
    }
    let command = command_with(&flags.join(" "), &[]);
    anyhow!("{}\n  in all, the input seems to need: {command}", error.worded(on_command_line))
}

/// The trees that were asked for, with the remarks on them all.
type Trees = Loaded<Vec<Loaded<Instance>>>;

/// The graphs that a command goes on to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    AnyGraph,
    /// It has the default algorithm, which needs a forest.
    Forests,
}

impl InstanceFile {
    /// Reads the instance with its pairs, and prints how it was read.
    pub fn read(&self) -> Result<Loaded<Instance>> {
        self.edges.ensure_one_tree()?;
        Ok(self.read_trees(Takes::AnyGraph)?.swap_remove(0))
    }

    /// The same for the one tree that is meant, or for all. There is at least one.
    pub fn read_trees(&self, takes: Takes) -> Result<Vec<Loaded<Instance>>> {
        ensure_one_standard_input(self.paths())?;
        let (options, mut remarks) = (self.options(), Default::default());
        let trees = self.load(&options, &mut remarks).map_err(|error| {
            // How the tree was read often explains why a name is unknown.
            note_all(&remarks[0]);
            warn_all(&remarks[1]);
            let flags = self.needed_flags(&options, &error, takes);
            with_command(error, flags)
        })?;
        self.doubts().report(&trees)?;
        let is_given = self.table().is_some() || self.pairs.group_by.is_some();
        if !is_given && trees.value.iter().all(|tree| tree.value.pairs().is_empty()) {
            let flags = "--pairs TABLE, --groups TABLE or --group-by REGEX";
            complain("note", format_args!("there are no pairs; give them with {flags}"));
        }
        Ok(trees.value)
    }

    /// If the user asks for a flow, a capacity with decimals is refused at its line.
    pub fn read_for(&mut self, problem: Option<Problem>) {
        self.edges.needs_whole_numbers = problem.is_some_and(Problem::has_flow);
    }

    /// The default algorithm, as far as the flags tell it before the file is read.
    pub fn likely_algorithm(&self) -> Algorithm {
        match (&self.pairs.separate, &self.pairs.profit) {
            (Some(_), _) => Algorithm::Lagrangian,
            (_, Some(_)) => Algorithm::Colouring,
            _ => Algorithm::default(),
        }
    }

    pub fn has_every_tree(&self) -> bool {
        self.edges.tree == Some(WhichTree::All)
    }

    pub fn doubts(&self) -> Doubts {
        self.edges.doubts()
    }

    fn options(&self) -> ReadOptions {
        let (flags, mut options) = (&self.pairs, self.edges.options());
        (options.pair_columns, options.pair_header) =
            (flags.pair_columns.clone(), flags.pair_header);
        options.pair_sheet.clone_from(&flags.pair_sheet);
        (options.penalty, options.separate) = (flags.penalty.clone(), flags.separate.clone());
        (options.limit, options.profit) = (flags.limit.clone(), flags.profit.clone());
        options
    }

    /// `remarks` gets the notes and the warnings on the first tree, before it has its pairs.
    fn load(
        &self,
        options: &ReadOptions,
        remarks: &mut [Vec<String>; 2],
    ) -> Result<Trees, ReadError> {
        let trees = match self.has_every_tree() {
            true => read_trees(&Source::open(self.path())?, options)?,
            false => vec![open_instance(self.path(), options)?],
        };
        let warnings = trees[0].warnings.iter().map(|it| it.worded(on_command_line));
        *remarks = [trees[0].worded_notes(on_command_line), warnings.collect()];
        let table = self.table().map(Source::open).transpose()?;
        let pairing = match (&table, &self.pairs.group_by) {
            (Some(table), _) if self.pairs.groups.is_some() => Pairing::Groups(table),
            (Some(table), _) => Pairing::Pairs(table),
            (None, Some(pattern)) => Pairing::Pattern(pattern),
            (None, None) => Pairing::Own,
        };
        pair_trees(trees, pairing, options)
    }

    fn needed_flags(&self, options: &ReadOptions, error: &ReadError, takes: Takes) -> Vec<String> {
        // A pipe cannot be read again.
        if !self.paths().all(Path::is_file) {
            return Vec::new();
        }
        let mut has_cycle = false;
        let settings = needed_settings(options, error, |options| {
            let trees = self.load(options, &mut Default::default())?;
            has_cycle = trees.value.iter().any(|tree| TreeInstance::new(&tree.value).is_err());
            Ok(trees.warnings)
        });
        let for_cycles = (has_cycle && takes == Takes::Forests).then(|| "--algorithm exact".into());
        settings.iter().map(on_command_line).chain(for_cycles).collect()
    }

    fn table(&self) -> Option<&Path> {
        self.pairs.pairs.as_deref().or(self.pairs.groups.as_deref())
    }

    /// The file with the edges.
    pub fn path(&self) -> &Path {
        &self.edges.file
    }

    /// The files that are read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [self.path()].into_iter().chain(self.table())
    }
}

pub fn ensure_one_standard_input<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    ensure!(
        paths.into_iter().filter(|path| path.as_os_str() == "-").count() < 2,
        "the tree and the table cannot both be standard input\n  give one of them as a file"
    );
    Ok(())
}
