"""Waits for compiled work, while taking Ctrl-C and passing on progress."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

from . import _core
from ._errors import TreecutError
from ._record import Record

_Raw = TypeVar("_Raw")
_Result = TypeVar("_Result")

# Python sees a signal only between two waits, so this is how long Ctrl-C can go unnoticed.
_POLL_SECONDS = 0.05


class Bounds(Record):
    """The best value so far, the proven bound, and their difference as a share of the larger."""

    value: int
    bound: int
    gap: float


class Progress(Record):
    """What a search tells its `progress` function. A part that it does not seek is `None`."""

    seconds: float
    multicut: Bounds | Any
    flow: Bounds | Any

    @property
    def gap(self) -> float:
        """The larger of the two gaps, from 0 to 1."""
        return max((part.gap for part in (self.multicut, self.flow) if part), default=1.0)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solver."""

    def __init__(self, fetch: Callable[[], Any] = lambda: None) -> None:
        super().__init__("the best answer so far is this exception's `solution`")
        self._fetch = fetch

    @cached_property
    def solution(self) -> Any:
        """What the call would have returned at a time limit, checked; or `None` if it has nothing.

        Reading it waits for the solver to wind up.
        """
        try:
            return self._fetch()
        except TreecutError:
            return None

    def __reduce__(self) -> tuple[Any, ...]:
        return Interrupted, (), {"solution": self.solution}


def finish(task: _core.Task[_Result], tell: Callable[[Any], object] | None = None) -> _Result:
    """Returns or raises what the task gives. If `tell` raises StopIteration, it ends early."""
    has_ended = False
    try:
        while not has_ended:
            has_ended = task.wait(_POLL_SECONDS)
            if tell is not None and (news := task.progress()) is not None:
                try:
                    tell(news)
                except StopIteration:
                    task.cancel()
                    tell = None
    except BaseException:
        task.cancel()
        raise
    return task.result()


def search(
    task: _core.Task[_Raw],
    wrap: Callable[[_Raw], _Result],
    progress: Callable[[Progress], object] | None = None,
) -> _Result:
    """As `finish` for a solver, whose best answer outlasts Ctrl-C."""

    def tell(news: tuple[Any, ...]) -> None:
        seconds, *parts = news
        multicut, flow = (figures and Bounds(**figures) for figures in parts)
        if progress is not None:
            progress(Progress(seconds=seconds, multicut=multicut, flow=flow))

    try:
        raw = finish(task, None if progress is None else tell)
    except KeyboardInterrupt:
        raise Interrupted(lambda: wrap(finish(task))) from None
    return wrap(raw)
