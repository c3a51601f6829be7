"""The answers are right by NetworkX's own account, and every setting reaches the solver."""

import json
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest
from support import ENDS, HARD, PATH, lightest_multicut, random_network, separates, weight_of

import pytreecut as tc

STAR = nx.star_graph(3), [(1, 2), (1, 3), (2, 3)]


def assert_flow_fits(graph, pairs, flow):
    load = Counter()
    for route in flow.routes:
        assert (route.path[0], route.path[-1]) == (route.source, route.sink) == pairs[route.pair]
        for edge in nx.utils.pairwise(route.path):
            load[frozenset(edge)] += route.amount
    assert all(amount <= graph.edges[tuple(edge)]["capacity"] for edge, amount in load.items())
    assert sum(amount for _, _, amount in flow.routes) == flow.value


@pytest.mark.parametrize("cycles", [0, 2])
def test_exact_finds_the_lightest_multicut(cycles):
    for seed in range(40):
        graph, pairs = random_network(seed, cycles)
        solution = tc.solve(graph, pairs, algorithm="exact")
        cut = solution.multicut
        assert separates(graph, pairs, cut.edges)
        assert cut.weight == weight_of(graph, cut.edges) == lightest_multicut(graph, pairs)
        assert (cut.status, cut.lower_bound) == ("optimal", cut.weight)
        assert_flow_fits(graph, pairs, solution.flow)
        rest = nx.restricted_view(graph, [], cut.edges)
        assert solution.parts == list(nx.connected_components(rest))


def test_the_default_cut_is_at_most_twice_the_flow():
    for seed in range(100):
        graph, pairs = random_network(seed)
        solution = tc.solve(graph, pairs)
        assert separates(graph, pairs, solution.multicut.edges)
        assert_flow_fits(graph, pairs, solution.flow)
        assert solution.multicut.weight <= 2 * solution.flow.value


@pytest.mark.parametrize("algorithm", tc.algorithms())
def test_every_algorithm_solves_the_three_leaf_star(algorithm):
    solution = tc.solve(*STAR, algorithm=algorithm)
    assert solution.algorithm == algorithm
    if algorithm == "lp":
        assert solution.fractional.value == pytest.approx(1.5)
        assert solution.fractional.lengths == pytest.approx([0.5] * 3)
        assert [route.amount for route in solution.fractional.routes] == pytest.approx([0.5] * 3)
    elif algorithm in ("lp-rounding", "lagrangian"):
        assert solution.flow is None
    else:
        assert solution.flow.value == 1
    if algorithm in ("lp", "matching", "colouring"):
        assert (solution.multicut, solution.parts) == (None, None)
    else:
        assert solution.multicut.weight == 2


def test_a_part_that_was_not_asked_for_is_none():
    assert tc.solve(*STAR, problem="multicut").flow is None
    assert tc.solve(*STAR, problem="flow").multicut is None


@pytest.mark.parametrize("limit", [{"time_limit": 0.1}, {"work_limit": 20}, {"gap": 0.5}])
def test_each_limit_ends_a_search(limit):
    cut = tc.solve(tc.generate(HARD), algorithm="exact", **limit).multicut
    assert cut.status == "feasible"
    assert 0 < cut.lower_bound < cut.weight


def test_a_work_limit_gives_one_answer_on_any_number_of_threads():
    settings = {"algorithm": "anytime", "work_limit": 100, "seed": 5}
    one, two = (tc.solve(tc.generate(HARD), threads=count, **settings) for count in (1, 2))
    assert one.multicut.edges == two.multicut.edges


def test_a_search_is_no_worse_than_its_initial_answer():
    instance = tc.generate(HARD)
    good = tc.solve(instance, algorithm="anytime", work_limit=300)
    brief = {"algorithm": "anytime", "work_limit": 1}
    assert tc.solve(instance, **brief).multicut.weight > good.multicut.weight
    for initial in good, good.multicut.edges:
        assert tc.solve(instance, initial=initial, **brief).multicut.weight <= good.multicut.weight


def test_the_root_and_the_order_of_pairs_are_heeded():
    cuts = {tuple(tc.solve([(0, 1), (1, 2)], [(0, 2)], root=at).multicut.edges) for at in (0, 2)}
    assert cuts == {((0, 1),), ((1, 2),)}
    assert [route.pair for route in tc.solve(*STAR, pair_order="reversed").flow.routes] == [2]


def test_a_proof_is_given_on_request():
    assert tc.solve(*STAR, algorithm="exact").proof is None
    assert "conclusion BOUNDS 2" in tc.solve(*STAR, algorithm="exact", proof=True).proof


def test_statistics_are_given_on_request():
    assert tc.solve(*STAR, algorithm="exact").statistics is None
    solution = tc.solve(*STAR, algorithm="exact", stats=True)
    assert solution.statistics == json.loads(solution.to_json())["statistics"]
    with pytest.warns(tc.NoteWarning, match="primal-dual does not use `stats`"):
        assert tc.solve(*STAR, stats=True).statistics is None


def test_a_keyword_with_no_effect_is_a_warning():
    with pytest.warns(tc.NoteWarning, match="primal-dual does not use `time_limit`"):
        tc.solve(*STAR, time_limit=1)


def test_forgotten_pairs_are_a_warning():
    with pytest.warns(tc.NoteWarning, match="no pairs"):
        assert tc.solve(PATH).multicut.edges == []


def test_a_multiway_cut_is_the_lightest_multicut_of_one_group():
    for seed in range(30):
        graph, _ = random_network(seed)
        cut = tc.multiway_cut(graph, [0, 1, 2]).multicut
        pairs = [(0, 1), (0, 2), (1, 2)]
        assert separates(graph, pairs, cut.edges)
        assert (cut.weight, cut.status) == (lightest_multicut(graph, pairs), "optimal")


def test_verify_confirms_only_what_the_answer_proves():
    cut = tc.verify(PATH, ENDS, cut=[("c", "b")]).multicut
    assert (cut.weight, cut.lower_bound, cut.status) == (2, 0, "feasible")
    proven = tc.verify(PATH, ENDS, cut=[("c", "b")], flow=[("d", "a", 2)])
    assert proven.multicut.status == proven.flow.status == "optimal"


def test_verify_takes_a_solution_or_its_file():
    solution = tc.solve(*STAR, algorithm="exact")
    Path("star.json").write_text(solution.to_json())
    assert json.loads(solution.to_json())["multicut"]["weight"] == 2
    for given in solution, "star.json":
        assert tc.verify(*STAR, solution=given).multicut.edges == solution.multicut.edges


def test_verify_tells_parallel_edges_apart():
    graph = nx.MultiGraph([("a", "b"), ("a", "b")])
    assert tc.verify(graph, [("a", "b")], cut=[("b", "a", 1), ("a", "b", 0)]).multicut.weight == 2
    with pytest.raises(tc.InvalidSolutionError, match="still connected"):
        tc.verify(graph, [("a", "b")], cut=[("a", "b", 1), ("a", "b", 1)])


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        ({"cut": []}, r"pairs\[0\] \('a' – 'd'\) is still connected"),
        ({"cut": [("a", "c")]}, "no such edge"),
        ({"flow": {("a", "d"): 3}}, "'b' – 'c'"),
        ({"flow": {("a", "c"): 1}}, "not a pair"),
        ({"flow": [("a", "d", 1, ["a", "c", "d"])]}, r"pairs\[0\]"),
    ],
)
def test_verify_refuses_a_wrong_answer(answer, reason):
    with pytest.raises(tc.InvalidSolutionError, match=reason):
        tc.verify(PATH, ENDS, **answer)
