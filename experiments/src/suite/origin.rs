//! Where an instance comes from.

use std::fmt;

use serde::{Deserialize, Serialize};
use treecut::formats::{ReadError, ReadOptions, Source, Term, read_graph, read_instance};
use treecut::{Instance, vertex_cover};
use treecut_generators::{Spec, SpecError};

use super::contents::may_be_graph;
use crate::record::InstanceName;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Origin {
    Spec(#[serde(with = "crate::record::word")] Spec),
    /// An instance, or a graph that stands for its vertex cover problem.
    File(String),
    /// An instance in the native format.
    Text(String),
}

impl Origin {
    pub fn family(&self) -> &'static str {
        match self {
            Self::Spec(spec) => spec.family().name(),
            Self::File(_) | Self::Text(_) => "file",
        }
    }

    pub fn name(&self) -> InstanceName<'_> {
        match self {
            Self::Spec(spec) => InstanceName::Spec(spec.clone()),
            Self::File(text) | Self::Text(text) => InstanceName::File(text),
        }
    }

    pub fn load(&self) -> Result<Instance, String> {
        match self {
            Self::Spec(spec) => spec.generate().map_err(|error| error.to_string()),
            Self::File(path) => Source::open(path).and_then(read).map_err(explain),
            Self::Text(text) => Source::from_bytes("the instance", text.as_str())
                .and_then(read)
                .map_err(|error| error.to_string()),
        }
    }
}

fn read(source: Source) -> Result<Instance, ReadError> {
    let options = ReadOptions::default();
    let as_instance = || read_instance(&source, &options).map(|loaded| loaded.value);
    if !may_be_graph(&source) {
        return as_instance();
    }
    let graph = read_graph(&source, &options).map(|graph| vertex_cover::encode(&graph.value));
    graph.or_else(|error| as_instance().or(Err(error)))
}

/// A bare path takes no options, so one that needs them must become a spec.
fn explain(error: ReadError) -> String {
    let needs_option =
        error.terms().any(|term| matches!(term, Term::Option(_) | Term::Setting(..)));
    let mut message = SpecError::from(error).to_string();
    if needs_option {
        message += "\n  keys go in a spec, such as tree:file=PATH or vertex-cover:file=PATH";
    }
    message
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spec(spec) => spec.fmt(f),
            Self::File(text) | Self::Text(text) => text.fmt(f),
        }
    }
}
