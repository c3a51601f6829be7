"""NumPy's arrays and pandas' frames as edges and pairs. Neither package is imported first here."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from . import _core
from ._errors import LARGEST_INT64, InputError, InputTypeError, as_text, listed, shown, warn
from ._graph import Graph
from ._review import is_blank


def is_a(value: object, package: str, name: str) -> bool:
    """Whether the value has this class. If nobody has imported the package, it cannot."""
    kind = getattr(sys.modules.get(package), name, None)
    return kind is not None and isinstance(value, kind)


def is_column(value: object) -> bool:
    return is_a(value, "numpy", "ndarray") or is_a(value, "pandas", "Series")


class Table:
    """The columns of an array, of a frame, or of a tuple of arrays."""

    def __init__(self, place: str, columns: Sequence[Any], headings: list[Any] | None) -> None:
        self.place = place
        self.columns = columns
        self.headings = headings

    @staticmethod
    def of(value: Any, place: str) -> Table | None:
        """The table that the user gave as `place`, if the value is one."""
        if isinstance(value, tuple) and value and all(map(is_column, value)):
            if len({column.shape for column in value}) > 1 or value[0].ndim != 1:
                raise InputError(f"{place}: a tuple of arrays must be columns of one length")
            indexes = [column.index for column in value if is_a(column, "pandas", "Series")]
            if not all(index.equals(indexes[0]) for index in indexes):
                cause = f"{place}: the Series have different indexes, and are joined by position"
                warn(doubts=[f"{cause}\n  put them in one DataFrame, or pass them as arrays"])
            return Table(place, value, None)
        if is_a(value, "pandas", "DataFrame"):
            headings = list(value.columns)
            columns = [value.iloc[:, at] for at in range(len(headings))]
            if len(value) == len(headings) and list(value.index) == headings:
                _doubt_adjacency_matrix(value.to_numpy(), place, "from_pandas_adjacency")
            is_unnamed = headings == list(range(len(headings)))
            return Table(place, columns, None if is_unnamed else headings) if headings else None
        if is_a(value, "numpy", "ndarray") and value.ndim == 2 and value.shape[1] > 0:
            _doubt_adjacency_matrix(value, place, "from_numpy_array")
            is_matrix = is_a(value, "numpy", "matrix")
            return Table(place, list((value.A if is_matrix else value).T), None)
        return None

    def taken(self, rows: list[int]) -> Table:
        return Table(self.place, [taken(column, rows) for column in self.columns], self.headings)

    def position(self, heading: Any) -> int | None:
        """Where the column with this heading is. With no headings, columns count from 0."""
        headings = self.headings or list(range(len(self.columns)))
        if headings.count(heading) > 1:
            raise InputError(f"{self.place} has several columns {shown(heading)}\n  rename one")
        return headings.index(heading) if heading in headings else None

    def ends(self, chosen: Any, keyword: str, spare: int | None = None) -> list[int]:
        """The positions of the two columns of nodes. `spare` is that of a column of numbers."""
        if chosen is not None:
            positions = [self.position(heading) for heading in two_columns(chosen, keyword)]
            found = [at for at in positions if at is not None]
            if len(set(found)) == 2:
                return found
            raise InputError(f"{keyword}={shown(chosen)} must name two columns; {self.describe()}")
        if usual := _core.usual_ends([as_text(heading) for heading in self.headings or ()]):
            return list(usual)
        others = [at for at in range(len(self.columns)) if at != spare]
        if len(others) == 2:
            return others
        remedy = f"name them with {keyword}=(first, second)"
        if len(others) < 2:
            remedy = "give one row for each, with a node in each of two columns"
        elif self.headings is None:
            remedy += "; transpose an array that has them in rows, and read an adjacency matrix "
            remedy += "with networkx.from_numpy_array"
        raise InputError(f"which columns hold the nodes? {self.describe()}\n  {remedy}")

    def describe(self) -> str:
        if self.headings is None:
            return f"the shape of {self.place} is ({len(self.columns[0])}, {len(self.columns)})"
        return f"the columns of {self.place} are {listed(self.headings)}"

    def whole_columns(self, positions: list[int]) -> list[Any] | None:
        """These columns as arrays of int64, or `None` unless all are whole numbers."""
        columns = [whole_numbers(self.columns[at]) for at in positions]
        return None if any(column is None for column in columns) else columns

    def rows(self, positions: list[int]) -> list[tuple[Any, ...]]:
        """These columns of nodes as rows of Python's objects."""
        columns = [self.columns[at].tolist() for at in positions]
        for column in columns:
            for row, node in enumerate(column):
                if is_blank(node):
                    raise InputError(f"{self.place}: row {row} lacks a node\n  drop that row")
        return list(zip(*columns, strict=True))


def two_columns(chosen: Any, keyword: str) -> Sequence[Any]:
    if not isinstance(chosen, tuple | list) or len(chosen) != 2:
        example = '("source", "target")'
        raise InputTypeError(f"`{keyword}` must be two columns, as {example}, not {shown(chosen)}")
    return chosen


def taken(column: Any, rows: list[int]) -> Any:
    """These rows of a column or a list."""
    return column.take(rows) if is_column(column) else [column[row] for row in rows]


def whole_numbers(column: Any) -> Any:
    """The column as an array of int64, or `None` if that would change a value."""
    numpy = sys.modules["numpy"]
    if is_a(column, "numpy.ma", "MaskedArray") and column.mask.any():
        return None
    array = numpy.asarray(column)
    if array.dtype == numpy.int64 and array.flags.aligned:
        return array
    if array.dtype.kind == "f":
        with numpy.errstate(invalid="ignore"):
            cast = array.astype(numpy.int64)
        return cast if (cast == array).all() and cast.max(initial=0) < LARGEST_INT64 else None
    if array.dtype.kind == "i" or array.dtype.kind == "u" and array.max(initial=0) < LARGEST_INT64:
        return numpy.require(array, numpy.int64, "A")
    return None


def whole_capacities(values: Any, scale: str | None) -> Any:
    """The values as an array of int64, or `None` if they must be read one by one."""
    whole = whole_numbers(values) if is_column(values) and scale is None else None
    return whole if whole is not None and whole.min(initial=0) >= 0 else None


def graph_of(ends: list[Any]) -> Graph:
    """The graph of these columns of whole numbers. Its nodes come in their order."""
    if span := _core.span(ends):
        first, count = span
        return Graph(_core.from_array(ends, first, count), range(first, first + count))
    nodes, vertices = sys.modules["numpy"].unique(ends, return_inverse=True)
    indexed = _core.from_array(list(vertices.reshape(2, -1)), 0, len(nodes))
    return Graph(indexed, nodes.tolist())


def _doubt_adjacency_matrix(array: Any, place: str, reader: str) -> None:
    """Larger matrices have too many columns to be mistaken for edges."""
    if array.shape != (3, 3) or array.dtype.kind not in "iufb" or array.diagonal().any():
        return
    if (array == array.T).all() or not (array * array.T).any():
        doubt = f"{place} is read as one edge in each row, but looks like an adjacency matrix"
        warn(doubts=[f"{doubt}\n  if it is one, pass it through networkx.{reader}"])
