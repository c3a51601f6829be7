//! What each worker has done.

use super::budget::STEPS_PER_UNIT;
use crate::model::WorkerStatistics;

#[derive(Clone, Copy, Default)]
pub(crate) struct Record {
    pub name: &'static str,
    pub steps: u64,
    pub turns: u64,
    /// The turns that narrowed the gap.
    pub gains: u64,
    pub seconds: f64,
}

impl Record {
    /// Adds it to the row of its name, unless it has had no turn.
    pub fn add_to(self, rows: &mut Vec<WorkerStatistics>) {
        let Self { name, steps, turns, gains, seconds } = self;
        let work = steps as f64 / STEPS_PER_UNIT as f64;
        if let Some(row) = rows.iter_mut().find(|row| row.worker == name) {
            (row.work, row.seconds) = (row.work + work, row.seconds + seconds);
            (row.turns, row.gains) = (row.turns + turns, row.gains + gains);
        } else if turns > 0 {
            rows.push(WorkerStatistics { worker: name.to_owned(), work, turns, gains, seconds });
        }
    }
}
