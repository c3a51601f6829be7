"""Confirms that HiGHS reads each exported model and finds the optimum that treecut does.

Usage: check_export.py TREECUT
"""

import itertools
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import highspy

# Path models, compact models, the models for cycles, and one with nothing to do.
SPECS = [
    "random-tree:vertices=60,capacities=load",
    "random-tree:shape=caterpillar,vertices=200,ends=leaves,inner-factor=100,max-capacity=5",
    "3d-matching:elements=4,triples=9",
    "tight:kind=gap,size=5",
    "grid:k=4",
    "random-tree:vertices=1,pairs=0",
]


def treecut(*arguments: str | Path) -> str:
    command = [sys.argv[1], *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def optimum(model: Path) -> float:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(str(model)) == highspy.HighsStatus.kOk, model.read_text()
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(solver.getInfo().objective_function_value)


def check(spec: str, folder: Path) -> int:
    instance = folder / "instance.mc"
    treecut("generate", spec, "-o", instance)
    whole = json.loads(treecut("solve", instance, "--algorithm", "ilp", "--json"))
    relaxed = json.loads(treecut("solve", instance, "--algorithm", "lp", "--json"))
    optima = {"multicut": whole["multicut"]["weight"], "flow": whole["flow"]["value"]}
    cases = list(itertools.product(optima, ["lp", "mps"], [[], ["--relax"]]))
    for problem, extension, flags in cases:
        model = folder / f"model.{extension}"
        treecut("convert", instance, "--problem", problem, *flags, "-o", model)
        expected = relaxed["fractional"]["value"] if flags else optima[problem]
        assert abs(optimum(model) - expected) < 1e-5, (spec, problem, extension, flags)
    return len(cases)


with tempfile.TemporaryDirectory() as scratch:
    print(f"{sum(check(spec, Path(scratch)) for spec in SPECS)} passed, 0 failed")
