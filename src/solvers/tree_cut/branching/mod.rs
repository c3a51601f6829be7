//! Branch and cut for the minimum multicut.
//!
//! The *root* raises the bound on all cuts with odd sets. When that slows, the cuts are split into
//! those with some edge and those without, again and again, until each part is bounded by the best
//! cut's weight. Floats only steer: every bound and every decision comes from exact integers.

mod choice;
mod lane;
mod node;
mod root;

use rayon::prelude::*;

use crate::model::Turn;
use crate::solvers::lp::first_order::Point;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::local_search::Cut;
use crate::support::Random;
use lane::Lane;
use node::Node;
pub(crate) use node::Visit;
pub(crate) use root::{Pace, Root};

pub(crate) struct Branching<'a> {
    core: &'a Core<'a>,
    lanes: Vec<Lane<'a>>,
}

impl<'a> Branching<'a> {
    pub fn new(
        core: &'a Core<'a>,
        root: Point,
        best: &Cut,
        lanes: usize,
        keeps_visits: bool,
        mut random: Random,
    ) -> Self {
        let mut lanes = Vec::from_iter(
            (0..lanes).map(|_| Lane::new(core, best, keeps_visits, random.offshoot())),
        );
        lanes[0].stack.push(Node::root(root));
        Self { core, lanes }
    }

    /// Gives every lane a turn. They exchange nodes and cuts only between rounds, so that the
    /// outcome does not depend on which is faster.
    pub fn round(&mut self, best: &mut Cut, turn: &Turn) {
        self.share_nodes();
        self.lanes.par_iter_mut().for_each(|lane| {
            lane.best.clone_from(best);
            lane.work(&mut turn.clone());
        });
        for lane in &self.lanes {
            best.recombine(self.core, &lane.best.edges);
        }
    }

    /// A lane with no work takes the highest open node of the lane that has most.
    fn share_nodes(&mut self) {
        for idle in 0..self.lanes.len() {
            let busiest = self.lanes.iter().enumerate().max_by_key(|(_, lane)| lane.stack.len());
            if let Some((busiest, lane)) = busiest
                && lane.stack.len() > 1
                && self.lanes[idle].stack.is_empty()
            {
                let node = self.lanes[busiest].stack.remove(0);
                self.lanes[idle].stack.push(node);
            }
        }
    }

    /// No multicut is lighter.
    pub fn bound(&self, best_weight: u64) -> u64 {
        let open = self.lanes.iter().flat_map(|lane| &lane.stack);
        open.map(|node| node.bound).fold(best_weight, u64::min)
    }

    /// Every node, done or open, in no order.
    pub fn into_visits(self) -> Vec<Visit> {
        let of_lane = |lane: Lane| {
            lane.visits.into_iter().flatten().chain(lane.stack.into_iter().map(|node| node.visit))
        };
        self.lanes.into_iter().flat_map(of_lane).collect()
    }
}
