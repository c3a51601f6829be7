"""The package's exceptions and warnings."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Container, Iterable
from contextvars import ContextVar
from numbers import Integral
from types import FrameType
from typing import Any

# A message shows no more characters of an object than this, and no more items of a list.
_LONGEST_SHOWN = 80
_MOST_SHOWN = 8

LARGEST_INT64 = 2**63 - 1

_IS_STRICT = ContextVar("strict", default=False)


class TreecutError(Exception):
    """The base of all the package's exceptions."""

    def __str__(self) -> str:
        return str(self.args[0]) if self.args else ""


class InputError(TreecutError, ValueError):
    """An argument has a value that cannot be used."""


class InputTypeError(InputError, TypeError):
    """An argument, or an item of one, has the wrong type or shape."""


class NodeNotFoundError(InputError, LookupError):
    """A pair, a group or another argument names a node that the graph does not have."""


class NotATreeError(InputError):
    """The algorithm needs a forest, and the graph has a cycle."""

    @property
    def cycle(self) -> list[Any]:
        """The nodes of one cycle, in order."""
        return list(self.args[1])


class NotRepresentableError(InputError):
    """No tree represents the set system."""

    @property
    def elements(self) -> list[Any]:
        """Elements that no tree represents, though one does for any fewer of them."""
        return list(self.args[1])


class ReadError(InputError):
    """A file does not hold what it should."""

    @property
    def line(self) -> int | None:
        """The line of the fault, from 1, if it has one."""
        line: int | None = self.args[1]
        return line


class UnsupportedError(InputError):
    """The algorithm does not take this instance, or these settings."""


class InvalidSolutionError(TreecutError, ValueError):
    """The checker refused a cut or a flow."""


class NoSolutionError(TreecutError):
    """The solver stopped before it had any answer."""


class SuiteError(TreecutError, ValueError):
    """A suite has a mistake, or its result folder cannot be used."""


class TreecutWarning(UserWarning):
    """The base of all the package's warnings."""


class NoteWarning(TreecutWarning):
    """Says how the input was read, or that a keyword had no effect."""


class DoubtWarning(TreecutWarning):
    """The input may have been misread, or part of a sweep failed."""


def warn(notes: Iterable[str] = (), doubts: Iterable[str] = ()) -> None:
    """Issues warnings that point at the user's line."""
    for note in notes:
        warnings.warn(note, NoteWarning, stacklevel=_levels_to_user())
    doubts = list(doubts)
    if doubts and _IS_STRICT.get():
        raise InputError("\n".join(doubts) + "\n  without strict=True, this is only a warning")
    for doubt in doubts:
        warnings.warn(doubt, DoubtWarning, stacklevel=_levels_to_user())


class Strictness:
    """Within it, a doubt is an InputError if `strict` says so."""

    def __init__(self, strict: object) -> None:
        if strict is not None and not isinstance(strict, bool):
            raise InputTypeError(f"`strict` must be True or False, not {shown(strict)}")
        self._is_strict = bool(strict)

    def __enter__(self) -> None:
        self._token = _IS_STRICT.set(self._is_strict)

    def __exit__(self, *_: object) -> None:
        _IS_STRICT.reset(self._token)


def _levels_to_user() -> int:
    frame: FrameType | None = sys._getframe(1)
    levels = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, levels = frame.f_back, levels + 1
    return levels


def shown(item: object) -> str:
    """An object as a message shows it."""
    text = repr(item)
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


def listed(items: Iterable[object], separator: str = ", ") -> str:
    """The first few items as a message shows them."""
    every = list(items)
    texts = [shown(item) for item in every[:_MOST_SHOWN]]
    return separator.join(texts + ["…"] * (len(every) > _MOST_SHOWN))


def as_text(item: object) -> str:
    """The item as it prints. Python's strings may hold lone surrogates, which UTF-8 cannot."""
    text = str(item)
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def is_count(value: object, *, least: int) -> bool:
    """Whether it is a whole number from `least` on, and small enough for the core."""
    return isinstance(value, Integral) and least <= int(value) <= LARGEST_INT64


def ensure_known(keywords: Iterable[str], known: Container[str]) -> None:
    for keyword in keywords:
        if keyword not in known:
            raise InputTypeError(f"unexpected keyword argument {keyword!r}")


def collection(value: Any, place: str, expected: str) -> Iterable[Any]:
    """The value, if it has items. A string does not count as a collection of its letters."""
    is_single = isinstance(value, str | bytes) or getattr(value, "ndim", 1) == 0
    if is_single or not isinstance(value, Iterable):
        raise InputTypeError(f"{place} must be {expected}, not {shown(value)}")
    return value
