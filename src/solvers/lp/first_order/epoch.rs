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
use crate::support::{AHEAD, GRAIN, prefetch, sort_by_number};
use crate::tree::Demand;

/// A pair with no amount is left out of an epoch if its ends are further apart than this.
const NEAR: f64 = 1.4;

/// An inequality with no multiplier is dropped if it holds with more than this to spare.
const TIGHT: f64 = 0.02;

/// An edge is slack if its load is below this share of its capacity.
const SLACK: f64 = 0.9;

/// The floors of the variables' sizes. For an amount it is this part of the pair's fair share, for
/// another multiplier a part of the least among its pairs, and for a length a multiple of what each edge
/// of an average path would get. That grows with the digits of the core's size, as lengths must then
/// follow more new sets in each epoch.
const AMOUNT_FLOOR: f64 = 0.5;
const MULTIPLIER_FLOOR: f64 = 0.4;
const LENGTH_FLOOR_PER_DIGIT: f64 = 0.3;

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
        self.move_to(self.value + self.step * gradient, pull)
    }

    #[inline]
    fn move_to(&mut self, moved: f64, pull: Pull) -> f64 {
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
    /// 1 in a clique's subtree, whose row one long edge could meet alone. Elsewhere there is no limit,
    /// as the multipliers would use it to overload the edge, and evidence must not.
    longest: f64,
    capacity: f64,
    parent: u32,
    position: u32,
}

impl Edge {
    #[inline]
    fn advance(&mut self, load: f64, pull: Pull) {
        let moved = self.length.value + self.length.step * (load - self.capacity);
        self.length.move_to(if moved < self.longest { moved } else { self.longest }, pull);
    }
}

/// What a row reads and writes at a node. Side by side, they cost one cache miss and not two.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Sums {
    depth: f64,
    load: f64,
}

struct PairRow {
    amount: Variable,
    /// In nodes, and with the pair's index in the core.
    demand: Demand,
}

impl PairRow {
    /// Its left side, in the form of a set's.
    #[inline]
    fn terms(&self) -> [[u32; 2]; 2] {
        self.demand.ends.map(|end| [end, self.demand.top])
    }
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
    sums: Vec<Sums>,
    pub steps: usize,
}

impl Epoch {
    /// Drops the point's sets that are of no use any more.
    pub fn new(core: &Core, point: &mut Point) -> Self {
        let (edges, node_of) = open_edges(core, point);
        let mut epoch = Self {
            sums: vec![Sums::default(); edges.len()],
            edges,
            pairs: Vec::new(),
            sets: Vec::new(),
            terms: Vec::new(),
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
        let hops: f64 = self.pairs.iter().map(|row| length_of(&row.terms(), &self.sums)).sum();
        let length_floor =
            LENGTH_FLOOR_PER_DIGIT * (core.size() as f64).log10() * self.pairs.len() as f64
                / hops.max(1.0);
        self.measure_depths(|edge| edge.length.value + length_floor);
        for row in &mut self.pairs {
            let floor = AMOUNT_FLOOR * core.fair_shares[row.demand.pair.index()];
            let size = row.amount.value + floor + TINY;
            row.amount.step = size / length_of(&row.terms(), &self.sums).max(TINY);
            add_load(&row.terms(), &mut self.sums, size);
        }
        let mut rest = self.terms.as_slice();
        for row in &mut self.sets {
            let terms = rest.split_off(..row.terms as usize).expect("each row has its terms");
            let shares = point.sets[row.place as usize]
                .set
                .pairs()
                .iter()
                .map(|&pair| core.fair_shares[pair as usize]);
            let size = row.multiplier.value
                + MULTIPLIER_FLOOR * shares.reduce(f64::min).unwrap_or(core.mean_fair_share)
                + TINY;
            row.multiplier.step = size / length_of(terms, &self.sums).max(length_floor);
            add_load(terms, &mut self.sums, size);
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
        self.collect_loads(|edge, load| edge.advance(load, pull));
    }

    /// Ends with a plain step, as only that leaves no variable negative.
    pub fn finish(mut self, point: &mut Point) {
        self.move_multipliers(Pull::default());
        self.collect_loads(|edge, load| {
            edge.advance(load, Pull::default());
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
            self.sums[node].depth = self.sums[edge.parent as usize].depth + length(edge);
        }
    }

    fn move_multipliers(&mut self, pull: Pull) {
        self.measure_depths(|edge| edge.length.value);
        let sums = self.sums.as_mut_slice();
        let is_cached = sums.len() < 2 * GRAIN;
        for index in 0..self.pairs.len() {
            if !is_cached && let Some(later) = self.pairs.get(index + AHEAD) {
                later.demand.ends.iter().for_each(|&end| prefetch(sums, end as usize));
            }
            let PairRow { amount, demand } = &mut self.pairs[index];
            let ([a, b], top) = (demand.ends.map(|end| end as usize), demand.top as usize);
            let distance = sums[a].depth + sums[b].depth - 2.0 * sums[top].depth;
            let reflection = amount.advance(1.0 - distance, pull);
            sums[a].load += reflection;
            sums[b].load += reflection;
            sums[top].load -= 2.0 * reflection;
        }
        let mut rest = self.terms.as_slice();
        for row in &mut self.sets {
            if !is_cached && let Some(later) = rest.get(AHEAD..AHEAD + row.terms as usize) {
                later.as_flattened().iter().for_each(|&node| prefetch(sums, node as usize));
            }
            let terms = rest.split_off(..row.terms as usize).expect("each row has its terms");
            let shortfall = f64::from(row.right_side) - length_of(terms, sums);
            add_load(terms, sums, row.multiplier.advance(shortfall, pull));
        }
    }

    /// Sums what the rows have added over each subtree, hands each edge its load, and clears them.
    #[inline]
    fn collect_loads(&mut self, mut take: impl FnMut(&mut Edge, f64)) {
        for (node, edge) in self.edges.iter_mut().enumerate().skip(1).rev() {
            let load = std::mem::take(&mut self.sums[node].load);
            self.sums[edge.parent as usize].load += load;
            take(edge, load);
        }
    }
}

/// The tree with all decided edges contracted, and each position's node in it.
fn open_edges(core: &Core, point: &Point) -> (Vec<Edge>, Vec<u32>) {
    let (mut edges, mut node_of) = (vec![Edge::default()], vec![0; core.tree().len()]);
    let mut cliques = vec![0; core.tree().len()];
    for it in point.sets.iter().filter(|it| it.set.is_clique()) {
        it.set.add_to(&mut cliques, 1);
    }
    core.tree().sum_subtrees(&mut cliques);
    for position in core.edges() {
        let parent = node_of[core.tree().parent[position] as usize];
        node_of[position] = parent;
        if point.fates[position] == Fate::Open {
            node_of[position] = edges.len() as u32;
            edges.push(Edge {
                length: Variable::at(point.lengths[position]),
                longest: if cliques[position] > 0 { 1.0 } else { f64::INFINITY },
                capacity: core.capacities()[position] as f64,
                parent,
                position: position as u32,
            });
        }
    }
    (edges, node_of)
}

#[inline]
fn length_of(terms: &[[u32; 2]], sums: &[Sums]) -> f64 {
    terms.iter().map(|&[plus, minus]| sums[plus as usize].depth - sums[minus as usize].depth).sum()
}

#[inline]
fn add_load(terms: &[[u32; 2]], sums: &mut [Sums], multiplier: f64) {
    for &[plus, minus] in terms {
        sums[plus as usize].load += multiplier;
        sums[minus as usize].load -= multiplier;
    }
}
