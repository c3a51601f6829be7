//! A core of height 1 as a graph, whose vertex covers are its multicuts.

use crate::model::Turn;
use crate::solvers::reductions::core::Core;
use crate::solvers::star::CoverProver;
use crate::solvers::tree_cut::local_search::Cut;

/// The position of the star's first edge, which is the graph's vertex 0.
const FIRST_LEAF: usize = 2;

pub(super) struct Star {
    prover: CoverProver,
    /// The edges that every cut has or may as well have. In the graph they are lone vertices.
    is_forced: Vec<bool>,
    forced_weight: u64,
}

impl Star {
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
        Some(Self {
            prover: CoverProver::new(&weights, &edges),
            forced_weight: core.weight(&is_forced),
            is_forced,
        })
    }

    /// Improves the cut if it can, and returns a bound on all cuts.
    pub fn round(&mut self, core: &Core, best: &mut Cut, lanes: usize, turn: &Turn) -> u64 {
        if let Some(cover) = self.prover.round(best.weight - self.forced_weight, lanes, turn) {
            for (edge, is_in_cover) in core.edges().zip(cover) {
                best.edges[edge] = is_in_cover || self.is_forced[edge];
            }
            best.weight = core.weight(&best.edges);
        }
        self.forced_weight + self.prover.lower_bound()
    }

    pub fn is_promising(&self) -> bool {
        self.prover.is_promising()
    }
}
