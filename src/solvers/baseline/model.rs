//! A linear program, apart from any back end.

use crate::support::sort_by_number;

/// A variable between 0 and `upper`.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub cost: f64,
    pub upper: f64,
    /// Whether the integer program needs it whole. The others follow from those.
    pub whole: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

/// A constraint that names each variable at most once, as the back ends require.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub terms: Vec<(usize, f64)>,
    pub relation: Relation,
    pub bound: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Minimise,
    Maximise,
}

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub sense: Sense,
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
}

impl Model {
    pub fn new(sense: Sense) -> Self {
        Self { sense, variables: Vec::new(), rows: Vec::new() }
    }

    /// Adds a variable that is whole in the integer program, and returns its index.
    pub fn decision(&mut self, cost: f64, upper: f64) -> usize {
        self.variables.push(Variable { cost, upper, whole: true });
        self.variables.len() - 1
    }

    /// Adds a variable that only keeps count, and returns its index.
    pub fn auxiliary(&mut self, upper: f64) -> usize {
        self.variables.push(Variable { cost: 0.0, upper, whole: false });
        self.variables.len() - 1
    }

    /// Adds a constraint, summing the coefficients of a variable that is named twice.
    pub fn require(
        &mut self,
        terms: impl IntoIterator<Item = (usize, f64)>,
        relation: Relation,
        bound: f64,
    ) {
        let mut terms: Vec<(usize, f64)> = terms.into_iter().collect();
        sort_by_number(&mut terms, |term| term.0 as u64);
        terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 += next.1;
            }
            next.0 == kept.0
        });
        terms.retain(|term| term.1 != 0.0);
        if !terms.is_empty() {
            self.rows.push(Row { terms, relation, bound });
        }
    }
}
