//! Penalties, limits and profits, in a file or as options.

use super::amount::{Amounts, Numbers};
use super::fault::Fault;
use super::message::{ReadOption, message};
use super::options::ReadOptions;
use super::text::quote;
use crate::model::{Amount, Instance, InstanceError, PairTerm};

/// Reads one term of pair after pair.
pub(super) struct TermReader<'a> {
    pub term: PairTerm,
    amounts: Amounts<'a>,
    pub read: Vec<Amount>,
}

impl<'a> TermReader<'a> {
    /// Penalties and limits are in the unit of the capacities, and so are scaled with them.
    pub fn new(term: PairTerm, options: &'a ReadOptions) -> Self {
        let scale = options.scale.as_ref().filter(|_| term != PairTerm::Profit);
        Self { term, amounts: Amounts::new(term.name(), scale), read: Vec::new() }
    }

    pub fn push(&mut self, text: &str) -> Result<(), Fault> {
        let numbers =
            if self.term == PairTerm::Limit { Numbers::WholeOrInfinite } else { Numbers::Real };
        let amount = self.amounts.read_as(text, numbers)?;
        if self.term == PairTerm::Profit && amount == Amount::INFINITE {
            return Err(Fault::new("the profit is infinite", "give a finite number"));
        }
        self.read.push(amount);
        Ok(())
    }

    /// What a pair has where a native file gives it none.
    pub fn fill_to(&mut self, pairs: usize) {
        self.read
            .resize(pairs, if self.term == PairTerm::Profit { 1.into() } else { Amount::INFINITE });
    }

    pub fn give_to(self, instance: Instance) -> Result<Instance, InstanceError> {
        instance.with_term(self.term, self.read)
    }
}

pub(super) fn option_of(term: PairTerm) -> ReadOption {
    match term {
        PairTerm::Penalty => ReadOption::Penalty,
        PairTerm::Limit => ReadOption::Limit,
        PairTerm::Profit => ReadOption::Profit,
    }
}

/// The heading or the number of the column that the options name for a term.
pub(super) fn column_for(term: PairTerm, options: &ReadOptions) -> Option<&str> {
    let text = options.term(term)?;
    let is_one_number = term != PairTerm::Profit && (text == "∞" || text.parse::<f64>().is_ok());
    let number = text.strip_prefix('#').filter(|number| number.parse::<usize>().is_ok());
    number.or(Some(text).filter(|_| !is_one_number))
}

/// Refuses a column where the pairs come from no table of pairs.
pub(super) fn ensure_no_column(options: &ReadOptions) -> Result<(), Fault> {
    for &term in PairTerm::ALL {
        if let Some(column) = column_for(term, options) {
            let cause = message![
                option_of(term),
                format!(" names the column {}, but there is no table of pairs", quote(column))
            ];
            let or_number =
                if term == PairTerm::Profit { "" } else { ", or one number for all pairs" };
            return Err(Fault::new(cause, format!("give such a table{or_number}")));
        }
    }
    Ok(())
}

/// Gives all pairs the numbers and the quota that the options have for them.
pub(super) fn apply(mut instance: Instance, options: &ReadOptions) -> Result<Instance, Fault> {
    for &term in PairTerm::ALL {
        if let Some(number) = options.term(term).filter(|_| column_for(term, options).is_none()) {
            let mut reader = TermReader::new(term, options);
            reader.push(number)?;
            reader.read = reader.read.repeat(instance.pairs.len());
            instance = reader.give_to(instance)?;
        }
    }
    match options.separate.as_ref().map(|quota| quota.of(instance.pairs.len())) {
        Some(quota) => Ok(instance.with_quota(quota)?),
        None => Ok(instance),
    }
}
