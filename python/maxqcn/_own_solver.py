"""A Python function as a solver, for `solve` and for experiments. Its answers are checked like all others."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Mapping

from maxqcn import _core
from maxqcn._problem import Problem
from maxqcn._solve import AnyArrangement, arrangement_fields
from maxqcn._values import whole


class SolverRun:
    """What a solver of your own is given. It is of no use once the solver has returned."""

    def __init__(self, native: _core.SolverRun) -> None:
        self._native = native
        self.problem = Problem._around(native.problem())
        self._is_spent = False
        self._least_offered = math.inf

    def option(self, name: str) -> str:
        """The value of one of the options that the solver was registered with."""
        return self._native.option(name)

    def step(self) -> bool:
        """Call before each unit of work. Once it is False, return."""
        self._is_spent = not self._native.step()
        return not self._is_spent

    def random(self, count: int) -> int:
        """Uniform on 0 to count - 1, from the run's seed. `run.random(2**63)` can seed another generator."""
        return self._native.random(whole("count", count, 1))

    def offer(self, arrangement: AnyArrangement) -> float:
        """Checks an arrangement, keeps it if it is the best so far, and returns its cost."""
        try:
            cost = self._native.offer(arrangement_fields(arrangement))
        except ValueError as error:
            raise ValueError(f"the solver's answer is refused: {error}") from None
        # It would not count, and a solver that answers only at the end would seem never to find anything.
        if self._is_spent and cost < self._least_offered:
            raise ValueError("this answer comes after step() was False; offer each one as it is found")
        self._least_offered = min(self._least_offered, cost)
        return cost


SolverFunction = Callable[[SolverRun], AnyArrangement | None]

_registered: dict[str, tuple[SolverFunction, str, dict[str, str]]] = {}


def _register(
    name: str, function: SolverFunction, summary: str, options: dict[str, str], fingerprint: str
) -> None:
    def run(native: _core.SolverRun) -> None:
        own = SolverRun(native)
        try:
            answer = function(own)
        finally:
            # An experiment's worker ends without Python's usual flush.
            sys.stdout.flush()
        if answer is not None:
            own.offer(answer)

    _core.register_solver(name, summary, options, fingerprint, run)


def register_solver(
    name: str, run: SolverFunction, *, summary: str = "", options: Mapping[str, object] | None = None
) -> None:
    """From now on `solve(solver=name)`, `run_experiment` and `run_command_line` know this solver.

    `run` takes a SolverRun. It offers arrangements as it finds them, or returns one. `name` and the names of
    `options`, which has their defaults, are of lower-case letters, digits and '-'. To register a name again
    replaces that solver, as when a notebook's cell is run again.
    """
    if not callable(run):
        raise TypeError(f"run must be a function, not {type(run).__name__}")
    defaults = {option: str(value) for option, value in (options or {}).items()}
    _register(name, run, summary, defaults, "not taken yet")
    _registered[name] = run, summary, defaults


def renew_fingerprints() -> None:
    """Before an experiment: the functions that a solver calls may have changed since it was registered."""
    from maxqcn._fingerprint import fingerprint

    for name, (function, summary, options) in _registered.items():
        _register(name, function, summary, options, fingerprint(function))
