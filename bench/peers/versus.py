"""Races the engine against another build of treecut, on the instances of the other benchmarks.

Usage: versus.py PROGRAMS BASELINE [PART...], where a part is proofs, structured, answers or
networks. DATA=FOLDER adds the inputs that exact.py takes from it. The two builds take turns, over a
few seeds.
"""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import anytime
import exact
import networks
from harness import Bench

SEEDS = range(3)

# Below this, a time is mostly noise, and a gap mostly rounding.
LEAST_SECONDS, LEAST_GAP = 0.002, 0.0005


@dataclass(frozen=True)
class Race:
    title: str
    path: Path
    algorithm: str
    problem: str
    limit: float


@dataclass(frozen=True)
class Figures:
    """Geometric means over the seeds. The cost is a cut's weight, or 1 ÷ a flow's value."""

    seconds: float
    cost: float
    gap: float


def proofs(bench: Bench) -> Iterator[Race]:
    for case in exact.cases(bench):
        yield Race(f"{case.problem}, {case.title}", case.path, "exact", case.problem, exact.LIMIT)


def structured(bench: Bench) -> Iterator[Race]:
    for case in exact.structured_cases(bench):
        yield Race(f"{case.problem}, {case.title}", case.path, "exact", case.problem, 1)


def answers(bench: Bench) -> Iterator[Race]:
    for title, size, spec in anytime.instances():
        path = bench.generate(spec)
        yield Race(f"{title}, {size:,}", path, "anytime", "both", anytime.OUR_SECONDS)


def with_cycles(bench: Bench) -> Iterator[Race]:
    for spec in networks.grid_specs():
        title = spec.removeprefix("random-network:")
        yield Race(title, bench.generate(spec), "exact", "multicut", 3)


def attempt(bench: Bench, race: Race, seed: int) -> tuple[float, float, float]:
    flags = ("-a", race.algorithm, "--problem", race.problem, "--time-limit", race.limit)
    answer = bench.answer("solve", race.path, *flags, "--threads", 2, "--seed", seed)
    cut, flow = answer.get("multicut"), answer.get("flow")
    gaps = [1 - cut["lower_bound"] / cut["weight"]] if cut else []
    gaps += [1 - flow["value"] / flow["upper_bound"]] if flow else []
    cost = cut["weight"] if cut else 1 / flow["value"]
    return max(answer["seconds"], LEAST_SECONDS), cost, max(sum(gaps), LEAST_GAP)


def compare(builds: list[Bench], race: Race) -> list[float]:
    """Prints a row, and returns this build's figures ÷ the other's."""
    runs = [[attempt(build, race, seed) for build in builds] for seed in SEEDS]
    ours, theirs = (
        Figures(*map(statistics.geometric_mean, zip(*column, strict=True)))
        for column in zip(*runs, strict=True)
    )
    ratios = [ours.seconds / theirs.seconds, ours.cost / theirs.cost, ours.gap / theirs.gap]
    cells = [race.title, f"{ours.seconds:.3f}", f"{theirs.seconds:.3f}", *formatted(ratios)]
    print(f"| {' | '.join(cells)} |", flush=True)
    return ratios


def formatted(ratios: list[float]) -> list[str]:
    time, cost, gap = ratios
    return [f"{time:.2f}", f"{cost:.4f}", f"{gap:.2f}"]


def main() -> None:
    programs, baseline = (Path(argument).resolve() for argument in sys.argv[1:3])
    parts = {
        "proofs": proofs,
        "structured": structured,
        "answers": answers,
        "networks": with_cycles,
    }
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        builds = [Bench(it, programs, Path(scratch)) for it in (programs / "treecut", baseline)]
        for name in sys.argv[3:] or parts:
            print(f"| {name} | Seconds | Baseline | Time | Cost | Gap |\n|---|--:|--:|--:|--:|--:|")
            rows = [compare(builds, race) for race in parts[name](builds[0])]
            means = [statistics.geometric_mean(column) for column in zip(*rows, strict=True)]
            print(f"| Geometric mean | | | {' | '.join(formatted(means))} |\n")


if __name__ == "__main__":
    main()
