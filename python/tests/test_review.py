"""Python's objects mean what the same data would in a file, and get the same doubts."""

import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from support import ENDS, PATH

import pytreecut as tc

pytestmark = pytest.mark.filterwarnings("ignore::pytreecut.NoteWarning")

LINE = pd.DataFrame({"source": [0, 1, 2], "target": [1, 2, 3], "mw": [8, 2, 6]})
KEYED = nx.MultiGraph([(u, v, {"capacity": capacity}) for u, v, capacity in PATH])

DOUBTS = {
    "every capacity is 0": lambda **it: tc.solve(list(KEYED.edges), ENDS, **it),
    "reverses an earlier edge": lambda **it: tc.Instance([*PATH, ("b", "a", 5)], **it),
    "`None` is a vertex": lambda **it: tc.Instance([("a", None), ("b", None)], **it),
    "use missing=-1": lambda **it: tc.Instance(np.array([[-1, 0], [-1, 1]]), **it),
    "use missing=0": lambda **it: tc.Instance(pd.DataFrame({"id": [1, 2], "parent": 0}), **it),
    "`7` and `'7'` were read as two": lambda **it: tc.Instance([(1, 7), ("7", 2)], **it),
    "no path joins 1 of 1": lambda **it: tc.Instance([PATH[0], PATH[2]], ENDS, **it),
    "no pair to separate": lambda **it: tc.Instance(PATH, groups=[["a"], ["b"]], **it),
    "read as two groups": lambda **it: tc.Instance(PATH, groups={"x": ENDS[0], "X": []}, **it),
    "the values of `pairs`": lambda **it: tc.Instance(PATH, {("a", "d"): 3}, **it),
    "the numbers in 'demand'": lambda **it: tc.Instance(
        PATH, pd.DataFrame({"source": ["a"], "sink": ["d"], "demand": [3]}), **it
    ),
    "from_pandas_adjacency": lambda **it: tc.Instance(
        nx.to_pandas_adjacency(nx.Graph([(0, 1, {"weight": 5}), (1, 2, {"weight": 7})])), **it
    ),
    'use capacity="weight"': lambda **it: tc.Instance(
        nx.Graph([(0, 1, {"a": 1, "weight": 6})]), **it
    ),
    "used by position": lambda **it: tc.Instance(
        LINE, capacity=pd.Series([1, 2, 3], [7, 8, 9]), **it
    ),
    "incidence matrix": lambda **it: tc.set_cover(np.eye(3, dtype=int), **it),
    "every weight is 0": lambda **it: tc.vertex_cover([(1, 2)], 0, **it),
    "`terminals`: no group has two": lambda **it: tc.multiway_cut(PATH, ["a"], **it),
}


@pytest.mark.parametrize("doubt", DOUBTS)
def test_a_doubt_is_a_warning_or_with_strict_an_error(doubt):
    with pytest.warns(tc.DoubtWarning) as caught:
        DOUBTS[doubt]()
    assert any(doubt in str(warning.message) for warning in caught)
    with pytest.raises(tc.InputError, match="strict"):
        DOUBTS[doubt](strict=True)
    assert tc.solve(PATH, ENDS, strict=True).multicut.weight == 2


FRAMES = {
    "both directions": {"u": list("abbc"), "v": list("bacb"), "capacity": [7, 7, 3, 3]},
    "a root with no parent": {"id": [1, 2, 3], "parent": [None, 1, 2], "capacity": [None, 7, 3]},
    "roots with words": {"id": list("abcx"), "parent": ["NULL", "a", "b", "None"]},
    "its own parent": {"id": [1, 2, 3], "parent": [1, 1, 2]},
    "a lone node": {"from": [None, "a", "b"], "to": list("xbc"), "capacity": [None, 7, 3]},
}


@pytest.mark.parametrize("name", FRAMES)
def test_a_frame_is_read_as_the_same_table_in_a_file(name):
    frame = pd.DataFrame(FRAMES[name])
    frame.to_csv("table.csv", index=False)
    ours, saved = tc.Instance(frame), tc.read("table.csv")
    assert (ours.edges, ours.capacities) == (saved.edges, saved.capacities)
    assert set(ours.nodes) == set(saved.nodes)


def test_indices_stay_the_rows_of_a_frame_whose_rows_are_not_all_edges():
    for name, pair in ("both directions", ("a", "c")), ("a root with no parent", (1, 3)):
        solution = pickle.loads(pickle.dumps(tc.solve(pd.DataFrame(FRAMES[name]), [pair])))
        assert (solution.multicut.weight, solution.multicut.indices) == (3, [2])


def test_missing_settles_a_number_that_marks_a_root():
    frame = pd.DataFrame({"id": [1, 2, 3, 4], "parent": [-1, 1, -1, 3]})
    assert tc.Instance(frame, missing=-1).edges == [(1, 2), (3, 4)]
    assert len(tc.Instance(frame, missing="").edges) == 4


def test_a_series_counts_by_its_index():
    for frame in LINE.sort_values("mw"), LINE[LINE.mw < 7]:
        assert tc.solve(frame, [(1, 3)], capacity=LINE.mw).multicut.edges == [(1, 2)]
    by_edge = pd.Series({("d", "c"): 4, ("a", "b"): 5, ("b", "c"): 2})
    assert tc.Instance(nx.path_graph("abcd"), capacity=by_edge).capacities == [5, 2, 4]
    assert tc.Instance(by_edge).capacities == [4, 5, 2]
    assert tc.set_cover(pd.Series({"x": [1], "y": [1, 2]}), algorithm="exact").sets == ["y"]
    chosen = pd.Series({"a": True, "b": False, "d": True})
    assert tc.multiway_cut(PATH, chosen).multicut.weight == 2


@pytest.mark.parametrize("kind", [scipy.sparse.csr_array, scipy.sparse.coo_matrix])
def test_a_sparse_matrix_is_a_graph(kind):
    upper = np.array([[0, 8, 0, 0], [0, 0, 2, 0], [0, 0, 0, 0], [0, 0, 0, 0]])
    for dense in upper, upper.T, upper + upper.T + np.eye(4):
        solution = tc.solve(kind(dense), [(0, 2)])
        assert (solution.multicut.weight, solution.labels) == (2, [0, 0, 1, 2])
    with pytest.raises(tc.InputError, match="differ"):
        tc.Instance(kind(upper + 2 * upper.T))
    assert tc.set_cover(kind(np.eye(3)), algorithm="exact").weight == 3


def test_an_array_of_labels_gives_the_groups():
    edges = [(2, 1, 5), (1, 0, 3)]
    solution = tc.solve(edges, groups=np.array([7, 8, 7, 7]))
    assert (solution.instance.groups, solution.labels) == ({7: [0, 2], 8: [1]}, [1, 0, 0, 2])
    named = tc.solve(nx.path_graph("abc"), groups=["x", None, "x"], capacity=[1, 2])
    assert named.labels == {"a": 0, "b": 1, "c": 1}
    with pytest.raises(tc.InputError, match="no order of nodes"):
        tc.solve(PATH, groups=list("xyxy"))


def test_a_table_of_groups_may_name_more_than_the_graph_has():
    labels = {"a": "x", "b": "N/A", "c": "N/A", "d": "x", "z": "x"}
    pd.Series(labels, name="group").rename_axis("node").to_csv("groups.csv")
    pd.DataFrame(PATH, columns=["from", "to", "capacity"]).to_csv("links.csv")
    for instance in tc.Instance(PATH, groups=labels), tc.read("links.csv", groups="groups.csv"):
        assert (instance.nodes, instance.pairs) == (list("abcdz"), ENDS)
    wide = pd.DataFrame({"gene": list("adz"), "length": 5, "species": "x"})
    for groups in labels, wide:
        instance = tc.Instance(nx.path_graph("abcd"), groups=groups)
        assert (instance.nodes, instance.pairs) == (list("abcd"), ENDS)


def test_the_advice_on_a_directed_graph_loses_no_edge():
    graph = nx.DiGraph([("a", "b", {"capacity": 5}), ("b", "a", {"capacity": 2})])
    with pytest.raises(tc.InputTypeError) as caught:
        tc.Instance(graph)
    advised = eval(str(caught.value).rpartition("pass ")[2], {"networkx": nx, "graph": graph})
    assert tc.Instance(advised).capacities == [5, 2]


def test_a_files_weights_are_read_by_their_name():
    graph = nx.path_graph([1, 2, 3])
    nx.set_node_attributes(graph, {1: 1, 2: 9, 3: 1}, "weight")
    nx.write_graphml(graph, "path.graphml")
    assert tc.vertex_cover("path.graphml", "weight", algorithm="exact").nodes == {1, 3}
    assert tc.vertex_cover("path.graphml", None, algorithm="exact").nodes == {2}
    with pytest.warns(tc.DoubtWarning, match='b="weight"'):
        assert tc.matching("path.graphml").size == 1
    with pytest.raises(tc.ReadError, match="no attribute `mass`"):
        tc.vertex_cover("path.graphml", "mass")


def test_one_error_names_all_the_keywords_that_a_file_needs():
    Path("net.csv").write_text("Nr,Von,Nach,Kosten\n1,a,b,0.5\n2,b,c,1.5\n")
    with pytest.raises(tc.ReadError, match="Von") as caught:
        tc.read("net.csv")
    assert 'columns=("Von", "Nach")' in str(caught.value)


def test_the_notes_of_all_trees_are_issued():
    Path("trees.nwk").write_text("(a1,a2);\n(a3,x);\n")
    with pytest.warns(tc.NoteWarning, match="tree 2: .*`x`"):
        tc.read_trees("trees.nwk", group_by="a")
