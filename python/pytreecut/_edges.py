"""Graphs from Python's objects: NetworkX's graphs, tables, and lists and dicts of edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _core, _tables
from ._errors import InputError, InputTypeError, collection, listed, shown, warn
from ._graph import Graph
from ._tables import Table, is_a, is_column

# A graph may lack this attribute, but not one that the user has asked for.
DEFAULT_CAPACITY = "capacity"

_GRAPHS = "a NetworkX graph, a list of edges, an array, a DataFrame, a path or an Instance"


def graph_of(given: Any, capacity: Any, scale: str | None, columns: Any = None) -> Graph:
    """The graph with its capacities, and no pairs."""
    if lists_capacities(capacity):
        return with_capacities(graph_of(given, None, None, columns), capacity, scale)
    if is_a(given, "networkx", "Graph"):
        if given.is_directed():
            raise InputTypeError("the graph is directed\n  pass graph.to_undirected()")
        converted = _core.from_adjacency(given.adjacency(), given.is_multigraph(), capacity, scale)
    elif table := Table.of(given, "the graph"):
        return _of_table(table, capacity, scale, columns)
    else:
        converted = _core.from_edges(_edge_list(given), capacity, scale)
    if columns is not None:
        raise InputTypeError("`columns` applies only to a file, an array or a DataFrame")
    graph = Graph(converted["indexed"], converted["nodes"], converted["keys"])
    graph.index = converted["index"]
    if not converted["has_capacities"] and graph.indexed.counts()[0] > 0:
        _on_no_capacities(capacity, "edge attribute", list(converted["other_attributes"] or ()))
    if converted["note"]:
        warn([converted["note"]])
    return graph


def lists_capacities(capacity: Any) -> bool:
    """Whether `capacity` has a number for each edge. Otherwise it is a name or `None`."""
    if isinstance(capacity, list | tuple | range) or is_column(capacity):
        return True
    if not isinstance(capacity, Hashable):
        expected = "an attribute's name, one number for each edge, or None"
        raise InputTypeError(f"`capacity` must be {expected}, not {shown(capacity)}")
    return False


def _edge_list(given: Any) -> Iterable[Any]:
    if isinstance(given, Mapping):
        return map(_edge_with_value, given.items())
    if hasattr(given, "tocoo"):
        remedy = "pass it through networkx.from_scipy_sparse_array"
        raise InputTypeError(f"the graph is a sparse matrix\n  {remedy}")
    return collection(given.tolist() if is_column(given) else given, "the graph", _GRAPHS)


def _edge_with_value(item: tuple[Any, Any]) -> tuple[Any, ...]:
    edge, value = item
    if not isinstance(edge, tuple):
        remedy = "give {(u, v): capacity}, or pass a dict of neighbours through networkx.Graph"
        raise InputTypeError(f"the key {shown(edge)} of the graph is no edge\n  {remedy}")
    if len(edge) == 3 and not isinstance(value, Mapping):
        value = {DEFAULT_CAPACITY: value}
    return (*edge, value)


def _of_table(table: Table, capacity: Any, scale: str | None, columns: Any) -> Graph:
    at = None if capacity is None else table.position(capacity)
    if at is None and table.headings is None and len(table.columns) == 3:
        ends = table.ends(columns, "columns", spare=2)
        (third,) = {0, 1, 2}.difference(ends)
        at = third if capacity == DEFAULT_CAPACITY else None
    else:
        ends = table.ends(columns, "columns", spare=at)
    if (numbered := table.whole_columns(ends)) and len(numbered[0]) > 0:
        whole = None if at is None else _tables.whole_capacities(table.columns[at], scale)
        graph = _tables.graph_of(numbered, whole)
        if whole is not None:
            return graph
    else:
        graph = graph_of(table.rows(ends), None, None)
    if at is not None:
        return with_capacities(graph, table.columns[at], scale)
    headings = table.headings or range(len(table.columns))
    others = [heading for at, heading in enumerate(headings) if at not in ends]
    _on_no_capacities(capacity, "column", others)
    return graph


def _on_no_capacities(capacity: Any, kind: str, others: list[Any]) -> None:
    """Every capacity is 1, which the user may not have meant."""
    if capacity is None or capacity == DEFAULT_CAPACITY and not others:
        return
    cause = f"the graph has no {kind} {shown(capacity)}"
    cause += f", but has {listed(others)}" if others else ""
    remedy = "name one with `capacity`, or use capacity=None to make every capacity 1"
    if capacity != DEFAULT_CAPACITY:
        raise InputError(f"{cause}\n  {remedy}")
    warn(doubts=[f"every capacity is 1: {cause}\n  {remedy}"])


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

    amounts, note = _core.amounts(values, "capacity", scale, describe)
    warn([note] if note else [])
    return graph.changed(graph.indexed.with_capacities(amounts), graph.groups)
