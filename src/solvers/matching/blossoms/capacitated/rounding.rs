//! From a half-integral b-matching to a whole one.

use super::{Arcs, room};

/// Rounds the edges with an odd number of halves up and down in turn, along trails.
///
/// That keeps the load of each vertex inside a trail. Only a closed trail of odd length loses
/// anything, half a unit, and at most one starts at each vertex.
pub(super) fn round(b: &[u64], edges: &[[u32; 2]], arcs: &Arcs, halves: &[u64]) -> Vec<u64> {
    let mut amounts: Vec<u64> = halves.iter().map(|halves| halves / 2).collect();
    let mut room = room(b, edges, &amounts);
    let mut pending: Vec<bool> = halves.iter().map(|halves| halves % 2 == 1).collect();
    let mut unseen: Vec<_> = (0..b.len()).map(|vertex| arcs[vertex].iter()).collect();
    // Open trails come first. Each runs between two vertices that have half a unit to spare.
    for only_open in [true, false] {
        for start in 0..b.len() {
            let degree = || arcs[start].iter().filter(|arc| pending[arc.1 as usize]).count();
            if only_open && degree().is_multiple_of(2) {
                continue;
            }
            let (mut here, mut up) = (start, true);
            while let Some(&(next, edge)) = unseen[here].find(|arc| pending[arc.1 as usize]) {
                let next = next as usize;
                pending[edge as usize] = false;
                if up && room[here] > 0 && room[next] > 0 {
                    amounts[edge as usize] += 1;
                    room[here] -= 1;
                    room[next] -= 1;
                }
                (here, up) = (next, !up);
            }
        }
    }
    amounts
}
