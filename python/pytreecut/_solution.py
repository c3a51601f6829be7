"""Checked answers, in the user's own nodes. Lists are made when they are first asked for."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

from . import _core
from ._graph import Graph
from ._instance import Instance
from ._waiting import finish

_Amount = TypeVar("_Amount", int, float)


class _Part:
    def __init__(
        self, graph: Graph, answer: _core.CheckedSolution, figures: _core._Figures[Any]
    ) -> None:
        self._graph, self._answer, self._figures = graph, answer, figures

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """`"optimal"` if the value meets its bound, and otherwise `"feasible"`."""
        return self._figures["status"]

    @property
    def certified(self) -> bool:
        """Whether the checker confirmed the bound, and not only the answer."""
        return self._figures["certified"]

    def _routes(self, sent: list[tuple[int, _Amount, list[int] | None]]) -> list[Route[_Amount]]:
        pairs = self._graph.indexed.pairs(self._graph.nodes, [pair for pair, _, _ in sent])
        return [Route(self, ends, *route) for ends, route in zip(pairs, sent, strict=True)]


class Multicut(_Part):
    """Edges whose removal separates every pair."""

    @cached_property
    def edges(self) -> list[tuple[Any, ...]]:
        """Each as `(u, v)`, or as `(u, v, key)` if the graph had keys."""
        return self._graph.edges(self._answer.cut())

    @cached_property
    def indices(self) -> list[int]:
        """The places of those edges in the input, as for `frame.iloc[indices]`."""
        return self._graph.places(self._answer.cut())

    @cached_property
    def connected(self) -> list[tuple[Any, Any]]:
        """The pairs that penalties or a quota let it leave connected."""
        return self._graph.indexed.pairs(self._graph.nodes, self._answer.connected())

    # With `Any` in place of `float`, a program whose capacities are whole still has an `int`.
    @property
    def weight(self) -> int | Any:
        """The total of their capacities, after any scale. It is a `float` if it has decimals."""
        return self._answer.weight()

    @property
    def cost(self) -> int | Any:
        """Its weight, plus the penalties of the pairs that it leaves connected."""
        return self._figures["value"]

    @property
    def lower_bound(self) -> int | Any:
        """No multicut costs less than this."""
        return self._figures["bound"] or 0

    def __repr__(self) -> str:
        name = "cost" if self._graph.indexed.has_term("penalty") else "weight"
        return f"<Multicut: {name} {self.cost} ({self.status}), lower bound {self.lower_bound}>"


class Route(Generic[_Amount]):
    """An amount that one pair sends along one path. It unpacks as `source, sink, amount`."""

    def __init__(
        self,
        flow: _Part,
        ends: tuple[Any, Any],
        pair: int,
        amount: _Amount,
        vertices: list[int] | None,
    ) -> None:
        self.source: Any = ends[0]
        self.sink: Any = ends[1]
        self.amount: _Amount = amount
        self.pair: int = pair
        """The pair's place in `Instance.pairs`."""
        self._graph, self._answer, self._vertices = flow._graph, flow._answer, vertices

    @property
    def path(self) -> list[Any]:
        """The nodes from the source to the sink."""
        return [self._graph.nodes[at] for at in self._vertices or self._answer.path(self.pair)]

    def __iter__(self) -> Iterator[Any]:
        return iter((self.source, self.sink, self.amount))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Route):
            return NotImplemented
        return (self.pair, self.amount, self.path) == (other.pair, other.amount, other.path)

    def __hash__(self) -> int:
        return hash((self.pair, self.amount))

    def __repr__(self) -> str:
        return f"Route({self.source!r}, {self.sink!r}, {self.amount!r})"


class Flow(_Part):
    """Whole units that the pairs exchange, within the capacities."""

    @cached_property
    def routes(self) -> list[Route[int]]:
        """What each pair sends. A pair that sends nothing has no route."""
        return self._routes(self._answer.routes())

    @property
    def value(self) -> int:
        """The total of the amounts."""
        return self._answer.flow_value()

    @property
    def profit(self) -> int | Any:
        """What the amounts earn. Without profits, that is their value."""
        return self._figures["value"]

    @property
    def upper_bound(self) -> int | Any | None:
        """No integral flow earns more than this, if a bound is known."""
        return self._figures["bound"]

    def __repr__(self) -> str:
        name = "profit" if self._graph.indexed.has_term("profit") else "value"
        return f"<Flow: {name} {self.profit} ({self.status}), upper bound {self.upper_bound}>"


class Fractional(_Part):
    """The answer of the LP: a flow in real amounts, and the edge lengths that bound it."""

    @cached_property
    def routes(self) -> list[Route[float]]:
        """What each pair sends."""
        return self._routes(self._answer.fractional_routes())

    @cached_property
    def lengths(self) -> list[float]:
        """The fractional multicut: one length for each of `Instance.edges`."""
        return self._answer.lengths()

    @property
    def value(self) -> float:
        """The total of the amounts."""
        return float(self._figures["value"])

    @property
    def upper_bound(self) -> float | None:
        """No flow is larger than this, if a bound is known."""
        return self._figures["bound"]

    def __repr__(self) -> str:
        return f"<Fractional: value {self.value} ({self.status})>"


class Solution:
    """What `solve` and `verify` return. A part that was not computed is `None`.

    >>> solution = tc.solve([("a", "b", 2), ("b", "c", 1)], [("a", "c")])
    >>> solution
    <Solution: multicut 1 (optimal), flow 1 (optimal)>
    >>> solution.flow.routes, solution.flow.routes[0].path
    ([Route('a', 'c', 1)], ['a', 'b', 'c'])
    >>> solution.parts == [{"a", "b"}, {"c"}]
    True
    """

    def __init__(self, graph: Graph, answer: _core.CheckedSolution) -> None:
        self._graph, self._answer = graph, answer

    # With `Any` in place of `None`, type checkers do not ask for a test before each use.
    @cached_property
    def multicut(self) -> Multicut | Any:
        """The cut."""
        figures = self._answer.multicut()
        return figures and Multicut(self._graph, self._answer, figures)

    @cached_property
    def flow(self) -> Flow | Any:
        """The integral flow."""
        figures = self._answer.flow()
        return figures and Flow(self._graph, self._answer, figures)

    @cached_property
    def fractional(self) -> Fractional | Any:
        """The fractional flow and multicut, from `lp`."""
        figures = self._answer.fractional()
        return figures and Fractional(self._graph, self._answer, figures)

    @cached_property
    def parts(self) -> list[set[Any]] | Any:
        """The pieces that the cut leaves, as `networkx.connected_components` gives them."""
        if self.multicut is None:
            return None
        parts: dict[int, set[Any]] = {}
        for node, part in zip(self._graph.nodes, self._answer.parts(), strict=True):
            parts.setdefault(part, set()).add(node)
        return list(parts.values())

    @cached_property
    def labels(self) -> list[int] | dict[Any, int] | Any:
        """`labels[node]` is the place of the node's piece in `parts`.

        It is a list if the nodes are the numbers from 0, as for a matrix, and otherwise a dict.
        """
        if self.multicut is None:
            return None
        labels = dict(zip(self._graph.nodes, self._answer.parts(), strict=True))
        numbers = range(len(labels))
        return (
            [labels[node] for node in numbers] if all(map(labels.__contains__, numbers)) else labels
        )

    @cached_property
    def instance(self) -> Instance:
        """What was solved."""
        return Instance._of(self._graph)

    @property
    def algorithm(self) -> str:
        """The name of the algorithm that found it."""
        return self._answer.algorithm

    @property
    def seconds(self) -> float:
        """The solver's time, without converting and checking."""
        return self._answer.seconds

    @property
    def notes(self) -> list[str]:
        """What the solver had to say, which was also issued as warnings."""
        return self._answer.notes

    @property
    def proof(self) -> str | None:
        """The VeriPB proof, after `proof=True`."""
        return self._answer.proof

    @property
    def statistics(self) -> list[dict[str, Any]] | None:
        """After `stats=True`: each `worker`, with its `work`, `turns`, `gains` and `seconds`."""
        return self._answer.statistics()

    def to_json(self) -> str:
        """The text of `treecut solve --json`, with each node as it prints."""
        return self._answer.json(self._graph.named)

    def to_svg(self) -> str:
        """A picture of the graph with the cut and the flow. Of a large one it shows a part."""
        return finish(self._answer.svg(self._graph.named, self._graph.named_groups()))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        names = ("multicut", "flow") if self.multicut or self.flow else ("fractional",)
        figures = ((name, getattr(self._answer, name)()) for name in names)
        values = (f"{name} {part['value']} ({part['status']})" for name, part in figures if part)
        return f"<Solution: {', '.join(values)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, (self._graph, self._answer)
