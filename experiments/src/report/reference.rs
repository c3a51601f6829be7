//! What the rows of one instance prove about its optima.

use crate::record::{Number, Objective, Row, RunStatus};

/// Whether a ratio is exact, or only as good as a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Optimum,
    Bound,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimum => "optimum",
            Self::Bound => "bound",
        }
    }
}

/// The number that values are divided by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reference {
    pub value: u64,
    pub kind: Kind,
}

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

    /// The optimum if it is proven, or else the best bound, if there is one.
    pub fn reference(&self, problem: Objective) -> Option<Reference> {
        let value = match problem {
            Objective::Multicut => self.cut.low,
            Objective::Flow => self.flow.high,
            Objective::Fractional => None,
        }?;
        let kind = if self.best(problem) == Some(value) { Kind::Optimum } else { Kind::Bound };
        Some(Reference { value, kind })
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
