//! A set of edges under local search, in which leaving a pair uncut has a price.
//!
//! The search lowers the cut's weight plus the prices of its uncut pairs, one edge at a time.

use crate::solvers::core::Core;
use crate::support::{Pool, Random, fraction};

/// A step compares this many changes.
const WINDOW: usize = 8;

#[derive(Clone, Copy, Default)]
struct Pair {
    price: f64,
    cuts: u32,
    /// The exclusive or of its cut edges, which names the edge if there is one.
    cut_by: u32,
}

#[derive(Clone, Copy, Default)]
struct Edge {
    /// What cutting it, or putting it back, would save.
    saving: f64,
    per_capacity: f32,
    is_queued: bool,
}

pub(crate) struct Penalties<'a> {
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
        let tree = core.tree();
        let mut above = vec![(0u32, 0u32); tree.len()];
        for edge in tree.edge_positions() {
            let (cuts, names) = above[tree.parent[edge] as usize];
            above[edge] =
                if is_cut[edge] { (cuts + 1, names ^ edge as u32) } else { (cuts, names) };
        }
        let pair = |(demand, price): (&crate::tree::Demand, f64)| {
            let [a, b, top] =
                [demand.ends[0], demand.ends[1], demand.top].map(|p| above[p as usize]);
            Pair { price, cuts: a.0 + b.0 - 2 * top.0, cut_by: a.1 ^ b.1 }
        };
        let pairs: Vec<Pair> = core.demands().iter().zip(prices).map(pair).collect();
        let edge = |&capacity: &u64| Edge {
            per_capacity: 1.0 / (capacity as f32).max(0.1),
            ..Edge::default()
        };
        let (edges, mut uncut) =
            (core.capacities.iter().map(edge).collect(), Pool::new(pairs.len()));
        (0..pairs.len()).filter(|&pair| pairs[pair].cuts == 0).for_each(|pair| uncut.insert(pair));
        let weight = core.weight(&is_cut);
        let mut state =
            Self { core, pairs, edges, queue: Vec::new(), is_cut, weight, uncut, steps: 0 };
        state.scale_prices(1.0);
        state
    }

    pub fn prices(&self) -> impl Iterator<Item = f64> {
        self.pairs.iter().map(|pair| pair.price)
    }

    /// Multiplies all prices, and works every saving out afresh. Takes O(n + k) time.
    pub fn scale_prices(&mut self, factor: f64) {
        let core = self.core;
        // The floor keeps a pair that was long at ease from needing ages to be heard again.
        self.pairs
            .iter_mut()
            .zip(&core.fair_shares)
            .for_each(|(pair, share)| pair.price = (pair.price * factor).max(0.05 * share + 1e-9));
        let uncut = self
            .uncut
            .members()
            .iter()
            .map(|&pair| (&core.demands()[pair as usize], self.pairs[pair as usize].price));
        let gains = core.tree().loads(uncut);
        for (((edge, gain), &capacity), &is_cut) in
            self.edges.iter_mut().zip(gains).zip(&core.capacities).zip(&self.is_cut)
        {
            edge.saving = if is_cut { capacity as f64 } else { gain - capacity as f64 };
        }
        for pair in &self.pairs {
            // Position 0 is no edge, and takes what belongs nowhere without a branch.
            self.edges[if pair.cuts == 1 { pair.cut_by as usize } else { 0 }].saving -= pair.price;
        }
        core.edges().for_each(|edge| self.change(edge, 0.0));
        self.steps += core.size();
    }

    /// Raises the price of each uncut pair by a random share, with this mean.
    pub fn raise_prices(&mut self, share: f64, random: &mut Random) {
        for place in 0..self.uncut.len() {
            let pair = self.uncut.members()[place] as usize;
            let rise = self.pairs[pair].price * 2.0 * share * fraction(random);
            self.pairs[pair].price += rise;
            self.spread(pair, rise);
        }
    }

    /// Makes the best of the latest few changes that save something; false if there is none.
    pub fn descend(&mut self) -> bool {
        let (mut best, mut place, mut seen) = ((0.0, 0), self.queue.len(), 0);
        while place > 0 && seen < WINDOW {
            place -= 1;
            let index = self.queue[place] as usize;
            let edge = &mut self.edges[index];
            let merit = edge.merit();
            if merit > 0.0 {
                seen += 1;
                best = if merit > best.0 { (merit, index) } else { best };
            } else {
                edge.is_queued = false;
                self.queue.swap_remove(place);
            }
        }
        self.steps += 2 * seen + 2;
        if seen > 0 {
            self.flip(best.1);
        }
        seen > 0
    }

    fn flip(&mut self, edge: usize) {
        let (core, saving, adding) = (self.core, self.edges[edge].saving, !self.is_cut[edge]);
        let steps = core.for_each_crossing(edge, |index| {
            let pair = &mut self.pairs[index];
            let (others, before) = (pair.cuts - u32::from(!adding), pair.cut_by);
            (pair.cuts, pair.cut_by) = (others + u32::from(adding), before ^ edge as u32);
            let relief = if adding { pair.price } else { -pair.price };
            if others == 0 {
                if adding {
                    self.uncut.remove(index)
                } else {
                    self.uncut.insert(index)
                }
                self.spread(index, -relief);
            } else if others == 1 {
                self.change(if adding { before } else { before ^ edge as u32 } as usize, relief);
            }
        });
        (self.is_cut[edge], self.edges[edge].saving) = (adding, -saving);
        self.weight = if adding {
            self.weight + core.capacities[edge]
        } else {
            self.weight - core.capacities[edge]
        };
        self.steps += steps;
    }

    #[inline]
    fn spread(&mut self, pair: usize, amount: f64) {
        let core = self.core;
        self.steps += 2 + core.walk(pair, |edge| self.change(edge, amount));
    }

    #[inline]
    fn change(&mut self, index: usize, amount: f64) {
        let edge = &mut self.edges[index];
        edge.saving += amount;
        if edge.saving > 0.0 && !edge.is_queued {
            edge.is_queued = true;
            self.queue.push(index as u32);
        }
    }
}

impl Edge {
    /// The saving as a share of the capacity, less a margin for rounding errors.
    fn merit(&self) -> f32 {
        self.saving as f32 * self.per_capacity - 1e-6
    }
}
