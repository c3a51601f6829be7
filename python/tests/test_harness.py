"""Functions run in a suite as any outside solver does."""

import fcntl
import os
import signal
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from support import python, treecut

import pytreecut as tc

SPECS = [f"random-tree:vertices=12,seed={seed}" for seed in range(2)]
SUITE = {"algorithms": ["exact"], "problem": "multicut", "instances": [{"specs": SPECS}]}
ONE = {**SUITE, "instances": [{"specs": SPECS[:1]}]}


def cut_all(instance):
    return instance.edges


def rows_of(report, algorithm="mine"):
    runs = tc.results(report, "runs")
    return runs[runs.algorithm == algorithm].sort_values(["instance", "problem"])


def test_a_function_gets_ratios_and_a_place_in_the_report():
    report = tc.run(SUITE, "out", solvers={"mine": cut_all})
    ratios = tc.results("out").query("algorithm == 'mine'").sort_values("instance")
    instances = list(map(tc.generate, SPECS))
    optima = [tc.solve(it, algorithm="exact").multicut.weight for it in instances]
    weights = [sum(instance.capacities) for instance in instances]
    assert ratios.ratio.tolist() == pytest.approx(np.divide(weights, optima).tolist())
    assert "mine" in Path(report.page).read_text()
    assert report.table.strip() in treecut("report", "out")


def test_a_suite_is_a_name_a_file_or_a_dict():
    Path("suite.toml").write_text(
        'seeds = 2\n[[instances]]\nfamily = "random-tree"\n'
        "parameters = { vertices = [10, 20], pairs-per-vertex = 2 }"
    )
    parameters = {"vertices": np.array([10, 20]), "pairs_per_vertex": 2}
    suite = {"seeds": range(2), "instances": [{"family": "random-tree", "parameters": parameters}]}
    assert tc.run(suite, "dict").table == tc.run(Path("suite.toml"), "file").table
    assert tc.run("smoke", "name").table.strip() in treecut("run", "smoke", "--out", "command")


def test_every_form_of_answer_is_checked_and_recorded():
    def as_dict(instance):
        solution = tc.solve(instance)
        return {"cut": np.array(solution.multicut.edges), "flow": solution.flow}

    solvers = {"dict": as_dict, "solution": lambda instance: tc.solve(instance)}
    suite = {**ONE, "algorithms": ["primal-dual"], "problem": "both"}
    report = tc.run(suite, "out", solvers=solvers)
    values = [rows_of(report, name).value.tolist() for name in ("primal-dual", *solvers)]
    assert values[0] == values[1] == values[2]


def test_a_function_gets_the_settings_that_it_names_and_may_print():
    def mine(instance, time_limit, problem):
        print("given", time_limit, problem)
        return instance.edges

    (row,) = rows_of(tc.run({**ONE, "time_limit": 7}, "out", solvers={"mine": mine})).itertuples()
    assert row.status == "feasible"
    assert Path("out", row.log).read_text().strip() == "given 7.0 multicut"


FAILURES = {
    "wrong": (lambda instance: [], {}, "invalid", "still connected"),
    "raises": (lambda instance: 1 / 0, {}, "error", "ZeroDivisionError"),
    "forgets": (lambda instance: None, {}, "error", "must return"),
    "exits": (lambda instance: os._exit(3), {}, "error", "3"),
    "hangs": (lambda instance: time.sleep(1000), {"time_limit": 0.5}, "timeout", ""),
    "hoards": (lambda instance: [b"x" * 10**9], {"memory_limit": 200}, "memout", "200"),
}


@pytest.mark.filterwarnings("ignore::pytreecut.DoubtWarning")
@pytest.mark.parametrize("kind", FAILURES)
def test_a_failure_costs_one_row(kind):
    function, limits, status, reason = FAILURES[kind]
    report = tc.run({**ONE, **limits}, "out", solvers={"mine": function})
    (row,) = rows_of(report).itertuples()
    assert (row.status, report.invalid) == (status, int(status == "invalid"))
    assert reason in row.message
    assert rows_of(report, "exact").status.tolist() == ["optimal"]


SCRIPT = """
    import functools, sys, pytreecut as tc

    @functools.cache
    def helper(edge):
        return edge[::-1] if {"a", "b", "c"} else None

    def mine(instance):
        open("calls", "a").write("x")
        return [helper(edge) for edge in instance.edges * TIMES]

    TIMES = int(sys.argv[1])
    suite = {"problem": "multicut", "instances": [{"specs": ["random-tree:vertices=5"]}]}
    try:
        tc.run(suite, "out", solvers={"mine": mine}, redo_changed=len(sys.argv) > 2)
    except tc.SuiteError as error:
        print(error)
"""


def test_a_sweep_resumes_in_a_new_interpreter_until_the_function_changes():
    assert python(SCRIPT, "1") == python("\n\n" + SCRIPT, "1") == ""
    assert "redo_changed=True" in python(SCRIPT, "2")
    assert Path("calls").read_text() == "x"
    assert python(SCRIPT, "2", "redo") == ""
    assert Path("calls").read_text() == "xx"


def test_ctrl_c_ends_a_sweep_and_its_function_and_the_next_call_resumes():
    def mine(instance):
        if not Path("started").exists():
            with open("lock", "w") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
                Path("started").touch()
                time.sleep(1000)
        return instance.edges

    def interrupt():
        while not Path("started").exists():
            time.sleep(0.01)
        signal.raise_signal(signal.SIGINT)

    suite, seen = {**SUITE, "time_limit": 1000}, []
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        tc.run(suite, "out", solvers={"mine": mine}, jobs=1)
    # This waits until the function's process has ended.
    with open("lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
    report = tc.run(suite, "out", solvers={"mine": mine}, progress=seen.append)
    assert seen[-1] == tc.SweepProgress(done=4, total=4, kept=1)
    assert rows_of(report).status.tolist() == ["feasible"] * 2


def test_results_keep_names_as_text_and_leave_the_folder_alone():
    tc.run(ONE, "out", solvers={"=1+1": cut_all, "007": cut_all, "NA": cut_all})
    os.remove("out/ratios.csv")
    assert set(tc.results("out").algorithm) == {"exact", "=1+1", "007", "NA"}
    assert not Path("out/ratios.csv").exists()


LOCK = threading.Lock()


@pytest.mark.parametrize(
    ("arguments", "kind", "reason"),
    [
        ({"suite": "smok"}, tc.SuiteError, "smoke"),
        ({"suite": {**ONE, "seed_count": 3}}, tc.SuiteError, r"suite\['seed_count'\]"),
        ({"suite": {"instances": [{"family": "tre"}]}}, tc.SuiteError, r"\[0\]\['family'\]"),
        ({"suite": {}}, tc.SuiteError, "no instances"),
        ({"solvers": {"exact": cut_all}}, tc.SuiteError, "name of its own"),
        ({"solvers": [cut_all]}, tc.InputTypeError, "names to functions"),
        ({"solvers": {"mine": lambda graph, pairs: []}}, tc.InputTypeError, "'pairs'"),
        ({"solvers": {"mine": lambda it, lock=LOCK: []}}, tc.InputError, "another process"),
        ({"jobs": 0}, tc.InputError, "`jobs`"),
        ({"shard": "4/4"}, tc.InputError, "4/4"),
        ({"suite": {**ONE, "by": ["colour"]}}, tc.SuiteError, "colour"),
    ],
)
def test_a_mistake_is_named_before_anything_runs(arguments, kind, reason):
    with pytest.raises(kind, match=reason) as caught:
        tc.run(**{"suite": ONE, "out": "out", **arguments})
    assert "--" not in str(caught.value)
    assert not Path("out/runs.csv").exists()
