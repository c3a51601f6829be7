//! Where an instance comes from.

use std::fmt;

use treecut::formats::{ReadOptions, Source, read_graph, read_instance};
use treecut::{Instance, vertex_cover};
use treecut_generators::Spec;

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
            Self::File(path) => {
                let (source, options) =
                    (Source::open(path).map_err(|e| e.to_string())?, ReadOptions::default());
                let as_graph = |error| {
                    read_graph(&source, &options)
                        .map(|graph| vertex_cover::encode(&graph.value))
                        .or(Err(error))
                };
                read_instance(&source, &options)
                    .map(|loaded| loaded.value)
                    .or_else(as_graph)
                    .map_err(|e| e.to_string())
            }
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spec(spec) => spec.fmt(f),
            Self::File(path) => path.fmt(f),
        }
    }
}
