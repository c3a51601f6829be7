//! Finds the paths that contain another.
//!
//! See a path as the point (a, b) of its ends, with a < b in preorder. The paths that contain a
//! given one start beyond one of its ends and stop beyond the other, so they fill one or two
//! rectangles. A sweep counts the rectangles over each point.

use std::ops::Range;

use super::Path;
use crate::support::Groups;
use crate::tree::Tree;

/// Of equal paths, one stays. Takes O((n + k) log n) time.
pub(super) fn remove(tree: &Tree, paths: &mut Vec<Path>) {
    let point = |path: &Path| {
        let [a, b] = path.demand.ends;
        (a.min(b) as usize, a.max(b))
    };
    let points =
        paths.iter().zip(0u32..).map(|(path, index)| (point(path).0, (point(path).1, index)));
    let mut columns = Groups::new(tree.len(), points);
    columns.sort_each();
    let distinct = |x: usize| columns[x].chunk_by(|a, b| a.0 == b.0).map(|equal| equal[0]);
    let mut stays = vec![false; paths.len()];
    (0..tree.len()).for_each(|x| distinct(x).for_each(|(_, index)| stays[index as usize] = true));

    let mut sides = Vec::with_capacity(2 * paths.len());
    for (path, _) in paths.iter().zip(&stays).filter(|(_, stays)| **stays) {
        for_each_rectangle(tree, path, |x, y| {
            let (from, to) = (y.start as u32, y.end as u32);
            sides.extend([(x.start as u32, [from, to]), (x.end as u32, [to, from])]);
        });
    }
    let sides = Groups::new(tree.len() + 1, sides.iter().map(|&(x, side)| (x as usize, side)));

    let mut cover = Counts(vec![0; tree.len() + 2]);
    for x in 0..tree.len() {
        sides[x].iter().for_each(|&side| cover.step_up_and_down(side));
        // Every point lies in its own path's rectangle.
        distinct(x).for_each(|(y, index)| stays[index as usize] = cover.at(y as usize) == 1);
    }
    let mut stays = stays.into_iter();
    paths.retain(|_| stays.next() == Some(true));
}

fn for_each_rectangle(tree: &Tree, path: &Path, mut visit: impl FnMut(Range<usize>, Range<usize>)) {
    let [a, b] = path.demand.ends;
    let (first, below) = (a.min(b), tree.subtree(a.max(b) as usize));
    if first != path.demand.top {
        return visit(tree.subtree(first as usize), below);
    }
    // Beyond an end at the top lies everything outside the branch that the path goes down.
    let branch = tree.subtree(path.branches[0].max(path.branches[1]) as usize);
    visit(0..branch.start, below.clone());
    visit(below, branch.end..tree.len());
}

/// A Fenwick tree of differences.
struct Counts(Vec<i32>);

impl Counts {
    /// Adds 1 from the first index on, and takes 1 off from the second on.
    fn step_up_and_down(&mut self, [up, down]: [u32; 2]) {
        // From where the two climbs meet they cancel, which is at once for a narrow range.
        let (mut up, mut down) = (up as usize + 1, down as usize + 1);
        while up != down && up.min(down) < self.0.len() {
            let (node, change) = if up < down { (&mut up, 1) } else { (&mut down, -1) };
            self.0[*node] += change;
            *node += *node & node.wrapping_neg();
        }
    }

    fn at(&self, index: usize) -> i32 {
        let nodes = std::iter::successors(Some(index + 1), |node| {
            Some(node & (node - 1)).filter(|&n| n > 0)
        });
        nodes.map(|node| self.0[node]).sum()
    }
}
