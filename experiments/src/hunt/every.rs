//! Every tree of one size, with every choice of capacities, pairs and terms.

use std::iter::successors;

use super::candidate::{Candidate, Pair, Room};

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
        let terms = room.terms.map(|most| most.map(|_| 1));
        let pairs = subsets(possible.len(), room.pairs).flat_map(move |chosen| {
            let first =
                Vec::from_iter(chosen.into_iter().map(|at| Pair { ends: possible[at], terms }));
            successors(Some(first), move |pairs| next_terms(pairs, room))
        });
        pairs.map(move |pairs| Candidate { links: bare.links.clone(), pairs })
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

fn next_terms(pairs: &[Pair], room: Room) -> Option<Vec<Pair>> {
    let mut next = pairs.to_vec();
    for (term, most) in next.iter_mut().flat_map(|pair| pair.terms.iter_mut().zip(room.terms)) {
        let Some(term) = term else { continue };
        if Some(*term) < most {
            *term += 1;
            return Some(next);
        }
        *term = 1;
    }
    None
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
        let room = Room { vertices: 4, pairs: 2, capacity: 3, terms: [None; 3] };
        assert_eq!(candidates(4, room, false).count(), 4 * 27 * (6 + 15));
        let priced = Room { terms: [Some(2), None, None], ..room };
        assert_eq!(candidates(4, priced, false).count(), 4 * 27 * (6 * 2 + 15 * 4));
        assert_eq!(subsets(6, 80).count(), 63);
    }
}
