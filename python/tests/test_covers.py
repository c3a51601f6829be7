"""Vertex cover, matching and set cover, against brute force and NetworkX."""

import random

import networkx as nx
import pytest
from support import subsets

import pytreecut as tc


def random_graph(seed):
    return nx.relabel_nodes(nx.gnp_random_graph(8, 0.35, seed), lambda node: ("v", node))


def test_a_vertex_cover_is_the_lightest_or_within_twice_that():
    for seed in range(20):
        graph, rng = random_graph(seed), random.Random(seed)
        weights = {node: rng.randint(1, 9) for node in graph}
        nx.set_node_attributes(graph, weights, "weight")
        covers = [it for it in subsets(graph) if all(u in it or v in it for u, v in graph.edges)]
        lightest = min(sum(map(weights.get, cover)) for cover in covers)
        exact, quick = tc.vertex_cover(graph, algorithm="exact"), tc.vertex_cover(graph, weights)
        assert (exact.weight, exact.status) == (lightest, "optimal")
        assert quick.lower_bound <= lightest <= quick.weight <= 2 * lightest
        assert exact.nodes in map(set, covers) and quick.nodes in map(set, covers)


def test_a_self_loop_forces_its_node_into_a_cover():
    assert tc.vertex_cover([(1, 1), (1, 2)], {1: 9}).nodes == {1}


def test_a_matching_is_as_large_as_that_of_networkx():
    for seed in range(40):
        graph = random_graph(seed)
        found = tc.matching(graph)
        assert nx.is_matching(graph, set(found.edges))
        assert found.size == found.upper_bound == len(nx.max_weight_matching(graph))


def test_one_b_serves_all_nodes():
    assert tc.matching(nx.cycle_graph(3), b=2).edges == {(0, 1): 1, (0, 2): 1, (1, 2): 1}


def test_a_set_cover_names_its_sets():
    sets = {("left",): "ab", "middle": "bc", 7: "cd"}
    sets = {name: set(elements) for name, elements in sets.items()}
    cover = tc.set_cover(sets, {"middle": 5}, algorithm="exact")
    assert (cover.sets, cover.weight, cover.status) == ([("left",), 7], 2, "optimal")


def test_a_system_with_no_tree_names_the_elements_to_blame():
    sets = [["ab", "ac", "all"], ["ab", "bc", "all"], ["ac", "bc", "all"], ["other"]]
    with pytest.raises(tc.NotRepresentableError) as caught:
        tc.set_cover(sets)
    assert sorted(caught.value.elements) == ["ab", "ac", "all", "bc"]


def test_a_fractional_weight_names_its_node():
    with pytest.raises(tc.InputError, match=r"(?s)weight\['b'\].*scale="):
        tc.vertex_cover([("a", "b")], {"b": 0.5})
