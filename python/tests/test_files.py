"""Files give what they give the command."""

import gzip
import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from support import ENDS, PATH, ROOT, treecut

import pytreecut as tc

pytestmark = pytest.mark.filterwarnings("ignore::pytreecut.NoteWarning")

GRAPH = tc.Instance(PATH).to_networkx()
GRAPH.graph.clear()
FRAME = nx.to_pandas_edgelist(GRAPH)


def writer(text):
    return lambda path: path.write_text(text)


WRITERS = {
    "path.csv": FRAME.to_csv,
    "path.csv.gz": FRAME.to_csv,
    "path.xlsx": FRAME.to_excel,
    "path.edgelist": lambda path: nx.write_edgelist(GRAPH, path),
    "path.graphml": lambda path: nx.write_graphml(GRAPH, path),
    "path.gml": lambda path: nx.write_gml(GRAPH, path),
    "path.json": writer(
        json.dumps({"nodes": [{"id": it} for it in GRAPH], "links": [*FRAME.T.to_dict().values()]})
    ),
    "path.mc": tc.Instance(PATH).write,
    "path.nwk": writer("(((d:4)c:2)b:5)a;"),
    "path.nex": writer("#NEXUS\nbegin trees; tree t = (((d:4)c:2)b:5)a; end;"),
}


@pytest.mark.parametrize("name", WRITERS)
def test_every_format_gives_the_same_instance(name):
    WRITERS[name](Path(name))
    capacity = "length" if name.endswith(("nwk", "nex")) else "capacity"
    assert tc.read(Path(name), ENDS, capacity=capacity) == tc.Instance(PATH, ENDS)


def test_the_answer_is_the_commands():
    printed = treecut("solve", "examples/links.csv", "--pairs", "examples/pairs.csv", "--json")
    ours = tc.solve("examples/links.csv", "examples/pairs.csv").to_json()
    assert {**json.loads(ours), "seconds": 0} == {**json.loads(printed), "seconds": 0}


def test_a_spec_gives_the_commands_instance():
    treecut("generate", "random-tree:shape=binary,seed=7", "-o", "tree.mc")
    assert tc.generate("random-tree:shape=binary", seed=7, vertices=1e2) == tc.read("tree.mc")


def test_notes_and_doubts_are_warnings():
    Path("links.csv").write_text("here,there\na,b\nb,c\nc,a\n")
    with pytest.warns(tc.NoteWarning, match="capacity"):
        tc.read("examples/links.csv")
    with pytest.warns(tc.DoubtWarning, match="header=True"):
        assert len(tc.read("links.csv").edges) == 4
    assert len(tc.read("links.csv", header=True).edges) == 3


def test_names_are_numbers_only_if_all_are():
    Path("numbers.csv").write_text("u,v\n10,-3\n")
    Path("codes.csv").write_text("u,v\n10,007\n")
    assert tc.read("numbers.csv").edges == [(10, -3)]
    assert tc.read("numbers.csv", nodetype=str).edges == [("10", "-3")]
    assert tc.read("codes.csv").edges == [("10", "007")]


def test_a_table_in_a_file_names_a_graphs_nodes_as_they_print():
    pd.DataFrame([((0, 0), (0, 2))], columns=["source", "sink"]).to_csv("pairs.csv")
    assert tc.Instance(nx.grid_2d_graph(1, 3), "pairs.csv").pairs == [((0, 0), (0, 2))]


def test_groups_come_from_a_table_or_a_pattern():
    Path("groups.csv").write_text("gene,species\ncat|a,cat\ncat|b,cat\n")
    by_table = tc.read("examples/families.nwk", groups="groups.csv")
    by_pattern = tc.read("examples/families.nwk", group_by="^cat")
    assert by_table.pairs == by_pattern.pairs == [("cat|a", "cat|b")]


def test_every_tree_of_a_file_is_read():
    trees = tc.read_trees("examples/families.nwk", group_by="^cat")
    assert trees[1] == tc.read("examples/families.nwk", group_by="^cat", tree=2)
    assert len(trees) == 2


def test_the_other_problems_read_their_files():
    Path("path.gr.gz").write_bytes(gzip.compress(b"p edge 3 2\nn 2 9\ne 1 2\ne 2 3\n"))
    Path("system.txt").write_text("p hs 3 2\n1 2\n2 3\n")
    Path("depots.txt").write_text("Oslo\nBergen\nTrondheim\n")
    assert tc.vertex_cover("path.gr.gz").nodes == {1, 3}
    assert tc.vertex_cover("path.gr.gz", weight=None, algorithm="exact").nodes == {2}
    assert tc.matching("path.gr.gz").size == 2
    assert tc.set_cover("system.txt", algorithm="exact").sets == [2]
    assert tc.multiway_cut("examples/links.csv", "depots.txt").multicut.weight == 11


def test_what_the_first_release_stored_opens():
    stored = ROOT / "cli/tests/fixtures/format-1"
    (instance,), (solution,) = stored.glob("*.mc"), stored.glob("*.json")
    (runs,) = stored.glob("*/runs.csv")
    weight = json.loads(solution.read_text())["multicut"]["weight"]
    assert tc.verify(instance, solution=solution).multicut.weight == weight
    assert len(tc.results(runs.parent, "runs")) == len(pd.read_csv(runs))
    assert tc.results(runs.parent).ratio_low.notna().all()
