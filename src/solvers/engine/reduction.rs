//! Reductions, as a stack of steps through which an answer is lifted back.

use super::findings::Findings;
use super::standing::{Objective, Open};
use crate::model::Instance;

/// One step from an instance to a smaller one.
pub(crate) trait Reduction: Send + Sync {
    /// The objectives whose optimum is the smaller instance's plus the [offset](Self::offset).
    fn holds_for() -> &'static [Objective]
    where
        Self: Sized;

    fn reduced(&self) -> &Instance;

    fn offset(&self) -> u64 {
        0
    }

    /// Turns findings on the smaller instance into findings on the larger, with the offset added.
    fn lift(&self, findings: Findings) -> Findings;
}

pub(crate) struct Stack<'a> {
    original: &'a Instance,
    wanted: Open,
    steps: Vec<Box<dyn Reduction>>,
}

impl<'a> Stack<'a> {
    pub fn new(original: &'a Instance, wanted: Open) -> Self {
        Self { original, wanted, steps: Vec::new() }
    }

    /// Reduces what the steps so far have left, if that keeps the optimum of each wanted problem.
    pub fn apply<R: Reduction + 'static>(&mut self, reduce: impl FnOnce(&Instance) -> R) {
        if !self.wanted.filter(|objective| !R::holds_for().contains(&objective)).any() {
            self.steps.push(Box::new(reduce(self.reduced())));
        }
    }

    pub fn reduced(&self) -> &Instance {
        self.steps.last().map_or(self.original, |step| step.reduced())
    }

    pub fn offset(&self) -> u64 {
        self.steps.iter().map(|step| step.offset()).sum()
    }

    pub fn lift(&self, findings: Findings) -> Findings {
        self.steps.iter().rev().fold(findings, |findings, step| step.lift(findings))
    }

    /// Asserts that each step keeps the optimum, wherever this function finds it.
    #[cfg(test)]
    pub fn assert_keeps(&self, optimum: impl Fn(&Instance) -> Option<u64>) {
        let mut before = optimum(self.original);
        for step in &self.steps {
            let after = optimum(step.reduced());
            if let Some((before, after)) = before.zip(after) {
                assert_eq!(
                    before,
                    after + step.offset(),
                    "a reduction changes {:?}",
                    self.original
                );
            }
            before = after;
        }
    }
}
