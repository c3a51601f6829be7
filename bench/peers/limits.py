"""Prints how well each algorithm keeps its time limit on large instances.

Usage: limits.py PROGRAMS [FILTER]
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import run

LIMITS = (0.5, 2.0)
ALGORITHMS = ("lp", "ilp", "saturate", "matching", "anytime", "exact")
SPECS = (
    "random-tree:vertices=1000000,capacities=load,shuffle=true",
    "random-tree:vertices=1000000,shape=star,shuffle=true",
    "random-tree:vertices=1000000,shape=star,capacities=unit,shuffle=true",
    "random-tree:vertices=100000,pairs=1000000,shape=star",
    "random-tree:vertices=200,pairs=1000000,shape=star",
    "random-tree:vertices=300,pairs=1000000,ends=leaves,capacities=load",
)


def allowed(limit: float) -> float:
    return 1.1 * limit + 0.2


def seconds(treecut: Path, instance: Path, algorithm: str, limit: float) -> float | None:
    """The solving time, or None if the algorithm does not take this instance."""
    command = [str(treecut), "solve", str(instance), "-a", algorithm, "--time-limit", str(limit)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if "needs unit capacities" in done.stderr:
        return None
    took = re.search(r"took (\S+) s", done.stdout)
    if took is None:
        raise RuntimeError(f"{command} gave no answer: {done.stderr}")
    return float(took[1])


def main() -> None:
    treecut, wanted = Path(sys.argv[1]).resolve() / "treecut", "".join(sys.argv[2:3])
    print(f"| Instance | Limit | {' | '.join(ALGORITHMS)} |")
    print("|---|--:|" + "--:|" * len(ALGORITHMS))
    shares = []
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        instance = Path(scratch) / "tree.mc"
        for spec in (spec for spec in SPECS if wanted in spec):
            run(treecut, "generate", spec, "-o", instance)
            for limit in LIMITS:
                times = [seconds(treecut, instance, algorithm, limit) for algorithm in ALGORITHMS]
                shares += [time / allowed(limit) for time in times if time is not None]
                cells = ["–" if time is None else f"{time:.2f}" for time in times]
                print(f"| {spec} | {limit} | {' | '.join(cells)} |", flush=True)
    kept = sum(share <= 1 for share in shares)
    print(f"\n{kept} of {len(shares)} runs kept the limit to within 10% + 0.2 s.")
    print(f"The slowest took {max(shares):.2f} of that.")


if __name__ == "__main__":
    main()
