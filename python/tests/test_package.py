"""What the wheel installs, and what it does without."""

import importlib.metadata
import json
import signal
import subprocess
import sys
from pathlib import Path

from support import python

import pytreecut as tc

OPTIONAL = {"networkx", "numpy", "pandas", "scipy", "tqdm", "matplotlib", "typing_extensions"}
COMMAND = Path(sys.executable).with_name("treecut")


def module(*arguments):
    words = [sys.executable, "-m", *map(str, arguments)]
    return subprocess.run(words, stdout=subprocess.PIPE, text=True)


def test_the_wheel_is_abi3_and_requires_no_optional_package():
    wheel = importlib.metadata.distribution("pytreecut")
    assert "Tag: cp310-abi3-" in wheel.read_text("WHEEL")
    assert [it for it in wheel.requires if "extra ==" not in it] == ["cloudpickle>=3"]
    assert wheel.version == tc.__version__


def test_importing_solving_and_a_sweep_load_no_optional_package():
    program = """
        import sys, pytreecut as tc
        tc.solve([(1, 2, 3.0)], [(1, 2)]).to_svg(), tc.matching([(1, 2)])
        suite = {"problem": "multicut", "instances": [{"specs": ["random-tree"]}]}
        tc.run(suite, "out", solvers={"mine": lambda instance: instance.edges})
        print(*sys.modules)
    """
    assert OPTIONAL.intersection(python(program).split()) == set()


def test_the_command_runs_a_sweep_beside_a_users_module_with_a_standard_name():
    Path("signal.py").write_text("raise RuntimeError")
    subprocess.run([COMMAND, "run", "smoke", "--out", "out"], check=True, env={"PATH": ""})
    assert set(tc.results("out", "runs").status) <= {"optimal", "feasible"}


def test_the_command_keeps_its_name_and_exit_codes():
    ended = subprocess.run([COMMAND, "solve"], capture_output=True, text=True)
    assert (ended.returncode, "Usage: treecut solve" in ended.stderr) == (2, True)


def test_ctrl_c_ends_the_command_while_it_reads():
    with subprocess.Popen([COMMAND, "solve", "-"], stdin=subprocess.PIPE) as command:
        # This is more than a pipe holds, so it returns only once the command is reading.
        command.stdin.write(b"c\n" * 2**20)
        command.stdin.flush()
        command.send_signal(signal.SIGINT)
        assert command.wait() == -signal.SIGINT


def test_the_stubs_match_the_package():
    Path("mypy.ini").write_text(
        "[mypy]\nstrict = True\n[mypy-cloudpickle]\nignore_missing_imports = True"
    )
    checked = module("mypy.stubtest", "pytreecut", "--mypy-config-file", "mypy.ini")
    assert checked.returncode == 0, checked.stdout


def test_mypy_passes_a_users_program_and_finds_its_mistakes():
    lines = [
        "import pytreecut as tc",
        'solution = tc.solve("tree.csv", [(1, 2)], algorithm="exact", header=True)',
        "weight: int = solution.multicut.weight + solution.flow.routes[0].amount",
        'tc.results(tc.run("smoke", "out", solvers={"mine": lambda it: it.edges})).describe()',
        "solution.instance.to_networkx().number_of_nodes()",
    ]
    mistakes = [
        "solution.multicut.wieght",
        'tc.solve([], time_limit="1")',
        "tc.read('tree.csv', heder=True)",
        "name: str = tc.matching([]).size",
        "tc.results('out').to_cvs()",
    ]
    Path("program.py").write_text("\n".join(lines + mistakes))
    report = module("mypy", "--strict", "--output", "json", "program.py").stdout
    blamed = {json.loads(line)["line"] for line in report.splitlines()}
    assert blamed == set(range(len(lines) + 1, len(lines + mistakes) + 1)), report
