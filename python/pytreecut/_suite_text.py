"""Writes a suite that was given as a dict in TOML, which the harness reads and records."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Number
from typing import Any

from ._errors import SuiteError, shown

NAME = "suite"

# A suite's values nest no deeper than a table of lists, so this also bounds the recursion.
_MOST_LEVELS = 3


class SuiteText:
    """The text has one key on each line, so that a message's line tells the key."""

    def __init__(self, suite: Mapping[str, Any]) -> None:
        self._lines: list[str] = []
        self._places: list[str] = []
        self._add_keys({key: it for key, it in suite.items() if key != "instances"}, NAME)
        groups = suite.get("instances", [])
        if isinstance(groups, Mapping | str) or not isinstance(groups, Iterable):
            self._add_group(groups, f"{NAME}['instances']")
        else:
            for at, group in enumerate(groups):
                self._add_group(group, f"{NAME}['instances'][{at}]")

    def __str__(self) -> str:
        return "".join(f"{line}\n" for line in self._lines)

    def reword(self, message: str) -> str:
        """The message with keys in place of lines."""
        line = rf"\b{NAME}, line (\d+)"
        message = re.sub(line, lambda found: self._places[int(found[1]) - 1], message)
        return message.replace("an [[instances]] table", "a dict in the list 'instances'")

    def _add_group(self, group: object, place: str) -> None:
        if not isinstance(group, Mapping):
            example = "{'family': 'random-tree'} or {'specs': [...]}"
            raise SuiteError(f"{place} must be a dict such as {example}, not {shown(group)}")
        self._lines.append("[[instances]]")
        self._places.append(place)
        self._add_keys(group, place)

    def _add_keys(self, table: Mapping[str, Any], outer: str) -> None:
        for key, value in table.items():
            if value is not None:
                place = f"{outer}[{key!r}]"
                self._lines.append(f"{_quoted(key)} = {_value(value, place, _MOST_LEVELS)}")
                self._places.append(place)


def _value(value: Any, place: str, levels: int) -> str:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Integral | float):
        return str(value)
    if isinstance(value, str | Number | os.PathLike):
        return _quoted(os.fspath(value) if isinstance(value, os.PathLike) else value)
    if isinstance(value, Mapping) and levels > 0:
        items = ((key, it) for key, it in value.items() if it is not None)
        entries = (f"{_quoted(key)} = {_value(it, place, levels - 1)}" for key, it in items)
        return f"{{ {', '.join(entries)} }}"
    if isinstance(value, Iterable) and not isinstance(value, bytes) and levels > 0:
        texts = [_value(item, place, levels - 1) for item in value]
        # The order of a set changes from one process to the next.
        return f"[{', '.join(sorted(texts) if isinstance(value, set | frozenset) else texts)}]"
    remedy = (
        "a suite holds text, numbers, paths, lists and dicts, and Instances in a list of `files`"
    )
    raise SuiteError(f"{place} cannot have {shown(value)}\n  {remedy}")


def _quoted(text: object) -> str:
    """JSON's strings are TOML's, except that TOML has no bare DEL."""
    return json.dumps(str(text), ensure_ascii=False).replace("\x7f", "\\u007f")
