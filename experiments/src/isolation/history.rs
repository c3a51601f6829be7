//! The course of an `anytime` run, short enough for one cell.

use std::sync::{Arc, Mutex};

use treecut::{Observer, Progress};

use crate::record::{Gaps, Objective};

#[derive(Clone, Default)]
pub(crate) struct History(Arc<Mutex<Vec<Progress>>>);

impl History {
    /// Keeps the last report of each doubling of the time.
    pub fn observer(&self) -> Observer {
        let reports = Arc::clone(&self.0);
        Observer::new(move |progress| {
            let mut reports = reports.lock().expect("observers do not panic");
            let doubling = |progress: &Progress| progress.seconds.max(5e-4).log2().ceil();
            reports.pop_if(|last| doubling(last) == doubling(progress));
            reports.push(*progress);
        })
    }

    pub fn gaps(&self, problem: Objective) -> Gaps {
        let reports = self.0.lock().expect("observers do not panic");
        let part = |report: &Progress| {
            if problem == Objective::Multicut { report.multicut } else { report.flow }
        };
        let mut points: Vec<_> = reports
            .iter()
            .filter_map(|report| Some((report.seconds, part(report)?.gap())))
            .collect();
        points.dedup_by_key(|point| point.1);
        Gaps(points)
    }
}
