//! Random networks between a tree and a square grid.

use treecut::Instance;

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::limits::within_memory;
use crate::random::{Random, Stream};
use crate::terms;
use crate::values::SpecValues;
use crate::{capacities, pairs};

/// A larger grid would have more edges than an instance may.
const LONGEST_SIDE: u64 = 7071;

pub(super) const FAMILY: Family = Family {
    name: "random-network",
    summary: "a random spanning tree of a square grid, with some or all of the grid's other edges",
    keys: &[
        Key::number("side", 2, LONGEST_SIDE, "10", "the vertices along one side"),
        Key::count("cycles", 0, "", "the edges beyond the tree's, or else the whole grid's"),
        Key::count("pairs", 0, "side", "the number of pairs"),
        capacities::KINDS,
        capacities::MAX,
        pairs::ENDS,
        pairs::REACH,
        pairs::GROUP_SIZE,
        terms::PENALTY,
        terms::SEPARATE,
        terms::LIMIT,
        terms::PROFIT,
        Key::SEED,
    ],
    generate,
    in_effect,
};

fn in_effect(spec: &SpecValues, key: &str) -> Option<String> {
    let has_effect = match key {
        "cycles" => return Some(cycles(spec).to_string()),
        "max-capacity" => capacities::heed_max(spec),
        "ends" => spec.count("pairs") > 0,
        "reach" | "group-size" => spec.count("pairs") > 0 && pairs::heed(spec, key),
        _ => true,
    };
    spec.spelled(key).filter(|_| has_effect)
}

/// The grid has one edge beyond a spanning tree for each of its cells.
fn cycles(spec: &SpecValues) -> usize {
    let cells = (spec.count("side") - 1).pow(2);
    spec.get("cycles").map_or(cells, |_| spec.count("cycles").min(cells))
}

/// With one seed, more cycles only add edges at the end: the others keep their random capacities.
fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let (side, mut random) = (spec.count("side"), spec.random(Stream::Shape));
    within_memory(64 * (side * side) as u64 + 8 * spec.number("pairs"))?;
    let toward_root = spanning_tree(side, &mut random);
    let is_in_tree = |&(u, v): &(usize, usize)| toward_root[u] == v || toward_root[v] == u;
    let onward = |u| neighbours(u, side).filter(move |&v| v > u).map(move |v| (u, v));
    let (mut edges, mut others): (Vec<_>, Vec<_>) =
        (0..side * side).flat_map(onward).partition(is_in_tree);
    random.shuffle(&mut others);
    edges.extend(&others[..cycles(spec)]);
    let network = Instance::new(side * side, edges.into_iter().map(|(u, v)| (u, v, 1)), [])?;
    capacities::draw(pairs::draw(network, spec.count("pairs"), spec)?, spec)
}

/// Vertices are numbered row by row.
fn neighbours(vertex: usize, side: usize) -> impl Iterator<Item = usize> {
    let (row, column) = (vertex / side, vertex % side);
    let around = [
        (row > 0).then(|| vertex - side),
        (column > 0).then(|| vertex - 1),
        (column + 1 < side).then_some(vertex + 1),
        (row + 1 < side).then_some(vertex + side),
    ];
    around.into_iter().flatten()
}

/// A uniform spanning tree by Wilson's algorithm, as each vertex's neighbour toward the middle.
fn spanning_tree(side: usize, random: &mut Random) -> Vec<usize> {
    let (mut next, mut is_joined) = (Vec::from_iter(0..side * side), vec![false; side * side]);
    is_joined[side / 2 * side + side / 2] = true;
    for start in 0..side * side {
        // A walk that comes back to a vertex overwrites its way out, which erases the loop.
        let mut vertex = start;
        while !is_joined[vertex] {
            let choice = random.below(neighbours(vertex, side).count());
            next[vertex] = neighbours(vertex, side).nth(choice).expect("it is below their count");
            vertex = next[vertex];
        }
        vertex = start;
        while !std::mem::replace(&mut is_joined[vertex], true) {
            vertex = next[vertex];
        }
    }
    next
}
