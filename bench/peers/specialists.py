"""The multicut by a MaxSAT solver, and that of a star by CHILS or KaMIS.

Usage: specialists.py PEER INSTANCE SECONDS. Prints JSON.
"""

import json
import signal
import sys
import time
from pathlib import Path
from typing import Any

from general_solvers import Result, Tree, read

NO_ANSWER = Result(None, False, 0)

# KaMIS adds weights up in 32 bits.
HEAVIEST_FOR_KAMIS = 2**31 - 1


def maxsat(tree: Tree, limit: float) -> Result:
    from hermax.incremental import UWrMaxSAT

    if not tree.has_short_paths():
        return NO_ANSWER
    solver, edges = UWrMaxSAT(), range(1, len(tree.parent))
    for pair in tree.pairs:
        solver.add_clause(tree.path(pair))
    for edge in edges:
        if tree.capacity[edge] > 0:
            solver.add_soft_unit(-edge, tree.capacity[edge])
    # It has no time limit of its own, so the alarm ends this process.
    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    solver.solve()
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    kept = {-literal for literal in solver.get_model() if literal < 0}
    return Result(tree.weight([edge not in kept for edge in [0, *edges]]), True, seconds)


def conflict_graph(star: Tree, forced: set[int]) -> Any:
    """Its vertex v is the star's leaf v + 1. Leaves that are cut in any case have no edges."""
    import chszlablib

    graph = chszlablib.Graph(len(star.parent) - 1)
    for leaf, capacity in enumerate(star.capacity[1:], 1):
        graph.set_node_weight(leaf - 1, capacity)
    for source, sink in {(min(source, sink), max(source, sink)) for source, sink, _ in star.pairs}:
        if source not in forced and sink not in forced:
            graph.add_edge(source - 1, sink - 1)
    graph.finalize()
    return graph


def by_independent_set(name: str, star: Tree, limit: float) -> Result:
    from chszlablib import IndependenceProblems

    if max(star.level) > 1 or (name == "kamis" and sum(star.capacity) > HEAVIEST_FOR_KAMIS):
        return NO_ANSWER
    forced = {source + sink for source, sink, _ in star.pairs if 0 in (source, sink)}
    graph = conflict_graph(star, forced)
    start = time.perf_counter()
    if name == "kamis":
        signal.setitimer(signal.ITIMER_REAL, limit)
        found = IndependenceProblems.branch_reduce(graph, time_limit=2 * limit)
        signal.setitimer(signal.ITIMER_REAL, 0)
    else:
        found = IndependenceProblems.chils(graph, time_limit=limit, num_concurrent=1)
    seconds = time.perf_counter() - start
    kept = {vertex + 1 for vertex in found.vertices} - forced
    is_cut = [leaf not in kept for leaf in range(len(star.parent))]
    return Result(star.weight(is_cut), name == "kamis", seconds)


def main() -> None:
    name, tree, limit = sys.argv[1], read(Path(sys.argv[2])), float(sys.argv[3])
    if sys.argv[4:] == ["flow"]:
        result = NO_ANSWER
    elif name == "maxsat":
        result = maxsat(tree, limit)
    else:
        result = by_independent_set(name, tree, limit)
    print(json.dumps(vars(result)))


if __name__ == "__main__":
    main()
