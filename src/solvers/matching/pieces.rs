//! Splits a forest into the trees that its usable edges form, and sorts the pairs by their kind.

use crate::model::EdgeId;
use crate::tree::Demand;
use crate::tree::TreeInstance;

pub(super) struct Pieces {
    /// The edges of capacity 0. A pair that crosses one is in no piece.
    pub closed: Vec<EdgeId>,
    /// By position: whether a pair of some piece crosses the edge above it.
    pub used: Vec<bool>,
    /// The pairs in pieces with unit capacities, deepest `top` first.
    pub in_unit_trees: Vec<Demand>,
    /// The pairs in the other pieces, which have height 1.
    pub in_stars: Vec<Demand>,
}

/// What is known of a piece, kept at its highest vertex.
#[derive(Clone, Copy, Default)]
struct Shape {
    edges: u32,
    largest_degree: u32,
    wide_edge: Option<EdgeId>,
}

impl Pieces {
    /// Fails with an edge of capacity above 1 in a piece that is no star.
    pub fn new(instance: &TreeInstance) -> Result<Self, EdgeId> {
        let tree = &instance.tree;
        let capacity = |position: usize| instance.instance.capacity(tree.edge[position]);
        let closures = tree.depths(|position| u32::from(capacity(position) == 0));
        let open = instance.demands.iter().filter(|demand| {
            demand.ends.iter().all(|&end| closures[end as usize] == closures[demand.top as usize])
        });
        let loads = tree.loads(open.clone().map(|demand| (demand, 1i32)));
        let used: Vec<bool> = loads.into_iter().map(|load| load > 0).collect();

        let mut highest: Vec<u32> = (0..tree.len() as u32).collect();
        let mut degrees = vec![0; tree.len()];
        let mut shapes = vec![Shape::default(); tree.len()];
        for position in tree.edge_positions().filter(|&position| used[position]) {
            let parent = tree.parent[position] as usize;
            highest[position] = highest[parent];
            degrees[position] = 1;
            degrees[parent] += 1;
            let shape = &mut shapes[highest[position] as usize];
            shape.edges += 1;
            shape.largest_degree = shape.largest_degree.max(degrees[parent]);
            shape.wide_edge =
                shape.wide_edge.or((capacity(position) > 1).then(|| tree.edge[position]));
            if let Some(edge) = shape.wide_edge.filter(|_| shape.largest_degree < shape.edges) {
                return Err(edge);
            }
        }
        let is_unit =
            |demand: &Demand| shapes[highest[demand.top as usize] as usize].wide_edge.is_none();
        let (in_unit_trees, in_stars) = open.copied().partition(is_unit);
        let closed = tree.edge_positions().filter(|&p| capacity(p) == 0).map(|p| tree.edge[p]);
        Ok(Self { closed: closed.collect(), used, in_unit_trees, in_stars })
    }
}
