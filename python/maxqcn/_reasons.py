"""What else can be asked of a problem: whether it is consistent, what it implies, why not, and its repair."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from maxqcn import _core
from maxqcn._problem import Problem
from maxqcn._solve import Solution, native_of
from maxqcn._values import Path, limits, path_text, reading, warn_of


class Conflict(NamedTuple):
    """Constraints' numbers. `minimal` is False if the limit came before each was shown to be needed."""

    constraints: list[int]
    minimal: bool


class Dropped(NamedTuple):
    """Why one constraint is violated. None stands for what the limit left unsettled."""

    constraint: int
    conflict: Conflict | None
    """The kept constraints that contradict it."""
    could_be_kept: bool
    another_repair_keeps_it: bool | None


@dataclass(frozen=True)
class Reasons:
    """Why a solution is as it is. `print` gives what `maxqcn solve --explain` prints."""

    dropped: list[Dropped]
    hard_conflict: Conflict | None
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))


def _conflict(fields: _core.Conflict | None) -> Conflict | None:
    return None if fields is None else Conflict(*fields)


def _fields_of(solution: Solution) -> _core.Solution:
    if not isinstance(solution, Solution):
        raise TypeError(f"this takes what maxqcn.solve() returns, not {type(solution).__name__}")
    return solution._fields()


def explain(solution: Solution, *, seconds: float | None = 60, work: int | None = None) -> Reasons:
    """What contradicts each violated constraint, or which hard constraints conflict."""
    fields = _fields_of(solution)
    dropped, hard, text = _core.explain(solution.problem._native, fields, limits(seconds, work, 1))
    each = [Dropped(number, _conflict(against), kept, other) for number, against, kept, other in dropped]
    return Reasons(each, _conflict(hard), text)


def check(problem: Problem, *, seconds: float | None = 60, work: int | None = None, threads: int = 1) -> bool:
    """Whether all the constraints can hold at once. Raises TimeoutError if the limit comes first."""
    consistent = _core.check(native_of(problem), limits(seconds, work, threads))
    if consistent is None:
        raise TimeoutError("the limit came before consistency was decided")
    return consistent


def closure(problem: Problem) -> Problem | None:
    """A constraint for each pair about which composition implies something. None for a contradiction."""
    native = _core.closure(native_of(problem))
    return None if native is None else Problem._around(native)


def repair(solution: Solution, *, relabel: bool = False) -> Problem:
    """The solved problem without its violated constraints, or with the labels that hold in their place."""
    fields = _fields_of(solution)
    return Problem._around(_core.repair(solution.problem._native, fields, relabel))


def repair_file(
    path: Path,
    solutions: Iterable[Solution],
    *,
    relabel: bool = False,
    format: str | None = None,
    calculus: Path | None = None,
    labels: Path | None = None,
    dates: bool = False,
) -> bytes:
    """The file's own bytes with only the violated constraints changed. The file itself is left alone.

    `solutions` has one for each problem that `read` gave with the same arguments.
    """
    fields = [_fields_of(solution) for solution in solutions]
    content, warnings = _core.repair_file(
        path_text(path), fields, relabel, reading(format, calculus, labels, dates)
    )
    warn_of(warnings)
    return content
