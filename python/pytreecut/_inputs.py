"""Puts a graph together with its pairs, wherever each comes from."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _core, _edges, _files, _pairs
from ._edges import DEFAULT_CAPACITY
from ._errors import InputError, InputTypeError, as_text, warn
from ._files import is_path
from ._graph import Graph
from ._waiting import finish

_ONLY_FOR_FILES = ("format", "header", "sheet", "names", "tree", "nodetype")


def assemble(
    given: Any,
    pairs: Any,
    groups: Any,
    capacity: Any,
    scale: object,
    keywords: Mapping[str, Any],
) -> Graph:
    """The graph and pairs that the arguments of `solve` stand for."""
    options = _files.given(keywords)
    ensure_one_source_of_pairs(pairs, groups, options)
    graph, file = edges_of(given, capacity, scale, options)
    if file is None and (is_path(pairs) or is_path(groups) or "group_by" in options):
        file = _files.file_of(graph)
    return with_pairs(graph, file, pairs, groups, options)


def edges_of(
    given: Any, capacity: Any, scale: object, options: Mapping[str, Any]
) -> tuple[Graph, _core.File | None]:
    """The graph with only its own pairs, and its file if it has one."""
    factor = scale_text(scale)
    has_list = _edges.lists_capacities(capacity)
    if is_path(given):
        choice = (None, None) if has_list else (capacity, factor)
        reading = _files.tree_reading(options, *choice)
        file = finish(_core.File.open(_files.existing(given), reading))
        graph = _files.graph_of(file, options.get("nodetype"))
        return _edges.with_capacities(graph, capacity, factor) if has_list else graph, file
    for keyword in _ONLY_FOR_FILES:
        if keyword in options:
            raise InputTypeError(f"`{keyword}` applies only to a file")
    if not isinstance(given, Graph):
        return _edges.graph_of(given, capacity, factor, options.get("columns")), None
    if capacity is None:
        return _edges.with_capacities(given, [1] * given.indexed.counts()[0], None), None
    if has_list:
        return _edges.with_capacities(given, capacity, factor), None
    if capacity != DEFAULT_CAPACITY:
        remedy = "choose the attribute when you read or make the instance"
        raise InputError(f"an Instance has only its capacities\n  {remedy}")
    if factor is not None:
        return _edges.with_capacities(given, given.indexed.capacities(), factor), None
    return given, None


def with_pairs(
    graph: Graph, file: _core.File | None, pairs: Any, groups: Any, options: Mapping[str, Any]
) -> Graph:
    """The graph with these pairs or groups. `file` is the graph as a file, for tables in files."""
    if file is not None:
        own = file
        try:
            file = _files.paired(own, pairs, groups, options)
        finally:
            # How the tree was read often explains why a name is unknown.
            warn(*file.remarks())
        if file is not own:
            return graph.changed(graph.indexed.with_pairs_of(file.indexed()), dict(file.groups()))
    if pairs is not None:
        return _pairs.with_pairs(graph, pairs, options.get("pair_columns"))
    if groups is not None:
        return _pairs.with_groups(graph, groups, options.get("pair_columns"))
    return graph


def ensure_one_source_of_pairs(pairs: Any, groups: Any, options: Mapping[str, Any]) -> None:
    if (pairs is not None) + (groups is not None) + ("group_by" in options) > 1:
        raise InputError("give only one of `pairs`, `groups` and `group_by`")


def scale_text(scale: object) -> str | None:
    """The scale as it prints, so that 0.1 is exactly one tenth."""
    return None if scale is None else as_text(scale)
