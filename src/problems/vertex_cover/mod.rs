//! Weighted vertex cover, which is multicut in a tree of height 1 (Proposition 3.1).

mod check;

use crate::model::{
    Edge, Graph, Instance, Multicut, Names, Options, Output, Problem, Solution, SolveError, Status,
    VertexId,
};
use crate::solve::{algorithms_that, solve};

/// A set of vertices that touches every edge, with a lower bound on the lightest such set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VertexCover {
    vertices: Vec<VertexId>,
    weight: u64,
    lower_bound: u64,
    notes: Vec<String>,
}

impl VertexCover {
    /// The chosen vertices, in order.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// The sum of their weights.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// No cover is lighter than this.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// Optimal if the weight meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.weight == self.lower_bound)
    }

    /// What the user should know about this answer, such as a back end's failure.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// The star whose multicuts are the graph's vertex covers (Proposition 3.1).
///
/// Vertex 0 is the centre. Edge i leads to a leaf for the graph's vertex i, and has its weight
/// as capacity. Each edge of the graph is a pair of leaves, and each self-loop is a pair of the
/// centre and a leaf, which forces that vertex into the cover.
pub fn encode(graph: &Graph) -> Instance {
    let (centre, leaf) = (VertexId(0), |vertex: VertexId| VertexId(vertex.0 + 1));
    let edges = (graph.weights.iter().zip(1..))
        .map(|(&capacity, leaf)| Edge { ends: [centre, VertexId(leaf)], capacity });
    let pairs = graph.edges.iter().map(|ends| ends.map(leaf));
    let forced = graph.loops.iter().map(|&vertex| [centre, leaf(vertex)]);
    let names = Names::Numbered(graph.vertex_count() + 1);
    Instance::plain(names, edges.collect(), pairs.chain(forced).collect())
}

/// Finds a vertex cover with a multicut algorithm, and checks it on the graph itself.
///
/// ```
/// use treecut::{Algorithm, Graph, Options, vertex_cover};
///
/// let path = Graph::new(vec![2, 3, 2], [(0, 1), (1, 2)])?;
/// assert_eq!(vertex_cover::find(&path, &Options::new(Algorithm::Ilp))?.weight(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`SolveError::Unsupported`] if the algorithm gives no multicut, and the errors of [`solve`].
pub fn find(graph: &Graph, options: &Options) -> Result<VertexCover, SolveError> {
    // An edge at a forced vertex is covered anyway, and flow sent along it would weaken the bound.
    let mut star = encode(graph);
    let is_forced = |leaf: &VertexId| graph.loops.binary_search(&VertexId(leaf.0 - 1)).is_ok();
    star.pairs.retain(|ends| ends[0] == VertexId(0) || !ends.iter().any(is_forced));
    let (cut, notes) = multicut_of(&star, options)?;
    let vertices: Vec<VertexId> = cut.edges.iter().map(|edge| VertexId(edge.0)).collect();
    check::vertex_cover(graph, &vertices, cut.weight)?;
    Ok(VertexCover { vertices, weight: cut.weight, lower_bound: cut.lower_bound, notes })
}

/// The multicut that stands for a cover, with the solver's notes.
pub(crate) fn multicut_of(
    instance: &Instance,
    options: &Options,
) -> Result<(Multicut, Vec<String>), SolveError> {
    let algorithm = options.algorithm;
    let no_cover = || {
        let others = algorithms_that(|other| other.gives(Output::Multicut));
        SolveError::Unsupported(format!("{algorithm} gives no cover\n  use {others}"))
    };
    if !algorithm.gives(Output::Multicut) {
        return Err(no_cover());
    }
    let mut options = Options { problem: Problem::Multicut, root: VertexId(0), ..options.clone() };
    // Only the edges of an initial cut mean the same here.
    let initial_cut = options.initial.take().and_then(|initial| initial.multicut);
    options.initial = initial_cut
        .map(|cut| Solution::default().with_multicut(Multicut::new(instance, cut.edges)));
    let solution = solve(instance, &options)?;
    Ok((solution.multicut.ok_or_else(no_cover)?, solution.notes))
}
