//! Hands a model to microlp or HiGHS through good_lp, and contains whatever goes wrong there.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use good_lp::variable::UnsolvedProblem;
use good_lp::{Constraint, Expression, ProblemVariables, ResolutionError, Variable};

use super::model::{Model, Relation, Sense};
use crate::model::{Backend, Deadline};

/// How often the caller looks at its deadline while a back end works.
const POLL: Duration = Duration::from_millis(10);

/// The polls that a back end gets after the deadline, to hand in what it has.
const POLLS_OF_GRACE: u32 = 8;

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

/// A back end looks at the clock only between its steps, which take seconds on a large model. So it
/// works on a thread of its own, which is left to end by itself if it is late.
pub(super) fn solve(
    backend: Backend,
    model: Model,
    goal: Goal,
    deadline: &Deadline,
) -> Result<Answer, Failure> {
    if model.rows.is_empty() {
        // HiGHS refuses a model with no rows. Ours has none only if no pair has a path.
        return Ok(Answer { values: vec![0.0; model.variables.len()], bound: Some(0.0) });
    }
    if deadline.has_passed() {
        return Err(Failure::Timeout);
    }
    let broken = |what: String| Failure::Broken(format!("{backend} {what}"));
    let ((sender, outcomes), its_deadline) = (channel(), deadline.clone());
    std::thread::Builder::new()
        .spawn(move || _ = sender.send(run(backend, model, &goal, &its_deadline)))
        .map_err(|error| broken(format!("could not start: {error}")))?;
    let mut late_polls = 0;
    while late_polls < POLLS_OF_GRACE {
        match outcomes.recv_timeout(POLL) {
            Ok(Ok(answer)) => return Ok(answer),
            // A time limit with no solution is reported as an error like any other.
            Ok(Err(_)) if deadline.has_passed() => break,
            Ok(Err(error)) => return Err(broken(format!("failed: {error}"))),
            Err(RecvTimeoutError::Disconnected) => return Err(broken("crashed".into())),
            Err(RecvTimeoutError::Timeout) => late_polls += u32::from(deadline.has_passed()),
        }
    }
    Err(Failure::Timeout)
}

fn run(
    backend: Backend,
    model: Model,
    goal: &Goal,
    deadline: &Deadline,
) -> Result<Answer, ResolutionError> {
    let translation = Translation::new(&model, goal);
    drop(model);
    if deadline.has_passed() {
        return Err(ResolutionError::Other("no time is left"));
    }
    match backend {
        Backend::Microlp => super::microlp::solve(translation, goal, deadline),
        #[cfg(feature = "highs")]
        Backend::Highs => super::highs::solve(translation, goal, deadline),
        #[cfg(not(feature = "highs"))]
        Backend::Highs => Err(ResolutionError::Other("it is not in this build")),
    }
}

/// A model in good_lp's terms.
pub(super) struct Translation {
    pub problem: UnsolvedProblem,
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
        Self { problem, constraints }
    }
}
