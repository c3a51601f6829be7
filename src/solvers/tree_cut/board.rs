//! What the workers on a tree's multicut share, in the core's own numbering.

use std::sync::Arc;

use super::cut::Cut;
use crate::model::{Bounded, OddSet};
use crate::solvers::engine::{Board, Objective};
use crate::solvers::lp::first_order::{Dual, Multipliers, Point, from_units, in_units};
use crate::solvers::reductions::core::Core;

pub(crate) struct TreeCutBoard<'a> {
    pub core: &'a Core<'a>,
    pub cut: Cut,
    /// No cut is lighter, whether or not there is evidence for that.
    pub bound: u64,
    /// The best bound that needs no branching.
    pub dual: Dual,
    /// The best multipliers with odd sets that overload no edge.
    fitted: Multipliers,
    /// Where the paper's LP stands, and its gap, if that is being solved.
    pub lp_point: Option<Arc<Point>>,
    pub lp_gap: Option<f64>,
    /// Where the LP with odd sets stands, once it has begun, and whether its bound still rises fast.
    pub root: Option<Point>,
    pub is_root_rising: bool,
    /// If a proof is wanted: the nodes that the branching has closed, and those that are open.
    pub visits: Option<[Vec<Visit>; 2]>,
}

/// An edge, by position, and whether it is cut.
pub(crate) type Decision = (u32, bool);

/// What a proof needs to know of a node.
#[derive(Clone, Default)]
pub(crate) struct Visit {
    /// The branches taken from the root.
    pub decisions: Vec<Decision>,
    /// Those that decided an edge or raised the bound.
    pub duals: Vec<Multipliers>,
}

impl<'a> TreeCutBoard<'a> {
    pub fn new(core: &'a Core<'a>, cut: Cut, wants_proof: bool) -> Self {
        Self {
            core,
            cut,
            bound: 0,
            dual: Dual::of_all_cuts(&core.rooted, Multipliers::default()),
            fitted: Multipliers::default(),
            lp_point: None,
            lp_gap: None,
            root: None,
            is_root_rising: true,
            visits: wants_proof.then(Default::default),
        }
    }

    /// A worker whose reasoning a proof cannot follow must then stay out.
    pub fn wants_proof(&self) -> bool {
        self.visits.is_some()
    }

    /// Whether the LP should go first. On a tiny core it is quick, and only its bounds have evidence.
    pub fn is_evidence_near(&self) -> bool {
        const TINY: usize = 100;
        self.core.size() <= TINY && self.is_root_rising
    }

    /// Whether cliques give most of the LP's bound.
    pub fn rests_on_cliques(&self) -> bool {
        let cliques = self.dual.multipliers.sets.iter().filter(|(set, _)| set.is_clique());
        let total: i128 = cliques.map(|(set, units)| i128::from(set.right_side()) * units).sum();
        2 * total > self.dual.multipliers.total()
    }

    /// The mean capacity in the best cut.
    pub fn mean_cut_edge(&self) -> f64 {
        self.cut.weight as f64 / self.cut.edges.iter().filter(|&&is_cut| is_cut).count() as f64
    }

    /// The gap that the LP leaves, in such edges.
    pub fn gap_in_edges(&self) -> f64 {
        (self.cut.weight as f64 - from_units(self.dual.bound)) / self.mean_cut_edge()
    }

    /// Takes the edges of another multicut wherever they are lighter.
    pub fn offer_cut(&mut self, edges: &[bool]) {
        self.cut.recombine(self.core, edges);
    }

    /// Takes the bound that an integral flow proves, given each pair's amount.
    pub fn offer_flow(&mut self, amounts: &[u64], value: u64) {
        if in_units(value) > self.dual.bound {
            let sent = (0..).zip(amounts).filter(|(_, amount)| **amount > 0);
            let pairs = sent.map(|(pair, &amount)| (pair, in_units(amount))).collect();
            let multipliers = Multipliers { pairs, sets: Vec::new() };
            self.offer_dual(Dual::of_all_cuts(&self.core.rooted, multipliers));
        }
    }

    /// The same for a fractional flow.
    pub fn offer_fractional_flow(&mut self, amounts: &[f64], value: f64) {
        if value > from_units(self.dual.bound) {
            self.offer_dual(Dual::of_all_cuts(&self.core.rooted, Multipliers::of_amounts(amounts)));
        }
    }

    pub fn offer_dual(&mut self, dual: Dual) {
        if dual.bound <= self.dual.bound {
            return;
        }
        if !dual.multipliers.sets.is_empty() {
            let fitted = dual.multipliers.clone().fitted(self.core);
            if fitted.total() > self.fitted.total() {
                self.fitted = fitted;
            }
        }
        self.bound = self.bound.max(dual.weight(self.core.granularity));
        self.dual = dual;
    }

    /// What [`odd_sets`](Self::odd_sets) prove, before rounding.
    pub fn certified(&self) -> f64 {
        from_units(self.fitted.total())
    }

    /// The evidence for its bound, unless a fractional flow of this value proves as much.
    pub fn odd_sets(&self, flow_value: f64) -> Option<Vec<OddSet>> {
        // Fitting costs a little, which matters if it is the last unit of the gap.
        let closes = |bound: i128| bound > in_units(self.cut.weight) - in_units(1);
        let has_clique = self.dual.multipliers.sets.iter().any(|(set, _)| set.is_clique());
        let needs_unfitted = closes(self.dual.bound) && !closes(self.fitted.total()) && !has_clique;
        let rooted = &self.core.rooted;
        if needs_unfitted {
            return Some(self.dual.multipliers.to_odd_sets(rooted));
        }
        let is_stronger = self.certified() > flow_value;
        is_stronger.then(|| self.fitted.clone().filled_up(self.core).to_odd_sets(rooted))
    }

    /// All that a proof of its bound replays.
    pub fn into_visits(self) -> Vec<Visit> {
        let root = Visit { decisions: Vec::new(), duals: vec![self.dual.multipliers] };
        std::iter::once(root).chain(self.visits.into_iter().flatten().flatten()).collect()
    }
}

impl Board for TreeCutBoard<'_> {
    const OBJECTIVE: Objective = Objective::Cut;

    fn bounded(&self) -> Bounded {
        Bounded { value: self.cut.weight, bound: self.bound }
    }
}
