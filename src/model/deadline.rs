//! The moment at which a solver must stop.

use std::time::{Duration, Instant};

use super::{Cancel, Options};

/// A time, a [`Cancel`] switch, both or neither. The default never passes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deadline {
    end: Option<Instant>,
    cancel: Option<Cancel>,
}

impl Deadline {
    /// The time limit and the switch of a call that starts now.
    pub fn of(options: &Options) -> Self {
        Self { end: None, cancel: Some(options.cancel.clone()) }.within(options.time_limit)
    }

    /// The same, but no further from now than `limit`.
    pub fn within(&self, limit: Option<Duration>) -> Self {
        let end = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { end: self.end.into_iter().chain(end).min(), cancel: self.cancel.clone() }
    }

    /// The deadline for a step that may use this share of the time that is left.
    pub fn share(&self, share: f64) -> Self {
        self.within(self.remaining().map(|left| left.mul_f64(share)))
    }

    /// The deadline that leaves this much time for what must come after it.
    pub fn earlier_by(&self, time: Duration) -> Self {
        self.within(self.remaining().map(|left| left.saturating_sub(time)))
    }

    /// The time that is left, if there is a time limit.
    pub fn remaining(&self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.as_ref().is_some_and(Cancel::is_cancelled)
    }

    pub fn has_passed(&self) -> bool {
        self.is_cancelled() || self.end.is_some_and(|end| Instant::now() >= end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn a_step_never_outlasts_the_whole() {
        let whole = Deadline::default().within(Some(HOUR));
        assert!(whole.within(Some(2 * HOUR)).remaining().unwrap() <= HOUR);
        assert!(whole.within(None).remaining().unwrap() <= HOUR);
        assert!(whole.share(0.5).remaining().unwrap() <= HOUR / 2);
        assert!(whole.earlier_by(2 * HOUR).has_passed() && !whole.has_passed());
    }

    #[test]
    fn cancelling_ends_every_step() {
        let options = Options::default();
        let step = Deadline::of(&options).share(0.5).within(Some(HOUR));
        assert!(!step.has_passed());
        options.cancel.cancel();
        assert!(step.has_passed());
    }
}
