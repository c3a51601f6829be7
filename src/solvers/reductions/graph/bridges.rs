//! Applies the reductions for trees to a graph's bridges, and drops the blocks that no pair needs.
//!
//! Every path of a pair crosses the same bridges, and enters and leaves each block at the same
//! vertices. So the rules hold in the tree of blocks, as long as they leave the spokes alone.

use super::answer::{Reduction, Shipment, UNIT};
use super::blocks::{BlockTree, Link};
use crate::model::{Deadline, Edge, EdgeId, Instance, VertexId};
use crate::solvers::reductions::Kernel;
use crate::tree::TreeInstance;

/// Where an edge of the reduced graph comes from.
#[derive(Clone, Copy)]
enum Origin {
    /// A bridge, by its number in the kernel.
    Kernel(EdgeId),
    /// An edge of a block, by its number in the graph.
    Block(EdgeId),
}

pub(super) struct Bridges<'a> {
    /// It has the kernel's vertices and pairs.
    pub instance: Instance,
    origins: Vec<Origin>,
    links: &'a [Link],
    model: &'a TreeInstance<'a>,
    kernel: Kernel<'a>,
}

impl<'a> Bridges<'a> {
    pub fn new(blocks: &'a BlockTree, model: &'a TreeInstance<'a>, deadline: &Deadline) -> Self {
        let (kernel, graph) = (Kernel::new(model, deadline, None), blocks.graph);
        let reduced = &kernel.part.instance;
        let crossings = TreeInstance::new(reduced).expect("a kernel is a tree").crossings();
        let (mut edges, mut origins) = (Vec::new(), Vec::new());
        let mut image = vec![VertexId(0); graph.vertex_count()];
        let mut is_needed = vec![false; blocks.block_count];
        for (id, &edge) in reduced.edge_ids().zip(&reduced.edges) {
            match blocks.links[kernel.part.edge_of[id.index()].index()] {
                Link::Bridge(_) => {
                    edges.push(edge);
                    origins.push(Origin::Kernel(id));
                }
                Link::Spoke { block, vertex, is_top } => {
                    // A kernel lists the upper end of each edge first.
                    let [upper, lower] = edge.ends;
                    image[vertex.index()] = if is_top { upper } else { lower };
                    is_needed[block as usize] |= crossings[id.index()] > 0;
                }
            }
        }
        for (id, &Edge { ends, capacity }) in graph.edge_ids().zip(&graph.edges) {
            if is_needed.get(blocks.block_of[id.index()] as usize) == Some(&true) {
                edges.push(Edge { ends: ends.map(|end| image[end.index()]), capacity });
                origins.push(Origin::Block(id));
            }
        }
        let instance =
            Instance { names: reduced.names.clone(), edges, pairs: reduced.pairs.clone() };
        Self { instance, origins, links: &blocks.links, model, kernel }
    }

    /// Each optimum of the graph is the reduced one's plus this.
    pub fn offset(&self) -> u64 {
        self.kernel.offset()
    }

    /// The graph's edge for one of the model, unless that is a spoke.
    fn bridge(&self, edge: EdgeId) -> Option<EdgeId> {
        match self.links[edge.index()] {
            Link::Bridge(edge) => Some(edge),
            Link::Spoke { .. } => None,
        }
    }
}

impl Reduction for Bridges<'_> {
    fn lift_lengths(&self, lengths: Vec<(EdgeId, f64)>) -> Vec<(EdgeId, f64)> {
        let (mut in_kernel, mut lifted) = (Vec::new(), Vec::new());
        for (edge, length) in lengths {
            match self.origins[edge.index()] {
                Origin::Kernel(edge) => in_kernel.push((edge, length)),
                Origin::Block(edge) => lifted.push((edge, length)),
            }
        }
        let in_model = self.kernel.lift_lengths(in_kernel).into_iter();
        lifted.extend(in_model.filter_map(|(edge, length)| Some((self.bridge(edge)?, length))));
        lifted
    }

    /// A shipment keeps its way through the blocks, and takes all the bridges of its pair.
    fn lift_shipments(&self, shipments: Vec<Shipment>) -> Vec<Shipment> {
        let in_block = |edge: EdgeId| match self.origins[edge.index()] {
            Origin::Block(edge) => Some(edge),
            Origin::Kernel(_) => None,
        };
        let found = shipments.into_iter().map(|Shipment { pair, amount, edges }| Shipment {
            pair: self.kernel.part.pair_of[pair.index()],
            amount,
            edges: edges.into_iter().filter_map(in_block).collect(),
        });
        let decided = self.kernel.lift_flow([]).routes.into_iter().map(|route| Shipment {
            pair: route.pair,
            amount: u128::from(route.amount) * UNIT,
            edges: Vec::new(),
        });
        let mut lifted = Vec::from_iter(found.chain(decided));
        for shipment in &mut lifted {
            let (_, path) = self.model.path(shipment.pair).expect("the pair is connected");
            shipment.edges.extend(path.into_iter().filter_map(|edge| self.bridge(edge)));
        }
        lifted
    }
}
