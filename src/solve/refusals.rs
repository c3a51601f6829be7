//! What cannot be solved, each by its name.

use super::table::{algorithms_that, solver_for};
use crate::model::{
    Algorithm, Instance, Options, Output, PairId, Problem, Setting, SolveError, UNLIMITED,
};
use crate::tree::TreeInstance;

/// A message names no more pairs than this.
const MOST_NAMED: usize = 5;

/// The problem that is solved for these options: what they ask for, of what the instance poses.
pub(super) fn problem_for(instance: &Instance, options: &Options) -> Result<Problem, SolveError> {
    let (algorithm, terms) = (options.algorithm, &instance.terms);
    let problem = if options.problem == Problem::Both { instance.poses() } else { options.problem };
    ensure_solvable(instance, problem)?;
    let what = terms.any().map(|terms| format!(" with {terms}")).unwrap_or_default();
    let suits = |algorithm: Algorithm| {
        let gives_it = match problem {
            Problem::Multicut => algorithm.gives(Output::Multicut),
            Problem::Flow => algorithm.gives(Output::Flow),
            Problem::Both => true,
        };
        // `lp` answers either problem, and `matching` says itself why it finds no cut.
        let answers = match algorithm {
            Algorithm::Lp => true,
            Algorithm::Matching => terms.for_cuts().or(terms.for_flows()).is_none(),
            _ => gives_it,
        };
        answers && solver_for(algorithm, instance).is_some()
    };
    if !suits(algorithm) {
        let others =
            algorithms_that(|it| suits(it) && ![Algorithm::Lp, Algorithm::Matching].contains(&it));
        return refuse(format!("{algorithm} finds no {problem}{what}\n  use {others}"));
    }
    if options.proof && algorithm.heeds(Setting::Proof) && terms.any().is_some() {
        return refuse(format!("a proof{what} is not supported\n  solve it without a proof"));
    }
    if (terms.quota.is_some() || terms.for_flows().is_some())
        && let Err(cycle) = TreeInstance::new(instance)
    {
        return refuse(format!(
            "{cycle}\n  a {problem}{what} needs a tree; remove one of these edges"
        ));
    }
    Ok(problem)
}

/// Makes sure that the instance poses the problem, and that the problem has an optimum.
pub(crate) fn ensure_solvable(instance: &Instance, problem: Problem) -> Result<(), SolveError> {
    let terms = &instance.terms;
    if problem == Problem::Flow && !terms.may_leave_pairs() && terms.for_cuts().is_some() {
        return refuse(
            "an integral flow needs whole capacities\n  give them a scale, or ask for the multicut"
                .into(),
        );
    }
    if let (Problem::Flow, Some(terms)) = (problem, terms.for_cuts()) {
        return refuse(format!(
            "an integral flow with {terms} is not supported\n  ask for the multicut"
        ));
    }
    if let (Problem::Multicut, Some(terms)) = (problem, terms.for_flows()) {
        return refuse(format!("a multicut with {terms} is not supported\n  ask for the flow"));
    }
    let mut stuck = instance.inseparable_pairs();
    stuck.retain(|pair| terms.prices().is_none_or(|prices| prices[pair.index()] == UNLIMITED));
    let may_stay = terms.quota.map_or(0, |quota| instance.pairs.len() - quota);
    if stuck.len() <= may_stay {
        return Ok(());
    }
    let remedy = match terms.quota {
        Some(_) => format!("lower the quota to {}", instance.pairs.len() - stuck.len()),
        None if problem == Problem::Flow => {
            "give the pairs limits, as their flow has no end".into()
        }
        None => "remove the pairs, or let them stay connected by a penalty or a quota".into(),
    };
    let pairs = listed(instance, &stuck);
    refuse(format!(
        "edges that cannot be cut join the ends of {pairs}\n  give one on each path a finite capacity, or {remedy}"
    ))
}

fn listed(instance: &Instance, pairs: &[PairId]) -> String {
    let named = |pair: &PairId| {
        format!("pair {} ({})", pair.index() + 1, instance.describe(instance.pairs[pair.index()]))
    };
    let first = Vec::from_iter(pairs.iter().take(MOST_NAMED).map(named)).join(", ");
    match pairs.len().saturating_sub(MOST_NAMED) {
        0 => first,
        others => format!("{first} and {others} more"),
    }
}

fn refuse<T>(reason: String) -> Result<T, SolveError> {
    Err(SolveError::Unsupported(reason))
}
