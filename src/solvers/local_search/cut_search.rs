//! Lighter cuts by local search with a price on each uncut pair.
//!
//! The search swings across the border of feasibility. Uncut pairs grow dearer until all are cut;
//! then all prices fall, and the edges that no longer pay their way drop out. Prices settle near
//! the LP's amounts, so that a heavy edge and the many light ones below it trade places freely.

use super::penalties::Penalties;
use super::recombine::{Cut, recombine};
use crate::model::Turn;
use crate::solvers::core::Core;
use crate::support::{Random, fraction};

/// A search leaves its own course once the best cut is lighter than its own by this share.
const FAR_BEHIND: f64 = 0.002;

/// The least share by which prices fall after a swing, and then rise in each step.
const GENTLEST: f64 = 0.015;

pub(crate) struct CutSearch<'a> {
    core: &'a Core<'a>,
    state: Penalties<'a>,
    random: Random,
    /// How fast prices rise in this swing.
    rise: f64,
    /// The swings that have ended.
    pub swings: usize,
    /// The best of its own cuts, region by region.
    pub best: Option<Cut>,
}

impl<'a> CutSearch<'a> {
    /// Starts from these edges, with each price a little below the pair's lightest edge.
    pub fn new(core: &'a Core<'a>, edges: Vec<bool>, random: Random) -> Self {
        Self::with_prices(
            core,
            edges,
            core.bottlenecks.iter().map(|capacity| 0.8 * capacity),
            random,
        )
    }

    pub fn with_prices(
        core: &'a Core<'a>,
        edges: Vec<bool>,
        prices: impl Iterator<Item = f64>,
        random: Random,
    ) -> Self {
        Self {
            core,
            state: Penalties::new(core, edges, prices),
            random,
            rise: 0.1,
            swings: 0,
            best: None,
        }
    }

    /// Goes on until the turn is over or this many swings have ended.
    pub fn work(&mut self, turn: &mut Turn, swings: usize) {
        while self.swings < swings && turn.spend(std::mem::take(&mut self.state.steps)) {
            if self.state.descend() {
                continue;
            }
            if self.state.uncut.len() > 0 {
                self.state.raise_prices(self.rise, &mut self.random);
            } else {
                self.end_swing();
            }
        }
    }

    fn end_swing(&mut self) {
        let (edges, weight) = (&self.state.is_cut, self.state.weight);
        self.best = Some(match &self.best {
            Some(best) => recombine(self.core, best, edges),
            None => Cut { edges: edges.clone(), weight },
        });
        self.swings += 1;
        self.state.steps += 2 * self.core.size();
        // Mostly gentle swings, and now and then a wide one.
        self.rise = GENTLEST * (1.0 + 5.0 * fraction(&mut self.random).powi(3));
        self.state.scale_prices(1.0 - self.rise);
    }

    /// Moves to the best cut of all searches if that is far ahead, and keeps its prices.
    pub fn catch_up(&mut self, leader: &Cut) {
        if self
            .best
            .as_ref()
            .is_some_and(|own| own.weight as f64 > leader.weight as f64 * (1.0 + FAR_BEHIND))
        {
            self.state = Penalties::new(self.core, leader.edges.clone(), self.state.prices());
            self.best = Some(leader.clone());
        }
    }
}
