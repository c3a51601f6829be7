//! The problems that an instance can pose, and the numbers by which its pairs vary them.

use crate::support::named_enum;

named_enum! {
    /// Which parts of a solution are wanted. `lp` always gives the fractional part alone.
    #[derive(Default)]
    Problem, "problem" {
        /// A minimum multicut.
        Multicut = "multicut",
        /// A maximum integral flow.
        Flow = "flow",
        /// One of each.
        #[default]
        Both = "both",
    }
}

impl Problem {
    /// Whether a multicut is wanted.
    pub fn has_multicut(self) -> bool {
        matches!(self, Self::Multicut | Self::Both)
    }

    /// Whether an integral flow is wanted.
    pub fn has_flow(self) -> bool {
        matches!(self, Self::Flow | Self::Both)
    }
}

named_enum! {
    /// A number that each pair may have.
    PairTerm, "term" {
        /// The price at which a multicut may leave the pair connected.
        Penalty = "penalty",
        /// The most flow that the pair may send.
        Limit = "limit",
        /// What a unit of its flow earns.
        Profit = "profit",
    }
}
