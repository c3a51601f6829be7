//! Decides which workers of a component get the turns of a round.
//!
//! Each worker has a *share*, which follows what it has lately gained for its work. The turns go to
//! the workers that have had the least work for their share. No share is 0, so none starves.

use super::budget::{Budget, STEPS_PER_UNIT};
use super::search::{Bid, Schedulable};
use super::standing::Objective;
use super::worker::Prospect;
use crate::model::Turn;
use crate::support::{parallel, sort_by_float};

/// The share of a worker that has stopped gaining, and of one whose prospect is remote.
const LEAST_SHARE: f64 = 0.05;
const REMOTE_SHARE: f64 = 0.003;

/// A turn has at least this many steps for each edge and pair, so that handing over stays cheap.
const LEAST_STEPS_PER_ITEM: u64 = 100;

/// A turn is one part in this many of the work so far: early answers come soon, later turns are long.
/// It at most doubles the work of the worker that leads its round.
const PARTS_PER_TURN: u64 = 48;

/// Turns stop growing at this many steps, so that progress is still reported often.
const LONGEST_TURN: u64 = 50 * STEPS_PER_UNIT;

/// A worker is not due at all if it has had this many times as much work for its share as another.
const FAR_AHEAD: f64 = 2.0;

/// A worker is young until it has had so many steps for each edge and pair.
const YOUTH_STEPS_PER_ITEM: u64 = 300;

/// One that expects to close the gap is decisive if that takes at most this many times the work so far.
const FORESIGHT: u64 = 10;

/// What the work is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Good cuts and flows first, and then good bounds.
    GoodAnswers,
    /// The proof that they are optimal.
    Optimality,
}

/// All that sets the two goals apart.
struct Preferences {
    /// How many times as much a better answer counts as a better bound.
    answers: f64,
    /// The share of a worker that is decisive.
    decisive: f64,
    /// The least share of a young worker, which may not have had its first result yet.
    young: f64,
}

impl Goal {
    fn preferences(self) -> Preferences {
        match self {
            Self::GoodAnswers => Preferences { answers: 50.0, decisive: 0.25, young: 1.0 },
            Self::Optimality => Preferences { answers: 1.0, decisive: 1.0, young: LEAST_SHARE },
        }
    }
}

/// The next round of a component.
pub(super) struct Round<'a> {
    pub goal: Goal,
    pub budget: &'a Budget,
    /// The component's edges and pairs, and the steps that it has had.
    pub size: usize,
    pub spent: u64,
}

/// A worker that can run.
struct Candidate {
    search: usize,
    worker: usize,
    bid: Bid,
    /// The share that its recent gains have earned it.
    earned: f64,
    /// Its work after one more turn, for its share. The least is the most due.
    lead: f64,
}

impl Round<'_> {
    /// The steps of each lane, in a round that is led by a worker that has had so many.
    pub fn length(&self, leader_spent: u64) -> u64 {
        let grown = (self.spent / PARTS_PER_TURN).min(leader_spent).min(LONGEST_TURN);
        let left = self.budget.steps_left().div_ceil(self.budget.lanes as u64);
        grown.max(LEAST_STEPS_PER_ITEM * self.size as u64).min(left)
    }

    /// Returns the steps that it took.
    pub fn run(&self, searches: &mut [&mut dyn Schedulable]) -> u64 {
        let mut candidates = self.candidates(searches).into_iter();
        let leader = candidates.next().expect("a search that goes on has a worker");
        let (length, leader_lead) = (self.length(leader.bid.spent), leader.lead);
        // A remote worker may need much memory, so it gets no turn just because a lane is free.
        let followers = candidates.filter(|it| it.bid.prospect != Prospect::Remote);
        let (mut turns, mut lanes_left) = (vec![Vec::new(); searches.len()], self.budget.lanes);
        for Candidate { search, worker, bid, lead, .. } in [leader].into_iter().chain(followers) {
            let lanes = bid.width.min(lanes_left);
            lanes_left -= lanes;
            // One that only fills a free lane has half a turn, so that the others never wait for it.
            let length = if lead > FAR_AHEAD * leader_lead { length / 2 } else { length };
            let turn = Turn::new(length, &self.budget.deadline).on_lanes(lanes);
            turns[search].extend((lanes > 0).then_some((worker, turn)));
        }
        let busy = searches.iter_mut().zip(turns).filter(|it| !it.1.is_empty());
        parallel::map(busy, |(search, turns)| search.run(turns)).into_iter().sum()
    }

    /// The most due first.
    fn candidates(&self, searches: &[&mut dyn Schedulable]) -> Vec<Candidate> {
        let widest_gap = searches.iter().map(|search| search.bounded().gap()).fold(0.0, f64::max);
        let mut candidates = Vec::new();
        for (index, search) in searches.iter().enumerate() {
            // Halving a wide gap is worth more than halving a narrow one.
            let urgency = (search.bounded().gap() / widest_gap).sqrt();
            let mut has_decisive = false;
            for (worker, mut bid) in search.bids().into_iter().enumerate() {
                bid.prospect = self.judged(bid.prospect);
                if bid.prospect == Prospect::Decisive && std::mem::replace(&mut has_decisive, true)
                {
                    bid.prospect = Prospect::Gradual;
                }
                if bid.prospect != Prospect::Idle {
                    let earned = urgency * self.earned(&bid, search.objective());
                    candidates.push(Candidate { search: index, worker, bid, earned, lead: 0.0 });
                }
            }
        }
        // Where all gain slowly, the least share must shrink too, or it would make them all equal.
        let is_decisive = |it: &Candidate| it.bid.prospect == Prospect::Decisive;
        let scales = candidates.iter().map(|it| if is_decisive(it) { 1.0 } else { it.earned });
        let scale = scales.fold(LEAST_SHARE, f64::max);
        for Candidate { bid, earned, lead, .. } in &mut candidates {
            let share = earned.max(self.least_share(bid, scale));
            *lead = (bid.spent + self.length(bid.spent)) as f64 / share;
        }
        sort_by_float(&mut candidates, |it| it.lead);
        candidates
    }

    fn judged(&self, prospect: Prospect) -> Prospect {
        match prospect {
            Prospect::Within(steps) if steps / FORESIGHT <= self.spent => Prospect::Decisive,
            Prospect::Within(_) => Prospect::Remote,
            _ => prospect,
        }
    }

    fn earned(&self, bid: &Bid, objective: Objective) -> f64 {
        let is_for_answers = objective != Objective::Fractional;
        let answers = if is_for_answers { self.goal.preferences().answers } else { 1.0 };
        (answers * bid.by_answers + bid.by_bounds).min(1.0)
    }

    fn least_share(&self, bid: &Bid, scale: f64) -> f64 {
        let Preferences { decisive, young, .. } = self.goal.preferences();
        match bid.prospect {
            Prospect::Decisive => decisive,
            Prospect::Gradual if bid.spent < YOUTH_STEPS_PER_ITEM * self.size as u64 => young,
            Prospect::Gradual => scale * LEAST_SHARE,
            _ => scale * REMOTE_SHARE,
        }
    }
}
