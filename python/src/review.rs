//! The library's review and its meaning of a cell, for graphs that come from Python's objects.

use pyo3::prelude::*;
use pyo3::types::PyList;
use treecut::VertexId;
use treecut::formats::{self, Doubt, Missing, Warning};

use crate::errors::in_python;
use crate::indexed::{Groups, IndexedInstance, as_groups};

/// The nodes, where their names matter.
type Nodes<'py> = Option<Bound<'py, PyList>>;

#[pyclass(frozen, module = "pytreecut._core")]
pub struct Review(Missing);

impl Review {
    fn doubts(
        &self,
        place: &str,
        indexed: &IndexedInstance,
        nodes: Nodes,
        find: impl FnOnce(formats::Review) -> Vec<Warning>,
    ) -> PyResult<Vec<String>> {
        let as_text = |node: Bound<PyAny>| Ok(node.str()?.to_string_lossy().into_owned());
        let names = nodes.map(|it| it.iter().map(as_text).collect::<PyResult<Vec<_>>>());
        let (names, mut review) =
            (names.transpose()?, formats::Review::new(place, &indexed.0, &self.0));
        review.names = names.as_deref();
        Ok(find(review).iter().map(|warning| warning.worded(in_python)).collect())
    }
}

#[pymethods]
impl Review {
    #[new]
    fn new(missing: Vec<String>) -> Self {
        Self(Missing::new(missing))
    }

    fn is_missing(&self, cell: &str) -> bool {
        self.0.contains(cell)
    }

    fn is_stated(&self, cell: &str) -> bool {
        self.0.is_stated(cell)
    }

    fn second_directions(&self, indexed: &IndexedInstance) -> Vec<usize> {
        let edges = formats::Review::new("", &indexed.0, &self.0).second_directions();
        edges.into_iter().map(|edge| edge.index()).collect()
    }

    fn of_edges(
        &self,
        indexed: &IndexedInstance,
        nodes: Nodes,
        unlisted_parent: Option<usize>,
        has_parallel_edges: bool,
    ) -> PyResult<Vec<String>> {
        self.doubts("the graph", indexed, nodes, |mut review| {
            review.unlisted_parent = unlisted_parent.map(VertexId::new);
            let mut doubts = review.of_edges();
            doubts.retain(|it| !has_parallel_edges || it.doubt() != Doubt::Directions);
            doubts
        })
    }

    fn of_pairs(&self, indexed: &IndexedInstance, nodes: Nodes) -> PyResult<Vec<String>> {
        self.doubts("`pairs`", indexed, nodes, |review| review.of_pairs())
    }

    fn of_groups(
        &self,
        indexed: &IndexedInstance,
        nodes: Nodes,
        place: &str,
        groups: Groups,
        strays: Vec<String>,
    ) -> PyResult<Vec<String>> {
        self.doubts(place, indexed, nodes, |review| review.of_groups(&as_groups(groups), &strays))
    }
}
