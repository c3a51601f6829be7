//! The search of one connected graph, shared among lanes.
//!
//! Lanes exchange subtrees and solutions only between rounds, so timing decides nothing.

use super::graph::EdgeList;
use super::lane::{Lane, Task};
use super::tabu::Tabu;
use crate::model::Turn;
use crate::support::{sort_by_float, sort_by_number};

/// One lane visits this many nodes before the other lanes and the tabu search join, so that easy
/// graphs pay for neither.
const SOLO_NODES: u64 = 200;

/// A lane starts a round with about this many subtrees in reserve, so that it seldom runs dry.
const TASKS_PER_LANE: usize = 8;

/// A search is judged once its nodes, times the vertices of the graph, pass this. That takes about
/// a tenth of a second.
const TRIAL_VERTICES: u64 = 300_000;

/// A search of this many nodes takes days. The margin is wide because early guesses are rough.
const HOPELESS_NODES: f64 = 1e10;

pub(super) struct PieceSearch {
    lanes: Vec<Lane>,
    tabu: Option<Tabu>,
    /// Only sets that are heavier than this are of interest.
    floor: u64,
}

impl PieceSearch {
    pub fn new(list: &EdgeList) -> Self {
        let mut lane = Lane::default();
        lane.tasks.push(Task::root(list.weight()));
        Self { lanes: vec![lane], tabu: None, floor: 0 }
    }

    /// Gives up on sets of at most this weight.
    pub fn raise_floor(&mut self, floor: u64) {
        self.floor = self.floor.max(floor);
    }

    /// Searches for at most a turn, and returns the heaviest set that it found above the floor,
    /// with a weight that it has at least.
    pub fn run(&mut self, list: &EdgeList, turn: &mut Turn) -> Option<(Vec<bool>, u64)> {
        let nodes = self.nodes();
        if nodes < SOLO_NODES {
            self.lanes[0].floor = self.floor;
            self.lanes[0].run(list, SOLO_NODES, turn);
            return self.collect();
        }
        let tabu = self.tabu.get_or_insert_with(|| Tabu::new(list));
        if tabu.is_due(nodes) {
            let (set, weight) = tabu.run(list, nodes, self.floor, turn)?;
            self.floor = weight;
            return Some((set, weight));
        }
        self.run_lanes(list, turn);
        self.collect()
    }

    /// Raises the floor to the heaviest set that a lane has found, and returns that set.
    fn collect(&mut self) -> Option<(Vec<bool>, u64)> {
        let mut heaviest = None;
        for lane in &mut self.lanes {
            if let Some(set) = lane.found.take()
                && lane.floor > self.floor
            {
                self.floor = lane.floor;
                heaviest = Some((set, lane.floor));
            }
        }
        heaviest
    }

    fn run_lanes(&mut self, list: &EdgeList, turn: &mut Turn) {
        let lanes = turn.lanes();
        self.deal(lanes);
        turn.side_by_side(&mut self.lanes[..lanes], |lane, turn| {
            lane.floor = self.floor;
            lane.run(list, u64::MAX, turn);
        });
    }

    /// Deals the waiting subtrees out anew, after splitting off more if they are few.
    fn deal(&mut self, lanes: usize) {
        self.lanes.resize_with(self.lanes.len().max(lanes), Lane::default);
        let mut tasks: Vec<Task> = Vec::new();
        for lane in &mut self.lanes {
            tasks.append(&mut lane.tasks);
        }
        // If there are fewer lanes than before, those in mid-search go first.
        sort_by_number(&mut self.lanes, |lane| lane.open_bound().is_none().into());
        if lanes > 1 && tasks.len() < TASKS_PER_LANE * lanes {
            for lane in &mut self.lanes {
                tasks.extend(std::iter::from_fn(|| lane.give_away()).take(TASKS_PER_LANE));
            }
        }
        // Each lane starts with its largest, which leaves the small ones to even out the end.
        sort_by_float(&mut tasks, Task::share);
        for (index, task) in tasks.into_iter().enumerate() {
            self.lanes[index % lanes].tasks.push(task);
        }
    }

    pub fn is_finished(&self) -> bool {
        self.bound() == self.floor
    }

    /// No independent set is heavier, unless the floor was raised above them all.
    pub fn bound(&self) -> u64 {
        self.lanes.iter().filter_map(Lane::open_bound).fold(self.floor, u64::max)
    }

    pub fn nodes(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.nodes).sum()
    }

    /// A guess at the share of the search that is done.
    pub fn finished_share(&self) -> f64 {
        self.lanes.iter().map(|lane| lane.finished_share).sum()
    }

    /// Whether it may finish, to judge by the share of the search that its nodes have covered.
    pub fn is_promising(&self, list: &EdgeList) -> bool {
        self.nodes() <= TRIAL_VERTICES / list.weights.len() as u64
            || (self.nodes() as f64) < self.finished_share() * HOPELESS_NODES
    }
}
