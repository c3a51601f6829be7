//! Counts the steps of one worker, and tells it when to pause.

use super::Deadline;
use crate::support::parallel;

/// A turn looks at its length and at the clock after this many steps.
const STEPS_PER_LOOK: u64 = 2_000;

#[derive(Clone)]
pub(crate) struct Turn {
    /// The steps that each of its lanes may take.
    length: u64,
    lanes: usize,
    /// The steps of its busiest lane, and those of the others together.
    ahead: u64,
    beside: u64,
    next_look: u64,
    is_over: bool,
    deadline: Deadline,
}

impl Turn {
    /// A turn on one lane. The deadline is that of the whole run.
    pub fn new(length: u64, deadline: &Deadline) -> Self {
        Self {
            length,
            lanes: 1,
            ahead: 0,
            beside: 0,
            next_look: STEPS_PER_LOOK,
            is_over: false,
            deadline: deadline.clone(),
        }
    }

    /// A turn that only the deadline ends. It spares a tight loop most looks at the clock.
    pub fn until(deadline: &Deadline) -> Self {
        Self::new(u64::MAX, deadline)
    }

    #[cfg(test)]
    pub fn of(length: u64) -> Self {
        Self::new(length, &Deadline::default())
    }

    pub fn on_lanes(self, lanes: usize) -> Self {
        Self { lanes, ..self }
    }

    /// For a worker that makes poor use of a shorter turn. It is charged for all that it takes.
    pub fn lengthen_to(&mut self, steps: usize) {
        self.length = self.length.max(steps as u64);
    }

    pub fn lanes(&self) -> usize {
        self.lanes
    }

    pub fn deadline(&self) -> &Deadline {
        &self.deadline
    }

    /// The steps of all its lanes so far.
    pub fn spent(&self) -> u64 {
        self.ahead + self.beside
    }

    /// Counts steps, and says whether the turn goes on.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.ahead += steps as u64;
        if self.ahead >= self.next_look {
            self.next_look = self.ahead + STEPS_PER_LOOK;
            self.is_over = self.ahead >= self.length || self.deadline.has_passed();
        }
        !self.is_over
    }

    /// Runs a task that may take so many steps, whether or not this turn ends first, and counts them.
    pub fn aside<T>(&mut self, steps: usize, task: impl FnOnce(&mut Self) -> T) -> T {
        let mut own = Self::new(steps as u64, &self.deadline);
        let result = task(&mut own);
        self.spend(own.spent() as usize);
        result
    }

    /// Gives each item the rest of the turn on a lane of its own.
    pub fn side_by_side<T: Send>(
        &mut self,
        items: &mut [T],
        work: impl Fn(&mut T, &mut Self) + Sync,
    ) {
        let mut turns = vec![self.rest(); items.len()];
        parallel::map(items.iter_mut().zip(&mut turns), |(item, turn)| work(item, turn));
        self.absorb(&turns);
    }

    /// Runs two tasks at once if there are two lanes, and gives each the rest of the turn.
    pub fn join<A: Send, B: Send>(
        &mut self,
        first: impl FnOnce(&mut Self) -> A + Send,
        second: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        let [mut one, mut other] = [self.rest(), self.rest()];
        let results = parallel::join(|| first(&mut one), || second(&mut other));
        self.absorb(&[one, other]);
        results
    }

    fn rest(&self) -> Self {
        Self::new(self.length.saturating_sub(self.ahead), &self.deadline)
    }

    fn absorb(&mut self, parts: &[Self]) {
        let all: u64 = parts.iter().map(Self::spent).sum();
        let longest = parts.iter().map(Self::spent).max().unwrap_or(0);
        let ahead = longest.max(all / self.lanes as u64);
        self.beside += all - ahead;
        self.spend(ahead as usize);
    }
}
