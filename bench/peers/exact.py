"""Races `exact` against other solvers, and measures its other targets.

Usage: exact.py PROGRAMS [PART...], where a part is race, structured, gaps, proofs, pace or genes.
The last two, and some instances of the first two, need DATA=FOLDER with pace-2019/, structured/
and gene-trees/yeasts.nwk in it.
"""

import csv
import gzip
import json
import os
import statistics
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

from general_solvers import Result, peer
from harness import Argument, Bench, peak_megabytes, require, run, run_parts, timed
from kinds import KINDS

LIMIT = 5
PEERS = {
    "highs": "HiGHS",
    "scip": "SCIP",
    "cp-sat-8": "CP-SAT",
    "maxsat": "MaxSAT",
    "kamis": "KaMIS",
}
SEED = 2026
DATA = Path(os.environ["DATA"]) if os.environ.get("DATA") else None

# A peer that needs less than this is mostly starting up.
SHORTEST_COMPARED = 0.2

# A loss is to take over so many times the fastest peer's time, and over so many seconds.
LOSING_RATIO, LOSING_SECONDS = 2, 0.05

# The shape, the vertices, the pairs for each vertex, and the capacities.
CUTS = [
    ("recursive", 500, 1, "load"),
    ("recursive", 800, 1, "load"),
    ("recursive", 2000, 1, "load"),
    ("recursive", 3000, 1, "uniform"),
    ("recursive", 10_000, 1, "uniform"),
    ("recursive", 50_000, 1, "uniform"),
    ("prufer", 1000, 1, "load"),
    ("prufer", 6000, 1, "load"),
    ("prufer", 5000, 3, "uniform"),
    ("binary", 400, 3, "load"),
    ("binary", 1500, 3, "load"),
    ("binary", 1000, 3, "uniform"),
    ("binary", 3000, 3, "uniform"),
    ("caterpillar", 2000, 1, "load"),
    ("path", 3000, 1, "uniform"),
    ("star", 100, 3, "load"),
    ("star", 220, 3, "load"),
    ("star", 250, 3, "uniform"),
    ("star", 150, 3, "unit"),
]
FLOWS = [
    ("recursive", 1000, 1, "load"),
    ("recursive", 3000, 1, "uniform"),
    ("recursive", 10_000, 1, "uniform"),
    ("prufer", 1000, 1, "load"),
    ("binary", 400, 3, "load"),
    ("binary", 1000, 3, "uniform"),
    ("binary", 3000, 3, "uniform"),
    ("caterpillar", 1000, 1, "load"),
    ("star", 2000, 3, "uniform"),
]
# The problem, and the elements in each set. There are three triples for each.
GADGETS = [("multicut", 100), ("multicut", 300), ("flow", 60), ("flow", 200)]
NEARBY, GROUPS = "random-tree:ends=nearby-leaves", "random-tree:ends=groups"
STRUCTURED = {
    "nearby leaves": f"{NEARBY},shape=prufer,vertices=4000,capacities=nearly-load",
    "three groups": f"{GROUPS},shape=binary,vertices=511,group-size=80,pairs=9480",
    "small groups": f"{GROUPS},shape=recursive,vertices=1000,pairs=1000,capacities=load",
    "nearly equal": "random-tree:shape=recursive,vertices=3000,capacities=nearly-equal",
    "triangular lattice": "vertex-cover:graph=lattice,vertices=900,degree=6,weights=uniform",
    "king's lattice": "vertex-cover:graph=lattice,vertices=700,degree=8,weights=nearly-equal",
    "geometric": "vertex-cover:graph=geometric,vertices=1500,degree=10,weights=uniform",
    "line graph": "vertex-cover:graph=line,vertices=800,degree=16,weights=nearly-equal",
}
HARDEST_GENE_TREES = (1, 2)
BY_SPECIES = ("--group-by", r"^([^|]+)\|")


@dataclass(frozen=True)
class Case:
    problem: str
    title: str
    path: Path


def random_tree(shape: str, vertices: int, density: int, capacities: str) -> tuple[str, str]:
    """The title and the spec."""
    settings = f"vertices={vertices},pairs={density * vertices},capacities={capacities}"
    title = f"{shape}, {capacities}, {vertices:,} × {density * vertices:,}"
    return title, f"random-tree:shape={shape},{settings},seed={SEED}"


def cases(bench: Bench) -> list[Case]:
    found = []
    for problem, trees in (("multicut", CUTS), ("flow", FLOWS)):
        for title, spec in (random_tree(*tree) for tree in trees):
            found.append(Case(problem, title, bench.generate(spec)))
    for problem, elements in GADGETS:
        spec = f"3d-matching:elements={elements},triples={3 * elements},seed={SEED}"
        found.append(Case(problem, f"3d-matching, {3 * elements} triples", bench.generate(spec)))
    if DATA is not None:
        for number in HARDEST_GENE_TREES:
            path, yeasts = bench.scratch / f"genes-{number}.mc", DATA / "gene-trees/yeasts.nwk"
            run(bench.treecut, "convert", yeasts, "--tree", number, *BY_SPECIES, "-o", path)
            found.append(Case("multicut", f"gene tree {number}", path))
    return found


def structured_cases(bench: Bench) -> list[Case]:
    paths = {}
    for packed in sorted(DATA.glob("structured/*.mc.gz")) if DATA else []:
        path = bench.scratch / packed.stem
        path.write_bytes(gzip.decompress(packed.read_bytes()))
        paths[f"`{path.stem}`"] = path
    for title, spec in STRUCTURED.items():
        paths[title] = bench.generate(f"{spec},seed={SEED}")
    for kind in KINDS:
        path = kind(Random(SEED)).write(bench.scratch / f"{kind.__name__}.mc")
        paths[kind.__name__.replace("_", " ")] = path
    return [Case(problem, *it) for problem in ("multicut", "flow") for it in paths.items()]


def ours(bench: Bench, case: Case, *flags: Argument) -> Result:
    limits = ("--time-limit", LIMIT, "--threads", 2, "--problem", case.problem)
    answer = bench.answer("solve", case.path, "--algorithm", "exact", *limits, *flags)
    part = answer[case.problem]
    value = next(part[key] for key in ("cost", "profit", "weight", "value") if key in part)
    return Result(value, part["status"] == "optimal", answer["seconds"])


def proof_time(result: Result) -> float | None:
    return result.seconds if result.optimal and result.seconds <= LIMIT else None


def cell(seconds: float | None) -> str:
    return "–" if seconds is None else f"{seconds:.3f}" if seconds < 1 else f"{seconds:.1f}"


def plot(times: dict[str, list[float]], total: int, path: Path) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "treecut"})
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    for name, seconds in times.items():
        counts = [*range(len(seconds) + 1), len(seconds)]
        axes.step([0, *sorted(seconds), LIMIT], counts, where="post", label=name)
    axes.set(xscale="log", xlim=(0.001, LIMIT), ylim=(0, total + 1), xlabel="Seconds")
    axes.set(ylabel=f"Instances proven, of {total}", title="Optima proven against time")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def run_race(bench: Bench, entered: list[Case]) -> dict[str, list[float]]:
    """Prints the table, and returns each solver's times to a proof."""
    for module in ("highspy", "pyscipopt", "ortools", "hermax", "chszlablib"):
        require(module)
    print(f"| Problem | Instance | Best | exact | {' | '.join(PEERS.values())} | Ratio |")
    print("|---|---|--:|--:|" + "--:|" * len(PEERS) + "--:|")
    times: dict[str, list[float]] = {name: [] for name in ("exact", *PEERS.values())}
    ratios, losses, only_ours = [], [], 0
    for case in entered:
        results = [ours(bench, case)]
        results += [peer(name, case.path, LIMIT, case.problem) for name in PEERS]
        values = [result.value for result in results if result.value is not None]
        best = max(values) if case.problem == "flow" else min(values)
        if results[0].optimal and results[0].value != best:
            raise RuntimeError(f"a peer beats the optimum of {case.title}: {results}")
        # A peer's tolerances can make it call a worse answer optimal, which is no proof.
        own, *theirs = row = [proof_time(it) if it.value == best else None for it in results]
        for seconds, column in zip(row, times.values(), strict=True):
            column += [] if seconds is None else [seconds]
        fastest = min((seconds for seconds in theirs if seconds is not None), default=None)
        only_ours += own is not None and fastest is None
        ratio = "–"
        if fastest is not None and (
            own is None or own > max(LOSING_RATIO * fastest, LOSING_SECONDS)
        ):
            losses.append(f"{case.problem}, {case.title}")
        if fastest is not None and fastest > SHORTEST_COMPARED:
            # A failure counts with the whole limit, which flatters it.
            ratios.append((LIMIT if own is None else own) / fastest)
            ratio = f"{ratios[-1]:.3f}"
        cells = [case.problem, case.title, f"{best:,}", *map(cell, row), ratio]
        print(f"| {' | '.join(cells)} |", flush=True)
    print(f"\nexact proves {len(times['exact'])} of {len(entered)}, and {only_ours} of them alone.")
    print(f"It loses on: {'; '.join(losses) or 'none'}.")
    mean = statistics.geometric_mean(ratios)
    print(f"The ratio's geometric mean is {mean:.3f} over {len(ratios)}.\n")
    return times


def race(bench: Bench) -> None:
    require("matplotlib")
    entered, picture = cases(bench), bench.treecut.parent.parent / "proven-by-time.svg"
    times = run_race(bench, entered)
    # It takes only the cuts of stars, so its count would mislead.
    del times["KaMIS"]
    plot(times, len(entered), picture)
    print(f"The plot is {picture}.\n")


def structured(bench: Bench) -> None:
    run_race(bench, structured_cases(bench))


def gaps(bench: Bench) -> None:
    print("| Tree | Seconds | Cut | Certified bound | Gap | MB |\n|---|--:|--:|--:|--:|--:|")
    for tree, seconds in [
        (("recursive", 10_000, 1, "load"), 10),
        (("binary", 10_000, 3, "load"), 10),
        (("star", 10_000, 3, "uniform"), 10),
        (("recursive", 100_000, 1, "load"), 10),
        (("recursive", 1_000_000, 1, "load"), 60),
    ]:
        title, spec = random_tree(*tree)
        path, answer = bench.generate(spec), bench.scratch / "answer.json"
        flags = ["-a", "exact", "--problem", "multicut", "--time-limit", str(seconds)]
        megabytes = peak_megabytes(bench.treecut, "solve", path, *flags, "-o", answer)
        run(bench.treecut, "verify", "--strict", path, answer)
        cut = json.loads(answer.read_text())["multicut"]
        weight, bound = cut["weight"], cut["lower_bound"]
        figures = f"{weight:,} | {bound:,} | {1 - bound / weight:.2%} | {megabytes:.0f}"
        print(f"| {title} | {seconds} | {figures} |", flush=True)
    print()


def proofs(bench: Bench) -> None:
    """Times the whole process, so that writing the proof counts."""
    ratios = {}
    for case in (case for case in cases(bench) if case.problem == "multicut"):
        plain = timed(partial(ours, bench, case))
        proving = timed(partial(ours, bench, case, "--proof", bench.scratch / "proof.pbp"))
        ratios[case.title] = proving / plain
    mean = statistics.geometric_mean(ratios.values())
    print(f"With --proof ÷ without: {mean:.2f}, the geometric mean of {len(ratios)}. Above 3:")
    print("".join(f"  {title}: {it:.1f}\n" for title, it in ratios.items() if it > 3))


def pace(bench: Bench) -> None:
    if DATA is None:
        print("The PACE graphs are skipped: give DATA=FOLDER.")
        return
    with (DATA / "pace-2019/optima.tsv").open() as table:
        optima = {row["file"]: int(row["optimum"]) for row in csv.DictReader(table, delimiter="\t")}
    seconds = []
    for name, optimum in optima.items():
        flags = ("-a", "exact", "--time-limit", 10)
        answer = bench.answer("vertex-cover", DATA / "pace-2019" / name, *flags)
        if not answer["cover"]["lower_bound"] <= optimum <= answer["cover"]["weight"]:
            raise RuntimeError(f"{name} has the optimum {optimum}")
        seconds += [answer["seconds"]] if answer["cover"]["status"] == "optimal" else []
    print(f"PACE: {len(seconds)} of {len(optima)} proven, the slowest in {max(seconds):.2f} s.")


def genes(bench: Bench) -> None:
    if DATA is None:
        print("The gene trees are skipped: give DATA=FOLDER.")
        return
    saved, parts = bench.scratch / "answers.json", bench.scratch / "parts.csv"
    flags = ("--tree", "all", *BY_SPECIES, "-a", "exact", "--parts-csv", parts, "-o", saved)
    seconds = timed(partial(run, bench.treecut, "solve", DATA / "gene-trees/yeasts.nwk", *flags))
    cuts = [answer["solution"]["multicut"] for answer in json.loads(saved.read_text())]
    proven = sum(cut["status"] == "optimal" for cut in cuts)
    print(f"Gene trees: {proven} of {len(cuts)} proven and written out in {seconds:.2f} s.")


if __name__ == "__main__":
    run_parts([race, structured, gaps, proofs, pace, genes])
