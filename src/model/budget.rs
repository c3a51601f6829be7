//! When a search must stop, and how long each of its workers' turns is.
//!
//! Under a work limit the clock decides nothing, so one seed always gives one answer.

use std::time::{Duration, Instant};

use super::{Call, Deadline, Options};

/// The elementary steps in one unit of a work limit, which take about a millisecond.
pub(crate) const STEPS_PER_UNIT: u64 = 200_000;
const STEPS_PER_SECOND: f64 = 1000.0 * STEPS_PER_UNIT as f64;

/// A worker looks at the clock after this many steps.
const STEPS_PER_LOOK: u64 = 2_000;

/// A turn has at least this many steps for each edge and pair, so that the passes over the tree
/// between two rounds stay a small share of the work.
const LEAST_STEPS_PER_ITEM: u64 = 40;

/// On top of those it has a unit, or on a tiny tree this many steps for each edge and pair.
const TINY_STEPS_PER_ITEM: u64 = 300;

/// The threads that a round has work for under a work limit, however many there are.
const REPEATABLE_LANES: usize = 2;

/// A turn is one part in this many of the work so far: early answers come soon, later turns are long.
const TURNS_SO_FAR: u64 = 12;

/// Turns stop growing near this many units, so that progress is still reported often.
const LONGEST_TURN: u64 = 100;

pub(crate) struct Budget {
    began: Instant,
    deadline: Deadline,
    step_limit: Option<u64>,
    steps: u64,
}

impl Budget {
    /// `default_time` applies if the call limits neither time nor work.
    pub fn new(call: &Call, default_time: Option<Duration>) -> Self {
        let (time_limit, work_limit) = (call.options.time_limit, call.options.work_limit);
        let default_time = default_time.filter(|_| time_limit.is_none() && work_limit.is_none());
        let left = default_time.map(|time| time.saturating_sub(call.began.elapsed()));
        Self {
            began: call.began,
            deadline: call.deadline.within(left),
            step_limit: work_limit.map(|units| units.saturating_mul(STEPS_PER_UNIT)),
            steps: 0,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    /// Sets time aside for putting the answer together.
    pub fn reserve(&mut self, time: Duration) {
        self.deadline = self.deadline.earlier_by(time);
    }

    pub fn is_spent(&self) -> bool {
        self.deadline.has_passed() || self.step_limit.is_some_and(|limit| self.steps >= limit)
    }

    /// Whether the clock may steer the search. It may not under a work limit, only end it.
    pub fn follows_the_clock(&self) -> bool {
        self.step_limit.is_none()
    }

    /// The end of a phase that may take this share of the time left, or all under a work limit.
    pub fn phase(&self, share: f64) -> Deadline {
        self.deadline.share(if self.follows_the_clock() { share } else { 1.0 })
    }

    /// Whether a computation of about this many steps would take at most half the budget.
    pub fn affords(&self, steps: u64) -> bool {
        let all = self.step_limit.or(self.deadline.remaining().map(to_steps));
        all.is_none_or(|all| steps <= all / 2)
    }

    /// How many workers a round may have.
    pub fn lanes(&self) -> usize {
        let threads = if self.follows_the_clock() { rayon::current_num_threads() } else { 0 };
        threads.max(REPEATABLE_LANES)
    }

    /// The steps so far, or those that the time so far is worth.
    pub fn spent(&self) -> u64 {
        if self.follows_the_clock() { to_steps(self.began.elapsed()) } else { self.steps }
    }

    /// Counts work that was done outside the turns.
    pub fn charge(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps);
    }

    /// A budget of its own, with this many steps, for a task that runs beside others.
    pub fn allowance(&self, steps: u64) -> Self {
        Self {
            began: self.began,
            deadline: self.deadline.clone(),
            step_limit: Some(steps),
            steps: 0,
        }
    }

    /// Sets the limits of a task that runs alone to all the time and work that are left.
    pub fn delegate(&self, options: &mut Options) {
        options.time_limit = self.deadline.remaining();
        let units_left = |limit: u64| limit.saturating_sub(self.steps) / STEPS_PER_UNIT;
        options.work_limit = self.step_limit.map(units_left);
    }

    /// Whether this share of the time or the work is used up.
    pub fn has_used(&self, share: f64) -> bool {
        let left = self.deadline.remaining().map(|left| self.spent() + to_steps(left));
        let all = if self.follows_the_clock() { left } else { self.step_limit };
        all.is_some_and(|all| self.spent() as f64 >= share * all as f64)
    }

    /// The next round's turn on a tree with this many edges and pairs, on which `so_far` steps
    /// have been spent.
    pub fn next_turn(&mut self, size: usize, so_far: u64) -> Turn {
        let size = size as u64;
        let shortest = STEPS_PER_UNIT.min(TINY_STEPS_PER_ITEM * size) + LEAST_STEPS_PER_ITEM * size;
        let longest = 2 * shortest + LONGEST_TURN * STEPS_PER_UNIT;
        let steps = (so_far / TURNS_SO_FAR).clamp(shortest, longest);
        let length = match self.step_limit {
            Some(limit) => Length::Steps(steps.min(limit.saturating_sub(self.steps))),
            None => Length::Time(Duration::from_secs_f64(steps as f64 / STEPS_PER_SECOND)),
        };
        self.charge(steps);
        Turn { length, ..self.unending_turn() }
    }

    /// A turn that ends only with the whole search. Its work is charged afterwards.
    pub fn unending_turn(&self) -> Turn {
        Turn::until(&self.deadline)
    }
}

fn to_steps(time: Duration) -> u64 {
    (time.as_secs_f64() * STEPS_PER_SECOND) as u64
}

/// One worker's share of a round.
#[derive(Clone)]
pub(crate) struct Turn {
    length: Length,
    /// The end of the whole search.
    deadline: Deadline,
    /// The steps since the last look at the clock.
    unseen: u64,
    is_over: bool,
}

#[derive(Clone, Copy)]
enum Length {
    Steps(u64),
    /// It counts from the first look, since on one thread the workers run one after the other.
    Time(Duration),
    Until(Instant),
}

impl Turn {
    /// A turn of this many steps, outside any budget.
    pub fn of(steps: u64) -> Self {
        Self {
            length: Length::Steps(steps),
            deadline: Deadline::default(),
            unseen: 0,
            is_over: false,
        }
    }

    /// A turn that only the deadline ends. It spares a tight loop most looks at the clock.
    pub fn until(deadline: &Deadline) -> Self {
        Self { deadline: deadline.clone(), ..Self::of(u64::MAX) }
    }

    /// A turn of this many steps in the same search, for a task that is not cut short by this one's end.
    pub fn aside(&self, steps: usize) -> Self {
        Self { deadline: self.deadline.clone(), ..Self::of(steps as u64) }
    }

    /// Its length in steps, before any are spent.
    pub fn steps(&self) -> u64 {
        match self.length {
            Length::Steps(steps) => steps,
            Length::Time(time) => to_steps(time),
            Length::Until(_) => 0,
        }
    }

    /// Counts steps, and says whether the turn goes on.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.unseen += steps as u64;
        if self.unseen >= STEPS_PER_LOOK {
            self.look();
        }
        !self.is_over
    }

    fn look(&mut self) {
        let steps = std::mem::take(&mut self.unseen);
        let is_used_up = match &mut self.length {
            Length::Steps(left) => {
                *left = left.saturating_sub(steps);
                *left == 0
            }
            Length::Time(time) => {
                self.length = Length::Until(Instant::now() + *time);
                false
            }
            Length::Until(end) => Instant::now() >= *end,
        };
        self.is_over = is_used_up || self.deadline.has_passed();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_turns_add_up_to_the_work_limit() {
        let options = Options { work_limit: Some(50), ..Options::default() };
        let mut budget = Budget::new(&Call::new(&options), Some(Duration::ZERO));
        let (mut steps, mut turns) = (0, 0);
        while !budget.is_spent() {
            let mut turn = budget.next_turn(1000, budget.spent());
            steps += STEPS_PER_LOOK * (1..).find(|_| !turn.spend(STEPS_PER_LOOK as usize)).unwrap();
            turns += 1;
        }
        let limit = 50 * STEPS_PER_UNIT;
        assert!(turns > 10 && (limit..=limit + turns * STEPS_PER_LOOK).contains(&steps));
    }

    #[test]
    fn a_time_limit_ends_every_phase_under_a_work_limit_too() {
        let options = Options {
            work_limit: Some(50),
            time_limit: Some(Duration::ZERO),
            ..Options::default()
        };
        let mut budget = Budget::new(&Call::new(&options), None);
        assert!(budget.is_spent() && budget.phase(0.25).has_passed());
        assert!(!budget.next_turn(1, 0).spend(STEPS_PER_LOOK as usize));
    }
}
