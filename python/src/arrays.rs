//! Reads NumPy's arrays of whole numbers in place, with no Python object for each.

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use treecut::Instance;

use crate::errors::no_instance;
use crate::network::Network;
use crate::nodes::place_in_range;

/// The first of the ends and how many differ, if they are consecutive numbers with none left out.
#[pyfunction]
pub fn span(ends: PyReadonlyArray2<'_, i64>) -> Option<(i64, usize)> {
    let ends = ends.as_array();
    let (first, last) =
        ends.fold((i64::MAX, i64::MIN), |(first, last), &end| (first.min(end), last.max(end)));
    let count = place_in_range(last.checked_add(1)?, first, ends.len() + 1)?;
    let mut appears = vec![false; count];
    ends.for_each(|&end| appears[(end - first) as usize] = true);
    appears.iter().all(|&it| it).then_some((first, count))
}

/// The graph whose nodes are `count` numbers from `first`, with capacities of 1.
#[pyfunction]
pub fn from_array(ends: PyReadonlyArray2<'_, i64>, first: i64, count: usize) -> PyResult<Network> {
    let ends = ends.as_array();
    let vertex = |edge, side| place_in_range(ends[[edge, side]], first, count).unwrap_or(count);
    let edges = (0..ends.nrows()).map(|edge| (vertex(edge, 0), vertex(edge, 1), 1));
    Ok(Instance::new(count, edges, []).map_err(no_instance)?.into())
}

/// The positions of the two ends among a frame's headings, by the rules for a table in a file.
#[pyfunction]
pub fn usual_ends(headings: Vec<String>) -> Option<[usize; 2]> {
    treecut::formats::usual_end_columns(&headings)
}

/// The rows as pairs of vertices, unless one names no node or the same one twice.
pub fn pairs_in(
    pairs: &PyReadonlyArray2<'_, i64>,
    first: i64,
    count: usize,
) -> Option<Vec<(usize, usize)>> {
    let pairs = Some(pairs.as_array()).filter(|pairs| pairs.ncols() == 2)?;
    let mut found = Vec::with_capacity(pairs.nrows());
    for row in 0..pairs.nrows() {
        let vertex = |side| place_in_range(pairs[[row, side]], first, count);
        found.push(Some((vertex(0)?, vertex(1)?)).filter(|(source, sink)| source != sink)?);
    }
    Some(found)
}
