//! Finds the maximum integral flow of a core and proves it, by branch and cut.
//!
//! The LP is solved by the dual simplex method and tightened by odd sets of edges and by Gomory's
//! rows, which usually leaves no gap. Then two searches run side by side. Dives look for any flow above the best, and give up
//! early. The proof looks for a flow that meets the upper bound, and lowers that by 1 if there is none.

mod choice;
mod cuts;
mod dives;
#[cfg(test)]
mod net;
mod odd_sets;
mod root;
mod search;

use crate::model::{FlowEvidence, Turn};
use crate::solvers::engine::{Prospect, Worker};
use crate::solvers::lp::bracket::FlowBound;
use crate::solvers::lp::simplex::{DualBound, PseudoCosts, Simplex, WHOLE};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_flow::board::{Amounts, TreeFlowBoard};
use crate::support::Random;
use dives::Dives;
use root::RootLp;
use search::{Descent, Style};

/// The largest core that is taken on: its edges and pairs, and the edges of all its paths together.
/// There the three copies of the LP take about 200 MB.
const MOST_ITEMS: usize = 100_000;
const MOST_PATH_EDGES: usize = 2_000_000;

/// The pivots between two looks at the turn.
const PIVOTS_AT_ONCE: usize = 30;

/// The worker. It sets the LP up in its first turn, unless the core is too large.
pub(super) struct FlowBranching {
    root: Option<RootLp>,
    is_too_large: bool,
    dives: Dives,
    proof: Option<Descent>,
    /// The best flow, and a bound that is proven in exact arithmetic.
    flow: Amounts,
    bound: u64,
}

impl FlowBranching {
    pub fn new(random: Random) -> Self {
        let (dives, flow) = (Dives::new(random), Amounts::default());
        Self { root: None, is_too_large: false, dives, proof: None, flow, bound: u64::MAX }
    }

    /// Improves the flow and the bound, until they meet or the turn is over.
    fn work(&mut self, core: &Core, turn: &mut Turn) {
        let Self { root, dives, proof, flow, bound, .. } = self;
        let root = root.get_or_insert_with(|| RootLp::new(core));
        while !root.is_finished() {
            let steps = root.advance(core, flow);
            if let Some(proven) = &root.proven {
                *bound = proven.rounded_down().min((*bound).into()) as u64;
            }
            if !turn.spend(steps) || flow.value >= *bound && !RootLp::is_polished(core) {
                return;
            }
        }
        let (root, mut dived, known_bound) = (&*root, flow.clone(), *bound);
        let dive = |turn: &mut Turn| {
            while dived.value < known_bound.min(dives.upper_bound)
                && turn.spend(dives.advance(core, root, &mut dived))
            {}
        };
        let prove = |turn: &mut Turn| {
            while flow.value < *bound && turn.spend(0) {
                let descent = proof.get_or_insert_with(|| {
                    let style = Style::Proof(PseudoCosts::new(core.size()));
                    Descent::new(root.lp_for_search(core), *bound, style)
                });
                turn.spend(descent.advance(core, flow));
                if let Some(proven) = descent.upper_bound(flow) {
                    (*bound, *proof) = (proven.min(*bound), None);
                }
            }
        };
        turn.join(dive, prove);
        *bound = dives.upper_bound.min(*bound);
        if dived.value > flow.value {
            *flow = dived;
        }
    }

    /// The best bound that needs no branching, in the edges of the core's instance, and its value.
    fn evidence(&self, core: &Core) -> Option<(FlowEvidence, f64)> {
        let evidence = self.root.as_ref()?.evidence.as_ref()?;
        Some((evidence.clone(), FlowBound::new(&core.rooted, evidence)?.value()))
    }
}

impl Worker<TreeFlowBoard<'_>> for FlowBranching {
    fn name(&self) -> &'static str {
        "flow-branch-and-cut"
    }

    fn prospect(&self, _: &TreeFlowBoard) -> Prospect {
        if self.is_too_large { Prospect::Idle } else { Prospect::Decisive }
    }

    fn width(&self) -> usize {
        if self.root.as_ref().is_some_and(RootLp::is_finished) { 2 } else { 1 }
    }

    fn take_turn(&mut self, board: &TreeFlowBoard, turn: &mut Turn) {
        let (core, path_edges) = (board.core, || board.core.distances(|_| 1.0).sum::<f64>());
        self.is_too_large = self.root.is_none()
            && (core.size() > MOST_ITEMS || path_edges() as usize > MOST_PATH_EDGES);
        if !self.is_too_large {
            (self.flow, self.bound) = (board.flow.clone(), board.bound);
            self.work(core, turn);
        }
    }

    fn hand_over(&mut self, board: &mut TreeFlowBoard) {
        board.offer_flow(&self.flow);
        if self.bound < board.bound {
            (board.bound, board.evidence) = (self.bound, self.evidence(board.core));
        }
    }

    fn excuse(&self) -> Option<String> {
        self.is_too_large.then(|| format!(
            "a part of the tree is too large for branch and cut, which takes up to {MOST_ITEMS} \
             edges and pairs, with {MOST_PATH_EDGES} edges in all their paths"
        ))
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
        let is_above = lp.value_above(pair, near) < -WHOLE;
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
