//! Where an instance comes from.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};
use treecut::formats::{
    InstanceFormat, ReadError, ReadOptions, Source, Term, Warning, read_graph, read_instance,
};
use treecut::{Instance, vertex_cover};
use treecut_generators::{Spec, SpecError, in_a_spec};

use super::contents::may_be_graph;
use super::supplied::{StoredAnswer, Supplied};
use crate::record::{InstanceName, Objective, instance_copy, key_values, keys_of};

const KEYS_GO_IN_A_SPEC: &str =
    "\n  keys go in a spec, such as tree:file=PATH or vertex-cover:file=PATH";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Origin {
    Spec(#[serde(with = "crate::record::word")] Spec),
    /// An instance, or a graph that stands for its vertex cover problem.
    File(String),
    /// An instance in the native format.
    Text(String),
    Supplied(Box<Supplied>),
}

impl Origin {
    pub fn family(&self) -> &str {
        match self {
            Self::Spec(spec) => spec.family().name(),
            Self::File(_) | Self::Text(_) => "file",
            Self::Supplied(it) => &it.family,
        }
    }

    pub fn name(&self) -> InstanceName<'_> {
        match self {
            Self::Spec(spec) => InstanceName::Spec(spec.clone()),
            Self::File(text) | Self::Text(text) => InstanceName::File(text),
            Self::Supplied(it) => InstanceName::new(&it.family, &it.name),
        }
    }

    /// The keys that its family has, or that it was given.
    pub fn keys(&self) -> Vec<&str> {
        let Self::Supplied(it) = self else { return keys_of(self.family()).collect() };
        let given = it.name.split_once(':').filter(|_| it.family != "file").unwrap_or_default().1;
        let own = key_values::read(given).chain(key_values::read(&it.labels)).map(|(key, _)| key);
        own.chain(keys_of(&it.family).map(|key| -> &str { key })).collect()
    }

    /// What a benchmark set has stored for it.
    pub fn answer(&self, problem: Objective) -> Option<&StoredAnswer> {
        let Self::Supplied(supplied) = self else { return None };
        supplied.answers.iter().find(|answer| answer.problem == problem)
    }

    /// The same, but that an instance of a user's family is made once and kept in this folder.
    pub fn kept_in(&self, folder: &Path) -> Self {
        let mut origin = self.clone();
        if let (Self::Supplied(it), name @ InstanceName::Own { .. }) = (&mut origin, self.name()) {
            it.copy = Some(folder.join(instance_copy(&name, Some(&it.input))));
        }
        origin
    }

    /// The same file read in the same way, without the keys that only draw pairs or capacities.
    pub fn reading(&self) -> Option<Self> {
        const KEYS: [&str; 15] = [
            "file",
            "format",
            "columns",
            "header",
            "sheet",
            "names",
            "capacity",
            "scale",
            "missing",
            "weight",
            "groups",
            "group-by",
            "pair-columns",
            "pair-header",
            "pair-sheet",
        ];
        self.name().file()?;
        let Self::Spec(spec) = self else { return Some(self.clone()) };
        let mut reading = Spec::new(spec.family().name()).ok()?;
        for key in KEYS {
            if let Some(value) = spec.get(key) {
                reading = reading.with(key, value).ok()?;
            }
        }
        if spec.family().name() == "tree" {
            let is_replaced = spec.get("capacities").is_some_and(|it| it != "given");
            let capacities = if is_replaced { "unit" } else { "given" };
            reading = reading.with("capacities", capacities).ok()?;
            if spec.get("groups").or(spec.get("group-by")).is_none() {
                reading = reading.with("pairs", 0).ok()?;
            }
            // The first tree speaks for all.
            if spec.get("tree").is_some() {
                reading = reading.with("tree", 1).ok()?;
            }
        }
        Some(Self::Spec(reading))
    }

    /// What its file leaves open. One that cannot be read is left to become an error row.
    pub fn warnings(&self) -> Vec<String> {
        let source = self.name().file().and_then(|path| Source::open(path).ok());
        // A file with a `p` line leaves nothing open, and may be very large.
        let Some(source) = source.filter(|it| InstanceFormat::detect(it) != InstanceFormat::Native)
        else {
            return Vec::new();
        };
        if let Self::Spec(spec) = self {
            return spec.generate_with_warnings().map(|(_, warnings)| warnings).unwrap_or_default();
        }
        let warnings = read(&source).map(|(_, warnings)| warnings).unwrap_or_default();
        warnings.iter().map(|it| format!("{}{KEYS_GO_IN_A_SPEC}", it.worded(in_a_spec))).collect()
    }

    /// Whether it has this problem, as far as its name tells.
    pub fn may_pose(&self, problem: Objective) -> bool {
        let InstanceName::Spec(spec) = self.name() else { return true };
        match problem {
            Objective::Multicut => spec.get("limit").or(spec.get("profit")).is_none(),
            Objective::Flow => spec.get("penalty").or(spec.get("separate")).is_none(),
            Objective::Fractional => true,
        }
    }

    /// A report reasons in whole numbers, so it refuses an instance with decimals.
    pub fn load(&self) -> Result<Instance, String> {
        let instance = self.build()?;
        if instance.amount(instance.poses(), 1) != 1.into() {
            return Err(
                "a suite takes only whole numbers\n  multiply the instance's by a scale".into()
            );
        }
        Ok(instance)
    }

    fn build(&self) -> Result<Instance, String> {
        match self {
            Self::Spec(spec) => spec.generate().map_err(|error| error.to_string()),
            Self::File(path) => {
                Source::open(path).and_then(|source| read(&source)).map(|it| it.0).map_err(explain)
            }
            Self::Supplied(it) => it.load(),
            Self::Text(text) => Source::from_bytes("the instance", text.as_str())
                .and_then(|source| read(&source))
                .map(|(instance, _)| instance)
                .map_err(|error| error.to_string()),
        }
    }
}

fn read(source: &Source) -> Result<(Instance, Vec<Warning>), ReadError> {
    let options = ReadOptions::default();
    let as_instance = || read_instance(source, &options).map(|it| (it.value, it.warnings));
    if !may_be_graph(source) {
        return as_instance();
    }
    let graph =
        read_graph(source, &options).map(|it| (vertex_cover::encode(&it.value), it.warnings));
    graph.or_else(|error| as_instance().or(Err(error)))
}

/// A bare path takes no options, so one that needs them must become a spec.
fn explain(error: ReadError) -> String {
    let needs_option =
        error.terms().any(|term| matches!(term, Term::Option(_) | Term::Setting(..)));
    let mut message = SpecError::from(error).to_string();
    if needs_option {
        message += KEYS_GO_IN_A_SPEC;
    }
    message
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spec(spec) => spec.fmt(f),
            Self::File(text) | Self::Text(text) => text.fmt(f),
            Self::Supplied(it) => it.name.fmt(f),
        }
    }
}
