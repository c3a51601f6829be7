//! The optima of tiny instances, by trying everything.

use treecut::{Amount, EdgeId, Instance, PairId, PairTerm};

use crate::random::{edge_list, pair_list};

/// Every simple path between two vertices, as a set of edges.
fn paths(instance: &Instance, source: usize, sink: usize) -> Vec<u32> {
    let (mut stack, mut paths) = (vec![(source, 1u32 << source, 0u32)], Vec::new());
    while let Some((here, visited, used)) = stack.pop() {
        if here == sink {
            paths.push(used);
            continue;
        }
        for (index, (u, v, _)) in edge_list(instance).into_iter().enumerate() {
            let next = u + v - here.min(u + v);
            if (u == here || v == here) && visited >> next & 1 == 0 {
                stack.push((next, visited | 1 << next, used | 1 << index));
            }
        }
    }
    paths
}

fn all_paths(instance: &Instance) -> Vec<u32> {
    pair_list(instance).into_iter().flat_map(|(s, t)| paths(instance, s, t)).collect()
}

pub fn minimum_multicut(instance: &Instance) -> u64 {
    let (paths, edges) = (all_paths(instance), instance.edges());
    let weight = |cut: u32| {
        (0..edges.len()).filter(|e| cut >> e & 1 == 1).map(|e| edges[e].capacity()).sum()
    };
    let cuts = (0..1u32 << edges.len()).filter(|cut| paths.iter().all(|path| path & cut != 0));
    cuts.map(weight).min().unwrap()
}

pub fn maximum_flow(instance: &Instance) -> u64 {
    let capacities: Vec<u64> = instance.edges().iter().map(|edge| edge.capacity()).collect();
    let mut best = std::collections::HashMap::from([(capacities, 0)]);
    for path in all_paths(instance) {
        for (mut left, mut value) in best.clone() {
            let on_path = (0..left.len()).filter(|edge| path >> edge & 1 == 1);
            while on_path.clone().all(|edge| left[edge] > 0) {
                on_path.clone().for_each(|edge| left[edge] -= 1);
                value += 1;
                let known = best.entry(left.clone()).or_default();
                *known = value.max(*known);
            }
        }
    }
    best.into_values().max().unwrap()
}

pub fn optima(instance: &Instance) -> (u64, u64) {
    (minimum_multicut(instance), maximum_flow(instance))
}

/// The least cost with any penalties, quota and edges that cannot be cut, in hundredths. `None` if no
/// cut will do.
pub fn least_cost(instance: &Instance) -> Option<u64> {
    let paths = Vec::from_iter(pair_list(instance).into_iter().map(|(s, t)| paths(instance, s, t)));
    let edges = instance.edges().len();
    let free = if instance.quota().is_some() { 0.into() } else { Amount::INFINITE };
    let cost = |cut: u32| {
        let left = (0..paths.len()).filter(|&pair| paths[pair].iter().any(|path| path & cut == 0));
        let penalties = left
            .clone()
            .map(|it| instance.term(PairTerm::Penalty, PairId::new(it)).unwrap_or(free));
        let weights = (0..edges)
            .filter(|e| cut >> e & 1 == 1)
            .map(|e| instance.real_capacity(EdgeId::new(e)));
        let meets_quota = paths.len() - left.count() >= instance.quota().unwrap_or(0);
        weights.chain(penalties).map(hundredths).sum::<Option<u64>>().filter(|_| meets_quota)
    };
    (0..1u32 << edges).filter_map(cost).min()
}

/// The most profit in a forest with any limits, in hundredths. `None` if it has no end.
pub fn most_profit(instance: &Instance) -> Option<u64> {
    let capacity = |edge| instance.real_capacity(EdgeId::new(edge)).whole();
    let capacities = Vec::from_iter((0..instance.edges().len()).map(capacity));
    let mut best = std::collections::HashMap::from([(capacities.clone(), 0)]);
    for (pair, (s, t)) in pair_list(instance).into_iter().enumerate() {
        let Some(path) = paths(instance, s, t).pop() else { continue };
        let on_path = (0..capacities.len()).filter(|edge| path >> edge & 1 == 1);
        let term = |term| instance.term(term, PairId::new(pair));
        let profit = hundredths(term(PairTerm::Profit).unwrap_or(1.into()))?;
        for (mut left, earned) in best.clone() {
            let limit = term(PairTerm::Limit).and_then(Amount::whole);
            for amount in 1..=on_path.clone().filter_map(|edge| left[edge]).chain(limit).min()? {
                on_path.clone().for_each(|edge| left[edge] = left[edge].map(|it| it - 1));
                let known = best.entry(left.clone()).or_default();
                *known = (earned + amount * profit).max(*known);
            }
        }
    }
    best.into_values().max()
}

pub fn hundredths(amount: Amount) -> Option<u64> {
    (amount != Amount::INFINITE).then(|| (100.0 * amount.to_f64()).round() as u64)
}
