"""Minimum multicut and maximum integral flow in trees, with every answer checked.

>>> import pytreecut as tc
>>> links = [("Oslo", "Hamar", 7), ("Oslo", "Moss", 8)]
>>> solution = tc.solve(links, [("Moss", "Hamar")])
>>> solution.multicut.edges, solution.multicut.weight, solution.multicut.status
([('Oslo', 'Hamar')], 7, 'optimal')
"""

from ._core import __version__
from ._covers import Matching, SetCover, VertexCover, matching, set_cover, vertex_cover
from ._errors import (
    DoubtWarning,
    InputError,
    InputTypeError,
    InvalidSolutionError,
    NodeNotFoundError,
    NoSolutionError,
    NotATreeError,
    NoteWarning,
    NotRepresentableError,
    ReadError,
    SuiteError,
    TreecutError,
    TreecutWarning,
    UnsupportedError,
)
from ._harness import Report, SweepProgress, compare, results, run
from ._hunt import Catch, hunt
from ._instance import Instance, generate, read, read_trees
from ._solution import Flow, Fractional, Multicut, Route, Solution
from ._solve import algorithms, multiway_cut, solve
from ._verify import verify
from ._waiting import Bounds, Interrupted, Progress

__all__ = [
    "Bounds",
    "Catch",
    "DoubtWarning",
    "Flow",
    "Fractional",
    "InputError",
    "InputTypeError",
    "Instance",
    "Interrupted",
    "InvalidSolutionError",
    "Matching",
    "Multicut",
    "NoSolutionError",
    "NodeNotFoundError",
    "NotATreeError",
    "NotRepresentableError",
    "NoteWarning",
    "Progress",
    "ReadError",
    "Report",
    "Route",
    "SetCover",
    "Solution",
    "SuiteError",
    "SweepProgress",
    "TreecutError",
    "TreecutWarning",
    "UnsupportedError",
    "VertexCover",
    "__version__",
    "algorithms",
    "compare",
    "generate",
    "hunt",
    "matching",
    "multiway_cut",
    "read",
    "read_trees",
    "results",
    "run",
    "set_cover",
    "solve",
    "verify",
    "vertex_cover",
]

# Tracebacks and pickles then name the package, and not a private file that may move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
