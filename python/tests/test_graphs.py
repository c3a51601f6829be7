"""Every form of a graph, of its nodes, capacities and pairs, means what its user meant."""

import enum
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import ENDS, PATH

import pytreecut as tc

ROWS = [(0, 1, 5), (1, 2, 2), (2, 3, 4)]
WITH_DATA = [(u, v, {"capacity": capacity}) for u, v, capacity in ROWS]
HEADINGS = ["source", "target", "capacity"]

GRAPHS = {
    "networkx": lambda: nx.Graph(WITH_DATA),
    "view": lambda: nx.Graph([*WITH_DATA, (3, 9)]).subgraph(range(4)),
    "edge view": lambda: nx.Graph(WITH_DATA).edges(data=True),
    "edge view of capacities": lambda: nx.Graph(WITH_DATA).edges(data="capacity"),
    "edge view with no data": lambda: nx.Graph(WITH_DATA).edges,
    "tuples": lambda: ROWS,
    "lists": lambda: [list(row) for row in ROWS],
    "generator": lambda: (row for row in ROWS),
    "attributes": lambda: WITH_DATA,
    "dict": lambda: {(u, v): capacity for u, v, capacity in ROWS},
    "array": lambda: np.array(ROWS),
    "bytes array": lambda: np.array(ROWS, dtype=np.uint8),
    "float array": lambda: np.array(ROWS, dtype=float),
    "object array": lambda: np.array(ROWS, dtype=object),
    "big-endian array": lambda: np.array(ROWS, dtype=">i8"),
    "strided array": lambda: np.array(ROWS[::-1])[::-1],
    "columns": lambda: tuple(np.array(ROWS).T),
    "frame": lambda: pd.DataFrame(ROWS, columns=HEADINGS),
    "unnamed frame": lambda: pd.DataFrame(ROWS),
    "nullable frame": lambda: pd.DataFrame(ROWS, columns=HEADINGS, dtype="Int64"),
    "categorical frame": lambda: pd.DataFrame(ROWS, columns=HEADINGS).astype("category"),
    "shuffled frame": lambda: pd.DataFrame(ROWS, [7, 3, 5], HEADINGS)[HEADINGS[::-1]],
    "frame from networkx": lambda: nx.to_pandas_edgelist(nx.Graph(WITH_DATA)),
}

PAIRS = {
    "list": lambda: [(0, 3)],
    "set": lambda: {(0, 3)},
    "zip": lambda: zip([0], [3], strict=True),
    "dict": lambda: {(0, 3): "any value"},
    "array": lambda: np.array([[0, 3]]),
    "numpy scalars": lambda: [(np.int32(0), np.float32(3))],
    "frame": lambda: pd.DataFrame({"sink": [3], "remark": ["x"], "source": [0]}),
}


@pytest.mark.parametrize("form", GRAPHS)
def test_every_form_of_a_graph_gives_one_instance(form):
    assert tc.Instance(GRAPHS[form](), [(0, 3)]) == tc.Instance(ROWS, [(0, 3)])


@pytest.mark.parametrize("graph", ["tuples", "array", "networkx"])
@pytest.mark.parametrize("form", PAIRS)
def test_every_form_of_pairs_gives_the_same_pairs(graph, form):
    assert tc.Instance(GRAPHS[graph](), PAIRS[form]()).pairs == [(0, 3)]


@pytest.mark.parametrize(
    "groups",
    [
        {"x": ["a", "d"], "y": {"b"}},
        {"a": "x", "d": "x", "b": "y", "c": None},
        [["a", "d"], ["b"]],
        pd.Series({"a": "x", "d": "x", "b": "y", "c": None}),
        pd.DataFrame({"species": ["x", "x", "y"], "gene": ["a", "d", "b"]}),
    ],
)
def test_every_form_of_groups_gives_the_same_pairs(groups):
    instance = tc.Instance(PATH, groups=groups)
    assert instance.pairs == ENDS
    assert list(instance.groups.values()) == [["a", "d"], ["b"]]


def test_any_hashable_comes_back_as_the_same_object():
    colour = enum.Enum("Colour", "red")
    nodes = [object(), (1, ("a", 2)), frozenset("ab"), colour.red, 2**70, 0.5, b"x", "", "\ud800"]
    pairs = list(zip(nodes, nodes[1:], strict=False))
    for graph in nx.path_graph(nodes), pairs:
        solution = tc.solve(graph, pairs, missing="")
        ends = [[id(node) for node in edge] for edge in solution.multicut.edges]
        assert ends == [[id(node) for node in pair] for pair in pairs]
        assert {id(node) for (node,) in solution.parts} == set(map(id, nodes))
        assert [id(route.source) for route in solution.flow.routes] == list(map(id, nodes[:-1]))
        assert solution.to_svg().count("</svg>") == 1


def test_seven_and_its_text_are_two_nodes():
    solution = tc.solve([(7, "7", 3), ("7", 8, 5)], [(7, 8)])
    assert solution.multicut.edges == [(7, "7")]
    assert solution.parts == [{7}, {"7", 8}]
    solution.instance.write("sevens.mc")
    assert tc.read("sevens.mc").nodes == ["7", "'7'", "8"]


def test_numbers_with_gaps_in_an_array_are_the_nodes():
    edges = np.array([[10**15, -4, 3], [-4, 70, 1]])
    solution = tc.solve(edges, np.array([[10**15, 70]]))
    assert solution.multicut.edges == [(-4, 70)]
    assert solution.instance.nodes == [-4, 70, 10**15]


def test_a_node_with_no_edge_is_a_part_of_its_own():
    graph = nx.path_graph(2)
    graph.add_node("alone")
    with pytest.warns(tc.DoubtWarning, match="no path joins"):
        solution = tc.solve(graph, [(0, "alone")])
    assert (solution.multicut.edges, solution.parts) == ([], [{0, 1}, {"alone"}])


def test_multigraph_edges_keep_their_keys():
    graph = nx.MultiGraph()
    graph.add_edge("a", "b", "old", capacity=1)
    graph.add_edge("a", "b", ("new", 2), capacity=2)
    graph.add_edge("b", "c", capacity=9)
    for given in graph, graph.edges(keys=True, data=True):
        solution = tc.solve(given, [("a", "c")], algorithm="exact")
        assert solution.multicut.edges == [("a", "b", "old"), ("a", "b", ("new", 2))]
        assert nx.utils.edges_equal(solution.instance.to_networkx().edges, graph.edges)


def test_a_self_loop_is_never_cut():
    solution = tc.solve([*PATH, ("b", "b", 1)], ENDS, algorithm="exact")
    assert solution.multicut.edges == [("b", "c")]


def test_indices_are_the_rows_of_a_frame():
    frame = pd.DataFrame(PATH, columns=["from", "to", "cost"])
    solution = tc.solve(frame, ENDS, capacity="cost")
    assert frame.iloc[solution.multicut.indices].values.tolist() == [["b", "c", 2]]


def test_the_graph_is_left_as_it_was():
    graph = nx.Graph(WITH_DATA)
    tc.solve(graph, [(0, 3)])
    assert list(graph.edges(data=True)) == WITH_DATA


def test_to_networkx_is_the_same_instance():
    instance = tc.generate("random-tree:vertices=30,seed=3")
    graph = instance.to_networkx()
    again = tc.Instance(graph, graph.graph["pairs"])
    assert (again.nodes, again.pairs) == (instance.nodes, instance.pairs)
    capacities = [graph.edges[edge]["capacity"] for edge in instance.edges]
    assert capacities == instance.capacities


@pytest.mark.parametrize(
    "capacity", [3, 3.0, np.float32(3), np.uint64(3), Decimal("3.00"), Fraction(6, 2)]
)
def test_a_whole_number_of_any_type_is_a_capacity(capacity):
    assert tc.Instance([("a", "b", capacity)]).capacities == [3]


@pytest.mark.parametrize("capacity", [2**53 + 1, np.int64(2**53 + 1), Fraction(2**53 + 1)])
def test_capacities_past_floats_stay_exact(capacity):
    assert tc.solve([("a", "b", capacity)], [("a", "b")]).multicut.weight == 2**53 + 1


@pytest.mark.parametrize("column", [list, np.array, pd.Series])
def test_a_scale_multiplies_decimals_exactly_and_says_what_it_rounded(column):
    with pytest.warns(tc.NoteWarning, match="100"):
        instance = tc.Instance(PATH, capacity=column([1.005, 0.1, 2]), scale=100)
    assert instance.capacities == [101, 10, 200]


def test_capacity_names_an_attribute_or_is_none():
    graph = nx.Graph([(0, 1, {"capacity": 4, "weight": 6})])
    assert tc.Instance(graph, capacity="weight").capacities == [6]
    assert tc.Instance(graph, capacity=None).capacities == [1]


def test_an_attribute_that_may_be_meant_is_a_doubt_on_the_users_line():
    with pytest.warns(tc.DoubtWarning, match="has 'weight'") as caught:
        assert tc.Instance(nx.Graph([(0, 1, {"weight": 6})])).capacities == [1]
    assert caught[0].filename == __file__


def test_an_array_like_an_adjacency_matrix_is_a_doubt():
    with pytest.warns(tc.DoubtWarning) as caught:
        tc.Instance(nx.to_numpy_array(nx.path_graph(3)))
    assert "adjacency matrix" in str(caught[0].message)
