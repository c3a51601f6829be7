//! Lighter cuts by thermal cycling (Möbius, Neklioudov, Díaz-Sánchez and others, 1997).
//!
//! A *cycle* shakes the best cut by a few hot sweeps of simulated annealing, lets it settle, and keeps
//! the regions that have become lighter. So it tries thousands of local changes at once.

use super::draws::Draws;
use super::penalties::Penalties;
use crate::model::Turn;
use crate::solvers::engine::Worker;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::board::TreeCutBoard;
use crate::solvers::tree_cut::cut::Cut;
use crate::support::Random;

/// A cycle has up to so many sweeps.
const MOST_SWEEPS: usize = 5;

/// An edge's first temperature is this many times the geometric mean of its capacity and a pair's
/// mean fair share. With one temperature for all, heavy edges would never move.
const HEAT: f32 = 2.5;

/// A cycle gets a random share of that, from this one up. Dense conflicts need mild cycles.
const MILDEST: f32 = 0.3;

/// An uncut pair costs this many times its lightest edge, so that a cut which has settled misses none.
const PRICE: f64 = 1.001;

/// What starting and ending a cycle cost, in steps for each edge and pair.
const CYCLE_COST: usize = 6;

pub(crate) struct ThermalCycling<'a> {
    random: Random,
    oven: Option<Oven>,
    cycle: Option<Cycle<'a>>,
}

/// What lasts from cycle to cycle.
struct Oven {
    best: Cut,
    /// By edge.
    temperatures: Vec<f32>,
    draws: Draws,
}

struct Cycle<'a> {
    state: Penalties<'a>,
    /// The share of the first temperature that each sweep takes off.
    cooling: f32,
    sweeps_left: usize,
    next_edge: usize,
}

impl ThermalCycling<'_> {
    pub fn new(random: Random) -> Self {
        Self { random, oven: None, cycle: None }
    }
}

impl Oven {
    fn new(board: &TreeCutBoard, random: &mut Random) -> Self {
        let (capacities, share) = (board.core.capacities(), board.core.mean_fair_share as f32);
        let temperatures = capacities.iter().map(|&it| HEAT * (share * it as f32).sqrt()).collect();
        Self { best: board.cut.clone(), temperatures, draws: Draws::new(random) }
    }

    fn start_cycle<'a>(&mut self, core: &'a Core<'a>, random: &mut Random) -> Cycle<'a> {
        self.draws.change_order(random);
        let prices = core.bottlenecks.iter().map(|capacity| PRICE * capacity);
        let state = Penalties::new(core, self.best.edges.clone(), prices);
        let sweeps = 1 + random.below(MOST_SWEEPS);
        let cooling = (MILDEST + (1.0 - MILDEST) * random.fraction() as f32) / sweeps as f32;
        Cycle { state, cooling, sweeps_left: sweeps, next_edge: core.edges().start }
    }

    /// Goes on with a cycle, and says whether it is over.
    fn advance(&mut self, cycle: &mut Cycle, core: &Core, turn: &mut Turn) -> bool {
        let state = &mut cycle.state;
        while cycle.sweeps_left > 0 {
            let warmth = cycle.sweeps_left as f32 * cycle.cooling;
            for edge in cycle.next_edge..core.edges().end {
                let tolerated = warmth * self.temperatures[edge] * self.draws.next_block()[0];
                if -state.saving(edge) < tolerated.into() {
                    state.change(edge);
                    if !turn.spend(std::mem::take(&mut state.steps)) {
                        cycle.next_edge = edge + 1;
                        return false;
                    }
                }
            }
            state.steps += core.edges().len() / 2;
            (cycle.sweeps_left, cycle.next_edge) = (cycle.sweeps_left - 1, core.edges().start);
        }
        while state.descend() {
            if !turn.spend(std::mem::take(&mut state.steps)) {
                return false;
            }
        }
        true
    }
}

impl<'a> Worker<TreeCutBoard<'a>> for ThermalCycling<'a> {
    fn name(&self) -> &'static str {
        "thermal-cycling"
    }

    fn take_turn(&mut self, board: &TreeCutBoard<'a>, turn: &mut Turn) {
        let (core, random) = (board.core, &mut self.random);
        let oven = self.oven.get_or_insert_with(|| Oven::new(board, random));
        if board.cut.weight < oven.best.weight {
            oven.best.clone_from(&board.cut);
        }
        loop {
            let cycle = self.cycle.get_or_insert_with(|| oven.start_cycle(core, random));
            if !oven.advance(cycle, core, turn) {
                return;
            }
            let Some(Cycle { state, .. }) = self.cycle.take() else { return };
            // Ties go to the new cut, so that the search drifts over plateaus.
            if state.uncut.len() == 0 {
                let mut cut = Cut { edges: state.is_cut, weight: state.weight };
                cut.recombine(core, &oven.best.edges);
                oven.best = cut;
            }
            if !turn.spend(state.steps + CYCLE_COST * core.size()) {
                return;
            }
        }
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard<'a>) {
        if let Some(oven) = &self.oven {
            board.offer_cut(&oven.best.edges);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Algorithm;
    use crate::solvers::reductions::core::samples;

    #[test]
    fn in_short_turns_it_goes_from_all_edges_to_near_the_optimum_of_small_trees() {
        for seed in 0..5 {
            let instance = samples::hard(40, seed);
            let optimum = samples::solved(&instance, Algorithm::Ilp).multicut.unwrap().weight;
            let core = Core::new(&instance);
            let mut board = TreeCutBoard::new(&core, Cut::completing(&core, |_| true), false);
            let mut worker = ThermalCycling::new(Random::new(0, 0));
            for _ in 0..3000 {
                worker.take_turn(&board, &mut Turn::of(1));
                worker.hand_over(&mut board);
                assert!(samples::uncut(&core, &board.cut.edges).is_empty());
            }
            assert_eq!(board.cut.weight, core.weight(&board.cut.edges));
            assert!(
                100 * board.cut.weight <= 103 * optimum,
                "{} against {optimum}",
                board.cut.weight
            );
        }
    }
}
