//! What a back end is given, and what it gives back.

use good_lp::{Constraint, Expression, ObjectiveDirection, ProblemVariables, Variable};

use super::model::{Model, Relation, Sense};

/// What is asked of a back end.
#[derive(Clone, Debug)]
pub(super) enum BackendRequest {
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
pub(super) struct BackendReply {
    pub values: Vec<f64>,
    /// Its bound on the optimum of an integer program.
    pub bound: Option<f64>,
}

/// A model in good_lp's terms.
pub(super) struct Translation {
    pub variables: ProblemVariables,
    pub direction: ObjectiveDirection,
    pub objective: Expression,
    pub constraints: Vec<Constraint>,
}

impl Translation {
    pub fn new(model: &Model, request: &BackendRequest) -> Self {
        let mut all = ProblemVariables::new();
        let variables: Vec<Variable> = (model.variables.iter())
            .map(|variable| {
                let definition = good_lp::variable().min(0).max(variable.upper);
                let whole = variable.whole && matches!(request, BackendRequest::Integer { .. });
                all.add(if whole { definition.integer() } else { definition })
            })
            .collect();
        let sum = |terms: &mut dyn Iterator<Item = (usize, f64)>| {
            let mut sum = Expression::with_capacity(terms.size_hint().0);
            terms.for_each(|(variable, factor)| sum.add_mul(factor, variables[variable]));
            sum
        };
        let objective = sum(&mut model.variables.iter().map(|variable| variable.cost).enumerate());
        let direction = match model.sense {
            Sense::Minimise => ObjectiveDirection::Minimisation,
            Sense::Maximise => ObjectiveDirection::Maximisation,
        };
        let constraints = (model.rows.iter())
            .map(|row| (sum(&mut row.terms.iter().copied()), row))
            .map(|(sum, row)| match row.relation {
                Relation::AtMost => sum.leq(row.bound),
                Relation::Equal => sum.eq(row.bound),
                Relation::AtLeast => sum.geq(row.bound),
            })
            .collect();
        Self { variables: all, direction, objective, constraints }
    }
}
