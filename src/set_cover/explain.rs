//! Shrinks a "no" to a minimal set of elements.

use std::ops::Range;

use super::realization::{Checkpoint, Realizer};
use super::representation::realize;
use super::{ElementId, SetSystem};
use crate::support::Groups;

/// A minimal set of elements that no tree represents, in order; `None` if the system has a tree.
///
/// Without any one of them, the others have a tree. The last is the element that
/// [`represent`](super::represent) names. A smaller such set may exist.
///
/// This is Junker's QuickXplain on a realization that can be undone, so each of k elements is
/// added O(log k) times, however large the answer is.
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
    let suspects = nearest_first(system, last);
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

/// The elements before `last` that shared sets connect to it, in breadth-first order.
///
/// No others can be to blame, and the search prefers early suspects, which keeps it local.
fn nearest_first(system: &SetSystem, last: ElementId) -> Vec<ElementId> {
    let earlier = system.elements().take(last.index()).zip(0..);
    let memberships = earlier
        .flat_map(|(sets, element)| sets.iter().map(move |set| (set.index(), ElementId(element))));
    let elements_of = Groups::new(system.set_count(), memberships);
    let (mut opened, mut reached) = (vec![false; system.set_count()], vec![false; last.index()]);
    let first_time = |flag: &mut bool| !std::mem::replace(flag, true);
    let (mut order, mut next) = (vec![last], 0);
    while let Some(&element) = order.get(next) {
        next += 1;
        for set in system.sets_of(element) {
            if first_time(&mut opened[set.index()]) {
                let neighbours = elements_of[set.index()].iter();
                order.extend(neighbours.filter(|other| first_time(&mut reached[other.index()])));
            }
        }
    }
    order.split_off(1)
}
