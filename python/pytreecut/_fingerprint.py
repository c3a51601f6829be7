"""A digest of a solver's code, by which a resumed sweep tells whether its rows still stand.

A pickle would not do: it holds cell numbers, line numbers and the order of sets, which all change
when a notebook is merely run again.
"""

from __future__ import annotations

import dis
import hashlib
import sys
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

_PLAIN = (type(None), type(...), bool, int, float, complex, str, bytes)

# These say where a class was written, or are Python's own records.
_CLASS_RECORDS = {"__dict__", "__weakref__", "__firstlineno__", "__slotnames__", "_abc_impl"}

_PICKLE_PROTOCOL = 4


def fingerprint(solver: object) -> str:
    """Covers its code, the values and functions that it uses, and the user's own modules."""
    digest = hashlib.sha256()
    # The objects are kept, so that no later one gets the id of an earlier one.
    seen: dict[int, tuple[int, object]] = {}
    pending = [solver]
    while pending:
        item = pending.pop()
        if type(item) in _PLAIN:
            # Python refuses to print a very long int in decimal.
            text = hex(item) if type(item) is int else repr(item)
        elif id(item) in seen:
            text = f"again {seen[id(item)][0]}"
        else:
            # Whether two equal tuples are one object depends on the compiler.
            if type(item) is not tuple:
                seen[id(item)] = len(seen), item
            parts = _parts(item)
            pending += parts
            text = f"{type(item).__name__} of {len(parts)}"
        digest.update(f"{text}\n".encode(errors="backslashreplace"))
    return digest.hexdigest()


def _parts(item: Any) -> list[Any]:
    """What the item's behaviour depends on."""
    if isinstance(item, ModuleType):
        return _module_parts(item)
    if home := importable_from(item):
        return [item.__qualname__, home]
    if isinstance(item, FunctionType):
        used = [(name, item.__globals__[name]) for name in _names(item) if name in item.__globals__]
        cells = [_content(cell) for cell in item.__closure__ or ()]
        return [item.__code__, item.__defaults__, item.__kwdefaults__, *cells, *used]
    if isinstance(item, CodeType):
        return [item.co_code, item.co_consts, item.co_names, item.co_varnames, item.co_argcount]
    if isinstance(item, type):
        members = [(name, it) for name, it in vars(item).items() if name not in _CLASS_RECORDS]
        return [item.__name__, item.__bases__, *members]
    if isinstance(item, property):
        return [item.fget, item.fset]
    if isinstance(item, set | frozenset):
        return sorted(item, key=repr)
    if type(item) in (tuple, list, dict):
        return list(item.items() if isinstance(item, dict) else item)
    if "__wrapped__" in dir(item):
        return [item.__wrapped__]
    return _pickled_parts(item)


def importable_from(item: Any) -> ModuleType | None:
    """The module in which another process would find this function or class by its name."""
    if not isinstance(name := getattr(item, "__qualname__", None), str):
        return None
    module = sys.modules.get(getattr(item, "__module__", None) or "")
    found: object = module
    for part in name.split("."):
        found = getattr(found, part, None)
    return module if module and found is item and module.__name__ != "__main__" else None


def _module_parts(module: ModuleType) -> list[Any]:
    """An installed package counts by its name, and a module of the user's by its text."""
    if (source := _own_source(module)) is None:
        return [module.__name__]
    values = [value for name, value in vars(module).items() if not name.startswith("__")]
    homes = (it if isinstance(it, ModuleType) else importable_from(it) for it in values)
    return [source.read_bytes(), *(home for home in homes if home and _own_source(home))]


def _own_source(module: ModuleType) -> Path | None:
    package = module.__name__.partition(".")[0]
    source = Path(getattr(module, "__file__", None) or "")
    is_installed = not {"site-packages", "dist-packages"}.isdisjoint(source.parts)
    is_foreign = is_installed or package in sys.stdlib_module_names or package == __package__
    return source if source.is_file() and not is_foreign else None


def _names(function: FunctionType) -> list[str]:
    """The global names that it or any function within it uses."""
    names: set[str] = set()
    pending = [function.__code__]
    while pending:
        code = pending.pop()
        steps = dis.get_instructions(code)
        names.update(step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"))
        pending += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    return sorted(names)


def _content(cell: Any) -> object:
    try:
        return cell.cell_contents
    except ValueError:
        return None


def _pickled_parts(item: object) -> list[Any]:
    """Any other object counts by what pickle would rebuild it from, or else by its class alone."""
    try:
        recipe = item.__reduce_ex__(_PICKLE_PROTOCOL)
    except Exception:
        return [type(item)]
    if isinstance(recipe, str):
        return [recipe]
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]
