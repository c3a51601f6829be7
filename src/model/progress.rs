//! How a search is going, and how to stop it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Amount, Unit};

/// The state of `anytime` or `exact`. These are its own figures; only its final answer is checked.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The time since it began.
    pub seconds: f64,
    /// The lightest cut so far, if one is wanted.
    pub multicut: Option<Bounded>,
    /// The largest flow so far, if one is wanted.
    pub flow: Option<Bounded>,
    /// Whether the search has ended.
    pub is_last: bool,
    pub(crate) unit: Unit,
}

impl Progress {
    /// One of its values or bounds in the input's unit. See [`Instance::amount`](crate::Instance::amount).
    pub fn amount(&self, units: u64) -> Amount {
        self.unit.amount(units)
    }
}

/// A value, and the bound that the optimum cannot pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounded {
    /// The cut's cost or the flow's profit.
    pub value: u64,
    /// Below the value for a cut, and above it for a flow.
    pub bound: u64,
}

impl Bounded {
    /// The difference as a share of the larger: 0 for a proven optimum.
    pub fn gap(self) -> f64 {
        self.value.abs_diff(self.bound) as f64 / self.value.max(self.bound).max(1) as f64
    }
}

/// A function that a search calls between its steps, up to some hundred times a second.
#[derive(Clone)]
pub struct Observer(pub(crate) Arc<dyn Fn(&Progress) + Send + Sync>);

impl Observer {
    /// Wraps the function.
    pub fn new(observe: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(observe))
    }
}

impl std::fmt::Debug for Observer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Observer")
    }
}

/// Asks a solver for its best answer now. Clones share one switch, which any thread may throw.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Throws the switch, for good.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it has been thrown.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
