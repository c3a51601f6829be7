"""Penalties, a quota, limits and profits from Python's objects."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Number
from typing import Any

from ._errors import InputError, InputTypeError, as_text, listed, shown
from ._files import ReadOptions, is_path
from ._graph import Graph
from ._tables import Table, is_a, is_column

PAIR_TERMS = ("penalty", "limit", "profit")


class PairOptions(ReadOptions, total=False):
    """The keywords of `solve` that say which problem is meant, beside those for reading."""

    penalty: Any
    separate: int | str | None
    limit: Any
    profit: Any


def split_off(keywords: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The terms and the quota that were given, and the other keywords."""
    others = dict(keywords)
    terms = {name: others.pop(name, None) for name in (*PAIR_TERMS, "separate")}
    return {name: value for name, value in terms.items() if value is not None}, others


def take_columns(terms: dict[str, Any], pairs: Any, ends: Any) -> tuple[Any, dict[str, str]]:
    """Puts a frame's columns in place of their names. Returns the pairs, and the names that are
    left to a file's reader. `ends` are the frame's other columns, if they were named."""
    named = {
        term: name for term, name in terms.items() if term in PAIR_TERMS and isinstance(name, str)
    }
    if is_path(pairs) or not named:
        return pairs, {term: terms.pop(term) for term in named}
    for term, name in named.items():
        if not is_a(pairs, "pandas", "DataFrame"):
            remedy = "give a number, a number for each pair, or `pairs` as a DataFrame or a path"
            cause = f"`{term}` names the column {shown(name)}, but there is no table of pairs"
            raise InputError(f"{cause}\n  {remedy}")
        if name not in pairs.columns:
            raise InputError(
                f"`pairs` has no column {shown(name)}, but has {listed(list(pairs.columns))}"
            )
        terms[term] = pairs[name].to_numpy()
    if ends is not None:
        return pairs, {}
    others = pairs.drop(columns=list(set(named.values())))
    table = Table.of(others, "`pairs`")
    assert table is not None
    # Whoever names a column has seen the frame, so the unused ones raise no doubt.
    return others.iloc[:, table.ends(None, "pair_columns")], {}


def with_terms(graph: Graph, terms: Mapping[str, Any], pairs: Any, scale: str | None) -> Graph:
    """Penalties and limits are in the unit of the capacities, and so are scaled with them."""
    indexed = graph.indexed

    def describe(pair: int) -> str:
        return f"pairs[{pair}] = {shown(graph.indexed.pairs(graph.nodes, [pair])[0])}"

    for term in PAIR_TERMS:
        if term in terms:
            values = _one_for_each_pair(graph, term, terms[term], pairs)
            indexed, _ = indexed.with_amounts(
                term, values, None if term == "profit" else scale, describe
            )
    if "separate" in terms:
        indexed = indexed.with_quota(as_text(terms["separate"]))
    return graph.changed(indexed, graph.groups) if terms else graph


def _one_for_each_pair(graph: Graph, term: str, given: Any, pairs: Any) -> Any:
    _, count = graph.indexed.counts()
    # `penalty=True` reads as a switch, and must not pass for a penalty of 1.
    if isinstance(given, Number) and not isinstance(given, bool):
        return [given] * count
    if is_a(given, "pandas", "Series"):
        given = _by_index(given, term, pairs)
    if isinstance(given, Mapping):
        return [_value_of(given, term, *ends) for ends in graph.indexed.pairs(graph.nodes, None)]
    if not (isinstance(given, list | tuple | range) or is_column(given) and given.ndim == 1):
        expected = (
            "a number, a column's name, a number for each pair, or a dict from pairs to numbers"
        )
        raise InputTypeError(f"`{term}` must be {expected}, not {shown(given)}")
    if len(given) != count:
        raise InputError(
            f"`{term}` has the length {len(given)}, but the number of pairs is {count}"
        )
    return given


def _by_index(series: Any, term: str, pairs: Any) -> Any:
    """A Series goes by its index, which has the pairs themselves or the rows of their frame."""
    rows = pairs.index if is_a(pairs, "pandas", "DataFrame") else range(len(series))
    if list(series.index) == list(rows):
        return series.to_numpy()
    if all(isinstance(key, tuple) for key in series.index):
        return dict(series.items())
    if series.index.is_unique and all(row in series.index for row in rows):
        return series.loc[list(rows)].to_numpy()
    remedy = f"give it their index, or take it by position with {term}=series.to_numpy()"
    raise InputError(f"`{term}` is a Series whose index is not that of the pairs\n  {remedy}")


def _value_of(values: Mapping[Any, Any], term: str, source: Any, sink: Any) -> Any:
    for key in ((source, sink), (sink, source)):
        if key in values:
            return values[key]
    raise InputError(f"`{term}` lacks the pair {shown((source, sink))}")
