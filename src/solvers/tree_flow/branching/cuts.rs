//! Chooses the cuts that one round adds to the LP.

use super::choice::fractional_variables;
use super::odd_sets;
use super::rounding::{Combination, CuttingPlane, Scope};
use crate::solvers::lp::simplex::Simplex;
use crate::solvers::reductions::core::Core;

/// One round adds at most this many entries for each edge and pair, and the LP holds at most that
/// many in cuts, so that pivots stay cheap and memory linear.
const ENTRIES_PER_ROUND: usize = 4;
const ENTRIES_IN_ALL: usize = 20;

/// A small LP is cheap whatever its cuts, so it counts as having this many edges and pairs.
const LEAST_SIZE: usize = 200;

/// So many basic variables are tried for Gomory's cuts in one round.
const GOMORY_TRIES: usize = 20;

/// Adds violated odd sets as rows, and returns the edges' rows of each.
pub(super) fn add_odd_sets(core: &Core, lp: &mut Simplex, scope: Scope) -> Vec<Vec<u32>> {
    let sets = odd_sets::violated(core, lp, scope);
    let mut sums = vec![0; lp.column_count()];
    let round = |set: Vec<u32>| Some((Combination::halves(&set).round(lp, scope, &mut sums)?, set));
    let cuts = sets.into_iter().filter_map(round).collect();
    add_best(core, lp, cuts)
}

/// Adds Gomory's cuts for the node at hand, and returns how many.
pub(super) fn add_gomory_cuts(core: &Core, lp: &mut Simplex) -> usize {
    let (mut sums, mut cuts) = (vec![0; lp.column_count()], Vec::new());
    let fractional = fractional_variables(core, lp);
    for candidate in fractional.iter().step_by(1 + fractional.len() / GOMORY_TRIES) {
        if let Some(combination) = Combination::isolating(lp, candidate.variable)
            && let Some(cut) = combination.round(lp, Scope::Node, &mut sums)
        {
            cuts.push((cut, ()));
        }
    }
    add_best(core, lp, cuts).len()
}

/// Takes the cuts with the most violation for their length first, and returns their labels.
fn add_best<Label>(
    core: &Core,
    lp: &mut Simplex,
    mut cuts: Vec<(CuttingPlane, Label)>,
) -> Vec<Label> {
    let merit = |cut: &CuttingPlane| cut.violation / (1.0 + cut.row.entries.len() as f64).sqrt();
    cuts.sort_by(|(a, _), (b, _)| {
        merit(b).total_cmp(&merit(a)).then_with(|| a.row.entries.cmp(&b.row.entries))
    });
    cuts.dedup_by(|(a, _), (b, _)| a.row == b.row);
    let size = core.size().max(LEAST_SIZE);
    let held: usize = lp.rows()[core.edges().len()..].iter().map(|row| row.entries.len()).sum();
    let mut room = (ENTRIES_IN_ALL * size).saturating_sub(held).min(ENTRIES_PER_ROUND * size);
    let mut labels = Vec::new();
    for (cut, label) in cuts {
        let Some(left) = room.checked_sub(cut.row.entries.len()) else { break };
        room = left;
        lp.add_row(cut.row, cut.most_slack);
        labels.push(label);
    }
    labels
}
