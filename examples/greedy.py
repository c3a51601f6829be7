"""An outside solver for treecut suites: it cuts the lightest edge of each pair still connected.

It gets the instance file as its argument, and prints the two ends of each cut edge.
"""

import sys
from pathlib import Path

lines = [line.split() for line in Path(sys.argv[1]).read_text().splitlines()]
neighbours: dict[str, dict[str, int]] = {}
for _, u, v, capacity in (line for line in lines if line[0] == "e"):
    neighbours.setdefault(u, {})[v] = neighbours.setdefault(v, {})[u] = int(capacity)

for _, source, sink in (line for line in lines if line[0] == "d"):
    # For each vertex that the source reaches, the lightest edge on the way there.
    lightest, stack = {source: (sys.maxsize, "", "")}, [source]
    while stack:
        u = stack.pop()
        for v, weight in neighbours.get(u, {}).items():
            if v not in lightest:
                lightest[v] = min(lightest[u], (weight, u, v))
                stack.append(v)
    if sink in lightest:
        u, v = lightest[sink][1:]
        del neighbours[u][v], neighbours[v][u]
        print(u, v)
