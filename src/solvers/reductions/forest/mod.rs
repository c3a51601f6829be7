//! Shrinks a tree instance without changing its three optima, and maps solutions back.
//!
//! The rules are those of Guo and Niedermeier (2005) for unweighted multicut, in forms that hold
//! for any capacities and for flows too. Each has one reason for cuts and one for flows:
//!
//! | Rule | For a cut | For a flow |
//! |---|---|---|
//! | A path with an edge of capacity 0 goes | cut that edge | it carries nothing |
//! | A path that contains another goes | cutting the other cuts it | send its flow on the other |
//! | A one-edge path goes | the edge must be cut | it may as well fill the edge |
//! | An edge is contracted if others, no heavier in all, meet its paths | cut those | it is never overfull |
//! | A two-edge path with an edge of its own goes, and lowers the other edge | cut its own unless the other is | it may as well carry all it can |

mod dominated_edges;
mod dominated_pairs;
mod flow_evidence;
mod transcript;

use dominated_edges::Dominance;
pub(crate) use transcript::{Transcript, Variable};

use std::cmp::Reverse;

use super::Part;
use crate::model::{EdgeId, Instance, OddSet, Route, Turn};
use crate::solvers::engine::{Findings, Objective, Reduction, Shipment};
use crate::tree::{Demand, TreeInstance};

/// Rounds go on while each removes at least one part in this many.
const LEAST_PROGRESS: usize = 30;

/// What a round costs, in steps for each edge and pair.
const ROUND_COST: usize = 40;

/// Marks an edge that stands for something else. No rule cuts, lowers or contracts it, as long as
/// every path that has such an edge has two. No instance has so large a capacity.
pub(crate) const PINNED: u64 = u64::MAX;

/// A smaller tree, and what was decided on the way to it.
pub(crate) struct Kernel {
    /// The number of the original's edges.
    edge_count: usize,
    pub part: Part,
    /// The edges that are cut whatever else is.
    cut: Vec<EdgeId>,
    /// Edges that are cut unless their partner is, each with that partner.
    pendants: Vec<[EdgeId; 2]>,
    routes: Vec<Route>,
    pub transcript: Option<Transcript>,
}

/// A demand with what the rules need to know of its path.
#[derive(Clone, Copy)]
struct Path {
    demand: Demand,
    /// The highest edge on each side, or the top where a side has none.
    branches: [u32; 2],
    /// Its lightest edge, and among equals the latest.
    bottleneck: u32,
}

impl Kernel {
    /// Applies the rules in rounds, each of which takes O((n + k) log n) time.
    /// If there is a transcript, each step is noted in it, which walks every path.
    pub fn new(rooted: &TreeInstance, turn: &mut Turn, transcript: Option<Transcript>) -> Self {
        let mut kernel = Self {
            edge_count: rooted.instance.edges.len(),
            part: Part::whole(rooted.instance),
            cut: Vec::new(),
            pendants: Vec::new(),
            routes: Vec::new(),
            transcript,
        };
        let mut before = kernel.part.size();
        kernel.part = kernel.round(rooted);
        while kernel.part.size() + before / LEAST_PROGRESS < before
            && turn.spend(ROUND_COST * before)
        {
            before = kernel.part.size();
            let instance = std::mem::replace(&mut kernel.part.instance, Instance::lone_vertex());
            kernel.part =
                kernel.round(&TreeInstance::new(&instance).expect("contracting keeps a tree"));
        }
        if let Some(transcript) = &mut kernel.transcript {
            transcript.kernel_edges.clone_from(&kernel.part.edge_of);
        }
        kernel
    }

    fn round(&mut self, rooted: &TreeInstance) -> Part {
        let (tree, mut capacities) = (&rooted.tree, rooted.tree.capacity.clone());
        let keys = capacities.iter().zip(0u32..).map(|(&capacity, edge)| (capacity, Reverse(edge)));
        let climbs = tree.climbs(&rooted.demands, keys).zip(&rooted.demands);
        let mut paths: Vec<Path> = climbs
            .map(|(climb, &demand)| Path {
                demand,
                branches: climb.branches,
                bottleneck: climb.least.1.0,
            })
            .collect();
        dominated_pairs::remove(tree, &mut paths);
        paths.retain(|path| {
            let capacity = capacities[path.bottleneck as usize];
            let is_forced = capacity == 0
                || path.demand.ends.contains(&path.demand.top) && path.demand.ends == path.branches;
            if is_forced {
                let edge = self.edge(rooted, path.bottleneck);
                self.cut.push(edge);
                self.route(path, &[edge], capacity);
            }
            !is_forced
        });
        let crossings = tree.loads(paths.iter().map(|path| (&path.demand, 1i32)));
        let dominances = dominated_edges::dominances(tree, &capacities, &paths);
        if let Some(transcript) = &mut self.transcript {
            let stand_ins = dominated_edges::stand_ins(tree, &paths, &dominances);
            let original = |position: usize| self.part.edge_of[tree.edge[position].index()];
            transcript.contract(&dominances, &stand_ins, &capacities, original);
        }
        let mut kept =
            Vec::from_iter(dominances.iter().map(|&dominance| dominance == Dominance::Stays));
        paths.retain(|path| {
            let is_pendant = |&[own, partner]: &[usize; 2]| {
                crossings[own] == 1 && kept[own] && kept[partner] && capacities[own] != PINNED
            };
            let Some([own, partner]) = path.two_edges(rooted).filter(is_pendant) else {
                return true;
            };
            let amount = capacities[own].min(capacities[partner]);
            (kept[own], capacities[partner]) = (false, capacities[partner] - amount);
            let edges = [own, partner].map(|edge| self.edge(rooted, edge as u32));
            self.cut.extend((capacities[partner] == 0).then_some(edges[1]));
            self.pendants.push(edges);
            self.route(path, &edges, amount);
            false
        });
        let demands = paths.iter().map(|path| &path.demand);
        Part::contracted(rooted, |edge| kept[edge].then_some(capacities[edge]), demands)
            .within(&self.part)
    }

    fn edge(&self, rooted: &TreeInstance, position: u32) -> EdgeId {
        self.part.edge_of[rooted.tree.edge[position as usize].index()]
    }

    fn route(&mut self, path: &Path, edges: &[EdgeId], amount: u64) {
        if let Some(transcript) = &mut self.transcript {
            transcript.route(edges, amount);
        }
        self.routes.push(Route::new(self.part.pair_of[path.demand.pair.index()], amount));
    }

    /// The shipments for the original's pairs, with those that the rules have decided. Their edges
    /// are left as they are.
    pub fn lift_shipments(&self, mut shipments: Vec<Shipment>) -> Vec<Shipment> {
        shipments.iter_mut().for_each(|it| it.pair = self.part.pair_of[it.pair.index()]);
        let decided = self.routes.iter().filter(|route| route.amount > 0);
        shipments.extend(decided.map(|route| Shipment::whole(route.pair, route.amount)));
        shipments
    }

    /// Multipliers that overload no edge of the kernel then overload none of the original.
    fn lift_odd_sets(&self, sets: Vec<OddSet>) -> Vec<OddSet> {
        let routed = self.routes.iter().filter(|route| route.amount > 0);
        let fixed = routed.map(|route| OddSet::lone(route.pair, route.amount as f64));
        fixed.chain(self.part.outer_sets(sets)).collect()
    }

    pub fn lift_lengths(
        &self,
        inner: impl IntoIterator<Item = (EdgeId, f64)>,
    ) -> Vec<(EdgeId, f64)> {
        let mut lengths = vec![0.0; self.edge_count];
        inner
            .into_iter()
            .for_each(|(edge, length)| lengths[self.part.edge_of[edge.index()].index()] = length);
        self.cut.iter().for_each(|edge| lengths[edge.index()] = 1.0);
        for [own, partner] in self.pendants.iter().rev() {
            lengths[own.index()] = f64::max(lengths[own.index()], 1.0 - lengths[partner.index()]);
        }
        (0..).map(EdgeId).zip(lengths).filter(|(_, length)| *length > 0.0).collect()
    }
}

impl Reduction for Kernel {
    fn holds_for() -> &'static [Objective] {
        &[Objective::Cut, Objective::Flow]
    }

    fn reduced(&self) -> &Instance {
        &self.part.instance
    }

    fn offset(&self) -> u64 {
        self.routes.iter().map(|route| route.amount).sum()
    }

    fn lift(&self, mut findings: Findings) -> Findings {
        Findings {
            odd_sets: findings.odd_sets.take().map(|sets| self.lift_odd_sets(sets)),
            flow_evidence: findings.flow_evidence.take().map(|it| self.lift_flow_evidence(it)),
            ..findings.map(|lengths| self.lift_lengths(lengths), |flow| self.lift_shipments(flow))
        }
    }
}

impl Path {
    /// The bottleneck and the other edge, if the path has just those.
    fn two_edges(&self, rooted: &TreeInstance) -> Option<[usize; 2]> {
        let mut edges = rooted.tree.path(&self.demand);
        let (first, second, None) = (edges.next()?, edges.next()?, edges.next()) else {
            return None;
        };
        Some(if first == self.bottleneck as usize { [first, second] } else { [second, first] })
    }
}

#[cfg(test)]
mod tests;
