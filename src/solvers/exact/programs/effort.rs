//! One search of an integer program: its limits, and what it tells of itself.

use std::time::Instant;

use crate::model::{Algorithm, Bounded, Call, Progress, Solution};
use crate::solvers::engine::{Budget, Objective, Record};
use crate::solvers::lp::integer::{Program, Solver};
use crate::tree::TreeInstance;

/// A program has an entry for each edge of each path. With more than this, it is not written.
const MOST_ENTRIES: u64 = 10_000_000;

pub(super) struct Effort<'a> {
    call: &'a Call<'a>,
    objective: Objective,
    pub budget: Budget,
    record: Record,
    notes: Vec<String>,
}

impl<'a> Effort<'a> {
    pub fn new(call: &'a Call<'a>, objective: Objective) -> Self {
        let budget = Budget::new(call);
        let record = Record { name: "integer-program", ..Record::default() };
        Self { call, objective, budget, record, notes: Vec::new() }
    }

    /// Whether a search is needed and possible.
    pub fn begins(&mut self, rooted: &TreeInstance, known: Bounded) -> bool {
        if !self.goes_on(known) || self.budget.is_spent() {
            return false;
        }
        let entries: u64 = rooted.crossings().iter().sum();
        if entries > MOST_ENTRIES {
            self.notes.push(format!(
                "the {} is not proven optimal: the pairs' paths have {entries} edges together, \
                 and the search takes up to {MOST_ENTRIES}",
                self.objective
            ));
        }
        entries <= MOST_ENTRIES
    }

    /// `known` has the value of `start`, and follows the search.
    pub fn search(&mut self, program: Program, start: Vec<i64>, known: &mut Bounded) -> Solver {
        let (began, mut turn) = (Instant::now(), self.budget.whole_turn());
        let mut solver = Solver::new(program, start, known.value.abs_diff(known.bound));
        let mut has_more = true;
        while has_more {
            let gap_before = solver.gap;
            has_more = solver.step(&mut turn);
            let value = solver.value().unsigned_abs() as u64;
            let is_cut = self.objective == Objective::Cut;
            *known = Bounded {
                value,
                bound: if is_cut { value - solver.gap } else { value + solver.gap },
            };
            has_more &= self.goes_on(*known);
            self.record.turns += 1;
            self.record.gains += u64::from(solver.gap < gap_before);
        }
        (self.record.steps, self.record.seconds) = (turn.spent(), began.elapsed().as_secs_f64());
        solver
    }

    /// The bound of the search, which no evidence shows. `anytime` states it only if it is met.
    pub fn stated(&self, known: Bounded) -> Option<u64> {
        let is_exact = self.call.options.algorithm == Algorithm::Exact;
        (is_exact || known.value == known.bound).then_some(known.bound)
    }

    fn goes_on(&self, known: Bounded) -> bool {
        self.tell(known, false);
        known.gap() > self.call.options.gap.max(0.0)
    }

    fn tell(&self, known: Bounded, is_last: bool) {
        let Some(observer) = &self.call.options.observer else { return };
        let [multicut, flow] =
            [Objective::Cut, Objective::Flow].map(|it| (it == self.objective).then_some(known));
        observer.0(&Progress {
            seconds: self.call.began.elapsed().as_secs_f64(),
            multicut,
            flow,
            is_last,
            unit: Default::default(),
        });
    }

    pub fn finish(self, known: Bounded) -> Solution {
        self.tell(known, true);
        let mut rows = Vec::new();
        self.record.add_to(&mut rows);
        let options = self.call.options;
        let statistics = options.statistics.then_some(rows);
        Solution { statistics, notes: self.notes, ..Solution::new(options.algorithm.name()) }
    }
}
