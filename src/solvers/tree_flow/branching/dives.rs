//! Short searches for any flow above the best: near that flow and anywhere, in turn.

use super::root::RootLp;
use super::search::{Descent, Style};
use crate::solvers::lp::simplex::Simplex;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_flow::board::Amounts;
use crate::support::Random;

/// A dive gives up after this many dead ends.
const MOST_DEAD_ENDS: usize = 100;

/// The loyalty changes by this factor after each dive near the best flow: down if the dive ran out
/// of flows to try, and up if it gave up.
const LOYALTY_STEP: f64 = 1.15;

pub(super) struct Dives {
    random: Random,
    current: Option<Descent>,
    /// Whether the current dive, or else the next, keeps near the best flow.
    is_near: bool,
    /// The most units that such a dive keeps for a pair beyond what the LP gives it.
    loyalty: f64,
    /// What a dive has proven by trying every flow.
    pub upper_bound: u64,
}

impl Dives {
    pub fn new(random: Random) -> Self {
        Self { random, current: None, is_near: true, loyalty: 1.0, upper_bound: u64::MAX }
    }

    /// Does a short piece of work, and returns its steps.
    pub fn advance(&mut self, core: &Core, root: &RootLp, best: &mut Amounts) -> usize {
        let mut dive = self.current.take().unwrap_or_else(|| {
            let lp = if self.is_near { self.near(root, best) } else { root.lp_for_search(core) };
            Descent::new(lp, best.value + 1, Style::Dive(Box::new(self.random.offshoot())))
        });
        let steps = dive.advance(core, best);
        match dive.upper_bound(best) {
            None if dive.dead_ends < MOST_DEAD_ENDS => self.current = Some(dive),
            None if self.is_near => self.loyalty *= LOYALTY_STEP,
            None => {}
            Some(_) if self.is_near => self.loyalty /= LOYALTY_STEP,
            Some(bound) => self.upper_bound = bound,
        }
        self.is_near ^= self.current.is_none();
        steps
    }

    /// The LP in which each pair keeps what the best flow and the root's solution both give it, and
    /// by chance a little more of the best flow's.
    fn near(&mut self, root: &RootLp, best: &Amounts) -> Simplex {
        let mut lp = root.lp.clone();
        for (pair, &amount) in best.by_pair.iter().enumerate() {
            let beyond_lp = -lp.value_above(pair, amount as i64);
            let released = (beyond_lp - self.loyalty * self.random.fraction()).ceil() as u64;
            if released < amount {
                lp.set_bounds(pair, (amount - released) as i64..=*lp.bounds(pair).end());
            }
        }
        lp
    }
}
