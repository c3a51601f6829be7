//! The flow's LP on a forest, in which each pair's amount earns its profit. Its dual gives each edge a
//! length, so that no pair's path is shorter than its profit.

mod first_order;

use crate::model::{Deadline, EdgeId, Fractional, Route, Turn};
use crate::solvers::lp::integer::Program;
use crate::solvers::lp::simplex::{Outcome, Row};
use crate::tree::TreeInstance;

/// The simplex method gives an exact vertex, but takes too long where the paths have more edges than
/// this together.
const MOST_SIMPLEX_ENTRIES: u64 = 150_000;

/// The clock is read after so many pivots.
const PIVOTS_PER_LOOK: usize = 100;

/// Here a *pair* is an index into the demands, and an *edge* is the position below it.
pub(crate) struct FlowLp<'a> {
    rooted: &'a TreeInstance<'a>,
    profits: Vec<f64>,
    /// For each pair, the least capacity on its path, and an edge that has it.
    bottlenecks: Vec<(u64, u32)>,
}

/// Feasible solutions of both sides, but for the errors of floats.
pub(crate) struct Relaxed {
    /// By pair, with what they earn.
    pub amounts: Vec<f64>,
    pub profit: f64,
    /// By edge, with the sum of capacity × length.
    pub lengths: Vec<f64>,
    pub volume: f64,
}

impl<'a> FlowLp<'a> {
    pub fn new(rooted: &'a TreeInstance<'a>) -> Self {
        let TreeInstance { instance, tree, demands } = rooted;
        let profits = demands.iter().map(|demand| instance.profit(demand.pair) as f64).collect();
        let climbs = tree.climbs(demands, tree.capacity.iter().copied().zip(0..));
        Self { rooted, profits, bottlenecks: climbs.map(|climb| climb.least).collect() }
    }

    pub fn suits_simplex(&self) -> bool {
        self.rooted.crossings().iter().sum::<u64>() <= MOST_SIMPLEX_ENTRIES
    }

    /// The optimum if the forest is small, and nearly that otherwise, unless the deadline comes first.
    pub fn solve(&self, deadline: &Deadline) -> Relaxed {
        let mut turn = Turn::until(deadline);
        let exact = self.suits_simplex().then(|| self.by_simplex(&mut turn)).flatten();
        exact.unwrap_or_else(|| first_order::solve(self, &mut turn))
    }

    fn by_simplex(&self, turn: &mut Turn) -> Option<Relaxed> {
        let (program, edges) = self.program();
        let mut lp = program.relaxation();
        loop {
            let outcome = lp.solve(None, PIVOTS_PER_LOOK);
            if !turn.spend(lp.take_steps()) || outcome == Outcome::Infeasible {
                return None;
            }
            if outcome == Outcome::Optimal && !lp.lessen_perturbation() {
                break;
            }
        }
        let scale = (1u64 << program.bits()) as f64;
        let lengths = self.by_edge(&edges, (0..edges.len()).map(|row| lp.multiplier(row) * scale));
        Some(self.made_feasible(
            (0..self.profits.len()).map(|it| lp.value_above(it, 0)).collect(),
            lengths,
        ))
    }

    /// The integer program, with the edge of each row. An edge that cannot be overloaded has none.
    pub fn program(&self) -> (Program, Vec<usize>) {
        let TreeInstance { instance, tree, demands } = self.rooted;
        let upper = Vec::from_iter(self.bottlenecks.iter().map(|it| it.0 as i64));
        let most_loads = tree.loads(demands.iter().zip(upper.iter().map(|&it| i128::from(it))));
        let may_overflow = |edge: &usize| most_loads[*edge] > tree.capacity[*edge].into();
        let mut crossing = vec![Vec::new(); tree.len()];
        for (demand, pair) in demands.iter().zip(0..) {
            tree.path(demand).filter(may_overflow).for_each(|edge| crossing[edge].push((pair, 1)));
        }
        let edges = Vec::from_iter(tree.edge_positions().filter(may_overflow));
        let row = |&edge: &usize| Row {
            entries: std::mem::take(&mut crossing[edge]),
            limit: tree.capacity[edge] as i64,
        };
        let weights = demands.iter().map(|demand| instance.profit(demand.pair) as i64).collect();
        (Program { weights, upper, rows: edges.iter().map(row).collect() }, edges)
    }

    /// Spreads the multipliers of the [program](Self::program)'s rows over all edges.
    pub fn by_edge(&self, edges: &[usize], multipliers: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut lengths = vec![0.0; self.rooted.tree.len()];
        edges.iter().zip(multipliers).for_each(|(&edge, length)| lengths[edge] = length.max(0.0));
        lengths
    }

    /// Shrinks each amount by the worst overload on its path, and adds what a path lacks to its
    /// cheapest edge.
    pub fn made_feasible(&self, mut amounts: Vec<f64>, mut lengths: Vec<f64>) -> Relaxed {
        let TreeInstance { tree, demands, .. } = self.rooted;
        amounts.iter_mut().for_each(|amount| *amount = amount.max(0.0));
        let loads = tree.loads(demands.iter().zip(amounts.iter().copied()));
        let share = |(&capacity, &load): (&u64, &f64)| (capacity as f64 / load).abs().min(1.0);
        // The bits of floats that are not negative are in their order.
        let shares = tree.capacity.iter().zip(&loads).map(share).map(f64::to_bits);
        for (amount, climb) in amounts.iter_mut().zip(tree.climbs(demands, shares)) {
            *amount *= f64::from_bits(climb.least);
        }

        let (depths, before) = (tree.depths(|edge| lengths[edge]), lengths.clone());
        for ((demand, profit), &(_, edge)) in
            demands.iter().zip(&self.profits).zip(&self.bottlenecks)
        {
            let needed = before[edge as usize] + profit - demand.distance(&depths);
            lengths[edge as usize] = lengths[edge as usize].max(needed);
        }
        let profit =
            amounts.iter().zip(&self.profits).map(|(amount, profit)| amount * profit).sum();
        let volume =
            lengths.iter().zip(&tree.capacity).map(|(length, &it)| length * it as f64).sum();
        Relaxed { amounts, profit, lengths, volume }
    }
}

impl Relaxed {
    /// No integral flow earns more than this.
    pub fn rounded_up(&self) -> u64 {
        /// Far more than the errors of the floats come to.
        const MARGIN: f64 = 1e-6;
        (self.volume * (1.0 + MARGIN) + MARGIN) as u64
    }

    /// Both sides as a solution states them.
    pub fn fractional(&self, rooted: &TreeInstance) -> Fractional {
        let (routes, lengths) =
            (routes_of(rooted, self.amounts.iter().copied()), self.edge_lengths(rooted));
        Fractional { routes, lengths, value: self.profit, upper_bound: Some(self.volume) }
    }

    /// The positive lengths as a solution states them: as shares of the largest profit.
    pub fn edge_lengths(&self, rooted: &TreeInstance) -> Vec<(EdgeId, f64)> {
        let (tree, top_profit) = (&rooted.tree, rooted.instance.top_profit() as f64);
        let long = tree.edge_positions().filter(|&edge| self.lengths[edge] > 0.0);
        let mut lengths = Vec::from_iter(
            long.map(|it| (tree.edge[it], (self.lengths[it] / top_profit).min(1.0))),
        );
        lengths.sort_unstable_by_key(|&(edge, _)| edge);
        lengths
    }
}

/// The routes of the positive amounts, which are in the order of the demands.
pub(crate) fn routes_of(
    rooted: &TreeInstance,
    amounts: impl Iterator<Item = f64>,
) -> Vec<Route<f64>> {
    let sent = rooted.demands.iter().zip(amounts).filter(|&(_, amount)| amount > 0.0);
    let mut routes = Vec::from_iter(sent.map(|(demand, amount)| Route::new(demand.pair, amount)));
    routes.sort_unstable_by_key(|route| route.pair);
    routes
}
