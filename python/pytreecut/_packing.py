"""Turns a user's function into a command, which the harness runs as it does any outside solver."""

from __future__ import annotations

import functools
import inspect
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import cloudpickle

from ._command import launcher
from ._errors import InputError, InputTypeError, shown
from ._fingerprint import fingerprint, importable_from
from ._solver_process import cached

# A function gets each of these settings of a run if it has a parameter of that name.
_SETTINGS = ("time_limit", "problem")

_CACHED_FUNCTION = type(functools.cache(print))


def pack(name: str, function: Callable[..., object], file: str) -> tuple[str, list[str], str]:
    """Saves the function in the file, and returns the solver's name, command and version."""
    if not isinstance(name, str) or not callable(function):
        found = f"{shown(name)} to {shown(function)}"
        raise InputTypeError(f"`solvers` must map names to functions, not {found}")
    wanted = _wanted_settings(name, function)
    with open(file, "wb") as out:
        pickle.dump(([os.path.abspath(folder) for folder in sys.path], wanted), out)
        try:
            _Pickler(out).dump(function)
        except Exception as error:
            raise _cannot_move(name, str(error)) from error
    command = [*launcher("_solver_process"), file]
    trial = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    if trial.returncode != 0:
        raise _cannot_move(name, trial.stderr.strip().rpartition("\n")[2])
    return name, [*command, "{instance}", "{time_limit}", "{problem}"], fingerprint(function)


def _wanted_settings(name: str, function: Callable[..., object]) -> list[str]:
    try:
        signature = inspect.signature(function)
    except ValueError:
        return []
    wanted = [setting for setting in _SETTINGS if setting in signature.parameters]
    try:
        signature.bind("instance", **dict.fromkeys(wanted))
    except TypeError as error:
        remedy = "it gets an Instance, and `time_limit` and `problem` if it has such parameters"
        raise InputTypeError(f"solvers[{name!r}] cannot be called: {error}\n  {remedy}") from None
    return wanted


def _cannot_move(name: str, cause: str) -> InputError:
    remedy = "open files, connections and the like inside the function, and not around it"
    return InputError(f"solvers[{name!r}] cannot be sent to another process: {cause}\n  {remedy}")


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """It also carries a notebook's cached functions, which cloudpickle would only name."""

    def reducer_override(self, item: Any) -> Any:
        if type(item) is _CACHED_FUNCTION and not importable_from(item):
            parameters = item.cache_parameters()
            return cached, (item.__wrapped__, parameters["maxsize"], parameters["typed"])
        return super().reducer_override(item)
