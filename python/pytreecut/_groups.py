"""Groups from Python's objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._errors import InputError, InputTypeError, collection, listed, shown, warn
from ._graph import Graph
from ._review import Review
from ._tables import Table, is_a

_GROUPS = (
    "a dict from names to nodes or from nodes to names, a list of lists, a label for each node, "
    "a table or a path"
)


def with_groups(graph: Graph, groups: Any, columns: Any, review: Review) -> tuple[Graph, list[Any]]:
    """The graph in which every two nodes of a group are a pair, and the members that it lacks."""
    if is_a(groups, "pandas", "DataFrame") and groups.shape[1] == 1:
        groups = groups.iloc[:, 0]
    if isinstance(groups, Mapping) or is_a(groups, "pandas", "Series"):
        items = list(groups.items())
        has_lists = _are_names_of_groups(graph, items)
    elif is_a(groups, "pandas", "DataFrame") and (table := Table.of(groups, "`groups`")):
        nodes, names = (table.columns[at].tolist() for at in _node_and_group(graph, table, columns))
        items, has_lists = list(zip(nodes, names, strict=True)), False
    else:
        values = collection(groups, "`groups`", _GROUPS)
        values = list(groups.tolist() if is_a(groups, "numpy", "ndarray") else values)
        has_lists = not values or not all(map(_is_label, values))
        keys = range(len(values)) if has_lists else _labelled_nodes(graph, len(values))
        items = list(zip(keys, values, strict=True))
    lists, strays = (dict(items), []) if has_lists else _by_name(graph, items, review)
    members = {}
    for name, nodes in lists.items():
        place = f"the group {shown(name)}"
        members[name] = graph.locate(collection(nodes, place, "a collection of nodes"), place)
    grouped = graph.changed(graph.indexed, members)
    return graph.changed(graph.indexed.with_groups(grouped.named_groups()), members), strays


def with_strays(graph: Graph, strays: list[Any]) -> Graph:
    """A list of edges leaves out the nodes that have none, so there they are added."""
    if not strays:
        return graph
    fate = "are added as lone nodes" if graph.lists_only_edges else "are passed over"
    warn(
        [f"`groups` has {len(strays)} members that the graph lacks, which {fate}: {listed(strays)}"]
    )
    return graph.with_nodes([*graph.nodes, *strays]) if graph.lists_only_edges else graph


def _is_label(value: object) -> bool:
    return isinstance(value, str | bytes) or not isinstance(value, Iterable)


def _labelled_nodes(graph: Graph, count: int) -> Sequence[Any]:
    """Labels are by number if the nodes are numbers from 0 or 1, and else in the graph's order."""
    nodes = graph.nodes
    if _are_ints(nodes) and min(nodes) >= 0 and max(nodes) < count:
        return range(count)
    if len(nodes) != count:
        remedy = "for one group, give a list in a list"
        raise InputError(f"`groups` has {count} labels for {len(nodes)} nodes\n  {remedy}")
    if _are_ints(nodes) and set(nodes) == set(range(1, count + 1)):
        return range(1, count + 1)
    if graph.lists_only_edges:
        remedy = "give a dict or a Series from nodes to labels"
        raise InputError(
            f"`groups` has labels, but a list of edges has no order of nodes\n  {remedy}"
        )
    return nodes


def _are_ints(nodes: Sequence[Any]) -> bool:
    return all(isinstance(node, int) for node in nodes)


def _are_names_of_groups(graph: Graph, items: list[tuple[Any, Any]]) -> bool:
    """Whether the keys name groups. Otherwise they are nodes, and the values name their groups."""
    values = [value for _, value in items]
    if any(map(_is_label, values)):
        return False
    if not all(isinstance(value, tuple) for value in values):
        return True
    # A tuple may be a group's name as well as its nodes.
    keys_are_nodes = all(graph.has(key) for key, _ in items)
    return not keys_are_nodes or all(graph.has(node) for value in values for node in value)


def _node_and_group(graph: Graph, table: Table, columns: Any) -> list[int]:
    """The nodes are in the first column, unless the second names more of them."""
    positions = table.ends(columns, "pair_columns")
    first, second = (
        len({cell for cell in table.columns[at].tolist() if graph.has(cell)}) for at in positions
    )
    return positions[::-1] if columns is None and second > first else positions


def _by_name(
    graph: Graph, rows: list[tuple[Any, Any]], review: Review
) -> tuple[dict[Any, list[Any]], list[Any]]:
    """The nodes of each group, and those that the graph lacks."""
    members: dict[Any, list[Any]] = {}
    strays: list[Any] = []
    for node, name in rows:
        if not isinstance(name, Hashable):
            cause = f"the group of {shown(node)} is {shown(name)}, which cannot be a name"
            raise InputTypeError(f"{cause}\n  `groups` must be {_GROUPS}")
        (members.setdefault(name, []) if graph.has(node) else strays).append(node)
    unhashable = [node for node in strays if not isinstance(node, Hashable)]
    # These are errors, which `locate` words.
    graph.locate(unhashable if members else strays, "`groups`")
    grouped = {name: nodes for name, nodes in members.items() if not review.is_missing(name)}
    if words := [name for name in members if name not in grouped and isinstance(name, str)]:
        warn([f"in `groups`, {listed(words)} means no group; see `missing`"])
    return grouped, list(dict.fromkeys(strays))
