"""What several tests share: small graphs, brute force, and other processes."""

import itertools
import random
import subprocess
import sys
import textwrap
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).resolve().parents[2]

PATH = [("a", "b", 5), ("b", "c", 2), ("c", "d", 4)]
ENDS = [("a", "d")]

# No search proves this one, so only a limit or a signal ends it.
HARD = "random-tree:shape=binary,vertices=10000,pairs=30000,capacities=load"


def random_network(seed, cycles=0):
    """A small graph with capacities, and pairs of its nodes."""
    rng = random.Random(seed)
    count = rng.randint(3, 8)
    graph = nx.Graph((node, rng.randrange(node)) for node in range(1, count))
    graph.add_edges_from(rng.sample(range(count), 2) for _ in range(cycles))
    for _, _, data in graph.edges(data=True):
        data["capacity"] = rng.randint(1, 9)
    return graph, [tuple(rng.sample(range(count), 2)) for _ in range(rng.randint(1, 5))]


def subsets(items):
    items = list(items)
    for size in range(len(items) + 1):
        yield from itertools.combinations(items, size)


def separates(graph, pairs, cut):
    rest = nx.restricted_view(graph, [], cut)
    return not any(nx.has_path(rest, source, sink) for source, sink in pairs)


def weight_of(graph, cut):
    return sum(graph.edges[edge]["capacity"] for edge in cut)


def lightest_multicut(graph, pairs):
    cuts = sorted(subsets(graph.edges), key=lambda cut: weight_of(graph, cut))
    return weight_of(graph, next(cut for cut in cuts if separates(graph, pairs, cut)))


def python(program, *arguments):
    """What the program prints in a new interpreter, where it must succeed."""
    words = [sys.executable, "-c", textwrap.dedent(program), *arguments]
    ended = subprocess.run(words, capture_output=True, text=True)
    assert ended.returncode == 0, ended.stderr
    return ended.stdout


def treecut(*arguments):
    """What the command prints, where it must succeed."""
    words = [sys.executable, "-m", "pytreecut", *map(str, arguments)]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout
