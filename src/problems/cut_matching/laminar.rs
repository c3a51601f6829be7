//! The tree of a cross-free family of cuts.
//!
//! Take the smaller side of each cut. Two cuts then cross exactly if their sides meet and neither
//! holds the other, so the sides nest, and the tree is that of the nesting.

use crate::support::sort_by_number;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cut {
    /// Sorted.
    pub side: Vec<usize>,
    pub b: u64,
}

/// A tree with the root 0 and one more node for each cut.
pub(super) struct Nesting {
    /// Each cut as an edge: the enclosing node, its own node, and its b.
    pub edges: Vec<(usize, usize, u64)>,
    /// The innermost node around each vertex.
    pub node_of: Vec<usize>,
}

/// Takes time linear in the cuts' sizes, after sorting. Fails with two cuts that cross.
pub(super) fn nest(vertices: usize, cuts: &[Cut]) -> Result<Nesting, [usize; 2]> {
    let sides: Vec<Vec<usize>> = cuts.iter().map(|cut| smaller_side(vertices, cut)).collect();
    let mut largest_first: Vec<usize> = (0..cuts.len()).collect();
    sort_by_number(&mut largest_first, |&cut| !(sides[cut].len() as u64));
    let (mut edges, mut node_of) = (vec![(0, 0, 0); cuts.len()], vec![0; vertices]);
    for (&cut, node) in largest_first.iter().zip(1..) {
        let around = node_of[sides[cut][0]];
        if let Some(&stray) = sides[cut].iter().find(|&&vertex| node_of[vertex] != around) {
            // The later of the two nodes lacks the other vertex, or it would have claimed it.
            let other = largest_first[around.max(node_of[stray]) - 1];
            return Err([cut.min(other), cut.max(other)]);
        }
        sides[cut].iter().for_each(|&vertex| node_of[vertex] = node);
        edges[cut] = (around, node, cuts[cut].b);
    }
    Ok(Nesting { edges, node_of })
}

/// Of two equal sides, the one without vertex 0.
fn smaller_side(vertices: usize, cut: &Cut) -> Vec<usize> {
    let side = &cut.side;
    if 2 * side.len() + usize::from(side[0] == 0) <= vertices {
        return side.clone();
    }
    (0..vertices).filter(|vertex| side.binary_search(vertex).is_err()).collect()
}
