//! The one entry point that runs any algorithm and checks its answer.

use std::time::Instant;

use crate::check::{Proven, check_with_hint};
use crate::model::{
    Algorithm, Deadline, Instance, InstanceError, Options, Problem, Solution, SolveError,
};
use crate::tree::TreeInstance;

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
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, SolveError> {
    options.backend.ensure_available()?;
    if options.root.index() >= instance.vertex_count() {
        let (index, vertices) = (options.root.index(), instance.vertex_count());
        return Err(InstanceError::NoSuchVertex { index, vertices }.into());
    }
    let clock = Instant::now();
    let mut numbering = None;
    let mut solution = run(instance, options, clock, &mut numbering)?;
    solution.seconds = clock.elapsed().as_secs_f64();
    let proven = check_with_hint(instance, &solution, numbering)?;
    Ok(certify(solution, proven, options.problem))
}

/// A tree algorithm leaves its numbering of the vertices, which the checker can verify faster than
/// it could find one.
fn run(
    instance: &Instance,
    options: &Options,
    began: Instant,
    numbering: &mut Option<Vec<u32>>,
) -> Result<Solution, SolveError> {
    let (algorithm, deadline) = (options.algorithm, Deadline::after(options.time_limit));
    let mut on_tree = |solver: &dyn Fn(&TreeInstance) -> Result<Solution, SolveError>| {
        let rooted = TreeInstance::rooted_at(instance, options.root)
            .map_err(|cycle| SolveError::NotATree { algorithm, cycle })?;
        let solution = solver(&rooted);
        *numbering = Some(rooted.tree.position.into_iter().map(|position| position - 1).collect());
        solution
    };
    match algorithm {
        Algorithm::PrimalDual => {
            on_tree(&|tree| Ok(crate::solvers::primal_dual::primal_dual(tree)))
        }
        Algorithm::Minimal => on_tree(&|tree| Ok(crate::solvers::minimal::minimal(tree))),
        Algorithm::Lp => crate::solvers::linear::lp(instance, options.backend, deadline),
        Algorithm::Ilp => crate::solvers::linear::ilp(instance, options, deadline),
        Algorithm::Saturate => Ok(crate::solvers::saturate::saturate(instance, deadline)),
        Algorithm::Matching => {
            on_tree(&|tree| crate::solvers::exact_flow::matching(tree, options.problem))
        }
        Algorithm::Anytime => {
            on_tree(&|tree| crate::solvers::anytime::anytime(tree, options, began))
        }
    }
}

/// Keeps the parts that were asked for, and marks the bounds that these prove.
fn certify(mut solution: Solution, mut proven: Proven, problem: Problem) -> Solution {
    if problem != Problem::Both {
        solution.multicut.take_if(|_| !problem.has_multicut());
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
