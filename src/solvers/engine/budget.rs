//! How much work a run may do. The clock can end a run, but never steers it.

use std::time::Duration;

use crate::model::{Algorithm, Call, Deadline, Turn};

/// The steps in one unit of a work limit. A step takes about 5 ns, so two cores do a unit in a
/// millisecond.
pub(super) const STEPS_PER_UNIT: u64 = 400_000;
const UNITS_PER_SECOND: f64 = 1000.0;

/// The time limit of `anytime` when the options limit neither time nor work.
const ANYTIME_SECONDS: Duration = Duration::from_secs(10);

/// The lanes under a work limit, however many threads there are, and the fewest otherwise.
const REPEATABLE_LANES: usize = 2;

/// A task that keeps all else waiting may take one part in this many of the budget.
const PARTS_PER_TASK: u64 = 4;

pub(crate) struct Budget {
    pub deadline: Deadline,
    pub lanes: usize,
    /// The work limit, and what the time limit is worth, in steps.
    work_limit: u64,
    time_limit: u64,
    spent: u64,
}

impl Budget {
    pub fn new(call: &Call) -> Self {
        let (time, units) = (call.options.time_limit, call.options.work_limit);
        let needs_an_end = call.options.algorithm == Algorithm::Anytime && units.is_none();
        let time = time.or(needs_an_end.then_some(ANYTIME_SECONDS));
        let in_steps = |units: u64| units.saturating_mul(STEPS_PER_UNIT);
        let worth = |time: Duration| in_steps((time.as_secs_f64() * UNITS_PER_SECOND) as u64);
        let threads = if units.is_some() { 0 } else { rayon::current_num_threads() };
        Self {
            deadline: call.deadline.within(time.map(|it| it.saturating_sub(call.began.elapsed()))),
            lanes: threads.max(REPEATABLE_LANES),
            work_limit: units.map_or(u64::MAX, in_steps),
            time_limit: time.map_or(u64::MAX, worth),
            spent: 0,
        }
    }

    /// Sets time aside for putting the answer together.
    pub fn reserve(&mut self, time: Duration) {
        self.deadline = self.deadline.earlier_by(time);
    }

    pub fn is_spent(&self) -> bool {
        self.steps_left() == 0 || self.deadline.has_passed()
    }

    /// The most steps that a task may take if it cannot pause and has no result before its end.
    pub fn longest_task(&self) -> u64 {
        self.work_limit.min(self.time_limit) / PARTS_PER_TASK
    }

    /// The turn for the reductions. They take near-linear time, which a work limit does not count.
    pub fn turn_for_reducing(&self) -> Turn {
        Turn::new(self.time_limit / PARTS_PER_TASK, &self.deadline)
    }

    /// One turn with all that is left, for a search that has a single worker.
    pub fn whole_turn(&self) -> Turn {
        Turn::new(self.steps_left(), &self.deadline)
    }

    pub(super) fn steps_left(&self) -> u64 {
        self.work_limit.saturating_sub(self.spent)
    }

    pub(super) fn charge(&mut self, steps: u64) {
        self.spent += steps;
    }
}
