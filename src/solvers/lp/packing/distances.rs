//! Finds the pairs that some edge lengths leave too close, with their shortest paths.
//!
//! Removing leaves until none is left splits a graph into its *core* and the trees that hang from
//! it. Distances in those trees are differences of depths, so only the core needs searches, and
//! one serves all pairs that enter the core at the same vertex.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

use crate::model::{Deadline, Edge, EdgeId, Instance, Names, PairId, VertexId};
use crate::support::{Groups, parallel, sort_by_float, sort_by_number};
use crate::tree::{Demand, Tree, TreeInstance, stems};

/// The paths of one survey of all pairs have about this many edges at most, for each edge and pair.
const PATH_EDGES_PER_ITEM: usize = 200;

/// What an arc and a vertex cost a search, in steps.
const STEPS_PER_ARC: usize = 1;
const STEPS_PER_VERTEX: usize = 12;

pub(crate) struct ShortPath {
    pub pair: PairId,
    pub edges: Vec<EdgeId>,
}

pub(crate) struct Survey {
    /// The pairs that are nearer than the limit, with their distances.
    pub near: Vec<(PairId, f64)>,
    pub paths: Vec<ShortPath>,
    pub steps: usize,
}

/// A pair, and the vertices of the core at which its path enters and leaves.
#[derive(Clone, Copy, Default)]
struct Trip {
    demand: Demand,
    gates: [VertexId; 2],
}

pub(crate) struct Distances {
    /// The hanging trees, below an extra vertex that is joined to each vertex of the core.
    hanging: Tree,
    /// By position in it, the graph's edge, if it is one.
    edge_at: Vec<Option<EdgeId>>,
    core: Groups<(VertexId, EdgeId)>,
    /// Those of one *source* share their first gate.
    trips: Vec<Vec<Trip>>,
    path_edges_per_pair: usize,
}

impl Distances {
    /// Every pair must be connected.
    pub fn new(graph: &Instance) -> Self {
        let (count, adjacency) = (graph.vertex_count(), graph.adjacency());
        let (stems, _) = stems(&adjacency, count);
        let extra = VertexId::new(count);
        let upward = stems.iter().zip((0..).map(VertexId)).map(|(stem, vertex)| Edge {
            ends: [stem.map_or(extra, |(above, _)| above), vertex],
            capacity: 0,
        });
        let names = Names::Numbered(count + 1);
        let model = Instance::plain(names, upward.collect(), graph.pairs.clone());
        let rooted = TreeInstance::rooted_at(&model, extra).expect("stems close no cycle");

        let mut gates = Vec::from_iter((0..=count).map(VertexId::new));
        let mut edge_at = vec![None; rooted.tree.len()];
        for (vertex, position) in rooted.preorder().into_iter().zip(1..).skip(1) {
            if let Some((above, edge)) = stems[vertex.index()] {
                (gates[vertex.index()], edge_at[position]) = (gates[above.index()], Some(edge));
            }
        }
        let trip = |&demand: &Demand| Trip {
            demand,
            gates: graph.pairs[demand.pair.index()].map(|end| gates[end.index()]),
        };
        let trips = by_source(rooted.demands.iter().map(trip).collect(), count);
        let arcs = (0..count).flat_map(|from| adjacency[from].iter().map(move |&arc| (from, arc)));
        let in_core = arcs.filter(|(from, (to, _))| stems[*from].or(stems[to.index()]).is_none());
        let items = graph.edges.len() + graph.pairs.len();
        Self {
            core: Groups::new(count, in_core),
            hanging: rooted.tree,
            edge_at,
            trips,
            path_edges_per_pair: PATH_EDGES_PER_ITEM * items / graph.pairs.len().max(1),
        }
    }

    pub fn sources(&self) -> Range<usize> {
        0..self.trips.len()
    }

    /// Looks at the pairs of some sources, on all threads. It gives the shortest path of each pair
    /// that is nearer than `limit`, or of the nearest if they are very many. `None` if time ran out.
    pub fn survey(
        &self,
        sources: Range<usize>,
        lengths: &[f64],
        limit: f64,
        deadline: &Deadline,
    ) -> Option<Survey> {
        /// Less work than this is not worth another thread.
        const VERTICES_PER_TASK: usize = 20_000;
        let length_at = |at: usize| self.edge_at[at].map_or(0.0, |edge| lengths[edge.index()]);
        let depths = self.hanging.depths(length_at);
        let tasks = self.trips[sources].chunks(1 + VERTICES_PER_TASK / depths.len());
        let surveys = parallel::map(tasks, |sources| {
            let mut search = Dijkstra::new(depths.len());
            let survey = |trips: &Vec<Trip>| {
                let survey = || self.survey_source(trips, &mut search, [lengths, &depths], limit);
                (!deadline.has_passed()).then(survey)
            };
            Vec::from_iter(sources.iter().map(survey))
        });
        let mut whole = Survey { near: Vec::new(), paths: Vec::new(), steps: depths.len() };
        for survey in surveys.into_iter().flatten() {
            let Survey { near, paths, steps } = survey?;
            whole.steps += steps;
            whole.near.extend(near);
            whole.paths.extend(paths);
        }
        Some(whole)
    }

    fn survey_source(
        &self,
        trips: &[Trip],
        search: &mut Dijkstra,
        [lengths, depths]: [&[f64]; 2],
        limit: f64,
    ) -> Survey {
        let in_trees = |trip: &Trip| trip.demand.distance(depths);
        let radius = limit - trips.iter().map(in_trees).fold(limit, f64::min);
        let targets = trips.iter().filter(|trip| in_trees(trip) < limit).map(|trip| trip.gates[1]);
        let mut steps = search.run(&self.core, lengths, trips[0].gates[0], targets, radius);
        let distance = |trip: &Trip| in_trees(trip) + search.distances[trip.gates[1].index()];
        let mut near = Vec::from_iter(trips.iter().map(|trip| (distance(trip), trip)));
        near.retain(|&(distance, _)| distance < limit);
        sort_by_float(&mut near, |it| it.0);

        let (mut paths, mut held) = (Vec::new(), 0);
        for (_, Trip { demand, gates }) in &near {
            if held > self.path_edges_per_pair * trips.len() {
                break;
            }
            let mut edges = search.path(*gates);
            edges.extend(self.hanging.path(demand).filter_map(|position| self.edge_at[position]));
            held += edges.len();
            paths.push(ShortPath { pair: demand.pair, edges });
        }
        steps += held + 4 * trips.len();
        let near = near.iter().map(|&(distance, trip)| (trip.demand.pair, distance)).collect();
        Survey { near, paths, steps }
    }
}

/// Starts each trip at the gate that more of them have, so that there are few sources.
fn by_source(mut trips: Vec<Trip>, vertices: usize) -> Vec<Vec<Trip>> {
    let mut uses = vec![0u32; vertices];
    trips.iter().flat_map(|trip| trip.gates).for_each(|gate| uses[gate.index()] += 1);
    for trip in &mut trips {
        let [first, second] = trip.gates.map(|gate| (Reverse(uses[gate.index()]), gate));
        trip.gates.rotate_left(usize::from(second < first));
    }
    sort_by_number(&mut trips, |trip| trip.gates[0].0.into());
    trips.chunk_by(|a, b| a.gates[0] == b.gates[0]).map(<[Trip]>::to_vec).collect()
}

/// Dijkstra's search, which costs only as much as it sees.
struct Dijkstra {
    distances: Vec<f64>,
    came_from: Vec<(VertexId, EdgeId)>,
    is_target: Vec<bool>,
    seen: Vec<VertexId>,
    /// The vertices that are no farther than the last one. Most edges have no length, so this spares
    /// the heap, and of equally short paths it finds one with few edges.
    level: VecDeque<VertexId>,
    /// The bits of a float that is not negative are in the float's order.
    frontier: BinaryHeap<Reverse<(u64, VertexId)>>,
}

impl Dijkstra {
    fn new(vertices: usize) -> Self {
        Self {
            distances: vec![f64::INFINITY; vertices],
            came_from: vec![Default::default(); vertices],
            is_target: vec![false; vertices],
            seen: Vec::new(),
            level: VecDeque::new(),
            frontier: BinaryHeap::new(),
        }
    }

    /// Finds the distance of each target that is within the radius, and returns its steps.
    fn run(
        &mut self,
        graph: &Groups<(VertexId, EdgeId)>,
        lengths: &[f64],
        source: VertexId,
        targets: impl Iterator<Item = VertexId> + Clone,
        radius: f64,
    ) -> usize {
        self.seen.drain(..).for_each(|vertex| self.distances[vertex.index()] = f64::INFINITY);
        self.frontier.clear();
        self.level.clear();
        let is_new = |it: &VertexId| !std::mem::replace(&mut self.is_target[it.index()], true);
        let (mut missing, mut steps) = (targets.clone().filter(is_new).count(), 0);
        self.reach(source, 0.0);
        self.level.push_back(source);
        while let Some(vertex) = self.nearest() {
            missing -= usize::from(self.is_target[vertex.index()]);
            if missing == 0 {
                break;
            }
            steps += STEPS_PER_VERTEX + STEPS_PER_ARC * graph[vertex.index()].len();
            let distance = self.distances[vertex.index()];
            for &(next, edge) in &graph[vertex.index()] {
                let farther = distance + lengths[edge.index()];
                if farther < self.distances[next.index()] && farther < radius {
                    self.came_from[next.index()] = (vertex, edge);
                    self.reach(next, farther);
                    match farther == distance {
                        true => self.level.push_back(next),
                        false => self.frontier.push(Reverse((farther.to_bits(), next))),
                    }
                }
            }
        }
        targets.for_each(|target| self.is_target[target.index()] = false);
        steps
    }

    fn nearest(&mut self) -> Option<VertexId> {
        while self.level.is_empty() {
            let Reverse((bits, vertex)) = self.frontier.pop()?;
            if bits == self.distances[vertex.index()].to_bits() {
                return Some(vertex);
            }
        }
        self.level.pop_front()
    }

    fn reach(&mut self, vertex: VertexId, distance: f64) {
        if std::mem::replace(&mut self.distances[vertex.index()], distance).is_infinite() {
            self.seen.push(vertex);
        }
    }

    fn path(&self, [source, mut vertex]: [VertexId; 2]) -> Vec<EdgeId> {
        let mut edges = Vec::new();
        while vertex != source {
            edges.push(self.came_from[vertex.index()].1);
            vertex = self.came_from[vertex.index()].0;
        }
        edges
    }
}
