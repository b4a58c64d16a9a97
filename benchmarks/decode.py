#!/usr/bin/env python3
"""Times `maxqcn decode` on a simulated classifier's scores, and checks its totals against HiGHS.

The integer program is the one that people write by hand, and shares nothing with maxqcn: a variable for each
relation on each pair, and the composition table on each triangle that the last solution broke.
Needs the package highspy.
"""

import argparse
import itertools
import json
import math
import random
import resource
import subprocess
import sys
import time
from typing import Any

import highspy  # type: ignore

Interval = tuple[int, int]
Pair = tuple[int, int]
Shape = tuple[int, ...]  # A relation, as the signs of the four comparisons of endpoints.
Scores = dict[Pair, dict[str, float]]


def shape(x: Interval, y: Interval) -> Shape:
    return tuple((p > q) - (p < q) for p in x for q in y)


SMALL = list(itertools.combinations(range(6), 2))
TRIANGLES = {(shape(x, y), shape(y, z), shape(x, z)) for x in SMALL for y in SMALL for z in SMALL}
EXAMPLES = {
    "BEFORE": (0, 1),
    "AFTER": (6, 7),
    "INCLUDES": (1, 6),
    "IS_INCLUDED": (3, 4),
    "SIMULTANEOUS": (2, 5),
}
LABEL_OF = {shape(interval, (2, 5)): label for label, interval in EXAMPLES.items()}
SHAPES = sorted({triangle[0] for triangle in TRIANGLES})


def timeline(rng: random.Random, events: int) -> list[Interval]:
    """Events that follow, contain or equal one another, in random order."""
    done: list[Interval] = []
    started: list[int] = []
    for moment in itertools.count():
        left = events - len(done) - len(started)
        if started and (left == 0 or rng.random() < 0.7):
            done += [(started.pop(), moment)] * (2 if left > 0 and rng.random() < 0.05 else 1)
        elif left > 0:
            started.append(moment)
        else:
            break
    return rng.sample(done, events)


def classify(rng: random.Random, events: int, skill: float, vague: bool) -> Scores:
    """A softmax of unit noise, with the true label's logit raised by `skill`."""
    intervals = timeline(rng, events)
    scores: Scores = {}
    for i, j in itertools.combinations(range(events), 2):
        truth = LABEL_OF[shape(intervals[i], intervals[j])]
        labels = [*EXAMPLES, "VAGUE"] if vague else [*EXAMPLES]
        odds = {label: math.exp(rng.gauss(skill if label == truth else 0, 1)) for label in labels}
        scores[i, j] = {label: odd / sum(odds.values()) for label, odd in odds.items()}
    return scores


def best_by_highs(scores: Scores, events: int) -> float:
    model = highspy.Highs()
    for option, value in {
        "output_flag": False,
        "threads": 1,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 1e-8,
    }.items():
        model.setOptionValue(option, value)
    columns: dict[Pair, dict[Shape, int]] = {pair: {} for pair in scores}
    for pair, row in scores.items():
        for relation in SHAPES:
            worth = [row[label] for label in (LABEL_OF.get(relation, ""), "VAGUE") if label in row]
            if worth:
                columns[pair][relation] = model.getNumCol()
                model.addCol(-max(worth), 0, 1, 0, [], [])
                model.changeColIntegrality(columns[pair][relation], highspy.HighsVarType.kInteger)
        model.addRow(1, 1, len(columns[pair]), list(columns[pair].values()), [1] * len(columns[pair]))
    while True:
        model.run()
        values = model.getSolution().col_value
        chosen = {pair: max(own, key=lambda r: values[columns[pair][r]]) for pair, own in columns.items()}
        triples = itertools.combinations(range(events), 3)
        sides = (((i, j), (j, k), (i, k)) for i, j, k in triples)
        broken = [(p, q, r) for p, q, r in sides if (chosen[p], chosen[q], chosen[r]) not in TRIANGLES]
        if not broken:
            return -float(model.getObjectiveValue())
        for p, q, r in broken:
            for a, b in itertools.product(columns[p], columns[q]):
                allowed = [column for c, column in columns[r].items() if (a, b, c) in TRIANGLES]
                if len(allowed) < len(columns[r]):
                    row_columns = [columns[p][a], columns[q][b], *allowed]
                    model.addRow(-math.inf, 1, len(row_columns), row_columns, [1, 1] + [-1] * len(allowed))


def decode(program: str, documents: list[Scores], seconds: float) -> tuple[list[Any], float]:
    """The answers, and the processor time that reading, solving and printing took."""
    lines = ["doc,from,to," + ",".join(documents[0][0, 1])]
    for number, scores in enumerate(documents):
        lines += (
            f"d{number},e{i},e{j}," + ",".join(map(repr, row.values())) for (i, j), row in scores.items()
        )
    command = [program, "decode", "-", "--json", "--threads", "1", "--time-limit", str(seconds)]
    output = subprocess.run(command, input="\n".join(lines), stdout=subprocess.PIPE, text=True, check=True)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return [json.loads(line) for line in output.stdout.splitlines()], usage.ru_utime + usage.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of maxqcn")
    parser.add_argument("--documents", type=int, default=1000)
    parser.add_argument("--events", type=int, default=30)
    parser.add_argument("--skill", type=float, default=2.0, help="higher gets more labels right")
    parser.add_argument("--vague", action="store_true", help="score VAGUE too")
    parser.add_argument("--check", type=int, default=10, help="how many documents HiGHS solves too")
    parser.add_argument("--time-limit", type=float, default=60, help="maxqcn's, for each document")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    rng = random.Random(options.seed)
    documents = [
        classify(rng, options.events, options.skill, options.vague) for _ in range(options.documents)
    ]

    answers, seconds = decode(options.program, documents, options.time_limit)
    proved = sum(answer["status"] == "optimal" for answer in answers)
    print(f"maxqcn: {proved} of {len(documents)} documents proved, in {seconds:.2f} s of processor time")
    started = time.process_time()
    totals = [best_by_highs(scores, options.events) for scores in documents[: options.check]]
    agreed = sum(abs(total - answer["score"]) < 1e-6 for total, answer in zip(totals, answers, strict=False))
    print(f"HiGHS: the same total on {agreed} of {len(totals)}, in {time.process_time() - started:.2f} s")
    return 0 if proved == len(documents) and agreed == len(totals) else 1


if __name__ == "__main__":
    sys.exit(main())
