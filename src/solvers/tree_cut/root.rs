//! Raises the bound on all cuts: one lane runs the LP while another finds the inequalities that it violates.

use super::board::TreeCutBoard;
use super::cut::Cut;
use super::local_search::CutSearch;
use super::separation::Separators;
use crate::model::Turn;
use crate::solvers::engine::{Prospect, Worker};
use crate::solvers::lp::first_order::{Dual, Epoch, Inequality, Multipliers, Point, from_units};
use crate::support::Random;

/// Epochs grow by so many steps, from the first length to the longest. New sets matter more than
/// convergence, so they are short.
const FIRST_EPOCH: usize = 30;
const EPOCH_GROWTH: usize = 3;
const LONGEST_EPOCH: usize = 60;

/// From so many edges and pairs on, no short epoch would close the gap, and all are the longest.
const LARGE: usize = 100_000;

/// One epoch in this many also rounds the lengths to a cut, while such cuts weigh no more than this
/// many times the lengths. Otherwise the pauses grow.
const EPOCHS_PER_ROUNDING: usize = 4;
const GOOD_ROUNDING: f64 = 1.05;

/// The pace is the gain in this many epochs, as a share of the gap that is left.
const WINDOW: usize = 6;

/// Above this pace the bound rises faster than by branching.
const RISING_PACE: f64 = 0.5;

/// While the paper's LP has a wider gap, odd sets would only repeat its work.
const ROUGH_LP: f64 = 0.03;

pub(super) struct Root<'a> {
    started: Option<(Point, Separators<'a>)>,
    /// The sets that the last search found, for the next epoch.
    sets: Vec<Inequality>,
    /// The best bound after each epoch.
    history: Vec<f64>,
    /// What the latest epoch cost. The next search gets as much, so that both end at about one time.
    epoch_steps: usize,
    next_rounding: usize,
    random: Random,
    /// What it has not handed over yet.
    dual: Option<Dual>,
    cuts: Vec<Cut>,
}

impl<'a> Root<'a> {
    pub fn new(random: Random) -> Self {
        Self {
            started: None,
            sets: Vec::new(),
            history: Vec::new(),
            epoch_steps: 0,
            next_rounding: EPOCHS_PER_ROUNDING,
            random,
            dual: None,
            cuts: Vec::new(),
        }
    }

    /// The search beside an epoch can only look at where the one before ended.
    fn run_epoch(&mut self, board: &TreeCutBoard<'a>, turn: &mut Turn) {
        let (core, epochs) = (board.core, self.history.len());
        let (point, separators) = self.started.get_or_insert_with(|| {
            let point = board.lp_point.as_deref().cloned().unwrap_or_else(|| Point::new(core));
            (point, Separators::new(core, &mut self.random))
        });
        point.add(std::mem::take(&mut self.sets));
        #[cfg(test)]
        super::net::assert_valid_inequalities(core, point);
        let first = if core.size() < LARGE { FIRST_EPOCH } else { LONGEST_EPOCH };
        let steps = (first + EPOCH_GROWTH * epochs).min(LONGEST_EPOCH);
        let (effort, before) = (self.epoch_steps, point.clone());
        let solve = |turn: &mut Turn| {
            Epoch::new(core, point).run(steps, point, turn);
            self.epoch_steps = turn.spent() as usize;
            Dual::of_all_cuts(&core.rooted, Multipliers::of(point))
        };
        let search = |turn: &mut Turn| {
            self.sets = separators.violated(&before, effort, turn);
            if epochs + 1 == self.next_rounding {
                let cut = CutSearch::rounding(core, &before.lengths, &mut self.random, turn);
                let is_good = |cut: &Cut| cut.weight as f64 <= GOOD_ROUNDING * before.volume(core);
                let pause = if cut.as_ref().is_some_and(is_good) { 1 } else { epochs + 1 };
                self.next_rounding += EPOCHS_PER_ROUNDING * pause;
                self.cuts.extend(cut);
            }
        };
        let (dual, ()) = turn.join(solve, search);
        self.history.push(from_units(dual.bound).max(self.history.last().copied().unwrap_or(0.0)));
        if self.dual.as_ref().is_none_or(|best| dual.bound > best.bound) {
            self.dual = Some(dual);
        }
    }

    fn pace(&self, board: &TreeCutBoard) -> f64 {
        let Some(&[earlier, .., latest]) = self.history.last_chunk::<{ WINDOW + 1 }>() else {
            return f64::INFINITY;
        };
        let gap = board.cut.weight.saturating_sub(board.core.granularity) as f64 - latest;
        (latest - earlier) / gap.max(board.core.granularity as f64 / 2.0)
    }
}

impl<'a> Worker<TreeCutBoard<'a>> for Root<'a> {
    fn name(&self) -> &'static str {
        "odd-sets"
    }

    fn prospect(&self, board: &TreeCutBoard) -> Prospect {
        match board.lp_gap {
            Some(gap) if gap > ROUGH_LP && self.started.is_none() => Prospect::Remote,
            _ if board.is_root_rising => Prospect::Decisive,
            _ => Prospect::Gradual,
        }
    }

    fn width(&self) -> usize {
        2
    }

    fn take_turn(&mut self, board: &TreeCutBoard<'a>, turn: &mut Turn) {
        loop {
            self.run_epoch(board, turn);
            let bound = self.dual.as_ref().map(|dual| dual.weight(board.core.granularity));
            if bound >= Some(board.cut.weight) || !turn.spend(board.core.size()) {
                return;
            }
        }
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard<'a>) {
        self.cuts.drain(..).for_each(|cut| board.offer_cut(&cut.edges));
        if let Some(dual) = self.dual.take() {
            board.offer_dual(dual);
        }
        board.root = self.started.as_ref().map(|(point, _)| point.clone());
        board.is_root_rising = self.pace(board) > RISING_PACE;
    }
}
