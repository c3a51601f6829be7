//! The bound that a flow's evidence proves.

use super::to_length_units;
use crate::model::{FlowEvidence, OddEdgeSet};
use crate::solvers::reductions::core::Crossings;
use crate::tree::TreeInstance;

/// The volume and the least distance, in units of length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FlowBound {
    volume: u128,
    distance: u128,
}

impl FlowBound {
    /// `None` if the evidence proves nothing. Takes O(n + k) space, and at most that time for each set.
    pub fn new(rooted: &TreeInstance, evidence: &FlowEvidence) -> Option<Self> {
        let (instance, tree) = (rooted.instance, &rooted.tree);
        let (mut lengths, mut volume) = (vec![0; instance.edges.len()], 0u128);
        for &(edge, length) in &evidence.lengths {
            lengths[edge.index()] = u128::from(to_length_units(length));
            volume += u128::from(instance.capacity(edge)) * lengths[edge.index()];
        }
        let depths = tree.depths(|position| lengths[tree.edge[position].index()]);
        let mut distances: Vec<u128> =
            rooted.demands.iter().map(|demand| demand.distance(&depths)).collect();

        if !evidence.odd_sets.is_empty() {
            let mut meetings = Meetings::new(rooted);
            for set in &evidence.odd_sets {
                let multiplier = u128::from(to_length_units(set.multiplier));
                let capacity: u64 = set.edges.iter().map(|&edge| instance.capacity(edge)).sum();
                volume = volume.checked_add(multiplier * u128::from(capacity / 2))?;
                meetings.for_each(set, |pair, edges| {
                    distances[pair] += multiplier * u128::from(edges / 2);
                });
            }
        }
        match distances.into_iter().min() {
            None => Some(Self { volume: 0, distance: 1 }),
            Some(0) => None,
            Some(distance) => Some(Self { volume, distance }),
        }
    }

    /// No integral flow is larger.
    pub fn rounded_down(self) -> Option<u64> {
        (self.volume / self.distance).try_into().ok()
    }

    pub fn value(self) -> f64 {
        self.volume as f64 / self.distance as f64
    }
}

/// Counts how many edges of a set each path has.
struct Meetings<'a> {
    rooted: &'a TreeInstance<'a>,
    crossings: Crossings,
    /// By edge, its position and the number of paths through it.
    positions: Vec<usize>,
    users: Vec<u64>,
    /// By pair, and 0 between sets.
    counts: Vec<u32>,
}

impl<'a> Meetings<'a> {
    fn new(rooted: &'a TreeInstance<'a>) -> Self {
        let mut positions = vec![0; rooted.instance.edges.len()];
        for position in rooted.tree.edge_positions() {
            positions[rooted.tree.edge[position].index()] = position;
        }
        let (crossings, counts) = (Crossings::new(rooted), vec![0; rooted.demands.len()]);
        Self { rooted, crossings, positions, users: rooted.crossings(), counts }
    }

    /// Visits each pair that meets the set: edge by edge, or by a sweep if that is quicker.
    fn for_each(&mut self, set: &OddEdgeSet, mut visit: impl FnMut(usize, u32)) {
        let (tree, demands) = (&self.rooted.tree, &self.rooted.demands);
        let positions = set.edges.iter().map(|edge| self.positions[edge.index()]);
        let meetings: u64 = set.edges.iter().map(|edge| self.users[edge.index()]).sum();
        if meetings > (tree.len() + demands.len()) as u64 {
            let mut in_set = vec![0u32; tree.len()];
            positions.for_each(|position| in_set[position] = 1);
            let depths = tree.depths(|position| in_set[position]);
            for (pair, demand) in demands.iter().enumerate() {
                visit(pair, demand.distance(&depths));
            }
            return;
        }
        let mut met = Vec::new();
        for position in positions {
            self.crossings.for_each(tree.subtree(position), |pair| {
                met.extend((self.counts[pair] == 0).then_some(pair));
                self.counts[pair] += 1;
            });
        }
        for pair in met {
            visit(pair, std::mem::take(&mut self.counts[pair]));
        }
    }
}
