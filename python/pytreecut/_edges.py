"""Graphs from Python's objects: NetworkX's graphs, tables, matrices, and lists of edges."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from . import _core, _edge_tables
from ._capacities import DEFAULT_CAPACITY, by_edge, lists_capacities, on_none, with_capacities
from ._errors import InputTypeError, collection, shown, warn
from ._graph import Graph
from ._review import Review
from ._tables import Table, is_a, is_column

_GRAPHS = (
    "a NetworkX graph, a list of edges, an array, a DataFrame, a matrix, a path or an Instance"
)


def graph_of(
    given: Any, capacity: Any, scale: str | None, options: Mapping[str, Any], is_simple: bool
) -> Graph:
    """The reviewed graph with its capacities. With `is_simple`, a repeated edge is no matter."""
    columns, review = options.get("columns"), Review(options.get("missing"))
    if table := Table.of(given, "the graph"):
        graph, unlisted = _edge_tables.of_table(table, capacity, scale, columns, review)
        graph = graph if is_simple else _edge_tables.with_each_edge_once(graph, review)
        graph.lists_only_edges = True
        review.of_edges(graph, is_simple, unlisted)
        return graph
    if columns is not None:
        raise InputTypeError("`columns` applies only to a file, an array or a DataFrame")
    if hasattr(given, "tocoo"):
        graph = _edge_tables.of_sparse_matrix(given, capacity, scale)
    elif lists_capacities(capacity):
        graph = _converted(given, None, None)
        graph = with_capacities(graph, by_edge(capacity, graph), scale)
    else:
        graph = _converted(given, capacity, scale)
    review.of_edges(graph, is_simple or graph.keys is not None)
    return graph


def _converted(given: Any, capacity: Any, scale: str | None) -> Graph:
    is_networkx = is_a(given, "networkx", "Graph")
    if not is_networkx:
        converted = _core.from_edges(_edge_list(given), capacity, scale)
    elif given.is_directed():
        raise InputTypeError(f"the graph is directed\n  {_advice_on_directions(given)}")
    else:
        converted = _core.from_adjacency(given.adjacency(), given.is_multigraph(), capacity, scale)
    graph = Graph.of(converted)
    graph.lists_only_edges = not is_networkx
    if not converted["has_capacities"] and graph.indexed.counts()[0] > 0:
        on_none(capacity, "edge attribute", list(converted["other_attributes"] or ()))
    if converted["note"]:
        warn([converted["note"]])
    return graph


def _advice_on_directions(graph: Any) -> str:
    """`to_undirected` keeps only one of two opposite edges."""
    differing = ((u, v) for u, v in graph.edges() if graph[v].get(u, graph[u][v]) != graph[u][v])
    if (edge := next(differing, None)) is None:
        return "pass graph.to_undirected()"
    return (
        f"the edge {shown(edge)} differs from its reverse; to keep both, so that their capacities "
        "add up, pass networkx.MultiGraph(list(graph.edges(data=True)))"
    )


def _edge_list(given: Any) -> Iterable[Any]:
    has_edges_as_index = is_a(given, "pandas", "Series") and given.index.nlevels > 1
    if isinstance(given, Mapping) or has_edges_as_index:
        return map(_edge_with_value, given.items())
    return collection(given.tolist() if is_column(given) else given, "the graph", _GRAPHS)


def _edge_with_value(item: tuple[Any, Any]) -> tuple[Any, ...]:
    edge, value = item
    if not isinstance(edge, tuple):
        remedy = "give {(u, v): capacity}, or pass a dict of neighbours through networkx.Graph"
        raise InputTypeError(f"the key {shown(edge)} of the graph is no edge\n  {remedy}")
    if len(edge) == 3 and not isinstance(value, Mapping):
        value = {DEFAULT_CAPACITY: value}
    return (*edge, value)
