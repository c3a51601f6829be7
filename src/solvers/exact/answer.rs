//! Answers to parts of an instance, and how they are put together.

use super::standing::Standing;
use crate::model::{EdgeId, Flow, FlowEvidence, Fractional, Multicut, OddSet, Route};
use crate::solvers::proof::Chapter;
use crate::solvers::reductions::Part;

/// A cut, a flow, and the evidence for their bounds.
#[derive(Default)]
pub(super) struct Answer {
    pub cut: Vec<EdgeId>,
    pub routes: Vec<Route>,
    pub fractional: Fractional,
    /// `None` if the fractional flow proves as much.
    pub odd_sets: Option<Vec<OddSet>>,
    /// `None` if the fractional cut proves as much.
    pub flow_evidence: Option<FlowEvidence>,
    /// It has only exact bounds, which may be better than the evidence shows.
    pub standing: Standing,
    /// What the evidence proves of cuts and of flows, before rounding.
    pub evidence: [f64; 2],
    /// If a proof is wanted: one for each component, which add up to the cut's bound.
    pub chapters: Vec<Chapter>,
}

impl Answer {
    pub fn of(cut: Multicut, flow: Flow) -> Self {
        Self {
            standing: Standing::of_parts(&cut, &flow),
            fractional: Fractional::of(&cut, &flow),
            evidence: [flow.value as f64, cut.weight as f64],
            cut: cut.edges,
            routes: flow.routes,
            ..Self::default()
        }
    }

    /// Adds the answer to a part of this instance.
    pub fn include(&mut self, part: &Part, inner: Self) {
        let Fractional { routes, lengths, .. } = inner.fractional;
        if self.odd_sets.is_some() || inner.odd_sets.is_some() {
            let sets = self.odd_sets.get_or_insert_with(|| lone_pairs(&self.fractional.routes));
            sets.extend(part.outer_sets(inner.odd_sets.unwrap_or_else(|| lone_pairs(&routes))));
        }
        if self.flow_evidence.is_some() || inner.flow_evidence.is_some() {
            let plain =
                |lengths: &[(EdgeId, f64)]| FlowEvidence::of_lengths(lengths.iter().copied());
            let evidence =
                self.flow_evidence.get_or_insert_with(|| plain(&self.fractional.lengths));
            evidence.join(
                part.outer_flow_evidence(inner.flow_evidence.unwrap_or_else(|| plain(&lengths))),
            );
        }
        let outer = |edge: EdgeId| part.edge_of[edge.index()];
        self.cut.extend(inner.cut.into_iter().map(outer));
        self.routes.extend(part.outer_routes(inner.routes));
        self.fractional.routes.extend(part.outer_routes(routes));
        self.fractional
            .lengths
            .extend(lengths.into_iter().map(|(edge, length)| (outer(edge), length)));
        self.standing = self.standing.plus(inner.standing);
        self.evidence = [0, 1].map(|side| self.evidence[side] + inner.evidence[side]);
        self.chapters.extend(inner.chapters);
    }
}

/// A fractional flow is a multiplier for each pair alone.
pub(super) fn lone_pairs(routes: &[Route<f64>]) -> Vec<OddSet> {
    routes
        .iter()
        .map(|route| OddSet { pairs: vec![route.pair], multiplier: route.amount })
        .collect()
}
