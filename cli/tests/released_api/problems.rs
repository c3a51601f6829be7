//! The modules of `treecut` for the equivalent problems.

use std::borrow::Cow;
use std::error::Error as StdError;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

use treecut::*;

use crate::Plain;

fn functions() {
    let _: fn(&cut_matching::CutSystem, &Options) -> Result<cut_matching::CutMatching, SolveError> =
        cut_matching::find;
    let _: fn(&Graph) -> Instance = matching::encode;
    let _: fn(&Graph) -> Result<matching::Matching, SolveError> = matching::find;
    let _: fn(&set_cover::SetSystem) -> Option<Vec<set_cover::ElementId>> = set_cover::explain;
    let _: fn(&set_cover::Representation<'_>, &Options) -> Result<set_cover::SetCover, SolveError> =
        set_cover::find;
    let _: fn(
        &set_cover::SetSystem,
    ) -> Result<set_cover::Representation<'_>, set_cover::NotRepresentable> = set_cover::represent;
    let _: fn(&Graph, &Flow) -> Result<matching::Matching, Violation> = star::matching_of;
    let _: fn(&Flow) -> Vec<usize> = three_d_matching::decode;
    let _: fn(&three_d_matching::Triples) -> Instance = three_d_matching::encode;
    let _: fn(&three_d_matching::Triples, &[usize]) -> Flow = three_d_matching::flow_of;
    let _: fn(&Graph) -> Instance = vertex_cover::encode;
    let _: fn(&Graph, &Options) -> Result<vertex_cover::VertexCover, SolveError> =
        vertex_cover::find;
}

fn cut_matching_cut_matching_type() {
    implements!(cut_matching::CutMatching: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&cut_matching::CutMatching) -> &[u64] = cut_matching::CutMatching::multiplicities;
    let _: fn(&cut_matching::CutMatching) -> u64 = cut_matching::CutMatching::size;
    let _: fn(&cut_matching::CutMatching) -> Option<u64> = cut_matching::CutMatching::upper_bound;
    let _: fn(&cut_matching::CutMatching) -> Status = cut_matching::CutMatching::status;
    let _: fn(&cut_matching::CutMatching) -> &[String] = cut_matching::CutMatching::notes;
    let _: fn(&cut_matching::CutMatching) -> Flow = cut_matching::CutMatching::to_flow;
}

fn cut_matching_cut_system_type() {
    implements!(cut_matching::CutSystem: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&TreeInstance<'_>) -> cut_matching::CutSystem = cut_matching::CutSystem::of_tree;
    let _: fn(&cut_matching::CutSystem) -> &Instance = cut_matching::CutSystem::tree;
    let _: fn(&cut_matching::CutSystem) -> &[[VertexId; 2]] = cut_matching::CutSystem::edges;
    let _: fn(&cut_matching::CutSystem) -> usize = cut_matching::CutSystem::vertex_count;
    let _: fn(&cut_matching::CutSystem) -> usize = cut_matching::CutSystem::cut_count;
    let _: fn(&cut_matching::CutSystem, VertexId) -> Cow<'_, str> = cut_matching::CutSystem::name;
    fn new(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, Option<u64>)>,
        cuts: impl IntoIterator<Item = (Vec<usize>, u64)>,
    ) -> Result<cut_matching::CutSystem, cut_matching::CutSystemError> {
        cut_matching::CutSystem::new(vertices, edges, cuts)
    }
    fn with_names(
        this: cut_matching::CutSystem,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<cut_matching::CutSystem, InstanceError> {
        cut_matching::CutSystem::with_names(this, names)
    }
}

fn cut_matching_cut_system_error_type() {
    implements!(cut_matching::CutSystemError: Plain + Clone + Debug + PartialEq + Eq + StdError + Display + From<InstanceError>);
    fn variants(value: cut_matching::CutSystemError) {
        match value {
            cut_matching::CutSystemError::Crossing { first, second } => {
                let _: usize = first;
                let _: usize = second;
            }
            cut_matching::CutSystemError::OneSided { cut } => {
                let _: usize = cut;
            }
            cut_matching::CutSystemError::Unbounded { edge } => {
                let _: usize = edge;
            }
            cut_matching::CutSystemError::Instance(field) => {
                let _: InstanceError = field;
            }
            _ => {}
        }
    }
}

fn matching_matched_edge_type() {
    implements!(matching::MatchedEdge: Plain + Clone + Copy + Debug + PartialEq + Eq);
    let _: fn([VertexId; 2], u64) -> matching::MatchedEdge = matching::MatchedEdge::new;
    let _: fn(matching::MatchedEdge) -> [VertexId; 2] = matching::MatchedEdge::ends;
    let _: fn(matching::MatchedEdge) -> u64 = matching::MatchedEdge::multiplicity;
}

fn matching_matching_type() {
    implements!(matching::Matching: Plain + Clone + Debug + PartialEq);
    let _: fn(&matching::Matching) -> &[matching::MatchedEdge] = matching::Matching::edges;
    let _: fn(&matching::Matching) -> u64 = matching::Matching::size;
    let _: fn(&matching::Matching) -> &[VertexId] = matching::Matching::barrier;
    let _: fn(&matching::Matching) -> u64 = matching::Matching::upper_bound;
    let _: fn(&matching::Matching) -> Status = matching::Matching::status;
    let _: fn(&matching::Matching) -> Option<&[VertexId]> = matching::Matching::exposable;
    let _: fn(&matching::Matching) -> f64 = matching::Matching::seconds;
    fn new(
        graph: &Graph,
        edges: impl IntoIterator<Item = matching::MatchedEdge>,
        barrier: impl IntoIterator<Item = VertexId>,
    ) -> Result<matching::Matching, Violation> {
        matching::Matching::new(graph, edges, barrier)
    }
}

fn set_cover_element_id_type() {
    implements!(set_cover::ElementId: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(usize) -> set_cover::ElementId = set_cover::ElementId::new;
    let _: fn(set_cover::ElementId) -> usize = set_cover::ElementId::index;
}

fn set_cover_not_representable_type() {
    implements!(set_cover::NotRepresentable: Plain + Clone + Copy + Debug + PartialEq + Eq + StdError + Display);
    let _: fn(set_cover::NotRepresentable) -> set_cover::ElementId =
        set_cover::NotRepresentable::element;
}

fn set_cover_representation_type() {
    implements!(set_cover::Representation<'static>: Plain + Clone + Debug);
    fn system<'a>(this: &set_cover::Representation<'a>) -> &'a set_cover::SetSystem {
        set_cover::Representation::system(this)
    }
    fn instance<'s, 'a>(this: &'s set_cover::Representation<'a>) -> &'s Instance {
        set_cover::Representation::instance(this)
    }
}

fn set_cover_set_cover_type() {
    implements!(set_cover::SetCover: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&set_cover::SetCover) -> &[set_cover::SetId] = set_cover::SetCover::sets;
    let _: fn(&set_cover::SetCover) -> u64 = set_cover::SetCover::weight;
    let _: fn(&set_cover::SetCover) -> u64 = set_cover::SetCover::lower_bound;
    let _: fn(&set_cover::SetCover) -> Status = set_cover::SetCover::status;
    let _: fn(&set_cover::SetCover) -> &[String] = set_cover::SetCover::notes;
}

fn set_cover_set_id_type() {
    implements!(set_cover::SetId: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(usize) -> set_cover::SetId = set_cover::SetId::new;
    let _: fn(set_cover::SetId) -> usize = set_cover::SetId::index;
}

fn set_cover_set_system_type() {
    implements!(set_cover::SetSystem: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&TreeInstance<'_>) -> Result<set_cover::SetSystem, set_cover::SetSystemError> =
        set_cover::SetSystem::of_paths;
    let _: fn(&set_cover::SetSystem) -> usize = set_cover::SetSystem::set_count;
    let _: fn(&set_cover::SetSystem) -> usize = set_cover::SetSystem::element_count;
    let _: fn(&set_cover::SetSystem) -> &[u64] = set_cover::SetSystem::costs;
    let _: fn(&set_cover::SetSystem, set_cover::ElementId) -> &[set_cover::SetId] =
        set_cover::SetSystem::sets_of;
    fn new(
        costs: Vec<u64>,
        elements: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<set_cover::SetSystem, set_cover::SetSystemError> {
        set_cover::SetSystem::new(costs, elements)
    }
    fn elements(
        this: &set_cover::SetSystem,
    ) -> impl ExactSizeIterator<Item = &[set_cover::SetId]> + Clone {
        set_cover::SetSystem::elements(this)
    }
}

fn set_cover_set_system_error_type() {
    implements!(set_cover::SetSystemError: Plain + Clone + Debug + PartialEq + Eq + StdError + Display);
    fn variants(value: set_cover::SetSystemError) {
        match value {
            set_cover::SetSystemError::ElementInNoSet { number } => {
                let _: usize = number;
            }
            set_cover::SetSystemError::NoSuchSet { index, sets } => {
                let _: usize = index;
                let _: usize = sets;
            }
            set_cover::SetSystemError::TooLarge { what, limit } => {
                let _: &'static str = what;
                let _: usize = limit;
            }
            set_cover::SetSystemError::CostOverflow => {}
            _ => {}
        }
    }
}

fn star_demand_graph_type() {
    implements!(star::DemandGraph<'static>: Plain + Clone + Debug);
    fn new<'a>(instance: &'a Instance) -> Result<star::DemandGraph<'a>, SolveError> {
        star::DemandGraph::new(instance)
    }
    fn graph<'s, 'a>(this: &'s star::DemandGraph<'a>) -> &'s Graph {
        star::DemandGraph::graph(this)
    }
    fn forced_weight<'a>(this: &star::DemandGraph<'a>) -> u64 {
        star::DemandGraph::forced_weight(this)
    }
    fn multicut<'a>(
        this: &star::DemandGraph<'a>,
        cover: &[VertexId],
    ) -> Result<Multicut, Violation> {
        star::DemandGraph::multicut(this, cover)
    }
    fn flow<'a>(
        this: &star::DemandGraph<'a>,
        matching: &matching::Matching,
    ) -> Result<Flow, Violation> {
        star::DemandGraph::flow(this, matching)
    }
}

fn three_d_matching_triples_type() {
    implements!(three_d_matching::Triples: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(usize, Vec<[usize; 3]>) -> Result<three_d_matching::Triples, InstanceError> =
        three_d_matching::Triples::new;
    let _: fn(&three_d_matching::Triples) -> &[[usize; 3]] = three_d_matching::Triples::triples;
}

fn vertex_cover_vertex_cover_type() {
    implements!(vertex_cover::VertexCover: Plain + Clone + Debug + PartialEq + Eq);
    let _: fn(&vertex_cover::VertexCover) -> &[VertexId] = vertex_cover::VertexCover::vertices;
    let _: fn(&vertex_cover::VertexCover) -> u64 = vertex_cover::VertexCover::weight;
    let _: fn(&vertex_cover::VertexCover) -> u64 = vertex_cover::VertexCover::lower_bound;
    let _: fn(&vertex_cover::VertexCover) -> Status = vertex_cover::VertexCover::status;
    let _: fn(&vertex_cover::VertexCover) -> &[String] = vertex_cover::VertexCover::notes;
}
