//! Every tree of one size, with every choice of capacities and pairs.

use std::iter::successors;

use super::candidate::{Candidate, Room};

/// Each shape comes once for each root that it can have, unless `any_root_will_do`. The pairs come
/// in one order only.
pub(super) fn candidates(
    vertices: usize,
    room: Room,
    any_root_will_do: bool,
) -> impl Iterator<Item = Candidate> {
    let shapes =
        shapes(vertices).filter(move |depths| !any_root_will_do || has_central_root(depths));
    let weighted = shapes.flat_map(move |depths| {
        let parent = |vertex: usize| depths[..vertex].iter().rposition(|&it| it < depths[vertex]);
        let links = Vec::from_iter((1..vertices).filter_map(parent).map(|parent| (parent, 1)));
        successors(Some(links), move |links| next_capacities(links, room.capacity))
    });
    weighted.flat_map(move |links| {
        let bare = Candidate { links, pairs: Vec::new() };
        let possible = bare.possible_pairs(false);
        subsets(possible.len(), room.pairs).map(move |chosen| Candidate {
            links: bare.links.clone(),
            pairs: chosen.into_iter().map(|at| possible[at]).collect(),
        })
    })
}

/// Each rooted tree as the depths of its vertices in preorder, after Beyer and Hedetniemi.
fn shapes(vertices: usize) -> impl Iterator<Item = Vec<usize>> {
    successors(Some(Vec::from_iter(0..vertices)), |depths| {
        let last = depths.iter().rposition(|&depth| depth > 1)?;
        let parent = depths[..last].iter().rposition(|&depth| depth < depths[last])?;
        let mut next = depths.clone();
        (last..next.len()).for_each(|at| next[at] = next[at - (last - parent)]);
        Some(next)
    })
}

/// Whether the root's two deepest branches differ by at most one edge. The first is the deepest.
fn has_central_root(depths: &[usize]) -> bool {
    let second = depths.iter().skip(2).skip_while(|&&depth| depth > 1).max();
    depths.iter().max() <= Some(&(second.unwrap_or(&0) + 1))
}

fn next_capacities(links: &[(usize, u64)], largest: u64) -> Option<Vec<(usize, u64)>> {
    let (first, mut next) = (links.iter().position(|link| link.1 < largest)?, links.to_vec());
    next[..first].iter_mut().for_each(|link| link.1 = 1);
    next[first].1 += 1;
    Some(next)
}

/// The sets of 1 to `most` numbers below `count`.
fn subsets(count: usize, most: usize) -> impl Iterator<Item = Vec<usize>> {
    successors(Some(vec![0]), move |set| {
        let mut next = set.clone();
        match next[next.len() - 1] + 1 {
            after if after == count => {
                next.pop();
                *next.last_mut()? += 1;
            }
            after if next.len() < most => next.push(after),
            _ => *next.last_mut()? += 1,
        }
        Some(next)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_are_the_known_ones() {
        assert!((2..=8).map(|size| shapes(size).count()).eq([1, 2, 4, 9, 20, 48, 115]));
        // Of the six trees with six vertices, one has two centres that differ.
        assert_eq!(shapes(6).filter(|depths| has_central_root(depths)).count(), 7);
        let room = Room { vertices: 4, pairs: 2, capacity: 3 };
        assert_eq!(candidates(4, room, false).count(), 4 * 27 * (6 + 15));
        assert_eq!(subsets(6, 80).count(), 63);
    }
}
