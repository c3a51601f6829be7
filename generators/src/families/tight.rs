//! Unit stars on which the paper's factors are reached.

use treecut::{Graph, Instance, vertex_cover};

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::limits::{within_limit, within_memory};
use crate::values::SpecValues;

pub(super) const FAMILY: Family = Family {
    name: "tight",
    summary: "stars where the cut ratio is 2, the flow ratio is 1/2, or multicut ÷ fractional flow tends to 2",
    keys: &[
        Key::choice("kind", &["cut", "flow", "gap"], "the factor that is reached"),
        Key::count(
            "size",
            1,
            "3",
            "copies of the gadget; for gap, the leaves, with a ratio of 2 − 2 ÷ size",
        ),
    ],
    generate,
    in_effect: |spec, key| spec.spelled(key),
};

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let size = spec.count("size");
    let (leaves, gadget): (usize, &[(usize, usize)]) = match spec.word("kind") {
        // One pair saturates both its edges, and both are kept where one would do.
        "cut" => (2, &[(0, 1)]),
        // The first pair blocks two others that could both carry flow.
        "flow" => (4, &[(0, 1), (0, 2), (1, 3)]),
        // A complete graph needs all vertices but one in its cover, and half of each in the LP.
        _ => {
            let pairs = within_limit("pairs", size as u64 * (size as u64 - 1) / 2)?;
            within_memory(16 * pairs as u64)?;
            let complete = (0..size).flat_map(|v| (0..v).map(move |u| (u, v)));
            return Ok(vertex_cover::encode(&Graph::new(vec![1; size], complete)?));
        }
    };
    let vertices = within_limit("vertices", 1 + leaves as u64 * size as u64)?;
    within_memory(20 * vertices as u64)?;
    let copies = (1..vertices)
        .step_by(leaves)
        .flat_map(|first| gadget.iter().map(move |(s, t)| (first + s, first + t)));
    Ok(Instance::new(vertices, (1..vertices).map(|leaf| (0, leaf, 1)), copies)?)
}
