//! The integer optima, by a back end's branch and bound.

use super::branching::TRUSTED;
use super::driver::{Baseline, heuristic};
use crate::model::{
    Call, Deadline, Flow, Instance, Multicut, Problem, Solution, SolveError, Start, Status,
};

/// The share of the time for the LP, whose bounds are the ones with evidence.
const LP_SHARE: f64 = 0.7;

pub(crate) fn ilp(instance: &Instance, call: &Call) -> Result<Solution, SolveError> {
    let Call { options, deadline, .. } = call;
    let mut baseline = Baseline::new(instance, options.backend)?;
    let mut start = heuristic(instance, deadline);
    if let Some(initial) = &options.initial {
        start.improve(initial);
    }
    let (cut, flow) = start.into_parts();
    let is_warm = options.start == Start::Warm || options.initial.is_some();
    let mut solution = if is_warm {
        baseline.start_warm(cut, flow, options.problem, deadline)
    } else {
        baseline.start_cold(&cut, options.problem, deadline)?
    };
    solution.warm_start = Some(is_warm);
    solution.notes = baseline.notes;
    Ok(solution)
}

impl Baseline<'_> {
    /// Each step runs only while a gap is left: the LP bounds, rounding, then the search.
    fn start_warm(
        &mut self,
        mut cut: Multicut,
        mut flow: Flow,
        problem: Problem,
        deadline: &Deadline,
    ) -> Solution {
        let mut fractional = None;
        if cut.weight > flow.value {
            let (relaxed, bracket) = self.relax(&cut, &flow, &deadline.share(LP_SHARE));
            bracket.tighten(&mut cut, &mut flow);
            if problem.has_multicut() && cut.status() != Status::Optimal {
                let share =
                    if problem.has_flow() && flow.status() != Status::Optimal { 0.5 } else { 1.0 };
                if let Some(found) = self.search_cut(cut.weight, Some(&cut), &deadline.share(share))
                {
                    cut.tighten(found.lower_bound);
                    cut.improve(found);
                    flow.tighten(cut.weight);
                }
            }
            if problem.has_flow() {
                self.round(&relaxed, &mut flow, &deadline.share(0.5));
                self.improve_flow(&mut flow, deadline);
            }
            fractional = Some(relaxed);
        }
        Solution { fractional, ..Solution::of_both("ilp", cut, flow) }
    }

    /// The back end alone. The heuristic's cut only sets the range of the variables.
    fn start_cold(
        &mut self,
        cut: &Multicut,
        problem: Problem,
        deadline: &Deadline,
    ) -> Result<Solution, SolveError> {
        let (mut solution, most) = (Solution::new("ilp"), cut.weight);
        if problem.has_multicut() {
            let share = if problem.has_flow() { 0.5 } else { 1.0 };
            solution.multicut = self.search_cut(most, None, &deadline.share(share));
        }
        if problem.has_flow() && most <= TRUSTED {
            solution.flow = self.search_flow(most, None, deadline);
        } else if problem.has_flow() {
            // Amounts this large are beyond its search, so it rounds its own LP solution instead.
            let mut flow = Flow::new([]);
            let (relaxed, bracket) = self.relax(cut, &flow, &deadline.share(LP_SHARE));
            flow.tighten(bracket.above_flows().map_or(most, |bound| bound.min(most)));
            self.round(&relaxed, &mut flow, deadline);
            if flow.value > 0 {
                if flow.status() != Status::Optimal {
                    self.note_range("flow");
                }
                (solution.flow, solution.fractional) = (Some(flow), Some(relaxed));
            }
        }
        if solution.multicut.is_some() || solution.flow.is_some() {
            Ok(solution)
        } else if self.notes.is_empty() {
            Err(SolveError::Timeout)
        } else if most > TRUSTED {
            Err(SolveError::Unsupported(self.notes.join("; ")))
        } else {
            Err(SolveError::Backend(self.notes.join("; ")))
        }
    }
}
