//! Where an instance comes from.

use std::fmt;

use treecut::formats::{ReadError, ReadOptions, Source, read_graph, read_instance};
use treecut::{Instance, vertex_cover};
use treecut_generators::Spec;

use super::contents::may_be_graph;

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Spec(Spec),
    /// An instance, or a graph that stands for its vertex cover problem.
    File(String),
}

impl Origin {
    pub fn family(&self) -> &'static str {
        match self {
            Self::Spec(spec) => spec.family().name(),
            Self::File(_) => "file",
        }
    }

    pub fn load(&self) -> Result<Instance, String> {
        match self {
            Self::Spec(spec) => spec.generate().map_err(|error| error.to_string()),
            Self::File(path) => read(path).map_err(|error| error.to_string()),
        }
    }
}

fn read(path: &str) -> Result<Instance, ReadError> {
    let (source, options) = (Source::open(path)?, ReadOptions::default());
    let as_instance = || read_instance(&source, &options).map(|loaded| loaded.value);
    if !may_be_graph(&source) {
        return as_instance();
    }
    let graph = read_graph(&source, &options).map(|graph| vertex_cover::encode(&graph.value));
    graph.or_else(|error| as_instance().or(Err(error)))
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spec(spec) => spec.fmt(f),
            Self::File(path) => path.fmt(f),
        }
    }
}
