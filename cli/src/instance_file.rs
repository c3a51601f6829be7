//! The instance that a command reads, and the flags that say how.

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{ArgGroup, Args};
use rayon::prelude::*;
use treecut::Instance;
use treecut::formats::{
    EndColumns, HasHeader, InstanceFormat, Loaded, ReadError, ReadOptions, Scale, Source,
    group_leaves, open_instance, read_groups, read_pairs, read_trees,
};

use crate::advice;
use crate::arguments::choice;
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
    /// A table of vertices and their groups; every two vertices of a group are a pair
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
    /// Multiply every capacity by this, exactly, then round
    #[arg(long, value_name = "FACTOR", help_heading = "Input")]
    scale: Option<Scale>,
    #[command(flatten)]
    layout: LayoutFlags,
    /// The file's format [default: the one that the content shows]
    #[arg(long, value_parser = choice(InstanceFormat::ALL, InstanceFormat::name), help_heading = "Input")]
    format: Option<InstanceFormat>,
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
    /// The node attribute that names the vertices, or id; label keeps Newick's inner numbers
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Input")]
    names: Option<String>,
}

impl LayoutFlags {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.columns, options.header) = (self.columns.clone(), self.header);
        (options.sheet, options.names) = (self.sheet.clone(), self.names.clone());
        options
    }
}

impl TreeFile {
    pub fn options(&self) -> ReadOptions {
        let mut options = self.layout.options();
        (options.capacity, options.scale) = (self.capacity.clone(), self.scale.clone());
        options.format = self.format;
        if let Some(WhichTree::Number(number)) = self.tree {
            options.tree = Some(number);
        }
        options
    }

    pub fn read(&self) -> Result<Loaded<Instance>> {
        ensure!(
            self.tree != Some(WhichTree::All),
            "only `treecut solve` takes --tree all\n  give the number of one tree"
        );
        Ok(open_instance(&self.file, &self.options())?)
    }
}

impl InstanceFile {
    /// Reads the instance with its pairs, and prints how it was read.
    pub fn read(&self) -> Result<Loaded<Instance>> {
        ensure_one_standard_input(self.paths())?;
        let tree = self.edges.read()?;
        // How the tree was read often explains why a name is unknown.
        let (notes, warnings) = (advice::notes(&tree), advice::warnings(&tree));
        let loaded = self.with_pairs(tree, self.open_table()?.as_ref()).inspect_err(|_| {
            note_all(&notes);
            warn_all(&warnings);
        })?;
        note_all(&advice::notes(&loaded));
        if loaded.value.pairs().is_empty() {
            complain("note", self.on_no_pairs());
        }
        warn_all(&advice::warnings(&loaded));
        Ok(loaded)
    }

    pub fn has_every_tree(&self) -> bool {
        self.edges.tree == Some(WhichTree::All)
    }

    /// Reads each tree of the file with its pairs. It prints the first one's notes, and all warnings.
    pub fn read_every_tree(&self) -> Result<Vec<Loaded<Instance>>> {
        ensure_one_standard_input(self.paths())?;
        let trees = read_trees(&Source::open(self.path())?, &self.edges.options())?;
        let table = self.open_table()?;
        let paired: Vec<_> =
            trees.into_par_iter().map(|it| self.with_pairs(it, table.as_ref())).collect();
        let numbered = paired.into_iter().zip(1..);
        let trees: Vec<_> = numbered
            .map(|(tree, number)| tree.with_context(|| format!("tree {number}")))
            .collect::<Result<_>>()?;
        for note in advice::notes(&trees[0]) {
            complain("note", format_args!("tree 1: {note}"));
        }
        if trees.iter().all(|tree| tree.value.pairs().is_empty()) {
            complain("note", self.on_no_pairs());
        }
        let mut shown = HashSet::new();
        let warnings = trees.iter().flat_map(advice::warnings);
        warn_all(&Vec::from_iter(warnings.filter(|warning| shown.insert(warning.clone()))));
        Ok(trees)
    }

    fn table(&self) -> Option<&Path> {
        self.pairs.pairs.as_deref().or(self.pairs.groups.as_deref())
    }

    fn open_table(&self) -> Result<Option<Source>, ReadError> {
        self.table().map(Source::open).transpose()
    }

    fn with_pairs(
        &self,
        tree: Loaded<Instance>,
        table: Option<&Source>,
    ) -> Result<Loaded<Instance>, ReadError> {
        let (flags, mut options) = (&self.pairs, ReadOptions::default());
        (options.pair_columns, options.pair_header) =
            (flags.pair_columns.clone(), flags.pair_header);
        options.pair_sheet.clone_from(&flags.pair_sheet);
        match (table, &flags.group_by) {
            (Some(table), _) if flags.groups.is_some() => read_groups(tree, table, &options),
            (Some(table), _) => read_pairs(tree, table, &options),
            (None, Some(pattern)) => group_leaves(tree, pattern),
            (None, None) => Ok(tree),
        }
    }

    fn on_no_pairs(&self) -> String {
        match &self.pairs {
            PairFlags { pairs: Some(path), .. } => format!("{} has no pairs", path.display()),
            PairFlags { groups: None, group_by: None, .. } => {
                "there are no pairs; give them with --pairs TABLE, --groups TABLE or --group-by REGEX".into()
            }
            _ => "there are no pairs, since no group has two vertices".into(),
        }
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
