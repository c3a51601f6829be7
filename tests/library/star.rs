//! Propositions 3.1, 4.1 and 4.2: each reduction keeps the optimum, and maps solutions back.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use treecut::star::{DemandGraph, matching_of};
use treecut::{
    Algorithm, Flow, Graph, Instance, Options, PairId, Route, Solution, Status, VertexId, check,
    matching, vertex_cover,
};

use crate::brute_force::optima;
use crate::matching::weighted_graphs;
use crate::random::{cases, run, two_of};

/// A star with its centre anywhere, and any pairs, those with the centre included.
pub fn stars(
    leaves: usize,
    pairs: usize,
    capacity: impl Strategy<Value = u64>,
) -> impl Strategy<Value = Instance> {
    let pairs = vec(any::<(Index, Index)>(), 0..=pairs);
    (vec((capacity, any::<bool>()), 1..=leaves), any::<Index>(), pairs).prop_map(
        |(spokes, centre, pairs)| {
            let n = spokes.len() + 1;
            let centre = centre.index(n);
            let edges = (0..n).filter(|&leaf| leaf != centre).zip(spokes).map(
                |(leaf, (capacity, inward))| match inward {
                    true => (leaf, centre, capacity),
                    false => (centre, leaf, capacity),
                },
            );
            Instance::new(n, edges, pairs.into_iter().map(|ends| two_of(n, ends))).unwrap()
        },
    )
}

proptest! {
    #![proptest_config(cases(1000))]

    #[test]
    fn the_demand_graph_keeps_both_optima(star in stars(7, 8, 0..4u64)) {
        let (demands, (least_cut, largest_flow)) = (DemandGraph::new(&star).unwrap(), optima(&star));
        let cover = vertex_cover::find(demands.graph(), &Options::new(Algorithm::Ilp)).unwrap();
        let matching = matching::find(demands.graph()).unwrap();
        prop_assert_eq!(demands.forced_weight() + cover.weight(), least_cut);
        prop_assert_eq!(demands.forced_weight() + matching.size(), largest_flow);

        let cut = demands.multicut(cover.vertices()).unwrap();
        let flow = demands.flow(&matching).unwrap();
        prop_assert_eq!((cut.weight(), flow.value()), (least_cut, largest_flow));
        prop_assert_eq!(flow.status(), Status::Optimal);
        check(&star, &Solution::new("mapped").with_multicut(cut).with_flow(flow)).unwrap();
    }

    #[test]
    fn a_flow_in_the_encoded_star_is_a_matching(graph in weighted_graphs(7, 10, 0..4u64)) {
        let star = matching::encode(&graph);
        let [greedy, exact] = [Algorithm::PrimalDual, Algorithm::Matching].map(|algorithm| {
            let flow = run(&star, algorithm).flow().cloned().unwrap();
            (matching_of(&graph, &flow).unwrap(), flow.value())
        });
        prop_assert_eq!(greedy.0.size(), greedy.1);
        prop_assert_eq!((exact.0.size(), exact.0.status()), (optima(&star).1, Status::Optimal));
    }
}

#[test]
fn only_a_star_has_a_demand_graph() {
    for edges in [
        &[(0, 1, 1), (1, 2, 1), (2, 3, 1)][..],
        &[(0, 1, 1), (1, 0, 1)],
        &[(0, 1, 1), (2, 3, 1)],
        &[(0, 0, 1)],
    ] {
        let instance = Instance::new(4, edges.iter().copied(), []).unwrap();
        assert!(DemandGraph::new(&instance).unwrap_err().to_string().contains("height 1"));
    }
}

#[test]
fn leaves_keep_their_names_and_isolated_vertices_drop_out() {
    let star = Instance::new(4, [(2, 1, 1), (1, 0, 1)], [(0, 2), (3, 0), (1, 3)]).unwrap();
    let star = star.with_names(["a", "hub", "b", "alone"]).unwrap();
    let demands = DemandGraph::new(&star).unwrap();
    let graph = demands.graph();
    assert_eq!((graph.edges().len(), demands.forced_weight()), (1, 0));
    assert_eq!(graph.edges()[0].map(|vertex| graph.name(vertex)), ["b", "a"]);
}

#[test]
fn solutions_of_something_else_are_not_mapped_back() {
    let edge = Graph::new(vec![1, 1], [(0, 1)]).unwrap();
    let star = matching::encode(&edge);
    let demands = DemandGraph::new(&star).unwrap();
    assert!(demands.multicut(&[]).is_err() && demands.multicut(&[VertexId::new(2)]).is_err());
    let heavier = matching::find(&Graph::new(vec![2, 2], [(0, 1)]).unwrap()).unwrap();
    assert!(demands.flow(&heavier).is_err());
    for (pair, amount) in [(0, 2), (1, 1)] {
        assert!(matching_of(&edge, &Flow::new([Route::new(PairId::new(pair), amount)])).is_err());
    }
}
