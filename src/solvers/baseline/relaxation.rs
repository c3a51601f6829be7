//! The fractional optimum.

use super::driver::{Baseline, heuristic, unit_for};
use super::exchange::BackendRequest;
use super::formulation::NOISE;
use crate::model::{Call, Deadline, Flow, Fractional, Instance, Multicut, Solution, SolveError};
use crate::solvers::lp::bracket::Bracket;
use crate::tree::TreeInstance;

/// Solves both programs of Section 2, so that each proves the other's value.
pub(crate) fn lp(instance: &Instance, call: &Call) -> Result<Solution, SolveError> {
    let mut baseline = Baseline::new(instance, call.options.backend)?;
    let (cut, flow) = heuristic(instance, &call.deadline).into_parts();
    let (fractional, _) = baseline.relax(&cut, &flow, &call.deadline);
    Ok(Solution { fractional: Some(fractional), notes: baseline.notes, ..Solution::new("lp") })
}

impl Baseline<'_> {
    /// Where the back end gives no answer in time, the heuristic's cut or flow stands in.
    pub(super) fn relax(
        &mut self,
        cut: &Multicut,
        flow: &Flow,
        deadline: &Deadline,
    ) -> (Fractional, Bracket) {
        let unit = unit_for(self.clipped(cut.weight));
        let capacities: Vec<f64> = self.clipped(cut.weight).map(|c| c as f64 / unit).collect();
        let mut fractional = Fractional::of(cut, flow);
        let mut is_integral = true;

        if self.has_time(deadline)
            && let model = self.formulation.flow_model(&capacities, (cut.weight + 1) as f64 / unit)
            && let Some(answer) = self.ask(model, BackendRequest::Relaxation, deadline)
        {
            let mut routes = self.formulation.routes(self.instance, &answer.values);
            routes.iter_mut().for_each(|route| route.amount *= unit);
            if routes.iter().map(|route| route.amount).sum::<f64>() > flow.value as f64 {
                (fractional.routes, is_integral) = (routes, false);
            }
        }
        if self.has_time(deadline)
            && let model = self.formulation.cut_model(&capacities)
            && let Some(answer) = self.ask(model, BackendRequest::Relaxation, deadline)
        {
            let lengths = self.instance.edge_ids().zip(answer.values).filter(|(_, l)| *l > NOISE);
            let lengths: Vec<_> = lengths.map(|(edge, length)| (edge, length.min(1.0))).collect();
            let volume = lengths.iter().map(|&(edge, l)| self.instance.capacity(edge) as f64 * l);
            if volume.sum::<f64>() < cut.weight as f64 {
                (fractional.lengths, is_integral) = (lengths, false);
            }
        }
        if is_integral {
            let bracket = Bracket::of_integral(cut, flow);
            return (bracket.state(fractional), bracket);
        }
        let forest = TreeInstance::new(self.instance).ok();
        let bracket = Bracket::in_any(self.instance, forest.as_ref(), &fractional);
        (bracket.state(fractional), bracket)
    }
}
