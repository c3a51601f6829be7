"""Instance objects in a suite, which become files of the result folder."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._instance import Instance
from ._solver_process import native_text

# A group may list its objects under any of these.
_KEYS = ("specs", "instances", "files")


def with_files(suite: Mapping[str, Any], folder: str) -> Mapping[str, Any]:
    """The suite with paths in place of its objects. One may also stand for a whole group."""
    groups = _listed(suite.get("instances", []))
    if not any(_objects(group) for group in groups):
        return {**suite, "instances": groups} if _is_list(suite.get("instances")) else suite
    loose = [group for group in groups if isinstance(group, Instance)]
    groups = [group for group in groups if not isinstance(group, Instance)]
    groups += [{"files": loose}] if loose else []
    return {**suite, "instances": [_saved(it, folder) if _objects(it) else it for it in groups]}


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _listed(value: Any) -> list[Any]:
    return list(value) if _is_list(value) else [value]


def _objects(group: object) -> list[Instance]:
    """Those in lists and tuples, since looking would use up an iterator."""
    values = [group.get(key) for key in _KEYS] if isinstance(group, Mapping) else [group]
    items = (item for it in values for item in (it if isinstance(it, list | tuple) else [it]))
    return [item for item in items if isinstance(item, Instance)]


def _saved(group: Mapping[str, Any], folder: str) -> Mapping[str, Any]:
    lists = {key: _listed(group[key]) for key in _KEYS if group.get(key) is not None}
    rest = {
        key: [it for it in items if not isinstance(it, Instance)] for key, items in lists.items()
    }
    rest["files"] = rest.get("files", []) + [_save(it, folder) for it in _objects(group)]
    return {**group, **{key: items or None for key, items in rest.items()}}


def _save(instance: Instance, folder: str) -> str:
    """It is named by its content, so that a sweep resumes however the list has changed."""
    digest = hashlib.sha256(native_text(instance).encode()).hexdigest()
    path = os.path.join(folder, "instances", f"{digest[:16]}.mc")
    os.makedirs(os.path.dirname(path), exist_ok=True)
    instance.write(path)
    return os.path.abspath(path)
