//! The integer program of an instance with all its terms, for `ilp` and for other solvers.

use super::backend::{self, Failure};
use super::branching::{SLACK, TRUSTED, range_note};
use super::choice::formulate;
use super::exchange::{BackendReply, BackendRequest};
use super::model::{Model, Relation};
use crate::check::check;
use crate::model::{
    Call, Flow, Instance, Multicut, PairId, Problem, Route, Solution, SolveError, Start, UNLIMITED,
};
use crate::solvers::approximation::colouring::colouring;
use crate::solvers::approximation::lagrangian::lagrangian;
use crate::solvers::leaves::Leaves;
use crate::solvers::lp::profitable::FlowLp;
use crate::tree::TreeInstance;

/// The share of the time for the first answer's LP.
const LP_SHARE: f64 = 0.5;

/// A leaf for each pair that may stay connected.
pub(crate) fn leaves_of(instance: &Instance) -> Leaves<'_> {
    let for_quota = || Leaves::hang(instance, |_| instance.terms.quota.map(|_| 0));
    Leaves::for_prices(instance).unwrap_or_else(for_quota)
}

/// The first variables are whether each edge is cut, and then whether each pair with a leaf stays
/// connected. Costs are in the instance's units.
pub(crate) fn cut_program(leaves: &Leaves) -> Result<Model, SolveError> {
    let Leaves { original, instance, .. } = leaves;
    let costs = Vec::from_iter(instance.edges.iter().map(|edge| edge.capacity as f64));
    let mut model = formulate(instance)?.cut_model(&costs);
    for edge in &original.terms.uncuttable {
        let variable = &mut model.variables[edge.index()];
        (variable.cost, variable.upper) = (0.0, 0.0);
    }
    if let Some(quota) = original.terms.quota {
        let staying = (original.edges.len()..instance.edges.len()).map(|variable| (variable, 1.0));
        model.require(staying, Relation::AtMost, (original.pairs.len() - quota) as f64);
    }
    Ok(model)
}

/// The first variables are the pairs' amounts. Profits are in the instance's units.
pub(crate) fn flow_program(instance: &Instance) -> Result<Model, SolveError> {
    let capacities = Vec::from_iter(instance.edges.iter().map(|edge| edge.capacity as f64));
    let mut model = formulate(instance)?.flow_model(&capacities, capacities.iter().sum());
    for (amount, pair) in model.variables[..instance.pairs.len()].iter_mut().zip((0..).map(PairId))
    {
        let limit = instance.terms.limits.as_ref().map_or(UNLIMITED, |all| all[pair.index()]);
        (amount.cost, amount.upper) =
            (instance.profit(pair) as f64, amount.upper.min(limit as f64));
    }
    Ok(model)
}

/// `lp` with profits. The back ends give no multipliers, so it uses the library's own methods.
pub(crate) fn lp(rooted: &TreeInstance, call: &Call) -> Solution {
    let fractional = FlowLp::new(rooted).solve(&call.deadline).fractional(rooted);
    Solution { fractional: Some(fractional), ..Solution::new("lp") }
}

/// `ilp` with a quota or with profits. A warm start is the answer of `lagrangian` or `colouring`.
pub(crate) fn ilp(rooted: &TreeInstance, call: &Call) -> Result<Solution, SolveError> {
    let (instance, options) = (rooted.instance, call.options);
    let is_cut = instance.poses() == Problem::Multicut;
    let mut first =
        if is_cut { lagrangian(rooted) } else { colouring(rooted, &call.deadline.share(LP_SHARE)) };
    options.initial.iter().for_each(|initial| first.improve(initial));
    let (model, start, largest) = if let Some(cut) = &first.multicut {
        let leaves = leaves_of(instance);
        let start =
            formulate(&leaves.instance)?.cut_values(&leaves.instance, &leaves.lower_cut(cut));
        (cut_program(&leaves)?, start, cut.weight)
    } else {
        let start = formulate(instance)?.flow_values(instance, first.flow().expect("it gives one"));
        let largest = check(instance, &first)?.flow_upper_bound().unwrap_or(u64::MAX);
        (flow_program(instance)?, start, largest)
    };

    let is_warm = options.start == Start::Warm || options.initial.is_some();
    let request = BackendRequest::Integer { start: is_warm.then_some(start), largest };
    let reply = backend::solve(options.backend, model, request, &call.deadline);
    let mut solution = match reply.and_then(|reply| checked(instance, reply, largest <= TRUSTED)) {
        Ok(found) if is_warm => merged(first, found),
        Ok(found) => found,
        Err(Failure::Timeout) if is_warm => first,
        Err(Failure::Broken(note)) if is_warm => Solution { notes: vec![note], ..first },
        Err(Failure::Timeout) => return Err(SolveError::Timeout),
        Err(Failure::Broken(note)) => return Err(SolveError::Backend(note)),
    };
    if largest > TRUSTED {
        solution.notes.push(range_note(if is_cut { "cut" } else { "profit" }, options.backend));
    }
    Ok(Solution { algorithm: "ilp".into(), warm_start: Some(is_warm), ..solution })
}

/// The back end's answer, with its bound if that is trusted.
fn checked(
    instance: &Instance,
    reply: BackendReply,
    is_trusted: bool,
) -> Result<Solution, Failure> {
    let BackendReply { values, bound } = reply;
    let (bound, mut found) = (bound.filter(|_| is_trusted), Solution::default());
    if instance.poses() == Problem::Multicut {
        let chosen = instance.edge_ids().filter(|edge| values[edge.index()] > 0.5);
        let cut = found.multicut.insert(Multicut::new(instance, chosen));
        bound.inspect(|bound| cut.tighten((bound - SLACK).ceil() as u64));
    } else {
        let amounts = values[..instance.pairs.len()].iter().zip((0..).map(PairId));
        let routes = amounts.map(|(amount, pair)| Route::new(pair, amount.round() as u64));
        let flow = found.flow.insert(Flow::new(routes).earning(instance));
        bound.inspect(|bound| flow.tighten((bound + SLACK) as u64));
    }
    match check(instance, &found) {
        Ok(_) => Ok(found),
        Err(fault) => Err(Failure::Broken(format!("the back end's answer was discarded: {fault}"))),
    }
}

/// The better answer, with the first one's evidence and the back end's bound, unless they contradict.
fn merged(mut first: Solution, found: Solution) -> Solution {
    if let Some((cut, found)) = first.multicut.as_mut().zip(found.multicut) {
        cut.tighten(Some(found.lower_bound).filter(|&bound| bound <= cut.weight).unwrap_or(0));
        cut.improve(found);
    }
    if let Some((flow, found)) = first.flow.as_mut().zip(found.flow) {
        found
            .upper_bound
            .filter(|&bound| bound >= flow.profit())
            .inspect(|&bound| flow.tighten(bound));
        flow.improve(found);
    }
    first
}
