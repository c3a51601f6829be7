"""primal-dual beside the plain transcription of Figure 3, and beside exact solvers."""

from collections.abc import Iterator
from pathlib import Path

from general_solvers import peer
from harness import Bench, Row, alternate, require, run

EXACT_SECONDS = 20


def race_figure_3(bench: Bench, instance: Path, task: str) -> Row:
    weights = set()

    def ours() -> float:
        answer = bench.answer("solve", instance)
        weights.add(answer["multicut"]["weight"])
        return float(answer["seconds"])

    def theirs() -> float:
        weight, seconds = run(bench.rust_peers, "figure-3", instance).split()
        weights.add(int(weight))
        return float(seconds)

    our_seconds, their_seconds = alternate([ours, theirs])
    assert len(weights) == 1, f"{task}: the cuts differ: {weights}"
    return Row(task, "Figure 3, plain", our_seconds, their_seconds, "the same cut")


def beside_figure_3(bench: Bench) -> Iterator[Row]:
    for shape, vertices in (("recursive", 300_000), ("prufer", 100_000), ("caterpillar", 20_000)):
        spec = f"random-tree:shape={shape},vertices={vertices},capacities=load,shuffle=true"
        yield race_figure_3(
            bench, bench.generate(spec), f"primal-dual, {shape}, {vertices} vertices"
        )


def beside_exact(bench: Bench, name: str, title: str) -> Iterator[Row]:
    """What an optimum costs, and what it gains."""
    instance = bench.generate("random-tree:shape=recursive,vertices=300,capacities=load")
    ours = bench.answer("solve", instance)
    if name == "microlp":
        cold = ("--algorithm", "ilp", "--start", "cold", "--time-limit", EXACT_SECONDS)
        answer = bench.answer("solve", instance, "--problem", "multicut", *cold)
        weight, seconds = answer["multicut"]["weight"], answer["seconds"]
        optimal = answer["multicut"]["status"] == "optimal"
    else:
        result = peer(name, instance, EXACT_SECONDS)
        weight, seconds, optimal = result.value, result.seconds, result.optimal
    theirs = "optimum" if optimal else "unproven cut"
    remark = f"our cut is {ours['multicut']['weight'] / weight:.2f} × its {theirs}"
    yield Row("primal-dual, recursive, 300 vertices", title, ours["seconds"], seconds, remark)


def beside_microlp(bench: Bench) -> Iterator[Row]:
    yield from beside_exact(bench, "microlp", "microlp")


def beside_highs(bench: Bench) -> Iterator[Row]:
    require("highspy")
    yield from beside_exact(bench, "highs", "HiGHS")


def beside_cp_sat(bench: Bench) -> Iterator[Row]:
    require("ortools")
    yield from beside_exact(bench, "cp-sat", "CP-SAT")
