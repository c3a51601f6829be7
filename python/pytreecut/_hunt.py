"""The search for an algorithm's worst small instance."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from . import _core, _files
from ._errors import InputError, InputTypeError, is_count, shown
from ._graph import Graph
from ._instance import Instance
from ._record import Record
from ._waiting import finish

# What a function hears as its `time_limit`, as an outside program does. Nothing enforces it.
_SECONDS_FOR_ONE_CALL = 2.0


class Catch(Record):
    """The worst instance that `hunt` found, shrunk as far as it stays that bad."""

    instance: Instance
    value: int | None
    """The algorithm's checked value."""
    fractional: float | None
    """For `lp`, the fractional optimum."""
    optimum: int
    ratio: float | None
    """Value ÷ optimum; for `lp`, the integrality gap, as a factor above 1."""
    failure: str | None
    """Why there is no value: a wrong answer or an exception, which is worse than any ratio."""
    tries: int
    exhausted: int | None
    """With `exhaustive`, every tree of up to so many vertices was tried."""


def hunt(
    algorithm: str | Callable[..., object] | None = None,
    *,
    problem: Literal["multicut", "flow"] | None = None,
    vertices: int = 8,
    pairs: int = 8,
    max_capacity: int = 3,
    penalty: int | None = None,
    separate: int | str | None = None,
    limit: int | None = None,
    profit: int | None = None,
    tries: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    start: Instance | None = None,
    exhaustive: bool = False,
) -> Catch:
    """Searches small trees for an algorithm's worst ratio, as `treecut hunt` does.

    Args:
        algorithm: A built-in name, or a function as `run` takes one. It is called in this process.
            The default is that of `solve`.
        problem: The part whose ratio to the optimum counts; by default the cut, if there is one.
        vertices, pairs, max_capacity: The most that a tree may have.
        penalty, limit, profit: Gives each pair that term, from 1 up to this.
        separate: A quota, as for `solve`.
        tries, time_limit: When to stop. With neither, after 20,000 trees or 10 seconds.
        seed: For the random trees and changes.
        start: An instance to climb from. With `tries=1` it is only shrunk.
        exhaustive: Tries every tree, the small ones first, with no limit but those given.

    >>> def cut_all(instance):
    ...     return instance.edges
    >>> catch = tc.hunt(cut_all, vertices=4, pairs=1, max_capacity=1, exhaustive=True)
    >>> catch.ratio, catch.instance
    (3.0, <Instance: 4 nodes, 3 edges, 1 pair>)
    """
    from ._packing import wanted_settings
    from ._solver_process import answer_json

    counts = {"vertices": vertices, "pairs": pairs, "max_capacity": max_capacity, "seed": seed}
    optional = {"tries": tries, "penalty": penalty, "limit": limit, "profit": profit}
    for name, count in (
        counts | {name: it for name, it in optional.items() if it is not None}
    ).items():
        if isinstance(count, bool) or not is_count(count, least=0):
            raise InputError(f"`{name}` must be a whole number, not {shown(count)}")
    if start is not None and not isinstance(start, Instance):
        raise InputTypeError(f"`start` must be an Instance, not {shown(start)}")
    if start is not None and exhaustive:
        raise InputError("an exhaustive hunt has no `start`\n  give one of the two")
    if not (isinstance(algorithm, str | None) or callable(algorithm)):
        raise InputTypeError(f"`algorithm` must be a name or a function, not {shown(algorithm)}")
    wanted = wanted_settings("`algorithm`", algorithm) if callable(algorithm) else []

    def attempt(indexed: _core.IndexedInstance) -> tuple[bool, str]:
        assert callable(algorithm)
        posed = "flow" if indexed.poses() == "flow" else "multicut"
        settings = {"time_limit": _SECONDS_FOR_ONE_CALL, "problem": problem or posed, "seed": 0}
        try:
            given = {name: settings[name] for name in wanted}
            return True, answer_json(algorithm, _instance_of(indexed), given)
        except Exception as error:
            return False, f"{type(error).__name__}: {error}"

    quota = None if separate is None else str(separate)
    limits = counts | optional | {"problem": problem, "separate": quota, "time_limit": time_limit}
    quarry = attempt if callable(algorithm) else algorithm
    given = None if start is None else start._graph.indexed
    found = finish(_core.hunt(quarry, given, limits | {"exhaustive": bool(exhaustive)}))
    return Catch(**found | {"instance": _instance_of(found["instance"])})


def _instance_of(indexed: _core.IndexedInstance) -> Instance:
    return Instance._of(Graph(indexed, _files.nodes_of(indexed.names())))
