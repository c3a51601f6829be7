"""Pairs from Python's objects."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Number
from typing import Any

from ._errors import collection, shown, warn
from ._graph import Graph
from ._tables import Table


def with_pairs(graph: Graph, pairs: Any, columns: Any) -> Graph:
    """The graph with these pairs in place of its own."""
    if table := Table.of(pairs, "`pairs`"):
        ends = table.ends(columns, "pair_columns")
        if columns is None:
            _doubt_other_columns(graph, table, ends)
        if isinstance(graph.index, range) and (numbered := table.whole_columns(ends)):
            indexed = graph.indexed.with_pair_array(numbered, graph.index.start)
            if indexed is not None:
                return graph.changed(indexed)
        pairs = table.rows(ends)
    elif isinstance(pairs, Mapping) and isinstance(next(iter(pairs.values()), None), Number):
        _doubt_values("the values of `pairs`", "list(pairs)")
    pairs = collection(pairs, "`pairs`", "a list of (source, sink), a table or a path")
    return graph.changed(graph.indexed.with_pairs(pairs, graph.index))


def _doubt_other_columns(graph: Graph, table: Table, ends: list[int]) -> None:
    headings = table.headings or list(range(len(table.columns)))
    confirmation = f"pair_columns={shown(tuple(headings[at] for at in ends))}"
    for at, column in enumerate(table.columns):
        if at in ends or len(column) == 0 or str(headings[at]).startswith("Unnamed: "):
            continue
        if column.dtype.kind in "iuf":
            _doubt_values(f"the numbers in {shown(headings[at])} of `pairs`", confirmation)
        elif all(map(graph.has, column.tolist())):
            cause = f"{shown(headings[at])} of `pairs` names nodes too, and is not used"
            warn(doubts=[f"{cause}\n  confirm the columns with {confirmation}, or name others"])


def _doubt_values(what: str, confirmation: str) -> None:
    cause = f"{what} are not used: all pairs count alike"
    terms = "`penalty`, `limit` or `profit`"
    warn(doubts=[f"{cause}\n  confirm that with {confirmation}, or give them to {terms}"])
