//! Hands a model to microlp or HiGHS through good_lp, and contains whatever goes wrong there.

use std::panic::{AssertUnwindSafe, catch_unwind};

use good_lp::variable::UnsolvedProblem;
use good_lp::{
    Constraint, Expression, ProblemVariables, ResolutionError, Solution, SolutionStatus,
    SolverModel, Variable, WithInitialSolution, WithMipGap, WithTimeLimit,
};

use super::model::{Model, Relation, Sense};
use crate::model::{Backend, Deadline};

/// What is asked of a back end.
#[derive(Clone, Debug)]
pub(super) enum Goal {
    Relaxation,
    Integer {
        /// A value for every variable.
        start: Option<Vec<f64>>,
        /// No solution that matters has a larger objective.
        largest: u64,
    },
}

/// A back end's best solution. Nothing in it has been checked.
#[derive(Clone, Debug)]
pub(super) struct Answer {
    pub values: Vec<f64>,
    /// Its bound on the optimum of an integer program.
    pub bound: Option<f64>,
}

#[derive(Clone, Debug)]
pub(super) enum Failure {
    Timeout,
    Broken(String),
}

pub(super) fn solve(
    backend: Backend,
    model: &Model,
    goal: &Goal,
    deadline: Deadline,
) -> Result<Answer, Failure> {
    if model.rows.is_empty() {
        // HiGHS refuses a model with no rows. Ours has none only if no pair has a path.
        return Ok(Answer { values: vec![0.0; model.variables.len()], bound: Some(0.0) });
    }
    if deadline.has_passed() {
        return Err(Failure::Timeout);
    }
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let translation = Translation::new(model, goal);
        match backend {
            Backend::Microlp => microlp(translation, goal, deadline),
            #[cfg(feature = "highs")]
            Backend::Highs => super::highs::solve(translation, goal, deadline),
            #[cfg(not(feature = "highs"))]
            Backend::Highs => Err(ResolutionError::Other("it is not in this build")),
        }
    }));
    match outcome {
        Ok(Ok(answer)) => Ok(answer),
        // good_lp reports a time limit with no solution as an error like any other.
        Ok(Err(_)) if deadline.has_passed() => Err(Failure::Timeout),
        Ok(Err(error)) => Err(Failure::Broken(format!("{backend} failed: {error}"))),
        Err(_) => Err(Failure::Broken(format!("{backend} crashed"))),
    }
}

/// A model in good_lp's terms.
pub(super) struct Translation {
    pub problem: UnsolvedProblem,
    pub variables: Vec<Variable>,
    pub constraints: Vec<Constraint>,
}

impl Translation {
    fn new(model: &Model, goal: &Goal) -> Self {
        let mut all = ProblemVariables::new();
        let variables: Vec<Variable> = (model.variables.iter())
            .map(|variable| {
                let definition = good_lp::variable().min(0).max(variable.upper);
                let whole = variable.whole && matches!(goal, Goal::Integer { .. });
                all.add(if whole { definition.integer() } else { definition })
            })
            .collect();
        let sum = |terms: &mut dyn Iterator<Item = (usize, f64)>| {
            let mut sum = Expression::with_capacity(terms.size_hint().0);
            terms.for_each(|(variable, factor)| sum.add_mul(factor, variables[variable]));
            sum
        };
        let objective = sum(&mut model.variables.iter().map(|variable| variable.cost).enumerate());
        let problem = match model.sense {
            Sense::Minimise => all.minimise(objective),
            Sense::Maximise => all.maximise(objective),
        };
        let constraints = (model.rows.iter())
            .map(|row| (sum(&mut row.terms.iter().copied()), row))
            .map(|(sum, row)| match row.relation {
                Relation::AtMost => sum.leq(row.bound),
                Relation::Equal => sum.eq(row.bound),
                Relation::AtLeast => sum.geq(row.bound),
            })
            .collect();
        Self { problem, variables, constraints }
    }
}

fn microlp(
    translation: Translation,
    goal: &Goal,
    deadline: Deadline,
) -> Result<Answer, ResolutionError> {
    let Translation { problem, variables, constraints } = translation;
    let mut solver = problem.using(good_lp::microlp).with_all(constraints);
    if let Goal::Integer { start, largest } = goal {
        // microlp does not know that the objective is whole, and would search on to close a gap below 1.
        let below_one = 0.95 / (*largest as f32 + 1.0);
        solver = solver.with_mip_gap(below_one).map_err(|error| error.to_string())?;
        if let Some(start) = start {
            solver =
                solver.with_initial_solution(variables.iter().copied().zip(start.iter().copied()));
        }
    }
    if let Some(left) = deadline.remaining() {
        solver = solver.with_time_limit(left.as_secs_f64());
    }
    let solution = solver.solve()?;
    let values = variables.iter().map(|&variable| solution.value(variable)).collect();
    let finished = matches!(solution.status(), SolutionStatus::Optimal);
    let inner = solution.into_inner();
    Ok(Answer {
        values,
        bound: if finished { Some(inner.objective()) } else { inner.stats().best_bound },
    })
}
