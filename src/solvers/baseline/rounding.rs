//! An integral flow near a fractional one.
//!
//! The whole parts of the amounts stay. What the LP put in the fractions is at most one unit for
//! each route, so the rest is a small problem however large the capacities are.

use super::driver::{Baseline, heuristic};
use crate::model::{Deadline, Flow, Fractional, Instance, Route, Status};

impl Baseline<'_> {
    pub(super) fn round(&mut self, relaxed: &Fractional, flow: &mut Flow, deadline: &Deadline) {
        // Holding some units back gives the small problem room to trade one pair for two.
        for held_back in [0, 1, 3] {
            if flow.status() == Status::Optimal || !self.has_time(deadline) {
                return;
            }
            let whole = |amount: f64| ((amount + 1e-7) as u64).saturating_sub(held_back);
            let base =
                Flow::new(relaxed.routes.iter().map(|route| route.carrying(whole(route.amount))));
            let Some(rest) = remainder(self.instance, &base.routes) else { continue };
            let (_, mut extra) = heuristic(&rest, deadline).into_parts();
            flow.upper_bound.inspect(|bound| extra.tighten(bound.saturating_sub(base.value)));
            if let Some(mut small) =
                Baseline::new(&rest, self.backend).ok().filter(|_| base.value > 0)
            {
                small.improve_flow(&mut extra, &deadline.share(0.5));
            }
            flow.improve(Flow::new(base.routes.into_iter().chain(extra.routes)));
        }
    }
}

/// The instance with the capacities that these routes leave; `None` if they do not fit.
fn remainder(instance: &Instance, routes: &[Route]) -> Option<Instance> {
    let mut rest = instance.clone();
    if let Ok(rooted) = crate::tree::TreeInstance::new(instance) {
        let loads = rooted.loads(routes);
        for position in rooted.tree.edge_positions() {
            let left = &mut rest.edges[rooted.tree.edge[position].index()].capacity;
            *left = left.checked_sub(loads[position].try_into().ok()?)?;
        }
        return Some(rest);
    }
    let adjacency = instance.adjacency();
    for route in routes {
        for hop in route.path()?.windows(2) {
            let links = adjacency[hop[0].index()].iter().filter(|arc| arc.0 == hop[1]);
            let unplaced = links.fold(route.amount, |due, &(_, edge)| {
                let left = &mut rest.edges[edge.index()].capacity;
                let share = due.min(*left);
                *left -= share;
                due - share
            });
            if unplaced > 0 {
                return None;
            }
        }
    }
    Some(rest)
}
