//! The integer optima, by a back end's branch and bound.

use super::backend::{Answer, Goal};
use super::{Baseline, heuristic, unit_for};
use crate::check::check;
use crate::model::{
    Call, Deadline, Flow, Instance, Multicut, Problem, Solution, SolveError, Start, Status,
};
use crate::support::greatest_common_divisor;

/// A back end computes in floats, with tolerances near 10^-6. Its word that nothing better exists
/// is taken only for objectives up to this.
pub(super) const TRUSTED: u64 = 10_000_000;

/// How far a back end's bound may be off before it is rounded to a whole number.
const SLACK: f64 = 0.02;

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

    /// The back end's best cut and bound. `most` is the weight of some multicut.
    fn search_cut(
        &mut self,
        most: u64,
        start: Option<&Multicut>,
        deadline: &Deadline,
    ) -> Option<Multicut> {
        if !self.has_time(deadline) {
            return None;
        }
        let usable = self.clipped(most).filter(|&capacity| capacity <= most);
        let divisor = usable.fold(0, greatest_common_divisor).max(1);
        let (costs, largest) = (self.clipped(most).map(|c| c.div_ceil(divisor)), most / divisor);
        let unit = if largest <= TRUSTED { 1.0 } else { unit_for(costs.clone()) };
        let model = self.formulation.cut_model(&costs.map(|c| c as f64 / unit).collect::<Vec<_>>());
        let start = start.map(|cut| self.formulation.cut_values(self.instance, cut));
        let Answer { values, bound } =
            self.ask(model, Goal::Integer { start, largest }, deadline)?;

        let chosen = self.instance.edge_ids().filter(|edge| values[edge.index()] > 0.5);
        let found = self.checked(
            Solution::default()
                .with_multicut(Multicut::new(self.instance, chosen.collect::<Vec<_>>())),
        )?;
        let mut cut = crate::solvers::approximation::minimal::drop_unneeded(
            self.instance,
            found.multicut?.edges,
        );
        match bound.map(|bound| ((bound - SLACK).ceil() as u64).saturating_mul(divisor)) {
            _ if largest > TRUSTED => self.note_range("cut"),
            Some(bound) if bound <= cut.weight.min(most) => cut.tighten(bound),
            Some(_) => self.note_contradiction(),
            None => {}
        }
        Some(cut)
    }

    pub(super) fn improve_flow(&mut self, flow: &mut Flow, deadline: &Deadline) {
        let most = flow.upper_bound.filter(|&bound| bound > flow.value);
        if let Some(found) = most.and_then(|most| self.search_flow(most, Some(flow), deadline)) {
            found.upper_bound.inspect(|&bound| flow.tighten(bound));
            flow.improve(found);
        }
    }

    /// The back end's best flow and bound. No flow is larger than `most`.
    fn search_flow(
        &mut self,
        most: u64,
        start: Option<&Flow>,
        deadline: &Deadline,
    ) -> Option<Flow> {
        if most > TRUSTED {
            self.note_range("flow");
            return None;
        }
        if !self.has_time(deadline) {
            return None;
        }
        let capacities: Vec<f64> = self.clipped(most).map(|capacity| capacity as f64).collect();
        let model = self.formulation.flow_model(&capacities, most as f64);
        let known = start.map_or(0, |flow| flow.value);
        let start = start.map(|flow| self.formulation.flow_values(self.instance, flow));
        let Answer { values, bound } =
            self.ask(model, Goal::Integer { start, largest: most }, deadline)?;

        let values: Vec<f64> = values.into_iter().map(f64::round).collect();
        let routes = self.formulation.routes(self.instance, &values);
        let flow = Flow::new(routes.iter().map(|route| route.carrying(route.amount as u64)));
        let mut flow = self.checked(Solution::default().with_flow(flow))?.flow?;
        flow.tighten(most);
        match bound.map(|bound| (bound + SLACK).floor() as u64) {
            Some(bound) if bound >= flow.value.max(known) => flow.tighten(bound),
            Some(_) => self.note_contradiction(),
            None => {}
        }
        Some(flow)
    }

    fn checked(&mut self, solution: Solution) -> Option<Solution> {
        let verdict = check(self.instance, &solution);
        let note = |fault| format!("{}'s answer was discarded: {fault}", self.backend);
        verdict.map_err(note).map_err(|note| self.notes.push(note)).ok().map(|_| solution)
    }

    fn note_range(&mut self, part: &str) {
        self.notes.push(format!(
            "the {part} is above {TRUSTED} units, past which {} proves nothing, so only the LP bounds it",
            self.backend
        ));
    }

    fn note_contradiction(&mut self) {
        self.notes.push(format!(
            "{}'s bound contradicts a checked solution and was discarded",
            self.backend
        ));
    }
}
