"""The multicut or the flow by HiGHS, SCIP or CP-SAT. Each has a process of its own, as they clash.

Usage: general_solvers.py PEER INSTANCE SECONDS [flow]. Prints JSON. The instance may have
penalties, a quota or profits.
"""

import json
import math
import signal
import subprocess
import sys
import time
from collections.abc import Callable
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
    terms: dict[str, list[int]]  # By `penalty` or `profit`, one for each pair.
    quota: int | None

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
        """The cost of a peer's cut, which must separate the pairs that it has to."""
        above = [0] * len(self.parent)
        for vertex in sorted(range(1, len(above)), key=self.level.__getitem__):
            above[vertex] = vertex if is_cut[vertex] else above[self.parent[vertex]]
        left = [at for at, (s, t, _) in enumerate(self.pairs) if above[s] == above[t]]
        if len(left) > self.may_stay():
            raise ValueError("the peer's cut leaves too many pairs connected")
        paid = sum(self.terms["penalty"][at] for at in left) if "penalty" in self.terms else 0
        return paid + sum(it for it, cut in zip(self.capacity, is_cut, strict=True) if cut)

    def may_stay(self) -> int:
        if self.quota is not None:
            return len(self.pairs) - self.quota
        return len(self.pairs) if "penalty" in self.terms else 0

    def profits(self) -> list[int]:
        return self.terms.get("profit", [1] * len(self.pairs))

    def value(self, amounts: list[int]) -> int:
        """The profit of a peer's flow, which must fit."""
        loads = [0] * len(self.parent)
        for pair, amount in zip(self.pairs, amounts, strict=True):
            for edge in self.path(pair) if amount else []:
                loads[edge] += amount
        if any(load > capacity for load, capacity in zip(loads, self.capacity, strict=True)):
            raise ValueError("the peer's flow overloads an edge")
        return sum(a * b for a, b in zip(amounts, self.profits(), strict=True))


def read(path: Path) -> Tree:
    """Reads a tree as `treecut generate` writes it."""
    lines = [line.split() for line in path.read_text().splitlines() if line[0] != "c"]
    n = int(lines[0][2])
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for _, u, v, capacity in lines[1:n]:
        neighbours[int(u) - 1].append((int(v) - 1, int(capacity)))
        neighbours[int(v) - 1].append((int(u) - 1, int(capacity)))
    quota = int(lines.pop()[1]) if lines[-1][0] == "q" else None
    tree, jump, order = Tree([0] * n, [0] * n, [0] * n, [], {}, quota), [0] * n, [0]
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
    for _, source, sink, *terms in lines[n:]:
        for name, amount in (term.split("=") for term in terms):
            tree.terms.setdefault(name, []).append(int(amount))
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


@dataclass(frozen=True)
class Model:
    """Minimises costs over variables from 0 up. The first `whole` of them are integers."""

    costs: list[int]
    uppers: list[int]
    whole: int
    rows: list[tuple[dict[int, int], float, float]]  # Coefficients, and the bounds on their sum.


def cut_model(tree: Tree) -> Model:
    """A pair that may stay connected has a variable for that in its row."""
    model, count = plain_cut_model(tree), len(tree.pairs)
    if tree.may_stay():
        stays = range(len(model.costs), len(model.costs) + count)
        model.costs.extend(tree.terms.get("penalty", [0] * count))
        model.uppers.extend([1] * count)
        for (terms, _, _), variable in zip(model.rows[-count:], stays, strict=True):
            terms[variable] = 1
        if tree.quota is not None:
            model.rows.append((dict.fromkeys(stays, 1), -math.inf, tree.may_stay()))
    return model


def plain_cut_model(tree: Tree) -> Model:
    """Its last rows are those of the pairs."""
    n = len(tree.parent)
    model = Model(list(tree.capacity), [0] + [1] * (n - 1), n, [])
    if tree.has_short_paths():
        model.rows.extend((dict.fromkeys(tree.path(pair), 1), 1, math.inf) for pair in tree.pairs)
        return model
    model.costs.extend([0] * n)
    model.uppers.extend(tree.level)
    model.rows.extend(({n + v: 1, n + tree.parent[v]: -1, v: -1}, 0, 0) for v in range(1, n))
    for s, t, top in tree.pairs:
        ends = {n + end: 1 for end in (s, t) if end != top}
        model.rows.append((ends | {n + top: -len(ends)}, 1, math.inf))
    return model


def flow_model(tree: Tree) -> Model:
    paths = [tree.path(pair) for pair in tree.pairs]
    crossing: list[dict[int, int]] = [{} for _ in tree.parent]
    for pair, path in enumerate(paths):
        for edge in path:
            crossing[edge][pair] = 1
    uppers = [min(tree.capacity[edge] for edge in path) for path in paths]
    rows = [(row, -math.inf, float(tree.capacity[e])) for e, row in enumerate(crossing) if row]
    return Model([-profit for profit in tree.profits()], uppers, len(paths), rows)


# The variables' values if there is a solution, whether that is optimal, and the seconds.
Outcome = tuple[list[float] | None, bool, float]


def highs(model: Model, limit: float) -> Outcome:
    import highspy

    n, solver = len(model.costs), highspy.Highs()
    options: dict[str, float] = {
        "output_flag": False,
        "threads": THREADS,
        "time_limit": limit,
        "mip_rel_gap": 0.0,
    }
    for name, value in options.items():
        solver.setOptionValue(name, value)
    solver.addVars(n, [0] * n, model.uppers)
    solver.changeColsCost(n, list(range(n)), model.costs)
    solver.changeColsIntegrality(model.whole, list(range(model.whole)), [1] * model.whole)
    for terms, lower, upper in model.rows:
        solver.addRow(lower, upper, len(terms), list(terms), list(terms.values()))
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    feasible = solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    return list(solver.getSolution().col_value) if feasible else None, optimal, seconds


def scip(model: Model, limit: float) -> Outcome:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.setParam("limits/time", limit)
    variables = [
        solver.addVar(vtype="I" if index < model.whole else "C", ub=upper, obj=cost)
        for index, (cost, upper) in enumerate(zip(model.costs, model.uppers, strict=True))
    ]
    for terms, lower, upper in model.rows:
        total = pyscipopt.quicksum(factor * variables[index] for index, factor in terms.items())
        sides = (side if math.isfinite(side) else None for side in (lower, upper))
        solver.addCons(pyscipopt.ExprCons(total, *sides))
    start = time.perf_counter()
    solver.optimize()
    seconds = time.perf_counter() - start
    values = [solver.getVal(variable) for variable in variables] if solver.getNSols() else None
    return values, solver.getStatus() == "optimal", seconds


def cp_sat(model: Model, limit: float, workers: int) -> Outcome:
    from ortools.sat.python import cp_model

    program, solver = cp_model.CpModel(), cp_model.CpSolver()
    variables = [program.new_int_var(0, upper, "") for upper in model.uppers]
    for terms, lower, upper in model.rows:
        total = cp_model.LinearExpr.weighted_sum([variables[i] for i in terms], [*terms.values()])
        least = int(lower) if math.isfinite(lower) else cp_model.INT_MIN
        most = int(upper) if math.isfinite(upper) else cp_model.INT_MAX
        program.add_linear_constraint(total, least, most)
    program.minimize(cp_model.LinearExpr.weighted_sum(variables, model.costs))
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, workers
    status = solver.solve(program)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False, solver.wall_time
    values = [float(solver.value(variable)) for variable in variables]
    return values, status == cp_model.OPTIMAL, solver.wall_time


PEERS: dict[str, Callable[[Model, float], Outcome]] = {
    "highs": highs,
    "scip": scip,
    "cp-sat": lambda model, limit: cp_sat(model, limit, THREADS),
    # Only with this many does it run its strongest LP, which is what proves optima here.
    "cp-sat-8": lambda model, limit: cp_sat(model, limit, 8),
}


def peer(name: str, path: Path, seconds: float, problem: str = "multicut") -> Result:
    """Runs this script or specialists.py. A peer that takes thrice its limit has no answer."""
    script = Path(__file__) if name in PEERS else Path(__file__).with_name("specialists.py")
    command = [sys.executable, str(script), name, str(path), str(seconds), problem]
    try:
        done = subprocess.run(command, check=False, stdout=subprocess.PIPE, timeout=3 * seconds)
    except subprocess.TimeoutExpired:
        return Result(None, False, 3 * seconds)
    if done.returncode < 0:
        if done.returncode != -signal.SIGALRM:
            print(f"{name} crashed on {path.name}", file=sys.stderr)
        return Result(None, False, seconds)
    done.check_returncode()
    return Result(**json.loads(done.stdout.splitlines()[-1]))


def main() -> None:
    name, tree, limit = sys.argv[1], read(Path(sys.argv[2])), float(sys.argv[3])
    is_flow = sys.argv[4:] == ["flow"]
    model = flow_model(tree) if is_flow else cut_model(tree)
    values, optimal, seconds = PEERS[name](model, limit)
    value: float | None
    if values is None:
        value = None
    elif is_flow:
        value = tree.value([round(amount) for amount in values])
    else:
        value = tree.weight([x > 0.5 for x in values[: model.whole]])
    print(json.dumps(vars(Result(value, optimal, seconds))))


if __name__ == "__main__":
    main()
