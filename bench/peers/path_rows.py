"""The multicut of any graph by HiGHS, with a row for each path that is found too short."""

import math
import time
from dataclasses import dataclass
from pathlib import Path

from general_solvers import THREADS

# A path this much shorter than 1 is violated, and a value this near to 0 or 1 is whole.
TOLERANCE = 1e-6
# Added to every length, so that of equally short paths the search finds one with few edges.
TIE_BREAK = 1e-10


@dataclass(frozen=True)
class Network:
    """Parallel edges are joined, which changes no optimum."""

    vertices: int
    capacities: dict[tuple[int, int], int]
    pairs: list[tuple[int, int]]


@dataclass(frozen=True)
class Result:
    bound: int
    optimal: bool
    seconds: float  # Of HiGHS alone, without the searches for paths.


def read(path: Path) -> Network:
    """Reads a graph as `treecut generate` writes it."""
    lines = [line.split() for line in path.read_text().splitlines()]
    network = Network(next(int(words[2]) for words in lines if words[0] == "p"), {}, [])
    for kind, *numbers in (words for words in lines if words[0] in ("e", "d")):
        u, v = sorted(int(number) - 1 for number in numbers[:2])
        if kind == "d":
            network.pairs.append((u, v))
        else:
            network.capacities[u, v] = network.capacities.get((u, v), 0) + int(numbers[2])
    return network


def short_paths(network: Network, lengths: list[float]) -> list[list[int]]:
    """The edges of each pair's shortest path, where that is shorter than 1."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    numbers = {ends: number for number, ends in enumerate(network.capacities)}
    weights = [max(length, 0) + TIE_BREAK for length in lengths]
    matrix = csr_array((weights, tuple(zip(*numbers, strict=True))), (network.vertices,) * 2)
    sources = [source for source, _ in network.pairs]
    distances, before = dijkstra(matrix, False, sources, return_predecessors=True, limit=1)
    paths = []
    for pair, (source, vertex) in enumerate(network.pairs):
        if distances[pair, vertex] < 1 - TOLERANCE:
            edges = []
            while vertex != source:
                previous = int(before[pair, vertex])
                edges.append(numbers[min(previous, vertex), max(previous, vertex)])
                vertex = previous
            paths.append(edges)
    return paths


def solve(path: Path, limit: float) -> Result:
    """Adds rows to the LP until none is violated, and then to the integer program if need be."""
    import highspy

    network, solver = read(path), highspy.Highs()
    m = len(network.capacities)
    for name, value in {"output_flag": False, "threads": THREADS, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    solver.addVars(m, [0] * m, [1] * m)
    solver.changeColsCost(m, list(range(m)), list(network.capacities.values()))
    lengths, bound, seconds = [0.0] * m, 0, 0.0
    while seconds < limit:
        paths = short_paths(network, lengths)
        if not paths and all(min(x, 1 - x) < TOLERANCE for x in lengths):
            return Result(bound, True, seconds)
        if not paths:
            solver.changeColsIntegrality(m, list(range(m)), [1] * m)
        for edges in paths:
            solver.addRow(1, math.inf, len(edges), edges, [1] * len(edges))
        solver.setOptionValue("time_limit", limit)
        start = time.perf_counter()
        solver.run()
        seconds += time.perf_counter() - start
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            break
        lengths = list(solver.getSolution().col_value)
        bound = math.ceil(solver.getInfo().objective_function_value - 1000 * TOLERANCE)
    return Result(bound, False, seconds)
