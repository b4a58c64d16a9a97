"""A solver in Python. This script is the command maxqcn with one more solver:

python examples/python/own_solver.py experiment run examples/python/own_solver.toml --out results/mine
"""

import sys

import maxqcn

SPAN_PER_VARIABLE = 2
"""With twice as many places as intervals, no two endpoints have to coincide."""


def descend(run: maxqcn.SolverRun) -> None:
    """Moves one interval at a time to a random place, and keeps the move unless it costs more."""
    count = run.problem.variable_count

    def anywhere() -> tuple[int, int]:
        start = run.random(SPAN_PER_VARIABLE * count)
        return start, start + 1 + run.random(int(run.option("width")))

    intervals = [anywhere() for _ in range(count)]
    cost = run.offer(intervals)
    while run.step():
        moved = intervals.copy()
        moved[run.random(count)] = anywhere()
        if (new_cost := run.offer(moved)) <= cost:
            intervals, cost = moved, new_cost


if __name__ == "__main__":
    maxqcn.register_solver(
        "descend", descend, summary="random moves that cost no more", options={"width": 20}
    )
    sys.exit(maxqcn.run_command_line())
