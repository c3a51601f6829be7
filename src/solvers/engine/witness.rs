//! For tests: a known optimum, which no inequality, fixing or pruned node may exclude.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use crate::model::{Flow, Multicut};

/// The kinds of decision that have been held against a witness which they could have excluded.
pub(crate) type Checks = Arc<Mutex<BTreeSet<&'static str>>>;

#[derive(Clone)]
pub(crate) struct Witness {
    pub cut: Multicut,
    pub flow: Flow,
    pub checks: Checks,
    /// Whether flows must do without Gomory's rows, which leave small instances nothing to branch on.
    pub forces_branching: bool,
}

impl Witness {
    #[track_caller]
    pub fn assert_kept(&self, is_kept: bool, by: &'static str) {
        assert!(is_kept, "{by} excludes the known optimum");
        self.checks.lock().unwrap().insert(by);
    }
}
