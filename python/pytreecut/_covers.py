"""Vertex cover, matching and set cover."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Number
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _core, _files, _inputs
from ._errors import (
    InputError,
    InputTypeError,
    NotRepresentableError,
    Strictness,
    collection,
    ensure_known,
    listed,
    shown,
    warn,
)
from ._files import Path, ReadOptions
from ._graph import index_of
from ._instance import unwrapped
from ._record import Record
from ._solve import settings_of
from ._tables import is_a, is_column
from ._waiting import Progress, finish, search

if TYPE_CHECKING:
    from typing_extensions import Unpack


class SearchOptions(TypedDict, total=False):
    """The keywords of `solve` that the covers take too."""

    algorithm: str
    time_limit: float | None
    gap: float | None
    work_limit: int | None
    seed: int | None
    threads: int | None
    progress: Callable[[Progress], object] | None
    backend: str | None
    start: str | None


class CoverOptions(SearchOptions, ReadOptions, total=False):
    """Those, and the keywords of `read`."""


class VertexCover(Record):
    """Nodes that touch every edge. No cover is lighter than `lower_bound`."""

    nodes: set[Any]
    weight: int
    lower_bound: int
    status: Literal["optimal", "feasible"]


class Matching(Record):
    """Edges, each with how often it is taken, and the `barrier` that proves `upper_bound`."""

    edges: dict[tuple[Any, Any], int]
    size: int
    upper_bound: int
    status: Literal["optimal", "feasible"]
    barrier: set[Any]
    exposable: set[Any]
    """The nodes that some maximum matching leaves short of their b-value."""


class SetCover(Record):
    """The names of sets that hold every element. No cover is lighter than `lower_bound`."""

    sets: list[Any]
    weight: int
    lower_bound: int
    status: Literal["optimal", "feasible"]


def _figures(cover: _core._Cover) -> dict[str, object]:
    return {
        "weight": cover["weight"],
        "lower_bound": cover["lower_bound"],
        "status": cover["status"],
    }


def vertex_cover(
    graph: Any,
    weight: Any = "weight",
    *,
    scale: float | None = None,
    **options: Unpack[CoverOptions],
) -> VertexCover:
    """A light vertex cover of any graph, found as a multicut in a star.

    `weight` names a node attribute or maps nodes to weights. A missing weight is 1, and `None`
    makes them all 1. A file's own weights count as "weight". The options are those of `solve` and
    `read`.

    >>> tc.vertex_cover([(1, 2), (2, 3)], {2: 9}, algorithm="exact")
    VertexCover(nodes={1, 3}, weight=2, lower_bound=2, status='optimal')
    """
    searching = {key: it for key, it in options.items() if key in SearchOptions.__annotations__}
    reading = {key: it for key, it in options.items() if key not in searching}
    weighted, nodes = _weighted(graph, _Weights(weight, "weight", "weight", scale), reading)

    def wrap(cover: _core._Cover) -> VertexCover:
        warn(cover["notes"])
        chosen = {nodes[vertex] for vertex in cover["chosen"]}
        return VertexCover(nodes=chosen, **_figures(cover))

    return search(weighted.cover(settings_of(**searching)), wrap, options.get("progress"))


def matching(
    graph: Any, b: Any = "b", *, scale: float | None = None, **reading: Unpack[ReadOptions]
) -> Matching:
    """A maximum matching of any graph, or a b-matching, in which a node is in up to `b` edges.

    `b` is one number for all nodes, or is given as the weights of `vertex_cover` are.

    >>> tc.matching([(1, 2), (2, 3), (3, 4)]).edges
    {(1, 2): 1, (3, 4): 1}
    >>> tc.matching([(1, 2), (2, 3)], {1: 2, 2: 9, 3: 4}).size
    6
    """
    weighted, nodes = _weighted(graph, _Weights(b, "b", "b-value", scale), reading)
    if loops := weighted.loop_count():
        warn([f"self-loops are no part of a matching; the graph has {loops}"])

    def wrap(found: _core._Matched) -> Matching:
        return Matching(
            edges={(nodes[u], nodes[v]): times for u, v, times in found["edges"]},
            size=found["size"],
            upper_bound=found["upper_bound"],
            status=found["status"],
            barrier={nodes[vertex] for vertex in found["barrier"]},
            exposable={nodes[vertex] for vertex in found["exposable"]},
        )

    return search(weighted.matching(), wrap)


def set_cover(
    sets: Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]] | Path,
    costs: Mapping[Any, float] | Sequence[float] | None = None,
    *,
    scale: float | None = None,
    strict: bool = False,
    **options: Unpack[SearchOptions],
) -> SetCover:
    """A cheap cover of a set system, found as a multicut in a tree that represents the system.

    `sets` maps names to elements, or is a list or a sparse matrix with a row for each set, whose
    names are their indices, or is the path of a file, whose sets and elements count from 1. A
    missing cost is 1. The options are those of `solve`. If no tree represents the system, this
    raises NotRepresentableError.

    >>> tc.set_cover({"a": [1], "b": [1, 2], "c": [2]}, {"b": 3}, algorithm="exact")
    SetCover(sets=['a', 'c'], weight=2, lower_bound=2, status='optimal')
    """
    ensure_known(options, SearchOptions.__annotations__)
    with Strictness(strict):
        system, names, elements = _set_system(sets, costs, scale)

    def wrap(cover: _core._Cover | list[int]) -> SetCover:
        if isinstance(cover, list):
            blamed = [elements[element] for element in cover]
            cause = f"no tree represents the elements {listed(blamed)} together"
            raise NotRepresentableError(f"{cause}\n  leave one of them out", blamed)
        warn(cover["notes"])
        chosen = [names[at] for at in cover["chosen"]]
        return SetCover(sets=chosen, **_figures(cover))

    return search(system.cover(settings_of(**options)), wrap, options.get("progress"))


class _Weights:
    """What the user gave for the numbers on nodes or sets."""

    def __init__(self, given: Any, keyword: str, noun: str, scale: float | None) -> None:
        self.given, self.keyword, self.noun, self.scale = given, keyword, noun, scale

    def is_default(self) -> bool:
        return isinstance(self.given, str) and self.given == self.keyword

    def of(self, names: Sequence[Any], graph: Any = None) -> list[int]:
        """One whole number for each name."""
        values = self._values(names, graph)
        scale = _inputs.scale_text(self.scale)
        amounts, note = _core.amounts(
            values, self.noun, scale, lambda at: f"{self.keyword}[{shown(names[at])}]"
        )
        warn([note] if note else [])
        if amounts and not any(amounts):
            remedy = f"check `{self.keyword}` and `scale`"
            warn(doubts=[f"every {self.noun} is 0, so any answer is optimal\n  {remedy}"])
        return amounts

    def _values(self, names: Sequence[Any], graph: Any) -> list[Any]:
        given = self.given
        if isinstance(given, Number):
            return [given] * len(names)
        if isinstance(given, Mapping) or is_a(given, "pandas", "Series"):
            by_name, known = dict(given.items()), index_of(names)
            for name in by_name:
                if name not in known:
                    raise InputError(f"`{self.keyword}` has the unknown key {shown(name)}")
            return [by_name.get(name, 1) for name in names]
        if is_a(graph, "networkx", "Graph") and isinstance(given, str):
            attributes = [graph.nodes[name] for name in names]
            if any(given in data for data in attributes):
                return [data.get(given, 1) for data in attributes]
        if given is None or self.is_default():
            return [1] * len(names)
        if isinstance(given, str):
            raise InputError(f"no node has the attribute {shown(given)}\n  give a dict of numbers")
        values = list(collection(given, f"`{self.keyword}`", "a dict or a list of numbers"))
        if len(values) != len(names):
            raise InputError(f"`{self.keyword}` must have {len(names)} numbers, not {len(values)}")
        return values


def _weighted(
    graph: Any, weights: _Weights, keywords: Mapping[str, Any]
) -> tuple[_core.Graph, Sequence[Any]]:
    options = _files.given(keywords)
    for keyword in options:
        if keyword.startswith(("pair_", "group_")):
            raise InputTypeError(f"`{keyword}` does not apply, since this problem has no pairs")
    with Strictness(options.get("strict")):
        if not _files.is_path(graph):
            edges, _ = _inputs.edges_of(unwrapped(graph), None, None, options, is_simple=True)
            return _core.Graph(edges.indexed, weights.of(edges.nodes, graph)), edges.nodes
        is_attribute = isinstance(weights.given, str)
        scale = _inputs.scale_text(weights.scale) if is_attribute else None
        weight = weights.given if is_attribute else "none"
        choices = _files.reading({**options, "weight": weight}, scale=scale, of_graph=True)
        path = _files.existing(graph)
        weighted, names, remarks = finish(_core.Graph.open(path, choices, weights.keyword))
        warn(*remarks)
        nodes = _files.nodes_of(names, options.get("nodetype"))
        return weighted if is_attribute else weighted.with_weights(weights.of(nodes)), nodes


def _by_name(sets: Any) -> Mapping[Any, Any]:
    if isinstance(sets, Mapping):
        return sets
    if is_a(sets, "pandas", "Series") and sets.index.is_unique:
        return dict(sets.items())
    if hasattr(sets, "tocoo") and len(sets.shape) == 2:
        rows: dict[int, list[int]] = {row: [] for row in range(sets.shape[0])}
        for row, column in zip(*sets.nonzero(), strict=True):
            rows[int(row)].append(int(column))
        return rows
    listed_sets = list(collection(sets, "`sets`", "a dict or a list of sets, or a path"))
    if _is_like_incidence_matrix(listed_sets):
        cause = "`sets` is read as sets of the elements 0 and 1, but looks like an incidence matrix"
        remedy = (
            "if it has a row for each set, pass scipy.sparse.csr_array(sets), or else its transpose"
        )
        warn(doubts=[f"{cause}\n  {remedy}"])
    return dict(enumerate(listed_sets))


def _is_like_incidence_matrix(rows: list[Any]) -> bool:
    """Rows of one length with only 0 and 1, of which one has an element twice."""
    if not all(isinstance(row, list | tuple) or is_column(row) and row.ndim == 1 for row in rows):
        return False
    are_bits = all(isinstance(it, Hashable) and it in {0, 1} for row in rows for it in row)
    return are_bits and len(set(map(len, rows))) == 1 and any(len(set(it)) < len(it) for it in rows)


def _set_system(
    sets: Any, costs: Any, scale: float | None
) -> tuple[_core.SetSystem, Sequence[Any], Sequence[Any]]:
    """The system, with the names of its sets and of its elements."""
    if _files.is_path(sets):
        if costs is not None:
            raise InputError("a file has its own costs\n  leave `costs` out")
        choices = _files.reading({}, scale=_inputs.scale_text(scale))
        remarks, system = finish(_core.SetSystem.open(_files.existing(sets), choices))
        warn(*remarks)
        set_count, element_count = system.counts()
        return system, range(1, set_count + 1), range(1, element_count + 1)
    sets = _by_name(sets)
    holders: dict[Any, list[int]] = {}
    for at, (name, members) in enumerate(sets.items()):
        place = f"sets[{shown(name)}]"
        elements = collection(members, place, "a collection of elements")
        try:
            distinct = dict.fromkeys(elements)
        except TypeError as error:
            raise InputTypeError(f"{place} has an element that is not hashable") from error
        for element in distinct:
            holders.setdefault(element, []).append(at)
    names = list(sets)
    amounts = _Weights(costs, "costs", "cost", scale).of(names)
    return _core.SetSystem(amounts, list(holders.values())), names, list(holders)
