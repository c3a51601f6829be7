//! Holds every cut, narrowed bound and closed node against a known optimum.

use std::ops::RangeInclusive;

use crate::solvers::lp::simplex::Simplex;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_flow::board::Amounts;

/// The known flow, after the exchanges by which some maximum flow fills the edges that the
/// search requires to be full. They must lose nothing.
pub(super) fn known_flow(core: &Core) -> Option<Amounts> {
    let witness = core.witness.get()?;
    let (mut flow, mut is_taken) =
        (Amounts::of(core, &witness.flow), vec![false; core.tree().len()]);
    let paths =
        Vec::from_iter(core.demands().iter().map(|it| Vec::from_iter(core.tree().path(it))));
    let mut chosen = Vec::new();
    for (pair, path) in paths.iter().enumerate() {
        if let [a, b] = path[..]
            && !is_taken[a]
            && !is_taken[b]
        {
            (is_taken[a], is_taken[b]) = (true, true);
            let is_lighter =
                |[own, other]: &[usize; 2]| core.capacities()[*own] <= core.capacities()[*other];
            chosen.extend([[a, b], [b, a]].into_iter().filter(is_lighter).map(|it| (pair, it)));
        }
    }
    let room = |flow: &Amounts, edge: usize| {
        let loads = core.loads(flow.by_pair.iter().map(|&amount| i128::from(amount)));
        i128::from(core.capacities()[edge]) - loads[edge]
    };
    while let Some(&(pair, [lighter, other])) = chosen.iter().find(|it| room(&flow, it.1[0]) > 0) {
        flow.by_pair[pair] += room(&flow, lighter) as u64;
        for displaced in (0..paths.len()).filter(|&it| it != pair && paths[it].contains(&other)) {
            flow.by_pair[displaced] -=
                flow.by_pair[displaced].min(-room(&flow, other).min(0) as u64);
        }
    }
    witness.assert_kept(flow.by_pair.iter().sum::<u64>() >= flow.value, "filling an edge");
    Some(flow)
}

/// Whether the flow keeps to all rows and bounds, with one variable's bounds replaced.
pub(super) fn allows(
    lp: &Simplex,
    flow: &Amounts,
    replaced: Option<&(usize, RangeInclusive<i64>)>,
) -> bool {
    let amounts = flow.by_pair.iter().map(|&amount| i128::from(amount));
    let slacks = lp.rows().iter().map(|row| {
        let term =
            |&(pair, it): &(u32, i32)| i128::from(flow.by_pair[pair as usize]) * i128::from(it);
        i128::from(row.limit) - row.entries.iter().map(term).sum::<i128>()
    });
    amounts.chain(slacks).enumerate().all(|(variable, value)| {
        let bounds =
            replaced.filter(|it| it.0 == variable).map_or(lp.bounds(variable), |it| it.1.clone());
        i64::try_from(value).is_ok_and(|value| bounds.contains(&value))
    })
}

pub(super) fn assert_keeps_root(core: &Core, lp: &Simplex) {
    if let Some((witness, flow)) = core.witness.get().zip(known_flow(core)) {
        witness.assert_kept(allows(lp, &flow, None), "the root of flows");
    }
}

/// For an LP that has just gained so many of Gomory's rows.
pub(super) fn assert_keeps_rows(core: &Core, lp: &Simplex, added: usize) {
    if let Some(witness) = core.witness.get().filter(|_| added > 0) {
        witness.assert_kept(allows(lp, &Amounts::of(core, &witness.flow), None), "a Gomory row");
    }
}
