//! The keys that turn any family's instance into one with penalties, a quota, limits or profits.

use treecut::formats::Quota;
use treecut::{Instance, PairTerm};

use crate::error::SpecError;
use crate::key::Key;
use crate::random::Stream;
use crate::values::SpecValues;

pub(crate) const PENALTY: Key = Key::range("penalty", "each pair's penalty: N, or drawn from A..B");
pub(crate) const SEPARATE: Key = Key::quota("separate", "the pairs to separate: N or P%");
pub(crate) const LIMIT: Key = Key::range("limit", "each pair's limit: N, or drawn from A..B");
pub(crate) const PROFIT: Key = Key::range("profit", "each pair's profit: N, or drawn from A..B");

const STREAMS: [(PairTerm, Stream); 3] = [
    (PairTerm::Penalty, Stream::Penalties),
    (PairTerm::Limit, Stream::Limits),
    (PairTerm::Profit, Stream::Profits),
];

pub(crate) fn draw(mut instance: Instance, spec: &SpecValues) -> Result<Instance, SpecError> {
    let pairs = instance.pairs().len();
    for (term, stream) in STREAMS {
        let Some(range) = spec.get(term.name()) else { continue };
        let (least, most) = range.split_once("..").unwrap_or((range, range));
        let [least, most] = [least, most].map(|end| end.parse::<u64>().expect("it was validated"));
        let mut random = spec.random(stream);
        let amounts = (0..pairs).map(|_| (least + random.number_below(most - least + 1)).into());
        instance = instance.with_term(term, amounts)?;
    }
    match spec.parsed::<Quota>(SEPARATE.name)? {
        Some(quota) => Ok(instance.with_quota(quota.of(pairs))?),
        None => Ok(instance),
    }
}

/// Whether the seed has an effect on them.
pub(crate) fn are_random(spec: &SpecValues) -> bool {
    PairTerm::ALL.iter().any(|term| spec.get(term.name()).is_some_and(|range| range.contains("..")))
}
