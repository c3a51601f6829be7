//! An integral flow with profits, from the LP's amounts.

mod bins;

use super::primal_dual::route_upward;
use crate::model::{Algorithm, Deadline, Flow, FlowEvidence, Route, Solution};
use crate::solvers::lp::profitable::{FlowLp, Relaxed};
use crate::support::sort_by_number;
use crate::tree::{Demand, TreeInstance};

/// An amount is rounded down to a multiple of 1/q. The first q holds halves and thirds exactly. It is
/// doubled until the rounding loses at most `MOST_LOSS` of the profit, or until q or q × pairs would
/// pass its limit.
const FIRST_Q: u64 = 6;
const MOST_LOSS: f64 = 0.01;
const LARGEST_Q: u64 = 1536;
const MOST_COPIES: u64 = 10_000_000;

/// An amount this near below a multiple is taken for that multiple.
const FLOAT_NOISE: f64 = 1e-7;

/// Finds an integral flow that earns at least a quarter of the LP's amounts, once those are rounded
/// down to multiples of 1/q.
///
/// Chekuri, Mydlarz and Shepherd (2007). At the end, capacity that is left goes to whatever fits.
pub(crate) fn colouring(rooted: &TreeInstance, deadline: &Deadline) -> Solution {
    let relaxed = FlowLp::new(rooted).solve(deadline);
    Solution::new(Algorithm::Colouring.name()).with_flow(round(rooted, &relaxed))
}

/// The flow, with the LP's lengths as the evidence for a bound.
pub(crate) fn round(rooted: &TreeInstance, relaxed: &Relaxed) -> Flow {
    let (q, multiples) = as_multiples(rooted, relaxed);
    let mut amounts = Vec::from_iter(multiples.iter().map(|it| (it / u128::from(q)) as u64));
    let copies = Vec::from_iter(multiples.iter().map(|it| (it % u128::from(q)) as usize));
    for pair in richest(rooted, bins::colour(rooted, &copies, q as usize)) {
        amounts[pair] += 1;
    }
    fill(rooted, &mut amounts, |pair| copies[pair] > 0);
    fill(rooted, &mut amounts, |_| true);
    let mut flow = flow_of(rooted, amounts);
    flow.evidence = Some(Box::new(FlowEvidence::of_lengths(relaxed.edge_lengths(rooted))));
    flow
}

/// The flow with these amounts, which are in the order of the demands.
pub(crate) fn flow_of(rooted: &TreeInstance, amounts: impl IntoIterator<Item = u64>) -> Flow {
    let routes = rooted.demands.iter().zip(amounts).map(|(it, amount)| Route::new(it.pair, amount));
    Flow::new(routes).earning(rooted.instance)
}

/// Chooses q, and gives each amount in multiples of 1/q. They fit the capacities exactly.
fn as_multiples(rooted: &TreeInstance, relaxed: &Relaxed) -> (u64, Vec<u128>) {
    let TreeInstance { instance, tree, demands } = rooted;
    let rounded = |factor: f64| {
        Vec::from_iter(relaxed.amounts.iter().map(|it| (it * factor + FLOAT_NOISE) as u128))
    };
    let loses_much = |q: u64| {
        let earned =
            |(it, multiple): (&Demand, u128)| instance.profit(it.pair) as f64 * multiple as f64;
        let kept = demands.iter().zip(rounded(q as f64)).map(earned).sum::<f64>() / q as f64;
        kept < (1.0 - MOST_LOSS) * relaxed.profit
    };
    let mut q = FIRST_Q;
    while q < LARGEST_Q && 2 * q * demands.len() as u64 <= MOST_COPIES && loses_much(q) {
        q *= 2;
    }
    // The floats of huge amounts may overload an edge, so all shrink until they fit.
    let mut shrinking = f64::EPSILON / 4.0;
    loop {
        let multiples = rounded(q as f64 * (1.0 - shrinking));
        let loads = tree.loads(demands.iter().zip(multiples.iter().map(|&it| it as i128)));
        if tree
            .edge_positions()
            .all(|it| loads[it] <= i128::from(q) * i128::from(tree.capacity[it]))
        {
            return (q, multiples);
        }
        shrinking *= 4.0;
    }
}

/// The colour that earns most. Each is a list of indices into the demands.
fn richest(rooted: &TreeInstance, colours: Vec<Vec<u32>>) -> impl Iterator<Item = usize> {
    let profit = |&pair: &u32| rooted.instance.profit(rooted.demands[pair as usize].pair);
    let richest = colours.into_iter().max_by_key(|colour| colour.iter().map(profit).sum::<u64>());
    richest.into_iter().flatten().map(|pair| pair as usize)
}

/// Adds to the chosen pairs' amounts all that still fits: from the leaves up, and at one vertex the
/// highest profit first.
pub(crate) fn fill(rooted: &TreeInstance, amounts: &mut [u64], is_chosen: impl Fn(usize) -> bool) {
    let TreeInstance { instance, tree, demands } = rooted;
    let loads = tree.loads(demands.iter().zip(amounts.iter().map(|&it| i128::from(it))));
    let room = Vec::from_iter(tree.capacity.iter().zip(loads).map(|(it, load)| it - load as u64));
    let mut index_of = vec![0; instance.pairs.len()];
    let mut chosen = Vec::new();
    for (index, demand) in demands.iter().enumerate() {
        index_of[demand.pair.index()] = index;
        chosen.extend((is_chosen(index) && instance.profit(demand.pair) > 0).then_some(*demand));
    }
    for meeting in chosen.chunk_by_mut(|a, b| a.top == b.top) {
        sort_by_number(meeting, |demand| !instance.profit(demand.pair));
    }
    for (pair, amount) in route_upward(tree, &chosen, &room).routed {
        amounts[index_of[pair.index()]] += amount;
    }
}
