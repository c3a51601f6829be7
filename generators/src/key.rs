//! The parameters that a family takes.

use treecut::MAX_ITEMS;

/// One parameter of a family.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub(crate) name: &'static str,
    pub(crate) domain: Domain,
    /// A value, the name of the key to follow, or nothing.
    pub(crate) default: &'static str,
    pub(crate) help: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Domain {
    Number {
        least: u64,
        most: u64,
    },
    /// A decimal or a fraction, 0 or more.
    Quotient,
    Choice(&'static [&'static str]),
    /// A whole number, or two with `..` between them.
    Range,
    /// A number of pairs, or a share of them.
    Quota,
    Text,
}

impl Key {
    pub(crate) const SEED: Self = Self::number("seed", 0, u64::MAX, "0", "the random seed");

    pub(crate) const fn number(
        name: &'static str,
        least: u64,
        most: u64,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, domain: Domain::Number { least, most }, default, help }
    }

    /// A number of things that each take memory.
    pub(crate) const fn count(
        name: &'static str,
        least: u64,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self::number(name, least, MAX_ITEMS as u64, default, help)
    }

    /// The first choice is the default.
    pub(crate) const fn choice(
        name: &'static str,
        choices: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self { name, domain: Domain::Choice(choices), default: choices[0], help }
    }

    pub(crate) const fn quotient(name: &'static str, help: &'static str) -> Self {
        Self { name, domain: Domain::Quotient, default: "", help }
    }

    pub(crate) const fn range(name: &'static str, help: &'static str) -> Self {
        Self { domain: Domain::Range, ..Self::text(name, help) }
    }

    pub(crate) const fn quota(name: &'static str, help: &'static str) -> Self {
        Self { domain: Domain::Quota, ..Self::text(name, help) }
    }

    pub(crate) const fn text(name: &'static str, help: &'static str) -> Self {
        Self { name, domain: Domain::Text, default: "", help }
    }

    /// The word before the equals sign.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The value when a spec gives none, or the name of the key whose value it takes.
    pub fn default(&self) -> Option<&'static str> {
        Some(self.default).filter(|default| !default.is_empty())
    }

    /// What it means, with its choices if it has any.
    pub fn help(&self) -> String {
        match self.domain {
            Domain::Choice(choices) => format!("{}: {}", self.help, choices.join(", ")),
            _ => self.help.to_owned(),
        }
    }
}
