"""Penalties, quotas, limits and profits, and real and infinite capacities."""

import math
import pickle

import networkx as nx
import pandas as pd
import pytest

import pytreecut as tc

pytestmark = pytest.mark.filterwarnings("ignore::pytreecut.NoteWarning")

STAR = [("o", "a", 4), ("o", "b", 5), ("o", "c", 6)]
PAIRS = [("a", "b"), ("b", "c"), ("a", "c")]
FINES = [9, 1.5, math.inf]
FRAME = pd.DataFrame(PAIRS, columns=["source", "sink"], index=[7, 8, 9]).assign(fine=FINES, x=1)


@pytest.mark.parametrize(
    ("pairs", "penalty"),
    [
        (PAIRS, FINES),
        (PAIRS, {("b", "a"): 9, ("b", "c"): 1.5, ("a", "c"): math.inf}),
        (FRAME, "fine"),
        (FRAME[["source", "sink"]], FRAME["fine"].iloc[::-1]),
    ],
)
def test_penalties_in_every_form(pairs, penalty):
    cut = tc.solve(STAR, pairs, penalty=penalty, algorithm="exact").multicut
    assert (cut.cost, cut.weight, cut.status) == (5.5, 4, "optimal")
    assert (cut.edges, cut.connected) == ([("o", "a")], [("b", "c")])


def test_naming_a_column_moves_no_other():
    frame = FRAME[["fine", "source", "sink", "x"]]
    for ends in (None, ("source", "sink")):
        solution = tc.solve(STAR, frame, penalty="fine", pair_columns=ends, algorithm="exact")
        assert solution.multicut.cost == 5.5


def test_a_column_of_a_file(tmp_path):
    FRAME.to_csv(tmp_path / "p.csv", index=False)
    assert tc.solve(STAR, tmp_path / "p.csv", penalty="fine", algorithm="ilp").multicut.cost == 5.5


def test_quotas_limits_and_profits():
    assert tc.solve(STAR, PAIRS, separate=2).multicut.weight == 4
    assert tc.solve(STAR, PAIRS, separate="100%", algorithm="exact").multicut.weight == 9
    assert tc.solve(STAR, PAIRS, limit=1).flow.value == 3
    assert tc.solve(STAR, PAIRS, profit=[1, 2.5, 1], algorithm="exact").flow.profit == 13.5


def test_real_and_infinite_capacities():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 0.25), (0, 2, 0.5), (0, 3, math.inf)], "capacity")
    cut = tc.solve(graph, [(1, 3), (2, 3)]).multicut
    assert (cut.weight, cut.lower_bound) == (0.75, 0.75)
    with pytest.raises(tc.InputError, match="cannot be cut join the ends of pair 1"):
        tc.solve(graph, [(0, 3)])
    with pytest.raises(tc.InputError, match="scale"):
        tc.solve(graph, [(1, 3)], problem="flow")


@pytest.mark.parametrize("terms", [{"penalty": FINES}, {"separate": 2}, {"profit": [1, 2.5, 1]}])
def test_terms_survive_pickles_and_files_and_verify(terms, tmp_path):
    instance = tc.Instance(STAR, PAIRS, **terms)
    solution = tc.solve(instance, algorithm="exact")
    instance.write(tmp_path / "x.mc")
    for again in (pickle.loads(pickle.dumps(instance)), tc.read(tmp_path / "x.mc")):
        assert (again.penalties, again.quota, again.profits) == (
            terms.get("penalty"),
            terms.get("separate"),
            terms.get("profit"),
        )
        tc.verify(again, solution=pickle.loads(pickle.dumps(solution)))


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"penalty": [1, 2]}, "the number of pairs is 3"),
        ({"penalty": [1, -2, 3]}, "negative"),
        ({"penalty": [1, math.nan, 3]}, r"pairs\[1\]"),
        ({"penalty": "fine"}, "no table of pairs"),
        ({"limit": 1.5}, "whole"),
        ({"separate": 0.9}, "90%"),
        ({"penalty": 1, "separate": 2}, "together are not supported"),
    ],
)
def test_bad_terms_are_named(terms, message):
    with pytest.raises(tc.InputError, match=message):
        tc.solve(STAR, PAIRS, **terms)


@pytest.mark.parametrize("term", ["penalty", "limit", "profit", "separate"])
@pytest.mark.parametrize("switch", [True, False])
def test_a_switch_is_no_amount(term, switch):
    with pytest.raises(tc.InputError, match=str(switch)):
        tc.solve(STAR, PAIRS, **{term: switch})
