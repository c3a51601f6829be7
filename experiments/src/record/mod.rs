//! The rows of `runs.csv`, the record from which every other result file is derived.

mod algorithm;
mod attachments;
mod cells;
mod claim;
mod identity;
pub(crate) mod key_values;
mod parameters;
mod resaved;
pub(crate) mod tables;

use std::fmt;

pub(crate) use algorithm::{BEST_KNOWN, solves_apart};
pub(crate) use attachments::{ATTACHMENTS, INSTANCES, LOGS, instance_copy};
pub(crate) use cells::{Gaps, Number, Timings, cell, word};
pub use claim::{Claim, Verdict};
pub(crate) use identity::{Identity, InstanceName, PATH_KEYS, common_names};
pub(crate) use parameters::{Parameters, Value, distinct, key_among, keys_in, keys_of};
use serde::{Deserialize, Serialize};

/// One algorithm's answer to one problem on one instance.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    /// The spec or the file's path.
    #[serde(with = "cell")]
    pub instance: String,
    pub family: String,
    /// Empty if the instance could not be built.
    pub vertices: Option<usize>,
    pub pairs: Option<usize>,
    #[serde(with = "cell")]
    pub algorithm: String,
    pub problem: Objective,
    pub status: RunStatus,
    /// The checked objective.
    pub value: Option<Number>,
    /// A proven bound: from below for a cut, from above for a flow or a fractional flow.
    pub bound: Option<Number>,
    /// Solve time, without generating, reading or checking.
    pub seconds: Option<f64>,
    /// Of all the solver's threads and processes. For a built-in algorithm it includes the check.
    #[serde(default)]
    pub cpu_seconds: Option<f64>,
    #[serde(default)]
    pub peak_mb: Option<u64>,
    /// The LP back end, for the algorithms that use one.
    #[serde(default)]
    pub backend: String,
    /// For `ilp`: whether it began from a heuristic solution.
    #[serde(default)]
    pub warm_start: Option<bool>,
    #[serde(default)]
    pub time_limit: Option<f64>,
    /// The other settings that differ from the default, and digests of the input and the program.
    #[serde(default)]
    pub setup: String,
    /// Each repeat's seconds, if there are several.
    #[serde(default)]
    pub timings: Timings,
    /// For `anytime`: how its gap closed.
    #[serde(default)]
    pub gaps: Gaps,
    /// The file in the folder that has the solver's standard error, and its output if it failed.
    #[serde(default)]
    pub log: String,
    /// Why a run gave no solution, or an invalid one.
    #[serde(default, with = "cell")]
    pub message: String,
    /// The time that an outside solver states, which leaves out starting it.
    #[serde(default)]
    pub own_seconds: Option<f64>,
    /// Those of its instance, as `alpha=0.5,kind=real`.
    #[serde(default)]
    pub labels: String,
}

/// What a row's value measures.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Objective {
    #[default]
    Multicut,
    Flow,
    Fractional,
}

/// How a run ended.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum RunStatus {
    Optimal,
    Feasible,
    Timeout,
    Memout,
    Unsupported,
    Invalid,
    #[default]
    Error,
}

impl RunStatus {
    /// Whether another try could end differently.
    pub fn is_failure(self) -> bool {
        matches!(self, Self::Timeout | Self::Memout | Self::Invalid | Self::Error)
    }
}

impl fmt::Display for RunStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl Row {
    /// What no two rows of a folder share.
    pub fn key(&self) -> (&str, &str, Objective) {
        (&self.instance, &self.algorithm, self.problem)
    }

    pub fn title(&self) -> String {
        format!("{} by {} on {}", self.problem, self.algorithm, self.instance)
    }

    pub fn outcome(&self) -> String {
        self.value.map_or(self.status.to_string(), |value| format!("{value} ({})", self.status))
    }

    /// The time that is shown beside other algorithms': its own, if it states one.
    pub fn time(&self) -> Option<f64> {
        self.own_seconds.or(self.seconds).filter(|seconds| seconds.is_finite())
    }

    /// The value of one key of its `setup`.
    pub fn setting(&self, key: &str) -> Option<&str> {
        // A report asks millions of times, and mostly for a key that is not there.
        if self.setup.len() <= key.len() || !self.setup.contains(key) {
            return None;
        }
        self.setup.split(' ').find_map(|setting| setting.strip_prefix(key)?.strip_prefix('='))
    }

    /// All that was set for the run. Rows are comparable only where this is equal.
    pub fn settings(&self) -> String {
        let time_limit = self.time_limit.map(|limit| format!("time_limit={limit}"));
        let backend = (!self.backend.is_empty()).then(|| format!("backend={}", self.backend));
        let start = (self.warm_start == Some(false)).then(|| "start=cold".to_owned());
        let others = (!self.setup.is_empty()).then(|| self.setup.clone());
        Vec::from_iter([time_limit, backend, start, others].into_iter().flatten()).join(" ")
    }
}
