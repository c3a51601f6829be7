"""Prints how the time and memory of each command grow from 10^6 to 10^7 vertices and pairs.

Usage: growth.py PROGRAMS [BASELINE]. A baseline is any program that takes an instance file; it
takes turns with `treecut solve`.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from harness import Argument, peak_megabytes

SHAPES = ("recursive", "prufer", "binary", "star", "path", "caterpillar")
ROUNDS = {10**6: 3, 10**7: 1}

Cost = tuple[float, float]


def cost(command: list[Argument]) -> Cost:
    """The whole process's wall seconds and peak MB."""
    start = time.perf_counter()
    megabytes = peak_megabytes(*command)
    return time.perf_counter() - start, megabytes


def medians(commands: dict[str, list[Argument]], rounds: int) -> dict[str, Cost]:
    runs = [{name: cost(command) for name, command in commands.items()} for _ in range(rounds)]
    return {
        name: (statistics.median(run[name][0] for run in runs), max(run[name][1] for run in runs))
        for name in commands
    }


def measure(
    treecut: Path, spec: str, scratch: Path, rounds: int, baseline: list[str]
) -> dict[str, Cost]:
    instance, answer = scratch / "tree.mc", scratch / "answer.json"
    commands: dict[str, list[Argument]] = {
        "generate": [treecut, "generate", spec, "-o", instance],
        "solve": [treecut, "solve", instance],
    }
    if baseline:
        commands["baseline"] = [*baseline, instance]
    if "load" in spec:
        commands["minimal"] = [treecut, "solve", instance, "--algorithm", "minimal"]
        commands["json"] = [treecut, "solve", instance, "--json", "-o", answer]
        commands["verify"] = [treecut, "verify", instance, answer]
    return medians(commands, rounds)


def main() -> None:
    treecut, baseline = Path(sys.argv[1]).resolve() / "treecut", sys.argv[2:]
    print("| Tree | Capacities | Command | 10^6, s | 10^7, s | 10^7, MB | Time × | Memory × |")
    print("|---|---|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        for shape in SHAPES:
            for capacities in ("uniform", "load"):
                spine = 1 if shape != "caterpillar" else 10 if capacities == "load" else 10**7
                spec = f"random-tree:shape={shape},capacities={capacities},inner-factor={spine}"
                small, large = (
                    measure(
                        treecut,
                        f"{spec},shuffle=true,vertices={n}",
                        Path(scratch),
                        rounds,
                        baseline,
                    )
                    for n, rounds in ROUNDS.items()
                )
                for name, (seconds, memory) in large.items():
                    figures = f"{small[name][0]:.2f} | {seconds:.1f} | {memory:.0f}"
                    growth = f"{seconds / small[name][0]:.1f} | {memory / small[name][1]:.1f}"
                    print(f"| {shape} | {capacities} | {name} | {figures} | {growth} |", flush=True)


if __name__ == "__main__":
    main()
