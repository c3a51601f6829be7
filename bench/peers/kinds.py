"""Kinds of tree that a user might bring and no generator makes. Each has a seeded sample."""

import itertools
import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

Pair = tuple[int, int]


@dataclass(frozen=True)
class Sample:
    """Vertex i + 1 hangs from parents[i], by an edge of capacities[i]."""

    parents: list[int]
    capacities: list[int]
    pairs: list[Pair]

    def write(self, path: Path) -> Path:
        edges = enumerate(zip(self.parents, self.capacities, strict=True))
        lines = [f"p multicut {len(self.parents) + 1} {len(self.parents)} {len(self.pairs)}"]
        lines += [f"e {parent + 1} {index + 2} {capacity}" for index, (parent, capacity) in edges]
        lines += [f"d {source + 1} {sink + 1}" for source, sink in self.pairs]
        path.write_text("\n".join(lines) + "\n")
        return path


def distinct(pairs: Iterable[Pair]) -> list[Pair]:
    return sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})


def within(groups: Iterable[Iterable[int]]) -> list[Pair]:
    return distinct(pair for group in groups for pair in itertools.combinations(group, 2))


def star(weights: list[int], conflicts: Iterable[Pair], draw: random.Random) -> Sample:
    """The star whose cuts are a graph's vertex covers. Its leaves are in no telling order."""
    leaf = draw.sample(range(1, len(weights) + 1), len(weights))
    capacities = [weight for _, weight in sorted(zip(leaf, weights, strict=True))]
    return Sample(
        [0] * len(weights), capacities, distinct((leaf[a], leaf[b]) for a, b in conflicts)
    )


def uniform(count: int, draw: random.Random) -> list[int]:
    return [draw.randint(1, 100) for _ in range(count)]


def leaves_of(parents: list[int]) -> list[int]:
    return sorted(set(range(1, len(parents) + 1)) - set(parents))


def loads(parents: list[int], pairs: list[Pair]) -> list[int]:
    """The pairs that cross each edge. Parents must come before their children."""
    crossing = [0] * len(parents)
    for a, b in pairs:
        while a != b:
            a, b = max(a, b), min(a, b)
            crossing[a - 1] += 1
            a = parents[a - 1]
    return crossing


def yule(leaves: int, draw: random.Random) -> list[int]:
    """The parents of a binary tree that grows by splitting a random leaf."""
    parents: list[int] = []
    tips = [0]
    while len(tips) < leaves:
        parents += [tips.pop(draw.randrange(len(tips)))] * 2
        tips += [len(parents) - 1, len(parents)]
    return parents


def bookings(draw: random.Random) -> Sample:
    """Stays in a few rooms. Two clash if they overlap, or are one guest's alternatives."""
    starts = [draw.randrange(300) for _ in range(600)]
    stays = [(guest, draw.randrange(4), start + draw.randrange(3), draw.randint(1, 6))
             for guest, start in enumerate(starts) for _ in range(2)]  # fmt: skip
    uses: dict[Pair, list[int]] = {}
    for index, (guest, room, start, nights) in enumerate(stays):
        for key in [(-1, guest), *((room, start + night) for night in range(nights))]:
            uses.setdefault(key, []).append(index)
    return star([stay[3] * draw.randint(80, 120) for stay in stays], within(uses.values()), draw)


def map_labels(draw: random.Random) -> Sample:
    """Four places for the label of each point. Labels may not overlap."""
    points = [(draw.uniform(0, 36), draw.uniform(0, 12)) for _ in range(300)]
    boxes = [(x - dx, y - dy) for x, y in points for dx in (0, 2) for dy in (0, 0.6)]
    places = itertools.combinations(enumerate(boxes), 2)
    clashes = [(a, b) for (a, (x, y)), (b, (u, v)) in places
               if a // 4 == b // 4 or abs(x - u) < 2 and abs(y - v) < 0.6]  # fmt: skip
    return star(uniform(len(boxes), draw), clashes, draw)


def timetable(draw: random.Random) -> Sample:
    """Each lesson needs a teacher, a class and a room."""
    lessons = [[draw.randrange(50) for _ in range(3)] for _ in range(400)]
    sharing = ([index for index, lesson in enumerate(lessons) if lesson[need] == which]
               for need in range(3) for which in range(50))  # fmt: skip
    return star(uniform(len(lessons), draw), within(sharing), draw)


def small_world(draw: random.Random) -> Sample:
    """A ring of near neighbours, with a few far ones."""
    n = 900
    ring = [(vertex, (vertex + step) % n) for vertex in range(n) for step in (1, 2, 3)]
    links = [(a, draw.randrange(n) if draw.random() < 0.03 else b) for a, b in ring]
    return star(uniform(n, draw), links, draw)


def tree_like(draw: random.Random) -> Sample:
    """A graph of treewidth 6, with nearly equal weights."""
    bags, links = [list(range(6))], []
    for vertex in range(6, 2000):
        bag = draw.sample(draw.choice(bags[-12:]), 6)
        links += [(other, vertex) for other in bag if draw.random() < 0.6]
        bags.append([*bag, vertex])
    return star([draw.randint(10_000, 10_003) for _ in range(2000)], links, draw)


def gene_family(draw: random.Random) -> Sample:
    """A gene tree with many species, whose genes must be in different pieces."""
    parents = yule(600, draw)
    species: dict[int, list[int]] = {}
    for leaf in leaves_of(parents):
        species.setdefault(draw.randrange(40), []).append(leaf)
    return Sample(parents, uniform(len(parents), draw), within(species.values()))


def taxonomy(draw: random.Random) -> Sample:
    """Categories in four levels, whose cousins are often confused. Higher links are dearer."""
    parents: list[int] = []
    capacities, level = [], [0]
    for price in (400, 120, 35, 10):
        first = len(parents) + 1
        parents += [parent for parent in level for _ in range(draw.randint(4, 8))]
        level = list(range(first, len(parents) + 1))
        capacities += [draw.randint(price, 2 * price) for _ in level]
    near = ((index, index + int(draw.expovariate(1 / 15))) for index in list(range(len(level))) * 3)
    return Sample(parents, capacities, distinct((level[a], level[b % len(level)]) for a, b in near))


def clustering(draw: random.Random) -> Sample:
    """The shortest tree through points of the plane, with cannot-link pairs among near points."""
    points = [(draw.random(), draw.random()) for _ in range(2000)]
    joined, parents, capacities = [points.pop()], [], []
    nearest = {point: (math.dist(point, joined[0]), 0) for point in points}
    while nearest:
        new = min(nearest, key=nearest.__getitem__)
        length, parent = nearest.pop(new)
        parents.append(parent)
        capacities.append(round(1000 * math.exp(-10 * length)))
        nearest = {it: min(old, (math.dist(it, new), len(joined))) for it, old in nearest.items()}
        joined.append(new)
    two = itertools.combinations(range(len(joined)), 2)
    near = [(a, b) for a, b in two if 0.06 < math.dist(joined[a], joined[b]) < 0.12]
    return Sample(parents, capacities, draw.sample(near, 4000))


def data_centre(draw: random.Random) -> Sample:
    """Pods, racks and hosts, with one capacity for each level. A tenant's hosts are a group."""
    parents = [0] * 6 + [1 + rack // 8 for rack in range(48)]
    parents += [7 + host // 12 for host in range(576)]
    tenants = (draw.sample(leaves_of(parents), draw.randint(2, 5)) for _ in range(150))
    return Sample(parents, [400] * 6 + [70] * 48 + [10] * 576, within(tenants))


def few_sources(draw: random.Random) -> Sample:
    """A supply network, in which each of a few plants must be cut off from its own customers."""
    parents = [draw.randrange(max(0, index - 40), index + 1) for index in range(3000)]
    ends = leaves_of(parents)
    pairs = distinct(
        (plant, it) for plant in draw.sample(ends, 12) for it in draw.sample(ends, 200)
    )
    capacities = [1 + round(load * draw.uniform(3, 6)) for load in loads(parents, pairs)]
    return Sample(parents, capacities, pairs)


def three_classes(draw: random.Random) -> Sample:
    """Leaves of different classes must be separated."""
    parents = yule(300, draw)
    classes = {leaf: draw.randrange(3) for leaf in leaves_of(parents)}
    pairs = [(a, b) for a, b in itertools.combinations(classes, 2) if classes[a] != classes[b]]
    return Sample(parents, uniform(len(parents), draw), pairs)


def trunk_line(draw: random.Random) -> Sample:
    """A long line with short spurs, whose traffic mostly stays near, and capacities to match."""
    stops = 400
    parents = [*range(stops - 1), *(stop for stop in range(stops) for _ in range(3))]
    spurs = leaves_of(parents)
    trips = ((start, start + int(draw.paretovariate(0.8))) for start in list(range(len(spurs))) * 3)
    pairs = distinct((spurs[a], spurs[b]) for a, b in trips if b < len(spurs))
    return Sample(
        parents, [1000 * load + draw.randrange(4) for load in loads(parents, pairs)], pairs
    )


def magnitudes(draw: random.Random) -> Sample:
    """Conflicts at random, with weights that span nine powers of ten."""
    weights = [round(10 ** draw.uniform(0, 9)) for _ in range(2000)]
    return star(
        weights, ((draw.randrange(2000), draw.randrange(2000)) for _ in range(16_000)), draw
    )


KINDS: list[Callable[[random.Random], Sample]] = [
    bookings,
    map_labels,
    timetable,
    small_world,
    tree_like,
    magnitudes,
    gene_family,
    taxonomy,
    clustering,
    data_centre,
    few_sources,
    three_classes,
    trunk_line,
]
