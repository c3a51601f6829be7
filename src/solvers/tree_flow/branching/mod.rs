//! Finds the maximum integral flow of a core and proves it, by branch and cut.
//!
//! The LP is solved by the dual simplex method and tightened by odd sets of edges, which usually
//! leaves no gap. Then two searches take turns. Dives look for any flow above the best, and give up
//! early. The proof looks for a flow that meets the upper bound, and lowers that by 1 if there is none.

mod choice;
mod cuts;
mod dives;
#[cfg(test)]
mod net;
mod odd_sets;
mod root;
mod rounding;
mod search;

use crate::model::FlowEvidence;
use crate::solvers::engine::{Prospect, Turn, Worker};
use crate::solvers::lp::bracket::FlowBound;
use crate::solvers::lp::simplex::{DualBound, Simplex};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_flow::board::{Amounts, TreeFlowBoard};
use crate::support::Random;
use choice::PseudoCosts;
use dives::Dives;
use root::RootLp;
use search::{Descent, Style};

/// The largest core that is taken on: its edges and pairs, and the edges of all its paths together.
/// There the three copies of the LP take about 200 MB.
const MOST_ITEMS: usize = 100_000;
const MOST_PATH_EDGES: usize = 2_000_000;

/// The pivots between two looks at the turn.
const PIVOTS_AT_ONCE: usize = 30;

/// Most proofs need only a dive that finds the flow. So dives first get as many steps as the
/// root took, and then one step for this many of the proof's.
const PROOF_STEPS_PER_DIVE_STEP: usize = 4;

/// The worker. It sets the LP up in its first turn, unless the core is too large.
#[derive(Default)]
pub(super) struct FlowBranching<'a> {
    prover: Option<FlowProver<'a>>,
    /// Its copy of the best flow.
    flow: Amounts,
    is_too_large: bool,
}

impl<'a> Worker<TreeFlowBoard<'a>> for FlowBranching<'a> {
    fn name(&self) -> &'static str {
        "flow-branch-and-cut"
    }

    fn prospect(&self, _: &TreeFlowBoard) -> Prospect {
        if self.is_too_large { Prospect::Idle } else { Prospect::Decisive }
    }

    fn take_turn(&mut self, board: &TreeFlowBoard<'a>, turn: &mut Turn) {
        let core = board.core;
        if self.prover.is_none() {
            let path_edges = core.distances(|_| 1.0).sum::<f64>() as usize;
            self.is_too_large = core.size() > MOST_ITEMS || path_edges > MOST_PATH_EDGES;
            self.prover = (!self.is_too_large).then(|| FlowProver::new(core, board.bound));
        }
        if let Some(prover) = &mut self.prover {
            self.flow.clone_from(&board.flow);
            prover.upper_bound = prover.upper_bound.min(board.bound);
            prover.work(&mut self.flow, turn);
        }
    }

    fn hand_over(&mut self, board: &mut TreeFlowBoard<'a>) {
        board.offer_flow(&self.flow);
        if let Some(prover) = self.prover.as_ref().filter(|it| it.upper_bound < board.bound) {
            (board.bound, board.evidence) = (prover.upper_bound, prover.evidence());
        }
    }

    fn excuse(&self) -> Option<String> {
        self.is_too_large.then(|| format!(
            "a part of the tree is too large for branch and cut, which takes up to {MOST_ITEMS} \
             edges and pairs, with {MOST_PATH_EDGES} edges in all their paths"
        ))
    }
}

struct FlowProver<'a> {
    core: &'a Core<'a>,
    /// No integral flow is larger. This is proven in exact arithmetic.
    upper_bound: u64,
    root: RootLp,
    costs: PseudoCosts,
    dives: Dives,
    proof: Option<Descent>,
    /// The steps that dives may take before the proof goes on.
    dive_credit: isize,
}

impl<'a> FlowProver<'a> {
    fn new(core: &'a Core<'a>, upper_bound: u64) -> Self {
        let mut random = Random::new(0, 0);
        Self {
            core,
            upper_bound,
            root: RootLp::new(core, &mut random),
            costs: PseudoCosts::new(core.size()),
            dives: Dives::new(random),
            proof: None,
            dive_credit: 0,
        }
    }

    /// Improves `best` and the upper bound, until they meet or the turn is over.
    fn work(&mut self, best: &mut Amounts, turn: &mut Turn) {
        loop {
            let is_polishing = !self.root.is_finished && RootLp::is_polished(self.core);
            if best.value >= self.upper_bound && !is_polishing {
                return;
            }
            let steps = if !self.root.is_finished {
                self.advance_root(best)
            } else if self.dive_credit > 0 {
                self.advance_dives(best)
            } else {
                self.advance_proof(best)
            };
            if !turn.spend(steps) {
                return;
            }
        }
    }

    /// The best bound that needs no branching, in the edges of the core's instance, and its value.
    fn evidence(&self) -> Option<(FlowEvidence, f64)> {
        let (_, evidence) = self.root.proven.as_ref()?;
        Some((evidence.clone(), FlowBound::new(&self.core.rooted, evidence)?.value()))
    }

    fn advance_root(&mut self, best: &mut Amounts) -> usize {
        let steps = self.root.advance(self.core, best);
        if let Some((bound, _)) = &self.root.proven {
            self.upper_bound = bound.rounded_down().min(self.upper_bound.into()) as u64;
        }
        self.dive_credit += steps as isize;
        steps
    }

    fn advance_dives(&mut self, best: &mut Amounts) -> usize {
        let steps = self.dives.advance(self.core, &self.root, &mut self.costs, best);
        self.upper_bound = self.upper_bound.min(self.dives.upper_bound);
        self.dive_credit -= steps as isize;
        steps
    }

    fn advance_proof(&mut self, best: &mut Amounts) -> usize {
        let proof = self.proof.get_or_insert_with(|| {
            Descent::new(
                self.core,
                self.root.lp_for_search(self.core),
                self.upper_bound,
                Style::Proof,
            )
        });
        let steps = proof.advance(self.core, &mut self.costs, best);
        if let Some(bound) = proof.upper_bound(best) {
            (self.upper_bound, self.proof) = (self.upper_bound.min(bound), None);
        }
        self.dive_credit += (steps / PROOF_STEPS_PER_DIVE_STEP) as isize;
        steps
    }
}

/// The LP has a column for each pair, and its first rows are the edges.
fn row_of(edge: usize) -> usize {
    edge - 2
}

/// An LP that takes more pivots than this is taken to be cycling.
fn most_pivots(core: &Core) -> usize {
    1000 + 50 * core.size()
}

/// Whether the perturbation of the costs has left the proven bound clearly above the LP's value.
fn is_blurred(lp: &Simplex, bound: &DualBound, near: u64) -> bool {
    const CLEARLY: f64 = 0.02;
    bound.above(near) > lp.objective_above(near) + CLEARLY
}

/// Takes the LP's amounts, rounded down, if they fit and beat the best.
fn offer_rounded(core: &Core, lp: &mut Simplex, best: &mut Amounts) {
    let rounded_down = |pair: usize| {
        let near = lp.nearest_whole(pair);
        let is_above = lp.value_above(pair, near) < -rounding::WHOLE;
        (near - i64::from(is_above)).max(*lp.bounds(pair).start()) as u64
    };
    let by_pair: Vec<u64> = (0..lp.column_count()).map(rounded_down).collect();
    lp.count_operations(6 * core.size());
    let value: u128 = by_pair.iter().map(|&amount| u128::from(amount)).sum();
    if value > best.value.into() {
        let loads = core.loads(by_pair.iter().map(|&amount| i128::from(amount)));
        if core.edges().all(|edge| loads[edge] <= core.capacities()[edge].into()) {
            *best = Amounts { by_pair, value: value as u64 };
        }
    }
}

#[cfg(test)]
mod tests;
