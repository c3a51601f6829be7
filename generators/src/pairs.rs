//! Random pairs on a given graph.

use treecut::{Instance, TreeInstance, VertexId};

use crate::error::SpecError;
use crate::key::Key;
use crate::limits::within_limit;
use crate::random::{Random, Stream};
use crate::searches;
use crate::values::SpecValues;

pub(crate) const ENDS: Key = Key::choice(
    "ends",
    &["uniform", "leaves", "nearby", "ancestor", "nearby-leaves", "groups"],
    "where pairs end",
);
pub(crate) const REACH: Key = Key::number(
    "reach",
    1,
    1000,
    "4",
    "the most steps between nearby ends, or places between nearby leaves",
);
pub(crate) const GROUP_SIZE: Key =
    Key::count("group-size", 2, "5", "the members of a group, of which every two are a pair");

pub(crate) const PER_VERTEX: Key = Key::quotient(
    "pairs-per-vertex",
    "in place of pairs: their number for each vertex, such as 1/4",
);

/// The number of pairs that a spec asks for on so many vertices.
pub(crate) fn count(spec: &SpecValues, vertices: usize) -> Result<usize, SpecError> {
    match (spec.parsed("pairs")?, spec.parsed::<f64>("pairs-per-vertex")?) {
        (Some(_), Some(_)) => Err(SpecError(
            "`pairs` and `pairs-per-vertex` both give the number of pairs\n  keep one".into(),
        )),
        (None, Some(density)) => within_limit("pairs", (density * vertices as f64).round() as u64),
        (given, None) => Ok(given.unwrap_or(vertices)),
    }
}

/// Whether `reach` or `group-size` has an effect on the pairs, if there are any.
pub(crate) fn heed(spec: &SpecValues, key: &str) -> bool {
    matches!(
        (key, spec.word("ends")),
        ("reach", "nearby" | "nearby-leaves") | ("group-size", "groups")
    )
}

type Drawer = Box<dyn FnMut(&mut Random) -> (usize, usize)>;

/// Replaces the instance's pairs by `count` new ones, as the keys `ends`, `reach` and `group-size` say.
pub(crate) fn draw(
    instance: Instance,
    count: usize,
    spec: &SpecValues,
) -> Result<Instance, SpecError> {
    if count == 0 {
        return Ok(instance.with_pairs([])?);
    }
    let (n, mut random) = (instance.vertex_count(), spec.random(Stream::Pairs));
    if !instance.edges().iter().any(|edge| edge.ends()[0] != edge.ends()[1]) {
        return Err(SpecError(
            "pairs need two vertices and an edge\n  use more vertices, or pairs=0".into(),
        ));
    }
    let mut pair: Drawer = match spec.word("ends") {
        "leaves" => {
            let leaves = leaves_among(0..n, &instance)?;
            Box::new(move |random| {
                let (a, b) = random.two_below(leaves.len());
                (leaves[a], leaves[b])
            })
        }
        "nearby" => Box::new(nearby(&instance, spec.count("reach"))),
        "ancestor" => Box::new(ancestor(&instance)),
        "nearby-leaves" => Box::new(nearby_leaves(&instance, spec.count("reach"))?),
        "groups" => Box::new(groups(&instance, spec.count("group-size"))?),
        _ => Box::new(move |random| random.two_below(n)),
    };
    Ok(instance.with_pairs((0..count).map(|_| pair(&mut random)))?)
}

pub(crate) fn degrees(instance: &Instance) -> Vec<u32> {
    let mut degrees = vec![0; instance.vertex_count()];
    instance
        .edges()
        .iter()
        .flat_map(|edge| edge.ends())
        .for_each(|vertex| degrees[vertex.index()] += 1);
    degrees
}

fn leaves_among(
    vertices: impl Iterator<Item = usize>,
    instance: &Instance,
) -> Result<Vec<usize>, SpecError> {
    let degrees = degrees(instance);
    let leaves = Vec::from_iter(vertices.filter(|&vertex| degrees[vertex] == 1));
    if leaves.len() < 2 {
        return Err(SpecError("the graph has fewer than two leaves\n  use ends=uniform".into()));
    }
    Ok(leaves)
}

/// Two leaves that are at most `reach` places apart in a walk round the tree.
fn nearby_leaves(
    instance: &Instance,
    reach: usize,
) -> Result<impl FnMut(&mut Random) -> (usize, usize) + use<>, SpecError> {
    let tree = TreeInstance::new(instance).map_err(|_| {
        SpecError("nearby leaves need a tree, and the graph has a cycle\n  use ends=nearby".into())
    })?;
    let leaves = leaves_among(tree.preorder().into_iter().map(VertexId::index), instance)?;
    Ok(move |random: &mut Random| {
        let apart = 1 + random.below(reach.min(leaves.len() - 1));
        let first = random.below(leaves.len() - apart);
        (leaves[first], leaves[first + apart])
    })
}

/// The pairs of one random group after another. Members are a forest's leaves, or any vertices of a
/// graph with cycles. Groups overlap only once too few are left for another.
fn groups(
    instance: &Instance,
    size: usize,
) -> Result<impl FnMut(&mut Random) -> (usize, usize) + use<>, SpecError> {
    let (all, is_forest) = (0..instance.vertex_count(), TreeInstance::new(instance).is_ok());
    let mut members = if is_forest { leaves_among(all, instance)? } else { all.collect() };
    if members.len() < size {
        let (count, what) = (members.len(), if is_forest { "leaves" } else { "vertices" });
        return Err(SpecError(format!(
            "a group of {size} needs more than the {count} {what} that there are\n  use a smaller group-size, or more vertices"
        )));
    }
    // Where the group at hand starts among the members, and the places in it of its latest pair.
    let (mut start, mut earlier, mut later) = (members.len(), size - 2, size - 1);
    Ok(move |random: &mut Random| {
        earlier += 1;
        if earlier == later {
            (earlier, later) = (0, later + 1);
        }
        if later == size {
            (start, later) = (start + size, 1);
        }
        if start + size > members.len() {
            random.shuffle(&mut members);
            start = 0;
        }
        (members[start + earlier], members[start + later])
    })
}

/// A walk that never turns back, of 1 to `reach` steps, or until it meets a leaf or would come round
/// to its start.
fn nearby(instance: &Instance, reach: usize) -> impl FnMut(&mut Random) -> (usize, usize) + use<> {
    let mut neighbours = vec![Vec::new(); instance.vertex_count()];
    for [u, v] in instance.edges().iter().map(|edge| edge.ends().map(|vertex| vertex.index())) {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    // Loops and parallel edges lead nowhere new.
    let mut listed_at = vec![usize::MAX; neighbours.len()];
    for (vertex, around) in neighbours.iter_mut().enumerate() {
        around
            .retain(|&it| it != vertex && std::mem::replace(&mut listed_at[it], vertex) != vertex);
    }
    let starts: Vec<usize> = (0..neighbours.len()).filter(|&v| !neighbours[v].is_empty()).collect();
    move |random: &mut Random| {
        let source = starts[random.below(starts.len())];
        let (mut previous, mut here) =
            (source, neighbours[source][random.below(neighbours[source].len())]);
        for _ in 0..random.below(reach) {
            let [others @ .., last] = neighbours[here].as_slice() else { break };
            if others.is_empty() {
                break;
            }
            let next = others[random.below(others.len())];
            let next = if next == previous { *last } else { next };
            if next == source {
                break;
            }
            (previous, here) = (here, next);
        }
        (source, here)
    }
}

/// A uniform vertex other than a root, and a uniform one of its ancestors.
fn ancestor(instance: &Instance) -> impl FnMut(&mut Random) -> (usize, usize) + use<> {
    let n = instance.vertex_count();
    let (mut parent, mut depth, mut jump) = (vec![0; n], vec![0usize; n], Vec::from_iter(0..n));
    let parents = match TreeInstance::new(instance) {
        Ok(tree) => {
            let with_parent =
                |vertex: VertexId| Some((vertex.index(), tree.parent(vertex)?.0.index()));
            tree.preorder().into_iter().filter_map(with_parent).collect()
        }
        Err(_) => searches::parents(instance),
    };
    for (v, p) in parents {
        // Skew-binary jumps reach any ancestor in O(log n) steps.
        let even = depth[p] - depth[jump[p]] == depth[jump[p]] - depth[jump[jump[p]]];
        (parent[v], depth[v], jump[v]) = (p, depth[p] + 1, if even { jump[jump[p]] } else { p });
    }
    let below_a_root: Vec<usize> = (0..n).filter(|&vertex| depth[vertex] > 0).collect();
    move |random: &mut Random| {
        let descendant = below_a_root[random.below(below_a_root.len())];
        let (level, mut above) = (random.below(depth[descendant]), descendant);
        while depth[above] > level {
            above = if depth[jump[above]] >= level { jump[above] } else { parent[above] };
        }
        (above, descendant)
    }
}
