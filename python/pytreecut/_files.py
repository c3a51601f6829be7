"""Graphs from files, read as the command reads them."""

from __future__ import annotations

import errno
import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from numbers import Integral
from typing import Any, TypedDict

from . import _core
from ._capacities import DEFAULT_CAPACITY
from ._errors import InputError, InputTypeError, as_text, ensure_known, is_count, listed, shown
from ._graph import Graph
from ._review import missing_words
from ._tables import is_a, two_columns
from ._waiting import finish

Path = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """How to read a file or a table. In a file, columns, sheets and trees count from 1."""

    format: str | None
    columns: Sequence[Hashable] | None
    header: bool | None
    sheet: str | int | None
    names: str | None
    tree: int | None
    nodetype: Callable[[str], Hashable] | None
    pair_columns: Sequence[Hashable] | None
    pair_header: bool | None
    pair_sheet: str | int | None
    group_by: str | None
    missing: str | float | Sequence[str | float] | None
    strict: bool | None


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def path_text(path: Any, place: str = "the path") -> str:
    if not is_path(path):
        raise InputTypeError(f"{place} must be a path, not {shown(path)}")
    try:
        is_possible = b"\0" not in os.fsencode(path)
    except UnicodeError:
        is_possible = False
    if not is_possible:
        raise InputError(f"{place} has a character that no file's name can have: {shown(path)}")
    return os.path.expanduser(os.fsdecode(path))


def existing(path: Any, place: str = "the path") -> str:
    """The path as text. A missing file raises the OSError that `open` would."""
    text = path_text(path, place)
    if os.path.isdir(text):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), text)
    os.stat(text)
    return text


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that are not `None`, if all are known."""
    ensure_known(options, ReadOptions.__annotations__)
    return {keyword: value for keyword, value in options.items() if value is not None}


def reading(
    options: Mapping[str, Any],
    capacity: Any = DEFAULT_CAPACITY,
    scale: str | None = None,
    of_graph: bool = False,
) -> _core.Reading:
    """The options in the form that the readers take."""
    choices: dict[str, Any] = {"of_graph": of_graph, "scale": scale}
    if capacity != DEFAULT_CAPACITY:
        choices["capacity"] = "none" if capacity is None else _name_or_number(capacity, "capacity")
    for keyword, value in options.items():
        if keyword.endswith("columns"):
            value = tuple(_name_or_number(end, keyword) for end in two_columns(value, keyword))
        elif keyword.endswith("header") and not isinstance(value, bool):
            raise InputTypeError(f"`{keyword}` must be True or False, not {shown(value)}")
        elif keyword == "tree" and not is_count(value, least=1):
            remedy = "for every tree of a file, use `read_trees`"
            raise InputError(f"`tree` must be a number from 1, not {shown(value)}\n  {remedy}")
        elif keyword == "missing":
            value = missing_words(value)
        elif keyword in ("format", "names", "sheet", "pair_sheet", "weight"):
            value = _name_or_number(value, keyword)
        choices[keyword] = value
    return _core.Reading(choices)


def _name_or_number(value: object, keyword: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | Integral):
        raise InputTypeError(f"`{keyword}` takes a name or a number from 1, not {shown(value)}")
    return as_text(value)


def nodes_of(names: int | list[int] | list[str], nodetype: Any = None) -> Sequence[Any]:
    """A file's nodes, which are whole numbers if all their names are, and otherwise text."""
    nodes: Sequence[Any] = range(1, names + 1) if isinstance(names, int) else names
    if nodetype is None:
        return nodes
    if not callable(nodetype):
        raise InputTypeError(f"`nodetype` must be a function such as str, not {shown(nodetype)}")
    converted: dict[Any, str] = {}
    for name in map(str, nodes):
        try:
            first = converted.setdefault(nodetype(name), name)
        except (TypeError, ValueError) as error:
            raise InputError(f"`nodetype` fails on the name {shown(name)}: {error}") from error
        if first != name:
            raise InputError(f"`nodetype` makes one node of the names {listed([first, name])}")
    return list(converted)


def graph_of(file: _core.File, nodetype: Any) -> Graph:
    indexed = file.indexed()
    return Graph(indexed, nodes_of(indexed.names(), nodetype), groups=dict(file.groups()))


def file_of(graph: Graph) -> _core.File:
    """The graph as a file, so that a table may name its nodes as they print."""
    return finish(_core.File.of(graph.named))


def is_read_as_a_file(pairs: Any, groups: Any, options: Mapping[str, Any]) -> bool:
    """Whether the library's readers give the pairs. They also lay out a wide frame of groups."""
    is_wide = is_a(groups, "pandas", "DataFrame") and groups.shape[1] > 2
    is_wide = is_wide and "pair_columns" not in options
    return is_path(pairs) or is_path(groups) or "group_by" in options or is_wide


def paired(
    files: list[_core.File], pairs: Any, groups: Any, options: Mapping[str, Any]
) -> tuple[list[_core.File], _core._Remarks]:
    """The files with the pairs of a table or of `group_by`, if any, and the remarks on them all."""
    kind, source = "own", ""
    if "group_by" in options:
        pattern = getattr(options["group_by"], "pattern", options["group_by"])
        if not isinstance(pattern, str):
            raise InputTypeError(f"`group_by` must be a regular expression, not {shown(pattern)}")
        kind, source = "pattern", as_text(pattern)
    elif is_path(pairs) or is_path(groups):
        kind, source = ("groups", existing(groups)) if pairs is None else ("pairs", existing(pairs))
    elif is_read_as_a_file(pairs, groups, options):
        kind, source = "text of groups", as_text(groups.to_csv(index=False))
    return finish(_core.File.paired(files, kind, source, table_reading(options)))


def table_reading(options: Mapping[str, Any]) -> _core.Reading:
    own = {key: it for key, it in options.items() if key.startswith(("pair_", "missing"))}
    return reading(own | options.get("terms", {}), scale=options.get("scale"))


def tree_reading(options: Mapping[str, Any], capacity: Any, scale: str | None) -> _core.Reading:
    own = {key: value for key, value in options.items() if not key.startswith("pair_")}
    return reading(own, capacity, scale)
