"""The answers are the command's, and a long search gives way to other threads and to Ctrl-C."""

import json
import signal
import subprocess
import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import pytest

import maxqcn


def command(*words):
    return subprocess.check_output(["maxqcn", *words], text=True)


def test_solve_gives_what_the_command_gives():
    Path("n.csp").write_text(command("generate", "A(12,8,4)"))
    expected = json.loads(
        command("solve", "n.csp", "--json", "--solver", "qls", "--seed", "7", "--work-limit", "30")
    )
    problem = maxqcn.read("n.csp")[0]
    solution = maxqcn.solve(problem, solver="qls", seed=7, work=30)
    assert (solution.status, solution.cost, solution.work) == (expected["status"], expected["cost"], 30)
    assert [list(interval) for interval in solution.arrangement.intervals] == expected["intervals"]
    assert solution.violated == [(each["constraint"], each["holds"]) for each in expected["violated"]]
    assert maxqcn.cost_of(problem, solution.arrangement) == solution.cost


def test_reasons_and_repairs_are_the_commands(conference):
    solution = maxqcn.solve(conference)
    reasons = maxqcn.explain(solution)
    assert reasons.dropped[0] == (3, ([1, 2], True), False, False)
    printed = command(
        "solve", "examples/conference.csv", "--explain", "--repair", "out.csv", "--plot", "out.svg"
    )
    assert str(reasons).splitlines()[1:] == printed.splitlines()[1:]
    assert maxqcn.repair_file("examples/conference.csv", [solution]) == Path("out.csv").read_bytes()
    assert solution._repr_svg_() == conference._repr_svg_() == Path("out.svg").read_text()
    assert not maxqcn.check(conference)
    assert maxqcn.closure(conference) is None
    for relabel, count in ((False, 6), (True, 8)):
        repaired = maxqcn.repair(solution, relabel=relabel)
        assert (repaired.constraint_count, maxqcn.check(repaired)) == (count, True)
    with pytest.raises(ValueError, match="no solution of that problem"):
        maxqcn.repair_file("examples/report.tml", [solution])


def test_a_map_has_a_scenario_and_a_picture():
    solution = maxqcn.solve(
        maxqcn.Problem.from_tuples([("<a>", "ntpp", "b"), ("b", "ntpp", "<a>", 2)], "rcc8")
    )
    assert [pair.relation for pair in solution.arrangement.scenario] in (["NTPP"], ["NTPPI"])
    assert "<a>" in "".join(ElementTree.fromstring(solution.picture()).itertext())


def test_conflicting_hard_constraints_are_named():
    problem = maxqcn.Problem.from_tuples([("x", "<", "y"), ("a", "<", "b", "hard"), ("b", "<", "a", "hard")])
    solution = maxqcn.solve(problem)
    assert (solution.status, solution.cost, solution._repr_svg_()) == ("infeasible", None, None)
    assert sorted(maxqcn.explain(solution).hard_conflict.constraints) == [1, 2]
    with pytest.raises(ValueError, match="no arrangement"):
        maxqcn.repair(solution)


def test_closure_lists_what_follows():
    closed = maxqcn.closure(maxqcn.Problem.from_tuples([("a", "meets", "b"), ("b", "meets", "c")]))
    assert [(c.from_, c.to, c.relations) for c in closed.constraints] == [
        (0, 1, ("m",)),
        (0, 2, ("<",)),
        (1, 2, ("m",)),
    ]


def test_a_solution_keeps_the_problem_as_it_was(conference):
    solution = maxqcn.solve(conference)
    text = str(solution)
    conference.require("dinner", "before", "breakfast")
    assert (str(solution), solution.problem.constraint_count) == (text, 8)


def test_progress_can_end_a_search(too_hard):
    told = []

    def until_answered(progress):
        told.append(progress)
        return progress.cost is not None

    solution = maxqcn.solve(too_hard, seconds=None, on_progress=until_answered)
    assert solution.status == maxqcn.Status.feasible
    assert told[-1].lower_bound <= solution.cost <= told[-1].cost
    with pytest.raises(ZeroDivisionError):
        maxqcn.solve(
            too_hard,
            seconds=None,
            solver="maxsat",
            on_progress=lambda progress: progress.seconds > 0.3 and 1 / 0,
        )


def test_other_threads_run_during_a_search(too_hard):
    """The search ends only after the main thread has run, and has even changed the problem."""
    problem = maxqcn.parse(too_hard.write("gqr"))[0]
    started, changed, solutions = threading.Event(), [], []

    def on_progress(_):
        started.set()
        return bool(changed)

    sys.setswitchinterval(1000)  # So that the GIL passes only where it is let go.
    try:
        thread = threading.Thread(
            target=lambda: solutions.append(maxqcn.solve(problem, on_progress=on_progress))
        )
        thread.start()
        started.wait()
        changed.append(problem.add("new", "before", "newer"))
        thread.join()
    finally:
        sys.setswitchinterval(0.005)
    assert solutions[0].seconds < 60
    assert solutions[0].problem.constraint_count == too_hard.constraint_count


INTERRUPTED = """
import concurrent.futures, maxqcn
hard = maxqcn.generate("A(60,20,6.5)")[0]
def solve(): maxqcn.solve(hard, seconds=None, on_progress=lambda p: p.seconds > 0.1 and print(flush=True))
try:
    {call}
except KeyboardInterrupt:
    print("then", maxqcn.solve(maxqcn.generate("A(10,6,3)")[0]).status)
"""


@pytest.mark.parametrize(
    "call", ["solve()", "with concurrent.futures.ThreadPoolExecutor() as pool: pool.submit(solve).result()"]
)
def test_ctrl_c_ends_an_endless_search_and_no_later_one(call):
    with subprocess.Popen(
        [sys.executable, "-c", INTERRUPTED.format(call=call)],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # A background job inherits "ignore".
    ) as child:
        try:
            child.stdout.readline()
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0].strip() == "then optimal"
        finally:
            child.kill()
