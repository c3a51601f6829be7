//! The graph that a command reads, and the flags that say how.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use clap::builder::PossibleValuesParser;
use treecut::Graph;
use treecut::formats::{GraphFormat, InstanceFormat, Scale, Source, read_graph};

use crate::instance_file::LayoutFlags;

#[derive(Args)]
pub struct GraphFile {
    /// The graph, or any file that solve reads; - is standard input
    graph: PathBuf,
    /// The graph's format; snap is any edge list [default: the one that the content shows]
    #[arg(long, value_parser = formats(), help_heading = "Input")]
    format: Option<String>,
    /// The attribute with the weights of the vertices in GraphML, GML or JSON; none makes them all 1
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Input")]
    weight: Option<String>,
    /// Multiply every weight by this, exactly, then round
    #[arg(long, value_name = "FACTOR", help_heading = "Input")]
    scale: Option<Scale>,
    #[command(flatten)]
    layout: LayoutFlags,
}

fn formats() -> PossibleValuesParser {
    let of_graphs = GraphFormat::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(of_graphs.chain(InstanceFormat::ALL.iter().map(|it| it.name())))
}

impl GraphFile {
    pub fn path(&self) -> &Path {
        &self.graph
    }

    /// Reads the graph, and prints how it was read.
    pub fn read(&self) -> Result<Graph> {
        let mut options = self.layout.options();
        (options.weight, options.scale) = (self.weight.clone(), self.scale.clone());
        if let Some(format) = &self.format {
            (options.graph_format, options.format) = (format.parse().ok(), format.parse().ok());
        }
        let loaded = read_graph(&Source::open(&self.graph)?, &options)?;
        self.layout.doubts.report(&loaded)?;
        Ok(loaded.value)
    }
}
