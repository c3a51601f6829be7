//! Proposition 4.2: flow in trees of height 1 is b-matching. A position stands for its edge.

use super::Answer;
use crate::model::{Deadline, Route};
use crate::solvers::matching::blossoms::capacitated::{self, Unfinished};
use crate::support::{Groups, UnionFind};
use crate::tree::Demand;
use crate::tree::TreeInstance;

/// Routes pairs whose paths have one or two edges, in all stars at once.
pub(super) fn route(
    instance: &TreeInstance,
    demands: &[Demand],
    deadline: &Deadline,
    answer: &mut Answer,
) {
    if demands.is_empty() {
        return;
    }
    let tree = &instance.tree;
    let capacity = |position: usize| instance.instance.capacity(tree.edge[position]);
    let mut b = vec![0; tree.len()];
    demands.iter().flat_map(|demand| tree.path(demand)).for_each(|p| b[p] = capacity(p));

    let (mut links, mut pairs) = (Vec::new(), Vec::new());
    for demand in demands {
        let mut path = tree.path(demand);
        match [path.next(), path.next()] {
            [Some(first), Some(second)] => {
                links.push([first as u32, second as u32]);
                pairs.push(demand.pair);
            }
            // No unit makes better use of an edge than one that needs no other.
            [Some(only), None] if b[only] > 0 => {
                answer.routes.push(Route::new(demand.pair, std::mem::take(&mut b[only])));
                answer.cover.edges.push(tree.edge[only]);
            }
            _ => {}
        }
    }
    let mut add_routes = |amounts: &[u64]| {
        let used = pairs.iter().zip(amounts).filter(|&(_, &amount)| amount > 0);
        answer.routes.extend(used.map(|(&pair, &amount)| Route::new(pair, amount)));
    };
    let optimum = match capacitated::maximum(&b, &links, deadline) {
        Ok(optimum) => optimum,
        Err(Unfinished(amounts)) => {
            add_routes(&amounts);
            answer.was_stopped = true;
            return;
        }
    };
    add_routes(&optimum.amounts);

    let barrier = (0..tree.len()).filter(|&p| optimum.barrier[p] && b[p] > 0);
    answer.cover.edges.extend(barrier.map(|position| tree.edge[position]));
    let components = components(&links, &optimum.barrier);
    let sets = (0..tree.len()).map(|key| &components[key]).filter(|set| set.len() > 1);
    answer.cover.sets.extend(sets.map(|set| set.iter().map(|&p| tree.edge[p as usize]).collect()));
}

/// The components that are left without the barrier.
fn components(links: &[[u32; 2]], barrier: &[bool]) -> Groups<u32> {
    let mut sets = UnionFind::new(barrier.len());
    for [u, v] in links.iter().map(|ends| ends.map(|end| end as usize)) {
        if !barrier[u] && !barrier[v] {
            sets.union(u, v);
        }
    }
    let keys: Vec<usize> = (0..barrier.len()).map(|vertex| sets.find(vertex)).collect();
    Groups::new(barrier.len(), keys.iter().copied().zip(0..))
}
