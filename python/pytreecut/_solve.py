"""The multicut and flow solvers."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal

from . import _core, _files, _inputs
from ._errors import (
    InputError,
    InvalidSolutionError,
    NotATreeError,
    Strictness,
    UnsupportedError,
    collection,
    listed,
    warn,
)
from ._files import Path, ReadOptions
from ._graph import Graph
from ._instance import unwrapped
from ._review import Review
from ._solution import Solution
from ._tables import is_a, is_column
from ._verify import checked, rechecked
from ._waiting import Progress, finish, search

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    graph: Any,
    pairs: Any = None,
    *,
    groups: Any = None,
    capacity: Any = "capacity",
    scale: float | None = None,
    penalty: Any = None,
    separate: int | str | None = None,
    limit: Any = None,
    profit: Any = None,
    algorithm: str | None = None,
    problem: Literal["multicut", "flow", "both"] = "both",
    time_limit: float | None = None,
    gap: float | None = None,
    work_limit: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    initial: Solution | Iterable[Any] | None = None,
    proof: bool = False,
    stats: bool = False,
    root: Hashable | None = None,
    root_rule: str | None = None,
    pair_order: str | None = None,
    backend: str | None = None,
    start: str | None = None,
    **reading: Unpack[ReadOptions],
) -> Solution:
    """Finds a multicut and an integral flow, and has the checker pass both.

    Args:
        graph: A NetworkX graph, a list or dict of edges, an array, a DataFrame, a sparse matrix, a
            path, or an Instance. Any hashable object is a node.
        pairs: The `(source, sink)` pairs to separate, as a list, a table or a path. They replace
            any that a file or an Instance has.
        groups: In place of `pairs`, groups in which every two nodes are a pair, or each node's
            label.
        capacity: The edge attribute or column with the capacities, or one number for each edge.
            `None` makes them all 1. An edge of `math.inf` cannot be cut.
        scale: Multiplies every capacity, penalty and limit exactly, and rounds. With decimals, an
            integral flow needs it.
        penalty: The price at which a pair may stay connected: one number, a column of `pairs`,
            a number for each pair, or a dict from pairs to numbers.
        separate: How many pairs the cut must separate, such as `40` or `"90%"`.
        limit, profit: The most flow that a pair may send, and what a unit earns; as `penalty`.
        algorithm: One of `algorithms()`. The default is `"primal-dual"`, within a factor of 2 on
            a forest, or `"lagrangian"` for a quota and `"colouring"` for profits. `"exact"` proves
            the optimum, and takes cycles too.
        problem: Which of the two answers is wanted, of those that the instance asks for.
        time_limit: Seconds after which a search returns the best that it has.
        gap: Stops a search once value and bound are this close, as a share such as 0.01.
        work_limit: A limit that gives the same answer on every machine.
        seed: For a search's random choices.
        threads: How many to use; by default one for each core.
        progress: Called with a `Progress` as a search goes on. It may raise StopIteration to end
            the search.
        initial: A Solution, or the edges of a multicut, from which a search starts.
        proof: Whether to write a VeriPB proof into `Solution.proof`.
        stats: Whether to list what each worker of a search did in `Solution.statistics`.
        root, root_rule, pair_order, backend, start: As the command's flags.
        reading: How to read a file or a table, as for `read`. With `strict=True`, a doubt about
            the input is an InputError.

    Raises:
        InputError: For a bad argument. Its subclasses tell the kinds apart.
        Interrupted: On Ctrl-C. It holds the best answer so far.

    >>> import networkx as nx
    >>> star = nx.star_graph(3)
    >>> solution = tc.solve(star, [(1, 2), (1, 3), (2, 3)], algorithm="exact")
    >>> solution
    <Solution: multicut 2 (optimal), flow 1 (optimal)>
    >>> star.remove_edges_from(solution.multicut.edges)
    >>> list(nx.connected_components(star)) == solution.parts
    True
    """
    terms = {"penalty": penalty, "separate": separate, "limit": limit, "profit": profit}
    whole = _inputs.assemble(unwrapped(graph), pairs, groups, capacity, scale, terms | reading)
    indexed = whole.indexed
    algorithm = indexed.default_algorithm() if algorithm is None else algorithm
    has_terms = indexed.quota() is not None or indexed.has_term("penalty")
    is_cut_alone = indexed.poses() == "multicut" and not has_terms
    if is_cut_alone and isinstance(problem, str) and problem == "both":
        warn(["the capacities have decimals, so only the cut is computed; a flow needs `scale`"])
    is_given = pairs is not None or groups is not None or reading.get("group_by") is not None
    if not is_given and whole.indexed.counts()[1] == 0:
        warn(["there are no pairs: give `pairs` or `groups`"])
    settings = settings_of(
        algorithm=algorithm,
        problem=problem,
        time_limit=time_limit,
        gap=gap,
        work_limit=work_limit,
        seed=seed,
        threads=threads,
        progress=progress,
        initial=None if initial is None else _initial_answer(whole, initial),
        proof=proof,
        stats=stats or None,
        root=None if root is None else whole.locate([root], "`root`")[0],
        root_rule=root_rule,
        pair_order=pair_order,
        backend=backend,
        start=start,
    )
    remedy = 'remove one of its edges, or use algorithm="exact" or "region-growing"'
    try:
        return _solution(whole, _core.solve(whole.indexed, settings), progress)
    except NotATreeError as error:
        raise _with_nodes(error, whole, f"{algorithm} needs a forest; {remedy}") from None
    except UnsupportedError:
        if algorithm != "matching" and indexed.is_plain():
            raise
    # The refusal may show nodes. Naming every node is slow, so it waits until a message needs it.
    return _solution(whole, _core.solve(whole.named_by(repr), settings))


def multiway_cut(
    graph: Any,
    terminals: Iterable[Hashable] | Path,
    *,
    capacity: Any = "capacity",
    scale: float | None = None,
    **reading: Unpack[ReadOptions],
) -> Solution:
    """The lightest edges of a forest that separate all terminals, found in linear time.

    `terminals` lists nodes, or is the path of a table of them. The rest is as for `solve`.

    >>> tc.multiway_cut([(0, 1, 5), (0, 2, 3), (0, 3, 4)], [1, 2, 3]).multicut.edges
    [(0, 2), (0, 3)]
    """
    options = _files.given(reading)
    if "group_by" in options:
        raise InputError("a multiway cut has terminals in place of `group_by`")
    with Strictness(options.get("strict")):
        tree, file = _inputs.edges_of(unwrapped(graph), capacity, scale, options)
        warn(*(file.remarks(False) if file else ()))
        if _files.is_path(terminals):
            table, choices = _files.existing(terminals), _files.table_reading(options)
            vertices, remarks = finish((file or _files.file_of(tree)).terminals(table, choices))
            warn(*remarks)
        else:
            vertices = tree.locate(_terminal_nodes(terminals), "`terminals`")
        unpaired = tree.changed(tree.indexed.with_pairs([], range(0)), {"terminals": vertices})
        if not _files.is_path(terminals):
            Review().of_groups(unpaired, place="`terminals`")
    try:
        return _solution(unpaired, _core.CheckedSolution.multiway_cut(unpaired.indexed, vertices))
    except NotATreeError as error:
        remedy = 'for a graph with cycles, use solve(graph, groups=[terminals], algorithm="exact")'
        raise _with_nodes(error, tree, remedy) from None


def _terminal_nodes(terminals: Any) -> Iterable[Any]:
    """True and False would pass for the nodes 1 and 0, so a column of them chooses by its index."""
    if is_column(terminals) and terminals.ndim == 1 and terminals.dtype.kind == "b":
        nodes = terminals.index if is_a(terminals, "pandas", "Series") else range(len(terminals))
        return [node for node, is_chosen in zip(nodes, terminals, strict=True) if is_chosen]
    if is_a(terminals, "pandas", "DataFrame"):
        raise InputError("`terminals` is a DataFrame\n  pass its column of nodes")
    return collection(terminals, "`terminals`", "a list of nodes or a path")


def algorithms() -> dict[str, str]:
    """Each algorithm's name, with one line on what it does.

    >>> "exact" in tc.algorithms()
    True
    """
    return dict(_core.algorithms())


def settings_of(**keywords: object) -> _core.Settings:
    settings = _core.Settings(keywords)
    if notes := settings.notes:
        warn(notes)
    return settings


def _initial_answer(graph: Graph, initial: Any) -> _core.CheckedSolution:
    if not isinstance(initial, Solution):
        return checked(graph, initial, None)
    try:
        return rechecked(graph, initial)
    except (InputError, InvalidSolutionError):
        # Under other capacities its flow and bounds may fail, but its cut is still a cut.
        if initial.multicut is None:
            raise
    return checked(graph, initial.multicut, None)


def _solution(
    graph: Graph,
    task: _core.Task[_core.CheckedSolution],
    progress: Callable[[Progress], object] | None = None,
) -> Solution:
    solution = search(task, lambda answer: Solution(graph, answer), progress)
    if notes := solution.notes:
        warn(notes)
    return solution


def _with_nodes(error: NotATreeError, graph: Graph, remedy: str) -> NotATreeError:
    """`_core` knows only the indices of the cycle's vertices."""
    cycle = [graph.nodes[vertex] for vertex in error.cycle]
    message = f"the graph has the cycle {listed([*cycle, cycle[0]], ' – ')}\n  {remedy}"
    return NotATreeError(message, cycle)
