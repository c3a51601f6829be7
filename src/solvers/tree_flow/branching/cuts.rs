//! Adds violated rows to the LP. An odd set's is half the sum of its edges' rows, rounded down.

use super::choice::fractional_variables;
use super::odd_sets;
use crate::solvers::lp::simplex::{Row, Simplex};
use crate::solvers::reductions::core::Core;
use crate::support::sort_by_float;

/// One round adds at most this many entries for each edge and pair, so that pivots stay cheap.
const ENTRIES_PER_ROUND: usize = 4;

/// A round tries Gomory's row for so many variables, and keeps those that are violated by this much.
const GOMORY_TRIES: usize = 50;
const LEAST_VIOLATION: f64 = 0.05;

/// Returns the edges' rows of each set that it has added.
pub(super) fn add_odd_sets(core: &Core, lp: &mut Simplex) -> Vec<Vec<u32>> {
    let mut counts = vec![0; lp.column_count()];
    let sets = odd_sets::violated(core, lp).into_iter();
    let cuts = Vec::from_iter(sets.map(|set| (halved(lp, &set, &mut counts), set)));
    add_best(core, lp, cuts)
}

/// The same for Gomory's rows, which are stronger and have no set.
pub(super) fn add_gomory_rows(core: &Core, lp: &mut Simplex) -> Vec<Vec<u32>> {
    #[cfg(test)]
    if core.witness.get().is_some_and(|witness| witness.forces_branching) {
        return Vec::new();
    }
    let mut splits = fractional_variables(core, lp);
    sort_by_float(&mut splits, |split| (split.fraction - 0.5).abs());
    splits.truncate(GOMORY_TRIES);
    let rows = splits.iter().filter_map(|split| lp.gomory_row(split.variable));
    let mut cuts = Vec::from_iter(rows.map(|row| (row, Vec::new())));
    cuts.retain(|(row, _)| lp.violation(row) > LEAST_VIOLATION);
    add_best(core, lp, cuts)
}

/// Adds the rows with the most violation for their length.
fn add_best(core: &Core, lp: &mut Simplex, mut cuts: Vec<(Row, Vec<u32>)>) -> Vec<Vec<u32>> {
    sort_by_float(&mut cuts, |(row, _)| -lp.violation(row) / (row.entries.len() as f64).sqrt());
    cuts.dedup_by(|(a, _), (b, _)| a == b);
    let (mut room, mut added) = (ENTRIES_PER_ROUND * core.size(), Vec::new());
    for (row, set) in cuts {
        let Some(left) = room.checked_sub(row.entries.len()) else { break };
        let most_slack = row.limit;
        lp.add_row(row, most_slack);
        added.push(set);
        room = left;
    }
    added
}

/// `counts` is 0 by pair, before and after.
fn halved(lp: &mut Simplex, set: &[u32], counts: &mut [i32]) -> Row {
    let rows = set.iter().map(|&row| &lp.rows()[row as usize]);
    let pairs = Vec::from_iter(rows.clone().flat_map(|row| &row.entries).map(|&(pair, _)| pair));
    let limit = rows.map(|row| row.limit).sum::<i64>() / 2;
    pairs.iter().for_each(|&pair| counts[pair as usize] += 1);
    let halves = pairs.iter().map(|&pair| (pair, std::mem::take(&mut counts[pair as usize]) / 2));
    let mut entries = Vec::from_iter(halves.filter(|&(_, half)| half > 0));
    entries.sort_unstable();
    lp.count_operations(10 * pairs.len());
    Row { entries, limit }
}
