"""Bad input raises a typed exception, which names the fault in Python's terms."""

import itertools
import pickle
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import ENDS, PATH

import pytreecut as tc

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]
NAN = float("nan")


def edge(capacity):
    return {"graph": [("a", "d", capacity)]}


FAULTS = [
    (edge(1.5) | {"problem": "flow"}, tc.UnsupportedError, "whole capacities", "scale"),
    (edge(-1), tc.InputError, "('a', 'd', -1)", "negative"),
    (edge(NAN), tc.InputError, "('a', 'd', nan)", "not a number"),
    (edge(float("inf")), tc.UnsupportedError, "('a' – 'd')", "cannot be cut"),
    (edge(10**400), tc.InputError, "('a', 'd', 1000", "too large"),
    (edge("3"), tc.InputTypeError, "('a', 'd', '3')", "not a number"),
    (edge(None), tc.InputTypeError, "('a', 'd', None)", "not a number"),
    ({"capacity": [2**62] * 3}, tc.InputError, "scale="),
    ({"capacity": [1, 2]}, tc.InputError, "length 2", "3"),
    ({"capacity": np.array([1, -2, 3])}, tc.InputError, "('b', 'c')", "negative"),
    ({"graph": nx.path_graph("ad"), "capacity": "cost"}, tc.InputError, "no edge attribute 'cost'"),
    ({"graph": [("a", "b", 1), ("b", "d")]}, tc.InputError, "('b', 'd')", "no capacity"),
    ({"graph": nx.Graph([("a", "d", {"capacity": -2})])}, tc.InputError, "('a', 'd')", "negative"),
    ({"graph": nx.DiGraph(ENDS)}, tc.InputTypeError, "to_undirected"),
    ({"graph": []}, tc.InputError, "empty"),
    ({"graph": 7}, tc.InputTypeError, "NetworkX"),
    ({"graph": ["ad"]}, tc.InputTypeError, "'ad'", "(u, v)"),
    ({"graph": [(["a"], "d")]}, tc.InputTypeError, "['a']", "hashable"),
    ({"graph": {"a": ["d"]}}, tc.InputTypeError, "networkx.Graph"),
    ({"graph": np.zeros((2, 9))}, tc.InputError, "(2, 9)", "transpose"),
    ({"graph": pd.DataFrame({"x": ["a"], "y": ["d"], "z": ["e"]})}, tc.InputError, "columns="),
    ({"graph": pd.DataFrame({"u": ["a", "d"], "v": ["d", None]})}, tc.InputError, "row 1"),
    ({"pairs": [("a", "d"), ("a", "z")]}, tc.NodeNotFoundError, "pairs[1]", "'z'"),
    ({"graph": [(7, 8)], "pairs": [("7", 8)]}, tc.NodeNotFoundError, "'7'", "it has 7"),
    ({"graph": np.array([[0, 1]]), "pairs": np.array([[0, 2]])}, tc.NodeNotFoundError, "(0, 2)"),
    ({"pairs": [("a", "a")]}, tc.InputError, "pairs[0] = ('a', 'a')", "same node"),
    ({"pairs": ("a", "d")}, tc.InputTypeError, "list of pairs"),
    ({"pairs": None, "groups": {"x": ["a", "z"]}}, tc.NodeNotFoundError, "group 'x'", "'z'"),
    ({"groups": [["a", "d"]]}, tc.InputError, "only one of"),
    ({"graph": [*PATH, ("d", "a", 1)]}, tc.NotATreeError, "'a' – ", 'algorithm="exact"'),
    ({"algorithm": "exct"}, tc.InputError, "exct", "exact"),
    ({"algorithm": "matching", "problem": "multicut"}, tc.UnsupportedError, "flow"),
    ({"algorithm": "matching"}, tc.UnsupportedError, "'a' – 'b'"),
    ({"time_limit": -1}, tc.InputError, "`time_limit`", "-1"),
    ({"time_limit": "1s"}, tc.InputTypeError, "`time_limit`", "'1s'"),
    ({"gap": 5}, tc.InputError, "`gap`", "0.01"),
    ({"threads": 0}, tc.InputError, "`threads`"),
    ({"seed": -1}, tc.InputError, "`seed`"),
    ({"scale": 0}, tc.InputError, "scale"),
    ({"root": "z"}, tc.NodeNotFoundError, "`root`", "'z'"),
    ({"progress": True}, tc.InputTypeError, "`progress`", "function"),
    ({"proof": "tree.pbp"}, tc.InputTypeError, "True or False"),
    ({"stats": "yes"}, tc.InputTypeError, "True or False"),
    ({"proof": True}, tc.UnsupportedError, 'algorithm="exact"'),
    ({"algorithm": "exact", "initial": []}, tc.InvalidSolutionError, "pairs[0]"),
    ({"timelimit": 1}, tc.InputTypeError, "'timelimit'"),
    ({"sheet": 1}, tc.InputTypeError, "`sheet`", "file"),
]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[2])
def test_a_fault_is_named(fault):
    arguments, kind, *phrases = fault
    with pytest.raises(kind) as caught:
        tc.solve(**{"graph": PATH, "pairs": ENDS, **arguments})
    assert type(caught.value) is kind
    assert [phrase for phrase in phrases if phrase not in str(caught.value)] == []
    assert "--" not in str(caught.value)


def test_a_cycle_comes_as_the_users_nodes_and_survives_pickle():
    with pytest.raises(tc.NotATreeError) as caught:
        tc.solve([*TRIANGLE, ("c", "d")], ENDS)
    again = pickle.loads(pickle.dumps(caught.value))
    assert (sorted(again.cycle), str(again)) == (["a", "b", "c"], str(caught.value))


def test_a_fault_in_a_file_has_its_line_and_a_keyword_as_its_remedy():
    Path("links.csv").write_text("from,to,capacity\na,b,1\nb,c,1e30\n")
    with pytest.raises(tc.ReadError, match=r"(?s)links.csv, line 3.*scale=") as caught:
        tc.read("links.csv")
    assert caught.value.line == 3


def test_a_missing_file_or_folder_raises_what_open_would():
    with pytest.raises(FileNotFoundError):
        tc.solve("nowhere.mc")
    with pytest.raises(FileNotFoundError, match="nowhere"):
        tc.Instance(PATH).write("nowhere/path.mc")


def test_no_native_file_is_written_under_another_formats_name():
    with pytest.raises(tc.InputError, match="to_networkx"):
        tc.Instance(PATH).write("path.graphml")


def test_an_exception_of_the_users_own_passes_through():
    def edges():
        yield PATH[0]
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        tc.solve(edges(), ENDS)


ODD_VALUES = [
    *(None, True, -1, 0, 2**64, NAN, 1e300, "", "\ud800", "a\0b", b"x", object(), print),
    *([], [None], [[]], [("a",)], [(NAN, NAN)], [("a", "d", "e", "f", "g")], {}, {1: 2}, {(): ()}),
    *(np.array(1), np.zeros(0), np.zeros((0, 2)), np.zeros((2, 0)), np.zeros((1, 2, 3))),
    *(np.array([[-(2**63), 2**63 - 1]]), pd.DataFrame(), pd.Series([1]), range(3)),
]

SOLVE = (
    "missing groups capacity scale problem time_limit gap work_limit seed progress initial proof"
    " root"
)
READ = (
    "missing strict capacity format columns header sheet names tree nodetype pair_columns group_by"
)

# Each function with a good call, and the other keywords to try.
CALLS = {
    tc.solve: ({"graph": PATH, "pairs": ENDS, "algorithm": "exact"}, f"{SOLVE} columns group_by"),
    tc.read: ({"path": "examples/links.csv", "pairs": "examples/pairs.csv"}, READ),
    tc.verify: ({"graph": PATH, "pairs": ENDS, "cut": [("b", "c")]}, "flow solution"),
    tc.multiway_cut: ({"graph": PATH, "terminals": ["a", "d"]}, "capacity"),
    tc.vertex_cover: ({"graph": TRIANGLE}, "weight scale algorithm"),
    tc.matching: ({"graph": TRIANGLE}, "b"),
    tc.set_cover: ({"sets": [[1], [1, 2]]}, "costs"),
    tc.generate: ({"spec": "random-tree"}, "vertices"),
}


@pytest.mark.parametrize("function", CALLS, ids=lambda function: function.__name__)
def test_no_value_of_any_argument_gives_an_untyped_error(function, capfd):
    warnings.simplefilter("ignore", tc.TreecutWarning)
    (good, others), untyped = CALLS[function], []
    for keyword, value in itertools.product([*good, *others.split()], ODD_VALUES):
        try:
            function(**{**good, keyword: value})
        except (tc.InputError, tc.InvalidSolutionError, FileNotFoundError):
            pass
        except BaseException as error:
            untyped.append(f"{keyword}={value!r}: {error!r}")
    assert not untyped, "\n".join(untyped)
    assert "panicked" not in capfd.readouterr().err
