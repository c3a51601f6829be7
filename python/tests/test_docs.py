"""The examples in the docstrings, the README, the manual and the notebook run as shown."""

import doctest
import inspect
import re
import shutil
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest
from support import ROOT, python

import pytreecut as tc

pytestmark = pytest.mark.filterwarnings("ignore::pytreecut.NoteWarning")

PUBLIC = {name: getattr(tc, name) for name in tc.__all__ if name != "__version__"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def assert_examples_hold(text, name, names):
    examples = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def docstrings():
    yield "pytreecut", tc.__doc__
    for name, item in PUBLIC.items():
        yield name, item.__doc__
        members = vars(item).items() if inspect.isclass(item) else ()
        yield from ((f"{name}.{it}", member.__doc__) for it, member in members if it[0] != "_")


WITH_EXAMPLES = {name: text for name, text in docstrings() if ">>>" in (text or "")}


def test_every_public_name_has_a_docstring_and_every_function_an_example():
    assert [name for name, text in docstrings() if not text] == []
    assert {name for name, it in PUBLIC.items() if inspect.isfunction(it)} <= WITH_EXAMPLES.keys()


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_a_docstrings_examples_hold(name):
    if name in ("results", "compare"):
        shutil.copytree(ROOT / "results/reference", "results/reference")
    assert_examples_hold(WITH_EXAMPLES[name], name, {"tc": tc})


def test_the_manuals_examples_hold():
    assert_examples_hold("\n".join(blocks("docs/python.md", "pycon")), "python.md", {})


@pytest.mark.parametrize("page", ["README.md", "python/README.md"])
def test_the_readmes_five_lines_print_what_their_comment_says(page):
    (program,) = blocks(page, "python")
    assert len(program.splitlines()) == 5
    assert python(program) == program.rpartition("# ")[2]


def test_the_example_with_pandas_plots_by_shape():
    page = "docs/experiments.md"
    Path("orders.toml").write_text(blocks(page, "toml")[-1])
    tc.run("orders.toml", "results/orders")
    python(*blocks(page, "python"))
    assert all(word in Path("by-shape.svg").read_text() for word in ("path", "star", "ratio_high"))


def test_the_notebook_draws_a_solution_and_plots_both_distributions(monkeypatch):
    notebook = nbformat.read(ROOT / "examples/greedy.ipynb", as_version=4)
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "1")
    check = "import sys; print(sys.prefix, *ratios.algorithm.value_counts().sort_index().items())"
    notebook.cells.append(nbformat.v4.new_code_cell(check))
    nbclient.execute(notebook)
    *outputs, last = (output for cell in notebook.cells for output in cell.get("outputs", ()))
    assert last.text == f"{sys.prefix} ('greedy', 40) ('primal-dual', 40)\n"
    kinds = {kind for output in outputs for kind in output.get("data", ())}
    assert {"image/svg+xml", "image/png"} <= kinds
    assert [output for output in outputs if output.get("name") == "stderr"] == []
