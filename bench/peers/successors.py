"""Races `exact` on penalties, quotas and profits, and times their quick algorithms at scale.

Usage: successors.py PROGRAMS [PART...]. The parts are listed in the last line.
"""

import math
import statistics
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from exact import (
    LIMIT,
    SEED,
    SHORTEST_COMPARED,
    STRUCTURED,
    Case,
    cell,
    ours,
    proof_time,
    random_tree,
)
from general_solvers import peer
from harness import Argument, Bench, alternate, peak_megabytes, run, run_parts, timed
from kinds import KINDS

PEERS = {"highs": "HiGHS", "scip": "SCIP", "cp-sat-8": "CP-SAT"}

# The shape, the vertices, the pairs for each vertex, and the capacities.
RANDOM = [
    ("recursive", 800, 1, "load"),
    ("recursive", 3000, 1, "uniform"),
    ("recursive", 10_000, 1, "uniform"),
    ("prufer", 1000, 1, "load"),
    ("prufer", 3000, 3, "uniform"),
    ("binary", 400, 3, "load"),
    ("binary", 1000, 3, "uniform"),
    ("caterpillar", 1000, 1, "load"),
    ("star", 100, 3, "load"),
    ("star", 250, 3, "uniform"),
]

# Penalties are drawn up to so many times a pair's share of the paper's cut, so that some are paid.
PENALTY_FACTOR = 3
SHARE_TO_SEPARATE = 0.8
LARGEST_PROFIT = 100

# One solve of a million vertices can take twice as long as the next, so the median needs many.
ROUNDS = 11

# Takes the lines of the pairs and the paper's cut, and gives the lines that take their place.
Poser = Callable[[list[str], int], list[str]]


def with_penalties(pairs: list[str], weight: int) -> list[str]:
    draw, most = Random(SEED), max(2, math.ceil(PENALTY_FACTOR * weight / len(pairs)))
    return [f"{pair} penalty={draw.randint(1, most)}" for pair in pairs]


def with_quota(pairs: list[str], _weight: int) -> list[str]:
    return [*pairs, f"q {math.ceil(SHARE_TO_SEPARATE * len(pairs))}"]


def with_profits(pairs: list[str], _weight: int) -> list[str]:
    draw = Random(SEED)
    return [f"{pair} profit={draw.randint(1, LARGEST_PROFIT)}" for pair in pairs]


def cases(bench: Bench, problem: str, pose: Poser) -> list[Case]:
    """The random trees, the generators' structured ones, and the further kinds."""
    paths = {title: bench.generate(spec) for title, spec in (random_tree(*it) for it in RANDOM)}
    paths |= {title: bench.generate(f"{spec},seed={SEED}") for title, spec in STRUCTURED.items()}
    for kind in KINDS:
        path = bench.scratch / f"{kind.__name__}.mc"
        paths[kind.__name__.replace("_", " ")] = kind(Random(SEED)).write(path)
    for path in paths.values():
        weight = bench.answer("solve", path, "-a", "primal-dual")["multicut"]["weight"]
        lines = path.read_text().splitlines()
        pairs = [line for line in lines if line.startswith("d")]
        path.write_text("\n".join(lines[: -len(pairs)] + pose(pairs, weight)) + "\n")
    return [Case(problem, title, path) for title, path in paths.items()]


def race(bench: Bench, problem: str, pose: Poser) -> None:
    """Where only one side proves the optimum, the other counts with the limit."""
    print(f"\n| Instance | exact | {' | '.join(PEERS.values())} |\n|---|{'--:|' * 4}")
    ratios = []
    for case in cases(bench, problem, pose):
        results = [ours(bench, case), *(peer(name, case.path, LIMIT, problem) for name in PEERS)]
        if len({result.value for result in results if result.optimal}) > 1:
            raise ValueError(f"the optima of {case.title} differ: {results}")
        own, *others = map(proof_time, results)
        print(f"| {case.title} | {' | '.join(map(cell, [own, *others]))} |", flush=True)
        fastest = min(filter(None, others), default=None)
        if (own or fastest) and (fastest or LIMIT) > SHORTEST_COMPARED:
            ratios.append((own or LIMIT) / (fastest or LIMIT))
    mean, slower = statistics.geometric_mean(ratios), sum(ratio > 1 for ratio in ratios)
    print(f"\nexact ÷ the fastest peer: {mean:.3f} over {len(ratios)}; slower on {slower}")


def penalties(bench: Bench) -> None:
    race(bench, "multicut", with_penalties)


def quotas(bench: Bench) -> None:
    race(bench, "multicut", with_quota)


def profits(bench: Bench) -> None:
    race(bench, "flow", with_profits)


def scale(bench: Bench) -> None:
    """The cost of penalties at a million vertices, and the other algorithms at 100,000."""

    def seconds(path: Path) -> float:
        # Reading JSON this large would add to the memory that later commands inherit.
        summary = run(bench.treecut, "solve", path, "--problem", "multicut")
        return float(summary.partition(" took ")[2].split()[0])

    print("\n| Shape | Penalties ÷ none | lagrangian | lp-rounding | colouring |")
    print("|---|--:|--:|--:|--:|")
    for shape in ("prufer", "recursive", "binary", "caterpillar", "star"):
        large, small = (
            f"random-tree:shape={shape},vertices={n},seed={SEED}" for n in (10**6, 10**5)
        )
        paths = [bench.generate(large + terms) for terms in (",penalty=1..100", "")]
        priced, plain = alternate([partial(seconds, path) for path in paths], ROUNDS)
        runs = {"lagrangian": ",separate=80%", "lp-rounding": "", "colouring": ",profit=1..100"}
        cells = [usage(bench, bench.generate(small + it), "-a", name) for name, it in runs.items()]
        print(f"| {shape} | {priced / plain:.1f} | {' | '.join(cells)} |", flush=True)


def groups(bench: Bench) -> None:
    """A million records from 5 sources, linked in trees of up to 8."""
    draw, links, members = Random(SEED), ["from,to,weight"], ["record,source"]
    while len(members) <= 10**6:
        first, size = len(members), draw.randint(2, 8)
        members += [f"r{first + at},source{draw.randrange(5)}" for at in range(size)]
        for at in range(1, size):
            links.append(f"r{first + draw.randrange(at)},r{first + at},{draw.random():.3f}")
    paths = [bench.scratch / name for name in ("links.csv", "groups.csv")]
    for path, lines in zip(paths, (links, members), strict=True):
        path.write_text("\n".join(lines) + "\n")
    for algorithm in ("primal-dual", "exact"):
        flags = ("--groups", paths[1], "--problem", "multicut", "-a", algorithm)
        print(f"A million records by {algorithm}: {usage(bench, paths[0], *flags)}")


def usage(bench: Bench, *arguments: Argument) -> str:
    """The time and the memory of a whole command."""
    peaks: list[float] = []
    seconds = timed(lambda: peaks.append(peak_megabytes(bench.treecut, "solve", *arguments)))
    return f"{seconds:.1f} s, {peaks[0]:.0f} MB"


if __name__ == "__main__":
    run_parts([penalties, quotas, profits, scale, groups])
