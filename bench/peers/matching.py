"""Matching beside LEMON and petgraph, and exact flow beside the primal-dual approximation."""

import random
import shutil
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from harness import Argument, Bench, Row, SkippedError, alternate, run

Edges = list[tuple[int, int]]


def uniform(vertices: int, rng: random.Random, degree: float) -> Edges:
    ends = rng.choices(range(vertices), k=2 * int(degree * vertices / 2))
    return list(zip(ends[::2], ends[1::2], strict=True))


def cubic(vertices: int, rng: random.Random) -> Edges:
    ends = list(range(vertices)) * 3
    rng.shuffle(ends)
    return list(zip(ends[::2], ends[1::2], strict=True))


def preferential(vertices: int, rng: random.Random) -> Edges:
    edges = [(0, 1)]
    for vertex in range(2, vertices):
        edges += [(vertex, rng.choice(rng.choice(edges))) for _ in range(3)]
    return edges


def pentagons(vertices: int, rng: random.Random) -> Edges:
    """Five-cycles, each joined to the next by one edge."""
    cycles = [(v, v - v % 5 + (v + 1) % 5) for v in range(vertices)]
    return cycles + [(v - 1 - rng.randrange(5), v) for v in range(5, vertices, 5)]


GRAPHS: dict[str, tuple[int, Callable[[int, random.Random], Edges]]] = {
    "random, mean degree 3": (200_000, partial(uniform, degree=3)),
    "cubic": (200_000, cubic),
    "preferential": (50_000, preferential),
    "chain of pentagons": (200_000, pentagons),
    "dense": (2_001, partial(uniform, degree=600)),
}


def write_graph(path: Path, vertices: int, edges: Edges, rng: random.Random) -> None:
    """Numbers the vertices at random and sorts the edges, so both programs see one order."""
    numbers = rng.sample(range(1, vertices + 1), vertices)
    renamed = ((numbers[u], numbers[v]) for u, v in edges if u != v)
    distinct = sorted({(u, v) if u < v else (v, u) for u, v in renamed})
    lines = "".join(f"{u} {v}\n" for u, v in distinct)
    path.write_text(f"p td {vertices} {len(distinct)}\n{lines}")


def compile_lemon(bench: Bench) -> Path:
    compiler = shutil.which("c++")
    if compiler is None:
        raise SkippedError("there is no C++ compiler")
    probe = [compiler, "-E", "-x", "c++", "-"]
    if subprocess.run(probe, input=b"#include <lemon/core.h>", capture_output=True).returncode:
        raise SkippedError("LEMON is not installed")
    program, source = bench.scratch / "lemon", Path(__file__).with_name("lemon_matching.cpp")
    run(compiler, "-O3", "-DNDEBUG", "-DLEMON_ONLY_TEMPLATES", "-w", source, "-o", program)
    return program


def race(bench: Bench, peer: str, command: list[Argument], graph: Path, task: str) -> Row:
    sizes = set()

    def ours() -> float:
        answer = bench.answer("matching", graph)
        sizes.add(answer["matching"]["size"])
        return float(answer["seconds"])

    def theirs() -> float:
        size, seconds = run(*command, graph).split()
        sizes.add(int(size))
        return float(seconds)

    our_seconds, their_seconds = alternate([ours, theirs])
    assert len(sizes) == 1, f"{task}: the sizes differ: {sizes}"
    return Row(task, peer, our_seconds, their_seconds, f"both {sizes.pop()}")


def beside_lemon(bench: Bench) -> Iterator[Row]:
    """Solve times, without reading or checking. Ours includes building the adjacency lists."""
    lemon, graph = compile_lemon(bench), bench.scratch / "graph.gr"
    for kind, (vertices, make) in GRAPHS.items():
        rng = random.Random(1997)
        write_graph(graph, vertices, make(vertices, rng), rng)
        yield race(
            bench, "LEMON MaxMatching", [lemon], graph, f"Matching, {kind}, {vertices} vertices"
        )


def beside_petgraph(bench: Bench) -> Iterator[Row]:
    """On a smaller graph, as petgraph's time grows with the square of the size."""
    graph, rng = bench.scratch / "graph.gr", random.Random(1997)
    write_graph(graph, 20_000, uniform(20_000, rng, 3), rng)
    task = "Matching, random, mean degree 3, 20000 vertices"
    yield race(bench, "petgraph", [bench.rust_peers, "petgraph"], graph, task)


UNIT_TREE = "random-tree:vertices=1000000,pairs=1000000,capacities=unit"
STAR = "random-tree:shape=star,vertices=100001,pairs=1000000,ends=leaves"
FLOWS = {
    "Unit random tree, 10^6 vertices and pairs": f"{UNIT_TREE},shape=prufer,ends=nearby",
    "Unit star, 10^6 vertices and pairs": f"{UNIT_TREE},shape=star",
    "Unit caterpillar, 10^6 vertices and pairs": f"{UNIT_TREE},shape=caterpillar",
    "b-matching, 10^5 vertices, 10^6 edges, b = 1": f"{STAR},capacities=unit",
    "The same, b up to 3": f"{STAR},max-capacity=3",
    "The same, b up to 100": f"{STAR},max-capacity=100",
    "The same, heavy-tailed b": f"{STAR},capacities=heavy-tailed,max-capacity=1000000",
    "The same, b up to 10^12": f"{STAR},max-capacity={10**12}",
}


def beside_primal_dual(bench: Bench) -> Iterator[Row]:
    """What exactness costs, and what it gains."""
    for task, spec in FLOWS.items():
        instance = bench.generate(spec)
        exact, approximate = (
            bench.answer("solve", instance, "--problem", "flow", "--algorithm", algorithm)
            for algorithm in ("matching", "primal-dual")
        )
        instance.unlink()
        optimum, value = exact["flow"]["value"], approximate["flow"]["value"]
        assert exact["flow"]["certified"] and value <= optimum <= 2 * value, task
        remark = f"the peer routes {value / optimum:.1%} of the optimum"
        yield Row(task, "primal-dual", exact["seconds"], approximate["seconds"], remark)
