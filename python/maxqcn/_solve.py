"""Solving, and what comes back. A solution is plain Python data, so it pickles and compares as such."""

from __future__ import annotations

import copy
import enum
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from maxqcn import _core
from maxqcn._problem import Problem
from maxqcn._values import as_list, limits

_MOST_VARIABLES_SHOWN = 200
"""A notebook draws each cell's value unasked, and a larger picture would be slow and illegible."""
_MOST_LINES_SHOWN = 40
_SECONDS_FOR_A_GLANCE = 0.5


class Status(str, enum.Enum):
    """How a search ended. Each equals its own name as a string."""

    optimal = "optimal"
    """Proved."""
    feasible = "feasible"
    """The best answer within the limit."""
    infeasible = "infeasible"
    """The hard constraints conflict."""
    unknown = "unknown"
    """No answer within the limit."""

    def __str__(self) -> str:
        return self.value


class Interval(NamedTuple):
    start: int
    end: int


class Pair(NamedTuple):
    """The relation from variable number `from_` to variable number `to`."""

    from_: int
    to: int
    relation: str


class Arrangement(NamedTuple):
    """A consistent arrangement. Allen's calculus has `intervals`, by variable, and the others `scenario`."""

    intervals: Sequence[Interval] = ()
    scenario: Sequence[Pair] = ()


class Violation(NamedTuple):
    """A constraint's number, and the relation that holds instead."""

    constraint: int
    holds: str


class Progress(NamedTuple):
    seconds: float
    cost: float | None
    lower_bound: float


@dataclass(frozen=True, repr=False)
class Solution:
    """An answer that has passed the checker. `print` gives what `maxqcn solve` prints."""

    status: Status
    cost: float | None
    """The total weight violated. None without an answer."""
    lower_bound: float
    violated: list[Violation]
    arrangement: Arrangement
    seconds: float
    work: int
    problem: Problem = field(compare=False)
    """As it was when it was solved."""

    def _fields(self) -> _core.Solution:
        answer = (self.arrangement.intervals, self.arrangement.scenario)
        return self.status.value, self.cost, self.lower_bound, self.violated, answer, self.seconds, self.work

    def picture(self) -> str:
        """The arrangement as SVG, with the violated constraints marked."""
        return _core.picture(self.problem._native, self._fields())

    def __str__(self) -> str:
        return _core.describe(self.problem._native, self._fields()).rstrip("\n")

    def __repr__(self) -> str:
        numbers = f"cost {self.cost}, lower bound {self.lower_bound}, {len(self.violated)} violated"
        return f"<maxqcn.Solution {self.status}: {numbers}>"

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        lines = str(self).split("\n")
        more = ["  ..."] if len(lines) > _MOST_LINES_SHOWN else []
        printer.text("\n".join(lines[:_MOST_LINES_SHOWN] + more))

    def _repr_svg_(self) -> str | None:
        return self.picture() if self.cost is not None and _is_shown(self.problem) else None


def _is_shown(problem: Problem) -> bool:
    return 0 < problem.variable_count <= _MOST_VARIABLES_SHOWN


def quick_picture(problem: Problem) -> str | None:
    return solve(problem, seconds=_SECONDS_FOR_A_GLANCE)._repr_svg_() if _is_shown(problem) else None


def native_of(problem: Problem) -> _core.Problem:
    if not isinstance(problem, Problem):
        hint = "; read() and generate() give a list of them" if isinstance(problem, list) else ""
        raise TypeError(f"this takes a maxqcn.Problem, not {type(problem).__name__}{hint}")
    return problem._native


def solve(
    problem: Problem,
    *,
    solver: str = "auto",
    seed: int = 1,
    seconds: float | None = 60,
    work: int | None = None,
    threads: int = 1,
    on_progress: Callable[[Progress], bool | None] | None = None,
) -> Solution:
    """The consistent arrangement that violates the least weight.

    `solver` is as for `--solver`, such as "qls:restarts=off". `work` is a limit in the solver's own unit;
    with it, the same seed gives the same answer. `on_progress` is called about five times a second, and ends
    the search by returning True. Other Python threads run meanwhile, and Ctrl-C raises KeyboardInterrupt.
    """
    native_of(problem)
    solved = copy.copy(problem)
    report = None if on_progress is None else lambda *fields: bool(on_progress(Progress(*fields)))
    status, cost, lower_bound, violated, (intervals, scenario), took, worked = _core.solve(
        solved._native, solver, limits(seconds, work, threads, seed), report
    )
    arrangement = Arrangement(list(map(Interval._make, intervals)), list(map(Pair._make, scenario)))
    violations = list(map(Violation._make, violated))
    return Solution(Status(status), cost, lower_bound, violations, arrangement, took, worked, solved)


AnyArrangement = Arrangement | Iterable[Sequence[Any]]
"""Also a list or array of (start, end) for each variable, or a list of (from, to, relation)."""


def arrangement_fields(arrangement: AnyArrangement) -> _core.Arrangement:
    if isinstance(arrangement, Arrangement):
        return arrangement.intervals, arrangement.scenario
    rows = as_list(arrangement)
    return ([], rows) if rows and len(rows[0]) == len(Pair._fields) else (rows, [])


def cost_of(problem: Problem, arrangement: AnyArrangement) -> float:
    """The weight that an arrangement violates, with no search. Infinite if it breaks a hard constraint."""
    return _core.cost_of(native_of(problem), arrangement_fields(arrangement))
