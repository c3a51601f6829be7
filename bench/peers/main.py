"""Times treecut beside its peers, and prints one table of ratios."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import binding
import covers
import matching
import multicut
import realization
from harness import Bench, Row, SkippedError

COMPARISONS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "figure-3": multicut.beside_figure_3,
    "microlp": multicut.beside_microlp,
    "highs": multicut.beside_highs,
    "cp-sat": multicut.beside_cp_sat,
    "networkx": covers.beside_networkx,
    "petgraph": matching.beside_petgraph,
    "matching": matching.beside_lemon,
    "exact-flow": matching.beside_primal_dual,
    "realization": realization.compare,
    "python": binding.compare,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="Cargo's folder of release builds")
    parser.add_argument("only", nargs="*", help=f"any of {', '.join(COMPARISONS)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.only) - set(COMPARISONS):
        parser.error(f"unknown comparison {unknown.pop()}")

    print("| Task | Peer | treecut, s | Peer, s | Ratio | Remark |")
    print("|---|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory(prefix="treecut-bench-") as scratch:
        programs = arguments.programs.resolve()
        bench = Bench(programs / "treecut", programs / "examples/rust-peers", Path(scratch))
        for name in arguments.only or COMPARISONS:
            try:
                for row in COMPARISONS[name](bench):
                    figures = f"{row.ours:.3g} | {row.theirs:.3g} | {row.ours / row.theirs:.2g}"
                    print(f"| {row.task} | {row.peer} | {figures} | {row.remark} |", flush=True)
            except SkippedError as reason:
                print(f"skipped {name}: {reason}", file=sys.stderr)


if __name__ == "__main__":
    main()
