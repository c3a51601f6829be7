"""Suites and their results. What only a sweep needs is imported when one starts."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._command import launcher
from ._errors import InputError, InputTypeError, Strictness, SuiteError, is_count, shown, warn
from ._files import Path, path_text
from ._instance import Instance
from ._record import Record
from ._waiting import finish

if TYPE_CHECKING:
    import pandas

# After Ctrl-C, this is long enough to end the workers and free the folder for the next call.
_WIND_UP_SECONDS = 0.3

# pandas would turn these into numbers where, say, all files have numbers as names.
_TEXT_COLUMNS = (
    "instance",
    "family",
    "algorithm",
    "setup",
    "timings",
    "gaps",
    "log",
    "message",
    "labels",
)


class SweepProgress(Record):
    """What `run` tells its `progress` function, in rows. `done` includes the `kept` ones."""

    done: int
    total: int
    kept: int


class Report(Record):
    """What `run` wrote. It prints as the command's table, and serves as the path of its folder."""

    folder: str
    page: str
    """The path of `report.html`."""
    table: str
    invalid: int
    """How many answers the checker refused."""

    def __fspath__(self) -> str:
        return self.folder

    def __repr__(self) -> str:
        return f"{self.table}\nReport: {self.page}"


def run(
    suite: Path | Mapping[str, Any] | Sequence[Instance],
    out: Path,
    *,
    solvers: Mapping[str, Callable[..., object]] | None = None,
    families: Mapping[str, Callable[..., object]] | None = None,
    jobs: int | None = None,
    shard: str | None = None,
    retry: bool = False,
    redo_changed: bool = False,
    strict: bool = False,
    progress: Callable[[SweepProgress], object] | None = None,
) -> Report:
    """Runs or resumes a suite, checks every answer, and writes the report, as `treecut run` does.

    Args:
        suite: A built-in name, the path of a file or a folder, a list of Instances, or a dict
            with the keys of a file, whose groups may have Instances among their `files`.
        out: The result folder.
        solvers: Your own functions by name. Each gets an Instance, and returns the edges of a
            multicut, a Solution, or a dict with `cut` and `flow` as `verify` takes them. It runs in
            a process of its own, wherever the suite names it, or else on every instance.
        families: Your own generators by name, for a group's `family`. Each gets its `parameters`
            and any `seed` as keywords, and returns an Instance or `(graph, pairs)`.
        jobs: How many runs go at once; by default enough for all cores.
        shard: Runs one part of the suite, such as `"0/4"`.
        retry: Runs failed rows again.
        redo_changed: Runs rows again whose settings or code have changed, in place of refusing.
        strict: Refuses a suite that gets a warning, such as for a file that may be misread.
        progress: Called with a `SweepProgress` as rows end. StopIteration ends the sweep early.

    >>> def cut_all(instance):
    ...     return instance.edges
    >>> suite = {"instances": [{"specs": ["random-tree:shape=path,vertices=9,capacities=unit"]}]}
    >>> report = tc.run(suite, "results/all", solvers={"cut-all": cut_all})
    >>> tc.results(report).query("algorithm == 'cut-all'").value.tolist()
    [8]
    """
    import tempfile

    folder = path_text(out, "`out`")
    if jobs is not None and not is_count(jobs, least=1):
        raise InputError(f"`jobs` must be a whole number, 1 or more, not {shown(jobs)}")
    if progress is not None and not callable(progress):
        raise InputTypeError(f"`progress` must be a function, not {shown(progress)}")
    sweep: _core._Sweep = {
        "jobs": jobs,
        "shard": None if shard is None else str(shard),
        "retry": bool(retry),
        "redo_changed": bool(redo_changed),
        "worker": [*launcher(), "worker"],
        "command": ["pytreecut.run"],
    }
    with tempfile.TemporaryDirectory(prefix="pytreecut-") as scratch:
        with Strictness(strict):
            functions = {"solvers": solvers, "families": families}
            task = _open(suite, functions, folder, scratch).run(folder, sweep)
        try:
            finish(task, progress and (lambda news: progress(SweepProgress(**news))))
        finally:
            task.wait(_WIND_UP_SECONDS)
    table, page, invalid, doubts = finish(_core.report(folder, folder))
    warn(doubts=doubts)
    return Report(folder=folder, page=str(page), table=table, invalid=invalid)


def results(folder: Path, table: Literal["ratios", "runs"] = "ratios") -> pandas.DataFrame:
    """A result folder's `ratios.csv` or `runs.csv`, as a DataFrame. The folder is not changed.

    >>> ratios = tc.results("results/reference")
    >>> cuts = ratios.query("algorithm == 'primal-dual' and problem == 'multicut'")
    >>> bool(cuts.ratio.max() <= 2)
    True
    """
    import tempfile

    if table not in ("ratios", "runs"):
        raise InputError(f'`table` must be "ratios" or "runs", not {shown(table)}')
    folder = path_text(folder, "`folder`")
    os.stat(folder)
    if _has_current_report(folder):
        return _read_table(os.path.join(folder, f"{table}.csv"))
    with tempfile.TemporaryDirectory(prefix="pytreecut-") as scratch:
        *_, doubts = finish(_core.report(folder, scratch))
        warn(doubts=doubts)
        return _read_table(os.path.join(scratch, f"{table}.csv"))


def compare(folder: Path, a: str, b: str, *, by: str | Iterable[str] = ()) -> pandas.DataFrame:
    """Sets algorithm `a` against `b` on the same instances, as `treecut compare` does.

    It has a row for each problem and group, and a column for each field of the command's JSON.

    >>> table = tc.compare("results/reference", "minimal", "primal-dual", by="capacities")
    >>> table.loc[0, ["problem", "group", "losses"]].to_dict()
    {'problem': 'multicut', 'group': 'all', 'losses': 0}
    """
    import json

    import pandas

    keys = by.split(",") if isinstance(by, str) else list(by or ())
    if not all(isinstance(word, str) for word in (a, b, *keys)):
        raise InputTypeError("the algorithms and the keys must be given by their names")
    rows, doubts = finish(_core.compare(path_text(folder, "`folder`"), a, b, keys))
    warn(doubts=doubts)
    return pandas.DataFrame(json.loads(rows))


def _open(suite: Any, functions: dict[Any, Any], folder: str, scratch: str) -> _core.Suite:
    """The suite with the user's solvers and families, which are packed in the folder `scratch`."""
    from . import _given_instances, _packing

    if isinstance(suite, Instance | list | tuple):
        suite = {"instances": suite}
    packed = []
    sources: list[tuple[str, object]] = []
    for role, given in functions.items():
        if not isinstance(given, Mapping | None):
            raise InputTypeError(f"`{role}` must map names to functions, not {shown(given)}")
        own = dict(given or {})
        if isinstance(suite, Mapping) and isinstance(listed := suite.get(role), Mapping):
            own = {name: it for name, it in listed.items() if callable(it)} | own
            suite = {**suite, role: {name: it for name, it in listed.items() if not callable(it)}}
        files = (os.path.join(scratch, f"{role}-{at}.pickle") for at in range(len(own)))
        packed.append(
            [_packing.pack(role, *it, file) for it, file in zip(own.items(), files, strict=True)]
        )
        sources += own.items()
    if isinstance(suite, Mapping):
        suite = _given_instances.with_files(suite, folder)
    opened = _read_suite(suite, *packed)
    for name, function in sources:
        _packing.keep_source(name, function, folder)
    return opened


def _read_suite(suite: Any, solvers: Any, families: Any) -> _core.Suite:
    from . import _suite_text

    if not isinstance(suite, Mapping):
        name = path_text(suite, "`suite`, unless it is a dict,")
        opened, remarks = finish(_core.Suite.open(name, None, solvers, families))
        warn(*remarks)
        return opened
    text = _suite_text.SuiteText(suite)
    try:
        opened, remarks = finish(_core.Suite.open(_suite_text.NAME, str(text), solvers, families))
    except SuiteError as error:
        raise SuiteError(text.reword(str(error))) from None
    warn(*(map(text.reword, messages) for messages in remarks))
    return opened


def _has_current_report(folder: str) -> bool:
    """A sweep may have been stopped before its report, or an older release may have written it."""
    runs, ratios = (os.path.join(folder, name) for name in ("runs.csv", "ratios.csv"))
    try:
        with open(ratios, "rb") as file:
            has_all_columns = b",ratio_low," in file.readline()
        return has_all_columns and os.path.getmtime(ratios) >= os.path.getmtime(runs)
    except OSError:
        return False


def _read_table(path: str) -> pandas.DataFrame:
    import pandas

    frame = pandas.read_csv(
        path,
        dtype=dict.fromkeys(_TEXT_COLUMNS, str),
        keep_default_na=False,
        na_values=[""],
        low_memory=False,
    )
    for column in frame.columns:
        if pandas.api.types.is_string_dtype(frame[column].dropna()):
            frame[column] = frame[column].map(_core.unescape_cell, na_action="ignore")
    return frame
