//! Runs a back end's branch and bound, and checks what it finds.

use super::driver::{Baseline, unit_for};
use super::exchange::{BackendReply, BackendRequest};
use crate::check::check;
use crate::model::{Backend, Deadline, Flow, Multicut, Solution};
use crate::support::greatest_common_divisor;

/// A back end computes in floats, with tolerances near 10^-6. Its word that nothing better exists
/// is taken only for objectives up to this.
pub(super) const TRUSTED: u64 = 10_000_000;

/// How far a back end's bound may be off before it is rounded to a whole number.
pub(super) const SLACK: f64 = 0.02;

impl Baseline<'_> {
    /// The back end's best cut and bound. `most` is the weight of some multicut.
    pub(super) fn search_cut(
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
        let BackendReply { values, bound } =
            self.ask(model, BackendRequest::Integer { start, largest }, deadline)?;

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
    pub(super) fn search_flow(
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
        let BackendReply { values, bound } =
            self.ask(model, BackendRequest::Integer { start, largest: most }, deadline)?;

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

    pub(super) fn note_range(&mut self, part: &str) {
        self.notes.push(range_note(part, self.backend));
    }

    fn note_contradiction(&mut self) {
        self.notes.push(format!(
            "{}'s bound contradicts a checked solution and was discarded",
            self.backend
        ));
    }
}

pub(super) fn range_note(part: &str, backend: Backend) -> String {
    format!(
        "the {part} is above {TRUSTED} units, past which {backend} proves nothing, so only the LP bounds it"
    )
}
