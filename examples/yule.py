"""A family for treecut suites: a Yule tree, with as many random pairs of leaves as it has leaves.

It gets the number of leaves and a seed as its arguments, and prints the instance.
"""

import random
import sys

size, draw = int(sys.argv[1]), random.Random(int(sys.argv[2]))
leaves, parents = [1], list[int]()
while len(leaves) < size:
    # A random leaf splits in two. The parent of vertex v is parents[v - 2].
    parents += [leaves.pop(draw.randrange(len(leaves)))] * 2
    leaves += [len(parents), len(parents) + 1]

print("p multicut", len(parents) + 1, len(parents), size)
for child, parent in enumerate(parents, 2):
    print("e", parent, child, draw.randint(1, 20))
for _ in range(size):
    print("d", *draw.sample(leaves, 2))
