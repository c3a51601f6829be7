//! Narrows down and orders the elements that an explanation is chosen from.

use std::collections::VecDeque;

use super::realization::Realizer;
use super::{ElementId, SetSystem};
use crate::support::Groups;

/// Some elements before `last`, the first to fail, that have no tree together with it.
pub(super) fn suspects(system: &SetSystem, last: ElementId) -> Vec<ElementId> {
    // A fault is usually local, so take the least neighbourhood of `last` that has it.
    let earlier: Vec<ElementId> = (0..last.0).map(ElementId).collect();
    let nearest = search(system, last, &earlier, VecDeque::pop_front);
    let mut realizer = Realizer::new(system);
    let failed = nearest.iter().position(|&element| realizer.add(element).is_err());
    let neighbourhood = &nearest[1..=failed.expect("the fault lies within one component")];
    // Depth first keeps each long strand of elements together. If strands took turns, every
    // trial would leave a gap in each, and closing a gap takes a walk along the whole strand.
    search(system, last, neighbourhood, VecDeque::pop_back).split_off(1)
}

/// `start`, and the candidates that shared sets connect to it, in the order that `next` takes them.
fn search(
    system: &SetSystem,
    start: ElementId,
    candidates: &[ElementId],
    next: fn(&mut VecDeque<ElementId>) -> Option<ElementId>,
) -> Vec<ElementId> {
    let memberships = candidates
        .iter()
        .flat_map(|&element| system.sets_of(element).iter().map(move |set| (set.index(), element)));
    let elements_of = Groups::new(system.set_count(), memberships);
    let mut opened = vec![false; system.set_count()];
    let mut reached = vec![false; system.element_count()];
    let first_time = |flag: &mut bool| !std::mem::replace(flag, true);
    let (mut waiting, mut order) = (VecDeque::from([start]), Vec::new());
    while let Some(element) = next(&mut waiting) {
        order.push(element);
        for set in system.sets_of(element) {
            if first_time(&mut opened[set.index()]) {
                let neighbours = elements_of[set.index()].iter();
                waiting.extend(neighbours.filter(|other| first_time(&mut reached[other.index()])));
            }
        }
    }
    order
}
