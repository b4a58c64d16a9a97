"""Every way to make a problem gives the same one, and bad input is a ValueError that says where."""

import copy
import math
import pickle
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import maxqcn

ROWS = [("a", "before", "b", 2), ("b", "before|meets", "c", "hard"), ("c", "before", "a", 0.125)]
FIXTURES = Path(__file__).parents[1] / "fixtures"


def content(problem):
    return problem.variables, [c[:5] for c in problem.constraints]


def test_code_tuples_arrays_frames_and_text_give_one_problem():
    added = maxqcn.Problem("allen")
    assert added.add("a", "before", "b", 2) == 0
    added.require("b", "before|meets", "c")
    added.add("c", "before", "a", weight=0.125)
    assert content(added) == (
        ["a", "b", "c"],
        [(0, 1, ("<",), False, 2), (1, 2, ("<", "m"), True, 1), (2, 0, ("<",), False, 0.125)],
    )
    frame = pd.DataFrame(ROWS, columns=["source", "relation", "target", "weight"])
    arrays = [np.array(frame[name].tolist()) for name in ("source", "relation", "target")]
    for other in (
        maxqcn.Problem.from_tuples(iter(ROWS)),
        maxqcn.Problem.from_arrays(*arrays, np.array([2, math.inf, 0.125])),
        maxqcn.Problem.from_arrays(frame.source, frame.relation, frame.target, frame.weight),
        maxqcn.Problem.from_frame(frame),
        maxqcn.parse(added.write("csv"))[0],
        maxqcn.parse(added.write("json").encode("utf-16"))[0],
    ):
        assert content(other) == content(added)


def test_a_frame_keeps_its_ids_and_its_documents():
    frame = pd.DataFrame({"source": [1, 2, 3, 4], "target": [2, 3, 1, None], "label": "before"}).dropna()
    assert maxqcn.solve(maxqcn.Problem.from_frame(frame)).cost == 1
    with pytest.raises(ValueError, match="holds 2 networks"):
        maxqcn.Problem.from_frame(frame.assign(doc=["A", "A", "B"]).set_index("doc"))


def test_doubtful_rows_get_warnings():
    with pytest.warns(maxqcn.InputWarning, match="1e-12 becomes 0"):
        maxqcn.Problem.from_tuples([("a", "before", "b", 1e-12)])
    with pytest.warns(maxqcn.InputWarning, match="'before' is taken for a variable"):
        maxqcn.Problem.from_tuples([("a", "b", "before")])


def test_whole_numbers_name_variables():
    problem = maxqcn.Problem.from_tuples([(np.int32(7), "<", 8), ("8", "<", 7)], "point")
    assert problem.variables == ["7", "8"]
    assert maxqcn.solve(problem).cost == 1


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("a", "befor", "b"), "row 1: 'befor' is no relation of allen"),
        (("a", "", "b"), "row 1: the relation is blank"),
        (("a", None, "b"), "row 1: the relation None is not text"),
        (("a", "before", math.nan), "row 1: the variable nan is neither"),
        (("a", "before", ["b"]), r"row 1: the variable \['b'\] is neither"),
        (("a", "before", "b", -1), "row 1: the weight '-1' is negative"),
        (("a", "before", "b", math.nan), "row 1: the weight 'nan'"),
        (("a", "before", "b", None), "row 1: the weight None is neither"),
        (("a", "before"), r"row 1: .* is not \(from, relations, to\)"),
        ("abc", r"row 1: .* is not \(from, relations, to\)"),
    ],
)
def test_a_bad_row_is_named(row, message):
    with pytest.raises(ValueError, match=message):
        maxqcn.Problem.from_tuples([ROWS[0], row])


def test_other_bad_input_has_the_usual_message(conference):
    Path("bad.csv").write_text("from,to,relation\na,b,before\nb,c,soon\n")
    with pytest.raises(ValueError, match=r"bad\.csv:3: .*'soon'") as raised:
        maxqcn.read(Path("bad.csv"))
    assert (
        str(raised.value)
        in subprocess.run(["maxqcn", "solve", "bad.csv"], capture_output=True, text=True).stderr
    )
    with pytest.raises(ValueError, match=r"data frame, row 11: .*'soon'"):
        maxqcn.Problem.from_frame(pd.read_csv("bad.csv").set_axis([10, 11]))
    for call, message in [
        (lambda: maxqcn.read("absent.csv"), "absent.csv"),
        (lambda: maxqcn.Problem("alen"), "unknown calculus 'alen'"),
        (lambda: maxqcn.Problem.from_arrays([1], ["<", "<"], [2]), "relations has 2"),
        (lambda: maxqcn.generate("A(5)"), r"A\(5\)"),
        (lambda: maxqcn.solve(conference, solver="qls:wieghts=off"), "no option 'wieghts'"),
        (lambda: maxqcn.solve(conference, seed=-1), "seed takes"),
        (lambda: maxqcn.solve(conference, seconds=math.nan), "seconds takes"),
        (lambda: conference.constraint(8), "no constraint 8"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(TypeError, match="a list of them"):
        maxqcn.solve([conference])


def test_a_readers_warning_points_at_the_caller():
    with pytest.warns(maxqcn.InputWarning, match="letter case") as caught:
        maxqcn.parse("from,to,relation\nLunch,b,before\nlunch,b,before\n")
    assert caught[0].filename == __file__


def test_a_scheme_gives_labels_their_meaning():
    rows = [("a", "OVERLAP", "b"), ("b", "OVERLAP", "a")]
    problem = maxqcn.Problem.from_tuples(rows, labels="thyme")
    assert problem.labels == "thyme"
    assert maxqcn.solve(problem).cost == 0
    assert not maxqcn.check(maxqcn.Problem.from_tuples([(a, "overlaps", b) for a, _, b in rows]))
    assert maxqcn.label_schemes()["matres"].calculus == "point"


def test_generate_gives_the_commands_networks():
    written = subprocess.check_output(
        ["maxqcn", "generate", "A(8,4,3)", "--count", "3", "--seed", "5"], text=True
    )
    assert "".join(p.write("gqr") for p in maxqcn.generate("A(8,4,3)", 3, seed=5)) == written


def test_problems_and_solutions_pickle_whole(conference):
    Path("mine.csv").write_text("label,relation\nSOONER,before|meets\nLATER,after|met-by\n")
    labelled = maxqcn.Problem.from_tuples([("a", "SOONER", "b", 2), ("a", "LATER", "b")], labels="mine.csv")
    Path("mine.csv").unlink()
    for problem in (conference, labelled, maxqcn.read("examples/report.tml")[0], maxqcn.Problem("rcc8")):
        solution = maxqcn.solve(problem)
        for again in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
            assert again == solution
            assert str(again) == str(solution)
            assert again.problem.constraints == problem.constraints
            assert str(again.problem) == str(problem)
    assert pickle.loads(pickle.dumps(labelled)).add("b", "later", "c") == 2


def test_a_pickle_of_version_1_still_opens():
    solution = pickle.loads((FIXTURES / "pickle-1/solution.pickle").read_bytes())
    assert solution.cost == 0.7
    assert "line 5: workshop is before keynote" in str(solution)


def test_a_problem_prints_its_first_constraints(conference):
    assert repr(conference) == "<maxqcn.Problem 'conference' in allen: 6 variables, 8 constraints>"
    assert "line 4: lunch is before workshop [weight 0.8]" in str(conference)
    assert str(maxqcn.generate("A(20,10,3)")[0]).endswith("and 90 more")
