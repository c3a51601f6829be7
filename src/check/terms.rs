//! What penalties, a quota, limits, profits and edges that cannot be cut change in a check.

use super::components::components;
use super::forest::Forest;
use super::paths::Path;
use super::units::{AMOUNT_BITS, LENGTH_BITS};
use crate::model::{
    EdgeId, Flow, Instance, Multicut, PairId, Problem, Solution, UNLIMITED, Violation,
};

/// A part that the instance does not ask for would prove nothing about the other.
pub(super) fn ensure_posed(instance: &Instance, solution: &Solution) -> Result<(), Violation> {
    let of_flow = solution.flow.as_ref().and(instance.terms.for_cuts()).map(|it| ("flow", it));
    let of_cut = solution.multicut.as_ref().and(instance.terms.for_flows());
    match of_flow.or(of_cut.map(|terms| ("multicut", terms))) {
        Some((part, terms)) => Err(Violation::NotPosed { part, terms }),
        None => Ok(()),
    }
}

/// Checks that the cut may leave these pairs connected, and says so itself. Returns the penalties.
pub(super) fn penalties_paid(
    instance: &Instance,
    cut: &Multicut,
    connected: &[PairId],
) -> Result<u64, Violation> {
    let terms = &instance.terms;
    let free = if terms.quota.is_some() { 0 } else { UNLIMITED };
    let penalty = |pair: &PairId| terms.penalties.as_ref().map_or(free, |all| all[pair.index()]);
    if let Some(&pair) = connected.iter().find(|pair| penalty(pair) == UNLIMITED) {
        let (number, pair) = named(instance, pair);
        return Err(Violation::PairConnected { number, pair });
    }
    let separated = instance.pairs.len() - connected.len();
    if let Some(quota) = terms.quota.filter(|&quota| separated < quota) {
        return Err(Violation::QuotaMissed { separated, quota });
    }
    if cut.connected != connected {
        let same = cut.connected.iter().zip(connected).take_while(|(a, b)| a == b).count();
        let [stated, actual] = [&cut.connected[..], connected].map(|list| match list.get(same) {
            Some(pair) => format!("pair {}", pair.index() + 1),
            None => "none".into(),
        });
        return Err(Violation::WrongValue { what: "next connected pair", stated, actual });
    }
    Ok(connected.iter().map(penalty).sum())
}

pub(super) fn ensure_cuttable(
    instance: &Instance,
    is_cut: impl Fn(usize) -> bool,
) -> Result<(), Violation> {
    let Some(edge) = instance.terms.uncuttable.iter().find(|edge| is_cut(edge.index())) else {
        return Ok(());
    };
    Err(Violation::Uncuttable { edge: instance.describe(instance.edges[edge.index()].ends) })
}

/// Checks a flow's limits, and returns its profit. Its pairs exist, and it fits the capacities.
pub(super) fn profit_earned(instance: &Instance, flow: &Flow) -> Result<u64, Violation> {
    let limit =
        |pair: PairId| instance.terms.limits.as_ref().map_or(UNLIMITED, |it| it[pair.index()]);
    if let Some(pair) = inseparable(instance).into_iter().find(|&pair| limit(pair) == UNLIMITED) {
        let (number, pair) = named(instance, pair);
        return Err(Violation::Unbounded { number, pair });
    }
    if instance.poses() == Problem::Both {
        return Ok(flow.value);
    }
    let (amounts, mut profit) = (flow.routes.iter().map(|it| (it.pair, it.amount.into())), 0);
    for (amount, pair) in by_pair(instance, amounts).into_iter().zip((0..).map(PairId)) {
        if amount > limit(pair).into() {
            let (limit, (number, pair)) = (limit(pair), named(instance, pair));
            return Err(Violation::OverLimit { number, pair, amount, limit });
        }
        profit += amount as u64 * instance.profit(pair);
    }
    let [stated, actual] = [flow.profit(), profit].map(|it| instance.amount(Problem::Flow, it));
    Violation::unless_equal("flow's profit", stated, actual).map(|()| profit)
}

/// What a lower bound loses because pairs may stay connected. `loads` has what it counts for the
/// separation of each pair, in units of amount; a pair may come more than once.
pub(super) fn concession(instance: &Instance, loads: impl Iterator<Item = (PairId, u128)>) -> u128 {
    if let Some(prices) = instance.terms.prices() {
        let loads = by_pair(instance, loads).into_iter().zip(prices);
        return loads
            .map(|(load, &price)| load.saturating_sub(u128::from(price) << AMOUNT_BITS))
            .sum();
    }
    let Some(quota) = instance.terms.quota else { return 0 };
    let (mut loads, inseparable) = (by_pair(instance, loads), inseparable(instance));
    let certain: u128 = inseparable.iter().map(|it| std::mem::take(&mut loads[it.index()])).sum();
    let others = (instance.pairs.len() - quota).saturating_sub(inseparable.len());
    loads.sort_unstable();
    certain + loads.iter().rev().take(others).sum::<u128>()
}

/// The volume of some lengths, plus what it costs to make up each path's shortfall: by the pair's
/// penalty or limit, or by the edge at one of its ends. A path needs the distance 1, or with profits
/// its share of the largest. `None` if the sum is out of range.
pub(super) fn volume_with_shortfalls(
    instance: &Instance,
    forest: &Forest,
    mut distances: impl Iterator<Item = (Path, u128)>,
    volume: u128,
) -> Option<u128> {
    let top_profit = u128::from(instance.top_profit());
    distances.try_fold(volume, |sum, (path, distance)| {
        let pair = PairId(path.index);
        let needed = (u128::from(instance.profit(pair)) << LENGTH_BITS).div_ceil(top_profit);
        let own = instance.terms.prices().map_or(UNLIMITED, |all| all[pair.index()]);
        let price = own.min(instance.edges[forest.edge(path.later as usize)].capacity);
        sum.checked_add(u128::from(price) * needed.saturating_sub(distance))
    })
}

/// Volume × profit ÷ distance, if that is in range.
pub(super) fn times_rounded_down(volume: u128, profit: u64, distance: u128) -> Option<u64> {
    let (whole, rest, profit) = (volume / distance, volume % distance, u128::from(profit));
    whole.checked_mul(profit)?.checked_add(rest.checked_mul(profit)? / distance)?.try_into().ok()
}

fn by_pair(instance: &Instance, amounts: impl Iterator<Item = (PairId, u128)>) -> Vec<u128> {
    let mut sums = vec![0; instance.pairs.len()];
    amounts.for_each(|(pair, amount)| sums[pair.index()] += amount);
    sums
}

fn inseparable(instance: &Instance) -> Vec<PairId> {
    if instance.terms.uncuttable.is_empty() {
        return Vec::new();
    }
    let label = components(instance, |edge| instance.is_cuttable(EdgeId::new(edge)));
    pairs_with_one_label(instance, &label)
}

pub(super) fn pairs_with_one_label(instance: &Instance, label: &[u32]) -> Vec<PairId> {
    let pairs = instance.pairs.iter().zip((0..).map(PairId));
    pairs.filter(|([s, t], _)| label[s.index()] == label[t.index()]).map(|it| it.1).collect()
}

fn named(instance: &Instance, pair: PairId) -> (usize, String) {
    (pair.index() + 1, instance.describe(instance.pairs[pair.index()]))
}
