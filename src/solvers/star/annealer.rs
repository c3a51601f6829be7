//! Light covers of large graphs, by thermal cycling on what the rules leave (Möbius and others, 1997).
//!
//! An *episode* starts with one slow [cooling](super::cooling), which settles the coarse choices but
//! freezes many small mistakes in. Then each *cycle* heats the best set briefly, cools it, and keeps
//! the changes that paid. One cycle so tries thousands of local moves at once.

use std::sync::Arc;

use super::cooling::Cooling;
use super::cover::CoverProblem;
use super::graph::Graph;
use super::rules::{self, Rules};
use crate::model::Turn;
use crate::solvers::engine::Worker;
use crate::solvers::tree_cut::TreeCutBoard;
use crate::support::Random;

/// The sweeps of the first episode's slow cooling, and the factor by which they grow in each.
/// An episode has one cycle for each of those sweeps.
const FIRST_SWEEPS: usize = 100;
const GROWTH: usize = 4;

/// A cycle has up to so many sweeps. Every cooling ends with a few at the temperature 0.
const LONGEST_CYCLE: usize = 60;
const COLD_SWEEPS: usize = 3;

/// A slow cooling starts at this temperature.
const HOT: f64 = 0.4;

/// Gains and losses within one region cannot be told apart, so the cycles' temperature is moved by
/// this factor toward where the largest region has about so many vertices.
const ADJUSTMENT: f64 = 1.03;
const LARGEST_REGION: usize = 150;
const HOTTEST: f64 = 1.0;

pub(super) struct Annealer {
    problem: Arc<CoverProblem>,
    random: Random,
    kernel: Graph,
    rules: Option<Rules>,
    /// It numbers the kernel's vertices in their order, once the rules are done.
    cooling: Option<Cooling>,
    schedule: Schedule,
    /// The best set of the latest cycle, if that has not been handed over yet.
    found: Option<Vec<bool>>,
}

struct Schedule {
    /// The episode's slow cooling has so many sweeps, and so many cycles have followed it.
    slow_sweeps: usize,
    cycles: usize,
    /// Where a cycle starts.
    heat: f64,
    /// The sweeps of the cooling at hand: all, and those that are left.
    sweeps: usize,
    left: usize,
}

impl Schedule {
    fn episode(slow_sweeps: usize, heat: f64) -> Self {
        Self { slow_sweeps, cycles: 0, heat, sweeps: slow_sweeps, left: slow_sweeps + COLD_SWEEPS }
    }

    /// That of the next sweep, unless the cooling is over.
    fn next_temperature(&mut self) -> Option<f64> {
        self.left = self.left.checked_sub(1)?;
        let first = if self.cycles == 0 { HOT } else { self.heat };
        Some(first * (self.left + 1).saturating_sub(COLD_SWEEPS) as f64 / self.sweeps as f64)
    }

    /// Plans the next cooling, after one whose largest region had so many vertices.
    fn advance(&mut self, largest_region: usize, random: &mut Random) {
        if self.cycles > 0 {
            let factor =
                if largest_region > LARGEST_REGION { 1.0 / ADJUSTMENT } else { ADJUSTMENT };
            self.heat = (self.heat * factor).min(HOTTEST);
        }
        self.cycles += 1;
        self.sweeps = 1 + random.below(LONGEST_CYCLE);
        self.left = self.sweeps + COLD_SWEEPS;
        if self.cycles > self.slow_sweeps {
            *self = Self::episode(GROWTH * self.slow_sweeps, self.heat);
        }
    }
}

impl Annealer {
    pub fn new(problem: Arc<CoverProblem>, random: Random) -> Self {
        let (kernel, schedule) = (Graph::default(), Schedule::episode(FIRST_SWEEPS, HOT));
        Self { problem, random, kernel, rules: None, cooling: None, schedule, found: None }
    }

    /// Goes on reducing, and says whether that is done.
    fn reduce(&mut self, turn: &mut Turn) -> bool {
        if !self.kernel.load(&self.problem.list, turn) {
            return false;
        }
        let rules = self.rules.get_or_insert_with(|| {
            (0..self.kernel.size() as u32).for_each(|vertex| self.kernel.touch(vertex));
            Rules::default()
        });
        rules.reduce(&mut self.kernel, rules::WIDEST, turn)
    }
}

impl Worker<TreeCutBoard<'_>> for Annealer {
    fn name(&self) -> &'static str {
        "cover-annealing"
    }

    fn take_turn(&mut self, _: &TreeCutBoard, turn: &mut Turn) {
        if !self.reduce(turn) {
            return;
        }
        let start = || Cooling::new(&self.kernel.remainder(), self.random.offshoot());
        let cooling = self.cooling.get_or_insert_with(start);
        loop {
            while let Some(temperature) = self.schedule.next_temperature() {
                if !cooling.sweep(temperature, turn) {
                    return;
                }
            }
            if self.schedule.cycles == 0 {
                cooling.start_afresh();
            }
            self.schedule.advance(cooling.keep_gains(), &mut self.random);
            self.found.get_or_insert_default().clone_from(&cooling.best);
        }
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard) {
        let Some(found) = self.found.take() else { return };
        let mut set = vec![false; self.kernel.size()];
        self.kernel.vertices().zip(found).for_each(|(vertex, is_in)| set[vertex as usize] = is_in);
        self.problem.offer(self.kernel.lift(set).into_iter().map(|is_in| !is_in).collect(), board);
    }
}
