"""Minimum multicut by HiGHS and CP-SAT. Each runs in a process of its own, as the two clash.

Usage: general_solvers.py {highs,highs-lp,cp-sat} INSTANCE SECONDS. Prints JSON.
"""

import json
import math
import sys
import time
from dataclasses import dataclass
from pathlib import Path

THREADS = 2

# Past this many path edges for each pair, a depth for each vertex makes the smaller model.
LONGEST_MEAN_PATH = 40


@dataclass(frozen=True)
class Tree:
    """An instance rooted at vertex 0. Each other vertex also stands for the edge above it."""

    parent: list[int]
    level: list[int]
    capacity: list[int]
    pairs: list[tuple[int, int, int]]  # The ends, and their lowest common ancestor.

    def path(self, pair: tuple[int, int, int]) -> list[int]:
        edges = []
        for vertex in pair[:2]:
            while vertex != pair[2]:
                edges.append(vertex)
                vertex = self.parent[vertex]
        return edges

    def has_short_paths(self) -> bool:
        total = sum(self.level[s] + self.level[t] - 2 * self.level[top] for s, t, top in self.pairs)
        return total <= LONGEST_MEAN_PATH * len(self.pairs)

    def weight(self, is_cut: list[bool]) -> int:
        """The weight of a peer's cut, which must separate every pair."""
        above = [0] * len(self.parent)
        for vertex in sorted(range(1, len(above)), key=self.level.__getitem__):
            above[vertex] = vertex if is_cut[vertex] else above[self.parent[vertex]]
        if any(above[s] == above[t] for s, t, _ in self.pairs):
            raise ValueError("the peer's cut leaves a pair connected")
        return sum(capacity for capacity, cut in zip(self.capacity, is_cut, strict=True) if cut)


def read(path: Path) -> Tree:
    """Reads a tree as `treecut generate` writes it."""
    lines = [line.split() for line in path.read_text().splitlines()]
    n = int(lines[0][2])
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for _, u, v, capacity in lines[1:n]:
        neighbours[int(u) - 1].append((int(v) - 1, int(capacity)))
        neighbours[int(v) - 1].append((int(u) - 1, int(capacity)))
    tree, jump, order = Tree([0] * n, [0] * n, [0] * n, []), [0] * n, [0]
    parent, level = tree.parent, tree.level
    for above in order:
        for vertex, weight in neighbours[above]:
            if vertex != parent[above]:
                parent[vertex], level[vertex] = above, level[above] + 1
                tree.capacity[vertex] = weight
                far = jump[above]
                even = level[above] - level[far] == level[far] - level[jump[far]]
                jump[vertex] = jump[far] if even else above
                order.append(vertex)
    for _, source, sink in lines[n:]:
        a, b = sorted((int(source) - 1, int(sink) - 1), key=level.__getitem__)
        while level[b] > level[a]:
            b = jump[b] if level[jump[b]] >= level[a] else parent[b]
        while a != b:
            a, b = (parent[a], parent[b]) if jump[a] == jump[b] else (jump[a], jump[b])
        tree.pairs.append((int(source) - 1, int(sink) - 1, a))
    return tree


@dataclass(frozen=True)
class Result:
    value: float | None
    optimal: bool
    seconds: float


def highs(tree: Tree, limit: float, whole: bool) -> Result:
    import highspy

    n, solver = len(tree.parent), highspy.Highs()
    options: dict[str, float | str] = {
        "output_flag": False,
        "threads": THREADS,
        "time_limit": limit,
        "mip_rel_gap": 0.0,
    }
    if not whole:
        options |= {"solver": "ipm", "run_crossover": "off"}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    solver.addVars(n, [0] * n, [0] + [1] * (n - 1))
    solver.changeColsCost(n, list(range(n)), tree.capacity)
    if whole:
        solver.changeColsIntegrality(n, list(range(n)), [1] * n)
    if tree.has_short_paths():
        for path in map(tree.path, tree.pairs):
            solver.addRow(1, math.inf, len(path), path, [1] * len(path))
    else:
        solver.addVars(n, [0] * n, tree.level)
        for v in range(1, n):
            solver.addRow(0, 0, 3, [n + v, n + tree.parent[v], v], [1, -1, -1])
        for s, t, top in tree.pairs:
            ends = [n + end for end in (s, t) if end != top]
            solver.addRow(
                1, math.inf, len(ends) + 1, [*ends, n + top], [1] * len(ends) + [-len(ends)]
            )
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    if not whole:
        return Result(
            solver.getInfo().objective_function_value if optimal else None, optimal, seconds
        )
    if solver.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return Result(None, False, seconds)
    return Result(
        tree.weight([x > 0.5 for x in solver.getSolution().col_value[:n]]), optimal, seconds
    )


def cp_sat(tree: Tree, limit: float) -> Result:
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    is_cut = [model.new_bool_var("") for _ in tree.parent]
    if tree.has_short_paths():
        for path in map(tree.path, tree.pairs):
            model.add_bool_or([is_cut[edge] for edge in path])
    else:
        depth = [model.new_int_var(0, level, "") for level in tree.level]
        for v in range(1, len(depth)):
            model.add(depth[v] == depth[tree.parent[v]] + is_cut[v])
        for s, t, top in tree.pairs:
            model.add(depth[s] + depth[t] - 2 * depth[top] >= 1)
    model.minimize(cp_model.LinearExpr.weighted_sum(is_cut, tree.capacity))
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, THREADS
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Result(None, False, solver.wall_time)
    weight = tree.weight([solver.boolean_value(edge) for edge in is_cut])
    return Result(weight, status == cp_model.OPTIMAL, solver.wall_time)


def main() -> None:
    peer, tree, limit = sys.argv[1], read(Path(sys.argv[2])), float(sys.argv[3])
    result = cp_sat(tree, limit) if peer == "cp-sat" else highs(tree, limit, peer == "highs")
    print(json.dumps(vars(result)))


if __name__ == "__main__":
    main()
