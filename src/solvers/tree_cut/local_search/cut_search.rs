//! Lighter cuts by local search with a price on each uncut pair.
//!
//! The search swings across the border of feasibility. Uncut pairs grow dearer until all are cut;
//! then all prices fall, and the edges that no longer pay their way drop out. Prices settle near
//! the LP's amounts, so that a heavy edge and the many light ones below it trade places freely.

use super::penalties::Penalties;
use crate::model::Turn;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::cut::Cut;
use crate::support::Random;

/// A price starts at this share of the pair's lightest edge, so that no edge is cut for one pair
/// before the search has seen whether a shared one would do.
const FIRST_PRICE: f64 = 0.8;

/// The share by which prices rise in each step of the first swing, which only has to reach a cut.
const FIRST_RISE: f64 = 0.1;

/// The share by which prices fall after a swing, and then rise in each step. Wider swings undo too
/// much of the cut.
const SWING: f64 = 0.03;

/// What recombining two cuts costs, in sweeps.
const RECOMBINING_COST: usize = 2;

pub(crate) struct CutSearch<'a> {
    core: &'a Core<'a>,
    state: Penalties<'a>,
    random: Random,
    /// The swings that have ended.
    pub swings: usize,
    /// The best of its own cuts, region by region.
    pub best: Option<Cut>,
}

impl<'a> CutSearch<'a> {
    /// Starts from these edges, which need not be a multicut.
    pub fn new(core: &'a Core<'a>, edges: Vec<bool>, random: Random) -> Self {
        let prices = core.bottlenecks.iter().map(|capacity| FIRST_PRICE * capacity);
        let state = Penalties::new(core, edges, prices);
        Self { core, state, random, swings: 0, best: None }
    }

    /// A multicut near these lengths: the long edges, repaired and improved by a few swings.
    pub fn rounding(
        core: &'a Core<'a>,
        lengths: &[f64],
        random: &mut Random,
        turn: &mut Turn,
    ) -> Option<Cut> {
        /// The threshold varies this much around 1/2, since many lengths are just that.
        const NOISE: f64 = 0.2;
        const SWINGS: usize = 3;
        /// It gives up after the work of this many sweeps, which only very deep trees need.
        const MOST_SWEEPS: usize = 200;
        let long = lengths.iter().map(|&length| length > 0.5 + NOISE * (random.fraction() - 0.5));
        let mut search = Self::new(core, long.collect(), random.offshoot());
        turn.aside(MOST_SWEEPS * core.size(), |turn| search.work(turn, SWINGS));
        search.best
    }

    /// Goes on until the turn is over or this many swings have ended.
    pub fn work(&mut self, turn: &mut Turn, swings: usize) {
        while self.swings < swings && turn.spend(std::mem::take(&mut self.state.steps)) {
            if self.state.descend() {
                continue;
            }
            if self.state.uncut.len() > 0 {
                let rise = if self.swings == 0 { FIRST_RISE } else { SWING };
                self.state.raise_prices(rise, &mut self.random);
            } else {
                self.end_swing();
            }
        }
    }

    fn end_swing(&mut self) {
        match &mut self.best {
            Some(best) => best.recombine(self.core, &self.state.is_cut),
            None => {
                self.best =
                    Some(Cut { edges: self.state.is_cut.clone(), weight: self.state.weight })
            }
        }
        self.swings += 1;
        self.state.steps += RECOMBINING_COST * self.core.size();
        self.state.scale_prices(1.0 - SWING);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Algorithm;
    use crate::solvers::reductions::core::samples;

    #[test]
    fn from_no_edges_at_all_it_comes_near_the_optimum_of_small_trees() {
        for seed in 0..5 {
            let instance = samples::hard(40, seed);
            let optimum = samples::solved(&instance, Algorithm::Ilp).multicut.unwrap().weight;
            let core = Core::new(&instance);
            let mut search =
                CutSearch::new(&core, vec![false; core.tree().len()], Random::new(0, 0));
            search.work(&mut Turn::of(u64::MAX), 300);
            let best = search.best.unwrap();
            assert!(samples::uncut(&core, &best.edges).is_empty());
            assert_eq!(best.weight, core.weight(&best.edges));
            assert!(100 * best.weight <= 105 * optimum, "{} against {optimum}", best.weight);
        }
    }
}
