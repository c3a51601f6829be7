//! The graph in which violated odd sets are short cycles.
//!
//! It has the tree's edges, each as long as the LP makes it, and an edge between the ends of each
//! pair, as long as that pair's distance exceeds 1. The pairs on a cycle are a violated odd set
//! exactly if their number is odd and the cycle is shorter than 1.

use crate::solvers::lp::first_order::Point;
use crate::solvers::reductions::core::Core;
use crate::support::{Groups, NONE};

/// Lengths count in whole units, this many to 1.
pub(super) const ONE: u32 = 1 << 12;

/// A cycle with a longer edge is hardly violated.
const LONGEST: f64 = 0.9;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arc {
    pub length: u32,
    pub head: u32,
    /// `NONE` for an edge of the tree.
    pub pair: u32,
}

pub(super) struct Graph {
    /// By node, shortest first.
    pub arcs: Groups<Arc>,
    pub nodes: usize,
    /// Each position's distance from the root under the LP's lengths.
    pub depths: Vec<f64>,
}

impl Graph {
    /// Idle edges are contracted, or every search would have to cross the wide regions that they form.
    /// The others are lengthened by the toll and pairs by twice that, as small sets are the stronger.
    pub fn new(core: &Core, point: &Point, toll: f64) -> Self {
        let tree = core.tree();
        let units = |length: f64, toll: f64| ((length.max(0.0) + toll) * f64::from(ONE)) as u32;
        let (mut node_of, mut nodes) = (vec![0u32; tree.len()], 1);
        let mut links: Vec<(u32, Arc)> = Vec::new();
        for edge in core.edges() {
            let (above, length) = (node_of[tree.parent[edge] as usize], point.lengths[edge]);
            if point.is_idle(edge) {
                node_of[edge] = above;
                continue;
            }
            node_of[edge] = nodes;
            if length < LONGEST {
                links.push((above, Arc { length: units(length, toll), head: nodes, pair: NONE }));
            }
            nodes += 1;
        }
        let depths = tree.depths(|edge| point.lengths[edge]);
        for (demand, pair) in core.demands().iter().zip(0..) {
            let slack = demand.distance(&depths) - 1.0;
            let [a, b] = demand.ends.map(|end| node_of[end as usize]);
            if slack < LONGEST && a != b {
                links.push((
                    a.min(b),
                    Arc { length: units(slack, 2.0 * toll), head: a.max(b), pair },
                ));
            }
        }
        let both_ways = links.iter().flat_map(|&(tail, arc)| {
            [(tail as usize, arc), (arc.head as usize, Arc { head: tail, ..arc })]
        });
        let mut arcs = Groups::new(nodes as usize, both_ways);
        arcs.sort_each();
        Self { arcs, nodes: nodes as usize, depths }
    }
}
