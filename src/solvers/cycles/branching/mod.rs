//! Proves a multicut optimal in a graph with cycles, by depth-first branch and cut.
//!
//! The LP has a variable for each edge, and gains a row for each path of a pair, and each
//! [star](stars), that is found too short. Floats only steer: a node is closed, or an edge fixed, on a
//! [bound](dual::NodeBound) that is worked out in integers.

mod dual;
mod fixings;
#[cfg(test)]
mod net;
mod program;
mod stars;

use super::board::NetworkCutBoard;
use crate::model::{Deadline, EdgeId, Instance, Multicut, Turn};
use crate::solvers::approximation::minimal::join_in_order;
use crate::solvers::engine::{Prospect, Shipment, Worker};
use crate::solvers::lp::Fate;
use crate::solvers::lp::packing::{Distances, PathEstimate, volume};
use crate::solvers::lp::simplex::Outcome;
use crate::support::greatest_common_divisor;
use dual::NodeBound;
use fixings::Fixings;
use program::Program;
use stars::Stars;

/// A length this near to a whole number counts as whole, and a row this near to its limit as met.
const WHOLE: f64 = 1e-6;

/// The bound is looked at after this many pivots.
const PIVOTS_PER_STEP: usize = 100;

/// An LP that is resumed more often than this at one node, for each edge and pair, is taken to be
/// cycling. The node is then split without its advice.
const MOST_ATTEMPTS_PER_ITEM: usize = 10;

/// What the work at a node costs beside its LP, in steps for each edge and pair.
const NODE_COST: usize = 20;

/// Up to so many edges the LP of paths is quick. It then goes first, as only its bound has evidence.
const QUICK_EDGES: usize = 300;

/// A branch whose first side, in which the edge is cut, is being searched.
struct Decision {
    edge: EdgeId,
    /// The number of fixings before it.
    fixings: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// The root's LP is not solved yet.
    Relaxing,
    Branching,
    /// No cut is lighter than the best one that was passed to [`BranchingTree::work`].
    Finished,
}

/// The worker. It starts from the LP of paths once that has stalled, unless stars abound.
pub(super) struct NetworkBranching<'a> {
    tree: Option<BranchingTree<'a>>,
    /// Its copy of the best cut.
    cut: Multicut,
    lp_optimum: Option<PathEstimate<'a>>,
    stars_abound: bool,
}

impl NetworkBranching<'_> {
    pub fn new(graph: &Instance, cut: &Multicut) -> Self {
        let edges = graph.edges.len();
        let stars_abound = edges > QUICK_EDGES && Stars::new(graph).abound(edges);
        Self { tree: None, cut: cut.clone(), lp_optimum: None, stars_abound }
    }
}

impl<'a> Worker<NetworkCutBoard<'a>> for NetworkBranching<'a> {
    fn name(&self) -> &'static str {
        "network-branch-and-cut"
    }

    fn prospect(&self, board: &NetworkCutBoard) -> Prospect {
        if self.stars_abound || board.guide.has_stalled {
            Prospect::Decisive
        } else {
            Prospect::Remote
        }
    }

    fn take_turn(&mut self, board: &NetworkCutBoard<'a>, turn: &mut Turn) {
        let PathEstimate { graph, distances, flow, .. } = &board.guide.best;
        let flow = if self.stars_abound { &[][..] } else { flow };
        let tree = self.tree.get_or_insert_with(|| BranchingTree::new(graph, distances, flow));
        #[cfg(test)]
        tree.witness.clone_from(&board.witness);
        if self.stars_abound {
            tree.program.allow_stars();
        }
        self.cut.improve(board.cut.clone());
        let was_relaxing = tree.stage == Stage::Relaxing;
        tree.work(&mut self.cut, turn);
        if was_relaxing && tree.stage != Stage::Relaxing && !self.stars_abound {
            let optimum = self.lp_optimum.insert(PathEstimate::new(graph, distances));
            optimum.offer_flow(tree.program.flow());
            turn.spend(optimum.offer_lengths(&tree.program.covering.lengths(), turn.deadline()));
        }
    }

    fn hand_over(&mut self, board: &mut NetworkCutBoard<'a>) {
        board.cut.improve(self.cut.clone());
        board.cut.tighten(self.cut.lower_bound);
        board.lp_optimum = self.lp_optimum.take();
        if self.tree.as_ref().is_some_and(|tree| tree.stage == Stage::Finished) {
            board.cut.tighten(self.cut.weight);
        }
    }
}

struct BranchingTree<'a> {
    graph: &'a Instance,
    program: Program<'a>,
    fixings: Fixings<'a>,
    decisions: Vec<Decision>,
    /// Every cut's weight is a multiple of this.
    granularity: u64,
    stage: Stage,
    /// How often the LP has been resumed at this node.
    attempts: usize,
    #[cfg(test)]
    witness: Option<crate::solvers::engine::Witness>,
}

impl<'a> BranchingTree<'a> {
    /// Every capacity must be positive. The paths of a good fractional flow make the first rows.
    fn new(graph: &'a Instance, distances: &'a Distances, flow: &[Shipment]) -> Self {
        let capacities = graph.edges.iter().map(|edge| edge.capacity);
        Self {
            graph,
            program: Program::new(graph, distances, flow),
            fixings: Fixings::new(graph),
            decisions: Vec::new(),
            granularity: capacities.fold(0, greatest_common_divisor),
            stage: Stage::Relaxing,
            attempts: 0,
            #[cfg(test)]
            witness: None,
        }
    }

    /// Goes on until the turn or a stage ends, and improves `best` where it can.
    fn work(&mut self, best: &mut Multicut, turn: &mut Turn) {
        let stage = self.stage;
        while self.stage == stage && stage != Stage::Finished {
            self.step(best, turn.deadline());
            #[cfg(test)]
            self.assert_keeps_witness(best);
            if !turn.spend(self.program.take_steps() + NODE_COST * self.size()) {
                return;
            }
        }
    }

    fn size(&self) -> usize {
        self.graph.edges.len() + self.graph.pairs.len()
    }

    fn step(&mut self, best: &mut Multicut, deadline: &Deadline) {
        let outcome = self.program.covering.solve(PIVOTS_PER_STEP);
        let bound = NodeBound::new(self.graph, &self.program, &self.fixings);
        if self.stage == Stage::Relaxing {
            best.tighten(bound.rounded_up());
        } else if self.decisions.is_empty() {
            // Every cut that is lighter than the best is at this node.
            best.tighten(bound.rounded_up().min(best.weight));
        }
        if bound.exceeds(self.target(best)) {
            if !self.end_relaxing() {
                self.backtrack();
            }
            return;
        }
        self.attempts += 1;
        let is_stuck = self.attempts > MOST_ATTEMPTS_PER_ITEM * self.size();
        if outcome == Outcome::Unfinished && !is_stuck {
            return;
        }
        // The fixings always leave a solution, so any other outcome is a failure of the floats.
        let (is_solved, lengths) =
            (outcome == Outcome::Optimal && !is_stuck, self.program.covering.lengths());
        if is_solved && self.program.add_short_rows(&lengths, deadline) {
            return;
        }
        best.improve(join_in_order(self.graph, &lengths));
        let is_nearly_closed = volume(self.graph, &lengths) > self.target(best) as f64 + WHOLE;
        if !bound.exceeds(self.target(best))
            && is_nearly_closed
            && self.program.covering.lp.lessen_perturbation()
        {
            return;
        }
        if self.end_relaxing() {
            return;
        }
        if bound.exceeds(self.target(best)) || !self.fix_by(&bound, self.target(best)) {
            return self.backtrack();
        }
        self.branch(&lengths, best);
    }

    /// The most that a better cut can weigh.
    fn target(&self, best: &Multicut) -> u64 {
        best.weight - self.granularity
    }

    /// Says whether the first stage has ended just now. The LP stays as it is until the next step.
    fn end_relaxing(&mut self) -> bool {
        let was_relaxing = self.stage == Stage::Relaxing;
        if was_relaxing {
            self.stage = Stage::Branching;
            self.program.allow_stars();
        }
        was_relaxing
    }

    /// Fixes the edges whose other fate would pass the target. Says whether a solution is left.
    fn fix_by(&mut self, bound: &NodeBound, target: u64) -> bool {
        for edge in self.graph.edge_ids() {
            if self.fixings.fate(edge) == Fate::Open
                && let Some(fate) = bound.forced_fate(edge, target)
            {
                self.fixings.fix(edge, fate);
            }
        }
        self.settle()
    }

    /// Draws the consequences of the fixings, and says whether a solution is left.
    fn settle(&mut self) -> bool {
        let is_possible = self.fixings.propagate();
        if is_possible {
            self.program.covering.apply(&|edge| self.fixings.fate(EdgeId::new(edge)));
        }
        is_possible
    }

    fn branch(&mut self, lengths: &[f64], best: &mut Multicut) {
        // Where all lengths are whole, only huge capacities keep the node open. Fixing a cut edge
        // then takes its capacity out of the floats.
        let merit = |&edge: &EdgeId| {
            let length = lengths[edge.index()];
            self.graph.capacity(edge) as f64 * (length.min(1.0 - length) + WHOLE * length)
        };
        let open = self.graph.edge_ids().filter(|&edge| self.fixings.fate(edge) == Fate::Open);
        let Some(edge) = open.max_by(|a, b| merit(a).total_cmp(&merit(b))) else {
            best.improve(Multicut::new(self.graph, self.fixings.cut_edges()));
            return self.backtrack();
        };
        self.decisions.push(Decision { edge, fixings: self.fixings.len() });
        if !self.enter(edge, Fate::Cut) {
            self.backtrack();
        }
    }

    fn enter(&mut self, edge: EdgeId, fate: Fate) -> bool {
        self.attempts = 0;
        self.fixings.fix(edge, fate);
        self.settle()
    }

    /// Goes to the second side of the latest branch that has a solution there.
    fn backtrack(&mut self) {
        while let Some(Decision { edge, fixings }) = self.decisions.pop() {
            self.fixings.truncate(fixings);
            if self.enter(edge, Fate::Kept) {
                return;
            }
        }
        self.stage = Stage::Finished;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::check;
    use crate::model::Solution;
    use crate::support::Random;

    const VERTICES: usize = 7;

    /// Tries every way to share the vertices out among parts.
    fn lightest(graph: &Instance) -> u64 {
        let mut partitions = vec![vec![0]];
        for _ in 1..VERTICES {
            let extend = |parts: Vec<usize>| {
                (0..=parts.iter().max().unwrap() + 1).map(move |it| [&parts[..], &[it]].concat())
            };
            partitions = partitions.into_iter().flat_map(extend).collect();
        }
        let weigh = |parts: Vec<usize>| {
            let splits = |[u, v]: [crate::model::VertexId; 2]| parts[u.index()] != parts[v.index()];
            let cut = graph.edges.iter().filter(|edge| splits(edge.ends));
            graph.pairs.iter().all(|&ends| splits(ends)).then(|| cut.map(|it| it.capacity).sum())
        };
        partitions.into_iter().filter_map(weigh).min().unwrap()
    }

    #[test]
    fn from_the_worst_start_it_ends_at_the_lightest_cut() {
        let (mut random, mut branched) = (Random::new(0, 0), 0);
        for unit in [1, 1 << 55].repeat(150) {
            let (mut edges, mut pairs) = (Vec::new(), vec![(0, 1)]);
            for (u, v) in (0..VERTICES).flat_map(|u| (0..u).map(move |v| (u, v))) {
                let capacity = unit * (3 + random.below(3) as u64) + random.below(2) as u64;
                match random.below(3) {
                    _ if v == 0 => edges.push((u, v, 3 * capacity)),
                    0 => edges.push((u, v, capacity)),
                    _ => pairs.push((u, v)),
                }
            }
            let graph = Instance::new(VERTICES, edges, pairs).unwrap();
            let distances = Distances::new(&graph);
            let mut search = BranchingTree::new(&graph, &distances, &[]);
            let mut best = Multicut::new(&graph, graph.edge_ids());
            while search.stage != Stage::Finished {
                search.step(&mut best, &Deadline::default());
                branched += search.decisions.len();
            }
            assert_eq!(best.weight, lightest(&graph), "{graph:?}");
            check(&graph, &Solution::new("").with_multicut(best)).unwrap();
        }
        assert!(branched > 0);
    }
}
