//! The grid of Proposition 6.1: k paths, every two of which share an edge.

use std::collections::HashMap;

use treecut::Instance;

use crate::{Family, Key, Spec, SpecError};

pub(super) const FAMILY: Family = Family {
    name: "grid",
    summary: "the graph of Proposition 6.1, with integral flow 1 and fractional flow at least k/2",
    keys: &[Key::number("k", 1, 2000, "6", "the number of pairs")],
    generate,
};

fn generate(spec: &Spec) -> Result<Instance, SpecError> {
    Ok(build(spec.count("k"))?.0)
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
