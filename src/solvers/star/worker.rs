//! A core of height 1 as a graph, whose vertex covers are its multicuts.

use super::prover::CoverProver;
use crate::model::Turn;
use crate::solvers::engine::{Prospect, Worker};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::TreeCutBoard;

/// The position of the star's first edge, which is the graph's vertex 0.
const FIRST_LEAF: usize = 2;

/// Up to so many edges and pairs the LP goes first, as it is quick and its bounds have evidence.
const TINY: usize = 100;

pub(crate) struct StarWorker {
    prover: CoverProver,
    /// The edges that every cut has or may as well have. In the graph they are lone vertices.
    is_forced: Vec<bool>,
    forced_weight: u64,
    /// A lighter cover, by vertex, that it has not handed over yet.
    found: Option<Vec<bool>>,
}

impl StarWorker {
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
            found: None,
        })
    }
}

impl Worker<TreeCutBoard<'_>> for StarWorker {
    fn name(&self) -> &'static str {
        "branch-and-reduce"
    }

    fn prospect(&self, board: &TreeCutBoard) -> Prospect {
        match self.prover.is_promising() {
            false => Prospect::Idle,
            true if board.core.size() <= TINY && board.is_root_rising => Prospect::Remote,
            true => Prospect::Decisive,
        }
    }

    fn width(&self) -> usize {
        usize::MAX
    }

    fn take_turn(&mut self, board: &TreeCutBoard, turn: &mut Turn) {
        self.found = self.prover.round(board.cut.weight - self.forced_weight, turn);
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard) {
        if let Some(cover) = self.found.take() {
            let mut edges = self.is_forced.clone();
            edges[FIRST_LEAF..].iter_mut().zip(cover).for_each(|(edge, is_in)| *edge |= is_in);
            board.offer_cut(&edges);
        }
        board.bound = board.bound.max(self.forced_weight + self.prover.lower_bound());
    }
}
