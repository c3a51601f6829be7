"""Turns a user's function into a command, which the harness runs as it does any outside program."""

from __future__ import annotations

import functools
import hashlib
import inspect
import os
import pickle
import re
import subprocess
import sys
import textwrap
from collections.abc import Callable
from typing import Any, Literal

import cloudpickle

from ._command import launcher
from ._errors import InputError, InputTypeError, shown
from ._fingerprint import fingerprint, importable_from
from ._solver_process import SETTINGS, cached

_CACHED_FUNCTION = type(functools.cache(print))


def pack(
    role: Literal["solvers", "families"], name: str, function: Callable[..., object], file: str
) -> tuple[str, list[str], str]:
    """Saves the function in the file, and returns its name, command and version."""
    if not isinstance(name, str) or not callable(function):
        found = f"{shown(name)} to {shown(function)}"
        raise InputTypeError(f"`{role}` must map names to functions, not {found}")
    place = f"{role}[{name!r}]"
    if role == "solvers":
        wanted = wanted_settings(place, function)
        arguments = ["solve", "{instance}", *(f"{it}={{{it}}}" for it in wanted)]
    else:
        arguments = ["generate", "{parameters}", *(["{seed}"] if _takes_seed(function) else [])]
    with open(file, "wb") as out:
        pickle.dump([os.path.abspath(folder) for folder in sys.path], out)
        try:
            _Pickler(out).dump(function)
        except Exception as error:
            raise _cannot_move(place, str(error)) from error
    command = [*launcher("_solver_process"), file]
    trial = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    if trial.returncode != 0:
        raise _cannot_move(place, trial.stderr.strip().rpartition("\n")[2])
    return name, command + arguments, fingerprint(function)


def wanted_settings(place: str, function: Callable[..., object]) -> list[str]:
    """The settings of a run that a solver has parameters for."""
    try:
        signature = inspect.signature(function)
    except ValueError:
        return []
    wanted = [setting for setting in SETTINGS if setting in signature.parameters]
    try:
        signature.bind("instance", **dict.fromkeys(wanted))
    except TypeError as error:
        remedy = "it gets an Instance, and `time_limit`, `problem` and `seed` if it has them"
        raise InputTypeError(f"{place} cannot be called: {error}\n  {remedy}") from None
    return wanted


def keep_source(name: str, function: object, folder: str) -> None:
    """Saves the function's text in a result folder, beside any earlier version of it."""
    inner = function.func if isinstance(function, functools.partial) else function
    try:
        code = inner if inspect.isroutine(inner) or inspect.isclass(inner) else type(inner)
        source = textwrap.dedent(inspect.getsource(code))
    except (OSError, TypeError):
        source = "# Python has kept no source of this function.\n"
    if isinstance(function, functools.partial):
        source += f"# With the arguments {function.args!r} and {function.keywords!r}\n"
    stem, digest = re.sub(r"[^\w-]", "_", name)[:100], hashlib.sha256(source.encode()).hexdigest()
    os.makedirs(os.path.join(folder, "sources"), exist_ok=True)
    path = os.path.join(folder, "sources", f"{stem}-{digest[:8]}.py")
    with open(path, "w", encoding="utf-8") as out:
        out.write(source)


def _takes_seed(function: Callable[..., object]) -> bool:
    try:
        inspect.signature(function).bind_partial(seed=0)
    except (TypeError, ValueError):
        return False
    return True


def _cannot_move(place: str, cause: str) -> InputError:
    remedy = "open files, connections and the like inside the function, and not around it"
    return InputError(f"{place} cannot be sent to another process: {cause}\n  {remedy}")


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """It also carries a notebook's cached functions, which cloudpickle would only name."""

    def reducer_override(self, item: Any) -> Any:
        if type(item) is _CACHED_FUNCTION and not importable_from(item):
            parameters = item.cache_parameters()
            return cached, (item.__wrapped__, parameters["maxsize"], parameters["typed"])
        return super().reducer_override(item)
