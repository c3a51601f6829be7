"""Puts a graph together with its pairs, wherever each comes from."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _core, _edges, _files, _groups, _pairs, _terms
from ._capacities import DEFAULT_CAPACITY, by_edge, lists_capacities, with_capacities
from ._errors import InputError, InputTypeError, Strictness, as_text, warn
from ._files import is_path
from ._graph import Graph
from ._review import Review
from ._waiting import finish

_ONLY_FOR_FILES = ("format", "header", "sheet", "names", "tree", "nodetype")


def assemble(
    given: Any,
    pairs: Any,
    groups: Any,
    capacity: Any,
    scale: object,
    keywords: Mapping[str, Any],
) -> Graph:
    """The graph and pairs that the arguments of `solve` stand for."""
    terms, keywords = _terms.split_off(keywords)
    options, factor = _files.given(keywords), scale_text(scale)
    ensure_one_source_of_pairs(pairs, groups, options)
    pairs, columns = _terms.take_columns(terms, pairs, options.get("pair_columns"))
    if isinstance(pairs, Mapping) and any(it is pairs for it in terms.values()):
        pairs = list(pairs)
    if isinstance(given, Graph) and factor and pairs is None and groups is None:
        # An Instance's own penalties and limits are scaled with its capacities.
        own = {term: given.indexed.term(term) for term in ("penalty", "limit")}
        terms = {term: it for term, it in own.items() if it} | terms
    with Strictness(options.get("strict")):
        graph, file = edges_of(given, capacity, scale, options)
        if _files.is_read_as_a_file(pairs, groups, options):
            of_table = options | {"terms": columns, "scale": factor}
            (paired,) = paired_files([file or _files.file_of(graph)], pairs, groups, of_table)
            graph = _with_pairs_of(graph, paired, options)
        else:
            warn(*(file.remarks(pairs is None and groups is None) if file else ()))
            graph = _with_objects(graph, pairs, groups, options)
    graph = _terms.with_terms(graph, terms, pairs, factor)
    # From here on, its list of nodes is the user's too.
    graph.lists_only_edges = False
    return graph


def edges_of(
    given: Any, capacity: Any, scale: object, options: Mapping[str, Any], is_simple: bool = False
) -> tuple[Graph, _core.File | None]:
    """The graph with only its own pairs, and any file of it, whose remarks are still due."""
    factor, has_list, file = scale_text(scale), lists_capacities(capacity), None
    if is_path(given):
        choice = (None, None) if has_list else (capacity, factor)
        file = finish(
            _core.File.open(_files.existing(given), _files.tree_reading(options, *choice))
        )
        given = _files.graph_of(file, options.get("nodetype"))
    elif keyword := next((it for it in _ONLY_FOR_FILES if it in options), None):
        raise InputTypeError(f"`{keyword}` applies only to a file")
    if not isinstance(given, Graph):
        return _edges.graph_of(given, capacity, factor, options, is_simple), None
    if has_list:
        return with_capacities(given, by_edge(capacity, given), factor), file
    if file is not None:
        return given, file
    if capacity is None:
        return with_capacities(given, [1] * given.indexed.counts()[0], None), None
    if capacity != DEFAULT_CAPACITY:
        remedy = "choose the attribute when you read or make the instance"
        raise InputError(f"an Instance has only its capacities\n  {remedy}")
    if factor is not None:
        return with_capacities(given, given.indexed.capacities(), factor), None
    return given, None


def paired_files(
    files: list[_core.File], pairs: Any, groups: Any, options: Mapping[str, Any]
) -> list[_core.File]:
    """The files with the pairs that the library's readers give, and the remarks on them issued."""
    try:
        paired, remarks = _files.paired(files, pairs, groups, options)
    except InputError:
        # How the tree was read often explains why a name is unknown.
        with Strictness(False):
            warn(*files[0].remarks(False))
        raise
    warn(*remarks)
    return paired


def _with_pairs_of(graph: Graph, file: _core.File, options: Mapping[str, Any]) -> Graph:
    indexed = file.indexed()
    if indexed.vertex_count() > len(graph.nodes):
        graph = graph.with_nodes(_files.nodes_of(indexed.names(), options.get("nodetype")))
    if groups := file.groups():
        return graph.changed(graph.indexed.with_groups(groups), dict(groups))
    return graph.changed(graph.indexed.with_pairs_of(indexed))


def _with_objects(graph: Graph, pairs: Any, groups: Any, options: Mapping[str, Any]) -> Graph:
    review = Review(options.get("missing"))
    if pairs is not None:
        graph = _pairs.with_pairs(graph, pairs, options.get("pair_columns"))
        review.of_pairs(graph)
    elif groups is not None:
        graph, strays = _groups.with_groups(graph, groups, options.get("pair_columns"), review)
        review.of_groups(graph, strays)
        graph = _groups.with_strays(graph, strays)
    return graph


def with_objects_for_each(
    graphs: list[Graph], pairs: Any, groups: Any, options: Mapping[str, Any]
) -> list[Graph]:
    """Groups may be about all trees of a file, so only the tree with the most pairs is reviewed."""
    review, columns, paired = Review(options.get("missing")), options.get("pair_columns"), []
    for number, graph in enumerate(graphs, 1):
        try:
            if groups is None:
                paired.append(_with_objects(graph, pairs, None, options))
            else:
                paired.append(_groups.with_groups(graph, groups, columns, review)[0])
        except InputError as error:
            error.args = (f"tree {number}: {error}", *error.args[1:])
            raise
    if groups is not None:
        review.of_groups(max(paired, key=lambda graph: graph.indexed.counts()[1]))
    return paired


def ensure_one_source_of_pairs(pairs: Any, groups: Any, options: Mapping[str, Any]) -> None:
    if (pairs is not None) + (groups is not None) + ("group_by" in options) > 1:
        raise InputError("give only one of `pairs`, `groups` and `group_by`")


def scale_text(scale: object) -> str | None:
    """The scale as it prints, so that 0.1 is exactly one tenth."""
    return None if scale is None else as_text(scale)
