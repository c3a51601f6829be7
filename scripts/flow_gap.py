"""Searches for a tree whose fractional flow earns over 3/2 times as much as any integral flow.

Usage: flow_gap.py TREECUT VERTICES SAMPLES

The LP's optimum is at a vertex of its polytope. Routing the vertex's whole parts leaves a *rest*,
with each amount below 1, and that only widens the gap. One more LP gives the profits for which the
rest beats the integral flows by most. Rests of halves cannot pass 3/2 (Cheriyan, Jordán and Ravi,
1999), so they are skipped. A tree has finitely many others, whatever its capacities, pairs and
limits. All are tried up to VERTICES, and then those of SAMPLES larger, random trees.
"""

import json
import math
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise
from random import Random
from typing import TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

Matrix: TypeAlias = NDArray[np.int64]
Pair = tuple[int, int]

TOLERANCE = 1e-7
# The floats from HiGHS are read as fractions with no larger denominator.
LARGEST_DENOMINATOR = 10_000
# All sets of a rest's pairs are listed, so a random rest with more is skipped.
MOST_PAIRS = 14


@dataclass(frozen=True)
class Rest:
    edges: tuple[Pair, ...]
    pairs: tuple[Pair, ...]
    amounts: tuple[Fraction, ...]
    crossings: Matrix  # Whether each edge is on each pair's path

    def capacities(self) -> list[int]:
        """The least that let the amounts pass."""
        return [math.ceil(load) for load in self.crossings @ np.array(self.amounts)]

    def worst_case(self) -> tuple[Fraction, list[int]]:
        """Its gap, and profits that reach it."""
        order = np.lexsort((self.crossings.sum(axis=0), np.array(self.amounts, float)))
        rows = zip(map(tuple, self.crossings[:, order].tolist()), self.capacities(), strict=True)
        binding = frozenset((row, capacity) for row, capacity in rows if sum(row) > capacity)
        gap, profits = widest_gap(tuple(sorted(self.amounts)), binding)
        return gap, [profits[place] for place in np.argsort(order)]


@cache
def widest_gap(
    amounts: tuple[Fraction, ...], rows: frozenset[tuple[tuple[int, ...], int]]
) -> tuple[Fraction, list[int]]:
    """The most that the amounts earn, under profits with which no integral flow earns over 1."""
    flows = np.arange(2 ** len(amounts))[:, None] >> np.arange(len(amounts)) & 1
    for row, capacity in rows:
        flows = flows[flows @ row <= capacity]
    solved = linprog(-np.array(amounts, float), A_ub=flows, b_ub=np.ones(len(flows)))
    shares = fractions(solved.x)
    profits = [int(it * math.lcm(*(share.denominator for share in shares))) for it in shares]
    gap = np.dot(profits, np.array(amounts)) / int((flows @ profits).max())
    assert abs(gap + solved.fun) < TOLERANCE, "the profits were misread as fractions"
    return gap, profits


def fractions(floats: NDArray[np.float64]) -> list[Fraction]:
    return [Fraction(it).limit_denominator(LARGEST_DENOMINATOR) for it in floats]


def crossings_of(tree: nx.Graph, pairs: list[Pair]) -> Matrix:
    paths = [set(map(frozenset, pairwise(nx.shortest_path(tree, *pair)))) for pair in pairs]
    return np.array([[frozenset(edge) in path for path in paths] for edge in tree.edges], np.int64)


@cache
def subsets(count: int, size: int) -> NDArray[np.int8]:
    return np.array(list(combinations(range(count), size)), np.int8)


def rests_of_basis(basis: Matrix, determinant: int) -> Iterator[tuple[Fraction, ...]]:
    """The solutions of basis × amounts = whole numbers, less their whole parts, that have no 0
    and are not all halves."""
    found = {(0,) * len(basis)}
    for step in np.rint(np.linalg.inv(basis).T * determinant).astype(int):
        multiples = np.outer(range(determinant), step)
        found = {tuple(it) for old in found for it in ((multiples + old) % determinant).tolist()}
    for numerators in sorted(found):
        if all(numerators) and any(2 * it != determinant for it in numerators):
            yield tuple(Fraction(it, determinant) for it in numerators)


def all_rests(vertices: int) -> Iterator[Rest]:
    """A basis is some full edges and as many pairs. A full edge carries two of those or more."""
    for tree in nx.nonisomorphic_trees(vertices):
        pairs = list(combinations(tree, 2))
        crossings = crossings_of(tree, pairs)
        for size in range(3, vertices):
            for full in subsets(vertices - 1, size):
                choices = subsets(len(pairs), size)
                for edge in full:
                    choices = choices[crossings[edge][choices].sum(axis=1) >= 2]
                bases = crossings[full][:, choices].transpose(1, 0, 2)
                determinants = np.abs(np.rint(np.linalg.det(bases))).astype(int)
                for at in np.flatnonzero(determinants > 2):
                    chosen = tuple(pairs[it] for it in choices[at])
                    for amounts in rests_of_basis(bases[at], int(determinants[at])):
                        yield Rest(tuple(tree.edges), chosen, amounts, crossings[:, choices[at]])


def random_rests(samples: int, largest_profit: int) -> Iterator[Rest]:
    """From trees of 9 to 40 vertices, with pairs of leaves and capacities that bind."""
    draw = Random(0)
    for _ in range(samples):
        tree = nx.Graph((draw.randrange(new), new) for new in range(1, draw.randint(9, 40)))
        leaves = [vertex for vertex, degree in tree.degree if degree == 1]
        pairs = [(s, t) for s, t in (draw.sample(leaves, 2) for _ in range(3 * len(leaves)))]
        crossings = crossings_of(tree, pairs)
        capacities = [1 + draw.randint(load // 6, load // 3) for load in crossings.sum(axis=1)]
        profits = [draw.randint(1, largest_profit) for _ in pairs]
        vertex = linprog(-np.array(profits), A_ub=crossings, b_ub=capacities, method="highs-ds").x
        amounts = [it % 1 for it in fractions(vertex)]
        kept = [at for at, amount in enumerate(amounts) if amount]
        if len(kept) <= MOST_PAIRS and any(it.denominator > 2 for it in amounts):
            chosen, rest = tuple(pairs[at] for at in kept), tuple(amounts[at] for at in kept)
            yield Rest(tuple(tree.edges), chosen, rest, crossings[:, kept])


def confirmed(rest: Rest) -> str:
    """The rest's worst case as an instance, once treecut and HiGHS have found the same gap."""
    (gap, profits), capacities = rest.worst_case(), rest.capacities()
    lines = [f"p multicut {len(rest.edges) + 1} {len(rest.edges)} {len(rest.pairs)}"]
    lines += [f"e {u + 1} {v + 1} {it}" for (u, v), it in zip(rest.edges, capacities, strict=True)]
    for (s, t), profit in zip(rest.pairs, profits, strict=True):
        lines.append(f"d {s + 1} {t + 1} limit=1 profit={profit}")
    instance, command = "\n".join(lines), [sys.argv[1], "solve", "-", "-a", "exact", "--json"]
    answer = subprocess.run(command, input=instance, capture_output=True, text=True, check=True)
    flow = json.loads(answer.stdout)["flow"]
    rows = LinearConstraint(rest.crossings, ub=capacities)
    by_highs = milp(-np.array(profits), constraints=rows, integrality=1, bounds=Bounds(0, 1))
    assert flow["status"] == "optimal" and flow["profit"] == round(-by_highs.fun)
    assert np.dot(profits, np.array(rest.amounts)) == gap * flow["profit"]
    return f"c The amounts {', '.join(map(str, rest.amounts))} have the gap {gap}.\n{instance}"


def report(title: str, rests: Iterator[Rest]) -> Rest | None:
    count, widest, worst = 0, Fraction(0), None
    for rest in rests:
        count, (gap, _) = count + 1, rest.worst_case()
        if gap > widest:
            widest, worst = gap, rest
    print(f"| {title} | {count:,} | {widest if worst else ''} |", flush=True)
    return worst


def main(vertices: int, samples: int) -> None:
    print("| Trees | Rests that are not halves | Widest gap |\n|---|--:|--:|")
    finds = [report(f"All with {n} vertices", all_rests(n)) for n in range(5, vertices + 1)]
    for kind, largest in (("without", 1), ("with", 10)):
        finds.append(report(f"{samples:,} random, {kind} profits", random_rests(samples, largest)))
    for rest in filter(None, finds):
        print(f"\n```\n{confirmed(rest)}\n```")


if __name__ == "__main__":
    main(int(sys.argv[2]), int(sys.argv[3]))
