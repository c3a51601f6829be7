"""Capacities that come apart from their edges, and what to say when there are none."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from . import _tables
from ._errors import InputError, InputTypeError, listed, shown, warn
from ._graph import Graph
from ._tables import is_a, is_column

# A graph may lack this attribute, but not one that the user has asked for.
DEFAULT_CAPACITY = "capacity"

# Where a warning must choose among attributes, it suggests one with such a word.
_LIKELY_WORDS = ("cap", "weight", "cost")


def lists_capacities(capacity: Any) -> bool:
    """Whether `capacity` has a number for each edge. Otherwise it is a name or `None`."""
    if isinstance(capacity, list | tuple | range) or is_column(capacity):
        return True
    if not isinstance(capacity, Hashable):
        expected = "an attribute's name, one number for each edge, or None"
        raise InputTypeError(f"`capacity` must be {expected}, not {shown(capacity)}")
    return False


def on_none(capacity: Any, kind: str, others: list[Any]) -> None:
    """Every capacity is 1, which the user may not have meant."""
    if capacity is None or capacity == DEFAULT_CAPACITY and not others:
        return
    cause = f"the graph has no {kind} {shown(capacity)}"
    remedy = "capacity=None to make every capacity 1"
    if others:
        likely = (it for word in _LIKELY_WORDS for it in others if word in str(it).lower())
        cause += f", but has {listed(others)}"
        remedy = f"capacity={_literal(next(likely, others[0]))} for that, or {remedy}"
    if capacity != DEFAULT_CAPACITY:
        raise InputError(f"{cause}\n  use {remedy}")
    warn(doubts=[f"every capacity is 1: {cause}\n  use {remedy}"])


def _literal(name: object) -> str:
    return f'"{name}"' if isinstance(name, str) and name.isidentifier() else shown(name)


def by_index(values: Any, rows: Any) -> Any:
    """A Series in the order of these rows, which may be a frame's column or the list of edges."""
    if not is_a(values, "pandas", "Series"):
        return values
    if is_a(rows, "pandas", "Series"):
        if values.index.equals(rows.index):
            return values
        if values.index.is_unique and rows.index.isin(values.index).all():
            return values.reindex(rows.index)
    elif values.index.equals(type(values)(range(len(values))).index):
        return values
    cause = "`capacity` is a Series whose index is not that of the edges, so it is used by position"
    warn(
        doubts=[f"{cause}\n  give it their index, or confirm that with capacity=series.to_numpy()"]
    )
    return values


def by_edge(values: Any, graph: Graph) -> Any:
    """As `by_index`, for a graph with no index of its own. A Series may have edges as its index."""
    if not is_a(values, "pandas", "Series") or not all(
        isinstance(it, tuple) for it in values.index
    ):
        return by_index(values, None)
    given = dict(values.items())
    ordered = []
    for edge in graph.edges():
        u, v, *key = edge
        if edge not in given and (v, u, *key) not in given:
            raise InputError(f"the index of `capacity` lacks the edge {shown(edge)}")
        ordered.append(given[edge if edge in given else (v, u, *key)])
    return ordered


def with_capacities(graph: Graph, values: Any, scale: str | None) -> Graph:
    """The graph with one of these values on each edge."""
    count, _ = graph.indexed.counts()
    if getattr(values, "ndim", 1) != 1 or len(values) != count:
        size = f"the shape {values.shape}" if is_column(values) else f"the length {len(values)}"
        raise InputError(f"`capacity` has {size}, but the number of edges is {count}")
    if (whole := _tables.whole_capacities(values, scale)) is not None:
        return graph.changed(graph.indexed.with_capacity_array(whole), graph.groups)

    def describe(edge: int) -> str:
        return f"the edge {shown(graph.edges([edge])[0])} at index {edge}"

    indexed, note = graph.indexed.with_amounts("capacity", values, scale, describe)
    warn([note] if note else [])
    return graph.changed(indexed, graph.groups)
