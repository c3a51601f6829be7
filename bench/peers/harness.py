"""What the comparisons share: a scratch folder, timed commands and the rows of the table."""

import importlib.util
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Argument = str | int | float | Path


class SkippedError(Exception):
    """A peer is not installed. The message says which."""


@dataclass(frozen=True)
class Row:
    """One task, timed for treecut and for a peer in the same run."""

    task: str
    peer: str
    ours: float
    theirs: float
    remark: str = ""


@dataclass(frozen=True)
class Bench:
    """Where the programs are, and where files may be written."""

    treecut: Path
    rust_peers: Path
    scratch: Path

    def generate(self, spec: str) -> Path:
        """The instance of a spec, as a file."""
        path = self.scratch / (spec.replace(":", "-") + ".mc")
        run(self.treecut, "generate", spec, "-o", path)
        return path

    def answer(self, *arguments: Argument) -> Any:
        """What a treecut command prints with --json."""
        return json.loads(run(self.treecut, *arguments, "--json"))


def run(*command: Argument) -> str:
    """Runs a command that must succeed, and returns its output."""
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def peak_megabytes(*command: Argument) -> float:
    """Runs a command that must succeed, and returns the most memory that it held."""
    child = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise subprocess.CalledProcessError(status, child.args)
    return usage.ru_maxrss * 1024 / 1e6


def timed(action: Callable[[], object]) -> float:
    """The wall time of one call."""
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def alternate(contestants: Sequence[Callable[[], float]], rounds: int = 3) -> list[float]:
    """Each contestant's median seconds. They take turns, so that noise meets all alike."""
    times = [[contestant() for contestant in contestants] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def require(module: str) -> None:
    """Skips the comparison if a Python peer is missing."""
    if importlib.util.find_spec(module) is None:
        raise SkippedError(f"the Python module {module} is not installed")


def run_parts(parts: Sequence[Callable[[Bench], None]]) -> None:
    """The body of a script whose arguments are the programs' folder and the parts to run."""
    programs, named = Path(sys.argv[1]).resolve(), {part.__name__: part for part in parts}
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        bench = Bench(programs / "treecut", programs / "examples/rust-peers", Path(scratch))
        for name in sys.argv[2:] or named:
            named[name](bench)
