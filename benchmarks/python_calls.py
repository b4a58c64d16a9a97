"""What the Python package adds to the library's own cost. Exits with 1 if a target is missed."""

import os
import signal
import statistics
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import maxqcn

CALLS = 100_000
CONSTRAINTS, VARIABLES = 1_000_000, 100_000
MOST_OVERHEAD_MICROSECONDS = 100
MOST_BUILDING_SECONDS = 1
MOST_INTERRUPT_SECONDS = 1
MOST_GROWTH_BYTES_PER_CALL = 1
"""Less than any object takes, so a leak in each call would show, and an allocator's extra page would not."""

ROWS = [("a", "before", "b", 0.9), ("b", "before", "c", 0.8), ("c", "before", "a", 0.3)]
PAIRS = [(row[0], row[2]) for row in ROWS]
SCORES = np.array([[row[3], 1 - row[3]] for row in ROWS])


def resident_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def overhead_microseconds() -> float:
    """The whole call, less the time that the search reports for itself."""
    problem = maxqcn.Problem.from_tuples(ROWS)
    searches, overheads = [], []
    for _ in range(CALLS // 10):
        started = time.perf_counter()
        searches.append(maxqcn.solve(problem).seconds)
        overheads.append(time.perf_counter() - started - searches[-1])
    print(f"the search itself, on three constraints: {1e6 * statistics.median(searches):.3g} µs")
    return 1e6 * statistics.median(overheads)


def building_seconds(as_text: bool) -> float:
    random = np.random.default_rng(1)
    ends = random.integers(VARIABLES, size=(2, CONSTRAINTS))
    names = np.char.add("e", ends.astype(str)) if as_text else ends
    relations = random.choice(["before", "after", "during", "before|meets"], CONSTRAINTS)
    weights = random.random(CONSTRAINTS)
    started = time.process_time()
    maxqcn.Problem.from_arrays(names[0], relations, names[1], weights)
    return time.process_time() - started


def growth_per_call(call: Callable[[], object]) -> float:
    for _ in range(CALLS // 100):
        call()
    before = resident_bytes()
    for _ in range(CALLS):
        call()
    return (resident_bytes() - before) / CALLS


def interrupt_seconds() -> float:
    problem, sent = maxqcn.generate("A(100,20,6.5)")[0], []

    def interrupt() -> None:
        sent.append(time.perf_counter())
        os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, interrupt).start()
    try:
        maxqcn.solve(problem, seconds=10)
    except KeyboardInterrupt:
        return time.perf_counter() - sent[0]
    return float("inf")


def main() -> int:
    figures = [
        ("overhead of solve", overhead_microseconds(), MOST_OVERHEAD_MICROSECONDS, "µs"),
        (
            "growth, building and solving",
            growth_per_call(lambda: maxqcn.solve(maxqcn.Problem.from_tuples(ROWS))),
            MOST_GROWTH_BYTES_PER_CALL,
            "bytes a call",
        ),
        (
            "growth, decoding",
            growth_per_call(lambda: maxqcn.decode(PAIRS, SCORES, ["before", "after"])),
            MOST_GROWTH_BYTES_PER_CALL,
            "bytes a call",
        ),
        ("a million constraints, numbered", building_seconds(as_text=False), MOST_BUILDING_SECONDS, "s"),
        ("a million constraints, named", building_seconds(as_text=True), MOST_BUILDING_SECONDS, "s"),
        ("from Ctrl-C to KeyboardInterrupt", interrupt_seconds(), MOST_INTERRUPT_SECONDS, "s"),
    ]
    for what, figure, most, unit in figures:
        print(f"{what}: {figure:.3g} {unit}; the target of {most} is {'met' if figure < most else 'MISSED'}")
    return int(any(figure >= most for _, figure, most, _ in figures))


if __name__ == "__main__":
    sys.exit(main())
