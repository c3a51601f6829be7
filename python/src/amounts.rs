//! Python's numbers as capacities and weights, by the rules that hold for files.

use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};
use treecut::MAX_TOTAL_CAPACITY;
use treecut::formats::{Amounts, Scale};

use crate::errors::{InputTypeError, bad_input, in_python, shown};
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

/// Whole numbers for these values, and what the scale did. `describe` names a value by its index.
#[pyfunction]
pub fn amounts(
    values: &Bound<'_, PyAny>,
    noun: &str,
    scale: Option<&str>,
    describe: &Bound<'_, PyAny>,
) -> PyResult<(Vec<u64>, Option<String>)> {
    let scale = parse_scale(scale)?;
    let (mut numbers, mut wholes) = (Numbers::new(noun, scale.as_ref()), Vec::new());
    for (index, value) in values.try_iter()?.enumerate() {
        pause_at(values.py(), index)?;
        let place = || describe.call1((index,)).map(|it| it.to_string()).unwrap_or_default();
        wholes.push(numbers.read(&value?, place)?);
    }
    Ok((wholes, numbers.note()))
}
