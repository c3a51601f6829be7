//! The integral flow that earns most.

use super::effort::Effort;
use crate::model::{Bounded, Call, FlowEvidence, Solution};
use crate::solvers::approximation::colouring::{fill, flow_of, round};
use crate::solvers::engine::Objective;
use crate::solvers::lp::profitable::FlowLp;
use crate::tree::TreeInstance;

/// The share of the time that a large forest's LP may take before the flow is rounded from it.
const LP_SHARE: f64 = 0.6;

/// Its program has a column for each pair's amount.
pub(crate) fn with_profits(rooted: &TreeInstance, call: &Call) -> Solution {
    let (lp, mut effort) = (FlowLp::new(rooted), Effort::new(call, Objective::Flow));
    let no_amounts = vec![0.0; rooted.demands.len()];
    // On a small forest the search solves the LP sooner than a first answer could.
    let (relaxed, mut flow) = if lp.suits_simplex() {
        let mut amounts = vec![0; rooted.demands.len()];
        fill(rooted, &mut amounts, |_| true);
        (
            lp.made_feasible(no_amounts.clone(), vec![0.0; rooted.tree.len()]),
            flow_of(rooted, amounts),
        )
    } else {
        let relaxed = lp.solve(&effort.budget.deadline.share(LP_SHARE));
        let flow = round(rooted, &relaxed);
        (relaxed, flow)
    };
    if let Some(given) = call.options.initial.as_ref().and_then(Solution::flow) {
        flow.improve(given.clone());
    }
    let mut lengths = relaxed.edge_lengths(rooted);
    let mut known = Bounded { value: flow.profit(), bound: relaxed.rounded_up() };
    if effort.begins(rooted, known) {
        let ((program, edges), mut amounts) = (lp.program(), vec![0; rooted.instance.pairs.len()]);
        flow.routes.iter().for_each(|route| amounts[route.pair.index()] += route.amount as i64);
        let start = rooted.demands.iter().map(|demand| amounts[demand.pair.index()]).collect();
        let solver = effort.search(program, start, &mut known);
        flow.improve(flow_of(rooted, solver.solution.iter().map(|&amount| amount as u64)));
        if let Some(multipliers) = solver.multipliers {
            let of_rows = lp.by_edge(&edges, multipliers.into_iter());
            lengths = lp.made_feasible(no_amounts, of_rows).edge_lengths(rooted);
        }
        effort.stated(known).inspect(|&bound| flow.tighten(bound));
    }
    flow.evidence = Some(Box::new(FlowEvidence::of_lengths(lengths)));
    effort.finish(known).with_flow(flow)
}
