//! What a method must provide to take turns in the engine.

use super::standing::Objective;
use crate::model::{Bounded, Turn};

/// What the workers of one search share.
pub(crate) trait Board: Send + Sync {
    const OBJECTIVE: Objective;

    /// The value of the best answer, and the best bound that is proven in exact arithmetic.
    fn bounded(&self) -> Bounded;
}

/// What a worker expects of its next turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prospect {
    /// It cannot run now.
    Idle,
    /// It could close the gap in the end, but that is far off for now.
    Remote,
    /// It narrows the gap bit by bit, so its recent gains show what it is worth.
    Gradual,
    /// It is likely to close the gap, though it may gain nothing until then.
    Decisive,
    /// It would close the gap in about so many steps. That is decisive or remote, by how much work
    /// the component has had.
    Within(u64),
}

/// A heuristic, a bound or a branching, for searches with this kind of board.
///
/// It should be cheap to make, and set itself up in its first turn, which may never come.
pub(crate) trait Worker<B>: Send {
    /// Its row in the statistics.
    fn name(&self) -> &'static str;

    fn prospect(&self, _board: &B) -> Prospect {
        Prospect::Gradual
    }

    /// The most lanes that it can keep busy.
    fn width(&self) -> usize {
        1
    }

    /// Works until the turn is over. Other workers read the board at the same time.
    fn take_turn(&mut self, board: &B, turn: &mut Turn);

    /// Puts what its last turn found on the board.
    fn hand_over(&mut self, board: &mut B);

    /// Why it cannot close the gap, for the note of a search that gives up.
    fn excuse(&self) -> Option<String> {
        None
    }
}
