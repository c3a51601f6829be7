//! Covering and packing by trying everything: the other side of each comparison.

use std::collections::HashMap;

/// With more items than this, there are too many sets of them to try.
pub(super) const MOST_ITEMS: usize = 16;

/// The least cost of choosing, for each demand, one of the items that it lists.
pub(super) fn lightest_cover(costs: &[u64], demands: &[Vec<usize>]) -> u64 {
    lightest_cover_of_size(costs, demands, costs.len())
}

/// As [`lightest_cover`], among the choices of at most `size` items. `u64::MAX` if there is none.
pub(super) fn lightest_cover_of_size(costs: &[u64], demands: &[Vec<usize>], size: usize) -> u64 {
    let (mut choices, mut best) = (vec![Vec::<usize>::new()], u64::MAX);
    while let Some(choice) = choices.pop() {
        if demands.iter().all(|items| items.iter().any(|item| choice.contains(item))) {
            best = best.min(choice.iter().map(|&item| costs[item]).sum());
        } else if choice.len() < size {
            let later = choice.last().map_or(0, |last| last + 1)..costs.len();
            choices.extend(later.map(|item| [&choice[..], &[item]].concat()));
        }
    }
    best
}

/// The most items, with repeats, that fit if each takes one unit of every resource that it lists.
pub(super) fn largest_packing(supplies: &[u64], items: &[Vec<usize>]) -> u64 {
    let mut best = HashMap::from([(supplies.to_vec(), 0)]);
    for uses in items.iter().filter(|uses| !uses.is_empty()) {
        for (mut left, mut count) in best.clone() {
            while uses.iter().all(|&resource| left[resource] > 0) {
                uses.iter().for_each(|&resource| left[resource] -= 1);
                count += 1;
                let known = best.entry(left.clone()).or_default();
                *known = count.max(*known);
            }
        }
    }
    best.into_values().max().unwrap_or(0)
}
