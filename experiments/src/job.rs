//! One call of one solver, with everything that decides its outcome.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use treecut::{Algorithm, Backend, Options, Output, PairOrder, Problem, RootRule, Setting, Start};

use crate::program::Program;
use crate::record::{BEST_KNOWN, Objective, Row, word};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub solver: Solver,
    /// The name that a suite gives to the solver with these settings.
    pub variant: Option<String>,
    #[serde(with = "word")]
    pub problem: Problem,
    pub setup: Setup,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Solver {
    BuiltIn(#[serde(with = "word")] Algorithm),
    Outside(Program),
    /// It gives the solutions that a benchmark set has stored.
    Stored,
}

/// In seconds, for a run that has no limit of time or work.
pub(crate) const DEFAULT_TIME_LIMIT: f64 = 10.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Setup {
    /// In seconds, for each repeat, if one was given. See [`Job::time_limit`].
    pub time_limit: Option<f64>,
    /// In MB.
    pub memory_limit: Option<u64>,
    pub threads: usize,
    pub repeats: usize,
    pub gap: f64,
    pub work_limit: Option<u64>,
    /// Of the algorithm's random choices.
    pub seed: u64,
    #[serde(with = "word")]
    pub backend: Backend,
    #[serde(with = "word")]
    pub start: Start,
    /// A vertex's name.
    pub root: Option<String>,
    #[serde(with = "word")]
    pub root_rule: RootRule,
    #[serde(with = "word")]
    pub pair_order: PairOrder,
}

impl Default for Setup {
    fn default() -> Self {
        let (backend, start, root_rule, pair_order) = Default::default();
        Self {
            time_limit: None,
            memory_limit: None,
            threads: 1,
            repeats: 1,
            gap: 0.0,
            work_limit: None,
            seed: 0,
            backend,
            start,
            root: None,
            root_rule,
            pair_order,
        }
    }
}

impl Solver {
    pub fn name(&self) -> &str {
        match self {
            Self::BuiltIn(algorithm) => algorithm.name(),
            Self::Outside(program) => &program.name,
            Self::Stored => BEST_KNOWN,
        }
    }
}

impl Job {
    /// What its rows have as their `algorithm`.
    pub fn name(&self) -> &str {
        self.variant.as_deref().unwrap_or(self.solver.name())
    }

    /// Whether this setting has any effect.
    pub fn heeds(&self, setting: Setting) -> bool {
        match &self.solver {
            Solver::BuiltIn(algorithm) => self.choices(*algorithm).heeds(setting),
            Solver::Outside(program) if setting == Setting::Seed => program.takes("seed"),
            Solver::Outside(_) => setting == Setting::TimeLimit,
            Solver::Stored => false,
        }
    }

    /// The options of a built-in algorithm, but for the root, which depends on the instance.
    pub fn options(&self, algorithm: Algorithm) -> Options {
        let (mut options, setup) = (self.choices(algorithm), &self.setup);
        (options.problem, options.backend, options.start) =
            (self.problem, setup.backend, setup.start);
        (options.gap, options.work_limit, options.seed) = (setup.gap, setup.work_limit, setup.seed);
        options.time_limit = self.time_limit().map(Duration::from_secs_f64);
        options
    }

    /// The options that decide which others count.
    fn choices(&self, algorithm: Algorithm) -> Options {
        let mut options = Options::new(algorithm);
        (options.root_rule, options.pair_order) = (self.setup.root_rule, self.setup.pair_order);
        options
    }

    /// The limit that was given, or else the default. A work limit takes the default's place, so
    /// that the answer does not depend on the machine.
    pub fn time_limit(&self) -> Option<f64> {
        let has_work_limit = self.setup.work_limit.is_some() && self.heeds(Setting::WorkLimit);
        self.setup.time_limit.or((!has_work_limit).then_some(DEFAULT_TIME_LIMIT))
    }

    /// The rows that it gives. One that it cannot give is kept only if it is all that was asked
    /// for, so that the refusal is recorded.
    pub fn objectives(&self) -> Vec<Objective> {
        let lacks = |output| matches!(self.solver, Solver::BuiltIn(it) if !it.gives(output));
        if lacks(Output::Multicut) && lacks(Output::Flow) {
            return vec![Objective::Fractional];
        }
        let mut objectives = Vec::new();
        if self.problem.has_multicut() && !(lacks(Output::Multicut) && self.problem.has_flow()) {
            objectives.push(Objective::Multicut);
        }
        if self.problem.has_flow() && !(lacks(Output::Flow) && self.problem.has_multicut()) {
            objectives.push(Objective::Flow);
        }
        objectives
    }

    /// Its rows, with their settings and no outcome yet.
    pub fn blank_rows(&self) -> Vec<Row> {
        let uses_backend = self.heeds(Setting::Backend);
        let row = |problem| Row {
            algorithm: self.name().to_owned(),
            problem,
            backend: if uses_backend { self.setup.backend.to_string() } else { String::new() },
            warm_start: self.heeds(Setting::Start).then_some(self.setup.start == Start::Warm),
            time_limit: self.time_limit(),
            setup: self.other_settings(),
            ..Row::default()
        };
        self.objectives().into_iter().map(row).collect()
    }

    /// Only what differs from the default is listed, so a later setting leaves old rows valid.
    fn other_settings(&self) -> String {
        let Setup { memory_limit, threads, repeats, gap, work_limit, seed, .. } = self.setup;
        let Setup { ref root, root_rule, pair_order, .. } = self.setup;
        let root = root.as_ref().filter(|_| self.heeds(Setting::Root));
        let settings = [
            memory_limit.map(|limit| format!("memory_limit={limit}")),
            (threads > 1).then(|| format!("threads={threads}")),
            (repeats > 1).then(|| format!("repeats={repeats}")),
            (self.heeds(Setting::Gap) && gap > 0.0).then(|| format!("gap={gap}")),
            work_limit
                .filter(|_| self.heeds(Setting::WorkLimit))
                .map(|limit| format!("work_limit={limit}")),
            (self.heeds(Setting::Seed) && seed > 0).then(|| format!("seed={seed}")),
            // Settings are parted by spaces.
            root.map(|name| {
                format!("root={}", name.replace('%', "%25").replace(char::is_whitespace, "%20"))
            }),
            (self.heeds(Setting::Root) && root_rule != RootRule::default())
                .then(|| format!("root_rule={root_rule}")),
            (self.heeds(Setting::PairOrder) && pair_order != PairOrder::default())
                .then(|| format!("pair_order={pair_order}")),
            match &self.solver {
                Solver::Outside(program) => Some(format!("program={}", program.digest)),
                Solver::BuiltIn(it) => self.variant.as_ref().map(|_| format!("algorithm={it}")),
                Solver::Stored => None,
            },
        ];
        Vec::from_iter(settings.into_iter().flatten()).join(" ")
    }
}
