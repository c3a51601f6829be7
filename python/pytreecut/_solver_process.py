"""The process that runs a user's function on one instance, and prints its answer as JSON.

It judges nothing. The harness checks what it prints.
"""

from __future__ import annotations

import functools
import json
import os
import pickle
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._errors import InputTypeError, collection, shown
from ._instance import Instance, read
from ._solution import Flow, Multicut, Solution
from ._verify import route_list

_ANSWERS = 'a list of edges, a Solution, or a dict with "cut", "flow" or both'


def main() -> None:
    """With no instance among the arguments, it only shows that the function can be loaded."""
    packed, *run = sys.argv[1:]
    # Whatever the function prints goes to its log, and not into its answer.
    with os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="utf-8") as out:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        sys.stdout = sys.stderr
        with open(packed, "rb") as file:
            sys.path[:], wanted = pickle.load(file)
            function = pickle.load(file)
        if run:
            path, time_limit, problem = run
            settings = {"time_limit": float(time_limit), "problem": problem}
            instance = read(path)
            answer = function(instance, **{name: settings[name] for name in wanted})
            out.write(_as_json(instance, answer))


def cached(function: Callable[..., Any], size: int | None, is_typed: bool) -> Callable[..., Any]:
    return functools.lru_cache(size, is_typed)(function)


def _as_json(instance: Instance, answer: Any) -> str:
    if isinstance(answer, Solution):
        return answer.to_json()
    parts = {"flow": answer} if isinstance(answer, Flow) else {"cut": answer}
    if isinstance(answer, Mapping) and not any(isinstance(key, tuple) for key in answer):
        parts = dict(answer)
    if answer is None or not parts.keys() <= {"cut", "flow"}:
        raise InputTypeError(f"the function must return {_ANSWERS}, not {shown(answer)}")
    document: dict[str, object] = {}
    if parts.get("cut") is not None:
        document["multicut"] = {"edges": list(_edges(instance, parts["cut"]))}
    if parts.get("flow") is not None:
        routes = (_route(*route) for route in route_list(parts["flow"]))
        document["flow"] = {"routes": [route for route in routes if route["amount"] != 0]}
    return json.dumps(document, default=lambda number: number.item())


def _edges(instance: Instance, cut: Any) -> Iterator[list[str]]:
    """As in `verify`, an edge that is listed again counts once."""
    uncut = Counter(map(frozenset, instance.edges))
    edges = cut.edges if isinstance(cut, Multicut) else collection(cut, "the answer", _ANSWERS)
    for edge in edges:
        u, v, *_ = collection(edge, "each edge of the cut", "(u, v)")
        ends = frozenset((u, v))
        if ends in uncut:
            if uncut[ends] == 0:
                continue
            uncut[ends] -= 1
        yield [str(u), str(v)]


def _route(source: object, sink: object, amount: object, path: Any = None) -> dict[str, object]:
    route = {"source": str(source), "sink": str(sink), "amount": amount}
    return route if path is None else {**route, "path": [str(node) for node in path]}
