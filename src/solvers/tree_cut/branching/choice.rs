//! Which edge to branch on.

use crate::solvers::lp::Fate;
use crate::solvers::lp::first_order::Point;
use crate::solvers::reductions::core::Core;

/// Lengths count as no nearer to 0 or 1 than this, so that whole ones can still be compared.
const LEAST_DOUBT: f64 = 1e-6;

/// An open edge that some pair needs. Both children's bounds rise most for one that the LP is in
/// doubt about, that is heavy, and above all that many pairs cross.
pub(super) fn edge_to_branch_on(core: &Core, point: &Point) -> usize {
    let open_pairs = point.settled_pairs(core).into_iter().map(|is_settled| i32::from(!is_settled));
    let users: Vec<i32> = core.loads(open_pairs);
    let score = |edge: usize| {
        let length = point.lengths[edge].clamp(LEAST_DOUBT, 1.0 - LEAST_DOUBT);
        length * (1.0 - length) * core.capacities()[edge] as f64 * f64::from(users[edge]).powi(2)
    };
    let candidates =
        core.edges().filter(|&edge| point.fates[edge] == Fate::Open && users[edge] > 0);
    candidates
        .max_by(|&a, &b| score(a).total_cmp(&score(b)))
        .expect("an open node has such an edge")
}
