"""What the Python package costs beyond the solver, and how soon it heeds Ctrl-C."""

import os
import random
import signal
import sys
import threading
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from harness import Bench, Row, alternate, require, run, timed

LARGE = "random-tree:shape=recursive,vertices=1000000,shuffle=true"
HARD = "random-tree:shape=binary,vertices=10000,pairs=30000,capacities=load"
SMALL_TREES = 1000
ROUNDS = 7

# These rows have no peer, so they are held against what a user should never notice.
CALL_SECONDS = 200e-6
IMPORT_SECONDS = 0.05
CTRL_C_SECONDS = 0.5


def compare(bench: Bench) -> Iterator[Row]:
    for module in "pytreecut", "networkx", "numpy":
        require(module)
    yield _import()
    yield from _small_calls()
    yield _arrays(bench)
    yield from _networkx()
    yield from _ctrl_c()


def _import() -> Row:
    program = "from time import perf_counter as now; t = now(); import pytreecut; print(now() - t)"
    (seconds,) = alternate([lambda: float(run(sys.executable, "-c", program))], ROUNDS)
    return Row("`import pytreecut`", "A budget", seconds, IMPORT_SECONDS)


def _small_calls() -> Iterator[Row]:
    import numpy

    import pytreecut as tc

    trees = [tc.generate("random-tree", vertices=100, seed=seed) for seed in range(SMALL_TREES)]
    forms = {
        "NetworkX": [(tree.to_networkx(), tree.pairs) for tree in trees],
        "lists": [(_rows(tree), tree.pairs) for tree in trees],
        "NumPy": [(numpy.array(_rows(tree)), numpy.array(tree.pairs)) for tree in trees],
    }

    def solve_all(inputs: list[tuple[Any, Any]]) -> float:
        return timed(lambda: sum(len(tc.solve(*it).multicut.edges) for it in inputs)) / len(inputs)

    times = alternate([partial(solve_all, inputs) for inputs in forms.values()], ROUNDS)
    for form, seconds in zip(forms, times, strict=True):
        yield Row(f"One call, 100 vertices, from {form}", "A budget", seconds, CALL_SECONDS)


def _arrays(bench: Bench) -> Row:
    import numpy

    import pytreecut as tc

    path = bench.generate(LARGE)
    tree = tc.read(path)
    edges, pairs = numpy.array(_rows(tree)), numpy.array(tree.pairs)
    del tree
    calls = [
        lambda: tc.solve(edges, pairs).multicut.edges,
        lambda: run(bench.treecut, "solve", path),
    ]
    ours, theirs = alternate([partial(timed, call) for call in calls], ROUNDS)
    weights = (
        tc.solve(edges, pairs).multicut.weight,
        bench.answer("solve", path)["multicut"]["weight"],
    )
    remark = "the cuts weigh {} and {}".format(*weights)
    return Row("10^6 vertices and pairs, from NumPy", "The command", ours, theirs, remark)


def _networkx() -> Iterator[Row]:
    """The order in which a graph was built decides how its dicts lie in memory."""
    import networkx

    import pytreecut as tc

    tree = tc.generate(LARGE)

    def loop(graph: Any) -> int:
        total = 0
        for _, _, data in graph.edges(data=True):
            total += data["capacity"]
        return total

    def row(kind: str, graph: Any, pairs: list[tuple[Any, Any]]) -> Row:
        calls = [lambda: tc.solve(graph, pairs).multicut.edges, lambda: loop(graph)]
        ours, theirs = alternate([partial(timed, call) for call in calls], ROUNDS)
        return Row(f"The same from NetworkX, {kind}", "A loop over its edges", ours, theirs)

    rng, count = random.Random(1997), len(tree.nodes)
    grown = networkx.Graph()
    grown.add_weighted_edges_from(
        ((rng.randrange(node), node, rng.randint(1, 100)) for node in range(1, count)), "capacity"
    )
    yield row("nodes in order", grown, [(u - 1, v - 1) for u, v in tree.pairs])
    del grown
    for kind, node in ("shuffled numbers", int), ("strings", "node {}".format):
        graph = networkx.Graph()
        graph.add_weighted_edges_from(
            ((node(u), node(v), it) for u, v, it in _rows(tree)), "capacity"
        )
        yield row(kind, graph, [(node(u), node(v)) for u, v in tree.pairs])


def _ctrl_c() -> Iterator[Row]:
    """The longest wait for KeyboardInterrupt, and in the remark that for the best answer."""
    import pytreecut as tc

    # A shell starts a background job with Ctrl-C ignored, and these searches would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    searches = ["exact", "anytime", "ilp"]
    for size, spec in ("10^4", HARD), ("10^6", f"{LARGE},capacities=load"):
        tree = tc.generate(spec)
        waits = []
        for algorithm, delay in ((it, delay) for it in searches for delay in (0.1, 1.0, 3.0)):
            threading.Timer(delay, os.kill, [os.getpid(), signal.SIGINT]).start()
            due = time.perf_counter() + delay
            try:
                tc.solve(tree, algorithm=algorithm)
                raise AssertionError(f"{algorithm} ended before Ctrl-C")
            except tc.Interrupted as stop:
                raised = time.perf_counter() - due
                assert stop.solution.multicut.weight > 0
                waits.append((raised, time.perf_counter() - due))
        raised, answered = map(max, zip(*waits, strict=True))
        remark = f"the best answer is there after {answered:.2g} s"
        yield Row(f"Ctrl-C, {size} vertices", "A budget", raised, CTRL_C_SECONDS, remark)


def _rows(tree: Any) -> list[tuple[int, int, int]]:
    return [(u, v, capacity) for (u, v), capacity in zip(tree.edges, tree.capacities, strict=True)]
