"""Times the solvers for graphs with cycles beside HiGHS, and multiway cut beside `solve`.

Usage: networks.py PROGRAMS [PART...], where a part is zoo, grids, large or multiway.
"""

import importlib.resources
import json
import random
from functools import partial
from pathlib import Path
from typing import Any

import path_rows
from harness import Bench, alternate, peak_megabytes, require, run, run_parts, timed

SEED = 2026
ZOO_LIMIT, GRID_LIMIT = 2, 10

# The side, the edges beyond a tree's or None for the whole grid, the pairs, and the capacities.
GRIDS = [
    (20, None, 20, "uniform"),
    (20, None, 20, "unit"),
    (30, None, 30, "uniform"),
    (70, None, 100, "uniform"),
    (70, None, 100, "unit"),
    (70, 50, 1000, "uniform"),
    (70, 500, 100, "uniform"),
]


def grid_specs() -> list[str]:
    specs = []
    for side, cycles, pairs, capacities in GRIDS:
        keys = f"side={side},pairs={pairs},capacities={capacities},seed={SEED}"
        specs.append(f"random-network:{keys}{f',cycles={cycles}' if cycles else ''}")
    return specs


def race(bench: Bench, path: Path, limit: float) -> tuple[Any, path_rows.Result]:
    """Our answer and HiGHS's, which must not contradict each other."""
    flags = ("-a", "exact", "--problem", "multicut", "--threads", 2, "--time-limit", limit)
    ours, theirs = bench.answer("solve", path, *flags), path_rows.solve(path, limit)
    cut = ours["multicut"]
    if theirs.bound > cut["weight"] or (theirs.optimal and theirs.bound < cut["lower_bound"]):
        raise RuntimeError(f"the solvers disagree on {path.name}: {theirs}, {cut['weight']}")
    return ours, theirs


def zoo(bench: Bench) -> None:
    require("topohub")
    files = sorted(map(str, (importlib.resources.files("topohub") / "data/topozoo").iterdir()))
    print("| Capacities | Solver | Proven | Slowest, s | In all, s |\n|---|---|--:|--:|--:|")
    for capacities in ("unit", "uniform"):
        runs: dict[str, list[tuple[bool, float]]] = {"exact": [], "HiGHS": []}
        for file in files:
            spec = f"tree:file={file},names=id,capacities={capacities},seed={SEED}"
            run(bench.treecut, "generate", spec, "-o", bench.scratch / "zoo.mc")
            ours, theirs = race(bench, bench.scratch / "zoo.mc", ZOO_LIMIT)
            runs["exact"].append((ours["multicut"]["status"] == "optimal", ours["seconds"]))
            runs["HiGHS"].append((theirs.optimal, theirs.seconds))
        for solver, results in runs.items():
            proven, seconds = zip(*results, strict=True)
            figures = f"{sum(proven)} of {len(files)} | {max(seconds):.3f} | {sum(seconds):.2f}"
            print(f"| {capacities} | {solver} | {figures} |", flush=True)
    print()


def grids(bench: Bench) -> None:
    print(
        "| Network | Pairs | Capacities | Cut | Bound | Gap | Seconds | HiGHS's bound | Seconds |"
    )
    print("|---|--:|---|--:|--:|--:|--:|--:|--:|")
    for (side, cycles, pairs, capacities), spec in zip(GRIDS, grid_specs(), strict=True):
        path = bench.generate(spec)
        ours, theirs = race(bench, path, GRID_LIMIT)
        cut = ours["multicut"]
        weight, bound = cut["weight"], cut["lower_bound"]
        mark = "" if cut["certified"] or weight == bound else "†"
        kind = f"tree + {cycles} edges" if cycles else "grid"
        cells = [f"{side} × {side} {kind}", f"{pairs:,}", capacities, f"{weight:,}"]
        cells += [f"{bound:,}{mark}", f"{1 - bound / weight:.1%}", f"{ours['seconds']:.2f}"]
        cells += [f"{theirs.bound:,}{'*' if theirs.optimal else ''}", f"{theirs.seconds:.2f}"]
        print(f"| {' | '.join(cells)} |", flush=True)
    print()


def large(bench: Bench) -> None:
    path = bench.generate(f"random-network:side=225,pairs=100,seed={SEED}")
    saved = bench.scratch / "answer.json"
    megabytes = peak_megabytes(bench.treecut, "solve", path, "-a", "region-growing", "-o", saved)
    answer = json.loads(saved.read_text())
    cut, baseline = answer["multicut"], bench.answer("solve", path, "-a", "saturate")["multicut"]
    print(f"region-growing on 100,800 edges: {answer['seconds']:.1f} s and {megabytes:.0f} MB.")
    print(f"Its cut weighs {cut['weight']:,} and its bound is {cut['lower_bound']:,}.", end=" ")
    print(f"That of saturate weighs {baseline['weight']:,}.")
    print(f"HiGHS's bound after 60 s is {path_rows.solve(path, 60).bound:,}.\n")


def multiway(bench: Bench) -> None:
    """Times whole processes, with reading and checking."""
    vertices, terminals = 1_000_000, bench.scratch / "terminals.txt"
    chosen = random.Random(SEED).sample(range(1, vertices + 1), vertices // 10)
    terminals.write_text("".join(f"{vertex}\n" for vertex in chosen))
    for shape in ("recursive", "prufer", "path", "star"):
        path = bench.generate(f"random-tree:shape={shape},vertices={vertices},shuffle=true")
        commands = [("multiway-cut", path, "--terminals", terminals), ("solve", path)]
        ours, plain = alternate(
            [partial(timed, partial(run, bench.treecut, *it)) for it in commands]
        )
        print(f"multiway-cut ÷ solve, {shape}: {ours:.2f} s ÷ {plain:.2f} s = {ours / plain:.2f}")


if __name__ == "__main__":
    run_parts([zoo, grids, large, multiway])
