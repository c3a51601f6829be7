"""Graph realization beside CMR's Bixby-Wagner test, without reading or covering on either side."""

import random
from collections.abc import Callable, Iterator
from typing import Any

from harness import Bench, Row, alternate, require, timed

SETS = 100_000
MEMBERSHIPS = 2_000_000

# The parent of a vertex, which is always a lesser vertex, and how far apart a path's ends may be.
Parent = Callable[[random.Random, int], int]
SHAPES: dict[str, tuple[Parent, int]] = {
    "random tree": (lambda rng, vertex: rng.randrange(vertex), SETS),
    "caterpillar": (lambda _, vertex: (vertex - 1) // 2 * 2, 80),
    "path": (lambda _, vertex: vertex - 1, 40),
}


def shuffled_paths(parent_of: Parent, reach: int) -> list[list[int]]:
    """For each element the sets on a random path, under names that hide the tree."""
    rng = random.Random(1997)
    parents = [parent_of(rng, vertex) for vertex in range(1, SETS + 1)]
    names = rng.sample(range(SETS), SETS)
    elements, memberships = [], 0
    while memberships < MEMBERSHIPS:
        low = rng.randrange(SETS)
        high = rng.randint(low + 1, min(SETS, low + reach))
        sets = []
        while low != high:
            sets.append(names[high - 1])
            low, high = sorted((low, parents[high - 1]))
        elements.append(sets)
        memberships += len(sets)
    return elements


def cmr_matrix(elements: list[list[int]]) -> Any:
    """A row for each set and a column for each element."""
    import passagemath_cmr  # noqa: F401 (sets up the sage modules)
    from sage.matrix.matrix_cmr_sparse import Matrix_cmr_chr_sparse
    from sage.matrix.matrix_space import MatrixSpace
    from sage.rings.integer_ring import ZZ

    entries = {(row, column): 1 for column, rows in enumerate(elements) for row in rows}
    return Matrix_cmr_chr_sparse(MatrixSpace(ZZ, SETS, len(elements), sparse=True), entries)


def measure(bench: Bench, shape: str) -> Row:
    """Both must say yes. Only treecut's time includes building and checking the tree."""
    elements = shuffled_paths(*SHAPES[shape])
    file = bench.scratch / "system.hgr"
    lines = (" ".join(str(index + 1) for index in sets) for sets in elements)
    file.write_text(f"p hs {SETS} {len(elements)}\n" + "\n".join(lines))
    matrix = cmr_matrix(elements)

    def recognize() -> None:
        if not matrix._is_binary_linear_matroid_graphic():
            raise RuntimeError(f"CMR finds no tree for the {shape}")

    ours, theirs = alternate(
        [
            lambda: float(bench.answer("set-cover", file)["realization_seconds"]),
            lambda: timed(recognize),
        ],
        rounds=2,
    )
    task = f"realization, {shape}, {SETS} sets, {MEMBERSHIPS} memberships"
    return Row(task, "CMR", ours, theirs, "treecut also builds and checks the tree")


def compare(bench: Bench) -> Iterator[Row]:
    require("passagemath_cmr")
    for shape in SHAPES:
        yield measure(bench, shape)
