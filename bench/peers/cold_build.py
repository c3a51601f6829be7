"""Prints the time of a cold `make build` here and at another commit, and their ratio.

Usage: cold_build.py COMMIT, from the root of a clone. Downloads are not timed.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import run


def processor_seconds() -> float:
    """The user and system time of all finished child processes."""
    times = os.times()
    return times.children_user + times.children_system


def cold_build(name: str, sources: Path, target: Path) -> float:
    """Builds into an empty target folder, prints the times, and returns the processor seconds."""
    subprocess.run(["cargo", "fetch", "--quiet", "--locked"], cwd=sources, check=True)
    # An empty wrapper turns off compiler caches such as sccache.
    settings = {"CARGO_TARGET_DIR": str(target), "CARGO_TERM_QUIET": "true", "RUSTC_WRAPPER": ""}
    began, before = time.perf_counter(), processor_seconds()
    subprocess.run(["make", "-s", "build"], cwd=sources, env=os.environ | settings, check=True)
    wall, processor = time.perf_counter() - began, processor_seconds() - before
    print(f"{name}: {processor:.0f} s of processor time, {wall:.0f} s of wall time", flush=True)
    return processor


def main(commit: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        run("git", "archive", "--prefix=sources/", "--output", scratch / "sources.tar", commit)
        run("tar", "-xf", scratch / "sources.tar", "-C", scratch)
        theirs = cold_build(commit, scratch / "sources", scratch / "theirs")
        ours = cold_build("working tree", Path.cwd(), scratch / "ours")
    print(f"ratio of processor times: {ours / theirs:.2f}")


if __name__ == "__main__":
    main(sys.argv[1])
