//! A component that is a tree: its three searches, and the links between them.

use std::sync::{Arc, OnceLock};

use super::brief::Brief;
use crate::model::{Flow, Multicut};
use crate::solvers::approximation::minimal::minimal;
use crate::solvers::engine::{
    Board, Component, Findings, Goal, Objective, Open, Schedulable, Search, Shipment, Standing,
    Standings, UNIT,
};
use crate::solvers::lp::first_order::{Estimate, Relaxation, TreeLpBoard};
use crate::solvers::proof::{self, Derivation};
use crate::solvers::reductions::Part;
use crate::solvers::reductions::core::Core;
use crate::solvers::star;
use crate::solvers::tree_cut::{self, Cut, TreeCutBoard};
use crate::solvers::tree_flow::{self, Amounts, TreeFlowBoard};
use crate::tree::TreeInstance;

/// Where a component keeps its core, which its workers borrow.
pub(super) type CoreSlot<'a> = OnceLock<Box<Core<'a>>>;

pub(super) struct TreeComponent<'a> {
    part: &'a Part,
    slot: &'a CoreSlot<'a>,
    brief: &'a Brief,
    start: (Multicut, Flow),
    /// Most components never need them, since their start is optimal.
    searches: Option<Box<TreeSearches<'a>>>,
}

struct TreeSearches<'a> {
    cut: Search<'a, TreeCutBoard<'a>>,
    flow: Search<'a, TreeFlowBoard<'a>>,
    lp: Search<'a, TreeLpBoard>,
}

impl<'a> TreeComponent<'a> {
    pub fn new(part: &'a Part, slot: &'a CoreSlot<'a>, brief: &'a Brief) -> Self {
        let rooted = TreeInstance::new(&part.instance).expect("a component is a tree");
        let start = minimal(&rooted).into_parts();
        let mut component = Self { part, slot, brief, start, searches: None };
        if brief.initial.is_some() {
            component.set_up();
        }
        component
    }

    fn set_up(&mut self) -> &mut TreeSearches<'a> {
        let Self { part, slot, brief, start: (cut, flow), searches } = self;
        searches.get_or_insert_with(|| {
            let core = slot.get_or_init(|| Box::new(Core::new(&part.instance)));
            #[cfg(test)]
            brief.trial.witness(&part.instance).map(|witness| core.witness.get_or_init(|| witness));
            let mut cut = Cut::completing(core, |edge| cut.edges.binary_search(&edge).is_ok());
            if let Some(is_given) = &brief.initial {
                let given = Cut::completing(core, |it| is_given[part.edge_of[it.index()].index()]);
                cut.recombine(core, &given.edges);
            }
            Box::new(TreeSearches::new(core, cut, Amounts::of(core, flow), brief))
        })
    }
}

impl<'a> TreeSearches<'a> {
    fn new(core: &'a Core<'a>, cut: Cut, flow: Amounts, brief: &Brief) -> Self {
        let (wants_proof, mut random) = (brief.transcript.is_some(), brief.random());
        // The cut and the flow are also the first solutions of the LP.
        let lp = TreeLpBoard::new(Estimate {
            amounts: flow.by_pair.iter().map(|&amount| amount as f64).collect(),
            lengths: cut.edges.iter().map(|&is_cut| f64::from(is_cut)).collect(),
            lower: flow.value as f64,
            upper: cut.weight as f64,
        });
        let estimate = Arc::clone(&lp.estimate);
        let flow = TreeFlowBoard { core, flow, bound: cut.weight, evidence: None, estimate };
        let mut cut = TreeCutBoard::new(core, cut, wants_proof);
        cut.offer_flow(&flow.flow.by_pair, flow.flow.value);

        let for_stars = star::workers(&cut, brief.copies, &mut random);
        let cut_workers = tree_cut::workers(&cut, for_stars, brief.copies, &mut random);
        let flow_workers = tree_flow::workers(brief.copies, brief.longest_task, &mut random);
        Self {
            cut: brief.search(cut, cut_workers),
            flow: brief.search(flow, flow_workers),
            lp: brief.search(lp, vec![Box::new(Relaxation::new(core))]),
        }
    }

    /// What the better of the integral and the fractional flow carries, and likewise for the cuts.
    fn lp_sides(&self) -> [f64; 2] {
        let Estimate { lower, upper, .. } = *self.lp.board.estimate;
        [lower.max(self.flow.board.flow.value as f64), upper.min(self.cut.board.cut.weight as f64)]
    }

    fn findings(&self) -> Findings {
        let (cut, flow, estimate) = (&self.cut.board, &self.flow.board, &self.lp.board.estimate);
        let (core, [lower, upper]) = (cut.core, self.lp_sides());
        let edges = core.edges().filter(|&edge| cut.cut.edges[edge]).map(|it| core.tree().edge[it]);
        let shipments = |units: &dyn Fn(usize) -> u128| {
            let all = core.demands().iter().enumerate().filter(|&(index, _)| units(index) > 0);
            Vec::from_iter(all.map(|(index, it)| Shipment {
                amount: units(index),
                ..Shipment::whole(it.pair, 0)
            }))
        };
        let whole = shipments(&|pair| u128::from(flow.flow.by_pair[pair]) * UNIT);
        let mut findings = Findings::of(edges.collect(), whole);
        if lower > flow.flow.value as f64 {
            findings.fractional_flow =
                shipments(&|pair| (estimate.amounts[pair] * UNIT as f64) as u128);
        }
        if upper < cut.cut.weight as f64 {
            findings.lengths = estimate.positive_lengths(core);
        }
        let stronger = flow.evidence.as_ref().filter(|&&(_, bound)| bound < upper);
        findings.flow_evidence = stronger.map(|(evidence, _)| evidence.clone());
        findings.odd_sets = cut.odd_sets(lower);
        findings
    }
}

impl Component for TreeComponent<'_> {
    fn size(&self) -> usize {
        self.part.size()
    }

    fn standings(&self) -> Standings {
        let Some(searches) = &self.searches else {
            return Standings::of(self.start.0.weight, self.start.1.value);
        };
        let (cut, flow, [mut lower, mut upper]) =
            (&searches.cut.board, &searches.flow.board, searches.lp_sides());
        if self.brief.is_forest {
            lower = lower.max(cut.certified());
            upper = flow.evidence.as_ref().map_or(upper, |&(_, bound)| upper.min(bound));
        }
        Standings {
            cut: Standing::new(cut.bounded(), lower),
            flow: Standing::new(flow.bounded(), upper),
        }
    }

    fn searches(&mut self) -> Vec<&mut dyn Schedulable> {
        let TreeSearches { cut, flow, lp } = self.set_up();
        vec![lp, cut, flow]
    }

    /// The paper's LP guides the flow, is part of `anytime`'s answer, and is the only evidence that
    /// counts beside cycles.
    fn is_helped_by(&self, objective: Objective, open: Open) -> bool {
        let is_needed = open.flow || self.brief.goal == Goal::GoodAnswers || !self.brief.is_forest;
        objective == Objective::Fractional && is_needed
    }

    fn link(&mut self, open: Open) {
        let has_lp = self.is_helped_by(Objective::Fractional, open);
        let TreeSearches { cut, flow, lp } = self.set_up();
        let (cut, flow, lp) = (&mut cut.board, &mut flow.board, &lp.board);
        if !Arc::ptr_eq(&lp.estimate, &flow.estimate) {
            cut.offer_fractional_flow(&lp.estimate.amounts, lp.estimate.lower);
            flow.offer_estimate(&lp.estimate);
        }
        (cut.lp_point, cut.lp_gap) = (lp.point.clone(), has_lp.then(|| lp.estimate.gap()));
        cut.offer_flow(&flow.flow.by_pair, flow.flow.value);
        flow.bound = flow.bound.min(cut.cut.weight);
    }

    fn into_findings(mut self: Box<Self>) -> Findings {
        let (part, brief) = (self.part, self.brief);
        if brief.transcript.is_some() {
            self.set_up();
        }
        let (cut, flow) = self.start;
        let mut findings = match &self.searches {
            Some(searches) => searches.findings(),
            None => Findings::of(
                cut.edges,
                flow.routes.iter().map(|it| Shipment::whole(it.pair, it.amount)).collect(),
            ),
        };
        if let Some((transcript, searches)) = brief.transcript.as_ref().zip(self.searches) {
            let (core, bound) = (searches.cut.board.core, searches.cut.board.bound);
            let visits = searches.cut.board.into_visits();
            let derivation = Derivation { visits, bound, granularity: core.granularity };
            findings.chapters.push(proof::chapter(transcript, part, &core.rooted, derivation));
        }
        if !brief.is_forest {
            let rooted = TreeInstance::new(&part.instance).expect("a component is a tree");
            let with_edges =
                |flow| Shipment::fit(&part.instance, Shipment::with_edges(&rooted, flow));
            findings = findings.map(|lengths| lengths, with_edges);
        }
        part.outer_findings(findings)
    }
}
