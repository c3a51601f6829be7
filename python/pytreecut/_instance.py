"""Instances, and the functions that read and generate them."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core, _files, _inputs, _terms
from ._errors import InputError, InputTypeError, Strictness, as_text, shown, warn
from ._files import Path
from ._graph import Graph
from ._terms import PairOptions
from ._waiting import finish

if TYPE_CHECKING:
    import networkx
    from typing_extensions import Unpack


class Instance:
    """A graph with capacities and pairs, converted once so that it can be solved many times.

    It takes what `solve` takes, and never changes.

    >>> star = tc.Instance([(0, "a", 2), (0, "b", 3), (0, "c", 4)], groups=[["a", "b", "c"]])
    >>> star
    <Instance: 4 nodes, 3 edges, 3 pairs>
    >>> star.edges, star.capacities
    ([(0, 'a'), (0, 'b'), (0, 'c')], [2, 3, 4])
    >>> star.pairs
    [('a', 'b'), ('a', 'c'), ('b', 'c')]
    """

    def __init__(
        self,
        graph: Any,
        pairs: Any = None,
        *,
        groups: Any = None,
        capacity: Any = "capacity",
        scale: float | None = None,
        **reading: Unpack[PairOptions],
    ) -> None:
        self._graph: Graph = _inputs.assemble(
            unwrapped(graph), pairs, groups, capacity, scale, reading
        )

    @classmethod
    def _of(cls, graph: Graph) -> Instance:
        instance = cls.__new__(cls)
        instance._graph = graph
        return instance

    @cached_property
    def nodes(self) -> list[Any]:
        """The node objects."""
        return list(self._graph.nodes)

    @cached_property
    def edges(self) -> list[tuple[Any, ...]]:
        """Each edge as `(u, v)`, or as `(u, v, key)` if the graph had keys."""
        return self._graph.edges()

    @cached_property
    def capacities(self) -> list[int | Any]:
        """One for each of `edges`, after any scale."""
        return self._graph.indexed.capacities()

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """Each pair as `(source, sink)`."""
        return self._graph.indexed.pairs(self._graph.nodes, None)

    @cached_property
    def penalties(self) -> list[int | Any] | None:
        """One for each of `pairs`, if they have penalties."""
        return self._graph.indexed.term("penalty")

    @cached_property
    def limits(self) -> list[int | Any] | None:
        """The same for limits."""
        return self._graph.indexed.term("limit")

    @cached_property
    def profits(self) -> list[int | Any] | None:
        """The same for profits."""
        return self._graph.indexed.term("profit")

    @property
    def quota(self) -> int | None:
        """How many pairs a cut must separate, if `separate` was given."""
        return self._graph.indexed.quota()

    @cached_property
    def groups(self) -> dict[Any, list[Any]]:
        """The nodes of each group, if the pairs were given as groups."""
        nodes = self._graph.nodes
        return {name: [nodes[at] for at in group] for name, group in self._graph.groups.items()}

    def to_networkx(self) -> networkx.Graph[Any]:
        """A new graph with the edge attribute `capacity`, and with the pairs in `graph["pairs"]`.

        It is a MultiGraph if the instance has keys or parallel edges.

        >>> tc.Instance([("a", "b", 5)], [("a", "b")]).to_networkx().edges(data=True)
        EdgeDataView([('a', 'b', {'capacity': 5})])
        """
        import networkx

        edges = self._graph.edges()
        is_simple = self._graph.keys is None and len(set(map(frozenset, edges))) == len(edges)
        graph: networkx.Graph[Any] = networkx.Graph() if is_simple else networkx.MultiGraph()
        graph.graph["pairs"] = list(self.pairs)
        graph.add_nodes_from(self._graph.nodes)
        for edge, capacity in zip(edges, self._graph.indexed.capacities(), strict=True):
            graph.add_edge(*edge, capacity=capacity)
        return graph

    def write(self, path: Path) -> None:
        """Saves it as a `.mc` file, with each node as it prints."""
        text = _files.path_text(path)
        if not text.lower().endswith(".mc"):
            remedy = "end it in .mc; for other formats, use `to_networkx` or `treecut convert`"
            raise InputError(f"{shown(text)} is no name for a native file\n  {remedy}")
        self._graph.named.write(text)

    def to_svg(self) -> str:
        """A picture of the graph, its capacities and its pairs. Of a large one it shows a part."""
        return finish(self._graph.named.svg(self._graph.named_groups()))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        edges, pairs = self._graph.indexed.counts()
        counts = {"node": len(self._graph.nodes), "edge": edges, "pair": pairs}
        sizes = (f"{count} {noun}{'s' * (count != 1)}" for noun, count in counts.items())
        return f"<Instance: {', '.join(sizes)}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        parts = ("nodes", "edges", "capacities", "pairs", "penalties", "limits", "profits", "quota")
        return all(getattr(self, part) == getattr(other, part) for part in parts)

    def __hash__(self) -> int:
        return hash(self._graph.indexed.counts())

    def __getstate__(self) -> dict[str, Any]:
        return {"_graph": self._graph}


def unwrapped(graph: Any) -> Any:
    return graph._graph if isinstance(graph, Instance) else graph


def read(
    path: Path,
    pairs: Any = None,
    *,
    groups: Any = None,
    capacity: Any = "capacity",
    scale: float | None = None,
    **reading: Unpack[PairOptions],
) -> Instance:
    """Reads any file that `treecut solve` reads. The command's flags are keywords here.

    The nodes are `int` if every name is a whole number, and otherwise `str`; `nodetype` chooses.

    >>> tc.read("examples/links.csv", pairs="examples/pairs.csv").edges[0]
    ('Oslo', 'Drammen')
    >>> tc.read("examples/families.nwk", group_by=r"^([^|]+)\\|").groups["cat"]
    ['cat|a', 'cat|b']
    """
    path = _files.existing(path)
    return Instance(path, pairs, groups=groups, capacity=capacity, scale=scale, **reading)


def read_trees(
    path: Path,
    pairs: Any = None,
    *,
    groups: Any = None,
    capacity: str | None = "capacity",
    scale: float | None = None,
    **reading: Unpack[PairOptions],
) -> list[Instance]:
    """As `read`, for every tree of a Newick or NEXUS file. The notes of all are gathered.

    >>> tc.read_trees("examples/families.nwk", group_by=r"^([^|]+)\\|")
    [<Instance: 13 nodes, 12 edges, 5 pairs>, <Instance: 7 nodes, 6 edges, 1 pair>]
    """
    terms, others = _terms.split_off(reading)
    options, factor = _files.given(others), _inputs.scale_text(scale)
    pairs, columns = _terms.take_columns(terms, pairs, options.get("pair_columns"))
    _inputs.ensure_one_source_of_pairs(pairs, groups, options)
    choices = _files.tree_reading(options, capacity, factor)
    files = finish(_core.File.open_every_tree(_files.existing(path), choices))
    with Strictness(options.get("strict")):
        files = _inputs.paired_files(
            files, pairs, groups, options | {"terms": columns, "scale": factor}
        )
        graphs = [_files.graph_of(file, options.get("nodetype")) for file in files]
        if not _files.is_read_as_a_file(pairs, groups, options):
            graphs = _inputs.with_objects_for_each(graphs, pairs, groups, options)
    return [Instance._of(_terms.with_terms(graph, terms, pairs, factor)) for graph in graphs]


def generate(spec: str, *, strict: bool = False, **keys: object) -> Instance:
    """The instance of a spec, as `treecut generate` gives it. Keywords add keys to the spec.

    >>> tc.generate("random-tree:vertices=4,pairs=2,seed=7").pairs
    [(4, 1), (1, 3)]
    >>> tc.generate("random-tree", vertices=50, pairs_per_vertex=2)
    <Instance: 50 nodes, 49 edges, 100 pairs>
    """
    if not isinstance(spec, str):
        example = '"random-tree:vertices=100"'
        raise InputTypeError(f"the spec must be a string such as {example}, not {shown(spec)}")
    texts = [(key.replace("_", "-"), _spec_value(it)) for key, it in keys.items() if it is not None]
    indexed, doubts = finish(_core.generate(as_text(spec), texts))
    with Strictness(strict):
        warn(doubts=doubts)
    return Instance._of(Graph(indexed, _files.nodes_of(indexed.names())))


def _spec_value(value: object) -> str:
    """A whole float, such as `1e6`, counts as its number."""
    return as_text(int(value) if isinstance(value, float) and value.is_integer() else value)
