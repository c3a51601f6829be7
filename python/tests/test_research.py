"""Comparing, own families and instances, and hunting a function."""

import math
import random
import time

import networkx as nx
import pytest
from scipy import stats

import pytreecut as tc


@pytest.mark.parametrize("count", [2, 5, 13, 14, 30, 50, 51, 400, 1500])
@pytest.mark.parametrize("largest", [4, 10**6])
def test_compare_agrees_with_scipy(tmp_path, count, largest):
    draw = random.Random(count)
    values = [(draw.randint(1, largest), draw.randint(2, largest + 1)) for _ in range(count)]
    lines = ["instance,family,algorithm,problem,status,value"]
    for at, (a, b) in enumerate(values):
        lines += [f"{at},file,a,multicut,feasible,{a}", f"{at},file,b,multicut,feasible,{b}"]
    (tmp_path / "runs.csv").write_text("\n".join(lines) + "\n")
    ours = tc.compare(tmp_path, "a", "b").iloc[0]

    logs = [math.copysign(math.log(max(a, b) / min(a, b)), a - b) for a, b in values]
    interval = stats.ttest_1samp(logs, 0).confidence_interval()
    assert ours.wins == sum(a < b for a, b in values)
    assert ours.ratio == pytest.approx(stats.gmean([a / b for a, b in values]))
    assert ours.interval == pytest.approx([math.exp(end) for end in interval], rel=1e-6)
    assert ours.p == pytest.approx(stats.wilcoxon([it for it in logs if it]).pvalue, rel=1e-9)


def stars(leaves, weight, seed):
    star = nx.star_graph(leaves)
    nx.set_edge_attributes(star, int(weight * 2) + seed, "capacity")
    return star, [(1, leaves)]


def slow_start(instance, seed):
    time.sleep(seed / 100)
    yield from instance.edges


def test_a_function_is_a_family_and_its_solver_is_timed_alone(tmp_path):
    group = {"family": "stars", "seeds": 2, "parameters": {"leaves": [2, 3], "weight": 1.5}}
    suite = {"algorithms": ["mine:multicut"], "seed": 2, "instances": [group]}
    tc.run(suite, tmp_path, families={"stars": stars}, solvers={"mine": slow_start})
    ratios, runs = tc.results(tmp_path), tc.results(tmp_path, "runs")
    assert ratios.value.tolist() == [6, 8, 9, 12]
    assert ratios.param_leaves.tolist() == [2, 2, 3, 3]
    assert runs.own_seconds.between(0.02, runs.seconds, inclusive="left").all()
    sources = {path.name[:4]: path.read_text() for path in (tmp_path / "sources").iterdir()}
    assert "time.sleep" in sources["mine"] and "nx.star_graph" in sources["star"]


def test_instance_objects_run_resume_and_take_labels(tmp_path):
    small, large = (tc.Instance(*stars(leaves, 1, 0)) for leaves in (2, 3))
    tc.run([small], tmp_path)
    seen = []
    groups = [{"files": [small, large], "labels": {"alpha": 0.5}}]
    tc.run({"instances": groups}, tmp_path, progress=seen.append)
    assert (seen[-1].kept, seen[-1].total) == (2, 4)
    assert tc.results(tmp_path).param_alpha.tolist() == [0.5] * 4


def test_a_hunted_function_runs_in_this_process_and_may_call_the_solvers():
    calls = []

    def paper(instance):
        calls.append(instance)
        return tc.solve(instance)

    catch = tc.hunt(paper, tries=200)
    assert (catch.ratio, catch.tries, len(catch.instance.nodes)) == (2, 200, 3)
    assert len(calls) > 200


def test_a_hunt_catches_an_exception_and_lets_ctrl_c_through():
    def fragile(instance):
        assert len(instance.pairs) < 2, "too many"
        return instance.edges

    def interrupted(instance):
        raise KeyboardInterrupt

    catch = tc.hunt(fragile)
    assert "AssertionError: too many" in catch.failure and len(catch.instance.pairs) == 2
    with pytest.raises(KeyboardInterrupt):
        tc.hunt(interrupted)


def test_a_gap_is_a_factor_above_one():
    assert tc.hunt("lp", vertices=4, max_capacity=1, exhaustive=True).ratio == pytest.approx(4 / 3)


def test_a_hunt_takes_no_switch_for_a_number():
    with pytest.raises(tc.InputError, match="`penalty` must be a whole number, not True"):
        tc.hunt(penalty=True)
