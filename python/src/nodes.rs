//! From the user's node objects to the indices of vertices.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt, PyList, PyRange, PyRangeMethods, PyString, PyTuple};

use crate::errors::{InputTypeError, NodeNotFoundError, shown};

/// A loop that holds the GIL lets Ctrl-C and other threads in after this many items.
const ITEMS_PER_PAUSE: usize = 1 << 14;

/// The most items that an edge has: two ends, a key and its attributes.
pub const MOST_PARTS: usize = 4;

/// Where each node stands in the list of nodes.
pub enum Index<'py> {
    /// The nodes are consecutive whole numbers, so no table is needed.
    Range {
        first: i64,
        count: usize,
    },
    Table(Bound<'py, PyDict>),
}

impl<'py> Index<'py> {
    /// From a `range` or a `dict`.
    pub fn new(index: &Bound<'py, PyAny>) -> PyResult<Self> {
        match index.cast::<PyRange>() {
            Ok(range) => Ok(Self::Range { first: range.start()? as i64, count: range.len()? }),
            Err(_) => Ok(Self::Table(index.cast::<PyDict>()?.clone())),
        }
    }

    /// Of distinct nodes.
    pub fn of(nodes: &Bound<'py, PyList>) -> PyResult<Self> {
        let number = |node: &Bound<'py, PyAny>| node.cast_exact::<PyInt>().ok()?.extract().ok();
        let first = nodes.iter().next().and_then(|node| number(&node)).map(i32::into);
        if let Some(first) = first
            && nodes.iter().zip(first..).all(|(node, it)| number(&node).map(i64::from) == Some(it))
        {
            return Ok(Self::Range { first, count: nodes.len() });
        }
        let table = PyDict::new(nodes.py());
        for (place, node) in nodes.iter().enumerate() {
            pause_at(nodes.py(), place)?;
            table.set_item(node, place)?;
        }
        Ok(Self::Table(table))
    }

    pub fn into_object(self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Range { first, count } => {
                Ok(PyRange::new(py, first as isize, first as isize + count as isize)?.into_any())
            }
            Self::Table(table) => Ok(table.into_any()),
        }
    }

    /// Nodes are equal as keys of a `dict` are, so `7.0` finds `7`.
    pub fn get(&self, node: &Bound<'py, PyAny>) -> PyResult<Option<usize>> {
        match self {
            &Self::Range { first, count } => {
                let equal_int = || {
                    let whole = node.extract::<f64>().ok()? as i64;
                    node.eq(whole).ok()?.then_some(whole)
                };
                let number = node.extract::<i64>().ok().or_else(equal_int);
                Ok(number.and_then(|number| place_in_range(number, first, count)))
            }
            Self::Table(table) => table.get_item(node)?.map(|place| place.extract()).transpose(),
        }
    }

    /// `place` says where the user named the node, such as "pairs\[3\]".
    pub fn find(&self, node: &Bound<'py, PyAny>, place: impl Fn() -> String) -> PyResult<usize> {
        let found = self.get(node).map_err(|error| unless_hashable(error, node, &place()))?;
        found.ok_or_else(|| {
            let hint = self.namesake(node).map(|it| format!(", but it has {}", shown(&it)));
            let cause =
                format!("the graph has no node {}{}", shown(node), hint.unwrap_or_default());
            NodeNotFoundError::new_err(format!("{}: {cause}", place()))
        })
    }

    /// The node `7` for `"7"`, or the reverse.
    fn namesake(&self, node: &Bound<'py, PyAny>) -> Option<Bound<'py, PyAny>> {
        let other = match node.cast::<PyString>() {
            Ok(text) => PyInt::new(node.py(), text.to_str().ok()?.parse::<i64>().ok()?).into_any(),
            Err(_) => node.str().ok()?.into_any(),
        };
        self.get(&other).ok()?.map(|_| other)
    }
}

pub fn place_in_range(number: i64, first: i64, count: usize) -> Option<usize> {
    usize::try_from(number.checked_sub(first)?).ok().filter(|&place| place < count)
}

/// Explains the error of a `dict` that was asked for this node.
pub fn unless_hashable(error: PyErr, node: &Bound<'_, PyAny>, place: &str) -> PyErr {
    if !error.is_instance_of::<PyTypeError>(node.py()) {
        return error;
    }
    InputTypeError::new_err(format!(
        "{place}: {} cannot be a node: it is not hashable",
        shown(node)
    ))
}

/// The items of an edge or a pair, if it is a collection. One that is too long is cut short.
pub fn parts_of<'py>(item: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyTuple>>> {
    if let Ok(tuple) = item.cast::<PyTuple>() {
        return Ok(Some(tuple.clone()));
    }
    let is_text = item.is_instance_of::<PyString>() || item.is_instance_of::<PyBytes>();
    let Some(parts) = item.try_iter().ok().filter(|_| !is_text && !item.is_instance_of::<PyDict>())
    else {
        return Ok(None);
    };
    let parts = parts.take(MOST_PARTS + 1).collect::<PyResult<Vec<_>>>()?;
    PyTuple::new(item.py(), parts).map(Some)
}

/// To be called with each item's number in a long loop.
pub fn pause_at(py: Python<'_>, item: usize) -> PyResult<()> {
    if item % ITEMS_PER_PAUSE == ITEMS_PER_PAUSE - 1 {
        py.detach(|| ());
        py.check_signals()?;
    }
    Ok(())
}

/// The indices of these nodes, which the user gave as `place`.
#[pyfunction]
pub fn locate(
    nodes: &Bound<'_, PyAny>,
    index: &Bound<'_, PyAny>,
    place: &str,
) -> PyResult<Vec<usize>> {
    let index = Index::new(index)?;
    nodes.try_iter()?.map(|node| index.find(&node?, || place.to_owned())).collect()
}

/// Whether the object is a node. One that is not hashable is none.
#[pyfunction]
pub fn has_node(node: &Bound<'_, PyAny>, index: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(Index::new(index)?.get(node).is_ok_and(|place| place.is_some()))
}
