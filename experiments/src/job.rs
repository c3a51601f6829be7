//! One call of one solver, with everything that decides its outcome.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use treecut::{Algorithm, Backend, Output, Problem, Setting, Start};

use crate::record::{Objective, Row, word};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub solver: Solver,
    #[serde(with = "word")]
    pub problem: Problem,
    pub setup: Setup,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Solver {
    BuiltIn(#[serde(with = "word")] Algorithm),
    Outside(Program),
}

/// An outside solver, which is run without a shell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Program {
    pub name: String,
    pub command: Vec<String>,
    /// Where it runs, and what its relative paths start from.
    pub folder: PathBuf,
    /// Of the command, and of the files that are its code.
    pub digest: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Setup {
    /// In seconds, for each repeat.
    pub time_limit: f64,
    /// In MB.
    pub memory_limit: Option<u64>,
    pub threads: usize,
    pub repeats: usize,
    pub gap: f64,
    pub work_limit: Option<u64>,
    #[serde(with = "word")]
    pub backend: Backend,
    #[serde(with = "word")]
    pub start: Start,
}

impl Default for Setup {
    fn default() -> Self {
        let (backend, start) = Default::default();
        Self {
            time_limit: 10.0,
            memory_limit: None,
            threads: 1,
            repeats: 1,
            gap: 0.0,
            work_limit: None,
            backend,
            start,
        }
    }
}

impl Solver {
    pub fn name(&self) -> &str {
        match self {
            Self::BuiltIn(algorithm) => algorithm.name(),
            Self::Outside(program) => &program.name,
        }
    }
}

impl Job {
    fn heeds(&self, setting: Setting) -> bool {
        matches!(self.solver, Solver::BuiltIn(algorithm) if algorithm.heeds(setting))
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
        if self.problem.has_flow() {
            objectives.push(Objective::Flow);
        }
        objectives
    }

    /// Its rows, with their settings and no outcome yet.
    pub fn blank_rows(&self) -> Vec<Row> {
        let uses_backend = self.heeds(Setting::Backend);
        let row = |problem| Row {
            algorithm: self.solver.name().to_owned(),
            problem,
            backend: if uses_backend { self.setup.backend.to_string() } else { String::new() },
            warm_start: self.heeds(Setting::Start).then_some(self.setup.start == Start::Warm),
            time_limit: Some(self.setup.time_limit),
            setup: self.other_settings(),
            ..Row::default()
        };
        self.objectives().into_iter().map(row).collect()
    }

    /// Only what differs from the default is listed, so a later setting leaves old rows valid.
    fn other_settings(&self) -> String {
        let Setup { memory_limit, threads, repeats, gap, work_limit, .. } = self.setup;
        let settings = [
            memory_limit.map(|limit| format!("memory_limit={limit}")),
            (threads > 1).then(|| format!("threads={threads}")),
            (repeats > 1).then(|| format!("repeats={repeats}")),
            (self.heeds(Setting::Gap) && gap > 0.0).then(|| format!("gap={gap}")),
            work_limit
                .filter(|_| self.heeds(Setting::WorkLimit))
                .map(|limit| format!("work_limit={limit}")),
            match &self.solver {
                Solver::Outside(program) => Some(format!("program={}", program.digest)),
                Solver::BuiltIn(_) => None,
            },
        ];
        Vec::from_iter(settings.into_iter().flatten()).join(" ")
    }
}

/// Arguments that end like this are taken for the program's code.
const SCRIPTS: &[&str] = &["py", "sh", "jl", "r", "R", "rb", "pl", "js", "jar"];

impl Program {
    /// Fails, with the remedy, if the program or its script cannot be found.
    pub fn new(name: String, mut command: Vec<String>, folder: &Path) -> Result<Self, String> {
        let folder = folder
            .join(".")
            .canonicalize()
            .map_err(|error| format!("{}: {error}", folder.display()))?;
        let first = command.first().ok_or("the command is empty")?;
        let program = which::which_in(first, std::env::var_os("PATH"), &folder).map_err(|_| {
            format!("the program `{first}` of the solver `{name}` is missing or not executable\n  install it, or give its path, such as ./{first}")
        })?;
        let is_script = |word: &&String| {
            !word.starts_with('-')
                && !word.contains([' ', '{'])
                && Path::new(word)
                    .extension()
                    .is_some_and(|end| SCRIPTS.iter().any(|known| end == *known))
        };
        let own = first.contains('/').then_some(first);
        let mut code = command.join("\0").into_bytes();
        for file in own.into_iter().chain(command[1..].iter().find(is_script)) {
            let missing = |error| {
                format!(
                    "cannot read `{file}` of the solver `{name}`: {error}\n  paths start at {}",
                    folder.display()
                )
            };
            code.extend(std::fs::read(folder.join(file)).map_err(missing)?);
        }
        command[0] = program.display().to_string();
        Ok(Self { name, command, folder, digest: digest(&code) })
    }
}

/// FNV-1a, which is the same in every release. It notices edits, and is no defence against forgery.
pub(crate) fn digest(bytes: &[u8]) -> String {
    let hash = bytes.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}
