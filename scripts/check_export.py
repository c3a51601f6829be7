"""Confirms that HiGHS, CBC and GLPK read each exported model and find treecut's optimum.

Usage: check_export.py TREECUT
"""

import itertools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import highspy

# Path models, compact models, the models for cycles, one with nothing to do, and pairs with terms.
SPECS = [
    "random-tree:vertices=60,capacities=load",
    "random-tree:shape=caterpillar,vertices=200,ends=leaves,inner-factor=100,max-capacity=5",
    "3d-matching:elements=4,triples=9",
    "tight:kind=gap,size=5",
    "grid:k=4",
    "random-tree:vertices=1,pairs=0",
    "random-tree:vertices=40,capacities=load,penalty=1..9",
    "random-tree:shape=caterpillar,vertices=200,ends=leaves,penalty=1..3",
    "random-network:side=4,pairs=5,penalty=20..90",
    "random-tree:vertices=40,capacities=load,separate=70%",
    "random-tree:vertices=40,capacities=load,limit=1..4",
    "random-tree:shape=caterpillar,vertices=200,ends=leaves,limit=1..9,profit=1..9",
]

OBJECTIVES = {"multicut": ("cost", "weight"), "flow": ("profit", "value")}


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def treecut(*arguments: str | Path) -> str:
    return run(sys.argv[1], *arguments)


def highs(model: Path) -> float:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(str(model)) == highspy.HighsStatus.kOk, model.read_text()
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(solver.getInfo().objective_function_value)


def figure(pattern: str, report: Path) -> float:
    found = re.search(pattern, report.read_text(), re.DOTALL)
    assert found, report.read_text()
    report.unlink()
    return float(found[1])


def cbc(model: Path) -> float:
    report = model.with_suffix(".txt")
    run("cbc", model, "solve", "solution", report)
    return figure(r"^Optimal - objective value (\S+)", report)


def glpk(model: Path) -> float:
    report = model.with_suffix(".txt")
    run("glpsol", "--lp" if model.suffix == ".lp" else "--freemps", model, "--output", report)
    return figure(r"Status: +(?:INTEGER )?OPTIMAL.*?objective = (\S+)", report)


def check(spec: str, folder: Path) -> int:
    instance = folder / "instance.mc"
    treecut("generate", spec, "-o", instance)
    whole = json.loads(treecut("solve", instance, "--algorithm", "ilp", "--json"))
    optima = {
        problem: whole[problem].get(with_terms, whole[problem][plain])
        for problem, (with_terms, plain) in OBJECTIVES.items()
        if problem in whole
    }
    options = [[], ["--minimize"]]
    if "separate=" not in spec:
        relaxed = json.loads(treecut("solve", instance, "--algorithm", "lp", "--json"))
        options += [["--relax"], ["--relax", "--minimize"]]
    passed = 0
    for problem, extension, flags in itertools.product(optima, ["lp", "mps"], options):
        model = folder / f"model.{extension}"
        treecut("convert", instance, "--problem", problem, *flags, "-o", model)
        expected = relaxed["fractional"]["value"] if "--relax" in flags else optima[problem]
        if problem == "flow" and "--minimize" in flags:
            expected = -expected
        for solver in [highs] if "OBJSENSE" in model.read_text() else [highs, cbc, glpk]:
            case = (solver.__name__, spec, problem, extension, flags)
            assert abs(solver(model) - expected) < 1e-5, case
            passed += 1
    return passed


with tempfile.TemporaryDirectory() as scratch:
    print(f"{sum(check(spec, Path(scratch)) for spec in SPECS)} passed, 0 failed")
