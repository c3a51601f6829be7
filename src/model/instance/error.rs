//! The rules that every instance and graph obeys.

/// The most vertices, edges or pairs that an instance may have.
pub const MAX_ITEMS: usize = 100_000_000;

/// The largest sum of all capacities: 2^63 − 1.
pub const MAX_TOTAL_CAPACITY: u64 = i64::MAX as u64;

/// Why some vertices, edges and pairs make no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum InstanceError {
    #[error("an instance needs at least one vertex")]
    NoVertices,
    #[error("{count} {what} are more than the limit of {MAX_ITEMS}")]
    TooLarge { what: &'static str, count: usize },
    #[error("vertex index {index} is out of range for {vertices} vertices, counted from 0")]
    NoSuchVertex { index: usize, vertices: usize },
    #[error("pair {number} has the same vertex at both ends, so no multicut exists")]
    EqualEnds { number: usize },
    #[error("the capacities add up to more than 2^63 − 1")]
    CapacityOverflow,
    #[error("{names} names were given for {vertices} vertices")]
    NameCount { names: usize, vertices: usize },
    #[error("two vertices are named `{name}`")]
    RepeatedName { name: String },
    #[error("each of the {count} {items} needs one {what}, but {given} were given")]
    AmountCount { what: &'static str, given: usize, items: &'static str, count: usize },
    #[error("pair {number} has the {term} {amount}, but {fault}")]
    BadTerm { term: super::PairTerm, number: usize, amount: super::Amount, fault: &'static str },
    #[error("{one} and {other} together are not supported")]
    MixedTerms { one: &'static str, other: &'static str },
    #[error("{quota} pairs cannot be separated, as there are only {pairs}")]
    QuotaTooLarge { quota: usize, pairs: usize },
    #[error("the largest profit times the sum of the capacities is more than 2^63 − 1")]
    ProfitOverflow,
    #[error("{count} pairs are more than the memory holds")]
    OutOfMemory { count: usize },
}

pub(crate) fn within_limit(what: &'static str, count: usize) -> Result<(), InstanceError> {
    if count > MAX_ITEMS { Err(InstanceError::TooLarge { what, count }) } else { Ok(()) }
}

pub(crate) fn total_capacity(values: impl Iterator<Item = u64>) -> Result<u64, InstanceError> {
    let total: u128 = values.map(u128::from).sum();
    let total = u64::try_from(total).ok().filter(|&total| total <= MAX_TOTAL_CAPACITY);
    total.ok_or(InstanceError::CapacityOverflow)
}

pub(crate) fn existing(index: usize, vertices: usize) -> Result<super::VertexId, InstanceError> {
    if index < vertices {
        Ok(super::VertexId::new(index))
    } else {
        Err(InstanceError::NoSuchVertex { index, vertices })
    }
}
