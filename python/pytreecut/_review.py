"""Gives Python's objects the review that files get, and the same meaning of a missing value."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from numbers import Number
from typing import Any

from . import _core
from ._errors import InputTypeError, as_text, shown, warn
from ._graph import Graph


def missing_words(missing: Any) -> list[str]:
    """The keyword `missing`, which is one word or number or a list of them."""
    words = missing if isinstance(missing, list | tuple | set | frozenset) else [missing]
    if missing is not None and not all(isinstance(word, str | Number) for word in words):
        raise InputTypeError(f"`missing` takes words or numbers, not {shown(missing)}")
    return [] if missing is None else [as_text(word) for word in words]


def is_blank(value: object) -> bool:
    """Whether a table's cell is empty."""
    pandas = sys.modules.get("pandas")
    is_pandas_blank = pandas is not None and (value is pandas.NA or value is pandas.NaT)
    return value is None or is_pandas_blank or isinstance(value, float) and value != value


class Review:
    """Issues the doubts about a graph, its pairs or its groups."""

    def __init__(self, missing: Any = None) -> None:
        words = missing_words(missing)
        self.has_stated_words = any(words)
        self._core = _core.Review(words)

    def is_missing(self, value: object) -> bool:
        """Whether a parent or a group is missing, as it would be in a file."""
        is_word = isinstance(value, str) and self._core.is_missing(as_text(value))
        return is_blank(value) or is_word or self.is_stated(value)

    def is_stated(self, value: object) -> bool:
        return self.has_stated_words and self._core.is_stated(as_text(value))

    def second_directions(self, graph: Graph) -> list[int]:
        return self._core.second_directions(graph.indexed)

    def of_edges(self, graph: Graph, has_parallel_edges: bool, unlisted: int | None = None) -> None:
        """`unlisted` is the vertex of a parent that has no row of its own."""

        def find(nodes: list[Any] | None) -> list[str]:
            return self._core.of_edges(graph.indexed, nodes, unlisted, has_parallel_edges)

        _issue(graph, find, unlisted is not None or _may_be_misnamed(graph.nodes))

    def of_pairs(self, graph: Graph) -> None:
        _issue(graph, lambda nodes: self._core.of_pairs(graph.indexed, nodes), False)

    def of_groups(self, graph: Graph, strays: Sequence[Any] = (), place: str = "`groups`") -> None:
        groups = [(as_text(name), members) for name, members in graph.groups.items()]
        texts = [as_text(stray) for stray in strays]

        def find(nodes: list[Any] | None) -> list[str]:
            return self._core.of_groups(graph.indexed, nodes, place, groups, texts)

        _issue(graph, find, bool(strays))


def _issue(graph: Graph, find: Callable[[list[Any] | None], list[str]], needs_names: bool) -> None:
    """Printing a million nodes takes longer than solving, so it waits until a doubt needs them."""
    if needs_names or find(None):
        warn(doubts=find(_told_apart(graph)))


def _told_apart(graph: Graph) -> list[Any]:
    """The nodes, with quotes around the text of a number that is a node too."""
    nodes = list(graph.nodes)
    if set(map(type, nodes)) != {int, str}:
        return nodes
    is_twin = (isinstance(it, str) and it.isdecimal() and graph.has(int(it[:30])) for it in nodes)
    return [repr(node) if twin else node for node, twin in zip(nodes, is_twin, strict=True)]


def _may_be_misnamed(nodes: Sequence[Any]) -> bool:
    """Whole numbers from 0 and tuples have one spelling, and stand for no missing value."""
    if isinstance(nodes, range):
        return nodes.start < 0
    kinds = set(map(type, nodes))
    if kinds == {int}:
        return bool(min(nodes) < 0)
    has_blanks = any(kind.__name__ in ("NoneType", "NAType", "NaTType") for kind in kinds)
    return has_blanks or any(issubclass(kind, str | Number) for kind in kinds)
