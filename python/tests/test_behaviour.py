"""Threads, signals, other processes, pickles and pictures."""

import copy
import io
import multiprocessing
import pickle
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import networkx as nx
import pytest
from support import ENDS, HARD, PATH, python
from tqdm import tqdm

import pytreecut as tc

# Large enough for the solver and the checker to use several threads.
LARGE = "random-tree:vertices=200000"


def weight_of_spec(spec):
    return tc.solve(tc.generate(spec)).multicut.weight


def test_another_thread_runs_while_a_solver_does():
    instance, go, has_run = tc.generate(LARGE), threading.Event(), []
    other = threading.Thread(target=lambda: has_run.append(go.wait()))
    other.start()
    interval = sys.getswitchinterval()
    # The other thread now gets the GIL only if this one gives it up.
    sys.setswitchinterval(1000)
    try:
        go.set()
        assert not has_run
        tc.solve(instance)
        assert has_run
    finally:
        sys.setswitchinterval(interval)


def test_threads_get_the_answers_that_one_would():
    specs = [f"random-tree:vertices={size},seed=1" for size in (50, 500, 50000)] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(weight_of_spec, specs)) == list(map(weight_of_spec, specs))


@pytest.mark.parametrize("algorithm", ["exact", "anytime", "ilp"])
def test_ctrl_c_stops_a_search_and_leaves_its_best_answer(algorithm):
    instance = tc.generate(HARD)
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        tc.solve(instance, algorithm=algorithm, time_limit=1000)
    best = caught.value.solution
    assert tc.verify(instance, cut=best.multicut.edges).multicut.weight == best.multicut.weight
    assert best.multicut.weight <= tc.solve(instance, algorithm="minimal").multicut.weight


def test_ctrl_c_leaves_the_best_cover_too():
    graph = nx.gnm_random_graph(3000, 20000, seed=1)
    with pytest.raises(tc.Interrupted) as caught:
        tc.vertex_cover(
            graph, algorithm="exact", progress=lambda _: signal.raise_signal(signal.SIGINT)
        )
    nodes = caught.value.solution.nodes
    assert all(u in nodes or v in nodes for u, v in graph.edges)


def test_progress_drives_tqdm_on_the_callers_thread_and_can_end_the_search():
    seen, screen = [], io.StringIO()

    def show(progress):
        seen.append((progress, threading.current_thread()))
        bar.set_postfix(cut=progress.multicut.value)
        bar.update(progress.seconds - bar.n)
        if len(seen) == 5:
            raise StopIteration

    with tqdm(file=screen) as bar:
        solution = tc.solve(tc.generate(HARD), algorithm="exact", progress=show)
    news, threads = zip(*seen, strict=True)
    weights = [progress.multicut.value for progress in news] + [solution.multicut.weight]
    assert weights == sorted(weights, reverse=True)
    assert all(0 < progress.gap < 1 for progress in news)
    assert set(threads) == {threading.current_thread()}
    assert "cut=" in screen.getvalue()


def test_an_error_in_progress_ends_the_search_and_is_raised():
    with pytest.raises(ZeroDivisionError):
        tc.solve(tc.generate(HARD), algorithm="exact", progress=lambda _: 1 / 0)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_other_processes_solve_after_this_one_has(method):
    specs = [LARGE, "random-tree"]
    expected = list(map(weight_of_spec, specs))
    tc.solve(tc.generate(HARD), algorithm="anytime", work_limit=20)
    with multiprocessing.get_context(method).Pool(2) as pool:
        solutions = pool.map(tc.solve, map(tc.generate, specs))
    assert [solution.multicut.weight for solution in solutions] == expected


def test_python_exits_while_a_search_runs():
    program = """
        import sys, threading, pytreecut as tc
        started = threading.Event()
        settings = {"algorithm": "exact", "progress": lambda _: started.set()}
        instance = tc.generate(sys.argv[1])
        threading.Thread(target=lambda: tc.solve(instance, **settings), daemon=True).start()
        print(started.wait())
    """
    assert python(program, HARD) == "True\n"


def facts(solution):
    parts = solution.multicut, solution.flow, solution.fractional
    return (
        [part and (repr(part), part.certified) for part in parts],
        [part and part.routes for part in parts[1:]],
        solution.multicut and solution.multicut.edges,
        (solution.instance, solution.instance.groups, solution.parts, solution.to_json()),
        (solution.algorithm, solution.seconds, solution.notes, solution.proof),
        solution.statistics,
    )


MULTIGRAPH = [(7, "7", "x", {"capacity": 1}), (7, "7", "y", {"capacity": 2})]
SOLUTIONS = {
    "default": lambda: tc.solve(PATH, groups={("g", 1): ["a", "c", "d"]}),
    "unproven": lambda: tc.solve(tc.generate(HARD), algorithm="exact", work_limit=20),
    "branched": lambda: tc.solve(tc.generate("vertex-cover:vertices=60"), algorithm="exact"),
    "proof": lambda: tc.solve(PATH, ENDS, algorithm="exact", proof=True),
    "stats": lambda: tc.solve(tc.generate(HARD), algorithm="exact", work_limit=20, stats=True),
    "lp": lambda: tc.solve(nx.star_graph(3), groups=[[1, 2, 3]], algorithm="lp"),
    "keys": lambda: tc.solve(MULTIGRAPH, [(7, "7")], algorithm="exact"),
    "network": lambda: tc.solve(nx.grid_2d_graph(3, 3), [((0, 0), (2, 2))], algorithm="ilp"),
    "multiway": lambda: tc.multiway_cut(PATH, ["a", "d"]),
    "verified": lambda: tc.verify(PATH, ENDS, cut=[("a", "b")]),
}


@pytest.mark.parametrize("kind", SOLUTIONS)
def test_a_solution_survives_pickle_whole(kind):
    solution = SOLUTIONS[kind]()
    assert facts(pickle.loads(pickle.dumps(solution))) == facts(solution)
    assert facts(copy.deepcopy(solution)) == facts(solution)


def test_a_pickle_with_the_released_class_names_opens():
    solution = SOLUTIONS["default"]()
    stored = pickle.dumps(solution, protocol=2)
    for name, released in (b"CheckedSolution", b"Answer"), (b"IndexedInstance", b"Network"):
        assert name in stored
        stored = stored.replace(name, released)
    assert facts(pickle.loads(stored)) == facts(solution)


def test_parts_of_a_solution_and_other_answers_pickle():
    solution = tc.solve(PATH, ENDS)
    for item in solution.instance, solution.flow.routes, tc.matching(PATH), tc.vertex_cover(PATH):
        assert pickle.loads(pickle.dumps(item)) == item
    assert pickle.loads(pickle.dumps(solution.multicut)).edges == [("b", "c")]


@pytest.mark.parametrize("kind", SOLUTIONS)
def test_a_solution_and_its_instance_draw_themselves(kind):
    solution = SOLUTIONS[kind]()
    solved, unsolved = solution._repr_svg_(), solution.instance._repr_svg_()
    assert ElementTree.fromstring(solved).tag == ElementTree.fromstring(unsolved).tag
    assert solved != unsolved


def test_a_name_stays_text_in_a_picture():
    picture = ElementTree.fromstring(tc.solve([("<b>&", 1)], [("<b>&", 1)])._repr_svg_())
    assert "<b>&" in picture.itertext()
