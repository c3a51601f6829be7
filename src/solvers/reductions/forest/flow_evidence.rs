//! Carries the evidence for a flow's bound from a kernel to the original.

use super::Kernel;
use crate::model::{EdgeId, FlowEvidence};

impl Kernel {
    /// Turns evidence for the kernel, with a least distance of 1, into evidence for the original.
    ///
    /// Its bound grows by the offset. It grows by more only if the two-edge rule lowered an edge
    /// whose length and multipliers add up to more than 1, since each unit that the rule took from
    /// that edge then counts more than once.
    pub fn lift_flow_evidence(&self, inner: FlowEvidence) -> FlowEvidence {
        let FlowEvidence { lengths: inner_lengths, mut odd_sets } =
            self.part.outer_flow_evidence(inner);
        let mut lengths = vec![0.0; self.edge_count];
        inner_lengths.into_iter().for_each(|(edge, length)| lengths[edge.index()] = length);
        self.cut.iter().for_each(|edge| lengths[edge.index()] = 1.0);

        // An edge of length 1 parts its pairs alone, and would only add to a set's capacity.
        let mut sets_with = vec![Vec::new(); if odd_sets.is_empty() { 0 } else { lengths.len() }];
        for (index, set) in odd_sets.iter_mut().enumerate() {
            set.edges.retain(|edge| lengths[edge.index()] < 1.0);
            set.edges.iter().for_each(|edge| sets_with[edge.index()].push(index));
        }
        // With the own edge, a set regains twice what the rule routed, and so keeps its parity.
        for &[own, partner] in self.pendants.iter().rev() {
            let mut distance = lengths[partner.index()];
            for index in sets_with.get(partner.index()).cloned().unwrap_or_default() {
                odd_sets[index].edges.push(own);
                sets_with[own.index()].push(index);
                distance += odd_sets[index].multiplier;
            }
            lengths[own.index()] = f64::max(lengths[own.index()], 1.0 - distance);
        }
        odd_sets.retain(|set| set.edges.len() >= 2);
        odd_sets.iter_mut().for_each(|set| set.edges.sort_unstable());
        FlowEvidence { odd_sets, ..FlowEvidence::of_lengths((0..).map(EdgeId).zip(lengths)) }
    }
}
