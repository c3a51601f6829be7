//! Chooses the variable to branch on: a pair's amount, or an edge's room.

use crate::solvers::lp::simplex::{Side, Simplex, Split};
use crate::solvers::reductions::core::Core;
use crate::support::Random;

/// The pairs and edges whose values are not whole.
pub(super) fn fractional_variables(core: &Core, lp: &Simplex) -> Vec<Split> {
    lp.fractional_variables(lp.slack_of(core.edges().len()))
}

/// For a dive: a pair that is nearly at the next whole amount, with some chance in it. Paths of two
/// edges come last, as they fill whatever the others leave, and so decide little.
pub(super) fn nearest_to_rounding_up(
    lp: &Simplex,
    splits: &[Split],
    random: &mut Random,
) -> Option<(Split, Side)> {
    /// Enough to make dives differ, and too little to overrule the LP.
    const NOISE: f64 = 0.1;
    let (mut chosen, mut best_score) = (None, (false, 0.0));
    for &split in splits.iter().filter(|split| split.variable < lp.column_count()) {
        let is_long = lp.column_length(split.variable) > 2;
        let score = (is_long, split.fraction + NOISE * random.fraction());
        if score > best_score {
            (chosen, best_score) = (Some((split, Side::Up)), score);
        }
    }
    chosen
}
