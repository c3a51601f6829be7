//! Shrinks a "no" to a minimal set of elements.

use std::ops::Range;

use super::realization::{Checkpoint, Realizer};
use super::representation::realize;
use super::suspects::suspects;
use super::{ElementId, SetSystem};

/// A minimal set of elements that no tree represents, in order; `None` if the system has a tree.
///
/// Without any one of them, the others have a tree. The last is the element that
/// [`represent`](super::represent) names. A smaller such set may exist.
///
/// This is Junker's QuickXplain on a realization that can be undone, so each of k elements is
/// added O(log k) times, however large the answer is. Undoing also forgets work that would have
/// paid for itself, so the worst case is quadratic in the size of the answer.
///
/// ```
/// use treecut::set_cover::{ElementId, SetSystem, explain};
///
/// let elements = [vec![0, 1], vec![2, 3], vec![1, 2], vec![0, 2], vec![0, 1, 2]];
/// let blamed = explain(&SetSystem::new(vec![1; 4], elements)?).unwrap();
/// assert_eq!(blamed, [0, 2, 3, 4].map(ElementId::new));
/// # Ok::<(), treecut::set_cover::SetSystemError>(())
/// ```
pub fn explain(system: &SetSystem) -> Option<Vec<ElementId>> {
    let last = realize(system).err()?.element();
    let suspects = suspects(system, last);
    let (mut realizer, mut blamed) = (Realizer::new(system), vec![last]);
    let mut tasks = vec![Task { range: 0..suspects.len(), base: realizer.checkpoint(), known: 0 }];
    while let Some(Task { range, base, known }) = tasks.pop() {
        realizer.roll_back(base);
        if blamed[known..].iter().any(|&element| realizer.add(element).is_err()) {
            continue;
        }
        if range.len() == 1 {
            blamed.push(suspects[range.start]);
            continue;
        }
        let (Range { start, end }, known) = (range, blamed.len());
        let (middle, base) = (start.midpoint(end), realizer.checkpoint());
        match (start..middle).find(|&index| realizer.add(suspects[index]).is_err()) {
            Some(failed) => tasks.push(Task { range: start..failed + 1, base, known }),
            None => tasks.extend([
                Task { range: start..middle, base, known },
                Task { range: middle..end, base: realizer.checkpoint(), known },
            ]),
        }
    }
    blamed.sort_unstable();
    Some(blamed)
}

/// Suspects still to judge. When their turn comes, they have no tree together with the suspects
/// before them and the blamed elements.
struct Task {
    range: Range<usize>,
    /// Holds the suspects before the range, and the first `known` blamed elements.
    base: Checkpoint,
    known: usize,
}
