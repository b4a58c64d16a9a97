"""Least repairs of contradictory timelines and maps.

>>> import maxqcn
>>> problem = maxqcn.Problem.from_tuples([("a", "before", "b", 0.9), ("b", "before", "a", 0.2)])
>>> maxqcn.solve(problem).cost
0.2

Bad input is a ValueError. The manual is docs/python.md, which this package has under share/maxqcn.
"""

from maxqcn._core import __version__
from maxqcn._decode import Decoding, decode, decode_in_full
from maxqcn._experiments import load_results, run_command_line, run_experiment
from maxqcn._own_solver import SolverRun, register_solver
from maxqcn._problem import Constraint, LabelScheme, Problem, generate, label_schemes, parse, read
from maxqcn._reasons import Conflict, Dropped, Reasons, check, closure, explain, repair, repair_file
from maxqcn._solve import Arrangement, Interval, Pair, Progress, Solution, Status, Violation, cost_of, solve
from maxqcn._values import InputWarning

__all__ = [
    "Arrangement",
    "Conflict",
    "Constraint",
    "Decoding",
    "Dropped",
    "InputWarning",
    "Interval",
    "LabelScheme",
    "Pair",
    "Problem",
    "Progress",
    "Reasons",
    "Solution",
    "SolverRun",
    "Status",
    "Violation",
    "__version__",
    "check",
    "closure",
    "cost_of",
    "decode",
    "decode_in_full",
    "explain",
    "generate",
    "label_schemes",
    "load_results",
    "parse",
    "read",
    "register_solver",
    "repair",
    "repair_file",
    "run_command_line",
    "run_experiment",
    "solve",
]

# Pickles name a class by its module. Under its public name, it can move between the private modules later.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
