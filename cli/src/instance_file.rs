//! The instance that a command reads, and the flags that say how.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use treecut::Instance;
use treecut::formats::{
    EndColumns, HasHeader, InstanceFormat, Loaded, ReadOptions, Scale, Source, open_instance,
    read_pairs,
};

use crate::advice;
use crate::arguments::choice;
use crate::output::{complain, note_all, warn_all};

#[derive(Args)]
pub struct InstanceFile {
    /// The instance: a native file, an edge table, xlsx, GraphML, GML, JSON, Newick or NEXUS; - is standard input
    pub file: PathBuf,
    #[command(flatten)]
    flags: InputFlags,
}

#[derive(Args)]
struct InputFlags {
    /// A table of source–sink pairs, in place of any in the file
    #[arg(long, value_name = "TABLE", help_heading = "Input")]
    pairs: Option<PathBuf>,
    /// The column or attribute with the capacities; length for Newick; none makes them all 1
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    capacity: Option<String>,
    /// Multiply every capacity by this, exactly, then round
    #[arg(long, value_name = "FACTOR", help_heading = "Input")]
    scale: Option<Scale>,
    #[command(flatten)]
    layout: LayoutFlags,
    /// The columns with a pair's ends, by heading or by number from 1
    #[arg(long, value_name = "A,B", requires = "pairs", help_heading = "Input")]
    pair_columns: Option<EndColumns>,
    /// Whether the first row of the pair table is a header
    #[arg(long, value_parser = choice(HasHeader::ALL, HasHeader::name), value_name = "ANSWER", requires = "pairs", help_heading = "Input")]
    pair_header: Option<HasHeader>,
    /// The workbook's sheet with the pairs, by name or by number from 1
    #[arg(long, value_name = "SHEET", requires = "pairs", help_heading = "Input")]
    pair_sheet: Option<String>,
    /// The file's format [default: the one that the content shows]
    #[arg(long, value_parser = choice(InstanceFormat::ALL, InstanceFormat::name), help_heading = "Input")]
    format: Option<InstanceFormat>,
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

impl InstanceFile {
    /// Reads the instance with its pairs, and prints how it was read.
    pub fn read(&self) -> Result<Loaded<Instance>> {
        let (options, pairs) = (self.flags.options(), self.flags.pairs.as_deref());
        ensure!(
            self.paths().filter(|path| path.as_os_str() == "-").count() < 2,
            "the tree and the pairs cannot both be standard input\n  give one of them as a file"
        );
        let mut loaded = open_instance(&self.file, &options)?;
        if let Some(path) = pairs {
            // How the tree was read often explains why a name is unknown.
            let (notes, warnings) = (advice::notes(&loaded), advice::warnings(&loaded));
            loaded = read_pairs(loaded, &Source::open(path)?, &options).inspect_err(|_| {
                note_all(&notes);
                warn_all(&warnings);
            })?;
        }
        note_all(&advice::notes(&loaded));
        if loaded.value.pairs().is_empty() {
            match pairs {
                Some(path) => complain("note", format_args!("{} has no pairs", path.display())),
                None => complain("note", "there are no pairs; give them with --pairs TABLE"),
            }
        }
        warn_all(&advice::warnings(&loaded));
        Ok(loaded)
    }

    /// The files that are read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [self.file.as_path()].into_iter().chain(self.flags.pairs.as_deref())
    }
}

impl InputFlags {
    fn options(&self) -> ReadOptions {
        let mut options = self.layout.options();
        (options.format, options.pair_columns) = (self.format, self.pair_columns.clone());
        (options.capacity, options.scale) = (self.capacity.clone(), self.scale.clone());
        (options.pair_header, options.pair_sheet) = (self.pair_header, self.pair_sheet.clone());
        options
    }
}
