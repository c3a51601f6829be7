//! Python's numbers as capacities and weights, by the rules that hold for files.

use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};
use treecut::formats::{Amounts, Scale};
use treecut::{Amount, Instance, MAX_TOTAL_CAPACITY};

use crate::errors::{InputTypeError, bad_input, in_python, no_instance, shown};
use crate::nodes::pause_at;

pub fn parse_scale(scale: Option<&str>) -> PyResult<Option<Scale>> {
    scale.map(str::parse).transpose().map_err(|cause| bad_input(format!("scale: {cause}")))
}

pub struct Numbers<'a> {
    noun: &'a str,
    is_scaled: bool,
    amounts: Amounts<'a>,
}

impl<'a> Numbers<'a> {
    pub fn new(noun: &'a str, scale: Option<&'a Scale>) -> Self {
        Self { noun, is_scaled: scale.is_some(), amounts: Amounts::new(noun, scale) }
    }

    /// `place` names what the number belongs to, such as an edge.
    pub fn read(&mut self, value: &Bound<'_, PyAny>, place: impl Fn() -> String) -> PyResult<u64> {
        if !self.is_scaled
            && let Some(whole) = plain(value)
        {
            return Ok(whole);
        }
        let text = self.decimal(value, &place)?;
        self.amounts.read_at(&text, place).map_err(|error| bad_input(error.worded(in_python)))
    }

    /// The same for a number that may have decimals or be infinite.
    pub fn read_real(
        &mut self,
        value: &Bound<'_, PyAny>,
        place: impl Fn() -> String,
    ) -> PyResult<Amount> {
        if !self.is_scaled
            && let Some(whole) = plain(value)
        {
            return Ok(whole.into());
        }
        if value.extract::<f64>().is_ok_and(|float| float == f64::INFINITY) {
            return Ok(Amount::INFINITE);
        }
        let text = self.decimal(value, &place)?;
        self.amounts.read_real_at(&text, place).map_err(|error| bad_input(error.worded(in_python)))
    }

    /// What the scale did, if there is one.
    pub fn note(&self) -> Option<String> {
        self.amounts.summary()
    }

    /// The number as it prints, so that 0.1 is one tenth and not the float nearest to it.
    fn decimal(&self, value: &Bound<'_, PyAny>, place: impl Fn() -> String) -> PyResult<String> {
        let refusal =
            |fault: &str| format!("{}: the {} {} {fault}", place(), self.noun, shown(value));
        match value.extract::<f64>() {
            Ok(float) if float.is_finite() => {
                let text = value.str()?.to_string();
                // A fraction prints as 1/3, and `True` as a word.
                Ok(if text.parse::<f64>().is_ok() { text } else { float.to_string() })
            }
            Ok(float) if float.is_nan() => Err(bad_input(refusal("is not a number"))),
            Ok(f64::NEG_INFINITY) => Err(bad_input(refusal("is negative"))),
            Err(_) if !value.is_instance_of::<PyInt>() => {
                Err(InputTypeError::new_err(refusal("is not a number\n  give an int or a float")))
            }
            _ => Err(bad_input(refusal(
                "is too large\n  for what must never be chosen, use more than all others together",
            ))),
        }
    }
}

/// An `int` or a whole `float` within the limit.
fn plain(value: &Bound<'_, PyAny>) -> Option<u64> {
    let whole = match value.cast::<PyFloat>().map(|float| float.value()) {
        Ok(float) => (float.fract() == 0.0 && float >= 0.0).then_some(float as u64),
        Err(_) => value.extract().ok(),
    };
    whole.filter(|&whole| whole <= MAX_TOTAL_CAPACITY)
}

/// An amount as Python has it: an `int` if it is whole, and otherwise a `float`.
#[derive(IntoPyObject)]
pub enum Number {
    Whole(u64),
    Real(f64),
}

impl From<Amount> for Number {
    fn from(amount: Amount) -> Self {
        amount.whole().map_or_else(|| Self::Real(amount.to_f64()), Self::Whole)
    }
}

/// The instance of these edges, with no pairs.
pub fn instance_of(vertices: usize, edges: &[(usize, usize, Amount)]) -> PyResult<Instance> {
    let whole = edges.iter().map(|&(u, v, capacity)| (u, v, capacity.whole().unwrap_or(0)));
    let instance = Instance::new(vertices, whole, []).map_err(no_instance)?;
    if edges.iter().all(|edge| edge.2.whole().is_some()) {
        return Ok(instance);
    }
    instance.with_real_capacities(edges.iter().map(|edge| edge.2)).map_err(no_instance)
}

/// Reads each value, and says what the scale did. `describe` names a value by its index.
pub fn read_all<T>(
    values: &Bound<'_, PyAny>,
    (noun, scale): (&str, Option<&str>),
    describe: &Bound<'_, PyAny>,
    read: impl Fn(&mut Numbers, &Bound<'_, PyAny>, &dyn Fn() -> String) -> PyResult<T>,
) -> PyResult<(Vec<T>, Option<String>)> {
    let scale = parse_scale(scale)?;
    let (mut numbers, mut all) = (Numbers::new(noun, scale.as_ref()), Vec::new());
    for (index, value) in values.try_iter()?.enumerate() {
        pause_at(values.py(), index)?;
        let place = || describe.call1((index,)).map(|it| it.to_string()).unwrap_or_default();
        all.push(read(&mut numbers, &value?, &place)?);
    }
    Ok((all, numbers.note()))
}

/// Whole numbers for these values, and what the scale did.
#[pyfunction]
pub fn amounts(
    values: &Bound<'_, PyAny>,
    noun: &str,
    scale: Option<&str>,
    describe: &Bound<'_, PyAny>,
) -> PyResult<(Vec<u64>, Option<String>)> {
    read_all(values, (noun, scale), describe, |numbers, value, place| numbers.read(value, place))
}
