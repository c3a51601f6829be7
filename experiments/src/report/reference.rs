//! What the rows of one instance prove about its optima.

use super::ratios::Ratio;
use crate::record::{Number, Objective, Row, RunStatus};

/// The proven range of an integer optimum.
#[derive(Clone, Copy, Debug, Default)]
struct Bracket {
    low: Option<u64>,
    high: Option<u64>,
}

impl Bracket {
    fn at_least(&mut self, number: Option<Number>) {
        self.low = self.low.max(number.map(round_up));
    }

    fn at_most(&mut self, number: Option<Number>) {
        self.high = self.high.into_iter().chain(number.map(round_down)).min();
    }

    fn crossing(self, name: &str) -> Option<String> {
        let (low, high) = self.low.zip(self.high).filter(|(low, high)| low > high)?;
        Some(format!("the {name} is both at least {low} and at most {high}"))
    }
}

/// The conclusions from all rows of one instance.
#[derive(Debug, Default)]
pub(super) struct Evidence {
    cut: Bracket,
    flow: Bracket,
    /// The LP optimum.
    pub fractional: Option<f64>,
    /// How the rows disagree. If they do, nothing else is concluded from them.
    pub contradiction: Option<String>,
}

impl Evidence {
    pub fn gather(rows: &[&Row]) -> Self {
        let mut evidence = Self::default();
        rows.iter().filter(|row| is_solved(row)).for_each(|row| evidence.add(row));
        let contradiction = (evidence.contradiction.take())
            .or_else(|| evidence.cut.crossing("minimum multicut"))
            .or_else(|| evidence.flow.crossing("maximum flow"));
        if contradiction.is_some() { Self { contradiction, ..Self::default() } } else { evidence }
    }

    /// The best bound on an integer optimum, which may be that optimum.
    pub fn bound(&self, problem: Objective) -> Option<u64> {
        match problem {
            Objective::Multicut => self.cut.low,
            Objective::Flow => self.flow.high,
            Objective::Fractional => None,
        }
    }

    /// A solution's value ÷ the optimum, unless that is infinite.
    pub fn ratio(&self, problem: Objective, value: Number) -> Option<Ratio> {
        let near = quotient(value.as_f64(), self.best(problem)? as f64)?;
        let far = self.bound(problem).and_then(|bound| quotient(value.as_f64(), bound as f64));
        let unbounded = if problem == Objective::Flow { 0.0 } else { f64::INFINITY };
        Some(Ratio { near, far: far.unwrap_or(unbounded) })
    }

    /// The value of the best integer solution found.
    pub fn best(&self, problem: Objective) -> Option<u64> {
        match problem {
            Objective::Multicut => self.cut.high,
            Objective::Flow => self.flow.low,
            Objective::Fractional => None,
        }
    }

    /// Applies weak duality: any flow ≤ the LP optimum ≤ any multicut.
    fn add(&mut self, row: &Row) {
        let optimum = row.value.filter(|_| row.status == RunStatus::Optimal);
        match row.problem {
            Objective::Multicut => {
                self.cut.at_most(row.value);
                self.cut.at_least(row.bound);
                self.cut.at_least(optimum);
                self.flow.at_most(row.value);
            }
            Objective::Flow => {
                self.flow.at_least(row.value);
                self.flow.at_most(row.bound);
                self.flow.at_most(optimum);
                self.cut.at_least(row.value);
            }
            Objective::Fractional => {
                // An LP value is a float even when it is written without a decimal point.
                let above = |x: f64| Number::Whole((x + noise(x)).floor() as u64);
                self.flow.at_most(row.bound.map(Number::as_f64).map(above));
                if let Some(x) = optimum.map(Number::as_f64) {
                    self.flow.at_most(Some(above(x)));
                    self.cut.at_least(Some(Number::Whole((x - noise(x)).ceil() as u64)));
                    self.add_fractional(x);
                }
            }
        }
    }

    fn add_fractional(&mut self, value: f64) {
        let first = *self.fractional.get_or_insert(value);
        if (first - value).abs() > 2.0 * noise(value) {
            self.contradiction = Some(format!("the LP optimum is both {first} and {value}"));
        }
    }
}

/// Whether the row's value and bound can be trusted.
pub(super) fn is_solved(row: &Row) -> bool {
    matches!(row.status, RunStatus::Optimal | RunStatus::Feasible)
}

/// `top` ÷ `bottom`: 1 if both are 0, and none if only `bottom` is.
pub(super) fn quotient(top: f64, bottom: f64) -> Option<f64> {
    if top == bottom { Some(1.0) } else { Some(top / bottom).filter(|ratio| ratio.is_finite()) }
}

/// How far an LP solver's answer may be from the truth.
pub(super) fn noise(value: f64) -> f64 {
    1e-6 + 1e-8 * value
}

fn round_up(number: Number) -> u64 {
    match number {
        Number::Whole(value) => value,
        // Such a float is read back from runs.csv as whole, and must give the same report.
        Number::Real(x) if x.fract() == 0.0 => x as u64,
        Number::Real(x) => (x - noise(x)).ceil() as u64,
    }
}

fn round_down(number: Number) -> u64 {
    match number {
        Number::Real(x) if x.fract() != 0.0 => (x + noise(x)).floor() as u64,
        whole => round_up(whole),
    }
}
