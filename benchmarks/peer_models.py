"""The models that peers.py gives to HiGHS and CP-SAT, for soft constraints on intervals or points.

Usage: peer_models.py PEER NETWORK.json SECONDS. It prints the proved cost, or null, and the time as JSON.
The usual model has a variable for each relation on each pair, and adds the rows of a triangle only once an
answer violates it. Relations and compositions are derived from geometry, so nothing is shared with maxqcn.
"""

import importlib
import itertools
import json
import sys
import time
from pathlib import Path
from typing import Any

# These packages are optional, so they are loaded by name.
np: Any = importlib.import_module("numpy")

Span = tuple[int, ...]
# A row says that two relations on a triangle leave only their composition: its variables and coefficients.
Row = tuple[list[int], list[int]]

# For each relation, a thing that has it to the thing (2, 5), or to the point 1.
EXAMPLES: dict[str, dict[str, Span]] = {
    "allen": {
        **{"=": (2, 5), "<": (0, 1), ">": (6, 7), "d": (3, 4), "di": (1, 6), "o": (1, 3), "oi": (3, 6)},
        **{"m": (1, 2), "mi": (5, 6), "s": (2, 3), "si": (2, 6), "f": (3, 5), "fi": (1, 5)},
    },
    "point": {"=": (1,), "<": (0,), ">": (2,)},
}
# More rows in a round make fewer rounds, but slower ones. Four did best of 1, 2 and 4.
ROWS_FOR_EACH_PAIR = 4
TOLERANCE = 1e-6
# CP-SAT needs whole weights.
WEIGHT_STEPS = 10_000


def orders(x: Span, y: Span) -> tuple[int, ...]:
    return tuple((a > b) - (a < b) for a in x for b in y)


class Problem:
    def __init__(self, network: dict[str, Any]) -> None:
        examples = EXAMPLES[network["calculus"]]
        self.ends = len(examples["="])
        self.orders = [orders(example, examples["="]) for example in examples.values()]
        self.bases = len(examples)
        things = list(itertools.combinations(range(3 * self.ends), self.ends))
        between = {(x, y): self.orders.index(orders(x, y)) for x in things for y in things}
        self.converse = np.zeros(self.bases, int)
        self.allowed = np.zeros((self.bases,) * 3, bool)
        for x, y, z in itertools.product(things, repeat=3):
            self.converse[between[x, y]] = between[y, x]
            self.allowed[between[x, y], between[y, z], between[x, z]] = True

        variables = network["variables"]
        names = list(range(variables)) if isinstance(variables, int) else variables
        number = {name: index for index, name in enumerate(names)}
        self.size = len(names)
        self.pairs = list(itertools.combinations(range(self.size), 2))
        # The column of each relation on each pair, read either way.
        self.column = np.zeros((self.size, self.size, self.bases), int)
        for index, (i, j) in enumerate(self.pairs):
            self.column[i, j] = index * self.bases + np.arange(self.bases)
            self.column[j, i] = self.column[i, j][self.converse]
        self.costs = np.zeros(len(self.pairs) * self.bases)
        for link in network["constraints"]:
            violating = [base for base, name in enumerate(examples) if name not in link["relation"]]
            self.costs[self.column[number[link["from"]], number[link["to"]], violating]] += link.get(
                "weight", 1
            )

    def violated_rows(self, values: Any) -> list[Row]:
        """The most violated rows among those of each pair's likeliest relation."""
        shares = values[self.column]
        best, most = shares.argmax(2), shares.max(2)
        np.fill_diagonal(most, -1)
        # For each pair, the share that lies within each composition.
        within = shares @ self.allowed.reshape(-1, self.bases).T
        i, j, k = np.indices((self.size,) * 3, sparse=True)
        excess = most[i, j] + most[j, k] - within[i, k, best[i, j] * self.bases + best[j, k]] - 1
        found = np.argwhere((excess > TOLERANCE) & (i < k))
        confidence = self.costs[self.column].max(2) - self.costs[self.column[i[..., 0], j[..., 0], best]]
        a, b, c = found.T
        ranks = np.lexsort((-np.minimum(confidence[a, b], confidence[b, c]), -excess[a, b, c].round(3)))
        uses = [0] * (self.size * self.size)
        rows = []
        for x, y, z in found[ranks].tolist():
            if uses[x * self.size + z] == ROWS_FOR_EACH_PAIR:
                continue
            uses[x * self.size + z] += 1
            third = self.column[x, z][self.allowed[best[x, y], best[y, z]]].tolist()
            given = [int(self.column[x, y, best[x, y]]), int(self.column[y, z, best[y, z]])]
            rows.append((given + third, [1, 1] + [-1] * len(third)))
        return rows


def by_highs(problem: Problem, highspy: Any, deadline: float) -> float | None:
    """Solves the linear program while that finds rows, since it starts warm, and then the integer one."""
    solver = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(option, value)
    count = len(problem.costs)
    everything = np.arange(count)
    solver.addVars(count, np.zeros(count), np.ones(count))
    solver.changeColsCost(count, everything, problem.costs)
    ones = np.ones(len(problem.pairs))
    solver.addRows(len(ones), ones, ones, count, everything[:: problem.bases], everything, np.ones(count))
    while (left := deadline - time.process_time()) > 0:
        solver.setOptionValue("time_limit", solver.getRunTime() + left)
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            continue
        values = np.array(solver.getSolution().col_value)
        if rows := problem.violated_rows(values):
            starts = np.cumsum([0] + [len(columns) for columns, _ in rows])
            columns, factors = (np.concatenate(part) for part in zip(*rows, strict=True))
            ones = np.ones(len(rows))
            solver.addRows(len(rows), -np.inf * ones, ones, len(columns), starts[:-1], columns, factors)
        elif np.abs(values - values.round()).max() < TOLERANCE:
            return float(problem.costs @ values.round())
        else:
            solver.changeColsIntegrality(count, everything, np.full(count, highspy.HighsVarType.kInteger))
    return None


def tie_to_endpoints(problem: Problem, model: Any, holds: list[Any]) -> None:
    last = problem.ends * problem.size
    places = [[model.new_int_var(0, last, "") for _ in range(problem.ends)] for _ in range(problem.size)]
    for ends in places:
        for start, end in itertools.pairwise(ends):
            model.add(start < end)
    for i, j in problem.pairs:
        for index, (x, y) in enumerate(itertools.product(places[i], places[j])):
            for sign, order in ((-1, x < y), (0, x == y), (1, x > y)):
                bases = [base for base, signs in enumerate(problem.orders) if signs[index] == sign]
                literal = model.new_bool_var("")
                model.add(sum(holds[column] for column in problem.column[i, j, bases]) == literal)
                model.add(order).only_enforce_if(literal)


def by_cp_sat(problem: Problem, cp_model: Any, deadline: float, endpoints: bool) -> float | None:
    model = cp_model.CpModel()
    holds = [model.new_bool_var("") for _ in problem.costs]
    for first in range(0, len(holds), problem.bases):
        model.add_exactly_one(holds[first : first + problem.bases])
    model.minimize(cp_model.LinearExpr.weighted_sum(holds, [round(c * WEIGHT_STEPS) for c in problem.costs]))
    if endpoints:
        tie_to_endpoints(problem, model, holds)
    while (left := deadline - time.process_time()) > 0:
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_time_in_seconds = left
        # On one thread it otherwise leaves clauses out of its linear program, which has the bound here.
        solver.parameters.linearization_level = 2
        if solver.solve(model) != cp_model.OPTIMAL:
            return None
        values = np.array([solver.value(variable) for variable in holds])
        rows = problem.violated_rows(values)
        if not rows:
            return float(problem.costs @ values)
        for columns, factors in rows:
            model.add_bool_or(~holds[c] if f > 0 else holds[c] for c, f in zip(columns, factors, strict=True))
    return None


def main() -> None:
    peer, file, seconds = sys.argv[1:]
    package = importlib.import_module("highspy" if peer == "highs" else "ortools.sat.python.cp_model")
    problem = Problem(json.loads(Path(file).read_text()))
    start = time.process_time()
    deadline = start + float(seconds)
    if peer == "highs":
        cost = by_highs(problem, package, deadline)
    else:
        cost = by_cp_sat(problem, package, deadline, endpoints=peer == "cp-sat-endpoints")
    print(json.dumps({"cost": cost, "seconds": time.process_time() - start}))


if __name__ == "__main__":
    main()
