//! Works out the bound on multicuts that odd sets of pairs prove.
//!
//! Join the ends of a set's pairs two by two, in any way. Those paths and the pairs' own cross each
//! edge an even number of times, so half that number is at least ⌈m(e)/2⌉. It is just that if the
//! joining paths share no edge. Either way the bound holds, and no path is walked.

use super::forest::{Forest, NOTHING};
use super::fractional::amount_units;
use super::prepared::Prepared;
use super::terms::concession;
use super::units::AMOUNT_BITS;
use crate::model::{Instance, OddSet, VertexId, Violation};

/// Multiplier × number of pairs, in units, must add up to less than this.
const LARGEST_TOTAL: u128 = 1 << 124;

/// No multicut is lighter than the result.
pub(super) fn bound(prepared: &Prepared, sets: &[OddSet]) -> Result<u64, Violation> {
    let instance = prepared.instance;
    let forest = prepared.forest_of_paths().map_err(|reason| fault(0, &reason))?;
    let multipliers = multipliers(instance, sets)?;

    // Each path with its set. The loads of all these are twice those of the inequalities.
    let mut paths: Vec<([VertexId; 2], usize)> = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        paths.extend(set.pairs.iter().map(|pair| (instance.pairs[pair.index()], index)));
    }
    paths.extend(joining_paths(forest, &paths));
    let located = forest.paths(paths.len(), |index| paths[index].0);
    let broken = located.iter().filter(|path| path.top == NOTHING);
    if let Some(set) = broken.map(|path| paths[path.index as usize].1).min() {
        return Err(fault(set, "has a pair whose ends are in two components"));
    }
    let doubled_loads = forest.loads(&located, &paths, |&(_, set)| multipliers[set]);

    let right_sides = sets.iter().map(|set| set.pairs.len().div_ceil(2) as u128);
    let mut bound: u128 =
        right_sides.zip(&multipliers).map(|(side, multiplier)| side * multiplier).sum();
    for (vertex, doubled) in doubled_loads.into_iter().enumerate().filter(|&(_, load)| load > 0) {
        let capacity = u128::from(instance.edges[forest.edge(vertex)].capacity) << AMOUNT_BITS;
        bound = bound.saturating_sub(doubled.div_ceil(2).saturating_sub(capacity));
    }
    // A pair that stays connected lowers the left side of each of its sets' inequalities by 1 at most.
    let members = sets.iter().zip(&multipliers);
    let loads = members.flat_map(|(set, &units)| set.pairs.iter().map(move |&pair| (pair, units)));
    bound = bound.saturating_sub(concession(instance, loads));
    Ok(u64::try_from(bound.div_ceil(1 << AMOUNT_BITS)).unwrap_or(u64::MAX))
}

/// Checks each set's form, and gives its multiplier in units.
fn multipliers(instance: &Instance, sets: &[OddSet]) -> Result<Vec<u128>, Violation> {
    let (mut multipliers, mut total) = (Vec::with_capacity(sets.len()), 0u128);
    for (index, OddSet { pairs, multiplier }) in sets.iter().enumerate() {
        if let Some(pair) = pairs.iter().find(|pair| pair.index() >= instance.pairs.len()) {
            return Err(Violation::Unknown { what: format!("pair {}", pair.index() + 1) });
        }
        if pairs.len().is_multiple_of(2) {
            return Err(fault(index, "has an even number of pairs"));
        }
        let units = amount_units(*multiplier);
        total = total.saturating_add(units.saturating_mul(pairs.len() as u128));
        if multiplier.is_nan() || *multiplier < 0.0 || total >= LARGEST_TOTAL {
            return Err(fault(
                index,
                &format!("has the multiplier {multiplier}, which is out of range"),
            ));
        }
        multipliers.push(units);
    }
    Ok(multipliers)
}

/// For each set, paths that join its pairs' ends two by two and share no edge. Of the ends in
/// preorder, two neighbours are joined if they meet no higher than either meets its other neighbour.
fn joining_paths(forest: &Forest, pairs: &[([VertexId; 2], usize)]) -> Vec<([VertexId; 2], usize)> {
    let mut ends: Vec<(usize, VertexId)> =
        pairs.iter().flat_map(|&(ends, set)| ends.map(|end| (set, end))).collect();
    ends.sort_unstable_by_key(|&(set, end)| (set, forest.number[end.index()]));
    // How low each end meets the next one of its set: the level, or 0 if it does not.
    let mut levels = vec![0; ends.len()];
    for path in
        forest.paths(ends.len().saturating_sub(1), |place| [ends[place].1, ends[place + 1].1])
    {
        let place = path.index as usize;
        if path.top != NOTHING && ends[place].0 == ends[place + 1].0 {
            levels[place] = 1 + forest.depth(path.top as usize);
        }
    }
    // The ends that are not joined yet, each with how low it meets the next such end.
    let (mut waiting, mut joined) = (Vec::<(VertexId, usize)>::new(), Vec::new());
    for (&(set, end), level) in ends.iter().zip(levels) {
        waiting.push((end, level));
        while let [.., (first, between), (second, onward)] = waiting[..]
            && between >= onward
        {
            joined.push(([first, second], set));
            waiting.truncate(waiting.len() - 2);
            if let Some((_, before)) = waiting.last_mut() {
                *before = onward.min(*before);
            }
        }
    }
    joined
}

fn fault(index: usize, fault: &str) -> Violation {
    Violation::BadOddSet { number: index + 1, fault: fault.into() }
}
