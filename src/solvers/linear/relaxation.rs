//! The fractional optimum.

use super::backend::Goal;
use super::formulation::NOISE;
use super::{Baseline, heuristic, unit_for};
use crate::check::{Bracket, Network};
use crate::model::{Backend, Deadline, Flow, Fractional, Instance, Multicut, Solution, SolveError};

/// Solves both programs of Section 2, so that each proves the other's value.
pub(crate) fn lp(
    instance: &Instance,
    backend: Backend,
    deadline: Deadline,
) -> Result<Solution, SolveError> {
    let mut baseline = Baseline::new(instance, backend)?;
    let (cut, flow) = heuristic(instance, deadline);
    let (fractional, _) = baseline.relax(&cut, &flow, deadline)?;
    Ok(Solution { fractional: Some(fractional), notes: baseline.notes, ..Solution::new("lp") })
}

impl Baseline<'_> {
    /// Where the back end gives no answer in time, the heuristic's cut or flow stands in.
    pub(super) fn relax(
        &mut self,
        cut: &Multicut,
        flow: &Flow,
        deadline: Deadline,
    ) -> Result<(Fractional, Bracket), SolveError> {
        let unit = unit_for(self.clipped(cut.weight));
        let capacities: Vec<f64> = self.clipped(cut.weight).map(|c| c as f64 / unit).collect();
        let mut fractional = Fractional::of(cut, flow);

        let model = self.formulation.flow_model(&capacities, (cut.weight + 1) as f64 / unit);
        if let Some(answer) = self.ask(&model, &Goal::Relaxation, deadline) {
            let mut routes = self.formulation.routes(self.instance, &answer.values);
            routes.iter_mut().for_each(|route| route.amount *= unit);
            if routes.iter().map(|route| route.amount).sum::<f64>() > flow.value as f64 {
                fractional.routes = routes;
            }
        }
        let model = self.formulation.cut_model(&capacities);
        if let Some(answer) = self.ask(&model, &Goal::Relaxation, deadline) {
            let lengths = self.instance.edge_ids().zip(answer.values).filter(|(_, l)| *l > NOISE);
            let lengths: Vec<_> = lengths.map(|(edge, length)| (edge, length.min(1.0))).collect();
            let volume = lengths.iter().map(|&(edge, l)| self.instance.capacity(edge) as f64 * l);
            if volume.sum::<f64>() < cut.weight as f64 {
                fractional.lengths = lengths;
            }
        }

        let bracket = Bracket::new(&Network::new(self.instance), &fractional)?;
        Ok((fractional.stating(bracket), bracket))
    }
}

impl Fractional {
    /// States the figures that the checker derived, less the noise in their last digits.
    pub(crate) fn stating(self, bracket: Bracket) -> Self {
        let tidy = |x: f64| if x < 1e8 { (x * 1e6).round() / 1e6 } else { x };
        let (lower, upper) = (bracket.lower(), bracket.upper());
        // Where the two sides agree, the dual side has the more exact digits.
        let agreed = upper.filter(|upper| upper - lower <= Self::tolerance(lower) / 4.0);
        let simplest = |x: f64| if (tidy(x) - x).abs() < 1e-8 { tidy(x) } else { x };
        Self { value: agreed.map_or(lower, simplest), upper_bound: upper.map(simplest), ..self }
    }
}
