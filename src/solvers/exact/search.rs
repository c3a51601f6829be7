//! All the work on one core, a round at a time.

use super::answer::Answer;
use super::best::Best;
use super::improvement::Improvement;
use super::plan::{Goal, Outlook, Plan, Round};
use super::schedule::{Convergence, Job, Situation};
use super::standing::Open;
use super::star::Star;
use crate::model::{Budget, STEPS_PER_UNIT};
use crate::solvers::lp::first_order::{Point, from_units};
use crate::solvers::proof::Derivation;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::branching::{Branching, Pace, Root, Visit};
use crate::support::Random;

/// Odd sets are sought once the two sides of the paper's LP are this close.
const LP_GAP_FOR_ODD_SETS: f64 = 0.03;

/// A search is young for this many steps, which take about a second.
const YOUTH: u64 = 1000 * STEPS_PER_UNIT;

/// Branching has closed gaps of up to about this many of the best cut's average edges.
const REACH: f64 = 25.0;

/// A lane's turn must hold a few epochs, so it is as long as on a tree this many times the size.
const BRANCHING_TURN: usize = 10;

/// Its turns grow this many times more slowly, since a lane that runs dry waits for the round's end.
const BRANCHING_PATIENCE: u64 = 4;

/// What all searches of a run share.
#[derive(Clone, Copy)]
pub(super) struct Brief {
    pub goal: Goal,
    pub seed: u64,
    pub wants_proof: bool,
    /// Whether this search is too short to put good answers first.
    pub is_hurried: bool,
}

pub(super) struct Search<'a> {
    pub core: &'a Core<'a>,
    brief: Brief,
    plan: Plan,
    improvement: Improvement<'a>,
    root: Option<Root<'a>>,
    branching: Option<Branching<'a>>,
    /// `None` also under a proof, which cannot follow its reasoning.
    star: Option<Star>,
    pub best: Best,
    /// The steps of all its rounds, and those of each kind.
    pub spent: u64,
    spent_on: [u64; Round::ALL.len()],
}

impl<'a> Search<'a> {
    pub fn new(core: &'a Core<'a>, start: &Answer, brief: Brief) -> Self {
        Self {
            core,
            brief,
            plan: Plan::default(),
            improvement: Improvement::new(core, brief.seed),
            root: None,
            branching: None,
            star: if brief.wants_proof { None } else { Star::new(core) },
            best: Best::new(core, start),
            spent: 0,
            spent_on: Default::default(),
        }
    }

    /// `open` says which parts to work on.
    pub fn round(&mut self, open: Open, budget: &mut Budget) {
        let (outlook, before) = (self.outlook(open, budget), budget.spent());
        let round = self.plan.next_round(outlook);
        let so_far = self.spent_on[round as usize];
        match round {
            Round::Improve => self.improve(open, so_far, budget),
            Round::Tighten => self.tighten(budget),
            Round::Branch => self.branch(so_far, budget),
            Round::Cover => self.cover(so_far, budget),
        }
        let steps = (budget.spent() - before).max(1);
        self.plan.charge(outlook, round, steps);
        self.spent += steps;
        self.spent_on[round as usize] += steps;
    }

    fn goal(&self) -> Goal {
        if self.brief.is_hurried { Goal::Optimality } else { self.brief.goal }
    }

    /// The paper's LP guides the flow, and is part of `anytime`'s answer.
    fn needs_lp(&self, open: Open) -> bool {
        open.flow || self.brief.goal == Goal::GoodAnswers
    }

    fn outlook(&self, open: Open, budget: &Budget) -> Outlook {
        let can_start = !self.needs_lp(open) || self.best.estimate.gap() < LP_GAP_FOR_ODD_SETS;
        Outlook {
            goal: self.goal(),
            open,
            pace: match &self.root {
                Some(root) => Some(root.pace(self.best.cut.weight)),
                None => can_start.then_some(Pace::Rising),
            },
            is_within_reach: self.is_within_reach(),
            is_promising_star: self.star.as_ref().is_some_and(Star::is_promising),
            is_young: budget.spent() < YOUTH,
        }
    }

    /// Measures the gap in average edges of the best cut.
    fn is_within_reach(&self) -> bool {
        let Best { cut, dual, .. } = &self.best;
        let edges = cut.edges.iter().filter(|&&is_cut| is_cut).count() as f64;
        (1.0 - from_units(dual.bound) / cut.weight as f64) * edges < REACH
    }

    /// Whether its bound on cuts may be well above what its evidence shows.
    pub fn rests_on_branching(&self) -> bool {
        self.branching.is_some() && self.is_within_reach()
    }

    fn improve(&mut self, open: Open, so_far: u64, budget: &mut Budget) {
        let Best { flow, estimate, .. } = &self.best;
        let situation = Situation {
            open,
            lp: self.needs_lp(open).then(|| Convergence::at(estimate.gap())),
            flow_over_lp: flow.value as f64 / estimate.lower,
            goal: self.goal(),
        };
        let turn = budget.next_turn(self.core.size(), so_far);
        self.improvement.round(&mut self.best, situation, budget.lanes(), &turn);
    }

    /// A stream that no job of the improvement has.
    fn random(&self, round: Round) -> Random {
        Random::new(self.brief.seed, (Job::ALL.len() + round as usize) as u64)
    }

    fn tighten(&mut self, budget: &mut Budget) {
        let (core, random) = (self.core, self.random(Round::Tighten));
        let root = self.root.get_or_insert_with(|| {
            let point = self.improvement.lp_point().cloned().unwrap_or_else(|| Point::new(core));
            Root::new(core, point, random)
        });
        let tightened = root.round(self.best.cut.weight, &budget.unending_turn());
        budget.charge(tightened.steps as u64);
        self.best.offer_dual(core, tightened.dual);
        if let Some(cut) = tightened.cut {
            self.best.cut.recombine(core, &cut.edges);
        }
    }

    fn branch(&mut self, so_far: u64, budget: &mut Budget) {
        let (core, random) = (self.core, self.random(Round::Branch));
        let branching = self.branching.get_or_insert_with(|| {
            let point = self.root.as_ref().expect("the root comes first").point.clone();
            Branching::new(
                core,
                point,
                &self.best.cut,
                budget.lanes(),
                self.brief.wants_proof,
                random,
            )
        });
        let turn = budget.next_turn(BRANCHING_TURN * core.size(), so_far / BRANCHING_PATIENCE);
        branching.round(&mut self.best.cut, &turn);
        self.best.below_cuts = self.best.below_cuts.max(branching.bound(self.best.cut.weight));
    }

    fn cover(&mut self, so_far: u64, budget: &mut Budget) {
        let Some(star) = &mut self.star else { return };
        let turn = budget.next_turn(self.core.size(), so_far);
        let bound = star.round(self.core, &mut self.best.cut, budget.lanes(), &turn);
        self.best.below_cuts = self.best.below_cuts.max(bound);
    }

    /// What a proof of its bound on cuts replays.
    pub fn into_derivation(self) -> Derivation {
        let mut visits =
            vec![Visit { decisions: Vec::new(), duals: vec![self.best.dual.multipliers] }];
        visits.extend(self.branching.into_iter().flat_map(Branching::into_visits));
        Derivation { visits, bound: self.best.below_cuts, granularity: self.core.granularity }
    }
}
