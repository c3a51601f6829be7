//! The table of algorithms: what each takes, gives and heeds, and how it is run.

use crate::model::Output::{Flow, Fractional, Guarantee, Multicut, Optimum};
use crate::model::Setting::{
    Backend, Cancel, Gap, Initial, Observer, PairOrder, Proof, Root, Seed, Start, Statistics,
    TimeLimit, WorkLimit,
};
use crate::model::{
    Algorithm, Call, Instance, Options, Output, RootRule, Setting, Solution, SolveError,
};
use crate::solvers::approximation::{
    colouring, lagrangian, lp_rounding, minimal, primal_dual, region_growing, saturate,
};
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

pub(super) type ForestSolver = fn(&TreeInstance, &Call) -> Result<Solution, SolveError>;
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
        Algorithm::LpRounding => Row {
            summary: "A cut from the LP's lengths, within twice the LP's optimum",
            takes: Takes::Forests(|tree, call| Ok(lp_rounding::lp_rounding(tree, &call.deadline))),
            gives: &[Multicut, Fractional],
            heeds: &[TimeLimit, Cancel],
        },
        Algorithm::Lagrangian => Row {
            summary: "A cut that meets a quota, within 8/3 of the optimum plus one edge",
            takes: Takes::Forests(|tree, _| Ok(lagrangian::lagrangian(tree))),
            gives: &[Multicut],
            heeds: &[],
        },
        Algorithm::Colouring => Row {
            summary: "A flow with profits, from the LP's amounts, that earns a quarter of them or more",
            takes: Takes::Forests(|tree, call| Ok(colouring::colouring(tree, &call.deadline))),
            gives: &[Flow],
            heeds: &[TimeLimit, Cancel],
        },
    }
}

/// How an algorithm is run on this instance; `None` if it does not take the instance's quota or
/// profits. Penalties and limits need no solver of their own.
pub(super) fn solver_for(algorithm: Algorithm, instance: &Instance) -> Option<Takes> {
    use Algorithm::{Anytime, Colouring, Exact, Ilp, Lagrangian, Lp};
    let (has_quota, has_profits) =
        (instance.terms.quota.is_some(), instance.terms.profits.is_some());
    let solver: ForestSolver = match algorithm {
        _ if !has_quota && !has_profits => return Some(row(algorithm).takes),
        Lagrangian if has_quota => return Some(row(algorithm).takes),
        Colouring if has_profits => return Some(row(algorithm).takes),
        Exact | Anytime if has_quota => |tree, call| Ok(exact::with_quota(tree, call)),
        Exact | Anytime => |tree, call| Ok(exact::with_profits(tree, call)),
        Lp if has_profits => |tree, call| Ok(baseline::posed::lp(tree, call)),
        Ilp => baseline::posed::ilp,
        _ => return None,
    };
    Some(Takes::Forests(solver))
}

impl Algorithm {
    /// The quick algorithm for an instance: `lagrangian` for a quota, `colouring` for profits, and
    /// otherwise the paper's.
    pub fn default_for(instance: &Instance) -> Self {
        let takes = |&algorithm: &Self| solver_for(algorithm, instance).is_some();
        [Self::PrimalDual, Self::Lagrangian].into_iter().find(takes).unwrap_or(Self::Colouring)
    }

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
