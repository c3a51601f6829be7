//! The grid of Proposition 6.1: k paths, every two of which share an edge.

use std::collections::HashMap;

use treecut::Instance;

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::values::SpecValues;

pub(super) const FAMILY: Family = Family {
    name: "grid",
    summary: "the graph of Proposition 6.1, with integral flow 1 and fractional flow at least k/2",
    keys: &[Key::number("k", 1, 2000, "6", "the number of pairs")],
    generate,
    in_effect: |spec, key| spec.spelled(key),
};

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    Ok(build(spec.count("k"))?.0)
}

/// Where to draw each vertex, if the instance equals one of the family `grid`.
///
/// Points are `[x, y]`, with y downward and one unit between rows and between columns. The two
/// vertices of a crossing lie on a diagonal through their grid point.
///
/// ```
/// use treecut_generators::{Spec, grid_points};
///
/// let grid = "grid:k=3".parse::<Spec>()?.generate()?;
/// assert_eq!(grid_points(&grid).unwrap().len(), grid.vertex_count());
/// assert!(grid_points(&grid.with_pairs([(0, 1)]).unwrap()).is_none());
/// # Ok::<(), treecut_generators::SpecError>(())
/// ```
pub fn grid_points(instance: &Instance) -> Option<Vec<[f64; 2]>> {
    let k = instance.pairs().len();
    // Two ends and a bend for each path, and two vertices for each crossing.
    if k.checked_mul(k + 2) != Some(instance.vertex_count()) {
        return None;
    }
    let (_, places) = build(k).ok().filter(|(grid, _)| grid == instance)?;
    let point = |(x, y, half): Place| {
        // Ends and bends line up with the half of a crossing that they lead to.
        let [right, down] = match (x, y) {
            (0, _) => [true, false],
            (_, 0) => [x < k, false],
            _ if x + y > k => [false, x > 1],
            _ => [half == 1; 2],
        };
        let shift = |onward| if onward { 0.18 } else { -0.18 };
        [x as f64 + shift(right), (k - y) as f64 + shift(down)]
    };
    Some(places.into_iter().map(point).collect())
}

/// A grid point, and which half of it: a path enters a crossing at half 0 and leaves at half 1.
type Place = (usize, usize, usize);

/// The instance, and the place of each vertex.
fn build(k: usize) -> Result<(Instance, Vec<Place>), SpecError> {
    let (mut places, mut numbers) = (Vec::new(), HashMap::new());
    let mut vertex = |place: Place| {
        *numbers.entry(place).or_insert_with(|| {
            places.push(place);
            places.len() - 1
        })
    };
    let (mut edges, mut pairs) = (Vec::new(), Vec::new());
    for i in 1..=k {
        // Path i runs right from (0, row) to (i, row), then down to (i, 0).
        let row = k - i + 1;
        let source = vertex((0, row, 0));
        let mut last = source;
        for (x, y) in (1..=i).map(|x| (x, row)).chain((0..row).rev().map(|y| (i, y))) {
            let entry = vertex((x, y, 0));
            edges.push((last, entry, 1));
            last = if y > 0 && x + y <= k { vertex((x, y, 1)) } else { entry };
            // The path that runs down through a crossing comes first, and adds the shared edge.
            if last != entry && x == i {
                edges.push((entry, last, 1));
            }
        }
        pairs.push((source, last));
    }
    Ok((Instance::new(places.len(), edges, pairs)?, places))
}
