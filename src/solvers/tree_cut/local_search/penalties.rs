//! A set of edges under local search, in which leaving a pair uncut has a price.
//!
//! The search lowers the cut's weight plus the prices of its uncut pairs, one edge at a time.

use super::LEAST_CAPACITY;
use crate::solvers::reductions::core::Core;
use crate::support::{Pool, Random};

/// A step makes the best of this many changes, which does nearly as well as the best of all.
const WINDOW: usize = 8;

/// No price falls below this part of the pair's fair share. Prices rise by factors, so a pair that
/// was long at ease would otherwise take ages to be heard again.
const PRICE_FLOOR: f64 = 0.05;
const LEAST_PRICE: f64 = 1e-9;

/// A saving below this share of the capacity may be a rounding error, and could make steps go round.
const LEAST_MERIT: f32 = 1e-6;

#[derive(Clone, Copy, Default)]
struct Pair {
    price: f64,
    /// The number of cut edges on its path.
    cuts: u32,
    /// The exclusive or of those edges, which names the edge if there is one.
    cut_by: u32,
}

#[derive(Clone, Copy, Default)]
struct Edge {
    /// What cutting it, or putting it back, would save.
    saving: f64,
    /// 1 ÷ its capacity.
    per_capacity: f32,
    is_queued: bool,
}

impl Edge {
    /// Positive if a change is worth making. It is relative, so that light edges get their turn.
    fn merit(&self) -> f32 {
        self.saving as f32 * self.per_capacity - LEAST_MERIT
    }
}

pub(super) struct Penalties<'a> {
    core: &'a Core<'a>,
    pairs: Vec<Pair>,
    edges: Vec<Edge>,
    /// Holds every edge whose change would save something.
    queue: Vec<u32>,
    pub is_cut: Vec<bool>,
    pub weight: u64,
    pub uncut: Pool,
    /// The steps since they were last collected.
    pub steps: usize,
}

impl<'a> Penalties<'a> {
    pub fn new(core: &'a Core<'a>, is_cut: Vec<bool>, prices: impl Iterator<Item = f64>) -> Self {
        let pairs = pairs_under(core, &is_cut, prices);
        let mut uncut = Pool::new(pairs.len());
        for pair in (0..pairs.len()).filter(|&pair| pairs[pair].cuts == 0) {
            uncut.insert(pair);
        }
        let edges = core.capacities().iter().map(|&capacity| Edge {
            per_capacity: 1.0 / (capacity as f32).max(LEAST_CAPACITY),
            ..Edge::default()
        });
        let mut state = Self {
            core,
            pairs,
            edges: edges.collect(),
            queue: Vec::new(),
            weight: core.weight(&is_cut),
            is_cut,
            uncut,
            steps: 0,
        };
        state.scale_prices(1.0);
        state
    }

    /// Multiplies all prices. Takes O(n + k) time.
    pub fn scale_prices(&mut self, factor: f64) {
        for (pair, share) in self.pairs.iter_mut().zip(&self.core.fair_shares) {
            pair.price = (pair.price * factor).max(PRICE_FLOOR * share + LEAST_PRICE);
        }
        self.work_out_savings();
        self.steps += self.core.size();
    }

    /// Cutting an edge saves the prices of the uncut pairs that cross it, and costs its capacity.
    /// Putting one back saves its capacity, and costs the prices of the pairs that it alone cuts.
    fn work_out_savings(&mut self) {
        let core = self.core;
        let uncut = self.uncut.members().iter().map(|&pair| pair as usize);
        let gains =
            core.tree().loads(uncut.map(|pair| (&core.demands()[pair], self.pairs[pair].price)));
        for (index, (edge, gain)) in self.edges.iter_mut().zip(gains).enumerate() {
            let capacity = core.capacities()[index] as f64;
            edge.saving = if self.is_cut[index] { capacity } else { gain - capacity };
        }
        for pair in &self.pairs {
            // Position 0 is no edge, and takes what belongs nowhere without a branch.
            let only_cut = if pair.cuts == 1 { pair.cut_by as usize } else { 0 };
            self.edges[only_cut].saving -= pair.price;
        }
        for edge in core.edges() {
            self.add_saving(edge, 0.0);
        }
    }

    /// Raises the price of each uncut pair by a random share, with this mean.
    pub fn raise_prices(&mut self, share: f64, random: &mut Random) {
        for place in 0..self.uncut.len() {
            let pair = self.uncut.members()[place] as usize;
            let rise = self.pairs[pair].price * 2.0 * share * random.fraction();
            self.pairs[pair].price += rise;
            self.add_saving_along(pair, rise);
        }
    }

    /// Makes the best of the latest few changes that save something; false if there is none.
    pub fn descend(&mut self) -> bool {
        let (mut best_merit, mut best_edge) = (0.0, 0);
        let (mut place, mut compared) = (self.queue.len(), 0);
        while place > 0 && compared < WINDOW {
            place -= 1;
            let edge = self.queue[place] as usize;
            let merit = self.edges[edge].merit();
            if merit > 0.0 {
                compared += 1;
                if merit > best_merit {
                    (best_merit, best_edge) = (merit, edge);
                }
            } else {
                self.edges[edge].is_queued = false;
                self.queue.swap_remove(place);
            }
        }
        self.steps += 2 * (compared + 1);
        if compared == 0 {
            return false;
        }
        self.change(best_edge);
        true
    }

    pub fn saving(&self, edge: usize) -> f64 {
        self.edges[edge].saving
    }

    /// Cuts the edge, or puts it back.
    pub fn change(&mut self, edge: usize) {
        // The pairs' updates reach this edge too, and changing it back saves just the opposite.
        let saving = self.edges[edge].saving;
        if self.is_cut[edge] {
            self.put_back(edge)
        } else {
            self.cut(edge)
        }
        self.edges[edge].saving = 0.0;
        self.add_saving(edge, -saving);
    }

    fn cut(&mut self, edge: usize) {
        let core = self.core;
        let steps = core.crossings.for_each(core.tree().subtree(edge), |pair| {
            let Pair { price, cuts: others, cut_by: other } = self.pairs[pair];
            self.pairs[pair] = Pair { price, cuts: others + 1, cut_by: other ^ edge as u32 };
            if others == 0 {
                self.uncut.remove(pair);
                self.add_saving_along(pair, -price);
            } else if others == 1 {
                self.add_saving(other as usize, price);
            }
        });
        self.is_cut[edge] = true;
        self.weight += core.capacities()[edge];
        self.steps += steps;
    }

    fn put_back(&mut self, edge: usize) {
        let core = self.core;
        let steps = core.crossings.for_each(core.tree().subtree(edge), |pair| {
            let Pair { price, cuts, cut_by } = self.pairs[pair];
            let (others, other) = (cuts - 1, cut_by ^ edge as u32);
            self.pairs[pair] = Pair { price, cuts: others, cut_by: other };
            if others == 0 {
                self.uncut.insert(pair);
                self.add_saving_along(pair, price);
            } else if others == 1 {
                self.add_saving(other as usize, -price);
            }
        });
        self.is_cut[edge] = false;
        self.weight -= core.capacities()[edge];
        self.steps += steps;
    }

    #[inline]
    fn add_saving_along(&mut self, pair: usize, amount: f64) {
        let core = self.core;
        let length = core.walk(pair, |edge| self.add_saving(edge, amount));
        self.steps += length + 2;
    }

    #[inline]
    fn add_saving(&mut self, index: usize, amount: f64) {
        let edge = &mut self.edges[index];
        edge.saving += amount;
        if edge.saving > 0.0 && !edge.is_queued {
            edge.is_queued = true;
            self.queue.push(index as u32);
        }
    }
}

/// Each pair with the cut edges on its path, from those on the way to the root.
fn pairs_under(core: &Core, is_cut: &[bool], prices: impl Iterator<Item = f64>) -> Vec<Pair> {
    let tree = core.tree();
    let counts = tree.depths(|edge| u32::from(is_cut[edge]));
    let mut names = vec![0; tree.len()];
    for edge in core.edges() {
        let own = if is_cut[edge] { edge as u32 } else { 0 };
        names[edge] = names[tree.parent[edge] as usize] ^ own;
    }
    let pairs = core.demands().iter().zip(prices).map(|(demand, price)| {
        let [a, b] = demand.ends.map(|end| names[end as usize]);
        Pair { price, cuts: demand.distance(&counts), cut_by: a ^ b }
    });
    pairs.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::reductions::core::samples;

    fn cost(state: &Penalties, is_cut: &[bool]) -> f64 {
        let prices = samples::uncut(state.core, is_cut).into_iter().map(|it| state.pairs[it].price);
        state.core.weight(is_cut) as f64 + prices.sum::<f64>()
    }

    #[test]
    fn every_saving_is_what_the_change_would_save_and_every_step_saves() {
        let instance = samples::hard(30, 3);
        let (core, mut random) = (Core::new(&instance), Random::new(0, 0));
        let start = (0..core.tree().len()).map(|edge| edge > 1 && random.below(3) == 0).collect();
        let mut state = Penalties::new(&core, start, core.fair_shares.iter().copied());
        let mut changes = 0;
        for _ in 0..300 {
            let before = cost(&state, &state.is_cut);
            for edge in core.edges() {
                let mut changed = state.is_cut.clone();
                changed[edge] ^= true;
                assert!((before - cost(&state, &changed) - state.edges[edge].saving).abs() < 1e-6);
            }
            assert_eq!(state.weight, core.weight(&state.is_cut));
            assert_eq!(state.uncut.len(), samples::uncut(&core, &state.is_cut).len());
            if state.descend() {
                assert!(cost(&state, &state.is_cut) < before);
                changes += 1;
            } else if state.uncut.len() > 0 {
                state.raise_prices(0.5, &mut random);
            } else {
                state.scale_prices(0.5);
            }
        }
        assert!(changes > 50, "{changes}");
    }
}
