//! Solves an instance with terms on a plainer one, and brings the answer back into its own terms.

use super::run;
use crate::model::{
    Algorithm, Call, Cycle, FlowEvidence, Fractional, Instance, Observer, Output, Problem,
    Progress, Solution, SolveError, Status,
};
use crate::solvers::approximation::minimal::drop_unneeded;
use crate::solvers::leaves::Leaves;

/// The answer is not checked yet, and may have evidence for a better bound than it states.
pub(super) fn solve(
    instance: &Instance,
    call: &Call,
    problem: Problem,
) -> Result<Solution, SolveError> {
    let leaves = Leaves::for_prices(instance);
    let lowered = leaves.as_ref().map_or(instance, |leaves| &leaves.instance);
    let mut options = call.options.clone();
    options.problem = problem;
    if let Some(leaves) = &leaves {
        options.initial = options.initial.map(|initial| leaves.lower(&initial));
    }
    let unit = instance.unit_of(problem);
    let in_input_unit = |told: Observer| Observer::new(move |it| told.0(&Progress { unit, ..*it }));
    options.observer = options.observer.map(in_input_unit);
    let call = Call { options: &options, began: call.began, deadline: call.deadline.clone() };
    let (mut solution, _) = run(lowered, &call).map_err(|error| match error {
        // The lowered instance has lost the names.
        SolveError::NotATree { algorithm, .. } => {
            SolveError::NotATree { algorithm, cycle: Cycle::first_in(instance) }
        }
        other => other,
    })?;

    spare_uncuttable(instance, lowered, &mut solution);
    match instance.poses() {
        Problem::Multicut => flow_into_evidence(&mut solution, options.algorithm),
        Problem::Flow => cut_into_evidence(&mut solution),
        Problem::Both => {}
    }
    if let Some(leaves) = &leaves {
        leaves.lift(&mut solution);
        // `anytime` states only bounds that its evidence proves, and some of that may be gone now.
        if let (Algorithm::Anytime, Some(flow)) = (options.algorithm, &mut solution.flow) {
            flow.upper_bound = flow.upper_bound.filter(|_| flow.status() == Status::Optimal);
        }
    }
    solution.notes.extend(instance.rounding_note());
    Ok(solution)
}

/// An algorithm with no guarantee, or one that was stopped, may cut an edge however heavy. All the
/// other edges then make a lighter cut.
fn spare_uncuttable(instance: &Instance, lowered: &Instance, solution: &mut Solution) {
    if let Some(cut) = &mut solution.multicut
        && instance.terms.uncuttable.iter().any(|edge| cut.edges.binary_search(edge).is_ok())
    {
        let cuttable = lowered.edge_ids().filter(|&edge| instance.is_cuttable(edge));
        cut.improve(drop_unneeded(lowered, cuttable.collect()));
        solution.flow.iter_mut().for_each(|flow| flow.tighten(cut.weight));
    }
}

/// Where only the cut is posed, a flow in the solvers' units is a fractional flow that bounds it.
fn flow_into_evidence(solution: &mut Solution, algorithm: Algorithm) {
    let Some(flow) = solution.flow.take() else { return };
    let has_odd_sets = solution.multicut.as_ref().is_some_and(|cut| !cut.odd_sets.is_empty());
    let fractional = solution.fractional.get_or_insert_default();
    if flow.value as f64 > fractional.value {
        fractional.routes = flow.routes.iter().map(|it| it.carrying(it.amount as f64)).collect();
        fractional.value = flow.value as f64;
    }
    if !algorithm.gives(Output::Fractional) {
        *fractional =
            Fractional { lengths: Vec::new(), upper_bound: None, ..std::mem::take(fractional) };
    }
    let is_met = solution.multicut.as_ref().is_some_and(|cut| cut.lower_bound <= flow.value);
    solution.fractional.take_if(|_| algorithm == Algorithm::Exact && has_odd_sets && !is_met);
}

/// Where only the flow is posed, a cut is a set of lengths that bounds it.
fn cut_into_evidence(solution: &mut Solution) {
    if let Some((cut, flow)) = solution.multicut.take().zip(solution.flow.as_mut())
        && flow.upper_bound == Some(cut.weight)
    {
        let lengths = cut.edges.into_iter().map(|edge| (edge, 1.0));
        flow.evidence = Some(Box::new(FlowEvidence::of_lengths(lengths)));
    }
}
