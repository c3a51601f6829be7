//! Applies the reductions for trees to a graph's bridges, and drops the blocks that no pair needs.
//!
//! Every path of a pair crosses the same bridges, and enters and leaves each block at the same
//! vertices. So the rules hold in the tree of blocks, as long as they leave the spokes alone.

use super::blocks::{BlockTree, Link};
use crate::model::{Edge, EdgeId, Instance, Turn, VertexId};
use crate::solvers::engine::{Findings, Objective, Reduction, Shipment};
use crate::solvers::reductions::forest::Kernel;
use crate::tree::TreeInstance;

/// Where an edge of the reduced graph comes from.
#[derive(Clone, Copy)]
enum Origin {
    /// A bridge, by its number in the kernel.
    Kernel(EdgeId),
    /// An edge of a block, by its number in the graph.
    Block(EdgeId),
}

pub(super) struct Bridges {
    /// It has the kernel's vertices and pairs.
    instance: Instance,
    origins: Vec<Origin>,
    /// The tree of blocks, and what each of its edges stands for.
    model: Instance,
    links: Vec<Link>,
    kernel: Kernel,
}

impl Bridges {
    pub fn new(graph: &Instance, turn: &mut Turn) -> Self {
        let blocks = BlockTree::new(graph);
        let kernel = Kernel::new(&rooted(&blocks.model), turn, None);
        let reduced = &kernel.part.instance;
        let crossings = rooted(reduced).crossings();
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
        let instance = Instance::plain(reduced.names.clone(), edges, reduced.pairs.clone());
        Self { instance, origins, model: blocks.model, links: blocks.links, kernel }
    }

    /// The graph's edge for one of the model, unless that is a spoke.
    fn bridge(&self, edge: EdgeId) -> Option<EdgeId> {
        match self.links[edge.index()] {
            Link::Bridge(edge) => Some(edge),
            Link::Spoke { .. } => None,
        }
    }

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
    fn lift_shipments(&self, mut shipments: Vec<Shipment>) -> Vec<Shipment> {
        let in_block = |edge: EdgeId| match self.origins[edge.index()] {
            Origin::Block(edge) => Some(edge),
            Origin::Kernel(_) => None,
        };
        for shipment in &mut shipments {
            shipment.edges = shipment.edges.iter().copied().filter_map(in_block).collect();
        }
        let (mut lifted, model) = (self.kernel.lift_shipments(shipments), rooted(&self.model));
        for shipment in &mut lifted {
            let (_, path) = model.path(shipment.pair).expect("the pair is connected");
            shipment.edges.extend(path.into_iter().filter_map(|edge| self.bridge(edge)));
        }
        lifted
    }
}

impl Reduction for Bridges {
    fn holds_for() -> &'static [Objective] {
        &[Objective::Cut, Objective::Flow]
    }

    fn reduced(&self) -> &Instance {
        &self.instance
    }

    fn offset(&self) -> u64 {
        self.kernel.offset()
    }

    fn lift(&self, findings: Findings) -> Findings {
        findings.map(|lengths| self.lift_lengths(lengths), |flow| self.lift_shipments(flow))
    }
}

fn rooted(model: &Instance) -> TreeInstance<'_> {
    TreeInstance::new(model).expect("blocks and bridges form a forest")
}
