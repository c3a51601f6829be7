//! Solves the LP on a graph with cycles approximately, by the augmented Lagrangian method.
//!
//! Each edge has a *price*, and its length is that price plus a penalty for its load beyond its
//! capacity, or less a rebate for spare room. A sweep raises the amount on each known path that is
//! shorter than 1, and lowers it on the longer ones. Then the prices move toward the lengths, and
//! searches add short paths that are not yet known. The amounts tend to a maximum fractional flow,
//! and the lengths to a minimum fractional multicut.
//!
//! A *pass* searches once from every source. The numbers below were tuned on grids and on trees
//! with some more edges, for the smallest gap after a fixed time.

mod distances;
mod estimate;
mod mending;
mod worker;

pub(crate) use distances::Distances;
pub(crate) use estimate::PathEstimate;
pub(crate) use mending::volume;
pub(crate) use worker::{Guide, NetworkLpBoard, PackingWorker};

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::model::{Deadline, EdgeId, Instance, PairId};
use crate::solvers::engine::{Shipment, UNIT};
use distances::ShortPath;

/// What an edge's length gains when its load grows by its capacity. More makes the amounts settle
/// slowly, and less the prices.
const STIFFNESS: f64 = 0.05;

/// The searches see each edge as if it carried this many typical capacities more, so that new paths
/// avoid edges that are nearly full. After `LOOKAHEAD_PASSES` passes a quarter of that is left.
const LOOKAHEAD: f64 = 3.0;
const LOOKAHEAD_PASSES: f64 = 10.0;

/// The lookahead lengthens paths, so a search keeps those that it finds shorter than this.
const SEARCH_RADIUS: f64 = 2.0;

/// The searches from this many sources see the same lengths, or from more if sweeps are the dearer.
const FIRST_BATCH: usize = 16;

/// The sweeps after a batch get this share of its steps. Prices move after every few of them.
const SWEEPING_SHARE: f64 = 0.25;
const SWEEPS_PER_PRICING: usize = 2;

/// The lengths swing about the optimum, so they are averaged over this share of the passes so far.
const AVERAGED_SHARE: f64 = 0.15;

/// A path that has carried nothing at the end of this many passes in a row is forgotten.
const IDLE_PASSES: u32 = 3;

/// The lengths are measured against all pairs at once after every so many passes.
const PASSES_PER_MEASURE: usize = 4;

struct Path {
    pair: PairId,
    edges: Vec<EdgeId>,
    amount: f64,
    /// The change of its amount for each unit that its length is below 1.
    step: f64,
    idle: u32,
}

/// What a sweep reads and writes of an edge.
#[derive(Clone, Copy)]
struct Spring {
    /// The length, before it is cut off at 0.
    tension: f64,
    /// What a unit of load adds to it.
    stiffness: f64,
}

pub(crate) struct Packing<'a> {
    graph: &'a Instance,
    distances: &'a Distances,
    springs: Vec<Spring>,
    prices: Vec<f64>,
    /// Of the lengths that the searches saw.
    average: Vec<f64>,
    paths: Vec<Path>,
    fingerprints: HashSet<u64>,
    /// The geometric mean of the capacities.
    typical_capacity: f64,
    next_source: usize,
    batch: usize,
    pub passes: usize,
    pub best: PathEstimate<'a>,
}

impl<'a> Packing<'a> {
    /// Every capacity must be positive.
    pub fn new(graph: &'a Instance, distances: &'a Distances) -> Self {
        let capacities = graph.edges.iter().map(|edge| edge.capacity as f64);
        let mean_logarithm =
            capacities.clone().map(f64::ln).sum::<f64>() / graph.edges.len() as f64;
        let spring = |capacity| Spring { tension: -STIFFNESS, stiffness: STIFFNESS / capacity };
        Self {
            graph,
            distances,
            springs: capacities.map(spring).collect(),
            prices: vec![0.0; graph.edges.len()],
            average: vec![0.0; graph.edges.len()],
            paths: Vec::new(),
            fingerprints: HashSet::new(),
            typical_capacity: mean_logarithm.exp(),
            next_source: 0,
            batch: FIRST_BATCH,
            passes: 0,
            best: PathEstimate::new(graph, distances),
        }
    }

    /// The present guess at the optimal lengths. Some pairs may be nearer than 1 under it.
    pub fn guess(&self) -> &[f64] {
        &self.average
    }

    /// Searches from the next batch of sources, and sweeps for about as long. Returns its steps.
    pub fn advance(&mut self, deadline: &Deadline) -> usize {
        let sources = self.distances.sources();
        let batch = self.next_source..sources.end.min(self.next_source + self.batch);
        let lengths = self.lengths_ahead();
        let Some(survey) = self.distances.survey(batch.clone(), &lengths, SEARCH_RADIUS, deadline)
        else {
            return 0;
        };
        survey.paths.into_iter().for_each(|path| self.learn(path));
        let mut swept = 0;
        while swept as f64 <= SWEEPING_SHARE * survey.steps as f64 && !deadline.has_passed() {
            for _ in 0..SWEEPS_PER_PRICING {
                swept += self.sweep();
            }
            swept += self.move_prices();
        }
        let averaged_passes = 1.0 + AVERAGED_SHARE * self.passes as f64;
        let weight = batch.len() as f64 / sources.len() as f64 / averaged_passes;
        for (average, length) in self.average.iter_mut().zip(lengths) {
            *average += weight * (length - *average);
        }
        if swept > 2 * survey.steps {
            self.batch = sources.end.min(2 * self.batch);
        }
        self.next_source = batch.end % sources.end.max(1);
        let closing = if self.next_source == 0 { self.end_pass(deadline) } else { 0 };
        survey.steps + swept + closing
    }

    fn lengths_ahead(&self) -> Vec<f64> {
        let fading = (1.0 + self.passes as f64 / LOOKAHEAD_PASSES).powi(2);
        let load = LOOKAHEAD * self.typical_capacity / fading;
        self.springs.iter().map(|it| (it.tension + load * it.stiffness).max(0.0)).collect()
    }

    fn learn(&mut self, ShortPath { pair, edges }: ShortPath) {
        if self.fingerprints.insert(fingerprint(&edges)) {
            let stiffness: f64 = edges.iter().map(|it| self.springs[it.index()].stiffness).sum();
            let step = 1.0 / stiffness;
            self.paths.push(Path { pair, edges, amount: 0.0, step, idle: 0 });
        }
    }

    fn sweep(&mut self) -> usize {
        let mut steps = 0;
        for path in &mut self.paths {
            let tensions = path.edges.iter().map(|edge| self.springs[edge.index()].tension);
            let length: f64 =
                tensions.map(|tension| if tension > 0.0 { tension } else { 0.0 }).sum();
            let change = (path.step * (1.0 - length)).max(-path.amount);
            if change != 0.0 {
                path.amount += change;
                for edge in &path.edges {
                    let spring = &mut self.springs[edge.index()];
                    spring.tension += change * spring.stiffness;
                }
            }
            steps += 2 + path.edges.len() / 2;
        }
        steps
    }

    fn move_prices(&mut self) -> usize {
        for (price, spring) in self.prices.iter_mut().zip(&mut self.springs) {
            let change = spring.tension.max(0.0) - *price;
            *price += change;
            spring.tension += change;
        }
        1 + self.prices.len() / 2
    }

    fn end_pass(&mut self, deadline: &Deadline) -> usize {
        self.passes += 1;
        self.paths.retain_mut(|path| {
            path.idle = if path.amount > 0.0 { 0 } else { path.idle + 1 };
            path.idle < IDLE_PASSES || !self.fingerprints.remove(&fingerprint(&path.edges))
        });
        let mut steps = self.keep_flow();
        if self.passes.is_multiple_of(PASSES_PER_MEASURE) {
            steps += self.best.offer_lengths(&self.average, deadline);
        }
        steps
    }

    /// Shrinks each amount by the worst overload on its path, fills what room that leaves, and keeps
    /// the flow if it is the largest so far. Returns its steps.
    pub fn keep_flow(&mut self) -> usize {
        let capacities = Vec::from_iter(self.graph.edges.iter().map(|edge| edge.capacity as f64));
        let mut loads = vec![0.0; capacities.len()];
        for path in &self.paths {
            path.edges.iter().for_each(|edge| loads[edge.index()] += path.amount);
        }
        let (mut amounts, mut room) = (Vec::new(), capacities.clone());
        for path in &self.paths {
            let shares = path.edges.iter().map(|it| capacities[it.index()] / loads[it.index()]);
            let amount = path.amount * shares.fold(1.0, f64::min);
            path.edges.iter().for_each(|edge| room[edge.index()] -= amount);
            amounts.push(amount);
        }
        for (path, amount) in self.paths.iter().zip(&mut amounts).filter(|it| *it.1 > 0.0) {
            let more =
                path.edges.iter().map(|it| room[it.index()]).fold(f64::MAX, f64::min).max(0.0);
            path.edges.iter().for_each(|edge| room[edge.index()] -= more);
            *amount += more;
        }
        if amounts.iter().sum::<f64>() > self.best.value {
            let shipments = self.paths.iter().zip(amounts).map(|(path, amount)| Shipment {
                pair: path.pair,
                amount: (amount * UNIT as f64) as u128,
                edges: path.edges.clone(),
            });
            self.best.offer_flow(Shipment::fit(self.graph, shipments.collect()));
        }
        capacities.len() + 4 * self.paths.iter().map(|path| path.edges.len()).sum::<usize>()
    }
}

fn fingerprint(edges: &[EdgeId]) -> u64 {
    let mut hasher = DefaultHasher::new();
    edges.hash(&mut hasher);
    hasher.finish()
}
