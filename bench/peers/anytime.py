"""Prints the table of `anytime` beside HiGHS and CP-SAT, and how it stands against its targets.

Usage: anytime.py PROGRAMS [FILTER]. The peers take about twenty minutes in all.
"""

import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from general_solvers import peer
from harness import Bench, require, run

OUR_SECONDS, PEER_SECONDS, LP_SECONDS = 1, 15, 10


@dataclass(frozen=True)
class Outcome:
    cut: int
    best_peer: float
    # How far our flow and our bound on the cut are below the LP value, where HiGHS finds that.
    shortfall: float | None


def instances() -> list[tuple[str, int, str]]:
    """Each instance's title, size and spec."""
    found = []
    for n in (1000, 10_000, 100_000):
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


def compare(bench: Bench, title: str, n: int, spec: str) -> Outcome:
    path = bench.generate(spec)
    ours = ("solve", path, "--algorithm", "anytime", "--threads", 2, "--time-limit")
    paper = bench.answer("solve", path)["multicut"]["weight"]
    quick = bench.answer(*ours, OUR_SECONDS)
    longer = bench.answer(*ours, 10) if n > 10_000 else quick
    highs, cp_sat = (peer(name, path, PEER_SECONDS) for name in ("highs", "cp-sat"))
    lp = peer("highs-lp", path, LP_SECONDS).value

    cut, flow, bound = quick["multicut"], longer["flow"]["value"], longer["multicut"]["lower_bound"]
    best = min(highs.value or float("inf"), cp_sat.value or float("inf"))
    # Where HiGHS has no LP value, our proven upper bound on it stands in, which is no kinder.
    reference = lp or longer["fractional"]["upper_bound"]
    below = [max(0, 1 - value / reference) for value in (flow, bound)]
    cells = [title, f"{n:,}", f"{paper:,}", shown(cut["weight"], cut["status"] == "optimal")]
    cells += [shown(highs.value, highs.optimal), shown(cp_sat.value, cp_sat.optimal)]
    cells += [f"{cut['weight'] / best:.4f}" if best < float("inf") else "–"]
    cells += [f"{reference:,.1f}{'' if lp else '†'}", *(f"{share:.2%}" for share in below)]
    print(f"| {' | '.join(cells)} |", flush=True)
    return Outcome(cut["weight"], best, max(below) if lp else None)


def main() -> None:
    require("highspy")
    require("ortools")
    programs, wanted = Path(sys.argv[1]).resolve(), "".join(sys.argv[2:3])
    print(run(programs / "treecut", "--version"))
    print("| Tree | Vertices | Paper | anytime | HiGHS | CP-SAT | Ratio | LP | Flow | Bound |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        bench = Bench(programs / "treecut", programs / "examples/rust-peers", Path(scratch))
        outcomes = [compare(bench, *instance) for instance in instances() if wanted in instance[2]]
    ratios = [outcome.cut / outcome.best_peer for outcome in outcomes]
    shortfalls = [outcome.shortfall for outcome in outcomes if outcome.shortfall is not None]
    print(f"\nNo heavier than the better peer on {sum(r <= 1 for r in ratios)} of {len(ratios)}.")
    print(f"The worst ratio is {max(ratios):.4f}.")
    close = sum(shortfall <= 0.005 for shortfall in shortfalls)
    print(f"Flow and bound are within 0.5% on {close} of the {len(shortfalls)} that HiGHS solves.")


if __name__ == "__main__":
    main()
