//! Drops the edges of a multicut that no pair needs.

mod parts;

use crate::model::{EdgeId, Instance, Multicut, Solution, VertexId};
use crate::solvers::approximation::primal_dual::cut_and_flow;
use crate::support::{Bits, UnionFind, ahead, filled, prefetch};
use crate::tree::TreeInstance;
use parts::{Link, needed};

/// The primal-dual solution, with a cut from which no edge can be removed.
pub(crate) fn minimal(instance: &TreeInstance) -> Solution {
    let (multicut, flow) = cut_and_flow(instance);
    Solution::of_both("minimal", drop_unneeded_in_tree(instance, &multicut.edges), flow)
}

/// Puts back each edge, heaviest first, unless that would join a pair.
///
/// Takes O((n + k) log k) time on a forest.
pub(crate) fn drop_unneeded(instance: &Instance, cut: Vec<EdgeId>) -> Multicut {
    let (is_cut, mut components) =
        (marked(instance, &cut), UnionFind::new(instance.vertex_count()));
    for (_, edge) in instance.edges.iter().enumerate().filter(|(index, _)| !is_cut.contains(*index))
    {
        components.union(edge.ends[0].index(), edge.ends[1].index());
    }
    let part: Vec<u32> =
        (0..instance.vertex_count()).map(|vertex| components.find(vertex) as u32).collect();
    let parts = |[u, v]: [VertexId; 2]| [part[u.index()], part[v.index()]];
    let link = |edge: EdgeId| Link {
        edge,
        priority: instance.capacity(edge),
        parts: parts(instance.edges[edge.index()].ends),
    };
    let apart: Vec<_> = instance.pairs.iter().copied().map(parts).collect();
    Multicut::new(instance, needed(part.len(), cut.into_iter().map(link).collect(), &apart))
}

/// Starts with every edge cut, and puts each back unless that would join a pair: the shortest
/// first, and of equals the heaviest. Any lengths that are not negative give a minimal multicut.
pub(crate) fn join_in_order(instance: &Instance, lengths: &[f64]) -> Multicut {
    let mut order = Vec::from_iter(instance.edge_ids());
    order.sort_unstable_by_key(|&it| {
        (lengths[it.index()].abs().to_bits(), !instance.capacity(it), it)
    });
    let numbers = |ends: [VertexId; 2]| ends.map(|end| end.0);
    let links = order.into_iter().rev().zip(0..).map(|(edge, priority)| Link {
        edge,
        priority,
        parts: numbers(instance.edges[edge.index()].ends),
    });
    let apart = Vec::from_iter(instance.pairs.iter().copied().map(numbers));
    Multicut::new(instance, needed(instance.vertex_count(), links.collect(), &apart))
}

/// As [`drop_unneeded`], but faster. An edge that is some pair's only cut stays whatever else goes, so only the
/// other edges are in doubt, and only the pairs that cross none of the sure ones matter.
pub(crate) fn drop_unneeded_in_tree(rooted: &TreeInstance, cut: &[EdgeId]) -> Multicut {
    let (tree, demands, is_cut) = (&rooted.tree, &rooted.demands, marked(rooted.instance, cut));
    // For each position, its part and the part above that. Parts are numbered in preorder.
    let (mut place, mut tops) = (vec![[0u32; 2]; tree.len()], vec![0]);
    for position in 1..tree.len() {
        place[position] = place[tree.parent[position] as usize];
        if tree.is_root(position) || is_cut.contains(tree.edge[position].index()) {
            place[position] = [tops.len() as u32, place[position][0]];
            tops.push(position as u32);
        }
    }
    let ends = filled(demands.len(), |index| {
        if let Some(later) = ahead(demands, index) {
            later.ends.iter().for_each(|&end| prefetch(&place, end as usize));
        }
        let [[a, above_a], [b, above_b]] =
            [place[demands[index].ends[0] as usize], place[demands[index].ends[1] as usize]];
        ([a, b], above_a == b || above_b == a)
    });
    let mut is_sure = Bits::new(tops.len());
    ends.iter()
        .filter(|(_, adjacent)| *adjacent)
        .for_each(|([a, b], _)| is_sure.insert(*a.max(b) as usize));

    let (mut region, mut sure, mut links) = (vec![0; tops.len()], Vec::new(), Vec::new());
    for (part, &top) in tops.iter().enumerate().skip(1) {
        let (parts, edge, capacity) =
            (place[top as usize], tree.edge[top as usize], tree.capacity[top as usize]);
        region[part] = part as u32;
        if is_sure.contains(part) {
            sure.push(edge);
        } else if !tree.is_root(top as usize) {
            region[part] = region[parts[1] as usize];
            links.push(Link { edge, priority: capacity, parts });
        }
    }
    let in_doubt = ends
        .iter()
        .filter(|([a, b], adjacent)| !adjacent && region[*a as usize] == region[*b as usize]);
    let kept = needed(tops.len(), links, &Vec::from_iter(in_doubt.map(|pair| pair.0)));
    Multicut::of_distinct(rooted.instance, sure.into_iter().chain(kept))
}

fn marked(instance: &Instance, edges: &[EdgeId]) -> Bits {
    let mut marked = Bits::new(instance.edges.len());
    edges.iter().for_each(|edge| marked.insert(edge.index()));
    marked
}
