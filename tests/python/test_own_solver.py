"""A Python function as a solver: checked like any other, and never credited with an older function's runs."""

import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import maxqcn

STUDY = """
[suites.small]
model = "A(8,{d},4)"
d = [4, 6]
count = 2

[[runs]]
solvers = ["mine", "qls"]
work = 20
"""


def in_a_row(run):
    return [(2 * v, 2 * v + 1) for v in range(run.problem.variable_count)]


def all_equal(run):
    return [(0, 1)] * run.problem.variable_count


def test_a_function_is_a_solver(conference):
    kept = []

    def shuffled(run):
        kept.append(run)
        while run.step():
            starts = [run.random(int(run.option("span"))) for _ in range(run.problem.variable_count)]
            run.offer([(start, start + 1) for start in starts])

    maxqcn.register_solver("shuffled", shuffled, options={"span": 12})
    first, second = (maxqcn.solve(conference, solver="shuffled:span=20", work=200) for _ in range(2))
    assert (first.status, first.work) == ("feasible", 200)
    assert first.arrangement == second.arrangement
    with pytest.raises(ValueError, match="this run is over"):
        kept[0].step()
    with pytest.raises(ValueError, match="'qls' already"):
        maxqcn.register_solver("qls", shuffled)


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda run: [(1, 0)] * 6, ValueError, "answer is refused: interval 0 does not start before it ends"),
        (lambda run: [(0, 1)], ValueError, "answer is refused: 1 interval for 6 variables"),
        (lambda run: [(0.5, 1)] * 6, ValueError, "whole numbers"),
        (
            lambda run: list(iter(run.step, False)) and in_a_row(run),
            ValueError,
            "offer each one as it is found",
        ),
        (lambda run: {}["key"], KeyError, "key"),
    ],
)
def test_a_wrong_answer_or_an_exception_reaches_the_caller(conference, function, error, message):
    maxqcn.register_solver("wrong", function)
    with pytest.raises(error, match=message):
        maxqcn.solve(conference, solver="wrong", work=3)


def costs_of(function):
    run = type("Run", (), {})()
    costs = []
    for run.problem in [*maxqcn.generate("A(8,4,4)", 2), *maxqcn.generate("A(8,6,4)", 2)]:
        costs.append(maxqcn.cost_of(run.problem, function(run)))
    return costs


def test_an_experiment_runs_it_again_only_when_what_it_uses_changes(capsys):
    Path("study.toml").write_text(STUDY)
    helper = in_a_row
    maxqcn.register_solver("mine", lambda run: helper(run))
    for helper, ran in ((in_a_row, 8), (in_a_row, 0), (all_equal, 4)):
        maxqcn.run_experiment("study.toml", "out", jobs=2)
        assert f"Ran {ran} runs" in capsys.readouterr().out
        results = maxqcn.load_results("out", "study.toml")
        assert results[results.variant == "mine"].cost.tolist() == costs_of(helper)
    assert costs_of(in_a_row) != costs_of(all_equal)
    assert results.d.tolist().count(6) == 4
    assert (results.gap == results.cost - results.optimum).all()
    with pytest.warns(maxqcn.InputWarning, match="more than once"):
        assert len(maxqcn.load_results("out")) == 12


def test_failed_and_missing_runs_have_rows():
    Path("study.toml").write_text(STUDY)
    maxqcn.register_solver("mine", lambda run: 1 / 0)
    with pytest.warns(maxqcn.InputWarning, match="some runs failed"):
        maxqcn.run_experiment("study.toml", "out")
    Path("study.toml").write_text(STUDY.replace("count = 2", "count = 3"))
    results = maxqcn.load_results("out", "study.toml")
    assert results.state.value_counts().to_dict() == {"done": 4, "failed": 4, "missing": 4}
    assert results[results.state == "failed"].failure.str.contains("ZeroDivisionError").all()
    assert results[results.state != "done"].cost.isna().all()

    Path("study.toml").write_text(STUDY.replace("qls", "qsl"))
    with pytest.raises(ValueError, match=r"study\.toml:\d+: unknown solver 'qsl'"):
        maxqcn.run_experiment("study.toml", "out")
    with pytest.raises(ValueError, match="no such folder"):
        maxqcn.load_results("absent")


def burn(seconds):
    until = time.thread_time() + seconds
    while time.thread_time() < until:
        pass


def late_in_a_thread(run):
    thread = threading.Thread(target=burn, args=[0.3])
    thread.start()
    thread.join()
    return in_a_row(run)


def test_no_way_of_working_escapes_the_time_limit(capsys):
    def stuck(_):
        Path("child").write_text(str(subprocess.Popen(["sleep", "1000"], start_new_session=True).pid))
        time.sleep(1000)

    maxqcn.register_solver("late", late_in_a_thread)
    maxqcn.register_solver("stuck", stuck)
    for solver, patience in (("late", "60"), ("stuck", "2")):
        Path("s.toml").write_text(
            f'suites.s.model = "A(8,4,4)"\nruns = [{{ solvers = ["{solver}"], seconds = 0.1 }}]'
        )
        maxqcn.run_command_line(
            ["experiment", "run", "s.toml", "--out=out", "--no-report", "--patience", patience]
        )
    runs = maxqcn.load_results("out").set_index("solver")
    assert runs.status["late"] == "unknown"
    assert runs.seconds["late"] >= 0.3
    assert "an answer came after the limit" in capsys.readouterr().err
    assert runs.failure["stuck"] == "it went on long past its time limit"
    state = subprocess.run(["ps", "-o", "state=", Path("child").read_text()], capture_output=True, text=True)
    assert state.stdout.strip() in ("", "Z")


def test_a_module_that_a_solver_imports_as_it_runs_is_watched():
    Path("study.toml").write_text(STUDY.replace(', "qls"', ""))
    Path("package").mkdir()
    Path("main.py").write_text(
        "import maxqcn\n"
        "def mine(run):\n    import json\n    from package import helper\n    return [(0, helper.END)] * 8\n"
        "maxqcn.register_solver('mine', mine)\nmaxqcn.run_experiment('study.toml', 'out')\n"
    )
    for end, ran in ((1, 4), (1, 0), (22, 4)):
        Path("package/helper.py").write_text(f"END = {end}")
        assert f"Ran {ran} runs" in subprocess.check_output([sys.executable, "main.py"], text=True)


def test_a_script_keeps_its_runs_from_process_to_process():
    script = Path("examples/python/own_solver.py")

    def ran():
        words = ["experiment", "run", "examples/python/own_solver.toml", "--out", "out"]
        return subprocess.check_output([sys.executable, script, *words], text=True).partition(".")[0]

    assert ran() == "Ran 10 runs"
    script.write_text("# A comment changes no answer.\n" + script.read_text())
    assert ran() == "Ran 0 runs"
    script.write_text(script.read_text().replace("SPAN_PER_VARIABLE = 2", "SPAN_PER_VARIABLE = 3"))
    assert ran() == "Ran 5 runs"


def test_results_of_version_1_load():
    stored = Path(__file__).parents[1] / "fixtures/version-1"
    with pytest.warns(maxqcn.InputWarning, match="Out of date"):
        results = maxqcn.load_results(stored / "results", stored / "study.toml")
    assert results.state.tolist().count("failed") == 5
    assert set(results[results.solver != "external"].state) == {"done"}
