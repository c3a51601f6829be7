//! What each worker has done.

use super::budget::STEPS_PER_UNIT;
use crate::model::WorkerStatistics;
use crate::support::sort_by_float;

#[derive(Clone, Copy, Default)]
pub(crate) struct Record {
    pub name: &'static str,
    pub steps: u64,
    pub turns: u64,
    /// The turns that narrowed the gap.
    pub gains: u64,
    pub seconds: f64,
}

/// The records of all components, added up by name.
#[derive(Default)]
pub(crate) struct Statistics(Vec<Record>);

impl Statistics {
    pub(super) fn add(&mut self, record: Record) {
        match self.0.iter_mut().find(|known| known.name == record.name) {
            Some(known) => {
                known.steps += record.steps;
                known.turns += record.turns;
                known.gains += record.gains;
                known.seconds += record.seconds;
            }
            None => self.0.extend((record.turns > 0).then_some(record)),
        }
    }

    /// The busiest worker first.
    pub fn into_rows(mut self) -> Vec<WorkerStatistics> {
        sort_by_float(&mut self.0, |record| -(record.steps as f64));
        let row = |Record { name, steps, turns, gains, seconds }| WorkerStatistics {
            worker: name.to_owned(),
            work: steps as f64 / STEPS_PER_UNIT as f64,
            turns,
            gains,
            seconds,
        };
        self.0.into_iter().map(row).collect()
    }
}
