"""Prints the table of `anytime` beside HiGHS and CP-SAT.

Usage: anytime.py PROGRAMS [FILTER]. The peers take about ten minutes in all.
"""

import math
import sys
import tempfile
from pathlib import Path

from general_solvers import peer
from harness import Bench, require

OUR_SECONDS, PEER_SECONDS = 1, 15


def instances() -> list[tuple[str, int, str]]:
    """Each instance's title, size and spec."""
    found = []
    for n in (1000, 10_000):
        for shape in ("recursive", "prufer", "binary", "caterpillar", "star"):
            pairs = 3 * n if shape in ("binary", "star") else n
            for capacities in ("uniform", "load"):
                settings = f"shape={shape},vertices={n},pairs={pairs},capacities={capacities}"
                found.append((f"{shape}, {capacities}", n, f"random-tree:{settings},seed=2026"))
        found.append(
            ("3d-matching", n, f"3d-matching:elements={n // 12},triples={n // 4},seed=2026")
        )
    return found


def shown(value: float | None, optimal: bool) -> str:
    return "none" if value is None else f"{value:,.0f}{'*' if optimal else ''}"


def compare(bench: Bench, title: str, n: int, spec: str) -> float | None:
    """Prints a row, and returns our cut ÷ the better peer's if either has one."""
    path = bench.generate(spec)
    paper = bench.answer("solve", path)["multicut"]["weight"]
    ours = bench.answer("solve", path, "-a", "anytime", "--threads", 2, "--time-limit", OUR_SECONDS)
    highs, cp_sat = (peer(name, path, PEER_SECONDS) for name in ("highs", "cp-sat"))

    cut, flow = ours["multicut"], ours["flow"]
    best = min(highs.value or math.inf, cp_sat.value or math.inf)
    ratio = cut["weight"] / best if best < math.inf else None
    gaps = [1 - cut["lower_bound"] / cut["weight"], 1 - flow["value"] / flow["upper_bound"]]
    cells = [title, f"{n:,}", f"{paper:,}", shown(cut["weight"], cut["status"] == "optimal")]
    cells += [shown(highs.value, highs.optimal), shown(cp_sat.value, cp_sat.optimal)]
    cells += ["–" if ratio is None else f"{ratio:.4f}", *(f"{gap:.2%}" for gap in gaps)]
    print(f"| {' | '.join(cells)} |", flush=True)
    return ratio


def main() -> None:
    require("highspy")
    require("ortools")
    programs, wanted = Path(sys.argv[1]).resolve(), "".join(sys.argv[2:3])
    print("| Tree | Vertices | Paper | anytime | HiGHS | CP-SAT | Ratio | Cut's gap | Flow's gap |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        bench = Bench(programs / "treecut", programs / "examples/rust-peers", Path(scratch))
        outcomes = [compare(bench, *instance) for instance in instances() if wanted in instance[2]]
    ratios = [ratio for ratio in outcomes if ratio is not None]
    print(f"\nNo heavier than the better peer on {sum(r <= 1 for r in ratios)} of {len(ratios)}.")
    print(f"The worst ratio is {max(ratios):.4f}.")


if __name__ == "__main__":
    main()
