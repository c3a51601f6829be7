//! Reads NumPy's arrays of whole numbers in place, with no Python object for each.

use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use crate::nodes::place_in_range;

pub type Column<'py> = PyReadonlyArray1<'py, i64>;

/// The first of the ends and how many differ, if they are consecutive numbers with none left out.
#[pyfunction]
pub fn span(ends: [Column<'_>; 2]) -> Option<(i64, usize)> {
    let columns = ends.each_ref().map(|column| column.as_array());
    let (mut first, mut last) = (i64::MAX, i64::MIN);
    for column in &columns {
        column.for_each(|&end| (first, last) = (first.min(end), last.max(end)));
    }
    let count = place_in_range(last.checked_add(1)?, first, 2 * columns[0].len() + 1)?;
    let mut appears = vec![false; count];
    for column in &columns {
        column.for_each(|&end| appears[(end - first) as usize] = true);
    }
    appears.iter().all(|&it| it).then_some((first, count))
}

/// Each row's two vertices. A number that is no node gives `count`, which every instance refuses.
pub fn vertices_in(
    ends: &[Column<'_>; 2],
    first: i64,
    count: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let [left, right] = ends.each_ref().map(|column| column.as_array());
    let vertex = move |node| place_in_range(node, first, count).unwrap_or(count);
    (0..left.len()).map(move |row| (vertex(left[row]), vertex(right[row])))
}

/// The positions of the two ends among a frame's headings, by the rules for a table in a file.
#[pyfunction]
pub fn usual_ends(headings: Vec<String>) -> Option<[usize; 2]> {
    treecut::formats::usual_end_columns(&headings)
}
