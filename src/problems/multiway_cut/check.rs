//! Checks a multiway cut, and that none is lighter, without listing the pairs.
//!
//! With the terminals merged, the edges that stay are a forest. It is a heaviest one exactly if each
//! cut edge would close a cycle on which it is the lightest, or weighs nothing.

use crate::check::{Forest, NOTHING};
use crate::model::{Instance, Multicut, VertexId, Violation};

/// `numbering` is a solver's preorder of the vertices, which is verified before use.
pub(super) fn minimum_multiway_cut(
    instance: &Instance,
    numbering: Vec<u32>,
    terminals: &[VertexId],
    cut: &Multicut,
) -> Result<(), Violation> {
    let forest = Forest::numbered(instance, numbering).ok_or(Violation::NotATree)?;
    let mut is_cut = vec![false; instance.edges.len()];
    cut.edges.iter().for_each(|edge| is_cut[edge.index()] = true);
    let piece = forest.components(|edge| is_cut[edge]);
    let mut owners = vec![None; forest.len()];
    for &terminal in terminals {
        let other = owners[piece[terminal.index()] as usize].replace(terminal);
        if let Some(other) = other.filter(|&other| other != terminal) {
            return Err(Violation::TerminalsConnected {
                pair: instance.describe([other, terminal]),
            });
        }
    }
    let lightest = lightest_toward_terminals(instance, &forest, &is_cut, terminals);
    for edge in cut.edges.iter().map(|edge| instance.edges[edge.index()]) {
        let on_the_cycle = edge.ends.map(|end| lightest[forest.number[end.index()] as usize]);
        if on_the_cycle.iter().any(|&other| other < edge.capacity) {
            let fault =
                format!("is no optimum, as {} need not be cut", instance.describe(edge.ends));
            let stated = cut.weight.to_string();
            return Err(Violation::WrongBound { what: "cut's weight", stated, fault });
        }
    }
    let weight = cut.edges.iter().map(|&edge| instance.capacity(edge)).sum();
    Violation::unless_equal("cut's weight", cut.weight, weight)
}

/// By number: the least capacity on the way to the terminal of its piece, or 0 if there is none.
fn lightest_toward_terminals(
    instance: &Instance,
    forest: &Forest,
    is_cut: &[bool],
    terminals: &[VertexId],
) -> Vec<u64> {
    let mut lightest = vec![0; forest.len()];
    terminals.iter().for_each(|it| lightest[forest.number[it.index()] as usize] = u64::MAX);
    let is_kept =
        |&vertex: &usize| forest.parent(vertex) != NOTHING && !is_cut[forest.edge(vertex)];
    let kept = (0..forest.len()).filter(is_kept).map(|vertex| {
        (vertex, forest.parent(vertex) as usize, instance.edges[forest.edge(vertex)].capacity)
    });
    let kept = Vec::from_iter(kept);
    // The way to the terminal goes up and then down, so it is found from its far end in that order.
    for &(vertex, parent, capacity) in kept.iter().rev() {
        lightest[parent] = lightest[parent].max(lightest[vertex].min(capacity));
    }
    for &(vertex, parent, capacity) in &kept {
        lightest[vertex] = lightest[vertex].max(lightest[parent].min(capacity));
    }
    lightest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::EdgeId;

    #[test]
    fn exactly_the_lightest_multiway_cuts_pass() {
        let edges = [(0, 1, 3), (1, 2, 2), (1, 3, 2), (0, 4, 1), (4, 5, 0), (4, 6, 5)];
        let tree = Instance::new(7, edges, []).unwrap();
        let terminals = [2, 3, 4, 5].map(VertexId::new);
        let cut_of = |set: usize| (0..6).filter(move |edge| set >> edge & 1 == 1).map(EdgeId::new);
        let passes = |&set: &usize| {
            let cut = Multicut::new(&tree, cut_of(set));
            minimum_multiway_cut(&tree, (0..7).collect(), &terminals, &cut).is_ok()
        };
        assert_eq!(Vec::from_iter((0..64).filter(passes)), [0b011010, 0b011100]);
    }
}
