//! Multiway cut: the lightest set of edges that keeps some *terminals* all apart. That is the
//! multicut of one group, which Section 1 notes is easy in a tree.

mod check;

use std::time::Instant;

use crate::model::{Multicut, Solution, SolveError, VertexId, existing};
use crate::tree::{Tree, TreeInstance};

/// Finds a minimum multiway cut of a forest in O(n) time, and checks that it is one.
///
/// The instance's own pairs play no part. Terminals may be inner vertices, and may repeat.
///
/// ```
/// use treecut::{Instance, TreeInstance, VertexId, multiway_cut};
///
/// let star = Instance::new(4, [(0, 1, 2), (0, 2, 5), (0, 3, 4)], [])?;
/// let leaves = [1, 2, 3].map(VertexId::new);
/// let solution = multiway_cut::find(&TreeInstance::new(&star)?, &leaves)?;
/// assert_eq!(solution.multicut().unwrap().weight(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`SolveError::Instance`] if a terminal is no vertex of the forest, and
/// [`SolveError::Unsupported`] if edges that cannot be cut join two terminals.
pub fn find(forest: &TreeInstance, terminals: &[VertexId]) -> Result<Solution, SolveError> {
    let (instance, tree, began) = (forest.instance, &forest.tree, Instant::now());
    for terminal in terminals {
        existing(terminal.index(), instance.vertex_count())?;
    }
    let edges = cut_upward(tree, terminals).into_iter().map(|position| tree.edge[position]);
    let mut cut = Multicut::of_distinct(instance, edges);
    if let Some(edge) = cut.edges.iter().find(|&&edge| !instance.is_cuttable(edge)) {
        let edge = instance.describe(instance.edges[edge.index()].ends);
        return Err(SolveError::Unsupported(format!(
            "edges that cannot be cut, such as {edge}, join two terminals\n  give one of them a finite capacity"
        )));
    }
    let seconds = began.elapsed().as_secs_f64();
    let numbering = tree.position.iter().map(|position| position - 1).collect();
    check::minimum_multiway_cut(instance, numbering, terminals, &cut)?;
    cut.tighten(cut.weight);
    let notes = Vec::from_iter(instance.rounding_note());
    Ok(Solution { seconds, notes, ..Solution::new("multiway-cut").with_multicut(cut) })
}

/// The lightest edge on the way from a vertex down to the one terminal that it is joined to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Bottleneck {
    capacity: u64,
    position: u32,
}

/// The positions of the edges to cut.
///
/// Merge all terminals into one vertex. The edges that stay must then close no cycle, so they are a
/// heaviest spanning forest, from which the lightest edge of each cycle may be left out. Going up
/// the tree, a cycle closes wherever the ways to two terminals meet.
fn cut_upward(tree: &Tree, terminals: &[VertexId]) -> Vec<usize> {
    const AT_A_TERMINAL: Bottleneck = Bottleneck { capacity: u64::MAX, position: 0 };
    let (mut bottlenecks, mut cut) = (vec![None; tree.len()], Vec::new());
    for terminal in terminals {
        bottlenecks[tree.position[terminal.index()] as usize] = Some(AT_A_TERMINAL);
    }
    for position in tree.edge_positions().rev() {
        let Some(below) = bottlenecks[position] else { continue };
        let own = Bottleneck { capacity: tree.capacity[position], position: position as u32 };
        let (arriving, above) = (own.min(below), &mut bottlenecks[tree.parent[position] as usize]);
        cut.extend(above.map(|waiting| waiting.min(arriving).position as usize));
        *above = Some(arriving).max(*above);
    }
    cut
}
