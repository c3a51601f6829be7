//! The table of algorithms: what each takes, gives and heeds, and how it is run.

use crate::model::Output::{Flow, Fractional, Guarantee, Multicut, Optimum};
use crate::model::Setting::{
    Backend, Cancel, Gap, Initial, Observer, PairOrder, Proof, Root, Seed, Start, Statistics,
    TimeLimit, WorkLimit,
};
use crate::model::{
    Algorithm, Call, Instance, Options, Output, RootRule, Setting, Solution, SolveError,
};
use crate::solvers::approximation::{minimal, primal_dual, region_growing, saturate};
use crate::solvers::{baseline, exact, matching};
use crate::tree::TreeInstance;

pub(super) struct Row {
    summary: &'static str,
    pub takes: Takes,
    gives: &'static [Output],
    heeds: &'static [Setting],
}

/// The kind of graph that a solver takes, with the solver.
pub(super) enum Takes {
    Forests(ForestSolver),
    AnyGraph(GraphSolver),
    /// The second is for graphs with cycles.
    Either(ForestSolver, GraphSolver),
}

type ForestSolver = fn(&TreeInstance, &Call) -> Result<Solution, SolveError>;
type GraphSolver = fn(&Instance, &Call) -> Result<Solution, SolveError>;

pub(super) fn row(algorithm: Algorithm) -> Row {
    match algorithm {
        Algorithm::PrimalDual => Row {
            summary: "The paper's algorithm: a cut that weighs at most twice its flow",
            takes: Takes::Forests(|tree, _| Ok(primal_dual::primal_dual(tree))),
            gives: &[Multicut, Flow, Guarantee],
            heeds: &[Root, PairOrder],
        },
        Algorithm::Minimal => Row {
            summary: "The paper's algorithm, less the cut edges that no pair needs",
            takes: Takes::Forests(|tree, _| Ok(minimal::minimal(tree))),
            gives: &[Multicut, Flow, Guarantee],
            heeds: &[Root, PairOrder],
        },
        Algorithm::Lp => Row {
            summary: "The fractional optimum, by a general solver",
            takes: Takes::AnyGraph(baseline::lp),
            gives: &[Fractional, Optimum],
            heeds: &[TimeLimit, Cancel, Backend],
        },
        Algorithm::Ilp => Row {
            summary: "The integer optima, by a general solver",
            takes: Takes::AnyGraph(baseline::ilp),
            gives: &[Multicut, Flow, Optimum],
            heeds: &[TimeLimit, Cancel, Backend, Start, Initial],
        },
        Algorithm::Saturate => Row {
            summary: "The paper's rule on any graph, with no guarantee",
            takes: Takes::AnyGraph(|graph, call| Ok(saturate::saturate(graph, &call.deadline))),
            gives: &[Multicut, Flow],
            heeds: &[TimeLimit, Cancel],
        },
        Algorithm::Matching => Row {
            summary: "The maximum flow, in stars and in trees with unit capacities",
            takes: Takes::Forests(matching::matching),
            gives: &[Flow, Optimum],
            heeds: &[TimeLimit, Cancel],
        },
        Algorithm::Anytime => Row {
            summary: "The best cut, flow and proven bounds that the limits allow",
            takes: Takes::Either(exact::on_forest, exact::with_cycles),
            gives: &[Multicut, Flow, Fractional],
            heeds: &[
                TimeLimit, Cancel, Gap, WorkLimit, Seed, Root, Initial, Observer, Proof, Statistics,
            ],
        },
        Algorithm::Exact => Row {
            summary: "The proven minimum cut and, in forests up to a size, the maximum flow",
            takes: Takes::Either(exact::on_forest, exact::with_cycles),
            gives: &[Multicut, Flow, Optimum],
            heeds: &[
                TimeLimit, Cancel, Gap, WorkLimit, Seed, Root, Initial, Observer, Proof, Statistics,
            ],
        },
        Algorithm::RegionGrowing => Row {
            summary: "On any graph with k pairs, a cut within 4 ln(k + 1) times the optimum",
            takes: Takes::AnyGraph(|graph, call| Ok(region_growing::region_growing(graph, call))),
            gives: &[Multicut, Flow, Fractional],
            heeds: &[TimeLimit, Cancel],
        },
    }
}

impl Algorithm {
    /// What it is for, in one line.
    pub fn summary(self) -> &'static str {
        row(self).summary
    }

    /// Whether it takes any graph, and not only forests.
    pub fn takes_cycles(self) -> bool {
        !matches!(row(self).takes, Takes::Forests(_))
    }

    /// Whether its answer has this, when both problems are asked for.
    ///
    /// ```
    /// use treecut::{Algorithm, Output};
    ///
    /// assert!(Algorithm::Matching.gives(Output::Flow) && !Algorithm::Matching.gives(Output::Multicut));
    /// ```
    pub fn gives(self, output: Output) -> bool {
        row(self).gives.contains(&output)
    }

    /// Whether this setting has any effect on it.
    pub fn heeds(self, setting: Setting) -> bool {
        row(self).heeds.contains(&setting)
    }
}

impl Options {
    /// Whether this setting has any effect. It is as [`Algorithm::heeds`], but a random root or
    /// order of pairs also makes the seed count.
    pub fn heeds(&self, setting: Setting) -> bool {
        let draws_root = self.root_rule == RootRule::Random && self.algorithm.heeds(Root);
        let draws_order =
            self.pair_order == crate::model::PairOrder::Random && self.algorithm.heeds(PairOrder);
        self.algorithm.heeds(setting) || setting == Seed && (draws_root || draws_order)
    }
}

/// The names of the algorithms that suit, for a message: "lp, ilp or saturate".
pub(crate) fn algorithms_that(suits: impl Fn(Algorithm) -> bool) -> String {
    let suitable = Algorithm::ALL.iter().copied().filter(|&algorithm| suits(algorithm));
    let names: Vec<&str> = suitable.map(Algorithm::name).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}
