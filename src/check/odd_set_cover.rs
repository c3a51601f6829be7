//! Checks that an odd-set cover meets every pair's path, and works out its bound on the flow.

use super::forest::NOTHING;
use super::paths::Path;
use super::{Prepared, Violation};
use crate::model::{Edge, EdgeId, Instance, OddSetCover};

/// What the cover says about one edge.
#[derive(Clone, Copy)]
struct Mark {
    is_cut: bool,
    /// The set that it is in at each of its ends.
    sets: [u32; 2],
}

/// No integral flow is larger than the result.
pub(super) fn bound(prepared: &Prepared, cover: &OddSetCover) -> Result<u64, Violation> {
    let instance = prepared.instance;
    let forest = prepared.forest_of_paths().map_err(fault)?;
    let (mut marks, bound) = mark(instance, cover)?;
    for (mark, edge) in marks.iter_mut().zip(&instance.edges) {
        // From here on, the set at the upper end comes first.
        if forest.number[edge.ends[0].index()] > forest.number[edge.ends[1].index()] {
            mark.sets.reverse();
        }
    }
    let above = |vertex: u32| marks.get(forest.edge(vertex as usize));
    let same = |a: u32, b: u32| a == b && a != NOTHING;

    // The highest vertex that a path from each vertex reaches without being covered.
    let mut summits: Vec<u32> = (0..forest.len() as u32).collect();
    for vertex in 0..forest.len() {
        let parent = forest.parent(vertex);
        if let Some(mark) = above(vertex as u32).filter(|mark| !mark.is_cut) {
            let stops = above(parent).is_some_and(|next| same(mark.sets[0], next.sets[1]));
            summits[vertex] = if stops { parent } else { summits[parent as usize] };
        }
    }
    let mut links: Vec<[u32; 2]> =
        (0..forest.len()).map(|v| [forest.parent(v), v as u32]).collect();
    links.sort_unstable();
    let set_towards = |top: u32, end: u32| {
        let [_, child] = links[links.partition_point(|&link| link <= [top, end]) - 1];
        above(child).map_or(NOTHING, |mark| mark.sets[0])
    };
    let escapes = |&Path { earlier: a, later: b, top, .. }: &Path| {
        summits[a as usize].max(summits[b as usize]) <= top
            && (a == top || !same(set_towards(top, a), set_towards(top, b)))
    };
    let paths = forest.paths(instance.pairs.len(), |index| instance.pairs[index]).into_iter();
    if let Some(index) = paths
        .filter(|path| path.top != NOTHING && escapes(path))
        .map(|path| path.index as usize)
        .min()
    {
        let pair = instance.describe(instance.pairs[index]);
        return Err(fault(format!("misses pair {} ({pair})", index + 1)));
    }
    Ok(u64::try_from(bound).unwrap_or(u64::MAX))
}

/// Each edge's mark, and the sum that the cover stands for.
fn mark(instance: &Instance, cover: &OddSetCover) -> Result<(Vec<Mark>, u128), Violation> {
    let known = |id: EdgeId| {
        let unknown = || Violation::Unknown { what: format!("edge {}", id.index() + 1) };
        instance.edges.get(id.index()).copied().ok_or_else(unknown)
    };
    let mut marks = vec![Mark { is_cut: false, sets: [NOTHING; 2] }; instance.edges.len()];
    let mut bound = 0;
    for &id in &cover.edges {
        bound += u128::from(known(id)?.capacity);
        marks[id.index()].is_cut = true;
    }
    for (set, index) in cover.sets.iter().zip(0..) {
        let bad_set = |what| fault(format!("has a set, number {}, {what}", index + 1));
        let [first, second, ..] = set[..] else { return Err(bad_set("with fewer than two edges")) };
        let [u, v] = known(first)?.ends;
        let centre = if known(second)?.ends.contains(&u) { u } else { v };
        let mut total = 0;
        for &id in set {
            let Edge { ends, capacity } = known(id)?;
            let side = ends.iter().position(|&end| end == centre);
            let side = side.ok_or_else(|| bad_set("whose edges do not meet in one vertex"))?;
            if std::mem::replace(&mut marks[id.index()].sets[side], index) != NOTHING {
                return Err(bad_set("that uses an edge again at the same vertex"));
            }
            total += u128::from(capacity);
        }
        bound += total / 2;
    }
    Ok((marks, bound))
}

fn fault(fault: String) -> Violation {
    Violation::BadOddSetCover { fault }
}
