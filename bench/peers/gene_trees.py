"""Gene trees as instances, in which every two genes of one species are a pair."""

import itertools
import re
from collections import defaultdict


def instance(newick: str) -> str:
    """The native text for a tree whose leaves are named `species|gene`. Every capacity is 1."""
    edges: list[tuple[int, int]] = []
    leaves: dict[str, list[int]] = defaultdict(list)
    way: list[int] = []
    vertices, after_opening = 0, True
    for token in re.findall(r"[(),]|[^(),;]+", newick.strip()):
        if token == ")":
            way.pop()
        elif token == "(" or (token != "," and after_opening):
            vertices += 1
            edges += [(above, vertices) for above in way[-1:]]
            if token == "(":
                way.append(vertices)
            else:
                leaves[token.split("|")[0]].append(vertices)
        after_opening = token in "(,"
    pairs = [pair for genes in leaves.values() for pair in itertools.combinations(genes, 2)]
    lines = [f"p multicut {vertices} {len(edges)} {len(pairs)}"]
    lines += [f"e {u} {v} 1" for u, v in edges] + [f"d {s} {t}" for s, t in pairs]
    return "\n".join(lines) + "\n"
