//! The lower bound that a point's multipliers prove, in exact arithmetic.
//!
//! Add up all rows, each times its multiplier. That puts a *load* on each edge, and shows that every
//! multicut x has Σ load × x ≥ Σ multiplier × right side. So its weight is at least that sum plus
//! Σ (capacity − load) × x, and the best case for each edge gives the bound.

use std::sync::Arc;

use super::inequality::Inequality;
use super::point::Point;
use crate::model::{OddSet, Route};
use crate::solvers::engine::{AMOUNT_BITS, UNIT};
use crate::solvers::lp::Fate;
use crate::solvers::reductions::core::Core;
use crate::support::NONE;
use crate::tree::{Ancestors, TreeInstance};

/// The rows that have a multiplier, each with that in the units of an amount, rounded down.
#[derive(Clone, Default)]
pub(crate) struct Multipliers {
    pub pairs: Vec<(u32, i128)>,
    pub sets: Vec<(Arc<Inequality>, i128)>,
}

impl Multipliers {
    pub fn of(point: &Point) -> Self {
        let sets = point.sets.iter().filter(|it| it.multiplier > 0.0);
        let sets = sets.map(|it| (Arc::clone(&it.set), units_of(it.multiplier))).collect();
        Self { sets, ..Self::of_amounts(&point.amounts) }
    }

    /// Takes an amount for each demand.
    pub fn of_amounts(amounts: &[f64]) -> Self {
        let pairs = (0..).zip(amounts).filter(|(_, amount)| **amount > 0.0);
        Self {
            pairs: pairs.map(|(pair, &amount)| (pair, units_of(amount))).collect(),
            sets: Vec::new(),
        }
    }

    pub fn of_flow(rooted: &TreeInstance, routes: &[Route]) -> Self {
        let places = places_of_pairs(rooted);
        let pairs = routes.iter().map(|route| (places[route.pair.index()], in_units(route.amount)));
        Self { pairs: pairs.collect(), sets: Vec::new() }
    }

    pub fn of_odd_sets(rooted: &TreeInstance, sets: &[OddSet]) -> Self {
        let (places, ancestors) = (places_of_pairs(rooted), Ancestors::new(&rooted.tree.parent));
        let mut multipliers = Self::default();
        for OddSet { pairs, multiplier } in sets {
            if let [pair] = pairs[..] {
                multipliers.pairs.push((places[pair.index()], units_of(*multiplier)));
            } else {
                let pairs = Vec::from_iter(pairs.iter().map(|pair| places[pair.index()]));
                let row = Inequality::odd_set(&pairs, &rooted.demands, &ancestors);
                multipliers.sets.push((Arc::new(row), units_of(*multiplier)));
            }
        }
        multipliers
    }

    /// In the numbering of the instance.
    pub fn to_odd_sets(&self, rooted: &TreeInstance) -> Vec<OddSet> {
        let odd_set = |pairs: &[u32], units: i128| OddSet {
            pairs: pairs.iter().map(|&pair| rooted.demands[pair as usize].pair).collect(),
            multiplier: from_units(units),
        };
        let lone = self.pairs.iter().map(|&(pair, units)| odd_set(&[pair], units));
        let larger = self.sets.iter().map(|(set, units)| odd_set(set.pairs(), *units));
        lone.chain(larger).filter(|set| set.multiplier > 0.0).collect()
    }

    /// Σ multiplier × right side.
    pub fn total(&self) -> i128 {
        let of_sets = self.sets.iter().map(|(set, units)| i128::from(set.right_side()) * units);
        self.pairs.iter().map(|(_, units)| units).sum::<i128>() + of_sets.sum::<i128>()
    }

    fn loads(&self, rooted: &TreeInstance) -> Vec<i128> {
        let mut loads = vec![0; rooted.tree.len()];
        for &(pair, units) in &self.pairs {
            rooted.demands[pair as usize].add_to(&mut loads, units);
        }
        for (set, units) in &self.sets {
            set.add_to(&mut loads, *units);
        }
        rooted.tree.sum_subtrees(&mut loads);
        loads
    }

    /// The same, scaled down where need be so that no edge is overloaded. Only such multipliers
    /// prove as much for the instance before its reductions. Cliques go, as an answer cannot hold them.
    pub fn fitted(mut self, core: &Core) -> Self {
        self.sets.retain(|(set, _)| !set.is_clique());
        self.scale_to_room(core, f64::min);
        self
    }

    /// Hands out the room that [fitting](Self::fitted) has left.
    pub fn filled_up(mut self, core: &Core) -> Self {
        /// Each pass gains much less than the one before.
        const PASSES: usize = 3;
        (0..PASSES).for_each(|_| self.scale_to_room(core, f64::max));
        self
    }

    /// Scales each row by the least capacity ÷ load among its edges, or by 1, as `choose` says.
    fn scale_to_room(&mut self, core: &Core, choose: fn(f64, f64) -> f64) {
        /// Covers the rounding errors of the factors.
        const CAUTION: f64 = 1.0 - 1e-14;
        let edges = core.capacities().iter().zip(self.loads(&core.rooted));
        let factors = edges.map(|(&capacity, load)| match in_units(capacity) {
            room if room == load => 1.0,
            room if room > load => (CAUTION * room as f64 / load.max(1) as f64).max(1.0),
            room => CAUTION * room as f64 / load as f64,
        });
        let by_pair: Vec<f64> = core.path_minima(factors).collect();
        let scale = |units: &mut i128, pairs: &[u32]| {
            let least = pairs.iter().map(|&pair| by_pair[pair as usize]).fold(f64::MAX, f64::min);
            let factor = choose(least, 1.0);
            if factor != 1.0 {
                *units = (*units as f64 * factor) as i128;
            }
        };
        self.pairs.iter_mut().for_each(|(pair, units)| scale(units, &[*pair]));
        self.sets.iter_mut().for_each(|(set, units)| scale(units, set.pairs()));
    }
}

/// For each pair of the instance, its index among the demands.
fn places_of_pairs(rooted: &TreeInstance) -> Vec<u32> {
    let mut places = vec![NONE; rooted.instance.pairs.len()];
    for (demand, place) in rooted.demands.iter().zip(0..) {
        places[demand.pair.index()] = place;
    }
    places
}

fn units_of(multiplier: f64) -> i128 {
    // No capacity is larger, and the cap keeps all sums within 128 bits.
    (multiplier.min(i64::MAX as f64) * UNIT as f64) as i128
}

pub(crate) fn in_units(weight: u64) -> i128 {
    i128::from(weight) << AMOUNT_BITS
}

pub(crate) fn from_units(units: i128) -> f64 {
    units as f64 / UNIT as f64
}

/// What some multipliers prove about the multicuts that agree with the edges' fates.
pub(crate) struct Dual {
    pub multipliers: Multipliers,
    /// No such multicut is lighter, in units.
    pub bound: i128,
    /// By edge: capacity − load, in units. Cutting an open edge raises the bound by this if it is
    /// positive, and keeping it by the opposite if it is negative.
    pub reduced_costs: Vec<i128>,
}

impl Dual {
    pub fn new(
        rooted: &TreeInstance,
        multipliers: Multipliers,
        fate: impl Fn(usize) -> Fate,
    ) -> Self {
        let (mut bound, mut reduced_costs) = (multipliers.total(), multipliers.loads(rooted));
        for edge in rooted.tree.edge_positions() {
            let reduced_cost = in_units(rooted.tree.capacity[edge]) - reduced_costs[edge];
            reduced_costs[edge] = reduced_cost;
            bound += match fate(edge) {
                Fate::Open => reduced_cost.min(0),
                Fate::Cut => reduced_cost,
                Fate::Kept => 0,
            };
        }
        Self { multipliers, bound, reduced_costs }
    }

    /// With every edge open.
    pub fn of_all_cuts(rooted: &TreeInstance, multipliers: Multipliers) -> Self {
        Self::new(rooted, multipliers, |_| Fate::Open)
    }

    /// The bound as a weight, given that every cut's is a multiple of `granularity`.
    pub fn weight(&self, granularity: u64) -> u64 {
        let multiples = (self.bound.max(0) as u128).div_ceil(in_units(granularity) as u128);
        u64::try_from(multiples).map_or(u64::MAX, |multiples| multiples.saturating_mul(granularity))
    }
}
