//! The order in which a vertex takes in its children. On a star, the tables' sizes depend on nothing else.

use crate::solvers::reductions::core::Core;
use crate::support::{Groups, sort_by_number};

pub(super) struct Order {
    pub children: Vec<u32>,
    /// For each place in that list, the ends of the pairs that are inside the region from then on.
    pub completed: Groups<[u32; 2]>,
}

impl Order {
    /// Keeps the children that a pair links near each other, as Cuthill and McKee do with the rows
    /// of a sparse matrix.
    pub fn new(core: &Core, vertex: u32) -> Self {
        let (tree, demands) = (core.tree(), core.demands());
        let subtree = tree.subtree(vertex as usize);
        let after = |&child: &usize| Some(tree.subtree(child).end).filter(|&it| it < subtree.end);
        let first = Some(subtree.start + 1).filter(|&it| it < subtree.end);
        let children = Vec::from_iter(std::iter::successors(first, after).map(|it| it as u32));

        let first_pair = demands.partition_point(|demand| demand.top > vertex);
        let pairs = demands[first_pair..].iter().take_while(|demand| demand.top == vertex);
        // An end at the vertex itself counts as in the branch of the other end.
        let branches = Vec::from_iter(pairs.clone().map(|demand| {
            let lower = demand.ends[0].max(demand.ends[1]);
            let ends = demand.ends.map(|end| if end == vertex { lower } else { end });
            ends.map(|end| children.partition_point(|&child| child <= end) - 1)
        }));
        let order = narrow_order(children.len(), &branches);

        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &branch)| places[branch] = place);
        let last_places = branches.iter().map(|&[a, b]| places[a].max(places[b]));
        Self {
            completed: Groups::new(order.len(), last_places.zip(pairs.map(|demand| demand.ends))),
            children: order.into_iter().map(|branch| children[branch]).collect(),
        }
    }
}

/// Each connected piece of a graph in reverse breadth-first order, from one of its far ends.
fn narrow_order(count: usize, links: &[[usize; 2]]) -> Vec<usize> {
    /// Each search starts where the one before ended, and so further out.
    const SEARCHES: u8 = 3;
    if count <= 2 {
        return Vec::from_iter(0..count);
    }
    let neighbours = Groups::new(count, links.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
    let (mut order, mut seen_by) = (Vec::with_capacity(count), vec![0; count]);
    for mut start in 0..count {
        let piece = order.len();
        for search in (1..=SEARCHES).skip(seen_by[start].into()) {
            order.truncate(piece);
            order.push(start);
            seen_by[start] = search;
            let mut next = piece;
            while let Some(&here) = order.get(next) {
                let known = order.len();
                let is_new = |&&it: &&usize| std::mem::replace(&mut seen_by[it], search) < search;
                order.extend(neighbours[here].iter().filter(is_new));
                sort_by_number(&mut order[known..], |&it| neighbours[it].len() as u64);
                (start, next) = (here, next + 1);
            }
        }
    }
    order.reverse();
    order
}
