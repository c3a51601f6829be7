"""A compiled instance together with the user's objects for its vertices and edges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from . import _core
from ._errors import as_text


class Graph:
    """It never changes. Vertex `i` of `indexed` is `nodes[i]`, and edge `j` has `keys[j]`."""

    def __init__(
        self,
        indexed: _core.IndexedInstance,
        nodes: Sequence[Any],
        keys: list[Any] | None = None,
        groups: Mapping[Any, list[int]] | None = None,
        rows: list[int] | None = None,
    ) -> None:
        self.indexed = indexed
        self.nodes = nodes
        self.keys = keys
        self.groups = groups or {}
        self.rows = rows
        """The place of each edge in the input, if some rows of that gave none."""
        self.lists_only_edges = False
        """Whether the input had no list of nodes, and so neither an order of them nor lone ones."""

    @staticmethod
    def of(converted: _core._Converted) -> Graph:
        graph = Graph(converted["indexed"], converted["nodes"], converted["keys"])
        graph.index = converted["index"]
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self.indexed, self.nodes, self.keys, self.groups, self.rows)

    def changed(
        self, indexed: _core.IndexedInstance, groups: Mapping[Any, list[int]] | None = None
    ) -> Graph:
        """The same nodes and edges, with other capacities, pairs or groups."""
        graph = Graph(indexed, self.nodes, self.keys, groups, self.rows)
        graph.lists_only_edges = self.lists_only_edges
        if "index" in vars(self):
            graph.index = self.index
        return graph

    def with_nodes(self, nodes: Sequence[Any]) -> Graph:
        """The same graph with lone nodes after its own."""
        graph = self.changed(self.indexed.resized(len(nodes), None), self.groups)
        graph.nodes, graph.index = nodes, index_of(nodes)
        return graph

    def with_edges(self, kept: list[int]) -> Graph:
        """The same graph with only these of its edges, which have no keys."""
        graph = self.changed(self.indexed.resized(len(self.nodes), kept), self.groups)
        graph.rows = self.places(kept)
        return graph

    def places(self, edges: list[int]) -> list[int]:
        """Where these edges are in the input."""
        return edges if self.rows is None else [self.rows[edge] for edge in edges]

    def has(self, node: Any) -> bool:
        return _core.has_node(node, self.index)

    @cached_property
    def index(self) -> range | dict[Any, int]:
        """What `_core` finds a node's vertex in."""
        return index_of(self.nodes)

    def locate(self, nodes: Iterable[Any], place: str) -> list[int]:
        """The vertices of these nodes, which the user gave as `place`."""
        return _core.locate(nodes, self.index, place)

    def edges(self, chosen: list[int] | None = None) -> list[tuple[Any, ...]]:
        """These edges, or else all, as `(u, v)` or `(u, v, key)`."""
        ends = self.indexed.edges(self.nodes, chosen)
        if self.keys is None:
            return ends
        keys = self.keys if chosen is None else [self.keys[edge] for edge in chosen]
        return [(u, v, key) for (u, v), key in zip(ends, keys, strict=True)]

    @cached_property
    def named(self) -> _core.IndexedInstance:
        """The instance with its nodes as text, for pictures and files."""
        return self.named_by(str)

    def named_by(self, text_of: Callable[[Any], str]) -> _core.IndexedInstance:
        return self.indexed.named(_distinct_names(self.nodes, text_of))

    def named_groups(self) -> list[tuple[str, list[int]]]:
        return list(zip(_distinct_names(list(self.groups), str), self.groups.values(), strict=True))


def index_of(nodes: Sequence[Any]) -> range | dict[Any, int]:
    return nodes if isinstance(nodes, range) else {node: at for at, node in enumerate(nodes)}


def _distinct_names(items: Sequence[Any], text_of: Callable[[Any], str]) -> list[str]:
    """Items that print alike, as 7 and "7" do, get their repr, and failing that a number."""
    names = [as_text(text_of(item)) or repr(item) for item in items]
    if len(set(names)) == len(names):
        return names
    counts = Counter(names)
    taken = {name for name in names if counts[name] == 1}
    for at in [at for at, name in enumerate(names) if counts[name] > 1]:
        name = as_text(repr(items[at]))
        while name in taken:
            name += f"#{at + 1}"
        names[at] = name
        taken.add(name)
    return names
