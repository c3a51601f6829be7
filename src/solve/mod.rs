//! The one entry point that runs any algorithm and checks its answer.

mod lowering;
mod refusals;
mod table;

pub(crate) use refusals::ensure_solvable;
pub(crate) use table::algorithms_that;

use crate::check::{Proven, check, check_and_state, check_with_hint};
use crate::model::{
    Algorithm, Call, Instance, InstanceError, Options, Problem, RootRule, Setting, Solution,
    SolveError,
};
use crate::tree::TreeInstance;
use table::Takes;

/// Runs an algorithm, and returns its answer once the independent checker has passed it.
///
/// Of the parts that the options ask for, it gives those that the instance [poses](Instance::poses).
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
    let problem = refusals::problem_for(instance, options)?;
    let (call, is_plain) = (Call::new(options), instance.is_plain());
    let (mut solution, numbering) = if is_plain {
        run(instance, &call)?
    } else {
        (lowering::solve(instance, &call, problem)?, None)
    };
    if options.statistics && options.algorithm.heeds(Setting::Statistics) {
        solution.statistics.get_or_insert_default();
    }
    solution.seconds = call.began.elapsed().as_secs_f64();
    // The bound of `colouring` is whatever its lengths prove.
    let proven = if is_plain && options.algorithm != Algorithm::Colouring {
        check_with_hint(instance, &solution, numbering)?
    } else {
        check_and_state(instance, &mut solution)?
    };
    Ok(certify(solution, proven, problem))
}

/// Runs the algorithm. A tree algorithm also gives its numbering of the vertices.
fn run(instance: &Instance, call: &Call) -> Result<(Solution, Option<Vec<u32>>), SolveError> {
    let (options, algorithm) = (call.options, call.options.algorithm);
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
    Ok(match table::solver_for(algorithm, instance).expect("others were refused") {
        Takes::AnyGraph(solver) => (solver(instance, call)?, None),
        Takes::Forests(solver) => {
            let rooted = root().map_err(|cycle| SolveError::NotATree { algorithm, cycle })?;
            (solver(&rooted, call)?, numbering(rooted))
        }
        Takes::Either(on_forests, with_cycles) => match root() {
            Ok(rooted) => (on_forests(&rooted, call)?, numbering(rooted)),
            Err(_) => (with_cycles(instance, call)?, None),
        },
    })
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
