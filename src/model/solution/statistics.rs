//! Where a search spent its effort.

/// What one worker of `exact` or `anytime` did. A worker is one method, such as a local search,
/// and the workers take turns.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WorkerStatistics {
    /// Its name.
    pub worker: String,
    /// Its work, in the units of [`Options::work_limit`](crate::Options::work_limit).
    pub work: f64,
    /// How many turns it took.
    pub turns: u64,
    /// How many of those turns narrowed a gap.
    pub gains: u64,
    /// The time of its turns, summed over the threads.
    pub seconds: f64,
}
