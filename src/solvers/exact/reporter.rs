//! What a run says of its progress.

use super::components::Tally;
use super::plan::Goal;
use super::standing::{Open, Standing};
use crate::model::{Budget, Options, Progress};

/// Decides which figures are stated, and passes them to the observer.
#[derive(Clone, Copy)]
pub(super) struct Reporter<'a> {
    pub options: &'a Options,
    pub goal: Goal,
}

impl Reporter<'_> {
    /// The figures of the whole, given those of the kernel, its offset and what was known before.
    pub fn stated(self, tally: &Tally, offset: u64, known: Standing) -> Standing {
        let standing = self.without_evidence(tally, offset, known);
        standing.best_of(standing.with_evidence(tally.evidence.map(|side| side + offset as f64)))
    }

    /// The same with only the bounds that are stated although no evidence shows them. A bound that
    /// leaves a gap is worth more if anyone can check it, unless branching has raised it.
    pub fn without_evidence(self, tally: &Tally, offset: u64, known: Standing) -> Standing {
        let exact = tally.standing.plus(Standing::of(offset, offset)).best_of(known);
        let mut stated = exact.with_evidence([0.0, u64::MAX as f64]).best_of(known);
        if self.options.proof || self.goal == Goal::Optimality && tally.rests_on_branching {
            stated.cut = exact.cut;
        }
        stated
    }

    /// Reports the figures, and says which parts have a gap that there is a budget for.
    pub fn still_open(self, standing: Standing, budget: &Budget) -> Open {
        self.report(self.progress(standing, budget));
        let open = standing.open(self.options.problem, self.options.gap);
        if budget.is_spent() { Open { cut: false, flow: false } } else { open }
    }

    fn progress(self, standing: Standing, budget: &Budget) -> Progress {
        Progress {
            seconds: budget.seconds(),
            multicut: self.options.problem.has_multicut().then_some(standing.cut),
            flow: self.options.problem.has_flow().then_some(standing.flow),
            is_last: false,
        }
    }

    pub fn report_last(self, standing: Standing, budget: &Budget) {
        self.report(Progress { is_last: true, ..self.progress(standing, budget) });
    }

    fn report(self, progress: Progress) {
        if let Some(observer) = &self.options.observer {
            observer.0(&progress);
        }
    }
}
