"""Pairs and groups from Python's objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._errors import InputError, InputTypeError, collection, shown
from ._graph import Graph
from ._tables import Table, is_a, is_missing

_GROUPS = "a dict from names to nodes or from nodes to names, a list of lists, a table or a path"


def with_pairs(graph: Graph, pairs: Any, columns: Any) -> Graph:
    """The graph with these pairs in place of its own."""
    if table := Table.of(pairs, "`pairs`"):
        ends = table.ends(columns, "pair_columns")
        if isinstance(graph.index, range) and (numbered := table.whole_columns(ends)):
            indexed = graph.indexed.with_pair_array(numbered, graph.index.start)
            if indexed is not None:
                return graph.changed(indexed)
        pairs = table.rows(ends)
    pairs = collection(pairs, "`pairs`", "a list of (source, sink), a table or a path")
    return graph.changed(graph.indexed.with_pairs(pairs, graph.index))


def with_groups(graph: Graph, groups: Any, columns: Any) -> Graph:
    """The graph in which every two nodes of a group are a pair."""
    members = {
        name: graph.locate(nodes, f"the group {shown(name)}")
        for name, nodes in _members(graph, groups, columns).items()
    }
    grouped = graph.changed(graph.indexed, members)
    return graph.changed(graph.indexed.with_groups(grouped.named_groups()), members)


def _members(graph: Graph, groups: Any, columns: Any) -> Mapping[Any, Iterable[Any]]:
    if is_a(groups, "pandas", "DataFrame") and (table := Table.of(groups, "`groups`")):
        nodes, names = (table.columns[at].tolist() for at in _node_and_group(graph, table, columns))
        return _by_name(zip(nodes, names, strict=True))
    if isinstance(groups, Mapping) or is_a(groups, "pandas", "Series"):
        items = list(groups.items())
        if not _are_names_of_groups(graph, items):
            return _by_name(items)
    else:
        items = list(enumerate(collection(groups, "`groups`", _GROUPS)))
    place, expected = "the group {}", "a collection of nodes"
    return {name: collection(nodes, place.format(shown(name)), expected) for name, nodes in items}


def _are_names_of_groups(graph: Graph, items: list[tuple[Any, Any]]) -> bool:
    """Whether the keys name groups. Otherwise they are nodes, and the values name their groups."""
    values = [value for _, value in items]
    if any(isinstance(value, str | bytes) or not isinstance(value, Iterable) for value in values):
        return False
    if not all(isinstance(value, tuple) for value in values):
        return True
    # A tuple may be a group's name as well as its nodes.
    keys_are_nodes = all(_is_node(graph, key) for key, _ in items)
    return not keys_are_nodes or all(_is_node(graph, node) for value in values for node in value)


def _node_and_group(graph: Graph, table: Table, columns: Any) -> list[int]:
    """The nodes are in the first column, unless only the second holds nodes."""
    positions = table.ends(columns, "pair_columns")
    first, second = (
        all(_is_node(graph, cell) for cell in table.columns[at].tolist()) for at in positions
    )
    return positions[::-1] if columns is None and second and not first else positions


def _is_node(graph: Graph, item: Any) -> bool:
    try:
        graph.locate([item], "")
    except InputError:
        return False
    return True


def _by_name(rows: Iterable[tuple[Any, Any]]) -> dict[Any, list[Any]]:
    members: dict[Any, list[Any]] = {}
    for node, name in rows:
        if not isinstance(name, Hashable):
            cause = f"the group of {shown(node)} is {shown(name)}, which cannot be a name"
            raise InputTypeError(f"{cause}\n  `groups` must be {_GROUPS}")
        if not is_missing(name):
            members.setdefault(name, []).append(node)
    return members
