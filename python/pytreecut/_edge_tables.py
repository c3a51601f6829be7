"""Arrays, frames and sparse matrices as graphs. A table means what it would in a file."""

from __future__ import annotations

from typing import Any

from . import _core, _tables
from ._capacities import DEFAULT_CAPACITY, by_index, lists_capacities, on_none, with_capacities
from ._errors import InputError, warn
from ._graph import Graph
from ._review import Review, is_blank
from ._tables import Table


def of_table(
    table: Table, capacity: Any, scale: str | None, columns: Any, review: Review
) -> tuple[Graph, int | None]:
    """The graph of the rows that are edges. Also the vertex of a parent that has no row."""
    ends, values = _ends_and_capacities(table, capacity, columns)
    lone = _rows_without_edge(table, ends, values, review)
    kept = [row for row in range(len(table.columns[0])) if row not in lone] if lone else None
    if kept is not None and (values is None or len(values) == len(table.columns[0])):
        table, values = table.taken(kept), None if values is None else _tables.taken(values, kept)
    if (numbered := table.whole_columns(ends)) and len(numbered[0]) > 0:
        graph = _tables.graph_of(numbered)
    else:
        graph = Graph.of(_core.from_edges(table.rows(ends), None, None))
    if values is not None:
        graph = with_capacities(graph, values, scale)
    graph.rows = kept
    more = [node for node in dict.fromkeys(lone.values()) if not graph.has(node)]
    more = [node for node in more if not review.is_missing(node)]
    graph = graph.with_nodes([*graph.nodes, *more]) if more else graph
    return graph, None if lone else _unlisted_parent(table, ends, graph)


def with_each_edge_once(graph: Graph, review: Review) -> Graph:
    if not (seconds := set(review.second_directions(graph))):
        return graph
    warn(["every edge is listed once in each direction, and counts once"])
    return graph.with_edges([at for at in range(graph.indexed.counts()[0]) if at not in seconds])


def _unlisted_parent(table: Table, ends: list[int], graph: Graph) -> int | None:
    """Under `id` and `parent` each node has a row, so the one that has none may mean no parent."""
    if (parent := _parent(table, ends)) is None or table.headings is None:
        return None
    own = ends[1 - parent]
    if "child" in str(table.headings[own]).lower():
        return None
    unlisted = set(graph.nodes).difference(table.columns[own].tolist())
    return graph.locate(unlisted, "")[0] if len(unlisted) == 1 else None


def _ends_and_capacities(table: Table, capacity: Any, columns: Any) -> tuple[list[int], Any]:
    has_list = lists_capacities(capacity)
    at = None if capacity is None or has_list else table.position(capacity)
    if at is None and table.headings is None and len(table.columns) == 3:
        ends = table.ends(columns, "columns", spare=2)
        (third,) = {0, 1, 2}.difference(ends)
        at = third if not has_list and capacity == DEFAULT_CAPACITY else None
    else:
        ends = table.ends(columns, "columns", spare=at)
    if has_list:
        return ends, by_index(capacity, table.columns[0])
    if at is None:
        headings = table.headings or range(len(table.columns))
        on_none(capacity, "column", [it for at, it in enumerate(headings) if at not in ends])
    return ends, None if at is None else table.columns[at]


def _parent(table: Table, ends: list[int]) -> int | None:
    """Which of the two ends is headed as the parent."""
    headings = [str(table.headings[at]).lower() for at in ends] if table.headings else []
    return next((side for side, heading in enumerate(headings) if "parent" in heading), None)


def _rows_without_edge(
    table: Table, ends: list[int], values: Any, review: Review
) -> dict[int, Any]:
    """The rows that give a root or a lone node, each with that node."""
    parent = _parent(table, ends)
    whole = None if review.has_stated_words else table.whole_columns(ends)
    if whole and (parent is None or not (whole[0] == whole[1]).any()):
        return {}
    upper = parent or 0
    above, below = (table.columns[ends[side]].tolist() for side in (upper, 1 - upper))
    amounts = None if values is None else list(values)
    words = {node for node in below if isinstance(node, str)} if parent is not None else set()
    lone = {}
    for row, (over, node) in enumerate(zip(above, below, strict=True)):
        if review.is_stated(over) or review.is_stated(node):
            lone[row] = over if review.is_stated(node) else node
        elif is_blank(node):
            continue
        elif parent is None:
            if is_blank(over) and (amounts is None or all(map(is_blank, amounts[row : row + 1]))):
                lone[row] = node
        # A word such as NA is a name if it has a row of its own.
        elif is_blank(over) or over == node or review.is_missing(over) and over not in words:
            lone[row] = node
    return lone


def of_sparse_matrix(matrix: Any, capacity: Any, scale: str | None) -> Graph:
    """Each stored entry off the diagonal is an edge. One that is mirrored counts once."""
    import numpy

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        remedy = "give a row and a column for each node"
        raise InputError(f"the sparse matrix has the shape {matrix.shape}\n  {remedy}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    is_edge = entries.row != entries.col
    first, second = (side[is_edge].astype(numpy.int64) for side in (entries.row, entries.col))
    values = entries.data[is_edge]
    values = values.astype(numpy.int64) if values.dtype == bool else values
    keys = numpy.minimum(first, second) * matrix.shape[0] + numpy.maximum(first, second)
    _, firsts, edge_of = numpy.unique(keys, return_index=True, return_inverse=True)
    uses_values = not lists_capacities(capacity) and capacity is not None
    if uses_values and (unequal := numpy.flatnonzero(values != values[firsts][edge_of])).size:
        u, v = first[unequal[0]], second[unequal[0]]
        remedy = (
            "add the two with matrix + matrix.T, or keep the larger with matrix.maximum(matrix.T)"
        )
        raise InputError(f"the entries [{u}, {v}] and [{v}, {u}] of the matrix differ\n  {remedy}")
    if uses_values and capacity != DEFAULT_CAPACITY:
        on_none(capacity, "column", [])
    count = matrix.shape[0]
    graph = Graph(_core.from_array([first[firsts], second[firsts]], 0, count), range(count))
    if capacity is None:
        return graph
    return with_capacities(graph, values[firsts] if uses_values else capacity, scale)
