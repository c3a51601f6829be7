//! The algorithms' names, and the words in which the table of algorithms describes them.

use crate::support::named_enum;

named_enum! {
    /// The built-in algorithms. [`takes_cycles`](Self::takes_cycles), [`gives`](Self::gives) and
    /// [`heeds`](Self::heeds) say what each can do.
    #[derive(Default)]
    Algorithm, "algorithm" {
        /// Section 5 as published: a multicut M and an integral flow F with M ≤ 2F.
        #[default]
        PrimalDual = "primal-dual",
        /// The same, then edges that no pair needs are dropped.
        Minimal = "minimal",
        /// The fractional optimum.
        Lp = "lp",
        /// The integer optima, within the time limit.
        Ilp = "ilp",
        /// The primal-dual rule on any graph, with no guarantee.
        Saturate = "saturate",
        /// The maximum flow alone, on trees with unit capacities and on trees of height 1.
        Matching = "matching",
        /// The best cut, flow and proven bounds that the limits allow.
        Anytime = "anytime",
        /// The same search, until the minimum multicut is proven. So is the maximum flow, unless the
        /// graph has cycles or is very large.
        Exact = "exact",
        /// A multicut of any graph, within 4 ln(k + 1) times the optimum for k pairs.
        RegionGrowing = "region-growing",
        /// A multicut of a forest from the LP's edge lengths, within twice their volume.
        LpRounding = "lp-rounding",
        /// A multicut of a forest that meets a quota, within 8/3 of the optimum plus one edge.
        Lagrangian = "lagrangian",
        /// An integral flow in a forest that earns a quarter of the fractional optimum, or more.
        Colouring = "colouring",
    }
}

/// Something that an algorithm may [give](Algorithm::gives).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Output {
    /// A multicut.
    Multicut,
    /// An integral flow.
    Flow,
    /// A fractional flow and a fractional multicut.
    Fractional,
    /// The paper's guarantee, whatever the limits: the cut weighs at most twice the flow.
    Guarantee,
    /// The optimum, unless a limit comes first or a [note](crate::Solution::notes) says why not.
    Optimum,
}

/// A field of [`Options`](crate::Options) that only some algorithms [heed](Algorithm::heeds).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is documented at its field")]
pub enum Setting {
    Root,
    PairOrder,
    TimeLimit,
    Backend,
    Start,
    Initial,
    Seed,
    Gap,
    WorkLimit,
    Observer,
    Cancel,
    Proof,
    Statistics,
}
