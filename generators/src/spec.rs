//! Spec strings: `FAMILY:key=value,key=value`.

use std::fmt;
use std::str::FromStr;

use treecut::formats::ReadError;
use treecut::{Instance, InstanceError, MAX_ITEMS};

use crate::family::{Domain, Family, Key};
use crate::random::{Random, Stream};

/// Why a spec names no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SpecError(pub(crate) String);

impl From<InstanceError> for SpecError {
    fn from(error: InstanceError) -> Self {
        Self(format!("{error}\n  choose smaller values"))
    }
}

impl From<ReadError> for SpecError {
    fn from(error: ReadError) -> Self {
        Self(error.to_string())
    }
}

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
    pub fn new(family: &str) -> Result<Self, SpecError> {
        let names = Family::all().iter().map(|family| family.name);
        let family = Family::all()[choose("family", family, names)?];
        Ok(Self { family, values: vec![None; family.keys.len()] })
    }

    /// Sets one key.
    pub fn with(mut self, key: &str, value: impl ToString) -> Result<Self, SpecError> {
        let what = format!("{} key", self.family.name);
        let index = choose(&what, key, self.family.keys.iter().map(|key| key.name))?;
        self.values[index] = Some(validate(&self.family.keys[index], value.to_string().trim())?);
        Ok(self)
    }

    /// The family.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// The value that the spec itself gives a key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.values[self.family.keys.iter().position(|known| known.name == key)?].as_deref()
    }

    /// Builds the instance.
    pub fn generate(&self) -> Result<Instance, SpecError> {
        (self.family.generate)(self)
    }

    pub(crate) fn word(&self, key: &str) -> &str {
        let default =
            || self.family.keys.iter().find(|known| known.name == key).map(|key| key.default);
        self.get(key).or_else(default).expect("a family asks only for its own keys")
    }

    pub(crate) fn number(&self, key: &str) -> u64 {
        let word = self.word(key);
        word.parse().or_else(|_| self.word(word).parse()).expect("numbers were validated")
    }

    pub(crate) fn count(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    pub(crate) fn random(&self, stream: Stream) -> Random {
        Random::new(self.number("seed"), stream)
    }
}

/// Refuses an instance that is too large before any of it is built.
pub(crate) fn within_limit(what: &'static str, count: u64) -> Result<usize, SpecError> {
    match usize::try_from(count).unwrap_or(usize::MAX) {
        count @ 0..=MAX_ITEMS => Ok(count),
        count => Err(InstanceError::TooLarge { what, count }.into()),
    }
}

/// Refuses at once what would fill the memory only after much work. `bytes` is a lower bound.
pub(crate) fn within_memory(bytes: u64) -> Result<(), SpecError> {
    treecut::memory::has_room(bytes).then_some(()).ok_or_else(|| {
        SpecError(format!(
            "the instance needs at least {} MB, which is more than the memory\n  choose smaller values",
            bytes / 1_000_000
        ))
    })
}

fn choose<'a>(
    what: &str,
    word: &str,
    choices: impl Iterator<Item = &'a str>,
) -> Result<usize, SpecError> {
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
    let text = text.replace('_', "");
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(exponent.parse().ok()?)?)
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
            spec = spec.with(key, value.replace("%2C", ",").replace("%25", "%"))?;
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
            let value = value.replace('%', "%25").replace(',', "%2C");
            write!(f, "{}{key}={value}", if index == 0 { ':' } else { ',' })?;
        }
        Ok(())
    }
}
