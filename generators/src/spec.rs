//! Spec strings: `FAMILY:key=value,key=value`.

use std::fmt;
use std::str::FromStr;

use treecut::formats::Quota;
use treecut::{Instance, MAX_TOTAL_CAPACITY};

use crate::error::SpecError;
use crate::family::Family;
use crate::key::{Domain, Key};
use crate::terms;
use crate::values::SpecValues;

/// The name of a generated instance.
///
/// It prints with its keys in the family's order. In a value, `%2C` is a comma and `%25` a
/// percent sign.
#[derive(Clone, Debug)]
pub struct Spec {
    family: &'static Family,
    /// By the family's keys.
    values: Vec<Option<String>>,
}

impl Spec {
    /// A family with all its defaults.
    ///
    /// # Errors
    ///
    /// If no family has this name.
    pub fn new(family: &str) -> Result<Self, SpecError> {
        let names = Family::all().iter().map(|family| family.name);
        let family = Family::all()[choose("family", family, names)?];
        Ok(Self { family, values: vec![None; family.keys.len()] })
    }

    /// Sets one key.
    ///
    /// # Errors
    ///
    /// If the family has no such key, or the value is not one that the key takes.
    pub fn with(mut self, key: &str, value: impl ToString) -> Result<Self, SpecError> {
        let (family, names) = (self.family.name, self.family.keys.iter().map(|key| key.name));
        let index = choose(format_args!("{family} key"), key, names)?;
        self.values[index] = Some(validate(&self.family.keys[index], value.to_string().trim())?);
        Ok(self)
    }

    /// The family.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// The value that the spec itself gives a key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.values().get(key)
    }

    /// The value that a key has, whether the spec gives it or not. `None` if it has no default.
    ///
    /// ```
    /// let spec: treecut_generators::Spec = "random-tree:pairs-per-vertex=1/4".parse()?;
    /// assert_eq!([spec.value("shape"), spec.value("pairs")], ["prufer", "25"].map(|it| Some(it.into())));
    /// # Ok::<(), treecut_generators::SpecError>(())
    /// ```
    pub fn value(&self, key: &str) -> Option<String> {
        let values = self.values();
        self.family.keys.iter().find(|known| known.name == key)?;
        let derived = || (self.family.in_effect)(&values, key).or_else(|| values.spelled(key));
        values.get(key).map(str::to_owned).or_else(derived)
    }

    /// Builds the instance.
    ///
    /// # Errors
    ///
    /// If the values contradict each other, a file that they name cannot be read, or the instance
    /// would exceed the size limits or the memory.
    pub fn generate(&self) -> Result<Instance, SpecError> {
        Ok(self.generate_with_warnings()?.0)
    }

    /// As [`generate`](Self::generate), with a warning for each doubt about the spec's file.
    ///
    /// # Errors
    ///
    /// Those of [`generate`](Self::generate).
    pub fn generate_with_warnings(&self) -> Result<(Instance, Vec<String>), SpecError> {
        let values = self.values();
        let instance = terms::draw((self.family.generate)(&values)?, &values)?;
        Ok((instance, values.warnings.into_inner()))
    }

    /// The spec of the same instance with its defaults written out, and without the keys that have
    /// no effect on it. Specs that differ only in those ways then print alike.
    ///
    /// ```
    /// use treecut_generators::Spec;
    ///
    /// let canonical = |text: &str| text.parse().map(|spec: Spec| spec.canonical().to_string());
    /// assert_eq!(canonical("random-tree:shape=prufer,legs=3")?, canonical("random-tree")?);
    /// assert_ne!(canonical("random-tree:shape=spider,legs=3")?, canonical("random-tree:shape=spider")?);
    /// # Ok::<(), treecut_generators::SpecError>(())
    /// ```
    pub fn canonical(&self) -> Self {
        let values = self.values();
        let in_effect = |key: &Key| match key.name {
            "seed" if terms::are_random(&values) => values.spelled(key.name),
            _ => (self.family.in_effect)(&values, key.name),
        };
        Self { family: self.family, values: self.family.keys.iter().map(in_effect).collect() }
    }

    fn values(&self) -> SpecValues<'_> {
        SpecValues { keys: self.family.keys, given: &self.values, warnings: Default::default() }
    }
}

fn choose<'a>(
    what: impl fmt::Display,
    word: &str,
    choices: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, SpecError> {
    if let Some(index) = choices.clone().position(|choice| choice == word) {
        return Ok(index);
    }
    let (choices, wanted): (Vec<&str>, _) =
        (choices.collect(), word.trim().to_lowercase().replace('_', "-"));
    choices.iter().position(|&choice| choice == wanted).ok_or_else(|| {
        let near = choices.iter().find(|choice| strsim::damerau_levenshtein(choice, &wanted) <= 2);
        let hint = near.map(|near| format!("did you mean `{near}`? ")).unwrap_or_default();
        SpecError(format!(
            "unknown {what} `{word}`\n  {hint}the choices are {}",
            choices.join(", ")
        ))
    })
}

fn validate(key: &Key, value: &str) -> Result<String, SpecError> {
    match key.domain {
        Domain::Text => Ok(value.to_owned()),
        Domain::Choice(choices) => {
            Ok(choices[choose(key.name, value, choices.iter().copied())?].to_owned())
        }
        Domain::Quotient => quotient(value).map(|number| number.to_string()).ok_or_else(|| {
            let remedy = "use a number that is not negative, such as 3, 0.25 or 1/4";
            SpecError(format!("`{}={value}` is out of range\n  {remedy}", key.name))
        }),
        Domain::Quota => Ok(value.parse::<Quota>().map_err(SpecError)?.to_string()),
        Domain::Range => range(value).ok_or_else(|| {
            let remedy = "use a whole number such as 5, or a range such as 1..9";
            SpecError(format!("`{}={value}` is out of range\n  {remedy}", key.name))
        }),
        Domain::Number { least, most } => {
            let number = whole(value).filter(|number| (least..=most).contains(number));
            number.map(|number| number.to_string()).ok_or_else(|| {
                SpecError(format!(
                    "`{}={value}` is out of range\n  use a whole number from {least} to {most}",
                    key.name
                ))
            })
        }
    }
}

/// `1000000`, `1_000_000` or `1e6`.
fn whole(text: &str) -> Option<u64> {
    if let Ok(plain) = text.parse() {
        return Some(plain);
    }
    let text = text.replace('_', "");
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(exponent.parse().ok()?)?)
}

/// `5` or `1..9`, in its one spelling.
fn range(text: &str) -> Option<String> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let (least, most) = (whole(least.trim())?, whole(most.trim())?);
    let spelled = if least == most { least.to_string() } else { format!("{least}..{most}") };
    (least <= most && most <= MAX_TOTAL_CAPACITY).then_some(spelled)
}

/// `3`, `0.25` or `1/4`.
fn quotient(text: &str) -> Option<f64> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    let number = top.trim().parse::<f64>().ok()? / bottom.trim().parse::<f64>().ok()?;
    (number.is_finite() && number.is_sign_positive()).then_some(number)
}

impl FromStr for Spec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let (family, settings) = text.split_once(':').unwrap_or((text, ""));
        let mut spec = Self::new(family)?;
        for setting in settings.split(',').filter(|setting| !setting.trim().is_empty()) {
            let (key, value) = setting.split_once('=').ok_or_else(|| {
                SpecError(format!(
                    "`{setting}` is not key=value\n  write a comma inside a value as %2C"
                ))
            })?;
            let before = spec.values.iter().flatten().count();
            spec = match value.contains('%') {
                true => spec.with(key, value.replace("%2C", ",").replace("%25", "%"))?,
                false => spec.with(key, value)?,
            };
            if spec.values.iter().flatten().count() == before {
                return Err(SpecError(format!("the key `{key}` is given twice\n  keep one")));
            }
        }
        Ok(spec)
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.family.name)?;
        let given = self
            .family
            .keys
            .iter()
            .zip(&self.values)
            .filter_map(|(key, value)| Some((key.name, value.as_ref()?)));
        for (index, (key, value)) in given.enumerate() {
            [if index == 0 { ":" } else { "," }, key, "="]
                .into_iter()
                .try_for_each(|it| f.write_str(it))?;
            match value.contains(['%', ',']) && key != terms::SEPARATE.name {
                true => f.write_str(&value.replace('%', "%25").replace(',', "%2C"))?,
                false => f.write_str(value)?,
            }
        }
        Ok(())
    }
}
