"""Prints the tables of `anytime`: beside HiGHS and CP-SAT on trees, and beside CHILS on stars.

Usage: anytime.py PROGRAMS [PART...], where a part is trees or stars.
"""

import math
import statistics

from general_solvers import peer
from harness import Bench, require, run_parts

OUR_SECONDS, PEER_SECONDS = 1, 15

# The vertices, the pairs and the capacities. Both sides get one thread and so many seconds.
STARS = [
    (10_000, 30_000, "uniform"),
    (10_000, 30_000, "unit"),
    (10_000, 100_000, "uniform"),
    (100_000, 300_000, "uniform"),
]
STAR_SECONDS = 5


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


def trees(bench: Bench) -> None:
    require("highspy")
    require("ortools")
    print("| Tree | Vertices | Paper | anytime | HiGHS | CP-SAT | Ratio | Cut's gap | Flow's gap |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    outcomes = [compare(bench, *instance) for instance in instances()]
    ratios = [ratio for ratio in outcomes if ratio is not None]
    print(f"\nNo heavier than the better peer on {sum(r <= 1 for r in ratios)} of {len(ratios)}.")
    print(f"The worst ratio is {max(ratios):.4f}.\n")


def stars(bench: Bench) -> None:
    require("chszlablib")
    print("| Star | anytime | CHILS | Ratio |\n|---|--:|--:|--:|")
    ratios = []
    for vertices, pairs, capacities in STARS:
        settings = f"shape=star,vertices={vertices},pairs={pairs},capacities={capacities}"
        path = bench.generate(f"random-tree:{settings},seed=2026")
        flags = ("--problem", "multicut", "--threads", 1, "--time-limit", STAR_SECONDS)
        ours = bench.answer("solve", path, "-a", "anytime", *flags)["multicut"]["weight"]
        theirs = peer("chils", path, STAR_SECONDS).value
        if theirs is None:
            raise RuntimeError("CHILS gave no cover")
        ratios.append(ours / theirs)
        title = f"{capacities}, {vertices:,} × {pairs:,}"
        print(f"| {title} | {ours:,} | {theirs:,} | {ratios[-1]:.4f} |", flush=True)
    print(f"\nThe ratio's geometric mean is {statistics.geometric_mean(ratios):.4f}.\n")


if __name__ == "__main__":
    run_parts([trees, stars])
