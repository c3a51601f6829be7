//! Finds the edges whose paths are all met by other edges that weigh no more in all.
//!
//! Those other edges stay, or are lighter, or are as heavy and further down. So no edge vouches for
//! itself, and all that are found can go at once.

use super::{PINNED, Path};
use crate::support::NONE;
use crate::tree::Tree;

/// Why an edge can go, if it can.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dominance {
    Stays,
    /// The bottlenecks of its paths weigh no more in all.
    ByBottlenecks,
    /// Nor do the edges that meet them where they come from below.
    FromBelow,
    /// All its paths go on through the lighter edge at this position.
    ByLighterEdge(u32),
}

/// By position. Takes O((n + k) log n) time.
pub(super) fn dominances(tree: &Tree, capacities: &[u64], paths: &[Path]) -> Vec<Dominance> {
    let price = |path: &Path| i128::from(capacities[path.bottleneck as usize]);
    let mut is_bottleneck = vec![false; tree.len()];
    for path in paths {
        is_bottleneck[path.bottleneck as usize] = true;
    }
    let mut dominances = vec![Dominance::Stays; tree.len()];

    // Bottlenecks stay, so each path through another edge can be met by its bottleneck.
    let by_bottlenecks = tree.loads(paths.iter().map(|path| (&path.demand, price(path))));

    // Or the paths that come from further down are met there, branch by branch.
    let mut from_below = vec![0; tree.len()];
    for path in paths {
        for end in path.demand.ends.into_iter().filter(|&end| end != path.demand.top) {
            from_below[end as usize] += price(path);
        }
    }
    let reach = tree.reaches(paths.iter().map(|path| &path.demand));
    for edge in tree.edge_positions().rev() {
        let (others, own) =
            (by_bottlenecks[edge].min(from_below[edge]), i128::from(capacities[edge]));
        if others <= own && !is_bottleneck[edge] {
            let is_from_below = from_below[edge] < by_bottlenecks[edge];
            dominances[edge] =
                if is_from_below { Dominance::FromBelow } else { Dominance::ByBottlenecks };
        }
        if reach[edge] < tree.parent[edge] {
            from_below[tree.parent[edge] as usize] += others.min(own);
        }
    }

    // Or all of them go on through a lighter edge above.
    let (lighter, lowest_top) = (nearest_lighter_above(tree, capacities), lowest_tops(tree, paths));
    for edge in tree.edge_positions() {
        if capacities[edge] == PINNED {
            dominances[edge] = Dominance::Stays;
        } else if dominances[edge] == Dominance::Stays && lighter[edge] > lowest_top[edge] {
            dominances[edge] = Dominance::ByLighterEdge(lighter[edge]);
        }
    }
    dominances
}

/// For each edge that can go, the edges that stand in for it. Walks every path.
pub(super) fn stand_ins(tree: &Tree, paths: &[Path], dominances: &[Dominance]) -> Vec<Vec<u32>> {
    let mut stand_ins = vec![Vec::new(); tree.len()];
    for Path { demand, bottleneck, .. } in paths {
        for edge in tree.path(demand) {
            let is_lowest = demand.ends.contains(&(edge as u32));
            if dominances[edge] == Dominance::ByBottlenecks
                || dominances[edge] == Dominance::FromBelow && is_lowest
            {
                stand_ins[edge].push(*bottleneck);
            }
        }
    }
    let reach = tree.reaches(paths.iter().map(|path| &path.demand));
    for edge in tree.edge_positions().rev() {
        stand_ins[edge].sort_unstable();
        stand_ins[edge].dedup();
        let parent = tree.parent[edge] as usize;
        if dominances[parent] == Dominance::FromBelow && reach[edge] < tree.parent[edge] {
            let cheapest = match dominances[edge] {
                Dominance::ByBottlenecks | Dominance::FromBelow => stand_ins[edge].clone(),
                Dominance::Stays | Dominance::ByLighterEdge(_) => vec![edge as u32],
            };
            stand_ins[parent].extend(cheapest);
        }
        if let Dominance::ByLighterEdge(lighter) = dominances[edge] {
            stand_ins[edge].push(lighter);
        }
    }
    stand_ins
}

/// For each edge, the lowest top among its paths: the first to climb over it.
fn lowest_tops(tree: &Tree, paths: &[Path]) -> Vec<u32> {
    let (mut tops, mut skip) = (vec![NONE; tree.len()], tree.parent.clone());
    for path in paths {
        let top = path.demand.top;
        for mut edge in path.demand.ends {
            while edge > top {
                if tops[edge as usize] == NONE {
                    tops[edge as usize] = top;
                }
                let above = skip[edge as usize];
                skip[edge as usize] = above.min(top);
                edge = above;
            }
        }
    }
    tops
}

/// For each edge, the nearest strictly lighter position above it. A root has capacity 0.
///
/// Those links form a tree of their own, in which skew-binary jumps find the answer in O(log n).
fn nearest_lighter_above(tree: &Tree, capacities: &[u64]) -> Vec<u32> {
    let (mut lighter, mut jump, mut depth) =
        (vec![0u32; tree.len()], vec![0; tree.len()], vec![0u32; tree.len()]);
    for edge in 1..tree.len() {
        let is_heavy = |other: usize| other != 0 && capacities[other] >= capacities[edge];
        let mut above = tree.parent[edge] as usize;
        while is_heavy(above) {
            above = if is_heavy(jump[above]) { jump[above] } else { lighter[above] as usize };
        }
        let even =
            depth[above] - depth[jump[above]] == depth[jump[above]] - depth[jump[jump[above]]];
        (lighter[edge], depth[edge]) = (above as u32, depth[above] + 1);
        jump[edge] = if even { jump[jump[above]] } else { above };
    }
    lighter
}
