//! When to stop, and how long each worker's turn is.
//!
//! Under a work limit the clock decides nothing, so one seed always gives one answer.

use std::time::{Duration, Instant};

use crate::model::{Cancel, Deadline, Options};

/// The limit when the options give none.
const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// The elementary steps in one unit of a work limit, which take about a millisecond.
const STEPS_PER_UNIT: u64 = 200_000;

/// A worker looks at the clock after this many steps.
const STEPS_PER_LOOK: u64 = 8_000;

pub(crate) struct Budget {
    began: Instant,
    deadline: Deadline,
    cancel: Cancel,
    step_limit: Option<u64>,
    steps: u64,
}

impl Budget {
    pub fn new(options: &Options, began: Instant) -> Self {
        let time = options.time_limit.or(options.work_limit.is_none().then_some(DEFAULT_TIME));
        Self {
            began,
            deadline: Deadline::after(time.map(|time| time.saturating_sub(began.elapsed()))),
            cancel: options.cancel.clone(),
            step_limit: options.work_limit.map(|units| units.saturating_mul(STEPS_PER_UNIT)),
            steps: 0,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    /// Sets time aside for putting the answer together.
    pub fn reserve(&mut self, time: Duration) {
        self.deadline =
            Deadline::after(self.deadline.remaining().map(|left| left.saturating_sub(time)));
    }

    pub fn is_spent(&self) -> bool {
        self.is_out_of_time() || self.step_limit.is_some_and(|limit| self.steps >= limit)
    }

    pub fn is_out_of_time(&self) -> bool {
        self.cancel.is_cancelled() || self.deadline.has_passed()
    }

    /// The end of a phase that may take this share of the time left; none under a work limit.
    pub fn phase(&self, share: f64) -> Deadline {
        if self.step_limit.is_some() { Deadline::after(None) } else { self.deadline.share(share) }
    }

    /// Whether a computation of about this many steps, which cannot be stopped, fits well.
    pub fn affords(&self, steps: u64) -> bool {
        let in_time = self.deadline.remaining().map(to_steps);
        !self.cancel.is_cancelled()
            && self.step_limit.or(in_time).is_none_or(|all| steps <= all / 2)
    }

    /// The next round's turn on a tree of this size. Turns grow, so that early answers come soon
    /// and the O(size) work between rounds stays a small share.
    pub fn next_turn(&mut self, size: usize) -> Turn {
        let so_far = self.step_limit.map_or_else(|| to_steps(self.began.elapsed()), |_| self.steps);
        let shortest = STEPS_PER_UNIT + 40 * size as u64;
        let length = (so_far / 12).clamp(shortest, 2 * shortest + 100 * STEPS_PER_UNIT);
        let left = self.step_limit.map(|limit| length.min(limit - self.steps));
        self.steps += length;
        let time = Duration::from_secs_f64(length as f64 / (1000 * STEPS_PER_UNIT) as f64);
        let time = left.is_none().then_some(time);
        Turn {
            left,
            time,
            end: None,
            deadline: self.deadline,
            cancel: self.cancel.clone(),
            unseen: 0,
            is_over: false,
        }
    }
}

fn to_steps(time: Duration) -> u64 {
    (time.as_secs_f64() * (1000 * STEPS_PER_UNIT) as f64) as u64
}

/// One worker's share of a round, in steps or in time.
#[derive(Clone)]
pub(crate) struct Turn {
    left: Option<u64>,
    time: Option<Duration>,
    /// Set at the first look, since on one thread the workers run one after the other.
    end: Option<Deadline>,
    deadline: Deadline,
    cancel: Cancel,
    unseen: u64,
    is_over: bool,
}

impl Turn {
    /// Counts steps, and says whether the turn goes on.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.unseen += steps as u64;
        if self.unseen >= STEPS_PER_LOOK {
            let steps = std::mem::take(&mut self.unseen);
            self.left = self.left.map(|left| left.saturating_sub(steps));
            let end = *self.end.get_or_insert_with(|| Deadline::after(self.time));
            self.is_over = self.left == Some(0) || end.has_passed() || self.must_stop();
        }
        !self.is_over
    }

    /// Whether the whole search is over, so that even a step that spans turns must end.
    pub fn must_stop(&self) -> bool {
        self.cancel.is_cancelled() || self.deadline.has_passed()
    }
}
