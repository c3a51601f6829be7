//! One run of the first-order method between two restarts, on only the rows and edges that matter.
//!
//! The step is Chambolle and Pock's primal-dual hybrid gradient: multipliers grow on rows that are
//! too short, and lengths grow on overloaded edges. It is reflected, and anchored to where the
//! epoch began (Halpern's iteration). A step is two sweeps over the tree and one over the rows.

use super::point::Point;
use super::{RESTART_COST, TINY};
use crate::model::{PairId, Turn};
use crate::solvers::lp::Fate;
use crate::solvers::reductions::core::Core;
use crate::support::sort_by_number;
use crate::tree::Demand;

/// A pair with no amount is left out of an epoch if its ends are further apart than this.
const NEAR: f64 = 1.6;

/// An inequality with no multiplier is dropped if it holds with more than this to spare.
const TIGHT: f64 = 0.02;

/// An edge is slack if its load is below this share of its capacity.
const SLACK: f64 = 0.9;

/// The floors of the variables' sizes. For an amount it is this part of the pair's fair share, for
/// another multiplier a part of the least among its pairs, and for a length a part of what each edge
/// of an average path would get.
const AMOUNT_FLOOR: f64 = 0.5;
const MULTIPLIER_FLOOR: f64 = 0.2;
const LENGTH_FLOOR: f64 = 0.3;

#[derive(Clone, Copy, Default)]
struct Variable {
    value: f64,
    /// Its value when the epoch began.
    anchor: f64,
    step: f64,
}

/// How far a step's result is drawn toward the reflected point, and toward the anchor.
#[derive(Clone, Copy, Default)]
struct Pull {
    reflection: f64,
    anchor: f64,
}

impl Variable {
    fn at(value: f64) -> Self {
        Self { value, anchor: value, step: 0.0 }
    }

    /// Moves along the gradient, and returns the old value's reflection in that point.
    #[inline]
    fn advance(&mut self, gradient: f64, pull: Pull) -> f64 {
        let moved = self.value + self.step * gradient;
        let moved = if moved > 0.0 { moved } else { 0.0 };
        let reflection = 2.0 * moved - self.value;
        self.value =
            moved + pull.reflection * (reflection - moved) + pull.anchor * (self.anchor - moved);
        reflection
    }
}

/// An edge that is still open. Node 0 is the root, and has no edge.
#[derive(Clone, Copy, Default)]
struct Edge {
    length: Variable,
    capacity: f64,
    parent: u32,
    position: u32,
}

struct PairRow {
    amount: Variable,
    /// In nodes, and with the pair's index in the core.
    demand: Demand,
}

struct SetRow {
    multiplier: Variable,
    right_side: f32,
    /// Its place among the point's sets.
    place: u32,
    /// How many terms it has.
    terms: u32,
}

pub(crate) struct Epoch {
    edges: Vec<Edge>,
    pairs: Vec<PairRow>,
    /// Sorted by their numbers of terms, so that the processor can foresee where each loop ends.
    sets: Vec<SetRow>,
    /// For all sets in turn: a node whose depth is added, and one whose depth is subtracted.
    terms: Vec<[u32; 2]>,
    depths: Vec<f64>,
    loads: Vec<f64>,
    pub steps: usize,
}

impl Epoch {
    /// Drops the point's sets that are of no use any more.
    pub fn new(core: &Core, point: &mut Point) -> Self {
        let (edges, node_of) = open_edges(core, point);
        let zeros = vec![0.0; edges.len()];
        let mut epoch = Self {
            edges,
            pairs: Vec::new(),
            sets: Vec::new(),
            terms: Vec::new(),
            depths: zeros.clone(),
            loads: zeros,
            steps: 0,
        };
        let depths = core.tree().depths(|edge| point.lengths[edge]);
        let is_settled = point.settled_pairs(core);
        for (index, demand) in core.demands().iter().enumerate() {
            let amount = &mut point.amounts[index];
            if is_settled[index] {
                *amount = 0.0;
            } else if *amount > 0.0 || demand.distance(&depths) < NEAR {
                let node = |position: u32| node_of[position as usize];
                let demand = Demand {
                    top: node(demand.top),
                    ends: demand.ends.map(node),
                    pair: PairId::new(index),
                };
                epoch.pairs.push(PairRow { amount: Variable::at(*amount), demand });
            }
        }
        point.sets.retain(|it| {
            let is_tight = || it.set.length(&depths) < f64::from(it.set.right_side()) + TIGHT;
            (it.multiplier > 0.0 || is_tight())
                && !it.set.pairs().iter().any(|&pair| is_settled[pair as usize])
        });
        let cuts_above = core.tree().depths(|edge| f64::from(point.fates[edge] == Fate::Cut));
        epoch.add_sets(point, &node_of, &cuts_above);
        epoch.choose_steps(core, point);
        epoch
    }

    fn add_sets(&mut self, point: &Point, node_of: &[u32], cuts_above: &[f64]) {
        let (mut counts, mut terms, mut starts) =
            (vec![0i32; self.edges.len()], Vec::new(), Vec::new());
        for (it, place) in point.sets.iter().zip(0..) {
            let (added, subtracted) = it.set.terms();
            let start = terms.len();
            for (&plus, &minus) in added.iter().zip(subtracted) {
                counts[node_of[plus as usize] as usize] += 1;
                counts[node_of[minus as usize] as usize] -= 1;
            }
            // Terms on one node cancel. Both sides lose as many, so they can still go two by two.
            for &plus in added {
                let node = node_of[plus as usize];
                if counts[node as usize] > 0 {
                    counts[node as usize] -= 1;
                    terms.push([node, 0]);
                }
            }
            let mut next = start;
            for &minus in subtracted {
                let node = node_of[minus as usize];
                if counts[node as usize] < 0 {
                    counts[node as usize] += 1;
                    terms[next][1] = node;
                    next += 1;
                }
            }
            starts.push(start);
            self.sets.push(SetRow {
                multiplier: Variable::at(it.multiplier),
                right_side: (f64::from(it.set.right_side()) - it.set.length(cuts_above)) as f32,
                place,
                terms: (next - start) as u32,
            });
        }
        sort_by_number(&mut self.sets, |row| row.terms.into());
        for row in &self.sets {
            self.terms.extend(&terms[starts[row.place as usize]..][..row.terms as usize]);
        }
    }

    /// For any positive sizes, a step of a variable's size over the sum of the sizes that it meets
    /// keeps the method stable (Schur's test). A size is the variable's value, plus a floor that
    /// lets it leave 0.
    fn choose_steps(&mut self, core: &Core, point: &Point) {
        self.measure_depths(|_| 1.0);
        let hops: f64 = self.pairs.iter().map(|row| row.demand.distance(&self.depths)).sum();
        let length_floor = LENGTH_FLOOR * self.pairs.len() as f64 / hops.max(1.0);
        self.measure_depths(|edge| edge.length.value + length_floor);
        for PairRow { amount, demand } in &mut self.pairs {
            let size = amount.value + AMOUNT_FLOOR * core.fair_shares[demand.pair.index()] + TINY;
            amount.step = size / demand.distance(&self.depths).max(TINY);
            demand.add_to(&mut self.loads, size);
        }
        let mean_share = core.fair_shares.iter().sum::<f64>() / core.fair_shares.len() as f64;
        let mut rest = self.terms.as_slice();
        for row in &mut self.sets {
            let terms = rest.split_off(..row.terms as usize).expect("each row has its terms");
            let shares = point.sets[row.place as usize]
                .set
                .pairs()
                .iter()
                .map(|&pair| core.fair_shares[pair as usize]);
            let size = row.multiplier.value
                + MULTIPLIER_FLOOR * shares.reduce(f64::min).unwrap_or(mean_share)
                + TINY;
            row.multiplier.step = size / length_of(terms, &self.depths).max(length_floor);
            add_load(terms, &mut self.loads, size);
        }
        self.collect_loads(|edge, met| {
            edge.length.step = (edge.length.value + length_floor) / met.max(TINY);
        });
    }

    /// What a step costs, in a budget's steps. A term takes about a third of one.
    pub fn cost(&self) -> usize {
        (2 * self.edges.len() + 2 * self.pairs.len() + 2 * self.sets.len() + self.terms.len()) / 3
            + 1
    }

    /// Takes this many steps, however long the turn is, or fewer if the whole run ends.
    pub fn run(mut self, steps: usize, point: &mut Point, turn: &mut Turn) {
        turn.aside(usize::MAX, |clock| {
            clock.spend(RESTART_COST * self.cost());
            while self.steps < steps && clock.spend(self.cost()) {
                self.step();
            }
        });
        self.finish(point);
    }

    pub fn step(&mut self) {
        self.steps += 1;
        let anchor = 1.0 / (self.steps + 1) as f64;
        let pull = Pull { reflection: 1.0 - anchor, anchor };
        self.move_multipliers(pull);
        self.collect_loads(|edge, load| _ = edge.length.advance(load - edge.capacity, pull));
    }

    /// Ends with a plain step, as only that leaves no variable negative.
    pub fn finish(mut self, point: &mut Point) {
        self.move_multipliers(Pull::default());
        self.collect_loads(|edge, load| {
            edge.length.advance(load - edge.capacity, Pull::default());
            point.lengths[edge.position as usize] = edge.length.value;
            point.is_slack[edge.position as usize] = load < SLACK * edge.capacity;
        });
        for row in &self.pairs {
            point.amounts[row.demand.pair.index()] = row.amount.value;
        }
        for row in &self.sets {
            point.sets[row.place as usize].multiplier = row.multiplier.value;
        }
    }

    #[inline]
    fn measure_depths(&mut self, length: impl Fn(&Edge) -> f64) {
        for (node, edge) in self.edges.iter().enumerate().skip(1) {
            self.depths[node] = self.depths[edge.parent as usize] + length(edge);
        }
    }

    fn move_multipliers(&mut self, pull: Pull) {
        self.measure_depths(|edge| edge.length.value);
        let depths = self.depths.as_slice();
        let loads = &mut self.loads[..depths.len()];
        for PairRow { amount, demand } in &mut self.pairs {
            demand.add_to(loads, amount.advance(1.0 - demand.distance(depths), pull));
        }
        let mut rest = self.terms.as_slice();
        for row in &mut self.sets {
            let terms = rest.split_off(..row.terms as usize).expect("each row has its terms");
            let shortfall = f64::from(row.right_side) - length_of(terms, depths);
            add_load(terms, loads, row.multiplier.advance(shortfall, pull));
        }
    }

    /// Sums what the rows have added over each subtree, hands each edge its load, and clears them.
    #[inline]
    fn collect_loads(&mut self, mut take: impl FnMut(&mut Edge, f64)) {
        for (node, edge) in self.edges.iter_mut().enumerate().skip(1).rev() {
            let load = std::mem::take(&mut self.loads[node]);
            self.loads[edge.parent as usize] += load;
            take(edge, load);
        }
    }
}

/// The tree with all decided edges contracted, and each position's node in it.
fn open_edges(core: &Core, point: &Point) -> (Vec<Edge>, Vec<u32>) {
    let (mut edges, mut node_of) = (vec![Edge::default()], vec![0; core.tree().len()]);
    for position in core.edges() {
        let parent = node_of[core.tree().parent[position] as usize];
        node_of[position] = parent;
        if point.fates[position] == Fate::Open {
            node_of[position] = edges.len() as u32;
            edges.push(Edge {
                length: Variable::at(point.lengths[position]),
                capacity: core.capacities()[position] as f64,
                parent,
                position: position as u32,
            });
        }
    }
    (edges, node_of)
}

#[inline]
fn length_of(terms: &[[u32; 2]], depths: &[f64]) -> f64 {
    terms.iter().map(|&[plus, minus]| depths[plus as usize] - depths[minus as usize]).sum()
}

#[inline]
fn add_load(terms: &[[u32; 2]], loads: &mut [f64], multiplier: f64) {
    for &[plus, minus] in terms {
        loads[plus as usize] += multiplier;
        loads[minus as usize] -= multiplier;
    }
}
