"""Vertex cover beside NetworkX, whose local-ratio method has the same factor of 2."""

import random
from collections.abc import Iterator

from harness import Bench, Row, alternate, require, timed
from matching import uniform, write_graph

VERTICES = 100_000


def beside_networkx(bench: Bench) -> Iterator[Row]:
    require("networkx")
    import networkx

    path, rng = bench.scratch / "graph.gr", random.Random(1997)
    write_graph(path, VERTICES, uniform(VERTICES, rng, 8), rng)
    graph = networkx.parse_edgelist(path.read_text().splitlines()[1:], nodetype=int)
    cover = networkx.approximation.min_weighted_vertex_cover
    command = ("vertex-cover", path, "--algorithm", "minimal")
    ours, theirs = alternate(
        [lambda: float(bench.answer(*command)["seconds"]), lambda: timed(lambda: cover(graph))]
    )
    share = bench.answer(*command)["cover"]["weight"] / len(cover(graph))
    task = f"Vertex cover by minimal, mean degree 8, {VERTICES} vertices"
    yield Row(task, "NetworkX", ours, theirs, f"our cover is {share:.2f} × its")
