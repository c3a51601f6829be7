//! What the table of algorithms says about the rows that name one.

use treecut::{Algorithm, Output, Setting};

use super::{Row, RunStatus};

/// The `algorithm` of the rows that a benchmark set's stored solutions give.
pub(crate) const BEST_KNOWN: &str = "best-known";

/// Whether it proves both integer optima. These are separate work, so each gets a run of its own.
pub(crate) fn solves_apart(algorithm: Algorithm) -> bool {
    [Output::Multicut, Output::Flow, Output::Optimum].into_iter().all(|it| algorithm.gives(it))
}

impl Row {
    /// The algorithm that it names, or that its variant stands for; `None` for an outside solver.
    pub(crate) fn built_in(&self) -> Option<Algorithm> {
        let name = self.setting("algorithm").unwrap_or(&self.algorithm);
        let named = Algorithm::ALL.iter().copied().find(|algorithm| algorithm.name() == name);
        named.filter(|_| self.setting("program").is_none())
    }

    pub(crate) fn is_stored_answer(&self) -> bool {
        self.algorithm == BEST_KNOWN
            && self.setting("program").or(self.setting("algorithm")).is_none()
    }

    /// Whether it is of a built-in algorithm that gives this.
    pub(crate) fn gives(&self, output: Output) -> bool {
        self.built_in().is_some_and(|algorithm| algorithm.gives(output))
    }

    fn used_all_its_time(&self) -> Option<bool> {
        Some(self.seconds? >= self.time_limit?)
    }

    fn has_work_limit(&self) -> bool {
        self.setting("work_limit").is_some()
    }

    /// Whether a limit ended the run.
    pub(crate) fn was_stopped(&self) -> bool {
        match (self.status, self.built_in()) {
            (RunStatus::Timeout, _) => true,
            (RunStatus::Feasible, Some(algorithm)) if algorithm.gives(Output::Optimum) => true,
            (RunStatus::Feasible, Some(algorithm)) if algorithm.heeds(Setting::Gap) => {
                self.used_all_its_time() == Some(true)
            }
            _ => false,
        }
    }

    /// Whether another machine could give another outcome.
    pub(crate) fn depends_on_time(&self) -> bool {
        match (self.status, self.built_in()) {
            (RunStatus::Feasible, None) if self.is_stored_answer() => false,
            (RunStatus::Timeout | RunStatus::Memout, _) | (RunStatus::Feasible, None) => true,
            (RunStatus::Feasible, _) if self.time_limit.is_none() && self.has_work_limit() => false,
            (RunStatus::Feasible, Some(algorithm)) if algorithm.heeds(Setting::TimeLimit) => {
                let searches = algorithm.gives(Output::Optimum) || algorithm.heeds(Setting::Gap);
                searches || self.used_all_its_time() != Some(false)
            }
            _ => false,
        }
    }
}
