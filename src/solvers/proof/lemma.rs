//! Proves that the edges of one tree weigh at least a bound, by replaying its search.
//!
//! A new variable, the *goal*, is true exactly if they do. Each dual of the search becomes one
//! constraint: its rows times their multipliers, plus "the goal is true or the edges weigh less".
//! While the goal is false, unit propagation on that constraint decides just the edges that the
//! search decided by their reduced costs, and finds a conflict where the search closed a node. So
//! each node gives the clause "the goal, or not these decisions", and the root's is the goal alone.

use std::collections::HashMap;
use std::sync::Arc;

use super::clique::Clique;
use super::text::{Name, Text, put};
use crate::solvers::lp::first_order::{Inequality, Multipliers, in_units};
use crate::solvers::tree_cut::Visit;
use crate::tree::TreeInstance;

/// A search's nodes, and what they show.
pub(crate) struct Derivation {
    pub visits: Vec<Visit>,
    /// A multiple of the granularity.
    pub bound: u64,
    /// Divides every capacity.
    pub granularity: u64,
}

pub(super) struct Lemma<'a> {
    /// Sets its goal apart from those of other lemmas.
    pub id: usize,
    pub rooted: &'a TreeInstance<'a>,
    /// By position.
    pub variable: &'a dyn Fn(usize) -> Name,
    /// The number or label of a demand's constraint.
    pub row: &'a dyn Fn(u32) -> String,
}

/// A node whose subtree is being written, with the constraints that only it needs.
struct Pending<'v> {
    decisions: &'v [(u32, bool)],
    labels: Vec<String>,
}

impl Lemma<'_> {
    /// Returns the label of the result, or `None` for a bound of 0, which needs no proof.
    pub fn write(&self, mut derivation: Derivation, text: &mut Text) -> Option<String> {
        let Derivation { bound, granularity, ref mut visits } = derivation;
        if bound == 0 {
            return None;
        }
        self.define_goal(bound / granularity, granularity, text);
        // Sorted by their decisions, the nodes are in preorder.
        visits.sort_by(|a, b| a.decisions.cmp(&b.decisions));
        let (mut way, mut sets, mut duals) = (Vec::<Pending>::new(), HashMap::new(), 0);
        let rows = Vec::from_iter((0..self.rooted.demands.len() as u32).map(self.row));
        for visit in visits.iter() {
            while way.last().is_some_and(|last| !visit.decisions.starts_with(last.decisions)) {
                self.close_last(&mut way, text);
            }
            let mut labels = Vec::new();
            for multipliers in &visit.duals {
                for (set, _) in &multipliers.sets {
                    let fresh = sets.len();
                    if *sets.entry(Arc::as_ptr(set)).or_insert(fresh) == fresh {
                        self.derive(set, fresh, &rows, text);
                    }
                }
                duals += 1;
                labels.push(format!("d{duals}"));
                write_dual(duals, multipliers, granularity, &rows, &sets, text);
            }
            way.push(Pending { decisions: &visit.decisions, labels });
        }
        while !way.is_empty() {
            self.close_last(&mut way, text);
        }
        let result = format!("lemma{}", self.id);
        put!(text, "@{result} pol @reached @n0 {} * + {granularity} * ;\n", bound / granularity);
        Some(result)
    }

    /// Weights count in multiples of the granularity.
    fn define_goal(&self, bound: u64, granularity: u64, text: &mut Text) {
        let (tree, id) = (&self.rooted.tree, self.id);
        let weights = || {
            let weighted = tree.edge_positions().filter(|&edge| tree.capacity[edge] > 0);
            weighted.map(|edge| (tree.capacity[edge] / granularity, (self.variable)(edge)))
        };
        let left_over = weights().map(|(weight, _)| weight).sum::<u64>() - bound + 1;
        put!(text, "@missed red {left_over} goal{id}");
        for (weight, variable) in weights() {
            put!(text, " {weight} ~{variable}");
        }
        put!(text, " >= {left_over} : goal{id} -> 1 ;\n@reached red {bound} ~goal{id}");
        for (weight, variable) in weights() {
            put!(text, " {weight} {variable}");
        }
        put!(text, " >= {bound} : goal{id} -> 0 ;\n");
    }

    fn derive(&self, set: &Inequality, number: usize, rows: &[String], text: &mut Text) {
        if set.is_clique() {
            let stem = format!("joined{}_{number}_", self.id);
            let clique = Clique { tree: &self.rooted.tree, variable: self.variable, stem };
            return clique.derive(set, &format!("s{number}"), text);
        }
        put!(text, "@s{number} pol");
        for (index, &pair) in set.pairs().iter().enumerate() {
            put!(text, " {}{}", rows[pair as usize], if index > 0 { " +" } else { "" });
        }
        put!(text, " 2 d ;\n");
    }

    /// States the last node's clause, and deletes what only that needed.
    fn close_last(&self, way: &mut Vec<Pending>, text: &mut Text) {
        let Some(Pending { decisions, labels }) = way.pop() else { return };
        // Of the clauses that are still there, no two have the same depth and last decision.
        let side = decisions.last().map_or("", |&(_, is_cut)| if is_cut { "cut" } else { "kept" });
        let label = format!("n{}{side}", way.len());
        put!(text, "@{label} rup 1 goal{}", self.id);
        for &(edge, is_cut) in decisions {
            put!(text, " 1 {}{}", if is_cut { "~" } else { "" }, (self.variable)(edge as usize));
        }
        put!(text, " >= 1 ;\n");
        if !labels.is_empty() {
            put!(text, "del id @{} ;\n", labels.join(" @"));
        }
        if let Some(parent) = way.last_mut() {
            parent.labels.push(label);
        }
    }
}

/// Adds up the rows times their multipliers. `sets` has the numbers in the inequalities' labels.
fn write_dual(
    number: usize,
    multipliers: &Multipliers,
    granularity: u64,
    rows: &[String],
    sets: &HashMap<*const Inequality, usize>,
    text: &mut Text,
) {
    put!(text, "@d{number} pol @missed {} *", in_units(granularity));
    for (pair, units) in multipliers.pairs.iter().filter(|(_, units)| *units > 0) {
        put!(text, " {} {units} * +", rows[*pair as usize]);
    }
    for (set, units) in multipliers.sets.iter().filter(|(_, units)| *units > 0) {
        put!(text, " @s{} {units} * +", sets[&Arc::as_ptr(set)]);
    }
    put!(text, " ;\n");
}
