//! A core of height 1 as a graph, whose vertex covers are its multicuts.

use super::graph::EdgeList;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::TreeCutBoard;

/// The position of the star's first edge, which is the graph's vertex 0.
const FIRST_LEAF: usize = 2;

pub(super) struct CoverProblem {
    pub list: EdgeList,
    /// The edges that every cut has or may as well have. In the graph they are lone vertices.
    is_forced: Vec<bool>,
    pub forced_weight: u64,
}

impl CoverProblem {
    /// `None` unless all edges meet at the root.
    pub fn new(core: &Core) -> Option<Self> {
        let tree = core.tree();
        if !core.edges().all(|edge| tree.is_root(tree.parent[edge] as usize)) {
            return None;
        }
        // The reductions stop when they slow down, and so may have left some of these.
        let mut is_forced = Vec::from_iter(
            (0..tree.len()).map(|edge| edge >= FIRST_LEAF && tree.capacity[edge] == 0),
        );
        for demand in core.demands().iter().filter(|demand| demand.ends.contains(&demand.top)) {
            is_forced[demand.ends[0].max(demand.ends[1]) as usize] = true;
        }
        let open = core
            .demands()
            .iter()
            .map(|demand| demand.ends)
            .filter(|ends| !ends.iter().any(|&end| is_forced[end as usize]));
        let mut edges = Vec::from_iter(
            open.map(|[a, b]| [a.min(b), a.max(b)].map(|end| end - FIRST_LEAF as u32)),
        );
        edges.sort_unstable();
        edges.dedup();
        let weights = Vec::from_iter(core.edges().map(|edge| tree.capacity[edge].max(1)));
        let forced_weight = core.weight(&is_forced);
        Some(Self { list: EdgeList { weights, edges }, is_forced, forced_weight })
    }

    /// Takes a cover by vertex.
    pub fn offer(&self, cover: Vec<bool>, board: &mut TreeCutBoard) {
        let mut edges = self.is_forced.clone();
        edges[FIRST_LEAF..].iter_mut().zip(cover).for_each(|(edge, is_in)| *edge |= is_in);
        board.offer_cut(&edges);
    }
}
