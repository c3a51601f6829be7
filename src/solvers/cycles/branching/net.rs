//! Holds every row, fixing and closed node against a known optimum.

use super::{BranchingTree, Decision, Stage};
use crate::model::{EdgeId, Multicut};
use crate::solvers::lp::Fate;

impl BranchingTree<'_> {
    pub(super) fn assert_keeps_witness(&self, best: &Multicut) {
        let Some(witness) = &self.witness else { return };
        let is_cut = |edge: EdgeId| witness.cut.edges.binary_search(&edge).is_ok();
        for (row, pair, _) in self.program.covering.multipliers() {
            let cut = row.entries.iter().filter(|&&(edge, _)| is_cut(EdgeId(edge)));
            let sum: i64 = cut.map(|&(_, entry)| i64::from(entry)).sum();
            witness.assert_kept(sum <= row.limit, if pair.is_some() { "a path" } else { "a star" });
        }
        if best.weight > witness.cut.weight && self.stage != Stage::Relaxing {
            let trail = self.fixings.trail();
            let agrees =
                |edge: &&EdgeId| is_cut(**edge) == (self.fixings.fate(**edge) == Fate::Cut);
            let agreeing = trail.iter().take_while(agrees).count();
            let is_at_hand = self.stage != Stage::Finished && agreeing == trail.len();
            let holds_it = |it: &Decision| agreeing >= it.fixings && !is_cut(it.edge);
            let is_open = is_at_hand || self.decisions.iter().any(holds_it);
            witness.assert_kept(is_open, "a node on a graph with cycles");
        }
    }
}
