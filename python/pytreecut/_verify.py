"""Has the checker judge a cut or a flow of the user's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core, _files, _inputs
from ._errors import InputError, InputTypeError, InvalidSolutionError, collection, shown
from ._files import Path
from ._graph import Graph
from ._instance import unwrapped
from ._solution import Flow, Multicut, Route, Solution
from ._tables import Table
from ._terms import PairOptions
from ._waiting import finish

if TYPE_CHECKING:
    from typing_extensions import Unpack


def verify(
    graph: Any,
    pairs: Any = None,
    *,
    cut: Multicut | Iterable[Any] | None = None,
    flow: Flow | Iterable[Any] | None = None,
    solution: Solution | Path | None = None,
    groups: Any = None,
    capacity: Any = "capacity",
    scale: float | None = None,
    **reading: Unpack[PairOptions],
) -> Solution:
    """Checks an answer, and returns it with only the bounds that the checker can confirm.

    `cut` lists edges. `flow` lists `(source, sink, amount)`, with the path as a fourth item where
    the graph has cycles, or is a dict from pairs to amounts. `solution` stands for both: it is a
    Solution or the path of a JSON file. The other arguments are those of `solve`.

    >>> instance = tc.Instance([("a", "b", 2), ("b", "c", 1)], [("a", "c")])
    >>> tc.verify(instance, cut=[("a", "b")])
    <Solution: multicut 2 (feasible)>
    >>> tc.verify(instance, cut=[("b", "c")], flow={("a", "c"): 1})
    <Solution: multicut 1 (optimal), flow 1 (optimal)>
    >>> tc.verify(instance, cut=[])
    Traceback (most recent call last):
    pytreecut.InvalidSolutionError: pairs[0] ('a' – 'c') is still connected after the cut
    """
    if (solution is None) == (cut is None and flow is None):
        raise InputError("give `cut`, `flow` or both, or else `solution`")
    whole = _inputs.assemble(unwrapped(graph), pairs, groups, capacity, scale, reading)
    if solution is None:
        return Solution(whole, checked(whole, cut, flow))
    if isinstance(solution, Solution):
        return Solution(whole, rechecked(whole, solution))
    path = _files.existing(solution, "`solution`, unless it is a Solution,")
    return Solution(whole, finish(_core.CheckedSolution.verify_file(whole.named, path)))


def checked(graph: Graph, cut: Any, flow: Any) -> _core.CheckedSolution:
    edges = None if cut is None else _cut_indices(graph, cut)
    routes = None if flow is None else _routes(graph, flow)
    try:
        return finish(_core.CheckedSolution.verify(graph.indexed, edges, routes))
    except InvalidSolutionError:
        pass
    # Naming a million nodes takes longer than checking, so it waits until a message needs them.
    return finish(_core.CheckedSolution.verify(graph.named_by(repr), edges, routes))


def rechecked(graph: Graph, solution: Solution) -> _core.CheckedSolution:
    """A solution of this graph or of an equal one, with the evidence for its bounds."""
    edges = _cut_indices(graph, solution.multicut or [])
    return _core.CheckedSolution(graph.named, solution.to_json(), edges, False, None)


def _cut_indices(graph: Graph, cut: Any) -> list[int]:
    """Among parallel edges, a key chooses one, and ends alone mean the next that is not yet cut."""
    if table := Table.of(cut, "`cut`"):
        cut = table.rows(table.ends(None, "columns", spare=2))
    edges_between: dict[frozenset[int], list[int]] = {}
    for edge, ends in enumerate(graph.indexed.edges(range(len(graph.nodes)), None)):
        edges_between.setdefault(frozenset(ends), []).append(edge)
    chosen: set[int] = set()
    edges = cut.edges if isinstance(cut, Multicut) else collection(cut, "`cut`", "a list of edges")
    for at, given in enumerate(edges):
        place = f"cut[{at}] = {shown(given)}"
        items = _items(given, place, 2, "(u, v) or (u, v, key)")
        parallel = edges_between.get(frozenset(graph.locate(items[:2], place)), [])
        has_key = len(items) > 2 and not isinstance(items[2], Mapping)
        if has_key and (graph.keys is not None or len(parallel) > 1):
            # These are the keys that `to_networkx` gives to parallel edges that had none.
            keys = [graph.keys[edge] for edge in parallel] if graph.keys else range(len(parallel))
            parallel = [edge for edge, key in zip(parallel, keys, strict=True) if key == items[2]]
        if not parallel:
            raise InvalidSolutionError(f"{place}: the graph has no such edge")
        chosen.add(next((edge for edge in parallel if edge not in chosen), parallel[0]))
    return sorted(chosen)


def _routes(graph: Graph, flow: Any) -> list[tuple[int, int, list[int] | None]]:
    pairs = graph.indexed.pairs(range(len(graph.nodes)), None)
    pair_with = {frozenset(ends): at for at, ends in enumerate(pairs)}
    routes = []
    for at, given in enumerate(route_list(flow)):
        place = f"flow[{at}] = {shown(given)}"
        source, sink, amount, *rest = _items(given, place, 3, "(source, sink, amount)")
        pair = pair_with.get(frozenset(graph.locate([source, sink], place)))
        if pair is None:
            raise InvalidSolutionError(f"{place}: these nodes are not a pair")
        path = None
        if rest and rest[0] is not None:
            path = graph.locate(collection(rest[0], f"the path of {place}", "nodes"), place)
            if path and path[0] == pairs[pair][1]:
                path.reverse()
        (whole,), _ = _core.amounts([amount], "amount", None, [place].__getitem__)
        if whole > 0:
            routes.append((pair, whole, path))
    return routes


def route_list(flow: Any) -> Iterable[Any]:
    """Any form of a flow as `(source, sink, amount)`, each perhaps with a path."""
    if isinstance(flow, Mapping):
        ends = "(source, sink)"
        return [(*_items(pair, f"the key {shown(pair)}", 2, ends), it) for pair, it in flow.items()]
    routes = (
        flow.routes if isinstance(flow, Flow) else collection(flow, "`flow`", "a list of routes")
    )
    return [(*it, it._vertices and it.path) if isinstance(it, Route) else it for it in routes]


def _items(given: Any, place: str, fewest: int, form: str) -> tuple[Any, ...]:
    items = tuple(collection(given, place, form))
    if len(items) < fewest:
        raise InputTypeError(f"{place} must be {form}")
    return items
