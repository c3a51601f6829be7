"""The process that runs a user's solver or family once, and prints its answer or its instance.

It judges nothing. The harness checks what it prints.
"""

from __future__ import annotations

import functools
import json
import os
import pickle
import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._errors import InputTypeError, collection, shown
from ._instance import Instance, read
from ._solution import Flow, Multicut, Solution
from ._verify import route_list

_ANSWERS = 'a list of edges, a Solution, or a dict with "cut", "flow" or both'

# A solver gets each of these settings of a run if it has a parameter of that name.
SETTINGS: dict[str, Callable[[str], object]] = {"time_limit": float, "problem": str, "seed": int}


def main() -> None:
    """With no task among the arguments, it only shows that the function can be loaded."""
    packed, *task = sys.argv[1:]
    # Whatever the function prints goes to its log, and not into its answer.
    with os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="utf-8") as out:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        sys.stdout = sys.stderr
        with open(packed, "rb") as file:
            sys.path[:] = pickle.load(file)
            function = pickle.load(file)
        match task:
            case ["solve", path, *given]:
                texts = (setting.split("=") for setting in given)
                settings = {name: SETTINGS[name](text) for name, text in texts}
                out.write(answer_json(function, read(path), settings))
            case ["generate", parameters, *_]:
                out.write(native_text(_generated(function, parameters)))


def cached(function: Callable[..., Any], size: int | None, is_typed: bool) -> Callable[..., Any]:
    return functools.lru_cache(size, is_typed)(function)


def answer_json(function: Callable[..., object], instance: Instance, settings: Any) -> str:
    """What the function answers, with the time that it took."""
    began = time.perf_counter()
    answer = function(instance, **settings)
    # A generator does its work only now.
    answer = list(answer) if isinstance(answer, Iterator) else answer
    seconds = float(f"{time.perf_counter() - began:.2e}")
    document = _document(instance, answer) | {"seconds": seconds}
    return json.dumps(document, default=lambda number: number.item())


def native_text(instance: Instance) -> str:
    return instance._graph.named.__getnewargs__()[0]


def _generated(function: Callable[..., object], parameters: str) -> Instance:
    items = (item.split("=", 1) for item in parameters.split(",") if item)
    made = function(**{key.replace("-", "_"): _typed(text) for key, text in items})
    if isinstance(made, tuple) and len(made) == 2:
        return Instance(*made)
    if not isinstance(made, Instance):
        raise InputTypeError(f"a family returns an Instance or (graph, pairs), not {shown(made)}")
    return made


def _typed(text: str) -> object:
    """A parameter's number or truth value, or else its text."""
    if re.fullmatch(r"true|false|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?", text):
        return json.loads(text)
    return text.replace("%2C", ",").replace("%25", "%")


def _document(instance: Instance, answer: Any) -> dict[str, object]:
    if isinstance(answer, Solution):
        return dict(json.loads(answer.to_json()))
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
    return document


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
