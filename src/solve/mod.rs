//! The one entry point that runs any algorithm and checks its answer.

mod table;

pub(crate) use table::algorithms_that;

use crate::check::{Proven, check, check_with_hint};
use crate::model::{
    Call, Instance, InstanceError, Options, Problem, RootRule, Setting, Solution, SolveError,
};
use crate::tree::TreeInstance;
use table::Takes;

/// Runs an algorithm, and returns its answer once the independent checker has passed it.
///
/// ```
/// use treecut::{Algorithm, Instance, Options, Status, solve};
///
/// let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)])?;
/// let fractional = solve(&star, &Options::new(Algorithm::Lp))?.fractional().cloned().unwrap();
/// assert_eq!((fractional.value(), fractional.status()), (1.5, Status::Optimal));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// A [`SolveError`] if the algorithm does not apply to the instance, the root or the initial
/// solution does not belong to it, or the back end is missing. A limit is no error, except that a
/// cold start may end with no solution.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, SolveError> {
    validate(instance, options)?;
    let (call, algorithm) = (Call::new(options), options.algorithm);
    let root = || {
        let rule = if algorithm.heeds(Setting::Root) { options.root_rule } else { RootRule::Given };
        let mut rooted = TreeInstance::rooted_by(instance, options.root, rule, options.seed)?;
        if algorithm.heeds(Setting::PairOrder) {
            rooted.order_pairs(options.pair_order, options.seed);
        }
        Ok(rooted)
    };
    // The checker can verify a tree algorithm's numbering faster than it could find one.
    let numbering = |rooted: TreeInstance| {
        Some(rooted.tree.position.into_iter().map(|position| position - 1).collect())
    };
    let (mut solution, numbering) = match table::row(algorithm).takes {
        Takes::AnyGraph(solver) => (solver(instance, &call)?, None),
        Takes::Forests(solver) => {
            let rooted = root().map_err(|cycle| SolveError::NotATree { algorithm, cycle })?;
            (solver(&rooted, &call)?, numbering(rooted))
        }
        Takes::Either(on_forests, with_cycles) => match root() {
            Ok(rooted) => (on_forests(&rooted, &call)?, numbering(rooted)),
            Err(_) => (with_cycles(instance, &call)?, None),
        },
    };
    if options.statistics && algorithm.heeds(Setting::Statistics) {
        solution.statistics.get_or_insert_default();
    }
    solution.seconds = call.began.elapsed().as_secs_f64();
    let proven = check_with_hint(instance, &solution, numbering)?;
    Ok(certify(solution, proven, options.problem))
}

fn validate(instance: &Instance, options: &Options) -> Result<(), SolveError> {
    options.backend.ensure_available()?;
    let (index, vertices) = (options.root.index(), instance.vertex_count());
    if index >= vertices {
        return Err(InstanceError::NoSuchVertex { index, vertices }.into());
    }
    if let Some(initial) = &options.initial
        && options.algorithm.heeds(Setting::Initial)
    {
        check(instance, initial).map_err(SolveError::BadInitial)?;
    }
    Ok(())
}

/// Keeps the parts that were asked for, and marks the bounds that these prove.
fn certify(mut solution: Solution, mut proven: Proven, problem: Problem) -> Solution {
    if problem != Problem::Both {
        solution.multicut.take_if(|_| !problem.has_multicut());
        solution.proof.take_if(|_| !problem.has_multicut());
        solution.flow.take_if(|_| !problem.has_flow());
        proven = proven.by_fractional_part();
    }
    if let Some(cut) = &mut solution.multicut {
        cut.certified = cut.lower_bound <= proven.cut_lower_bound();
    }
    if let Some(flow) = &mut solution.flow {
        flow.certified =
            proven.flow_upper_bound().is_some_and(|bound| flow.upper_bound >= Some(bound));
    }
    solution
}
