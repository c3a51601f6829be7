//! What the reductions did, in the terms that a proof needs.
//!
//! A proof cannot assume that a contracted edge is not cut. Instead, each edge that stands in for
//! others gets a new *variable*, which is true if it or any of those is cut. The new variables form
//! a multicut of the smaller tree, and weigh no more than the old.

use std::cmp::Reverse;

use super::dominated_edges::Dominance;
use crate::model::EdgeId;

/// Those below the number of edges say whether that edge is cut, and the others are definitions.
pub(crate) type Variable = u32;

/// A variable that is true if any of its inputs is.
pub(crate) struct Definition {
    pub inputs: Vec<Variable>,
    /// The capacity of its edge at the time.
    pub weight: u64,
}

#[derive(Default)]
pub(crate) struct Transcript {
    /// By edge of the original: the variable that stands for it now.
    pub variables: Vec<Variable>,
    /// By edge of the kernel, once that is made: the edge of the original.
    pub kernel_edges: Vec<EdgeId>,
    pub definitions: Vec<Definition>,
    /// The paths that were routed, each with its amount.
    pub routed: Vec<(Vec<Variable>, u64)>,
}

impl Transcript {
    pub fn new(edges: usize) -> Self {
        Self { variables: (0..edges as u32).collect(), ..Self::default() }
    }

    pub(super) fn route(&mut self, edges: &[EdgeId], amount: u64) {
        if amount > 0 {
            self.routed
                .push((edges.iter().map(|edge| self.variables[edge.index()]).collect(), amount));
        }
    }

    /// The slices are by position, and `original` leads from a position to its edge.
    pub(super) fn contract(
        &mut self,
        dominances: &[Dominance],
        stand_ins: &[Vec<u32>],
        capacities: &[u64],
        original: impl Fn(usize) -> EdgeId,
    ) {
        // In this order, each edge comes before all that stand in for it.
        let mut order = Vec::from_iter(0..dominances.len());
        order
            .sort_by_key(|&edge| (dominances[edge] == Dominance::Stays, Reverse(capacities[edge])));
        let mut inputs = vec![Vec::new(); dominances.len()];
        for edge in order {
            if inputs[edge].is_empty() && stand_ins[edge].is_empty() {
                continue;
            }
            let fresh = (self.variables.len() + self.definitions.len()) as Variable;
            let variable = &mut self.variables[original(edge).index()];
            if !inputs[edge].is_empty() {
                let mut inputs = std::mem::take(&mut inputs[edge]);
                inputs.push(std::mem::replace(variable, fresh));
                self.definitions.push(Definition { inputs, weight: capacities[edge] });
            }
            for &stand_in in &stand_ins[edge] {
                inputs[stand_in as usize].push(*variable);
            }
        }
    }
}
